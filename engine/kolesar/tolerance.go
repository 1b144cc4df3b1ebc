package kolesar

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// greedy is the first candidate of section 5: the items in order of ratio, up to the first that does not fit.
func (k *solver) greedy(root terminal) terminal {
	for root.decided < len(k.Items) && k.Items[root.decided].Weight <= root.room {
		root = k.include(root, root.decided)
		root.decided++
	}
	return root
}

// propose announces a new candidate. Without a tolerance the algorithm keeps none.
func (k *solver) propose(search *engine.Search, candidate terminal) {
	if k.tolerance.Known() && search.Listening() {
		search.At(stageCandidate).Incumbent(candidate.id(), k.Value(candidate.value), k.solution(candidate))
	}
}

func (k *solver) isWithinTolerance(bound exact.Number, candidate terminal) bool {
	return k.tolerance.Known() && k.Unscale(bound.Sub(exact.Int(candidate.value))).Cmp(k.tolerance) <= 0
}

// settle answers with the candidate, which is optimal if no gap is left.
func (k *solver) settle(search *engine.Search, open *terminals, candidate terminal) engine.Outcome {
	value := k.Value(candidate.value)
	outcome := engine.Outcome{Status: trace.StatusOptimal, Value: value, X: k.solution(candidate), Bound: value}
	if bound := k.Unscale(open.first().bound); bound.Cmp(value) > 0 {
		outcome.Status, outcome.Bound = trace.StatusTolerance, bound
	}
	for search.Listening() && open.count() > 0 {
		node, reason := open.take(), trace.ByBound
		if node.bound.Cmp(exact.Int(candidate.value)) > 0 {
			reason = trace.Tolerance
		}
		search.At(stageTolerance).Prune(node.id(), reason)
	}
	return outcome
}
