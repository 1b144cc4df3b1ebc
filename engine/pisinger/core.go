package pisinger

import (
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// core is a problem with the order in which its items join the core. Its numbers are scaled.
type core struct {
	order
	rounding
	criticalItem knapsack.Item // kept apart, since items move once they are fixed or bundled
}

func newCore(items []knapsack.Item, capacity int64) core {
	c := core{order: newOrder(items, capacity), rounding: rounding{capacity: capacity, unit: 1}}
	if c.critical < len(items) {
		c.criticalItem = items[c.critical]
	}
	return c
}

// window is the ranks from first up to, but not including, end.
type window struct{ first, end int }

// isWhole reports whether a window of decided and fixed items leaves none to change.
func (c *core) isWhole(w window) bool { return w.first == c.weightless && w.end == len(c.items) }

// windowAt returns the window just after the item of a rank joined it, if all have joined one by one.
func (c *core) windowAt(rank int) window {
	if rank >= c.critical {
		return window{max(2*c.critical-rank, c.weightless), rank + 1}
	}
	return window{rank, min(2*c.critical-rank, len(c.items))}
}

// piece is what one level decides: an item, or a bundle of items of one ratio.
type piece struct {
	items []knapsack.Item
	adds  bool // the break solution leaves them out
}

// change is what a state gains by departing from the break solution in this piece.
func (p piece) change() load {
	sum := loadOf(p.items)
	if p.adds {
		return sum
	}
	return load{-sum.weight, -sum.value}
}

// amount is 1 if the piece is in and 0 if it is out.
func (p piece) amount(changed bool) int64 {
	if p.adds == changed {
		return 1
	}
	return 0
}

func (p piece) set(changed bool) []trace.Restriction {
	set := make([]trace.Restriction, len(p.items))
	for at, item := range p.items {
		set[at] = trace.Assign(item.Index, p.amount(changed))
	}
	return set
}

// slopes holds the items on either side of a window, whose ratios price spare room and excess weight.
type slopes struct {
	add, remove knapsack.Item // remove is weightless if nothing can be removed
	rounding
}

func (c *core) slopes(w window) slopes {
	s := slopes{add: knapsack.Item{Weight: 1}, remove: knapsack.Item{Value: 1}, rounding: c.rounding}
	if w.end < len(c.items) {
		s.add = c.at(w.end)
	}
	if w.first > c.weightless {
		s.remove = c.at(w.first - 1)
	}
	return s
}

// rootBound is Dantzig's bound, rounded down.
func (c *core) rootBound() int64 {
	root := c.slopes(window{c.critical, c.critical})
	bound, _ := root.bound(c.taken).Int64()
	return bound
}

func (s *slopes) pricing(of load) *knapsack.Item {
	if of.weight > s.capacity {
		return &s.remove
	}
	return &s.add
}

// bound is [exact.None] for a load that can never fit.
func (s *slopes) bound(of load) exact.Number {
	item := s.pricing(of)
	if item.Weight == 0 {
		return exact.None
	}
	room := s.capacity - of.weight
	worth, rest := exact.MulDiv(max(room, -room), item.Value, item.Weight)
	switch {
	case worth > knapsack.MaxTotal:
		unit := exact.Int(s.unit)
		return exact.Int(of.value).Add(item.Worth(room)).Div(unit).Floor().Mul(unit)
	case room < 0:
		return exact.Int(roundDown(of.value-worth-min(rest, 1), s.unit))
	}
	return exact.Int(roundDown(of.value+worth, s.unit))
}

// canBeat reports whether a load's bound is above a value, without dividing.
func (s *slopes) canBeat(of load, value int64) bool {
	item := s.pricing(of)
	return productAtLeast(s.capacity-of.weight, item.Value, value+s.unit-of.value, item.Weight)
}

// productAtLeast reports whether a × b ≥ c × d, for b and d that are not negative.
func productAtLeast(a, b, c, d int64) bool {
	const half = 1 << 31
	if uint64((a+half)|(c+half)|b<<1|d<<1) < 2*half {
		return a*b >= c*d
	}
	return exact.CmpProducts(a, b, c, d) >= 0
}
