package network

import (
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace/panel"
)

func TestAgreesWithOtherMethods(t *testing.T) {
	enginetest.Agree(t, Engine, "", 20)
	enginetest.AgreeAtEveryNode(t, Engine, "", 30)
	enginetest.AgreeOnFamilies(t, Engine, 1000, 10, "")
}

func TestGridOfThePaper(t *testing.T) {
	job := enginetest.Job(t, Engine, "", enginetest.Example(t, "kolesar-1967"))
	store, _ := enginetest.Record(t, job)
	guide, _ := job.Guide()
	v := store.End()
	rows := strings.Split(panel.Render(60, false, guide.Figures(v, v.Focus())[0].Blocks).String(), "\n")
	for at, want := range map[int]string{
		0: "0 10 20 30 40 50 60 70 80 90 100", 3: "x2 0 · · 60 · 60 · · 120 · ·",
		8: "x5 0 10 13 60 70 73 70 100 120 130 133",
	} {
		if got := strings.Join(strings.Fields(rows[at]), " "); got != want {
			t.Errorf("row %d is %q, want %q", at, got, want)
		}
	}
}

func TestRefusesALargeGrid(t *testing.T) {
	in := &instances.Instance{
		Kind: instances.Binary, Capacity: exact.Int(1 << 50), Values: exact.Ints(1, 2), Weights: exact.Ints(1<<50-1, 2),
	}
	if _, err := enginetest.Job(t, Engine, "", in).Solve(t.Context()); err == nil ||
		!strings.Contains(err.Error(), "20,000,000 states") {
		t.Errorf("got %v", err)
	}
}
