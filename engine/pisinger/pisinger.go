// Package pisinger holds dynamic programming over an expanding core, after Pisinger 1997.
package pisinger

import (
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

const (
	stageBreak     = "break"
	stageReduce    = "reduce"
	stageExpand    = "expand"
	stageState     = "state"
	stageDominance = "dominance"
	stageBound     = "bound"
)

// Engine solves the instances on which depth-first search does not end. Each level of its tree is one list of states.
var Engine = &engine.Engine{
	Name:     "pisinger",
	Summary:  "dynamic programming over a core that grows from the critical item",
	Citation: "Pisinger 1997",
	Kinds:    []instances.Kind{instances.Binary},
	Stages: []trace.Stage{
		{Name: stageBreak, Title: "Break", Text: "Sort by ratio, and take the items before the critical one."},
		{Name: stageReduce, Title: "Reduce", Text: "Pass over an item that no better load can change."},
		{Name: stageExpand, Title: "Expand", Text: "Add the next item to the core, from each side in turn."},
		{Name: stageState, Title: "State", Text: "Give every state a child with it and one without, lightest first."},
		{Name: stageDominance, Title: "Dominance", Text: "Drop a state if a lighter one is worth as much."},
		{Name: stageBound, Title: "Bound", Text: "Drop a state that cannot beat the incumbent. Stop when none is left."},
	},
	Prepare: func(in *instances.Instance, _ engine.Settings) (engine.Solver, error) {
		sorted, err := knapsack.ScaleAndSort(in)
		if err != nil {
			return nil, err
		}
		return newCore(sorted), nil
	},
}

// state is the break solution with some items of the core changed.
type state struct {
	weight, value int64
	changed       uint64 // one bit for each of the latest levels
	earlier       *changes
	node          trace.NodeID
}

// changes holds 64 earlier levels of a state, shared with its descendants.
type changes struct {
	changed uint64
	earlier *changes
}

const levelsPerWord = 64

// program is the state of one run.
type program struct {
	*core
	search *engine.Search

	states, next []state // by rising weight, and so by rising value
	levels       []int   // the rank that each level decides
	best         state
	bestLevels   int

	dominated, fixed, mostStates int64
}

func (c *core) Solve(search *engine.Search) engine.Outcome {
	p := &program{core: c, search: search, best: state{value: -1}}
	root := state{weight: c.Weights[c.critical], value: c.Values[c.critical]}
	window := window{c.critical, c.critical}
	root.node = search.At(stageBreak).Root(c.Unscale(c.bound(root, window)))
	p.admit(root, c.slopes(window))
	p.states, p.next = p.next, nil

	for len(p.states) > 0 {
		wider, rank, ok := c.widen(window)
		if !ok {
			p.closeAll()
			break
		}
		if p.reduce(rank) {
			window = wider
			continue
		}
		if !p.expand(rank, c.slopes(wider)) {
			return p.outcome(trace.StatusLimit, p.weakestBound(window))
		}
		window = wider
	}
	return p.outcome(trace.StatusOptimal, exact.Int(p.best.value))
}

// reduce fixes an item at its break value if no load that changes it can beat the incumbent.
func (p *program) reduce(rank int) bool {
	if bound := p.changedBound(rank); bound.Known() && bound.Cmp(exact.Int(p.best.value)) > 0 {
		return false
	}
	p.fixed++
	p.search.At(stageReduce).Fix(0, trace.ByBound, p.assignment(rank, false))
	return true
}

// expansion is the data of the event that begins a level.
type expansion struct {
	Rank int `json:"rank"`
}

// expand merges the states as they are with the states that change an item. It returns false at a limit.
func (p *program) expand(rank int, slopes slopes) bool {
	p.search.At(stageExpand).With(expansion{rank + 1}).Phase("The core grows by one item.")
	p.startLevel(rank)
	item, bit := p.Items[rank], uint64(1)<<((len(p.levels)-1)%levelsPerWord)
	if rank < p.critical {
		item.Value, item.Weight = -item.Value, -item.Weight
	}
	richest := state{value: -1} // of the children so far, none of which is heavier than the next
	for kept, flipped := 0, 0; kept < len(p.states) || flipped < len(p.states); {
		if p.search.Stopped() || p.search.Crowded(len(p.next)) {
			return false
		}
		flip := kept == len(p.states)
		if !flip && flipped < len(p.states) {
			a, b := &p.states[kept], &p.states[flipped]
			flip = b.weight+item.Weight < a.weight || b.weight+item.Weight == a.weight && b.value+item.Value > a.value
		}
		var child state
		if flip {
			child, flipped = p.states[flipped], flipped+1
			child.weight, child.value, child.changed = child.weight+item.Weight, child.value+item.Value, child.changed|bit
		} else {
			child, kept = p.states[kept], kept+1
		}
		if p.search.Listening() {
			last := flip && flipped <= kept || !flip && kept <= flipped
			child.node = p.search.At(stageState).Develop(child.node, p.Unscale(slopes.bound(child)), last, p.assignment(rank, flip))
		} else {
			p.search.Count(1)
		}
		if child.value <= richest.value {
			p.dominated++
			p.search.At(stageDominance).Dominate(child.node, richest.node)
			continue
		}
		richest = child
		p.admit(child, slopes)
	}
	p.states, p.next = p.next, p.states[:0]
	p.mostStates = max(p.mostStates, int64(len(p.states)))
	return true
}

func (p *program) startLevel(rank int) {
	if len(p.levels) > 0 && len(p.levels)%levelsPerWord == 0 {
		for i := range p.states {
			s := &p.states[i]
			s.changed, s.earlier = 0, &changes{s.changed, s.earlier}
		}
	}
	p.levels = append(p.levels, rank)
}

// admit lets a new state improve the incumbent, and keeps it if it might again.
func (p *program) admit(s state, slopes slopes) {
	improves := s.weight <= p.Capacity && s.value > p.best.value
	if improves {
		var x []exact.Number
		if p.best, p.bestLevels = s, len(p.levels); p.search.Listening() {
			x = p.solution()
		}
		p.search.Incumbent(s.node, p.Value(s.value), x)
	}
	switch {
	case s.weight > p.Capacity && !slopes.canShed():
		p.search.At(stageBound).Prune(s.node, trace.Infeasible)
	case slopes.canBeat(s, p.best.value):
		p.next = append(p.next, s)
	case improves:
		p.search.At(stageBound).Prune(s.node, trace.Solved)
	default:
		p.search.At(stageBound).Prune(s.node, trace.ByBound)
	}
}

// closeAll closes the states once every item is decided or fixed.
func (p *program) closeAll() {
	for _, s := range p.states {
		reason := trace.Solved
		if s.weight > p.Capacity {
			reason = trace.Infeasible
		}
		p.search.At(stageBound).Prune(s.node, reason)
	}
}

func (p *program) weakestBound(w window) exact.Number {
	bound := exact.Int(p.best.value)
	for _, s := range p.states {
		if own := p.bound(s, w); own.Known() {
			bound = exact.Max(bound, own)
		}
	}
	return bound
}

func (p *program) solution() []exact.Number {
	words := []uint64{p.best.changed}
	for earlier := p.best.earlier; earlier != nil; earlier = earlier.earlier {
		words = append(words, earlier.changed)
	}
	slices.Reverse(words)
	x := p.Solution(p.breakValue)
	for level, rank := range p.levels[:p.bestLevels] {
		if words[level/levelsPerWord]>>(level%levelsPerWord)&1 == 1 {
			x[p.Items[rank].Index] = exact.Int(1 - p.breakValue(rank))
		}
	}
	return x
}

func (p *program) outcome(status trace.Status, bound exact.Number) engine.Outcome {
	return engine.Outcome{Status: status, Value: p.Value(p.best.value), X: p.solution(), Bound: p.Unscale(bound), Stats: []engine.Stat{
		engine.Count("core", "items in the core", len(p.levels)),
		engine.Count("fixed", "items passed over", p.fixed),
		engine.Count("dominated", "dominated states", p.dominated),
		engine.Count("most_states", "most states at once", p.mostStates),
	}}
}
