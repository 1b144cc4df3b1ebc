// Package corebound holds the arithmetic of the bound in section 2 of Martello and Toth 1988.
package corebound

import (
	"math"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// Core is a run of items around the critical one, with the bounds that the items on either side give.
// Values and bounds are scaled, and count the items before the core as in.
type Core struct {
	*knapsack.Sorted
	First, End int // the ranks from 0 of its first item and of the one after its last: the paper's r−1 and t
	sharp      bool
	Lightest   int64 // the least weight after the core
}

// New takes the ranks from first up to, but not including, end as the core.
func New(sorted *knapsack.Sorted, first, end int, sharp bool) Core {
	c := Core{Sorted: sorted, First: first, End: end, sharp: sharp, Lightest: math.MaxInt64}
	for _, item := range sorted.Items[end:] {
		c.Lightest = min(c.Lightest, item.Weight)
	}
	return c
}

// giveBack returns value less what shedding a weight costs at the ratio of the item before the core.
// It is [exact.None] if there is no weight to shed.
func (c Core) giveBack(value exact.Number, weight int64) exact.Number {
	if c.Weights[c.First] == 0 {
		return exact.None
	}
	return value.Sub(c.Items[c.First-1].Worth(weight)).Floor()
}

// topUp returns value plus what a weight is worth at the ratio of the item after the core.
func (c Core) topUp(value, weight int64) exact.Number {
	if c.End == len(c.Items) {
		return exact.Int(value)
	}
	return exact.Int(value).Add(c.Items[c.End].Worth(weight))
}

// Overfull bounds a leaf of L1, whose items pass the capacity by excess.
func (c Core) Overfull(value, excess int64) exact.Number { return c.giveBack(exact.Int(value), excess) }

// IsSharpened reports whether the sharper form applies to a leaf with this room.
func (c Core) IsSharpened(room int64) bool {
	return c.sharp && room < c.Lightest && c.End < len(c.Items)
}

// Underfull bounds a leaf of L2, whose items leave some room.
func (c Core) Underfull(value, room int64) exact.Number {
	if !c.IsSharpened(room) {
		return c.topUp(value, room).Floor()
	}
	// Either no later item is added, or one is and something must make way for it.
	swapped := c.giveBack(c.topUp(value, c.Lightest), c.Lightest-room)
	if instances.Max.Better(swapped, exact.Int(value)) {
		return swapped
	}
	return exact.Int(value)
}

// Inner bounds a node whose core items from a rank on are still free.
func (c Core) Inner(rank int, value, room int64) exact.Number {
	return c.Bound(value, c.Fill(rank, c.End, room)).Floor()
}
