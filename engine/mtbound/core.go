package mtbound

import (
	"math"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// core is a run of items around the critical one, with the bounds that the items on either side give.
// Values and bounds are scaled, and count the items before the core as in.
type core struct {
	*knapsack.Sorted
	first, end int // the ranks from 0 of its first item and of the one after its last: the paper's r−1 and t
	sharp      bool
	lightest   int64 // the least weight after the core
}

func newCore(sorted *knapsack.Sorted, first, end int, sharp bool) core {
	c := core{Sorted: sorted, first: first, end: end, sharp: sharp, lightest: math.MaxInt64}
	for _, item := range sorted.Items[end:] {
		c.lightest = min(c.lightest, item.Weight)
	}
	return c
}

// giveBack returns value less what shedding a weight costs at the ratio of the item before the core.
// It is [exact.None] if there is no weight to shed.
func (c core) giveBack(value exact.Number, weight int64) exact.Number {
	if c.Weights[c.first] == 0 {
		return exact.None
	}
	return value.Sub(c.Items[c.first-1].Worth(weight)).Floor()
}

// topUp returns value plus what a weight is worth at the ratio of the item after the core.
func (c core) topUp(value, weight int64) exact.Number {
	if c.end == len(c.Items) {
		return exact.Int(value)
	}
	return exact.Int(value).Add(c.Items[c.end].Worth(weight))
}

// overfull bounds a leaf of L1, whose items pass the capacity by excess.
func (c core) overfull(value, excess int64) exact.Number { return c.giveBack(exact.Int(value), excess) }

func (c core) isSharpened(room int64) bool {
	return c.sharp && room < c.lightest && c.end < len(c.Items)
}

// underfull bounds a leaf of L2, whose items leave some room.
func (c core) underfull(value, room int64) exact.Number {
	if !c.isSharpened(room) {
		return c.topUp(value, room).Floor()
	}
	// Either no later item is added, or one is and something must make way for it.
	if swapped := c.giveBack(c.topUp(value, c.lightest), c.lightest-room); instances.Max.Better(swapped, exact.Int(value)) {
		return swapped
	}
	return exact.Int(value)
}

// inner bounds a node whose core items from a rank on are still free.
func (c core) inner(rank int, value, room int64) exact.Number {
	return c.Bound(value, c.Fill(rank, c.end, room)).Floor()
}

func (c core) dantzig() exact.Number { return c.Bound(0, c.Fill(0, len(c.Items), c.Capacity)).Floor() }

// bound1977 is the bound of Martello and Toth 1977, which is this one with a core of the critical item alone.
func (c core) bound1977() exact.Number {
	fill := c.Fill(0, len(c.Items), c.Capacity)
	if fill.Critical == len(c.Items) {
		return exact.Int(fill.Value)
	}
	single, critical := newCore(c.Sorted, fill.Critical, fill.Critical+1, false), c.Items[fill.Critical]
	with, without := single.overfull(fill.Value+critical.Value, critical.Weight-fill.Room), single.underfull(fill.Value, fill.Room)
	if instances.Max.Better(with, without) {
		return with
	}
	return without
}
