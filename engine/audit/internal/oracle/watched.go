package oracle

import "github.com/fathom-bb/fathom/instances/exact"

// watched is a solution with a running count of the limits of a region that it breaks.
type watched struct {
	Answer
	sum    exact.Number
	broken int
}

func (r *Region) watch(a Answer) watched {
	w := watched{Answer: a, sum: r.Coordinate(a, r.Sum())}
	for axis := range r.lower {
		w.broken += w.breaks(r, Limit{axis, false, r.lower[axis]}) + w.breaks(r, Limit{axis, true, r.upper[axis]})
	}
	return w
}

// breaks is 1 if the solution breaks a limit, and otherwise 0.
func (w *watched) breaks(r *Region, l Limit) int {
	if w.X == nil || !l.Value.Known() {
		return 0
	}
	at := w.sum
	if l.Axis != r.Sum() {
		at = r.Coordinate(w.Answer, l.Axis)
	}
	if l.Holds(at) {
		return 0
	}
	return 1
}

// Contains reports whether an answer's solution lies within the region.
// Asking again about the same solution costs nothing.
func (r *Region) Contains(a Answer) bool {
	if len(a.X) == 0 || len(r.asked.X) == 0 || &a.X[0] != &r.asked.X[0] {
		r.asked = r.watch(a)
	}
	return r.asked.broken == 0
}

// holdsSolutionWorth reports whether the region is known, with no work, to hold a solution of a value.
func (r *Region) holdsSolutionWorth(value exact.Number) bool {
	return r.latest.X != nil && r.latest.broken == 0 && r.latest.Value.Equal(value)
}
