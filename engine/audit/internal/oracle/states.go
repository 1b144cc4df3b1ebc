package oracle

import "github.com/fathom-bb/fathom/instances/exact"

// side hands out the copies that may be added, by falling ratio, or those that may be removed, by rising ratio.
type side struct {
	direction  int // +1 adds and -1 removes
	rank       int // -1 when there are no more
	left, size int64
}

// improve finds the best changes to the greedy solution, and reports whether it finished.
func (c *core) improve(end greedyEnd, enough, allowed int64) bool {
	c.states = append(c.states[:0], c.best)
	adding := side{1, end.rank, c.span[c.byRatio[end.rank]] - end.copies, 1}
	removing := side{-1, end.rank, end.copies, 1}
	c.advance(&removing)
	for turn := 0; len(c.states) > 0 && c.best.value < enough; turn++ {
		if c.work > allowed || len(c.changes) > mostPoints/4 {
			return false
		}
		s := &adding
		if adding.rank < 0 || turn%2 == 1 && removing.rank >= 0 {
			s = &removing
		}
		if s.rank < 0 {
			break
		}
		// Bundles of 1, 2, 4 and so on make up any count.
		copies := min(s.size, s.left)
		s.left, s.size = s.left-copies, 2*s.size
		c.expand(c.bundle(c.byRatio[s.rank], int64(s.direction)*copies))
		c.advance(s)
		c.prune(adding.rank, removing.rank)
	}
	return true
}

// advance moves a side on to its next item, if it has handed out all of this one.
func (c *core) advance(s *side) {
	if s.left > 0 {
		return
	}
	if s.rank, s.size = c.next(s, 1, 0, len(c.tree)/2-1), 1; s.rank >= 0 {
		s.left = c.span[c.byRatio[s.rank]]
	}
}

// next returns the nearest rank beyond a side's, within one entry of the tree, that a better solution may change.
func (c *core) next(s *side, at, low, high int) int {
	c.work++
	nearest := max(low, s.rank+1)
	if s.direction < 0 {
		nearest = min(high, s.rank-1)
	}
	lightest := c.tree[at].lightest
	if nearest < low || nearest > high || nearest >= len(c.byRatio) || lightest > c.room {
		return -1
	}
	// No item here has a lower reduced cost for its weight than the nearest. Both are scaled by the critical weight.
	item := c.copyAt(nearest)
	reducedCost := int64(s.direction) * (item.weight*c.critical.value - item.value*c.critical.weight)
	gap := c.residual*c.critical.value - (c.best.value+1)*c.critical.weight
	if exact.CmpProducts(lightest, reducedCost, gap, item.weight) > 0 {
		return -1
	}
	if low == high {
		return low
	}
	middle := (low + high) / 2
	halves := [2][3]int{{2 * at, low, middle}, {2*at + 1, middle + 1, high}}
	if s.direction < 0 {
		halves[0], halves[1] = halves[1], halves[0]
	}
	for _, half := range halves {
		if rank := c.next(s, half[0], half[1], half[2]); rank >= 0 {
			return rank
		}
	}
	return -1
}

// expand adds the states that a bundle makes, and keeps the undominated ones in order of weight.
func (c *core) expand(b bundle) {
	merged, unchanged := c.spare[:0], c.states
	keep := func(s state, changed bool) {
		if last := len(merged) - 1; last >= 0 && s.value <= merged[last].value {
			return
		} else if last >= 0 && s.weight == merged[last].weight {
			merged = merged[:last]
		}
		if changed {
			c.changes = append(c.changes, change{b, c.span[b.item], s.lastChange})
			s.lastChange = len(c.changes) - 1
		}
		if merged = append(merged, s); s.weight <= c.residual && s.value > c.best.value {
			c.best = s
		}
	}
	for _, s := range c.states {
		s.point = s.plus(b.point)
		for ; len(unchanged) > 0 && unchanged[0].weight <= s.weight; unchanged = unchanged[1:] {
			keep(unchanged[0], false)
		}
		keep(s, true)
	}
	for _, s := range unchanged {
		keep(s, false)
	}
	c.states, c.spare = merged, c.states
	c.work += stateWork * int64(len(merged))
}

// prune drops the states that cannot beat the best, even if they fill the room at the ratio of the next rank.
func (c *core) prune(toAdd, toRemove int) {
	filler, excess, kept := point{weight: 1}, point{value: 1}, c.states[:0]
	if toAdd >= 0 {
		filler = c.copyAt(toAdd)
	}
	if toRemove >= 0 {
		excess = c.copyAt(toRemove)
	}
	for _, s := range c.states {
		rate := filler
		if s.weight > c.residual {
			rate = excess
		}
		if exact.CmpProducts(c.residual-s.weight, rate.value, c.best.value+1-s.value, rate.weight) >= 0 {
			kept = append(kept, s)
		}
	}
	c.states = kept
}
