package kolesar

import (
	"slices"
	"testing"

	"github.com/fathom-bb/fathom/engine/internal/enginetest"
	"github.com/fathom-bb/fathom/instances/exact"
)

func TestTreeOfThePaper(t *testing.T) {
	store, result := enginetest.Record(t, enginetest.Job(t, Engine, "", enginetest.Example(t, "kolesar-1967")))
	want := []string{
		"1<0 140", "2<1 x7=0 110 bound", "3<1 x7=1 140", "4<3 x2=0 120 bound", "5<3 x2=1 140",
		"6<5 x1=0 135", "7<5 x1=1 infeasible", "8<6 x4=0 130 bound", "9<6 x4=1 135", "10<9 x6=0 400/3",
		"11<9 x6=1 infeasible", "12<10 x3=0 133", "13<10 x3=1 infeasible", "14<12 x5=0 130 bound", "15<12 x5=1 133 solved",
	}
	if got := enginetest.Tree(store); !slices.Equal(got, want) {
		t.Errorf("tree:\n got %q\nwant %q", got, want)
	}
	if !slices.Equal(result.X, exact.Ints(0, 1, 0, 1, 1, 0, 1)) {
		t.Errorf("x = %v", result.X)
	}
}

func TestAgreesWithEnumeration(t *testing.T) { enginetest.Agree(t, Engine, "", 150) }
