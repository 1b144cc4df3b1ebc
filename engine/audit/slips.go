package audit

import (
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// slip is Dantzig's bound with one mistake in it.
type slip struct {
	cause Cause
	order []int
	// part is what the first item that does not fit adds in the room that is left. If nil, it is its true share.
	part      func(value, weight, room exact.Number) exact.Number
	goesOn    bool // after an item that does not fit, later ones are tried whole
	skipsNext bool // the first free item is passed over
	takesNext bool // the first free item is taken, as it is one level down
	floors    bool // the result is rounded down
	fits      int  // how many of the sample it reproduces
}

func share(value, weight, room exact.Number) exact.Number { return value.Mul(room).Div(weight) }

// slips returns the right bound, and the usual ways of getting it wrong.
func (a *auditor) slips() (right slip, wrong []slip) {
	in := a.instance
	given := make([]int, in.Len())
	for i := range given {
		given[i] = i
	}
	sorted := func(order []int, key func(exact.Number) exact.Number) []int {
		return slices.SortedStableFunc(slices.Values(order), func(i, j int) int {
			if wi, wj := in.Weights[i], in.Weights[j]; wi.Sign() == 0 || wj.Sign() == 0 {
				return wi.Sign() - wj.Sign()
			}
			return key(in.Values[j].Div(in.Weights[j])).Cmp(key(in.Values[i].Div(in.Weights[i])))
		})
	}
	byRatio := sorted(given, func(ratio exact.Number) exact.Number { return ratio })
	nothing := func(_, _, _ exact.Number) exact.Number { return exact.Number{} }
	wholeRatio := func(value, weight, room exact.Number) exact.Number { return value.Div(weight).Floor().Mul(room) }
	wrong = []slip{
		{cause: Unsorted, order: given},
		{cause: FractionDropped, order: byRatio, part: nothing},
		{cause: FractionDropped, order: byRatio, part: nothing, goesOn: true},
		{cause: WrongLevel, order: byRatio, skipsNext: true},
		{cause: WrongLevel, order: byRatio, takesNext: true},
		{cause: IntegerDivision, order: byRatio, part: wholeRatio},
	}
	// A sort by whole ratios has many ties, and the order of branching shows how the solver broke them.
	for _, ties := range [][]int{given, a.branchingOrder(given)} {
		order := sorted(ties, exact.Number.Floor)
		wrong = append(wrong,
			slip{cause: IntegerDivision, order: order}, slip{cause: IntegerDivision, order: order, part: wholeRatio})
	}
	wrong = append(wrong, slip{cause: Unsorted, order: sorted(given, exact.Number.Neg)},
		slip{cause: Unsorted, order: a.branchingOrder(given)})
	if slices.ContainsFunc(in.Values, func(value exact.Number) bool { return !value.IsInt() }) {
		floored := func(value, weight, room exact.Number) exact.Number { return share(value, weight, room).Floor() }
		wrong = slices.Insert(wrong, 0, slip{cause: RoundedDown, order: byRatio, floors: true},
			slip{cause: RoundedDown, order: byRatio, part: floored})
	}
	return slip{order: byRatio}, wrong
}

// branchingOrder sorts items by the first node that branches on each.
func (a *auditor) branchingOrder(items []int) []int {
	first := slices.Repeat([]trace.NodeID{trace.NodeID(a.store.Nodes() + 1)}, len(items)+2)
	for id := trace.NodeID(1); a.end.Has(id); id++ {
		for _, limit := range a.branch(id).limits {
			first[limit.Axis] = min(first[limit.Axis], id)
		}
	}
	return slices.SortedStableFunc(slices.Values(items), func(i, j int) int { return int(first[i] - first[j]) })
}

func (s slip) bound(in *instances.Instance, c claim) exact.Number {
	total, room, first := c.value, c.room, true
	for _, i := range s.order {
		value, weight, copies := in.Values[i], in.Weights[i], c.spare[i]
		if copies.Known() && copies.Sign() == 0 || value.Sign() < 0 || !copies.Known() && weight.Sign() == 0 {
			continue
		}
		isNext := first
		if first = false; isNext && s.skipsNext {
			continue
		}
		fits := copies.Known() && copies.Mul(weight).Cmp(room) <= 0
		if !fits {
			copies = room.Div(weight).Floor()
		}
		total, room = total.Add(copies.Mul(value)), room.Sub(copies.Mul(weight))
		if fits || s.goesOn {
			continue
		}
		if isNext && s.takesNext {
			return exact.Number{} // solvers commonly give an overweight node the bound 0
		}
		if s.part == nil {
			s.part = share
		}
		total = total.Add(s.part(value, weight, room))
		break
	}
	if s.floors {
		return total.Floor()
	}
	return total
}

// reproduces allows for a bound that was rounded down to a whole number, or printed to a few decimals.
func (s slip) reproduces(in *instances.Instance, c claim) bool {
	bound := s.bound(in, c)
	if c.bound.IsInt() && !slices.ContainsFunc(in.Values, func(value exact.Number) bool { return !value.IsInt() }) {
		return bound.Floor().Equal(c.bound)
	}
	off := bound.Sub(c.bound).Abs()
	if off.Cmp(floatSlack(c.bound)) <= 0 || !isDecimal(c.bound) {
		return off.Cmp(floatSlack(c.bound)) <= 0
	}
	scale := exact.Int(100)
	for !c.bound.Mul(scale).IsInt() {
		scale = scale.Mul(exact.Int(10))
	}
	return off.Mul(scale).Cmp(exact.Frac(1, 2)) <= 0
}
