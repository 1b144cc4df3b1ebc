package martellototh

import (
	"fmt"
	"testing"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

func knapsackOf(capacity int, values, weights []int) *instances.Instance {
	return &instances.Instance{
		Kind: instances.Binary, Capacity: exact.Int(capacity), Values: exact.Ints(values...),
		Weights: exact.Ints(weights...),
	}
}

func TestSearchesAgreeWithOtherMethods(t *testing.T) {
	for _, e := range []*engine.Engine{HorowitzSahni, MT1} {
		enginetest.Agree(t, e, "", 40)
		enginetest.AgreeAtEveryNode(t, e, "", 60)
		enginetest.AgreeOnFamilies(t, e, 1000, 16, "")
	}
}

func TestIncumbentsCutsAndBacktracks(t *testing.T) {
	in := knapsackOf(50, []int{70, 20, 39, 37, 7, 5, 10}, []int{31, 10, 20, 19, 4, 3, 6})
	for e, want := range map[*engine.Engine]string{
		HorowitzSahni: "[102 105 107] [100 92 97] 6", MT1: "[102 105 107] [] 3",
	} {
		store, result := enginetest.Record(t, enginetest.Job(t, e, "", in))
		var incumbents, cuts []exact.Number
		for step := 1; step <= store.Steps(); step++ {
			if event := store.Event(step); event.Kind == trace.Incumbent {
				incumbents = append(incumbents, event.Value)
			} else if event.Stage == stageBound {
				cuts = append(cuts, store.At(step).Node(event.Node).Bound)
			}
		}
		if got := fmt.Sprint(incumbents, cuts, result.Stats.Get("backtracks")); got != want {
			t.Errorf("%s: got %s, want %s", e.Name, got, want)
		}
	}
}

func TestGlobalBoundNeverRises(t *testing.T) {
	for seed := range uint64(100) {
		for e, options := range map[*engine.Engine]string{HorowitzSahni: "", MT1: "", MT2: "core=3"} {
			store, _ := enginetest.Record(t, enginetest.Job(t, e, options, enginetest.Random(instances.Binary, seed)))
			for step := 2; step <= store.Steps(); step++ {
				if before, now := store.At(step-1).Bound(), store.At(step).Bound(); before.Known() &&
					now.Cmp(before) > 0 {
					t.Fatalf("%s, seed %d, step %d: from %v to %v", e.Name, seed, step, before, now)
				}
			}
		}
	}
}

func TestValuesNearTheLimit(t *testing.T) {
	for seed := range uint64(100) {
		in := enginetest.Random(instances.Binary, seed)
		for i := range in.Values {
			in.Values[i] = in.Values[i].Ceil().Mul(exact.Int(1<<52 + i))
			in.Weights[i] = in.Weights[i].Mul(exact.Int(1 << (i % 2 * 40)))
		}
		in.Capacity = in.Capacity.Mul(exact.Int(1 << 39))
		optimum := enginetest.Enumerate(in)
		for e, options := range map[*engine.Engine]string{HorowitzSahni: "", MT1: "", MT2: "core=2"} {
			if result, err := enginetest.Job(t, e, options, in).Solve(t.Context()); err != nil ||
				!result.Value.Equal(optimum) {
				t.Fatalf("%s, seed %d: %v, not %v (%v)", e.Name, seed, result.Value, optimum, err)
			}
		}
	}
}
