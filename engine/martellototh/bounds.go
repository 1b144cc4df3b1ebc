package martellototh

import (
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/exact"
)

// earns returns what a weight is worth at an item's ratio, rounded down. The weight may be negative.
// No load is worth more than [knapsack.MaxTotal], so stopping there keeps a bound valid and its sums in range.
func earns(weight int64, item knapsack.Item) int64 {
	if weight >= 0 {
		worth, _ := exact.MulDiv(weight, item.Value, item.Weight)
		return min(worth, knapsack.MaxTotal)
	}
	cost, remainder := exact.MulDiv(-weight, item.Value, item.Weight)
	return -min(cost, knapsack.MaxTotal) - min(remainder, 1)
}

// quick returns the most that some room can earn: all of it at the ratio of a rank.
func (p part) quick(rank int, room int64) int64 {
	if rank >= len(p.Items) {
		return 0
	}
	return earns(room, p.Items[rank])
}

// dantzig returns the most that some room can earn from a rank on, with the critical item split.
func (p part) dantzig(from int, room int64) int64 {
	fill := p.Fill(from, len(p.Items), room)
	return fill.Value + p.quick(fill.Critical, fill.Room)
}

// critical returns the two terms of the 1977 bound: the most that can be added to a fill that began at a rank,
// without its critical item and with it. The second is 0 where it cannot be taken.
func (p part) critical(from int, fill knapsack.Fill) (without, with int64) {
	if r := fill.Critical; from < r && r < len(p.Items) {
		with = p.Items[r].Value + earns(fill.Room-p.Items[r].Weight, p.Items[r-1])
	}
	return p.quick(fill.Critical+1, fill.Room), with
}

// bound1977 returns the most that some room can earn from a rank on, by the bound of Martello and Toth 1977.
func (p part) bound1977(from int, room int64) int64 {
	fill := p.Fill(from, len(p.Items), room)
	without, with := p.critical(from, fill)
	return fill.Value + max(without, with)
}
