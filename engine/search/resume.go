package search

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// resumed is a search as it stood at one step of its trace. It serves for one question or one move.
type resumed[N any] struct {
	*tree[N]
	view  trace.View
	known map[trace.NodeID]*node[N]
}

// check reports whether the search can be picked up from a view.
func (s *Solver[N]) check(v trace.View) error {
	if !v.Has(1) {
		return errors.New("the search has no node yet")
	}
	needed := append(slices.Collect(v.OpenNodes), 1, trace.NodeID(v.Tally().Nodes))
	for _, id := range needed {
		for _, id := range append(slices.Collect(v.Children(id)), id) {
			if _, ok := s.recall(v, id); !ok {
				return fmt.Errorf("node %s is not one that this engine makes", v.Name(id))
			}
		}
	}
	return nil
}

// resume picks up a search at a checked view. What it does from there goes to the sink.
func (s *Solver[N]) resume(v trace.View, sink Sink) steering {
	r := &resumed[N]{tree: s.newTree(sink), view: v, known: map[trace.NodeID]*node[N]{}}
	origin, _ := s.recall(v, 1)
	root := &node[N]{Child: &origin.siblings[0], id: 1, bound: v.Node(1).Bound, pick: s.picks}
	r.known[1], r.nodes, r.focus = root, int64(v.Tally().Nodes), int64(v.Event().Node)
	r.rootUnbounded = !root.bound.Known() && s.space.Bound(root.Node).Unbounded
	r.unbounded = r.rootUnbounded && v.Event().Kind == trace.Note && v.Event().Stage == stageIncumbent
	if incumbent := v.Incumbent(); incumbent.Value.Known() {
		r.incumbent, r.best = incumbent.Value, v.Store.Event(incumbent.Step).X
		r.assumed = v.Store.Event(incumbent.Step).IsAssumed()
		for step := incumbent.Step; s.options.StopProved && step <= v.Step && !r.leafHolds; step++ {
			e := v.Store.Event(step)
			r.leafHolds = e.Kind == trace.Prune && e.Reason == trace.Solved && v.Node(e.Node).Bound.Equal(r.incumbent)
		}
	}
	return r
}

// node rebuilds a node of the trace, with those of its ancestors that are not yet known.
func (r *resumed[N]) node(id trace.NodeID) *node[N] {
	v := r.view
	var missing []trace.NodeID
	for on := id; r.known[on] == nil; on = v.Parent(on) {
		missing = append(missing, on)
	}
	for _, on := range slices.Backward(missing) {
		origin, _ := r.recall(v, on)
		n := new(r.known[v.Parent(on)].child(origin.siblings, origin.index, r.family(v.Parent(on))))
		n.id, n.bound, r.known[on] = int64(on), r.lastBound(on), n
	}
	return r.known[id]
}

func (r *resumed[N]) lastBound(id trace.NodeID) exact.Number {
	if node := r.view.Node(id); node.OwnBound {
		return node.Bound
	}
	return exact.None
}

func (r *resumed[N]) family(parent trace.NodeID) int64 {
	if r.options.Lazy {
		return int64(parent)
	}
	return int64(r.view.FirstChild(parent))
}

// finishSplit passes on the children that a half-split node lacks.
func (r *resumed[N]) finishSplit(id trace.NodeID, take func(*node[N])) {
	children, indices := r.unmadeChildren(r.view, id)
	n := r.node(id)
	n.unmade, n.begun = int32(len(indices)), true
	for _, index := range indices {
		take(new(n.child(children, index, r.family(id))))
	}
}

// reopen puts the open nodes back where the search had them, and closes those that it had yet to.
func (r *resumed[N]) reopen() {
	v, last := r.view, r.view.Event()
	for _, id := range slices.Backward(slices.Collect(v.OpenNodes)) {
		switch n := r.node(id); {
		case v.Node(id).State == trace.Waiting:
			fresh := id == last.Node && last.Kind != trace.Backtrack ||
				v.Store.Event(v.Node(id).Made).Stage == stageHand
			if relaxation := r.relaxed(n, false); relaxation.Interrupted {
				r.push(n) // the search is about to stop at its limit
			} else {
				r.judge(n, &relaxation, fresh)
			}
		case r.options.Lazy:
			r.finishSplit(id, r.push)
		default:
			r.finishSplit(id, r.makeDue)
		}
	}
}

func (r *resumed[N]) finish() trace.Status {
	r.reopen()
	return r.run().Status
}

func (r *resumed[N]) nextNodes() (ids []trace.NodeID) {
	if r.reopen(); len(r.due) > 0 {
		return []trace.NodeID{trace.NodeID(r.due[0].parent.id)}
	}
	waiting := r.drain()
	for at, n := range waiting {
		if at > 0 && (r.options.StrictTies || r.rank(waiting[0], n) != 0) {
			break
		}
		if id := trace.NodeID(n.numbered().id); !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}
