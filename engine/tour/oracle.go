package tour

import (
	"context"

	"github.com/fathom-bb/fathom/engine/internal/matrix"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// Best solves by dynamic programming over the sets of cities visited (Bellman 1962), which no engine does.
func (p *problem) Best(ctx context.Context, limits []instances.Limit) ([]exact.Number, error) {
	fixed, n := p.shape().Restrict(limits), p.size()
	if fixed.Impossible {
		return nil, nil
	}
	open := make([]bool, p.Len())
	for cell := range open {
		open[cell] = p.cost(cell/n, cell%n).Known() && fixed.Allows(cell/n, cell%n)
	}
	round, err := matrix.Sequencing{
		Things: n, Free: fixed.FreeRows(), Measures: 1, LastMatters: true,
		Extend: func(after, before []exact.Number, position, last, next int) bool {
			if position == 0 && next != 0 || position > 0 && !open[last*n+next] || position == n-1 && !open[next*n] {
				return false
			}
			if after[0] = before[0]; position > 0 {
				after[0] = after[0].Add(p.cost(last, next))
			}
			if position == n-1 {
				after[0] = after[0].Add(p.cost(next, 0))
			}
			return true
		},
	}.Best(ctx)
	if round == nil {
		return nil, err
	}
	return p.shape().Vector(successors(round)), nil
}

func (p *problem) Enumerate(yield func(x []exact.Number) bool) {
	mayFollow := func(start []int, next int) bool {
		return len(start) == 0 && next == 0 || len(start) > 0 && p.cost(start[len(start)-1], next).Known()
	}
	matrix.Permutations(p.size(), mayFollow, func(round []int) bool {
		return !p.cost(round[len(round)-1], 0).Known() || yield(p.shape().Vector(successors(round)))
	})
}
