package classic

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/trace"
)

// CatchUp reports the solution that the newest node offers, if the trace stops just short of that.
func (p *Position) CatchUp() {
	if last := p.view.Event(); last.Kind == trace.Develop {
		n := p.node(last.Node)
		r := p.relaxAt(n)
		p.offerOwn(n, &r)
	}
}

func (p *Position) offerOwn(n *node, r *relaxed) {
	if !r.empty() {
		p.offer(n, p.candidate(p.box, r, p.variable(p.box, r) < 0))
	}
}

// Unbounded reports whether the problem has turned out to be so.
func (p *Position) Unbounded() bool { return p.unbounded }

// Ending returns the status of a search that has nothing left to do.
func (p *Position) Ending() trace.Status { return p.ending() }

// BranchByHand makes and bounds the children that an open node lacks, on a variable from [Position.Splits].
func (p *Position) BranchByHand(id trace.NodeID, variable int) {
	p.byHand = true
	n := p.node(id)
	var children []*node
	if p.view.FirstChild(id) != 0 {
		children = append(children, p.missingChild(id))
	} else {
		r := p.relaxAt(n)
		n.split = p.splitOn(variable, &r)
		children = append(children, n.child(p.UpFirst, 0), n.child(!p.UpFirst, 0))
	}
	p.goTo(n)
	for _, child := range children {
		if r := p.relaxAt(child); !p.unbounded {
			p.develop(child, &r)
			p.offerOwn(child, &r)
		}
	}
}

// CloseByHand closes an open node for a reason, or with [trace.Unknown] for any that holds.
// If the reason does not hold, it returns a sentence that says why.
func (p *Position) CloseByHand(id trace.NodeID, reason trace.Reason) (refusal string) {
	p.byHand = true
	v, n := p.view, p.node(id)
	r := p.relaxAt(n)
	solved := !r.empty() && (p.nextFree(p.box) < 0 || p.usesLP()) && p.isWhole(&r)
	if reason == trace.Unknown {
		if reason = trace.ByBound; r.empty() {
			reason = trace.Infeasible
		} else if solved {
			reason = trace.Solved
		}
	}
	name, bound, incumbent := v.Name(id), v.Num(n.bound), v.Num(p.Incumbent)
	switch {
	case reason != trace.Infeasible && r.empty():
		return fmt.Sprintf("Node %s has no solution at all, and so no bound: it is infeasible.", name)
	case reason == trace.Infeasible && !r.empty():
		return fmt.Sprintf("Node %s is not known to be infeasible: its relaxation has the point %s.", name, p.point(v, r.x))
	case reason == trace.Solved && !solved && p.usesLP():
		i := slices.IndexFunc(p.order, func(i int) bool { return p.isFractional(&r, i) })
		return fmt.Sprintf("Node %s is not solved: its LP optimum has %s = %s, which is not whole.", name, v.Var(p.order[i]), v.Num(r.x[p.order[i]]))
	case reason == trace.Solved && !solved:
		return fmt.Sprintf("Node %s is not solved: %s is still free.", name, v.Var(p.nextFree(p.box)))
	case reason == trace.Solved:
		p.offer(n, r.x)
	case reason == trace.Infeasible:
	case reason != trace.ByBound:
		return "A node is closed by bound, as infeasible or as solved."
	case !p.Incumbent.Known():
		return fmt.Sprintf("Node %s may hold the optimum: there is no incumbent yet to set against its bound.", name)
	case !n.bound.Known():
		return fmt.Sprintf("Node %s has no bound to set against the incumbent %s.", name, incumbent)
	case p.beats(n.bound, p.Incumbent):
		return fmt.Sprintf("Node %s may hold a better solution: its bound %s beats the incumbent %s.%s", name, bound, incumbent, p.roundingHint(n))
	case p.promising(n.bound, p.Incumbent):
		return fmt.Sprintf("Node %s ties with the incumbent %s, and prune=worse keeps such nodes.", name, incumbent)
	}
	if !p.unbounded {
		p.prune(n, reason, StageHand)
	}
	return ""
}

func (p *Position) roundingHint(n *node) string {
	if p.wholeObjective() && !p.in.Sense.Better(p.toWhole(n.bound), p.Incumbent) {
		return " Rounding it would close the node, but the option round is off."
	}
	return ""
}
