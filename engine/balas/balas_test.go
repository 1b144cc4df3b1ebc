package balas_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/engine/balas"
	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

func TestTheExample(t *testing.T) {
	job := enginetest.Job(t, balas.Engine, "", enginetest.Example(t, "balas-additive"))
	store, result := enginetest.Record(t, job)
	// The bounds are 0 + 3, 3 + 4, 3 + 6 and 0 + 4. With x1 = x2 = 0 the second row is at most 1.
	const want = "1<0 3|2<1 x1=1 7|3<2 x2=1 7 solved|4<2 x2=0 9 bound|5<1 x1=0 4|6<5 x2=1 4 solved|7<5 x2=0 infeasible"
	if tree := strings.Join(enginetest.Tree(store), "|"); tree != want || result.Value.String() != "4" {
		t.Errorf("%v by %s", result.Value, tree)
	}
	guide, _ := job.Guide()
	if got := guide.Sentence(store.At(1)); !strings.Contains(got, "worth 0, but breaks constraints 1 and 2") {
		t.Error(got)
	}
	if _, err := enginetest.Job(t, balas.Engine, "", enginetest.Example(t, "winston-telfa")).Solver(); err == nil {
		t.Error("a variable with no limit is not refused")
	}
}

func randomProgram(random *rand.Rand) *instances.Instance {
	n := 1 + random.IntN(6)
	draw := func(low, high int) (list []exact.Number) {
		for range n {
			list = append(list, exact.Int(low+random.IntN(high-low+1)))
		}
		return list
	}
	in := &instances.Instance{
		Kind:     instances.Integer,
		Sense:    instances.Sense(random.IntN(2)),
		Constant: exact.Frac(1, 2),
	}
	if in.Objective, in.Upper = draw(-5, 9), draw(1, 1); n < 4 {
		in.Lower, in.Upper = draw(-1, 0), draw(0, 3)
	}
	for range 1 + random.IntN(3) {
		op := instances.Op(min(random.IntN(6), 1+random.IntN(2)))
		in.Constraints = append(
			in.Constraints,
			instances.Constraint{Coefficients: draw(-4, 6), Op: op, RHS: draw(-1, 7)[0]},
		)
	}
	return in
}

func TestAgreesWithEnumerationAndTheAudit(t *testing.T) {
	enginetest.Agree(t, balas.Engine, "", 10)
	random := rand.New(rand.NewPCG(1, 2))
	options := []string{
		"",
		"bound=completion,first=keep",
		"search=best,evaluate=made,skip",
		"start=greedy,variables=1,search=stack",
	}
	for at := range 120 {
		job := enginetest.Job(t, balas.Engine, options[at%len(options)], randomProgram(random))
		enginetest.Check(t, job, enginetest.Enumerate(job.Instance))
		store, _ := enginetest.Record(t, job)
		if report, err := audit.Run(t.Context(), store, audit.Options{}); err != nil ||
			len(report.Faults)+len(report.Skips) > 0 {
			t.Fatalf("%s: %v %+v", job.Settings, err, report)
		}
		tutor, _ := search.NewTutor(job)
		hand, err := tutor.TakeOver(store.At(1 + random.IntN(store.Steps())))
		if err == nil && !hand.Done() {
			err = hand.HandBack(t.Context())
		}
		if err != nil || hand.Store().Steps() != store.Steps() {
			t.Fatalf("%s: taken over and handed back, it takes other steps (%v)", job.Settings, err)
		}
	}
}
