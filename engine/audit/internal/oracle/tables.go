package oracle

import (
	"slices"
	"sort"
)

// mostPoints bounds the memory of the tables, at 16 bytes each.
const mostPoints = 12_000_000

type point struct{ weight, value int64 }

func (p point) plus(q point) point { return point{p.weight + q.weight, p.value + q.value} }

// bundle is some copies of one item.
type bundle struct {
	point
	item   int
	copies int64
}

// stage is a decision: exactly one of its bundles is taken.
type stage []bundle

// table lists the best value at every weight for some stages, after Nemhauser and Ullmann.
// Tables form a tree, in which each adds one stage to its parent, so regions share what they have in common.
type table struct {
	points     []point // rising in weight and in value; nil until it is built
	stage      stage
	parent     *table
	children   []*table
	searchWork int64 // the work of the searches that it would have helped
}

type tables struct {
	root    *table
	size    int
	scratch [2][]point
}

// find returns the table for the longest start of stages, and the stages that it lacks.
func (t *tables) find(stages []stage) (*table, []stage) {
	if t.root == nil || t.size > mostPoints {
		t.root, t.size = &table{points: []point{{}}}, 0
	}
	at := t.root
	for ; len(stages) > 0; stages = stages[1:] {
		next := at.child(stages[0])
		if next == nil || next.points == nil {
			break
		}
		at = next
	}
	return at, stages
}

func (t *table) child(s stage) *table {
	for _, child := range t.children {
		if slices.Equal(child.stage, s) {
			return child
		}
	}
	return nil
}

func (t *tables) reserve(parent *table, s stage) *table {
	const overhead = 12 // a table's own size, in points
	child := parent.child(s)
	if child == nil {
		child = &table{stage: slices.Clone(s), parent: parent}
		parent.children, t.size = append(parent.children, child), t.size+overhead
	}
	return child
}

func (t *tables) chargeSearch(parent *table, s stage, work, capacity int64) {
	child := t.reserve(parent, s)
	if child.searchWork += work; child.searchWork > int64(len(parent.points)*len(s)) {
		t.compute(child, capacity)
	}
}

// build returns the table for all of stages, or nil if that costs too much work or memory.
func (t *tables) build(stages []stage, capacity int64, b *budget) *table {
	at, missing := t.find(stages)
	for own := 0; len(missing) > 0; missing = missing[1:] {
		if own += len(at.points); own > mostPoints || !b.spend(2*len(at.points)*len(missing[0])) {
			return nil
		}
		at = t.reserve(at, missing[0])
		t.compute(at, capacity)
	}
	return at
}

func (t *tables) compute(child *table, capacity int64) {
	merged, spare := t.scratch[0][:0], t.scratch[1]
	for _, l := range child.stage {
		merged, spare = merge(spare[:0], merged, child.parent.points, l.point, capacity), merged
	}
	t.scratch = [2][]point{merged, spare}
	child.points = append(make([]point, 0, len(merged)), merged...)
	t.size += len(merged)
}

// merge appends the points of a, and of b moved by shift, that no other of them dominates.
func merge(out, a, b []point, shift point, capacity int64) []point {
	keep := func(p point) {
		switch last := len(out) - 1; {
		case last >= 0 && p.value <= out[last].value:
		case last >= 0 && p.weight == out[last].weight:
			out[last] = p
		default:
			out = append(out, p)
		}
	}
	for _, p := range b {
		if p = p.plus(shift); p.weight > capacity {
			break
		}
		for ; len(a) > 0 && a[0].weight <= p.weight; a = a[1:] {
			keep(a[0])
		}
		keep(p)
	}
	for _, p := range a {
		keep(p)
	}
	return out
}

func (t *table) within(room int64) (point, bool) {
	count := sort.Search(len(t.points), func(i int) bool { return t.points[i].weight > room })
	if count == 0 {
		return point{}, false
	}
	return t.points[count-1], true
}

// unwind adds to x the bundles that make up one of the table's points.
func (t *table) unwind(p point, x []int64) {
	for ; t.parent != nil; t = t.parent {
		for _, l := range t.stage {
			if before, ok := t.parent.within(p.weight - l.weight); ok && before.value+l.value == p.value {
				x[l.item], p = x[l.item]+l.copies, before
				break
			}
		}
	}
}
