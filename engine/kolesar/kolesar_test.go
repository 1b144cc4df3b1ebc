package kolesar

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

func TestTreeOfThePaper(t *testing.T) {
	store, result := enginetest.Record(t, enginetest.Job(t, Engine, "", enginetest.Example(t, "kolesar-1967")))
	want := []string{
		"1<0 140", "2<1 x7=0 110 bound", "3<1 x7=1 140", "4<3 x2=0 120 bound", "5<3 x2=1 140",
		"6<5 x1=0 135", "7<5 x1=1 infeasible", "8<6 x4=0 130 bound", "9<6 x4=1 135", "10<9 x6=0 400/3",
		"11<9 x6=1 infeasible", "12<10 x3=0 133", "13<10 x3=1 infeasible", "14<12 x5=0 130 bound",
		"15<12 x5=1 133 solved",
	}
	if got := enginetest.Tree(store); !slices.Equal(got, want) {
		t.Errorf("tree:\n got %q\nwant %q", got, want)
	}
	if !slices.Equal(result.X, exact.Ints(0, 1, 0, 1, 1, 0, 1)) {
		t.Errorf("x = %v", result.X)
	}
}

func TestAgreesWithEnumeration(t *testing.T) { enginetest.Agree(t, Engine, "", 150) }

func TestOptionsAgreeWithEnumeration(t *testing.T) {
	for _, options := range []string{"dominance", "tolerance=2.5,dominance", "tolerance=0"} {
		enginetest.Agree(t, Engine, options, 15)
		enginetest.AgreeAtEveryNode(t, Engine, options, 20)
	}
}

func TestAgreesWithDynamicProgramming(t *testing.T) {
	enginetest.AgreeOnFamilies(t, Engine, 1000, 10, "", "dominance", "tolerance=0,dominance")
}

func TestToleranceOnThePaper(t *testing.T) {
	for options, want := range map[string]string{
		"tolerance=20": "tolerance 120 140 1", "tolerance=15": "tolerance 120 135 7",
		"tolerance=5": "tolerance 130 135 9", "tolerance=0": "optimal 133 133 15",
	} {
		store, result := enginetest.Record(t, enginetest.Job(t, Engine, options, enginetest.Example(t, "kolesar-1967")))
		if got := fmt.Sprint(result.Status, " ", result.Value, store.End().Bound(), result.Nodes); got != want ||
			!result.Bound.Equal(store.End().Bound()) {
			t.Errorf("%s: got %s and bound %v, want %s", options, got, result.Bound, want)
		}
	}
	if _, err := enginetest.Job(t, Engine, "tolerance=-1",
		enginetest.Example(t, "kolesar-1967")).Solve(t.Context()); err == nil {
		t.Error("a negative tolerance is accepted")
	}
}

func TestDominatorsAreWaitingAndNoWorse(t *testing.T) {
	closed := 0
	for seed := range uint64(100) {
		in := enginetest.Random(instances.Binary, seed)
		store, _ := enginetest.Record(t, enginetest.Job(t, Engine, "dominance", in))
		sorted, _ := knapsack.ScaleAndSort(in)
		for step := 1; step <= store.Steps(); step++ {
			if v, e := store.At(step), store.Event(step); e.Reason == trace.Dominated {
				closed++
				decided, value, weight := sorted.Decided(0, v.PathSet(e.Node))
				byDecided, byValue, byWeight := sorted.Decided(0, v.PathSet(e.By))
				if v.Node(e.By).State != trace.Waiting || len(byDecided) > len(decided) || byValue < value ||
					byWeight > weight {
					t.Fatalf("seed %d: node %d does not dominate node %d", seed, e.By, e.Node)
				}
			}
		}
	}
	if closed == 0 {
		t.Error("no node was dominated")
	}
}
