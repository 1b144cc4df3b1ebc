package audit

import (
	"slices"

	"github.com/fathom-bb/fathom/engine/audit/internal/oracle"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// Cause is a usual slip in a knapsack bound. It is empty where none fits.
type Cause string

// The causes.
const (
	Unsorted        Cause = "items not sorted"
	IntegerDivision Cause = "ratios by integer division"
	FractionDropped Cause = "the fractional item dropped"
	RoundedDown     Cause = "rounding down on fractional values"
	WrongLevel      Cause = "the bound of the wrong level"
)

// sampleSize is how many of a trace's bounds, and how many of its invalid ones, a slip is tried on.
const sampleSize = 100

// claim is a bound with the limits of the problem that it speaks of.
type claim struct {
	bound        exact.Number
	least, spare []exact.Number // the copies that are fixed in, and those that are free
	room, value  exact.Number   // after what is fixed in
}

// findCauses gives each invalid bound the slip that reproduces it. One number can match by chance,
// so a slip counts only if it also reproduces most of the trace's other bounds on which it would show.
func (a *auditor) findCauses() {
	in, faults := a.instance, a.report.Faults
	var invalid []int
	for at, f := range faults {
		if f.Kind == InvalidBound {
			invalid = append(invalid, at)
		}
	}
	if len(invalid) == 0 || in.Data != nil || in.Kind == instances.Integer || in.Kind == instances.Choice ||
		slices.ContainsFunc(in.Weights, func(w exact.Number) bool { return w.Sign() < 0 }) {
		return
	}
	steps := map[int]bool{}
	for _, at := range invalid[:min(len(invalid), sampleSize)] {
		steps[faults[at].Step] = true
	}
	for id := 1; id <= a.store.Nodes(); id += 1 + a.store.Nodes()/sampleSize {
		steps[a.end.Node(trace.NodeID(id)).Made] = true
	}
	region := oracle.NewRegion(in)
	var sample []claim
	for step := range steps {
		if c, ok := a.claimAt(step, region); ok {
			sample = append(sample, c)
		}
	}
	candidates := a.candidates(sample)
	if len(candidates) == 0 {
		return
	}
	for _, at := range invalid {
		c, ok := a.claimAt(faults[at].Step, region)
		if found := slices.IndexFunc(candidates, func(s slip) bool { return ok && s.reproduces(in, c) }); found >= 0 {
			faults[at].Cause = candidates[found].cause
		}
	}
}

// candidates returns the slips that fit a sample, with the best fit first.
func (a *auditor) candidates(sample []claim) []slip {
	right, slips := a.slips()
	var candidates []slip
	for _, s := range slips {
		shown, matched := 0, 0
		for _, c := range sample {
			fits, correct := s.reproduces(a.instance, c), right.bound(a.instance, c)
			if fits {
				s.fits++
			}
			if !s.bound(a.instance, c).Equal(correct) {
				if shown++; fits {
					matched++
				}
			}
		}
		if 2*matched > shown {
			candidates = append(candidates, s)
		}
	}
	slices.SortStableFunc(candidates, func(x, y slip) int { return y.fits - x.fits })
	return candidates
}

// claimAt returns the bound of a step, if it has one and its problem has a solution. It leaves whole as it was.
func (a *auditor) claimAt(step int, whole *oracle.Region) (claim, bool) {
	e, in := a.store.Event(step), a.instance
	if !e.Value.Known() || e.Node != 0 && !a.report.truths[e.Node].Value.Known() {
		return claim{}, false
	}
	defer whole.Undo(whole.Mark())
	for _, limit := range a.read(a.end.At(step).Problem(e.Node)).limits {
		whole.Narrow(limit)
	}
	c := claim{bound: e.Value, least: make([]exact.Number, in.Len()), spare: make([]exact.Number, in.Len())}
	for i := range in.Len() {
		if c.least[i], c.spare[i] = whole.Range(i); c.spare[i].Known() {
			c.spare[i] = c.spare[i].Sub(c.least[i])
		}
	}
	c.room, c.value = in.Capacity.Sub(instances.Dot(in.Weights, c.least)), instances.Dot(in.Values, c.least)
	return c, !whole.Empty() && c.room.Sign() >= 0
}
