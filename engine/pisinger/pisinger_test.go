package pisinger

import (
	"cmp"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
)

// eager lowers the thresholds, with each technique alone, and all together.
var eager = []string{
	"grown=1", "grown=6", "grown=3,bitset=false,lazy-sort=false",
	"grown=1,pairing=false,cardinality=false,bundles=false,bitset=false",
	"grown=1,divisors=false,cardinality=false,bundles=false,bitset=false",
	"grown=1,divisors=false,pairing=false,bundles=false,bitset=false",
	"grown=1,divisors=false,pairing=false,cardinality=false,bitset=false",
	"grown=1,divisors=false,pairing=false,cardinality=false,bundles=false",
}

// seeds returns how many instances a test tries. PISINGER_TESTS multiplies that.
func seeds(usual uint64) uint64 {
	times, _ := strconv.ParseUint(os.Getenv("PISINGER_TESTS"), 10, 64)
	return usual * cmp.Or(times, 1)
}

// seeded returns an instance of each class in turn. Some have common divisors that the capacity lacks.
func seeded(seed uint64, mostItems int) *instances.Instance {
	random := rand.New(rand.NewPCG(seed, 2))
	in, err := generate.Instance(classes[seed%uint64(len(classes))].family, generate.Params{
		N: 1 + random.IntN(mostItems), Seed: seed, Range: []int64{10, 40, 150, 600}[random.IntN(4)],
		Fill: exact.Frac(1+random.Int64N(15), 16),
	})
	if err != nil {
		panic(err)
	}
	if random.IntN(3) == 0 {
		return magnified(in, 1+random.Int64N(3), 1+random.Int64N(3))
	}
	return in
}

// magnified multiplies the values and the weights, and leaves the same loads fitting.
func magnified(in *instances.Instance, values, weights int64) *instances.Instance {
	out := &instances.Instance{Kind: in.Kind, Name: in.Name}
	out.Capacity = in.Capacity.Mul(exact.Int(weights)).Add(exact.Int(weights - 1))
	for i := range in.Len() {
		out.Values = append(out.Values, in.Values[i].Mul(exact.Int(values)))
		out.Weights = append(out.Weights, in.Weights[i].Mul(exact.Int(weights)))
	}
	return out
}

func mustProve(t *testing.T, options string, in *instances.Instance, optimum exact.Number) engine.Result {
	t.Helper()
	result, err := enginetest.Job(t, Engine, options, in).Solve(t.Context())
	worth, invalid := in.Evaluate(result.X)
	if err != nil || invalid != nil || result.Status != trace.StatusOptimal ||
		!result.Value.Equal(optimum) || !worth.Equal(optimum) {
		t.Fatalf("%s with %s: %s with value %v and x worth %v, not %v (%v, %v)",
			in.Name, options, result.Status, result.Value, worth, optimum, err, invalid)
	}
	return result
}

func TestAgreesWithEnumeration(t *testing.T) {
	enginetest.Agree(t, Engine, "", seeds(100))
	for _, options := range eager {
		enginetest.Agree(t, Engine, options, seeds(12))
		enginetest.AgreeAtEveryNode(t, Engine, options, seeds(15))
	}
}

func TestEveryClassAgreesWithDynamicProgramming(t *testing.T) {
	for seed := range seeds(195) {
		in := seeded(seed, 150)
		optimum := enginetest.BinaryOptimum(in)
		for _, options := range append([]string{"grown=100"}, eager...) {
			mustProve(t, options, in, optimum)
		}
		options := eager[seed%uint64(len(eager))]
		tight, plain := mustProve(t, options, in, optimum), mustProve(t, options+",tight-merge=false", in, optimum)
		if tight.Nodes != plain.Nodes || !reflect.DeepEqual(tight.Stats, plain.Stats) ||
			!reflect.DeepEqual(tight.X, plain.X) {
			t.Fatalf("%s with %s: the merges differ: %+v and %+v", in.Name, options, tight, plain)
		}
		// Products of these pass 64 bits.
		const values, weights int64 = 1<<40 + 1, 1<<39 + 3
		mustProve(t, options, magnified(in, values, weights), optimum.Mul(exact.Int(values)))
	}
}

func TestEveryStepIsExplainedAndPassesTheAudit(t *testing.T) {
	seen := map[string]bool{}
	for seed := range seeds(156) {
		in := seeded(seed, 24)
		if seed%5 == 0 {
			in = seeded(seed/5*13+seed%2, 200) // easy classes, with long runs of fixed items
		}
		job := enginetest.Job(t, Engine, eager[seed%uint64(len(eager))], in)
		store, _ := enginetest.Record(t, job)
		if store.Nodes() > 3000 {
			continue
		}
		enginetest.Check(t, job, enginetest.BinaryOptimum(in))
		report, err := audit.Run(t.Context(), store, audit.Options{})
		if err != nil || len(report.Faults) > 0 || len(report.Skips) > 0 {
			t.Fatalf("%s with %s: %v, %+v, %v", in.Name, job.Settings, err, report.Faults, report.Skips)
		}
		guide, _ := job.Guide()
		x := guide.Explainer.(*solver)
		for step := 1; step <= store.Steps(); step++ {
			v, e := store.At(step), store.Event(step)
			sentence := x.Sentence(v)
			seen[e.Stage+" "+e.Kind.String()] = true
			if strings.Contains(sentence, "%!") || len([]rune(sentence)) > 200 {
				t.Fatalf("%s with %s, step %d: %q", in.Name, job.Settings, step, sentence)
			}
			if e.Node == 0 || e.Kind != trace.Develop && e.Kind != trace.Bound && e.Kind != trace.Prune {
				continue
			}
			s, slopes, stated := x.loadAt(v, e.Node), x.slopesAt(v, e.Node), v.Node(e.Node)
			if stated.OwnBound && !slopes.bound(s).Equal(stated.Bound) {
				t.Fatalf("%s with %s, step %d: the working gives %v, not %v",
					in.Name, job.Settings, step, slopes.bound(s), stated.Bound)
			}
			if e.Kind == trace.Prune && e.Reason == trace.Solved && !stated.Bound.Equal(exact.Int(s.value)) {
				t.Fatalf("%s, step %d: a solved node shows %v and is worth %d", in.Name, step, stated.Bound, s.value)
			}
		}
	}
	for _, step := range []string{
		"divisors bound", "pairing incumbent", "cardinality bound", "cardinality incumbent", "bundles note",
		"bitset incumbent", "bitset bound", "bound bound",
	} {
		if !seen[step] {
			t.Errorf("no instance had the step %q", step)
		}
	}
}

func TestSolvedNodesOfTheExampleShowWhatTheyAreWorth(t *testing.T) {
	store, _ := enginetest.Record(t, enginetest.Job(t, Engine, "", enginetest.Example(t, "expanding-core")))
	solved := slices.DeleteFunc(enginetest.Tree(store), func(line string) bool {
		return !strings.HasSuffix(line, "solved")
	})
	if got := strings.Join(solved, "; "); got != "9<5 x6=0 77 solved; 10<6 x6=0 80 solved; 11<4 x6=1 82 solved" {
		t.Errorf("got %s", got)
	}
}

// Todd's weights make nearly every subset a state that no bound removes.
func TestTheLimitOnStatesLeavesAValidBound(t *testing.T) {
	const n = 18
	in := &instances.Instance{Kind: instances.Binary}
	for j := range n {
		in.Weights = append(in.Weights, exact.Int(int64(1<<(n+5)+1<<(j+5)+1)))
		in.Capacity = in.Capacity.Add(in.Weights[j])
	}
	in.Values, in.Capacity = in.Weights, in.Capacity.Div(exact.Int(2)).Floor()
	job := enginetest.Job(t, Engine, "", in)
	whole, _ := job.Solve(t.Context())
	job.Limits.Waiting = 1000
	cut, _ := job.Solve(t.Context())
	worth, err := in.Evaluate(cut.X)
	if whole.Status != trace.StatusOptimal || cut.Status != trace.StatusLimit ||
		!strings.Contains(cut.Limit, "1,000") || cut.Bound.Cmp(whole.Value) < 0 || err != nil ||
		!worth.Equal(cut.Value) {
		t.Errorf("with a limit: %+v; without: %+v", cut, whole)
	}
}

func TestTheNodeLimitHoldsWithNoListener(t *testing.T) {
	in, _ := generate.Instance("multiple-strong", generate.Params{N: 200, Seed: 1})
	job := enginetest.Job(t, Engine, "pairing=false,cardinality=false", in)
	job.Limits.Nodes = 777
	result, _ := job.Solve(t.Context())
	if result.Nodes != 777 || result.Status != trace.StatusLimit || result.Bound.Cmp(enginetest.BinaryOptimum(in)) < 0 {
		t.Errorf("%s after %d nodes, with the bound %v", result.Status, result.Nodes, result.Bound)
	}
}

// Even weights and an odd capacity keep every bound out of reach, so the core takes all the items
// and a solution's history spans several blocks.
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
		result, _ := enginetest.Job(t, Engine, "divisors=false,bundles=false", in).Solve(t.Context())
		value, err := in.Evaluate(result.X)
		want, core := exact.Int(best[capacity]), result.Stats.Get("core").Number()
		if err != nil || !value.Equal(want) || !result.Value.Equal(want) || core.Cmp(exact.Int(128)) <= 0 {
			t.Errorf("seed %d: value %v, x worth %v (%v), core %v; want %v", seed, result.Value, value, err, core, want)
		}
	}
}
