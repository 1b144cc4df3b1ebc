package viewer

import (
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/tui/internal/source"
)

// debugged opens Kolesar's example under an engine.
func debugged(t *testing.T, engine string) *Model {
	example, _ := examples.Find("kolesar-1967")
	example.Engine = engine
	s, err := source.Example(example)
	if err != nil {
		t.Fatal(err)
	}
	return loaded(t, s)
}

// expectSettled presses keys, and lets the audit and the scan end before it looks.
func expectSettled(t *testing.T, m *Model, keys string, wants ...string) {
	t.Helper()
	m.settle(m.press(keys))
	expect(t, m, "", wants...)
}

func TestOverlayShowsTruthAndFaults(t *testing.T) {
	m := debugged(t, "kolesar")
	expectSettled(t, m, "a", "140] (133)▲", "✓ no fault", "slack 7")
	expectSettled(t, m, "x", "There is no later fault.")

	m = debugged(t, "textbook:formula=value+room/2")
	expectSettled(t, m, "x", "step 1/", "Fault 1/", "holds a solution worth 133", "(133)▲")
	expectSettled(t, m, "x", "Fault 2/")
	expectSettled(t, m, "X", "Fault 1/")
	expectSettled(t, m, "a:break fault && depth > 0\r", "Stopped at: fault")
}

func TestBreakpointsRunBothWays(t *testing.T) {
	m := debugged(t, "textbook")
	expectSettled(t, m, "Bincumbent\r", "Stopped at: incumbent")
	first := m.Step
	expectSettled(t, m, ".", "Stopped at")
	if v := m.View(); m.Step <= first || v.Incumbent().Step != m.Step {
		t.Errorf("stopped at step %d, after step %d", m.Step, first)
	}
	if expectSettled(t, m, ","); m.Step != first {
		t.Errorf("came back to step %d, not %d", m.Step, first)
	}
	expectSettled(t, m, ":unbreak\rgBinfeasible\r")
	stop := m.Step
	if m.settle(m.press("g++++++ ")); m.Playing || m.Step != stop || m.View().Event().Reason.String() != "infeasible" {
		t.Errorf("play went to step %d, not %d", m.Step, stop)
	}
	expectSettled(t, m, "Bdept > 1\r", `unknown name "dept"`, "depth")
	expectSettled(t, m, "Breason == \"bond\"\r", `no reason "bond"`)
	expectSettled(t, m, "Bdepth + 1\r", "write a test such as")
}

func TestFindFilterAndBookmarks(t *testing.T) {
	m := debugged(t, "kolesar")
	expectSettled(t, m, "G/depth == 3 && x(1) == 0 && bound < 136\r", "Node 6 has")
	expectSettled(t, m, ":mark here\rGm'", "node 6, here")
	expectSettled(t, m, "g:jump here\r", "Bound at node 6")
	expectSettled(t, m, "GFbound >= 140\r", "3 of 15 nodes")
	expectSettled(t, m, "g/!optimal && slack > 0\r", "Node 4 has")
}

func TestRepeatsAreLitAndWalkedThrough(t *testing.T) {
	twos, capacity := "2,2,2,2,2,2", exact.Int(7)
	r := source.Request{Engine: "textbook", Values: &twos, Weights: &twos}
	r.Read.Capacity = &capacity
	s, err := r.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	m := loaded(t, s)
	expect(t, m, "D", "Repeat 1 of 2 in group 1", "4 items free, room 5", "identical", " ≡")
	first := m.Selected
	if expect(t, m, "D", "Repeat 2 of 2 in group 1"); m.Selected <= first {
		t.Errorf("the walk went from node %d to node %d", first, m.Selected)
	}
	expect(t, m, "D", "in group 2")
	expect(t, m, ":repeats 99\r", "from 1 to")
	if m.press(":repeats off\r"); strings.Contains(m.screen(100, 30), "≡") {
		t.Error("a group is still lit")
	}
}
