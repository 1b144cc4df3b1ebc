package pisinger

import (
	"math/bits"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/exact"
)

// shortRun is the length up to which insertion sorts faster than partitioning.
const shortRun = 10

// order puts items in the order of [knapsack.SortByRatio], but only as far from the critical item as is asked for.
// Every item is on its final side of the critical one from the start.
type order struct {
	items      []knapsack.Item
	weightless int // these come first
	critical   int // the rank of the first item that does not fit, or the number of items
	taken      load
	total      load
	largest    load // at least the greatest weight and value, and under twice them

	sorted       window
	below, above []int // where the unsorted runs on each side end, nearest last
	narrow       bool  // a value times a weight fits in 62 bits
}

// load is the weight and value of some items.
type load struct{ weight, value int64 }

func loadOf(items []knapsack.Item) (sum load) {
	for i := range items {
		sum.weight += items[i].Weight
		sum.value += items[i].Value
	}
	return sum
}

func (l load) plus(m load) load { return load{l.weight + m.weight, l.value + m.value} }

func productFits(a, b int64) bool { return bits.Len64(uint64(a))+bits.Len64(uint64(b)) <= 61 }

// newOrder finds the critical item in linear time. It reorders the items.
func newOrder(items []knapsack.Item, capacity int64) order {
	o := order{items: items}
	var total, largest load
	for i := range items {
		weight, value := items[i].Weight, items[i].Value
		total, largest = total.plus(load{weight, value}), load{largest.weight | weight, largest.value | value}
		if weight == 0 {
			items[i], items[o.weightless] = items[o.weightless], items[i]
			o.weightless++
		}
	}
	o.total, o.largest, o.narrow = total, largest, productFits(largest.weight, largest.value)
	o.taken = loadOf(items[:o.weightless])
	first, end := o.weightless, len(items)
	for end-first > shortRun {
		cut := first + o.partition(items[first:end])
		if more := o.taken.plus(loadOf(items[first:cut])); more.weight > capacity {
			o.above, end = append(o.above, end), cut
		} else {
			o.below, first, o.taken = append(o.below, first), cut, more
		}
	}
	o.insertionSort(items[first:end])
	o.sorted = window{first, end}
	for o.critical = first; o.critical < end && o.taken.weight+items[o.critical].Weight <= capacity; o.critical++ {
		o.taken = o.taken.plus(loadOf(items[o.critical : o.critical+1]))
	}
	return o
}

// at returns the item of a rank, and sorts outward until it is known.
func (o *order) at(rank int) knapsack.Item {
	for rank >= o.sorted.end {
		first, end := o.sorted.end, pop(&o.above)
		for end-first > shortRun {
			o.above, end = append(o.above, end), first+o.partition(o.items[first:end])
		}
		o.insertionSort(o.items[first:end])
		o.sorted.end = end
	}
	for rank < o.sorted.first && len(o.below) > 0 {
		first, end := pop(&o.below), o.sorted.first
		for end-first > shortRun {
			o.below, first = append(o.below, first), first+o.partition(o.items[first:end])
		}
		o.insertionSort(o.items[first:end])
		o.sorted.first = first
	}
	return o.items[rank]
}

func pop(stack *[]int) int {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

// precedes orders two items that have weight.
func (o *order) precedes(a, b *knapsack.Item) bool {
	if o.narrow {
		return precedence(a, b.Value, b.Weight, b.Index) == 1
	}
	sign := exact.CmpProducts(a.Value, b.Weight, b.Value, a.Weight)
	return sign > 0 || sign == 0 && a.Index < b.Index
}

// precedence is 1 if an item comes before another, and otherwise 0. It has no branch to mispredict.
func precedence(a *knapsack.Item, value, weight int64, index int) int {
	return int(uint64(value*a.Weight-a.Value*weight+int64(a.Index-index)>>63) >> 63)
}

// partition moves to the front the items that precede a median of three, and counts them: some, and never all.
func (o *order) partition(items []knapsack.Item) (front int) {
	three := [...]knapsack.Item{items[len(items)/4], items[len(items)/2], items[len(items)*3/4]}
	o.insertionSort(three[:])
	pivot := three[1]
	if o.narrow {
		return partitionNarrow(items, pivot.Value, pivot.Weight, pivot.Index)
	}
	for i := range items {
		if o.precedes(&items[i], &pivot) {
			swap(&items[i], &items[front])
			front++
		}
	}
	return front
}

func partitionNarrow(items []knapsack.Item, value, weight int64, index int) (front int) {
	for i := range items {
		a, b := &items[i], &items[front]
		front += precedence(a, value, weight, index)
		swap(a, b)
	}
	return front
}

// swap goes field by field. Whole items would be copied in overlapping halves, which stalls the next read of them.
func swap(a, b *knapsack.Item) {
	a.Value, b.Value = b.Value, a.Value
	a.Weight, b.Weight = b.Weight, a.Weight
	a.Index, b.Index = b.Index, a.Index
}

func (o *order) insertionSort(items []knapsack.Item) {
	for i := 1; i < len(items); i++ {
		for j := i; j > 0 && o.precedes(&items[j], &items[j-1]); j-- {
			swap(&items[j], &items[j-1])
		}
	}
}
