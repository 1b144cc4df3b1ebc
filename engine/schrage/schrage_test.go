package schrage

import (
	"slices"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
)

func TestAgreesWithEnumeration(t *testing.T) {
	enginetest.Agree(t, Engine, "", 30)
	enginetest.AgreeAtEveryNode(t, Engine, "", 60)
	for seed := range uint64(500) {
		in := enginetest.Random(instances.Choice, seed)
		if result, _ := enginetest.Job(t, Engine, "", in).Solve(t.Context()); in.Len() < 9 &&
			!result.Value.Equal(enginetest.Enumerate(in)) {
			t.Fatalf("seed %d: value %v", seed, result.Value)
		}
	}
}

func TestCopiesAgreeWithDynamicProgramming(t *testing.T) {
	for seed := range uint64(500) {
		random := generate.NewRandom(seed)
		in := &instances.Instance{Kind: instances.Bounded, Capacity: exact.Int(random.Between(0, 120))}
		singles := &instances.Instance{Kind: instances.Binary, Capacity: in.Capacity}
		for range 3 {
			value, weight, count := exact.Int(random.Between(0, 20)), exact.Int(random.Between(0, 9)),
				random.Between(0, 3*mostSingly)
			in.Values, in.Weights, in.Counts = append(in.Values, value), append(in.Weights, weight),
				append(in.Counts, count)
			for range count {
				singles.Values, singles.Weights = append(singles.Values, value), append(singles.Weights, weight)
			}
		}
		job, optimum := enginetest.Job(t, Engine, "", in), enginetest.BinaryOptimum(singles)
		result, _ := job.Solve(t.Context())
		if value, err := in.Evaluate(result.X); err != nil || !value.Equal(optimum) || !result.Value.Equal(optimum) {
			t.Fatalf("seed %d: value %v and x worth %v, not %v (%v)", seed, result.Value, value, optimum, err)
		}
		if seed < 5 {
			enginetest.Check(t, job, optimum)
		}
	}
}

func TestSingleCopiesGiveKolesarsTree(t *testing.T) {
	in := enginetest.Example(t, "kolesar-1967")
	in.Kind, in.Counts = instances.Bounded, slices.Repeat([]int64{1}, in.Len())
	store, result := enginetest.Record(t, enginetest.Job(t, Engine, "", in))
	if tree := enginetest.Tree(store); result.Nodes != 15 || tree[9] != "10<9 x6=0 400/3" ||
		tree[14] != "15<12 x5=1 133 solved" {
		t.Errorf("tree %q", tree)
	}
}

func TestHugeCounts(t *testing.T) {
	in := &instances.Instance{
		Kind: instances.Bounded, Capacity: exact.Int(3_000_000_001), Values: exact.Ints(7, 2),
		Weights: exact.Ints(3, 1), Counts: []int64{1e12, 1e12},
	}
	result, _ := enginetest.Job(t, Engine, "", in).Solve(t.Context())
	if !slices.Equal(result.X, exact.Ints(1_000_000_000, 1)) || result.Nodes > 200 {
		t.Errorf("x = %v after %d nodes", result.X, result.Nodes)
	}
	in.Values[0] = exact.Int(1 << 50)
	if _, err := enginetest.Job(t, Engine, "", in).Solve(t.Context()); err == nil ||
		!strings.Contains(err.Error(), "counts are too large") {
		t.Errorf("overflow gives %v", err)
	}
}
