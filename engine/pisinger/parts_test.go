package pisinger

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
)

func randomItems(random *rand.Rand, n int, top int64) []knapsack.Item {
	items := make([]knapsack.Item, n)
	for i := range items {
		items[i] = knapsack.Item{Value: random.Int64N(top), Weight: 1 + random.Int64N(top), Index: i}
	}
	return items
}

func TestLazyOrderIsTheOrderByRatio(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		items := randomItems(random, 1+random.IntN(400), []int64{4, 1000, 1 << 50}[seed%3])
		capacity := random.Int64N(loadOf(items).weight * 9 / 8)
		want := knapsack.Sort(&knapsack.Problem{Items: slices.Clone(items)})
		o := newOrder(items, capacity)
		if critical := want.Fill(0, len(items), capacity).Critical; o.critical != critical {
			t.Fatalf("seed %d: the critical rank is %d, not %d", seed, o.critical, critical)
		}
		for _, rank := range random.Perm(len(items)) {
			if got := o.at(rank); got != want.Items[rank] {
				t.Fatalf("seed %d: rank %d has %v, not %v", seed, rank, got, want.Items[rank])
			}
		}
	}
}

// reachableBy tabulates the weights that subsets of some groups of items have.
func reachableBy(groups [][]knapsack.Item) []bool {
	reached := make([]bool, loadOf(slices.Concat(groups...)).weight+1)
	reached[0] = true
	for _, group := range groups {
		for at, weight := len(reached)-1, int(loadOf(group).weight); at >= weight; at-- {
			reached[at] = reached[at] || reached[at-weight]
		}
	}
	return reached
}

func singly(items []knapsack.Item) [][]knapsack.Item { return slices.Collect(slices.Chunk(items, 1)) }

func TestBundlesReachEveryWeightThatTheirItemsDo(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		items := randomItems(random, 1+random.IntN(40), 1+random.Int64N(30))
		if !slices.Equal(reachableBy(bundle(items)), reachableBy(singly(items))) {
			t.Fatalf("%v became %v", items, bundle(items))
		}
	}
	if bundles := bundle(randomItems(rand.New(rand.NewPCG(1, 1)), 5000, 10)); len(bundles) > 16 {
		t.Errorf("5,000 multiples of one item make %d bundles", len(bundles))
	}
}

func TestBitsetFindsTheHeaviestLoad(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		items := randomItems(random, 1+random.IntN(12), 1+random.Int64N(700))
		slices.SortFunc(items, func(a, b knapsack.Item) int { return int(a.Weight - b.Weight) })
		reached := reachableBy(singly(items))
		room := random.Int64N(int64(len(reached)))
		sum := newSubsetSum(room, func() bool { return false })
		sum.fill(items, room)
		want := room
		for !reached[want] {
			want--
		}
		if got := loadOf(sum.taken).weight; got != want {
			t.Fatalf("%v in %d: it takes %d, not %d", items, room, got, want)
		}
	}
}
