package unbounded

import (
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

// subproblem is a node redone from its path. A node for several counts is taken at the largest.
type subproblem struct {
	state
	*ranking
	stage  string   // that made the node
	loaded []copies // what each branch on the path decides
	least  int64    // the smallest count that the last branch allows
}

func (a subproblem) last() copies { return a.loaded[len(a.loaded)-1] }

// alive returns the items that the fixes so far and some more restrictions leave in the problem.
func (s *solver) alive(v trace.View, more []trace.Restriction) []item {
	out := make([]bool, s.size)
	for _, step := range v.Fixes(0) {
		more = append(more, v.Store.Event(step).Set...)
	}
	for _, restriction := range more {
		out[restriction.Var.Index()] = true
	}
	return slices.DeleteFunc(slices.Clone(s.Items), func(it item) bool { return out[it.Index] })
}

func (s *solver) shelfOf(v trace.View, root trace.NodeID) *ranking {
	if s.shelves[root] == nil {
		items := s.alive(v.At(v.Node(root).Made), v.Set(root))
		knapsack.SortByRatio(items)
		s.shelves[root] = newRanking(items, s.Capacity)
	}
	return s.shelves[root]
}

// item finds a usable item by its place in the input. A solver that explains never reorders them.
func (s *solver) item(index int) item {
	at, _ := slices.BinarySearchFunc(s.Items, index, func(it item, index int) int { return it.Index - index })
	return s.Items[at]
}

// branch returns what the branch into a node loads.
func (s *solver) branch(v trace.View, id trace.NodeID) copies {
	restriction := v.Set(id)[0]
	count, _ := restriction.Value.Int64()
	return copies{s.item(restriction.Var.Index()), count}
}

func madeAt(v trace.View, id trace.NodeID) string { return v.Store.Event(v.Node(id).Made).Stage }

func (s *solver) subproblem(v trace.View, id trace.NodeID) subproblem {
	a := subproblem{state: state{room: s.Capacity}, ranking: s.shelfOf(v, v.Root(id)), stage: madeAt(v, id)}
	for _, on := range v.Path(id)[1:] {
		part := s.branch(v, on)
		a.loaded = append(a.loaded, part)
		a.value, a.room = a.value+part.count*part.item.Value, a.room-part.count*part.item.Weight
	}
	if len(a.loaded) == 0 {
		return a
	}
	rank, _ := slices.BinarySearchFunc(a.real(), a.last().item, knapsack.ByRatio)
	a.next = rank + 1
	switch set := v.Set(id); {
	case set[0].Op == instances.Equal:
		a.least = a.last().count
	case len(set) > 1 && set[1].Op == instances.AtLeast:
		a.least, _ = set[1].Value.Int64()
	}
	return a
}

// replay repeats Step 4 at a node, with the incumbent that it began with.
func (s *solver) replay(v trace.View, id trace.NodeID, a subproblem) (rank int, pairs bool) {
	best, _ := v.At(v.Node(id).Made).Incumbent().Value.Div(s.Value(1)).Int64()
	return a.replace(a.state, best, func(int) {})
}

func (s *solver) value(v trace.View, scaled int64) string  { return v.Num(s.Value(scaled)) }
func (s *solver) weight(v trace.View, scaled int64) string { return v.Num(s.Weight(scaled)) }
