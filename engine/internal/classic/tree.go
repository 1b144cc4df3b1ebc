package classic

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/queue"
	"github.com/fathom-bb/fathom/engine/internal/simplex"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// Tree is a search under way.
type Tree struct {
	*Model
	// Incumbent is the value to beat. It may be set before the search starts.
	Incumbent exact.Number

	cursor
	sink    Sink
	waiting *queue.Queue[*node]
	due     []*node // to be bounded before any other is picked
	nodes   int64
	focus   int64 // the node of the last event
	best    []exact.Number

	leafHolds bool  // a solved node is worth as much as the incumbent
	ahead     int   // how many waiting nodes beat the incumbent, kept only under StopProved
	endless   bool  // the root's LP is unbounded
	unbounded bool  // and there is a solution
	byHand    bool  // the events are the user's moves
	pivots    int64 // made by the model before this search
	faults    formulaFaults

	event trace.Event
	set   [1]trace.Restriction
}

// NewTree returns a search that has yet to bound its root.
func NewTree(m *Model, sink Sink) *Tree {
	root := &node{bound: exact.None, listing: m.listing}
	t := &Tree{
		Model: m, Incumbent: exact.None, cursor: cursor{box: m.root.clone(), at: root},
		sink: sink, waiting: queue.New(m.before), due: []*node{root},
	}
	if m.lp != nil {
		m.lp.Stop, t.pivots = sink.Interrupted, m.lp.Pivots
	}
	return t
}

// Run searches to the end, or until the sink is full. The outcome has no X unless the search improved on Incumbent.
func (t *Tree) Run() engine.Outcome {
	for !t.unbounded && len(t.due)+t.waiting.Len() > 0 {
		if len(t.due) == 0 && t.dropHopeless() {
			continue
		}
		if t.sink.Full(t.waiting.Len()) {
			return t.outcome(trace.StatusLimit)
		}
		if len(t.due) == 0 {
			t.pick()
		}
		n := t.due[0]
		r := t.relaxAt(n)
		if r.status == simplex.Interrupted {
			return t.outcome(trace.StatusLimit)
		}
		t.due = slices.Delete(t.due, 0, 1)
		t.develop(n, &r)
		t.judge(n, &r, true)
	}
	return t.outcome(t.ending())
}

func (t *Tree) ending() trace.Status {
	switch {
	case t.unbounded:
		return trace.StatusUnbounded
	case t.Incumbent.Known():
		return trace.StatusOptimal
	}
	return trace.StatusInfeasible
}

// dropHopeless closes the next waiting node if the incumbent has overtaken it, or all of them if the search may stop.
func (t *Tree) dropHopeless() bool {
	if t.StopProved && t.leafHolds && t.ahead == 0 {
		closed := map[*node]bool{}
		for t.waiting.Len() > 0 {
			n := t.pop()
			if n.id == 0 {
				n = n.parent
			}
			if !closed[n] {
				closed[n] = true
				t.prune(n, trace.ByBound, StageStop)
			}
		}
		return true
	}
	if n := *t.waiting.First(); n.id != 0 && t.Recheck && !t.promising(n.bound, t.Incumbent) {
		t.prune(t.pop(), trace.ByBound, StageSelect)
		return true
	}
	return false
}

// pick makes the next waiting node due, or its children if it is already bounded.
func (t *Tree) pick() {
	n := t.pop()
	if n.id == 0 {
		t.due, n = append(t.due, n), n.parent
	} else {
		t.due = append(t.due, n.child(t.UpFirst, t.nodes+1), n.child(!t.UpFirst, t.nodes+1))
	}
	t.goTo(n)
}

func (t *Tree) goTo(n *node) {
	if n.id != t.focus {
		t.send(n, StageSelect, trace.Event{Kind: trace.Backtrack})
	}
}

func (t *Tree) push(n *node) {
	if t.waiting.Push(n); t.StopProved && t.beats(n.bound, t.Incumbent) {
		t.ahead++
	}
}

func (t *Tree) pop() *node {
	n := t.waiting.Pop()
	if t.StopProved && t.beats(n.bound, t.Incumbent) {
		t.ahead--
	}
	return n
}

func (t *Tree) drain() (nodes []*node) {
	for t.waiting.Len() > 0 {
		nodes = append(nodes, t.pop())
	}
	return nodes
}

func (t *Tree) relaxAt(n *node) relaxed {
	t.moveTo(n)
	return t.relax(t.box)
}

// develop numbers a node, and reports it with its bound.
func (t *Tree) develop(n *node, r *relaxed) {
	t.nodes++
	n.id, n.bound = t.nodes, r.bound
	if n.parent == nil {
		t.endless = r.status == simplex.Unbounded
		t.send(n, StageBound, trace.Event{Kind: trace.Develop, Value: n.bound})
	} else {
		last := trace.NotLast
		if n.parent.children++; n.parent.children == 2 {
			last = trace.Last
		}
		t.set[0] = t.restriction(n.parent.split, n.up)
		t.send(n, StageBranch, trace.Event{Kind: trace.Develop, Parent: trace.NodeID(n.parent.id), Value: n.bound, Last: last, Set: t.set[:]})
	}
	if t.formula != nil && !r.empty() {
		t.watchFormula(n, r)
	}
}

// judge closes a bounded node or leaves it to wait. Only a fresh one is tested against the incumbent.
func (t *Tree) judge(n *node, r *relaxed, fresh bool) {
	if r.empty() {
		t.prune(n, trace.Infeasible, StageClose)
		return
	}
	variable := t.variable(t.box, r)
	switch t.offer(n, t.candidate(t.box, r, variable < 0)); {
	case t.unbounded:
	case variable < 0:
		t.leafHolds = t.leafHolds || n.bound.Equal(t.Incumbent)
		t.prune(n, trace.Solved, StageClose)
	case fresh && !t.promising(n.bound, t.Incumbent):
		t.prune(n, trace.ByBound, StageClose)
	case t.Lazy:
		n.split = t.splitOn(variable, r)
		t.push(n.child(t.UpFirst, n.id))
		t.push(n.child(!t.UpFirst, n.id))
	default:
		n.split = t.splitOn(variable, r)
		t.push(n)
	}
}

// offer makes x the incumbent if it is a solution, and a better one.
func (t *Tree) offer(n *node, x []exact.Number) {
	if x == nil || t.unbounded || !t.in.Sense.Better(instances.Dot(t.in.Costs(), x), t.Incumbent) {
		return
	}
	value, err := t.in.Evaluate(x)
	switch {
	case err != nil:
	case t.endless:
		t.unbounded = true
		t.send(n, StageIncumbent, trace.Event{Kind: trace.Note,
			Text: fmt.Sprintf("Node %d has a solution and the first LP is unbounded, so there are ever better solutions.", n.id)})
	default:
		var recount []*node
		if t.StopProved {
			recount = t.drain()
		}
		t.Incumbent, t.best, t.leafHolds = value, append([]exact.Number{}, x...), false
		for _, waiting := range recount {
			t.push(waiting)
		}
		t.send(n, StageIncumbent, trace.Event{Kind: trace.Incumbent, Value: value, X: t.best})
	}
}

func (t *Tree) prune(n *node, reason trace.Reason, stage string) {
	t.send(n, stage, trace.Event{Kind: trace.Prune, Reason: reason})
}

func (t *Tree) send(n *node, stage string, e trace.Event) {
	if t.byHand && stage != StageIncumbent {
		stage = StageHand
	}
	t.event, t.focus = e, n.id
	t.event.Node, t.event.Stage = trace.NodeID(n.id), stage
	t.sink.Send(&t.event)
}

func (t *Tree) outcome(status trace.Status) engine.Outcome {
	outcome := engine.Outcome{Status: status, Value: t.Incumbent, X: t.best, Bound: t.Incumbent}
	if status == trace.StatusLimit {
		for at, n := range append(t.drain(), t.due...) {
			if at == 0 && !t.Incumbent.Known() || compareBounds(t.in.Sense, n.bound, outcome.Bound) < 0 {
				outcome.Bound = n.bound
			}
		}
	}
	if t.lp != nil {
		outcome.Stats = append(outcome.Stats, engine.Count("pivots", "simplex pivots", t.lp.Pivots-t.pivots))
	}
	if t.formula != nil {
		if warning := t.formulaWarning(status == trace.StatusOptimal); warning != "" {
			t.sink.Send(&trace.Event{Kind: trace.Note, Text: warning})
			outcome.Stats = append(outcome.Stats, engine.Remark("warning", "warning", warning))
		}
	}
	return outcome
}
