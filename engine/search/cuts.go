package search

import (
	"github.com/fathom-bb/fathom/trace"
)

// The stages of a method that cuts.
const (
	stageCut     = "Cut"
	stageResolve = "Solve again"
)

func (r *Relaxation) isSettled() bool { return r.Infeasible || r.Solved || r.Interrupted }

// relax bounds a node with all its cuts, and returns how many steps those take.
func (s *Solver[N]) relax(state N) (r Relaxation, steps int) {
	r = s.space.Bound(state)
	for round := 0; s.cutter != nil && !r.isSettled(); round++ {
		cuts, after := s.cutter.Cut(state, round)
		if len(cuts) == 0 && !after.Interrupted {
			break
		}
		r, steps = after, steps+len(cuts)+1
	}
	return r, steps
}

// tighten adds a node's cuts, round by round, and updates its relaxation. It passes over the steps that the trace
// already has. Unless it is to be thorough, it stops once the node can be pruned.
func (t *tree[N]) tighten(n *node[N], r *Relaxation, told int, thorough bool) {
	send := func(stage string, e trace.Event) {
		if told--; told < 0 {
			t.send(n, stage, e)
		}
	}
	for round := 0; t.cutter != nil && !r.isSettled(); round++ {
		if told <= 0 && !thorough && !t.promising(r.Bound, t.incumbent) {
			return
		}
		cuts, after := t.cutter.Cut(n.Node, round)
		if r.Interrupted = after.Interrupted; r.Interrupted || len(cuts) == 0 {
			return
		}
		for at := range cuts {
			send(stageCut, trace.Event{Kind: trace.Cut, Row: &cuts[at]})
		}
		if *r, t.cuts = after, t.cuts+len(cuts); r.Infeasible {
			send(stageResolve, trace.Event{
				Kind: trace.Note, Text: "With its cuts, the relaxation has no feasible point.",
			})
		} else {
			n.bound = r.Bound
			send(stageResolve, trace.Event{Kind: trace.Bound, Value: r.Bound})
		}
	}
}

// cutSteps counts the steps so far that add a node's cuts or bound it again.
func cutSteps(v trace.View, id trace.NodeID) (count int) {
	last := 0
	for _, step := range v.Cuts(id) {
		if _, node, _ := v.Store.Glance(step); node != id {
			continue
		}
		if count++; last != 0 && step != last+1 {
			count++
		}
		last = step
	}
	if last != 0 && last < v.Step {
		count++
	}
	return count
}

// relaxed returns a node's relaxation, and first adds the cuts that the trace has yet to show.
func (r *resumed[N]) relaxed(n *node[N], thorough bool) Relaxation {
	relaxation := r.space.Bound(n.Node)
	r.tighten(n, &relaxation, cutSteps(r.view, trace.NodeID(n.id)), thorough)
	return relaxation
}
