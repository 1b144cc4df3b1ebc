package knapsack

import (
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// Sorted is a problem with its items in falling order of ratio. An item's rank is its position, from 0.
type Sorted struct {
	*Problem
	// Values[k] and Weights[k] are the sums over the first k items.
	Values, Weights []int64
}

// ScaleAndSort is [Scale] and then [Sort].
func ScaleAndSort(in *instances.Instance) (*Sorted, error) {
	p, err := Scale(in)
	if err != nil {
		return nil, err
	}
	return Sort(p), nil
}

// Sort reorders the problem's own items.
func Sort(p *Problem) *Sorted {
	SortByRatio(p.Items)
	s := &Sorted{Problem: p, Values: make([]int64, len(p.Items)+1), Weights: make([]int64, len(p.Items)+1)}
	for rank, item := range p.Items {
		s.Values[rank+1], s.Weights[rank+1] = s.Values[rank]+item.Value, s.Weights[rank]+item.Weight
	}
	return s
}

// Fill is Dantzig's way of using some room: whole items in order, up to the first that does not fit.
type Fill struct {
	Critical int   // the rank of that item, or the end of the range if all fit
	Value    int64 // of the whole items
	Room     int64 // left after them
}

// Fill fills room ≥ 0 from the items of rank from up to, but not including, to.
func (s *Sorted) Fill(from, to int, room int64) Fill {
	fitting, _ := slices.BinarySearch(s.Weights[from:to+1], s.Weights[from]+room+1)
	critical := from + fitting - 1
	return Fill{critical, s.Values[critical] - s.Values[from], room - (s.Weights[critical] - s.Weights[from])}
}

// Bound returns, in scaled units, a value already gained plus a fill with its last room at the critical item's ratio.
func (s *Sorted) Bound(gained int64, fill Fill) exact.Number {
	bound := exact.Int(gained + fill.Value)
	if fill.Critical == len(s.Items) || fill.Room == 0 {
		return bound
	}
	return bound.Add(s.Items[fill.Critical].Worth(fill.Room))
}

// Decided returns the entries of the items that a path fixes at 0 or 1, from rank first on, with their total
// scaled value and weight. The path must fix them in order of rank.
func (s *Sorted) Decided(first int, path []trace.Restriction) (entries []Entry, value, weight int64) {
	entries = make([]Entry, len(path))
	for at, restriction := range path {
		item := s.Items[first+at]
		entries[at] = Entry{Item: item, Role: FixedOut}
		if restriction.Value.Sign() != 0 {
			entries[at].Role, value, weight = FixedIn, value+item.Value, weight+item.Weight
		}
	}
	return entries, value, weight
}

// Whole returns the entries that take the items from one rank up to, but not including, another.
func (s *Sorted) Whole(from, to int) []Entry {
	entries := make([]Entry, to-from)
	for at := range entries {
		entries[at] = Entry{Item: s.Items[from+at], Role: Whole}
	}
	return entries
}

// Filled returns the entries of a fill that began at rank from, with its share of the critical item.
func (s *Sorted) Filled(from int, fill Fill) []Entry {
	entries := s.Whole(from, fill.Critical)
	if fill.Critical < len(s.Items) && fill.Room > 0 {
		critical := s.Items[fill.Critical]
		entries = append(entries, Entry{Item: critical, Role: Part, Amount: exact.Frac(fill.Room, critical.Weight)})
	}
	return entries
}

// DantzigRule tells a student how to work out Dantzig's bound.
const DantzigRule = "To bound a node, take the items fixed in, then the free ones in falling order of value per " +
	"weight while they fit, and then the fraction of the next that fills the room."
