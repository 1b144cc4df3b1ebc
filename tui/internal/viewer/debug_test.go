package viewer

import (
	"testing"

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
