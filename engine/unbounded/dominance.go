package unbounded

import (
	"cmp"
	"slices"
	"sort"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
)

// dominates is the paper's inequality (2): the copies of a that fit in b's place are worth at least b.
func dominates(a, b item) bool { return b.Weight/a.Weight*a.Value >= b.Value }

// lighterFirst puts an item after all that dominate it. Of identical items, the first in the input survives.
func lighterFirst(a, b item) int {
	return cmp.Or(cmp.Compare(a.Weight, b.Weight), cmp.Compare(b.Value, a.Value), a.Index-b.Index)
}

// undominated is Procedure 1. It keeps the same items as the printed double loop, without comparing every pair:
// the best ratio removes most items in one pass, and the rest are taken by rising weight.
// It returns false if stopped does.
func undominated(items []item, stopped func() bool) (kept []item, ok bool) {
	if len(items) == 0 {
		return nil, true
	}
	best := items[0]
	for _, it := range items {
		if order := knapsack.CompareRatios(it, best); order < 0 || order == 0 && lighterFirst(it, best) < 0 {
			best = it
		}
	}
	rest := []item{best}
	for _, it := range items {
		if !dominates(best, it) {
			rest = append(rest, it)
		}
	}
	slices.SortFunc(rest, lighterFirst)
	kept = rest[:0]
	for _, it := range rest {
		if stopped() {
			return nil, false
		}
		if !anyDominates(kept, it) {
			kept = append(kept, it)
		}
	}
	return kept, true
}

// anyDominates looks among items that rise in both weight and value, none of them heavier than it.
// Of those that fit the same number of times, only the heaviest needs a test.
func anyDominates(rising []item, it item) bool {
	for len(rising) > 0 {
		heaviest := rising[len(rising)-1]
		if dominates(heaviest, it) {
			return true
		}
		limit := it.Weight / (it.Weight/heaviest.Weight + 1)
		rising = rising[:sort.Search(len(rising), func(at int) bool { return rising[at].Weight > limit })]
	}
	return false
}
