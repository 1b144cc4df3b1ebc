package exercise

import (
	"context"
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/textbook"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// flaw is why an instance is unfit. The later in the list, the nearer it came.
type flaw uint8

const (
	none flaw = iota
	dull      // its data alone rule it out
	wrongSize
	unproved
	noInfeasible
	noBound
	tied
)

var advice = [...]string{
	dull:         "greedy solved them all, or they had ties; try a longer --time-limit",
	wrongSize:    "no tree had that size; try other --nodes",
	unproved:     "the engine does not prove an optimum; try -e textbook, dakin or kolesar",
	noInfeasible: "no tree of that size had an infeasible node; try other --nodes, or -e textbook, dakin or kolesar",
	noBound:      "no tree of that size had a prune by bound as well as an infeasible node; try more --nodes or another engine",
	tied:         "every tree that came near had a tie; try other --nodes, or a longer --time-limit",
}

// judge makes the cheap tests first.
func (s *searcher) judge(ctx context.Context, job engine.Job) (*trace.Store, flaw, error) {
	if hasEqualRatios(job.Instance) {
		return nil, dull, nil
	}
	result, err := job.Solve(ctx)
	switch {
	case err != nil:
		return nil, none, err
	case result.Nodes < int64(s.Least) || result.Nodes > int64(s.Most):
		return nil, wrongSize, nil
	case result.Status != trace.StatusOptimal:
		return nil, unproved, nil
	}
	p := newPacking(job.Instance)
	if best, optima := p.optimum(); optima > 1 || p.greedy() == best || !result.Value.Equal(exact.Int(best)) {
		return nil, dull, nil
	}
	store, _, err := job.Record(ctx)
	if err != nil {
		return nil, none, err
	}
	switch v := store.End(); {
	case v.Tally().Pruned(trace.Infeasible) == 0:
		return nil, noInfeasible, nil
	case v.Tally().Pruned(trace.ByBound) == 0:
		return nil, noBound, nil
	case hasTiedBounds(v) || hasTiedBranches(job, v):
		return nil, tied, nil
	}
	return store, none, nil
}

// hasEqualRatios reports whether the order of the items, or the optimum of an LP, could be argued over.
func hasEqualRatios(in *instances.Instance) bool {
	rows := [][]exact.Number{in.Weights}
	if in.Kind == instances.Integer {
		rows = [][]exact.Number{in.Constraints[0].Coefficients, in.Constraints[1].Coefficients}
	}
	costs := in.Costs()
	for _, row := range rows {
		for i := range row {
			for k := range i {
				if costs[i].Mul(row[k]).Equal(costs[k].Mul(row[i])) {
					return true
				}
			}
		}
	}
	return false
}

// hasTiedBounds looks for equal bounds on different paths, and for a node whose fate hangs on ties or on rounding.
func hasTiedBounds(v trace.View) bool {
	for id := trace.NodeID(1); v.Has(id); id++ {
		n := v.Node(id)
		if !n.OwnBound || n.State == trace.Pruned && n.Reason == trace.Infeasible {
			continue
		}
		decided := n.Closed
		if child := v.FirstChild(id); child != 0 {
			decided = v.Node(child).Made
		}
		incumbent := v.At(decided).Incumbent().Value
		if incumbent.Known() && n.Bound.Floor().Equal(incumbent) && (n.State != trace.Pruned || n.Reason != trace.Solved) {
			return true
		}
		for earlier := trace.NodeID(1); earlier < id; earlier++ {
			if other := v.Node(earlier); other.OwnBound && other.Bound.Equal(n.Bound) && !v.IsWithin(id, earlier) {
				return true
			}
		}
	}
	return false
}

func hasTiedBranches(job engine.Job, v trace.View) bool {
	for id := trace.NodeID(1); textbook.Runs(job) && v.Has(id); id++ {
		if child := v.FirstChild(id); child != 0 {
			ways, err := textbook.Branchings(job, v.At(v.Node(child).Made-1), id)
			if err != nil || len(slices.DeleteFunc(ways, func(b textbook.Branching) bool { return !b.ByRule })) > 1 {
				return true
			}
		}
	}
	return false
}
