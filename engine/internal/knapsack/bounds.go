package knapsack

import (
	"github.com/fathom-bb/fathom/instances/exact"
)

// Earns returns what a weight is worth at an item's ratio, rounded down. The weight may be negative.
// No load is worth more than [MaxTotal], so stopping there keeps a bound valid and its sums in range.
func Earns(weight int64, item Item) int64 {
	if weight >= 0 {
		worth, _ := exact.MulDiv(weight, item.Value, item.Weight)
		return min(worth, MaxTotal)
	}
	cost, remainder := exact.MulDiv(-weight, item.Value, item.Weight)
	return -min(cost, MaxTotal) - min(remainder, 1)
}

// AtRatio returns the most that some room can earn: all of it at the ratio of a rank.
func (s *Sorted) AtRatio(rank int, room int64) int64 {
	if rank >= len(s.Items) {
		return 0
	}
	return Earns(room, s.Items[rank])
}

// Dantzig returns the most that some room can earn from a rank on, with the critical item split.
func (s *Sorted) Dantzig(from int, room int64) int64 {
	fill := s.Fill(from, len(s.Items), room)
	return fill.Value + s.AtRatio(fill.Critical, fill.Room)
}

// EitherWay returns the two terms of the 1977 bound: the most that can be added to a fill that began at a rank,
// without its critical item and with it. The second is 0 where it cannot be taken.
func (s *Sorted) EitherWay(from int, fill Fill) (without, with int64) {
	if r := fill.Critical; from < r && r < len(s.Items) {
		with = s.Items[r].Value + Earns(fill.Room-s.Items[r].Weight, s.Items[r-1])
	}
	return s.AtRatio(fill.Critical+1, fill.Room), with
}

// Bound1977 returns the most that some room can earn from a rank on, by the bound of Martello and Toth 1977.
func (s *Sorted) Bound1977(from int, room int64) int64 {
	fill := s.Fill(from, len(s.Items), room)
	without, with := s.EitherWay(from, fill)
	return fill.Value + max(without, with)
}
