package pisinger

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
)

// wordsPerState says when a bit set is worth making: once it is no longer than this many words for each state.
// Its memory is then about that of the states.
const wordsPerState = 4

// trySubsetSum solves the problem outright if all its items have one ratio, so that the heaviest load is the best.
// No state dominates another then, and a bit for each weight does the work of a state. It returns false at a limit.
func (p *program) trySubsetSum() bool {
	if p.weightStep == 0 {
		p.weightStep = divisorsOf(p.items, p.capacity).weight
	}
	room := p.capacity / p.weightStep
	if room/64 > wordsPerState*int64(len(p.states)) {
		return true
	}
	p.triedBitset = true
	var items []knapsack.Item // in steps of weight, and indexed by their places in p.items
	for at := p.weightless; at < len(p.items); at++ {
		item := p.items[at]
		if item.Weight > p.capacity {
			continue
		}
		if len(items) > 0 && knapsack.CompareRatios(item, p.items[items[0].Index]) != 0 {
			return true
		}
		items = append(items, knapsack.Item{Weight: item.Weight / p.weightStep, Index: at})
	}
	slices.SortStableFunc(items, func(a, b knapsack.Item) int { return cmp.Compare(a.Weight, b.Weight) })
	sum := newSubsetSum(room, p.search.Stopped)
	if !sum.fill(items, room) {
		return false
	}
	taken := slices.Clone(p.items[:p.weightless])
	for _, item := range sum.taken {
		taken = append(taken, p.items[item.Index])
	}
	p.search.At(stageBitset)
	if value := loadOf(taken).value; value > p.best.value {
		p.improve(0, incumbent{value: value, items: taken})
	}
	p.lowerCeiling(p.best.value)
	return true
}

// subsetSum finds the heaviest load that fits.
type subsetSum struct {
	stopped      func() bool
	light, heavy bitset
	taken        []knapsack.Item
}

func newSubsetSum(room int64, stopped func() bool) *subsetSum {
	return &subsetSum{stopped: stopped, light: make(bitset, room/64+1), heavy: make(bitset, room/64+1)}
}

// fill takes the heaviest subset of some items, lightest first, that fits in room. It returns false at a limit.
// A bit set does not say how a weight was reached, so it finds each half's share and then fills each share in turn.
func (s *subsetSum) fill(items []knapsack.Item, room int64) bool {
	for len(items) > 0 && items[len(items)-1].Weight > room {
		items = items[:len(items)-1]
	}
	if loadOf(items).weight <= room {
		s.taken = append(s.taken, items...)
		return true
	}
	first, second := items[:len(items)/2], items[len(items)/2:]
	light, heavy := s.reachable(s.light, first, room), s.reachable(s.heavy, second, room)
	if s.stopped() {
		return false
	}
	var bestLight, bestHeavy int64
	// The heavy half's share falls, each time just far enough for the light half's to rise.
	for share := heavy.atMost(room); bestLight+bestHeavy < room; {
		other := light.atMost(room - share)
		if other+share > bestLight+bestHeavy {
			bestLight, bestHeavy = other, share
		}
		if other = light.above(room - share); other < 0 || other > room {
			break
		}
		share = heavy.atMost(room - other)
	}
	return s.fill(first, bestLight) && s.fill(second, bestHeavy)
}

// reachable marks, in the memory of set, the weights up to at least room that subsets of the items reach.
func (s *subsetSum) reachable(set bitset, items []knapsack.Item, room int64) bitset {
	set = set[:min(room, loadOf(items).weight)/64+1]
	clear(set)
	set[0] = 1
	var total int64
	for _, item := range items {
		if s.stopped() {
			break
		}
		total += item.Weight
		set[:min(total, room)/64+1].spread(item.Weight)
	}
	return set
}

// bitset is a set of weights that holds 0.
type bitset []uint64

// spread adds to the set each of its weights plus one more.
func (b bitset) spread(weight int64) {
	to, shift := b[weight/64:], uint(weight)%64
	from := b[:len(to)]
	for at := len(to) - 1; at > 0; at-- {
		to[at] |= from[at]<<shift | from[at-1]>>1>>(63-shift)
	}
	to[0] |= from[0] << shift
}

// atMost returns the greatest weight in the set that is within a limit.
func (b bitset) atMost(limit int64) int64 {
	limit = min(limit, int64(len(b))*64-1)
	at := limit / 64
	word := b[at] & (2<<(limit%64) - 1)
	for word == 0 {
		at--
		word = b[at]
	}
	return at*64 + int64(bits.Len64(word)) - 1
}

// above returns the least weight in the set that passes a limit, or -1.
func (b bitset) above(limit int64) int64 {
	mask := ^uint64(0) << ((limit + 1) % 64)
	for at := (limit + 1) / 64; at < int64(len(b)); at++ {
		if word := b[at] & mask; word != 0 {
			return at*64 + int64(bits.TrailingZeros64(word))
		}
		mask = ^uint64(0)
	}
	return -1
}
