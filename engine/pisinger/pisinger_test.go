package pisinger

import (
	"math/rand/v2"
	"testing"

	"github.com/fathom-bb/fathom/engine/internal/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

func TestAgreesWithEnumeration(t *testing.T) { enginetest.Agree(t, Engine, "", 150) }

// Even weights and an odd capacity keep every bound out of reach, so the core takes all the items
// and a solution's history spans several words.
func TestDeepCoreAgreesWithATable(t *testing.T) {
	for seed := range uint64(5) {
		random := rand.New(rand.NewPCG(seed, 1))
		const capacity = 1501
		in := &instances.Instance{Kind: instances.Binary, Capacity: exact.Int(capacity)}
		var best [capacity + 1]int
		for range 200 {
			weight := 2 * (1 + random.IntN(15))
			value := 100*weight + random.IntN(3)
			in.Values, in.Weights = append(in.Values, exact.Int(value)), append(in.Weights, exact.Int(weight))
			for room := capacity; room >= weight; room-- {
				best[room] = max(best[room], best[room-weight]+value)
			}
		}
		result, _ := enginetest.Job(t, Engine, "", in).Solve(t.Context())
		value, err := in.Evaluate(result.X)
		if err != nil || !value.Equal(exact.Int(best[capacity])) || !value.Equal(result.Value) || result.Stats.Get("core").Number().Cmp(exact.Int(128)) <= 0 {
			t.Errorf("seed %d: value %v, x worth %v (%v), core %v; want %d", seed, result.Value, value, err, result.Stats.Get("core"), best[capacity])
		}
	}
}
