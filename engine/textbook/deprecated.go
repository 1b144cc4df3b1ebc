package textbook

import (
	"context"
	"errors"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// Branching is a way to split a node.
//
// Deprecated: use [search.Branching].
type Branching struct {
	Variable int          // its index in the instance, from 0
	Value    exact.Number // what the node's LP optimum gives it
	Down, Up trace.Restriction
	ByRule   bool // the run's branching rule chooses it, or one that ties with it
}

func released(ways []search.Branching) (all []Branching) {
	for _, way := range ways {
		down, up := way.Sets[0][0], way.Sets[1][0]
		if down.Value.Cmp(up.Value) > 0 {
			down, up = up, down
		}
		all = append(all, Branching{way.Variable, way.Value, down, up, way.ByRule})
	}
	return all
}

// Runs reports whether a job's engine is [Engine] or [Dakin].
//
// Deprecated: [search.NewTutor] serves every engine that is built on the search.
func Runs(job engine.Job) bool { return job.Settings.Engine == Engine || job.Settings.Engine == Dakin }

func withTutor[T any](job engine.Job, ask func(*search.Tutor) (T, error)) (answer T, err error) {
	if !Runs(job) {
		return answer, errors.New("this needs a run of the engine textbook or dakin")
	}
	tutor, err := search.NewTutor(job)
	if err != nil {
		return answer, err
	}
	return ask(tutor)
}

// NextNodes returns the nodes at which the search may go on.
//
// Deprecated: use [search.Tutor.NextNodes].
func NextNodes(job engine.Job, v trace.View) ([]trace.NodeID, error) {
	return withTutor(job, func(t *search.Tutor) ([]trace.NodeID, error) { return t.NextNodes(v) })
}

// Branchings returns the ways to split a node.
//
// Deprecated: use [search.Tutor.Branchings].
func Branchings(job engine.Job, v trace.View, node trace.NodeID) ([]Branching, error) {
	ways, err := withTutor(job, func(t *search.Tutor) ([]search.Branching, error) { return t.Branchings(v, node) })
	return released(ways), err
}

// ReticentGuide is the job's guide without the line that tells how a node is going to be split.
//
// Deprecated: use [search.Tutor.Guide].
func ReticentGuide(job engine.Job) (trace.Guide, error) {
	return withTutor(job, func(t *search.Tutor) (trace.Guide, error) { return t.Guide(), nil })
}

// Refusal is the error of a move that is not allowed.
//
// Deprecated: use [search.Refusal].
type Refusal string

func (r Refusal) Error() string { return string(r) }

func releasedError(err error) error {
	if refusal, ok := errors.AsType[search.Refusal](err); ok {
		return Refusal(refusal)
	}
	return err
}

// Hand is a search that the user runs. Its methods are those of [search.Hand].
//
// Deprecated: use [search.Hand].
type Hand struct {
	Notation trace.Notation
	hand     *search.Hand
}

// TakeOver continues the job's trace from a step.
//
// Deprecated: use [search.Tutor.TakeOver].
func TakeOver(job engine.Job, v trace.View) (*Hand, error) {
	hand, err := withTutor(job, func(t *search.Tutor) (*search.Hand, error) { return t.TakeOver(v) })
	if err != nil {
		return nil, err
	}
	return &Hand{Notation: v.Notation, hand: hand}, nil
}

func (h *Hand) Store() *trace.Store                      { return h.hand.Store() }
func (h *Hand) Done() bool                               { return h.hand.Done() }
func (h *Hand) Open() []trace.NodeID                     { return h.hand.Open() }
func (h *Hand) Undo() bool                               { return h.hand.Undo() }
func (h *Hand) HandBack(ctx context.Context) error       { return releasedError(h.hand.HandBack(ctx)) }
func (h *Hand) Branchings(node trace.NodeID) []Branching { return released(h.hand.Branchings(node)) }

func (h *Hand) Branch(node trace.NodeID, variable int) error {
	h.hand.Notation = h.Notation
	return releasedError(h.hand.Branch(node, func(way search.Branching) bool { return way.Variable == variable }))
}

func (h *Hand) Close(node trace.NodeID, reason trace.Reason) error {
	h.hand.Notation = h.Notation
	return releasedError(h.hand.Close(node, reason))
}
