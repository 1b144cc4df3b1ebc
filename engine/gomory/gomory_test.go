package gomory_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/engine/gomory"
	"github.com/fathom-bb/fathom/engine/textbook"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
)

func TestTelfa(t *testing.T) {
	job := enginetest.Job(t, gomory.Engine, "", enginetest.Example(t, "winston-telfa"))
	store, result := enginetest.Record(t, job)
	if cut := store.End().RowText(*store.Event(2).Row); cut != "3x1 + 2x2 ≤ 15" || result.Value.String() != "40" {
		t.Errorf("the first cut is %s, and the end %v", cut, result.Value)
	}
	guide, _ := job.Guide()
	for step, want := range map[int][]string{
		1: {"z 5/4 3/4 165/4 x1 -5/4 1/4 15/4 x2 9/4 -1/4 9/4", "s2 = 45 − 9x1 − 5x2"},
		2: {"▸ x1 -5/4 1/4 15/4", "cut 3/4 1/4 ≥ 3/4", "so 3x1 + 2x2 ≤ 15"},
		3: {"s3 = 15 − 3x1 − 2x2"},
	} {
		pane := panel.Render(60, false, guide.Figures(store.At(step), 1)[0].Blocks).String()
		for _, part := range want {
			if !strings.Contains(strings.Join(strings.Fields(pane), " "), part) {
				t.Errorf("step %d lacks %q:\n%s", step, part, pane)
			}
		}
	}
}

// randomProgram has fractions, negative numbers and equations. With mixed, some variables are continuous.
func randomProgram(seed uint64, mixed bool) *instances.Instance {
	random := rand.New(rand.NewPCG(seed, 9))
	n, unit := 2+random.IntN(3), []int64{1, 1, 1, 2}[random.IntN(4)]
	draw := func(low, high int64) (list []exact.Number) {
		for range n {
			list = append(list, exact.Frac(low+random.Int64N(high-low+1), unit))
		}
		return list
	}
	in := &instances.Instance{Kind: instances.Integer, Sense: instances.Sense(seed % 2), Constant: draw(0, 3)[0]}
	in.Objective, in.Lower, in.Upper = draw(-4, 12), draw(-1, 0), draw(2, 5)
	if seed%5 == 0 {
		in.Lower, in.Upper = nil, exact.Ints(1, 1, 1, 1)[:n]
	}
	for range 1 + random.IntN(3) {
		op := []instances.Op{instances.AtMost, instances.AtLeast}[seed%2]
		if random.IntN(8) == 0 {
			op = instances.Equal
		}
		in.Constraints = append(
			in.Constraints,
			instances.Constraint{Coefficients: draw(-3, 11), Op: op, RHS: draw(3, 25)[0]},
		)
	}
	for i := 0; i < n && mixed; i++ {
		in.Continuous = append(in.Continuous, random.IntN(3) == 0)
	}
	return in
}

// audited runs a job, and has the audit check every cut, every bound and the answer.
func audited(t *testing.T, job engine.Job) engine.Result {
	t.Helper()
	store, result := enginetest.Record(t, job)
	report, err := audit.Run(t.Context(), store, audit.Options{})
	if document, _ := job.Instance.MarshalJSON(); err != nil || len(report.Faults)+len(report.Skips) > 0 {
		t.Fatalf("%s on %s: %v %+v %+v", job.Settings, document, err, report.Faults, report.Skips)
	}
	guide, _ := job.Guide()
	for step := 1; step <= min(store.Steps(), 12); step++ { // a pane must agree with its step
		v := store.At(step)
		if e := v.Event(); e.Kind == trace.Cut {
			if point := guide.Point(v, e.Node); e.Row.Op.Holds(instances.Dot(e.Row.Coefficients, point), e.Row.RHS) ||
				!strings.Contains(guide.Sentence(v), v.RowText(*e.Row)) {
				t.Fatalf("%s, step %d: the point is %v, and: %s", job.Settings, step, point, guide.Sentence(v))
			}
		} else if e.Kind == trace.Bound && !job.Instance.Worth(guide.Point(v, e.Node)).Equal(e.Value) {
			t.Fatalf("%s, step %d: the point %v is not worth %v", job.Settings, step, guide.Point(v, e.Node), e.Value)
		}
	}
	return result
}

func TestCutsAloneEndOnPurePrograms(t *testing.T) {
	enginetest.Agree(t, gomory.Engine, "", 15)
	rows := gomory.Engine.Options[0].Words
	for seed := range uint64(160) {
		job := enginetest.Job(t, gomory.Engine, "row="+rows[seed/2%5], randomProgram(seed, false))
		enginetest.Check(t, job, enginetest.Enumerate(job.Instance))
		audited(t, job)
	}
}

func TestBranchAndCut(t *testing.T) {
	enginetest.Agree(t, textbook.Dakin, "cuts=gomory", 4)
	saved := map[string]int64{}
	for seed := range uint64(150) {
		in := randomProgram(seed, seed%3 == 0)
		plain := audited(t, enginetest.Job(t, textbook.Dakin, "", in))
		for _, options := range []string{"cuts=gomory", "cuts=gomory,rounds=3,search=best", "cuts=cover,rounds=2"} {
			job := enginetest.Job(t, textbook.Dakin, options, in)
			if _, err := job.Solver(); err == nil {
				saved[options] += plain.Nodes - audited(t, job).Nodes
			}
		}
		audited(t, enginetest.Job(t, gomory.Engine, "rounds=8", in))
	}
	for options, nodes := range saved {
		if nodes <= 0 {
			t.Errorf("%s saves %d nodes", options, nodes)
		}
	}
}

func TestALimitIsStated(t *testing.T) {
	unbounded := &instances.Instance{
		Kind:      instances.Integer,
		Objective: exact.Ints(1, 1),
		Constraints: []instances.Constraint{
			{Coefficients: exact.Ints(2, -3), RHS: exact.Int(1)},
		},
	}
	telfa := enginetest.Example(t, "winston-telfa")
	for want, job := range map[string]engine.Job{
		"the limit of 1 cut": enginetest.Job(t, gomory.Engine, "rounds=1,row=lexicographic", telfa),
		"an unbounded LP":    enginetest.Job(t, gomory.Engine, "", unbounded),
	} {
		store, result := enginetest.Record(t, job)
		if note := store.Event(store.Steps() - 1).Text; result.Status != trace.StatusLimit ||
			!strings.Contains(result.Limit, want) || !strings.Contains(note, want) {
			t.Errorf("%+v with the note %q, want %q", result, note, want)
		}
	}
}
