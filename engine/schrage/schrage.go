// Package schrage holds the extension in section 6 of Kolesar 1967, which the paper credits to Schrage:
// each variable climbs through levels, and a step up can be taken only after those below it.
package schrage

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/engine/internal/queue"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// The stages, named after those of section 4.
const (
	stageRoot    = "1"
	stageSelect  = "2a"
	stagePivot   = "2b"
	stageExclude = "3a"
	stageInclude = "3b"
	stageBound   = "3c"
)

// Engine is Kolesar's search over steps.
var Engine = &engine.Engine{
	Name:     "schrage",
	Title:    "Schrage's extension",
	Summary:  "best bound first, over copies or levels that must be taken in order",
	Citation: "Kolesar 1967",
	Kinds:    []instances.Kind{instances.Bounded, instances.Choice},
	Stages: []trace.Stage{
		{
			Name: stageRoot, Title: "Stage 1",
			Text: "Treat each step up as an item. Bound the root, ignoring their order.",
		},
		{Name: stageSelect, Title: "Stage 2a", Text: "Take the open node with the best bound."},
		{
			Name: stagePivot, Title: "Stage 2b",
			Text: "If no step is free it is optimal. Else take the best that can come next.",
		},
		{Name: stageExclude, Title: "Stage 3a", Text: "Make the child without the step."},
		{Name: stageInclude, Title: "Stage 3b", Text: "Make the child with the step."},
		{Name: stageBound, Title: "Stage 3c", Text: "Drop a child that is too heavy. Go back to 2a."},
	},
	Prepare: func(in *instances.Instance, _ engine.Settings) (engine.Solver, error) {
		p, err := knapsack.Scale(in)
		if err != nil {
			return nil, err
		}
		if in.Kind == instances.Choice {
			return &solver[levelState]{p, newLevels(p, in)}, nil
		}
		c, err := newCopies(p, in)
		return &solver[copyState]{p, c}, err
	},
}

// steps is a way of reading an instance as steps. S is what a node has decided. Numbers are scaled.
type steps[S any] interface {
	root() S
	// holds returns the value of the steps taken and the room that they leave, which may be negative.
	holds(S) (value, room int64)
	// bound fills the room with the free steps by ratio, whatever their order.
	bound(S) exact.Number
	// split decides the pivot both ways. It returns false if no step is free.
	split(S) (without, with S, ok bool)
	// ties returns the items of the other steps that are as good as the pivot, each as a branch would name it first.
	ties(S) []int
	// set says what a child restricts that its parent did not.
	set(child S) []trace.Restriction
	// load returns a solution that has the steps taken, which must fit.
	load(S) (value int64, x []exact.Number)

	// worksheet lists the bound's arithmetic, and story tells it.
	worksheet(trace.View, S) []knapsack.Entry
	story(knapsack.Worksheet, S) string
	// decision says what a child decides, after "Node 5".
	decision(v trace.View, child S) string
}

type solver[S any] struct {
	*knapsack.Problem
	steps steps[S]
}

// terminal is a node that has not been branched on.
type terminal[S any] struct {
	state  S
	bound  exact.Number // scaled, or [exact.None] if the node is too heavy
	number int64
}

func (t terminal[S]) id() trace.NodeID { return trace.NodeID(t.number) }

func (s *solver[S]) Solve(search *engine.Search) engine.Outcome {
	root := s.develop(search.At(stageRoot), 0, s.steps.root(), false)
	if !root.bound.Known() {
		return engine.Outcome{Status: trace.StatusInfeasible, Value: exact.None, Bound: exact.None}
	}
	open := queue.New(func(a, b *terminal[S]) bool {
		order := a.bound.Cmp(b.bound)
		return order > 0 || order == 0 && a.number > b.number
	})
	open.Push(root)
	best := root // the most valuable node so far, as the answer if a limit is reached
	bestValue, _ := s.steps.holds(root.state)
	for {
		node := open.Pop()
		if node.number != search.Nodes() {
			search.At(stageSelect).Backtrack(node.id())
		}
		without, with, free := s.steps.split(node.state)
		if !free {
			outcome := s.answer(search.At(stagePivot), node, trace.StatusOptimal, node.bound)
			search.Prune(node.id(), trace.Solved)
			for search.Listening() && open.Len() > 0 {
				search.Prune(open.Pop().id(), trace.ByBound)
			}
			return outcome
		}
		for at, state := range [2]S{without, with} {
			if search.Stopped() || search.Crowded(open.Len()) {
				return s.answer(search.At(""), best, trace.StatusLimit, node.bound)
			}
			child := s.develop(search.At([2]string{stageExclude, stageInclude}[at]), node.id(), state, at == 1)
			if !child.bound.Known() {
				continue
			}
			open.Push(child)
			if value, _ := s.steps.holds(state); value > bestValue {
				best, bestValue = child, value
			}
		}
	}
}

func (s *solver[S]) develop(search *engine.Search, parent trace.NodeID, state S, last bool) terminal[S] {
	node := terminal[S]{state: state, bound: exact.None}
	if _, room := s.steps.holds(state); room >= 0 {
		node.bound = s.steps.bound(state)
	}
	var set []trace.Restriction
	if search.Listening() && search.Nodes() > 0 {
		set = s.steps.set(state)
	}
	search.Develop(parent, s.Unscale(node.bound), last, set...)
	if node.number = search.Nodes(); !node.bound.Known() {
		search.At(stageBound).Prune(node.id(), trace.Infeasible)
	}
	return node
}

func (s *solver[S]) answer(search *engine.Search, node terminal[S], status trace.Status,
	bound exact.Number) engine.Outcome {
	value, x := s.steps.load(node.state)
	search.Incumbent(node.id(), s.Value(value), x)
	return engine.Outcome{Status: status, Value: s.Value(value), X: x, Bound: s.Unscale(bound)}
}
