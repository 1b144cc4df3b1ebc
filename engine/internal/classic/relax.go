package classic

import (
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/simplex"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// relaxed is what bounding a node finds.
type relaxed struct {
	status simplex.Status
	bound  exact.Number   // [exact.None] if there is none
	x      []exact.Number // the LP optimum, or if the LP is unbounded any of its points; it lasts until the next node
	fill   fill           // for a knapsack
	err    error          // why a formula has no value
}

func (r *relaxed) empty() bool { return r.status == simplex.Infeasible }

// relax bounds the problem within some limits.
func (m *Model) relax(b box) relaxed {
	if m.sack != nil {
		return m.relaxSack(b)
	}
	solution := m.lp.Solve(b.lower, b.upper)
	if solution.Status == simplex.Unbounded {
		// The problem is now unbounded or has no whole point, and a search with no objective tells which.
		if m.anyPoint == nil {
			m.anyPoint = simplex.New(instances.Min, make([]exact.Number, m.in.Len()), m.rows)
		}
		m.anyPoint.Stop = m.lp.Stop
		point := m.anyPoint.Solve(b.lower, b.upper)
		if solution.X = point.X; point.Status == simplex.Interrupted {
			solution.Status = point.Status
		}
	}
	return relaxed{status: solution.Status, bound: solution.Value, x: solution.X}
}

func (m *Model) relaxSack(b box) relaxed {
	f := m.sack.fill(b)
	if f.room.Sign() < 0 {
		return relaxed{status: simplex.Infeasible, bound: exact.None, fill: f}
	}
	r := relaxed{x: m.sack.x, fill: f}
	if m.formula != nil && m.nextFree(b) >= 0 {
		r.bound, r.err = m.formula.Evaluate(m.formulaValues(b, f))
	} else {
		r.bound = m.sack.bound(m.Bound, b, f)
	}
	return r
}

// nextFree returns the first whole variable that is not fixed, or -1 at a leaf.
func (m *Model) nextFree(b box) int {
	if at := slices.IndexFunc(m.order, b.free); at >= 0 {
		return m.order[at]
	}
	return -1
}

func (m *Model) isFractional(r *relaxed, i int) bool { return !r.x[i].IsInt() && !m.in.IsContinuous(i) }

func (m *Model) isWhole(r *relaxed) bool {
	for i := range r.x {
		if m.isFractional(r, i) {
			return false
		}
	}
	return true
}

// distance is how far a number lies from the nearest whole one.
func distance(n exact.Number) exact.Number { return exact.Min(n.Sub(n.Floor()), n.Ceil().Sub(n)) }

// variable returns the variable on which the rules split a feasible node, or -1 if they call it solved.
func (m *Model) variable(b box, r *relaxed) int {
	if m.Branch == Next {
		if m.Incumbent == Integral && m.isWhole(r) {
			return -1
		}
		return m.nextFree(b)
	}
	chosen := -1
	for i := range r.x {
		switch {
		case !m.isFractional(r, i):
		case m.Branch == Fractional:
			return i
		case chosen < 0, m.Branch == LastFractional, distance(r.x[i]).Cmp(distance(r.x[chosen])) > 0:
			chosen = i
		}
	}
	return chosen
}

// split divides a node into x ≤ below and x ≥ below + 1.
type split struct {
	variable int
	below    exact.Number
}

func (m *Model) splitOn(i int, r *relaxed) split {
	if m.isBinary(i) {
		return split{variable: i}
	}
	return split{i, r.x[i].Floor()}
}

func (m *Model) restriction(s split, up bool) trace.Restriction {
	r := trace.Limit(s.variable, instances.AtMost, s.below)
	if up {
		r.Op, r.Value = instances.AtLeast, s.below.Add(one)
	}
	if m.isBinary(s.variable) {
		r.Op = instances.Equal
	}
	return r
}

// splitOf is the inverse of restriction.
func splitOf(r trace.Restriction) (s split, up bool) {
	if r.Op == instances.AtLeast || r.Op == instances.Equal && r.Value.Sign() != 0 {
		return split{r.Var.Index(), r.Value.Sub(one)}, true
	}
	return split{r.Var.Index(), r.Value}, false
}

// candidate returns the point that a feasible node offers as a solution, or nil. It lasts until the next node.
func (m *Model) candidate(b box, r *relaxed, solved bool) []exact.Number {
	switch {
	case solved:
		return r.x
	case m.Incumbent == Partial:
		return b.lower
	case m.Incumbent == Greedy:
		return m.sack.greedy(b, r.fill)
	}
	return nil
}
