package assignment

import (
	"context"
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/effort"
	"github.com/fathom-bb/fathom/engine/internal/matrix"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// Best adds one pair at a time, along the cheapest chain of exchanges that Bellman and Ford's method finds.
// It keeps no row or column constants, and so has nothing in common with the Hungarian bound.
func (p *problem) Best(ctx context.Context, limits []instances.Limit) ([]exact.Number, error) {
	shape, fixed := p.shape(), p.shape().Restrict(limits)
	if fixed.Impossible {
		return nil, nil
	}
	// The lines of the shorter side seek, and those of the longer side are sought.
	turned := shape.Rows > shape.Columns
	loss := func(seeker, sought int) exact.Number {
		i, j := seeker, sought
		if turned {
			i, j = j, i
		}
		if !fixed.Allows(i, j) {
			return exact.None
		}
		return p.loss(p.cost(i, j))
	}
	holder := matrix.Unpicked(max(shape.Rows, shape.Columns))
	for seeker := range p.pairs() {
		if found, err := seat(ctx, seeker, holder, loss); !found {
			return nil, err
		}
	}
	if !turned {
		holder = matrix.Inverse(holder, shape.Rows)
	}
	return shape.Vector(holder), nil
}

// seat gives one more seeker a line, and may move those who hold others. It reports whether there is a way.
func seat(ctx context.Context, seeker int, holder []int, loss func(seeker, sought int) exact.Number) (bool, error) {
	const stepsPerCell = 4
	extra, before := slices.Repeat([]exact.Number{exact.None}, len(holder)), matrix.Unpicked(len(holder))
	for queue := []int{matrix.None}; len(queue) > 0; queue = queue[1:] {
		left, mover, paid := queue[0], seeker, exact.Number{}
		if left != matrix.None {
			mover = holder[left]
			paid = extra[left].Sub(loss(mover, left))
		}
		for line := range holder {
			if cell := loss(mover, line); cell.Known() && matrix.Less(paid.Add(cell), extra[line]) {
				extra[line], before[line] = paid.Add(cell), left
				if holder[line] != matrix.None && !slices.Contains(queue[1:], line) {
					queue = append(queue, line)
				}
			}
		}
		if !effort.Spend(ctx, stepsPerCell*len(holder)) {
			return false, effort.ErrTooCostly
		}
	}
	end, least := matrix.None, exact.None
	for line := range holder {
		if holder[line] == matrix.None && matrix.Less(extra[line], least) {
			end, least = line, extra[line]
		}
	}
	if end == matrix.None {
		return false, nil
	}
	for ; before[end] != matrix.None; end = before[end] {
		holder[end] = holder[before[end]]
	}
	holder[end] = seeker
	return true, nil
}

func (p *problem) Enumerate(yield func(x []exact.Number) bool) {
	shape := p.shape()
	var extend func(columns []int, pairs int) bool
	extend = func(columns []int, pairs int) bool {
		i := len(columns)
		if pairs == p.pairs() {
			return yield(shape.Vector(columns))
		}
		for _, j := range matrix.Unchosen(columns, shape.Columns) {
			if p.cost(i, j).Known() && !extend(append(columns, j), pairs+1) {
				return false
			}
		}
		return shape.Rows-i == p.pairs()-pairs || extend(append(columns, matrix.None), pairs)
	}
	extend(nil, 0)
}
