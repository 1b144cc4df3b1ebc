package classic

import (
	"fmt"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

func (e *Explainer) closing(v trace.View, event trace.Event) string {
	name, verdict := v.Name(event.Node), e.Verdict(v, event.Node)
	switch {
	case event.Stage == StageHand:
		return fmt.Sprintf("You close node %s. %s", name, verdict)
	case event.Reason == trace.Infeasible:
		return fmt.Sprintf("Node %s is infeasible, and is closed. %s", name, verdict)
	case event.Reason == trace.Solved:
		return fmt.Sprintf("Node %s is solved, so it needs no children. %s", name, verdict)
	case event.Stage == StageStop:
		return fmt.Sprintf("A leaf holds the incumbent and no waiting bound beats it, so the search stops and drops node %s. %s", name, verdict)
	case event.Stage == StageSelect:
		return fmt.Sprintf("Node %s is next, but the incumbent has overtaken it while it waited, so it is closed. %s", name, verdict)
	}
	return fmt.Sprintf("Nothing below node %s can beat the incumbent, so it is closed. %s", name, verdict)
}

// Verdict implements [trace.Judge].
func (e *Explainer) Verdict(v trace.View, id trace.NodeID) string {
	node, rival := v.Node(id), e.rival(v, id)
	bound := v.Num(node.Bound)
	switch {
	case node.Reason == trace.Infeasible:
		return e.conflict(e.see(v, id))
	case node.Reason == trace.Solved && node.Bound.Equal(rival) && node.Improved:
		return fmt.Sprintf("Its best, %s, is the incumbent.", bound)
	case node.Reason == trace.Solved && node.Bound.Equal(rival):
		return fmt.Sprintf("Its best, %s, ties the incumbent.", bound)
	case node.Reason == trace.Solved:
		return fmt.Sprintf("Its best, %s, does not beat %s.", bound, v.Num(rival))
	}
	sign, way := "≤", "down"
	if v.Sense() == instances.Min {
		sign, way = "≥", "up"
	}
	if v.Sense().Better(node.Bound, rival) {
		bound = fmt.Sprintf("%s rounds %s to %s", bound, way, v.Num(e.rounded(node.Bound)))
	}
	return fmt.Sprintf("Bound %s %s incumbent %s.", bound, sign, v.Num(rival))
}

// conflict says why a node is infeasible, with the one constraint that shows it if one does.
func (e *Explainer) conflict(s *seen) string {
	if e.sack != nil {
		return fmt.Sprintf("Weight %s > capacity %s.", s.Num(e.in.Capacity.Sub(s.fill.room)), s.Num(e.in.Capacity))
	}
	for r, row := range e.rows {
		name := fmt.Sprint("constraint ", r+1)
		if r < len(e.RowNames) {
			name = e.RowNames[r]
		}
		if least := extreme(row.Coefficients, s.lower, s.upper); row.Op != instances.AtLeast && least.Known() && least.Cmp(row.RHS) > 0 {
			return fmt.Sprintf("%s is at least %s, over its %s.", trace.Capital(name), s.Num(least), s.Num(row.RHS))
		}
		if most := extreme(row.Coefficients, s.upper, s.lower); row.Op != instances.AtMost && most.Known() && most.Cmp(row.RHS) < 0 {
			return fmt.Sprintf("%s is at most %s, short of its %s.", trace.Capital(name), s.Num(most), s.Num(row.RHS))
		}
	}
	return "No point meets all its constraints at once."
}

// extreme sums the coefficients, each times the limit for its sign. It is [exact.None] if one of those is missing.
func extreme(coefficients, ifPositive, ifNegative []exact.Number) (sum exact.Number) {
	for i, coefficient := range coefficients {
		limit := ifPositive[i]
		if coefficient.Sign() < 0 {
			limit = ifNegative[i]
		}
		if coefficient.Sign() != 0 {
			if !limit.Known() {
				return exact.None
			}
			sum = sum.Add(coefficient.Mul(limit))
		}
	}
	return sum
}
