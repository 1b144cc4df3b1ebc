package pisinger

import (
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// core is a sorted problem with the order in which items join the core. Its numbers are scaled.
type core struct {
	*knapsack.Sorted
	critical   int
	weightless int   // these come first, and stay in
	ranks      []int // by index in the instance, made when first explained
}

func newCore(sorted *knapsack.Sorted) *core {
	n := len(sorted.Items)
	return &core{Sorted: sorted, critical: sorted.Fill(0, n, sorted.Capacity).Critical, weightless: sorted.Fill(0, n, 0).Critical}
}

// window is the ranks from first up to, but not including, end: those that are decided or fixed.
type window struct{ first, end int }

// widen returns the window with the next item in it, and that item's rank.
func (c *core) widen(w window) (wider window, rank int, ok bool) {
	canAdd, canRemove := w.end < len(c.Items), w.first > c.weightless
	if canAdd && (!canRemove || w.end-c.critical <= c.critical-w.first) {
		return window{w.first, w.end + 1}, w.end, true
	}
	return window{w.first - 1, w.end}, w.first - 1, canRemove
}

// windowAt returns the window just after the item of a rank joined it.
func (c *core) windowAt(rank int) window {
	if rank >= c.critical {
		return window{max(2*c.critical-rank, c.weightless), rank + 1}
	}
	return window{rank, min(2*c.critical-rank, len(c.Items))}
}

func (c *core) breakValue(rank int) int64 {
	if rank < c.critical {
		return 1
	}
	return 0
}

func (c *core) assignment(rank int, changed bool) trace.Restriction {
	value := c.breakValue(rank)
	if changed {
		value = 1 - value
	}
	return trace.Assign(c.Items[rank].Index, value)
}

// slopes holds the items on either side of a window, whose ratios price spare room and excess weight.
type slopes struct {
	add, remove knapsack.Item // remove is weightless if nothing can be removed
	capacity    int64
}

func (c *core) slopes(w window) slopes {
	s := slopes{add: knapsack.Item{Weight: 1}, capacity: c.Capacity}
	if w.end < len(c.Items) {
		s.add = c.Items[w.end]
	}
	if w.first > 0 {
		s.remove = c.Items[w.first-1]
	}
	return s
}

func (s slopes) canShed() bool { return s.remove.Weight > 0 }

func (s slopes) pricing(of state) knapsack.Item {
	if of.weight > s.capacity {
		return s.remove
	}
	return s.add
}

// bound is [exact.None] for a state that can never fit.
func (s slopes) bound(of state) exact.Number {
	item := s.pricing(of)
	if item.Weight == 0 {
		return exact.None
	}
	room := s.capacity - of.weight
	worth, rest := exact.MulDiv(max(room, -room), item.Value, item.Weight)
	switch {
	case worth > knapsack.MaxTotal:
		return exact.Int(of.value).Add(item.Worth(room)).Floor()
	case room < 0:
		return exact.Int(of.value - worth - min(rest, 1))
	}
	return exact.Int(of.value + worth)
}

// canBeat reports whether a state's bound is above a value, without dividing.
func (s slopes) canBeat(of state, value int64) bool {
	item := s.pricing(of)
	return exact.CmpProducts(s.capacity-of.weight, item.Value, value+1-of.value, item.Weight) >= 0
}

func (c *core) bound(of state, w window) exact.Number { return c.slopes(w).bound(of) }

// changedBound bounds the loads that change one item of the break solution, at the critical item's ratio.
// It is [exact.None] for an item that can never fit.
func (c *core) changedBound(rank int) exact.Number {
	item := c.Items[rank]
	if item.Weight > c.Capacity {
		return exact.None
	}
	sign := 1 - 2*c.breakValue(rank)
	changed := state{weight: c.Weights[c.critical] + sign*item.Weight, value: c.Values[c.critical] + sign*item.Value}
	critical := c.Items[c.critical]
	return slopes{critical, critical, c.Capacity}.bound(changed)
}
