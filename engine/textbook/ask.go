package textbook

import (
	"errors"
	"fmt"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/classic"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// Branching is a way to split a node.
type Branching struct {
	Variable int          // its index in the instance, from 0
	Value    exact.Number // what the node's LP optimum gives it
	Down, Up trace.Restriction
	ByRule   bool // the run's branching rule chooses it, or one that ties with it
}

// Runs reports whether a job's engine is [Engine] or [Dakin], as the rest of this package requires.
func Runs(job engine.Job) bool { return job.Settings.Engine == Engine || job.Settings.Engine == Dakin }

// NextNodes returns every right answer to "at which node does the search go on?" after the view's step.
// That is the waiting node to be picked, and then split or closed; or the parent of the next child, if that child
// is yet to be bounded. The engine's own choice comes first. Equal bounds tie unless the option ties was given.
// The view must be of the job's trace, of which no later step is read.
func NextNodes(job engine.Job, v trace.View) ([]trace.NodeID, error) {
	model, err := modelOf(job, v)
	if err != nil || v.Status() != "" {
		return nil, err
	}
	return classic.Restore(model, v, new(classic.Quiet)).NextNodes(!job.Settings.Given("ties")), nil
}

// Branchings returns the ways to split a node of the job's trace, in input order: on each fractional variable or,
// under branch=next, on each free one. Those with ByRule are the right answers to "which variable?".
// An infeasible or solved node has none.
func Branchings(job engine.Job, v trace.View, node trace.NodeID) ([]Branching, error) {
	model, err := modelOf(job, v)
	if err != nil {
		return nil, err
	}
	if !v.Has(node) {
		return nil, fmt.Errorf("there is no node %d at step %d", node, v.Step)
	}
	return branchings(model, v, node), nil
}

// ReticentGuide is the job's guide without the line that tells how a node is going to be split.
func ReticentGuide(job engine.Job) (trace.Guide, error) {
	model, err := modelFor(job)
	if err != nil {
		return trace.Guide{}, err
	}
	return trace.Guide{Explainer: &classic.Explainer{Model: model, Reticent: true}, Stages: stages}, nil
}

func branchings(model *classic.Model, v trace.View, node trace.NodeID) (all []Branching) {
	for _, split := range classic.Restore(model, v, new(classic.Quiet)).Splits(node) {
		all = append(all, Branching(split))
	}
	return all
}

func modelFor(job engine.Job) (*classic.Model, error) {
	if !Runs(job) {
		return nil, errors.New("this needs a run of the engine textbook or dakin")
	}
	return newModel(job.Instance, job.Settings)
}

// modelOf also checks the shape of the trace, since any file can name these engines in its header.
func modelOf(job engine.Job, v trace.View) (*classic.Model, error) {
	model, err := modelFor(job)
	if err != nil {
		return nil, err
	}
	if !v.Has(1) {
		return nil, errors.New("the search has no node yet")
	}
	for id := trace.NodeID(1); v.Has(id); id++ {
		if !isOurs(v, id, job.Instance) {
			return nil, fmt.Errorf("node %s is not one that %s makes", v.Name(id), job.Settings.Engine.Name)
		}
	}
	return model, nil
}

func isOurs(v trace.View, id trace.NodeID, in *instances.Instance) bool {
	set := v.Set(id)
	if id == 1 {
		return len(set) == 0
	}
	return v.Parent(id) != 0 && len(set) == 1 && set[0].Var > 0 && set[0].Var.Index() < in.Len() && set[0].Value.IsInt()
}
