package search

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// Hand is a search that the user runs: they split nodes and close them. Bounds and incumbents follow the job's
// options. When no node is left open, the trace gets its end. A Hand belongs to one goroutine, with its [Tutor].
type Hand struct {
	// Notation is how refusals write numbers and items.
	Notation trace.Notation

	tutor *Tutor
	store *trace.Store
	marks []int // the steps before each move
	err   error // from the store, during a move
}

// Refusal is the error of a move that is not allowed. It is a whole sentence, to be shown as it is.
type Refusal string

func (r Refusal) Error() string { return string(r) }

// TakeOver continues the job's trace from a step, or from its root if that is still to come.
// It copies the steps so far, and leaves the view's store alone.
func (t *Tutor) TakeOver(v trace.View) (*Hand, error) {
	if !v.Has(1) && v.Step > 0 && v.Store.Nodes() > 0 { // only the first incumbent has been shown
		v.Step = v.Store.End().Node(1).Made
	}
	if err := t.solver.check(v); err != nil {
		return nil, err
	}
	h := &Hand{Notation: v.Notation, tutor: t}
	if v.Status() != "" {
		v.Step--
	}
	h.rewind(v)
	position := h.position()
	position.catchUp()
	h.finish(position)
	return h, h.err
}

// Store returns the trace so far. Moves append to it, but [Hand.Undo] replaces it, so ask again after each.
func (h *Hand) Store() *trace.Store { return h.store }

// Done reports whether the search has ended.
func (h *Hand) Done() bool { return h.view().Status() != "" }

// Open returns the nodes that are yet to be split or closed, oldest first.
func (h *Hand) Open() []trace.NodeID {
	if h.Done() {
		return nil
	}
	return slices.Sorted(h.view().OpenNodes)
}

// Branchings returns the ways to split an open node. A node that already has one child has only that way.
func (h *Hand) Branchings(node trace.NodeID) []Branching {
	if h.checkOpen(node) != nil {
		return nil
	}
	v := h.view()
	return slices.DeleteFunc(h.tutor.solver.branchings(v, node), func(b Branching) bool {
		return v.FirstChild(node) != 0 && !b.Taken
	})
}

// Branch splits an open node in the first of its ways that a function accepts, and bounds its children.
// They stay open.
func (h *Hand) Branch(node trace.NodeID, accept func(Branching) bool) error {
	if err := h.checkOpen(node); err != nil {
		return err
	}
	const mostNamed = 8
	before, ways := h.store.Steps(), h.Branchings(node)
	if len(ways) == 0 {
		return Refusal(fmt.Sprintf("Node %d has nothing to branch on, so it can be closed.", node))
	}
	at := slices.IndexFunc(ways, accept)
	if at < 0 {
		var names []string
		for _, way := range ways[:min(len(ways), mostNamed)] {
			names = append(names, way.Name)
		}
		if len(ways) > mostNamed {
			names = append(names, text.Count(len(ways)-mostNamed, "other"))
		}
		return Refusal(fmt.Sprintf("Node %d can be split only on %s.", node, text.Join(names)))
	}
	position := h.position()
	position.branchByHand(node, ways[at].way)
	return h.moved(before, position)
}

// Close closes an open node as [trace.ByBound], [trace.Infeasible] or [trace.Solved], or with [trace.Unknown] for
// whichever holds. A close that is not justified gets a [Refusal], and changes nothing.
func (h *Hand) Close(node trace.NodeID, reason trace.Reason) error {
	if err := h.checkOpen(node); err != nil {
		return err
	}
	before, position := h.store.Steps(), h.position()
	if refusal := position.closeByHand(node, reason); refusal != "" {
		return Refusal(refusal)
	}
	return h.moved(before, position)
}

// HandBack lets the engine finish, as one move. The search ends with status limit if ctx ends first,
// or at the job's limit on nodes, which is a million if it sets none.
func (h *Hand) HandBack(ctx context.Context) error {
	if h.Done() {
		return errEnded
	}
	h.marks = append(h.marks, h.store.Steps())
	limit := cmp.Or(h.tutor.job.Limits.Nodes, defaultLimit)
	sink := &Listener{Limit: limit, Nodes: int64(h.store.Nodes()), Listen: h.record}
	sink.Stop = func() bool { return ctx.Err() != nil || h.err != nil }
	h.end(h.tutor.solver.resume(h.view(), sink).finish())
	return h.err
}

// Undo takes back the last move, and reports whether there was one.
func (h *Hand) Undo() bool {
	last := len(h.marks) - 1
	if last >= 0 {
		h.rewind(h.store.At(h.marks[last]))
		h.marks = h.marks[:last]
	}
	return last >= 0
}

const errEnded = Refusal("The search has ended.")

func (h *Hand) checkOpen(node trace.NodeID) error {
	switch v := h.view(); {
	case h.Done():
		return errEnded
	case !v.Has(node):
		return Refusal(fmt.Sprintf("There is no node %d.", node))
	case v.Node(node).State == trace.Pruned:
		return Refusal(fmt.Sprintf("Node %d is already closed.", node))
	case v.Node(node).State == trace.Branched:
		return Refusal(fmt.Sprintf("Node %d is already split.", node))
	}
	return nil
}

func (h *Hand) view() trace.View {
	return trace.View{Store: h.store, Step: h.store.Steps(), Notation: h.Notation}
}

func (h *Hand) position() steering {
	return h.tutor.solver.resume(h.view(), &Listener{Listen: h.record})
}

func (h *Hand) record(e *trace.Event) {
	if h.err == nil {
		h.err = h.store.Append(e)
	}
}

func (h *Hand) rewind(v trace.View) {
	h.store, h.err = trace.NewStore(h.tutor.job.Header()), nil
	for step := 1; step <= v.Step; step++ {
		e := v.Store.Event(step)
		e.Alias = 0
		h.record(&e)
	}
}

func (h *Hand) moved(before int, position steering) error {
	h.marks = append(h.marks, before)
	h.finish(position)
	return h.err
}

func (h *Hand) finish(position steering) {
	if status, early := position.status(); early || h.view().Tally().Open == 0 {
		h.end(status)
	}
}

func (h *Hand) end(status trace.Status) {
	h.record(&trace.Event{Kind: trace.Done, Text: string(status)})
}
