package search

import (
	"slices"

	"github.com/fathom-bb/fathom/trace"
)

// mostRecalled bounds the nodes whose states are kept between explanations.
const mostRecalled = 200_000

// origin is how a node of a trace came about.
type origin[N any] struct {
	siblings []Child[N] // itself among them
	index    int
}

func (o origin[N]) state() N { return o.siblings[o.index].Node }

// recalled keeps the origins that have been worked out for one store.
type recalled[N any] struct {
	store   *trace.Store
	origins map[trace.NodeID]origin[N]
}

// recall rebuilds a node of a trace by splitting its ancestors again. It fails for a node that the space does not
// make, since any file can name an engine in its header.
func (s *Solver[N]) recall(v trace.View, id trace.NodeID) (origin[N], bool) {
	if s.recalled.store != v.Store || len(s.recalled.origins) > mostRecalled+2*v.Tally().Depth {
		s.recalled = recalled[N]{v.Store, map[trace.NodeID]origin[N]{}}
	}
	origins := s.recalled.origins
	var missing []trace.NodeID
	for on := id; origins[on].siblings == nil; on = v.Parent(on) {
		if s.IsRoot != nil && s.IsRoot(v, on) || s.IsRoot == nil && on == 1 && len(v.Set(on)) == 0 {
			origins[on] = origin[N]{siblings: []Child[N]{{Node: s.space.Root()}}}
			break
		} else if v.Parent(on) == 0 {
			return origin[N]{}, false
		}
		missing = append(missing, on)
	}
	for _, on := range slices.Backward(missing) {
		siblings := s.siblings(v, on, origins[v.Parent(on)].state())
		index := position(v, on, siblings)
		if index < 0 {
			return origin[N]{}, false
		}
		origins[on] = origin[N]{siblings, index}
	}
	return origins[id], true
}

// siblings returns the split of a parent that holds a node of the trace, or nil.
func (s *Solver[N]) siblings(v trace.View, id trace.NodeID, parent N) []Child[N] {
	if first := v.FirstChild(v.Parent(id)); first != id {
		if known := s.recalled.origins[first].siblings; known != nil {
			return known
		}
	}
	if s.direct != nil {
		return s.direct.SplitWith(parent, v.Set(id))
	}
	for _, split := range s.splits(parent) {
		if position(v, id, split.Children) >= 0 {
			return split.Children
		}
	}
	return nil
}

// splits bounds a node again, and returns the ways to split it.
func (s *Solver[N]) splits(state N) []Split[N] {
	if r, _ := s.relax(state); r.Infeasible || r.Solved {
		return nil
	}
	return s.ways(state)
}

// position returns which of some children a node of the trace is, or -1.
func position[N any](v trace.View, id trace.NodeID, children []Child[N]) int {
	set, label := v.Set(id), v.Label(id)
	return slices.IndexFunc(children, func(child Child[N]) bool {
		return child.Label == label && slices.EqualFunc(child.Set, set, func(a, b trace.Restriction) bool {
			return a.Var == b.Var && a.Op == b.Op && a.Name == b.Name && a.Value.Equal(b.Value)
		})
	})
}

// unmadeChildren returns the split of a node that has a child, and which of its children the trace lacks.
func (s *Solver[N]) unmadeChildren(v trace.View, id trace.NodeID) (children []Child[N], indices []int) {
	first, _ := s.recall(v, v.FirstChild(id))
	for index := range first.siblings {
		indices = append(indices, index)
	}
	for child := range v.Children(id) {
		made := position(v, child, first.siblings)
		indices = slices.DeleteFunc(indices, func(index int) bool { return index == made })
	}
	return first.siblings, indices
}
