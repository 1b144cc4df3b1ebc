package unbounded

import (
	"slices"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
)

var variants = []struct {
	engine  *engine.Engine
	options string
}{
	{MTU1, ""}, {MTU1, "bound=u3"}, {MTU2, ""}, {MTU2, "core=1"}, {MTU2, "core=2,bound=u3"}, {Seong, ""},
	{Seong, "memo=false"},
}

func instance(values, weights []int64, capacity int64) *instances.Instance {
	return &instances.Instance{
		Kind: instances.Unbounded, Values: exact.Ints(values...), Weights: exact.Ints(weights...),
		Capacity: exact.Int(capacity),
	}
}

// random leans to close weights and close ratios, where Step 4 and M have work to do.
func random(seed uint64) (values, weights []int64, capacity int64) {
	r := generate.NewRandom(seed)
	low, bonus, noise := r.Between(1, 25), r.Between(-1, 12), r.Between(0, 3)
	for range r.Between(1, 10) {
		weight := r.Between(low, 2*low+10)
		values, weights = append(values, weight+bonus+r.Between(0, noise*noise)), append(weights, weight)
	}
	return values, weights, r.Between(0, 160)
}

// dynamic is the optimum by dynamic programming.
func dynamic(values, weights []int64, capacity int64) int64 {
	best := make([]int64, capacity+1)
	for i, weight := range weights {
		for room := weight; room <= capacity; room++ {
			best[room] = max(best[room], best[room-weight]+values[i])
		}
	}
	return best[capacity]
}

func solve(t testing.TB, e *engine.Engine, options string, in *instances.Instance) engine.Result {
	t.Helper()
	result, err := enginetest.Job(t, e, options, in).Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestAgreesWithEnumeration(t *testing.T) {
	for _, variant := range variants {
		enginetest.Agree(t, variant.engine, variant.options, 20)
	}
}

func TestAgreesWithDynamicProgramming(t *testing.T) {
	for seed := range uint64(2000) {
		values, weights, capacity := random(seed)
		in, want := instance(values, weights, capacity), exact.Int(dynamic(values, weights, capacity))
		for _, variant := range variants {
			result := solve(t, variant.engine, variant.options, in)
			if worth, err := in.Evaluate(result.X); err != nil || !worth.Equal(want) || !result.Value.Equal(want) {
				t.Fatalf("seed %d, %s:%s: value %v, x worth %v (%v), want %v",
					seed, variant.engine.Name, variant.options, result.Value, worth, err, want)
			}
		}
	}
}

// optimumUnder solves a node's problem, and returns None if it is empty.
func optimumUnder(values, weights []int64, capacity int64, set []trace.Restriction) exact.Number {
	best := make([]int64, capacity+1)
	for i, weight := range weights {
		least, most := int64(0), capacity
		for _, r := range set {
			if n, _ := r.Value.Int64(); r.Var.Index() == i {
				if r.Op != instances.AtMost {
					least = max(least, n)
				}
				if r.Op != instances.AtLeast {
					most = min(most, n)
				}
			}
		}
		for room := capacity; room >= 0; room-- {
			value := int64(-1 << 40)
			for count := least; count <= most && count*weight <= room; count++ {
				value = max(value, best[room-count*weight]+count*values[i])
			}
			best[room] = value
		}
	}
	if best[capacity] < 0 {
		return exact.None
	}
	return exact.Int(best[capacity])
}

func TestEveryStepIsSoundAndExplained(t *testing.T) {
	for seed := range uint64(140) {
		values, weights, capacity := random(seed)
		variant := variants[seed%uint64(len(variants))]
		job := enginetest.Job(t, variant.engine, variant.options, instance(values, weights, capacity))
		store, _ := enginetest.Record(t, job)
		guide, _ := job.Guide()
		for step := 1; step < min(store.Steps(), 80); step++ {
			v := store.At(step)
			e := v.Event()
			if sentence := guide.Explainer.Sentence(v); sentence == "" && e.Kind != trace.Phase ||
				len([]rune(sentence)) > 210 {
				t.Fatalf("seed %d, step %d: sentence %q", seed, step, sentence)
			}
			if e.Node == 0 || e.Kind != trace.Develop && e.Kind != trace.Bound && e.Kind != trace.Prune {
				continue
			}
			guide.Explainer.Working(v, e.Node)
			claim := e.Value
			if e.Kind == trace.Prune {
				claim = v.Incumbent().Value
			}
			if truth := optimumUnder(values, weights, capacity, v.Problem(e.Node)); instances.Max.Better(truth, claim) {
				t.Fatalf("seed %d, step %d: %s claims %v, and the node holds %v", seed, step, e.Kind, claim, truth)
			}
		}
	}
}

func TestInstanceThatBreaksThePrintedProcedure(t *testing.T) {
	for _, variant := range variants {
		enginetest.Check(t, enginetest.Job(t, variant.engine, variant.options, enginetest.Example(t, "seong-misprint")),
			exact.Int(62))
	}
}

func TestSevenItems(t *testing.T) {
	store, result := enginetest.Record(t, enginetest.Job(t, MTU1, "", enginetest.Example(t, "mtu1-seven-items")))
	var incumbents []string
	for solution := range store.End().Incumbents {
		incumbents = slices.Insert(incumbents, 0, solution.Value.String())
	}
	if got := strings.Join(incumbents, " "); got != "128 129 130 131 132" {
		t.Errorf("incumbents %s", got)
	}
	root, backtracks := store.End().Node(1).Bound, result.Stats.Get("backtracks").String()
	if !slices.Equal(result.X, exact.Ints(4, 0, 1, 0, 0, 0, 0)) || root.String() != "133" || backtracks != "7" {
		t.Errorf("x = %v, U = %v, %s backtracks", result.X, root, backtracks)
	}
}

func TestMemorySavesNodes(t *testing.T) {
	in := enginetest.Example(t, "seong-2004")
	with, without := solve(t, Seong, "", in), solve(t, Seong, "memo=false", in)
	if with.Stats.Get("memory_prunes").Number().Sign() == 0 || with.Nodes >= without.Nodes ||
		!with.Value.Equal(without.Value) {
		t.Errorf("with M %+v, without %+v", with, without)
	}
}

func TestProcedure1KeepsWhatComparingAllPairsKeeps(t *testing.T) {
	for seed := range uint64(200) {
		r := generate.NewRandom(seed)
		var items, want []item
		for i := range 30 {
			weight := r.Between(3, 90)
			items = append(items, item{Value: weight*3 + r.Between(-6, 2), Weight: weight, Index: i})
		}
		for _, it := range items {
			if !slices.ContainsFunc(items, func(by item) bool {
				return dominates(by, it) && (!dominates(it, by) || by.Index < it.Index)
			}) {
				want = append(want, it)
			}
		}
		slices.SortFunc(want, lighterFirst)
		if got, _ := undominated(items, func() bool { return false }); !slices.Equal(got, want) {
			t.Fatalf("seed %d: kept %v, want %v", seed, got, want)
		}
	}
}

func TestOddInput(t *testing.T) {
	for _, variant := range variants {
		job := enginetest.Job(t, variant.engine, variant.options, instance([]int64{4, 1}, []int64{3, 0}, 10))
		if store, result := enginetest.Record(t, job); result.Status != trace.StatusUnbounded || result.Value.Known() ||
			store.End().Status() != result.Status {
			t.Errorf("a weightless item gives %+v", result)
		}
		job.Instance = instance([]int64{4, 0}, []int64{3, 0}, 10)
		enginetest.Check(t, job, exact.Int(12))
		job.Instance = instance([]int64{1 << 40}, []int64{1}, 1<<40)
		if _, err := job.Solve(t.Context()); err == nil || !strings.Contains(err.Error(), "too large") {
			t.Errorf("a value of 2^80 gives the error %v", err)
		}
	}
	if _, err := enginetest.Job(t, MTU2, "core=0", instance(nil, nil, 1)).Solve(t.Context()); err == nil {
		t.Error("core=0 is accepted")
	}
}
