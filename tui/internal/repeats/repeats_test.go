package repeats

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/jsonl"
)

func record(t testing.TB, spec string, in *instances.Instance, nodes int64) *trace.Store {
	t.Helper()
	job, err := catalog.Job(spec, in)
	if err != nil {
		t.Fatal(err)
	}
	job.Limits.Nodes = nodes
	store, _, err := job.Record(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return store
}

func knapsack(capacity int, values, weights []int) *instances.Instance {
	in := &instances.Instance{Kind: instances.Binary, Capacity: exact.Int(capacity)}
	for i := range values {
		in.Values, in.Weights = append(in.Values, exact.Int(values[i])), append(in.Weights, exact.Int(weights[i]))
	}
	return in
}

// remaining writes out a node's remaining problem, with no fingerprint.
func remaining(v trace.View, id trace.NodeID) string {
	in := v.Instance()
	decided, room := make([]bool, in.Len()), in.Capacity
	for _, r := range v.PathSet(id) {
		decided[r.Var.Index()], room = true, room.Sub(in.Weights[r.Var.Index()].Mul(r.Value))
	}
	return fmt.Sprint(decided, room)
}

func TestGroupsAreExactlyTheRepeatedProblems(t *testing.T) {
	found := 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		var values, weights []int
		for range 10 {
			weight := 2 * (1 + random.IntN(4))
			values, weights = append(values, weight+random.IntN(2)), append(weights, weight)
		}
		spec := []string{"textbook", "kolesar", "textbook:search=breadth,bound=sum", "dakin"}[seed%4]
		v := record(t, spec, knapsack(23, values, weights), 0).End()
		groups, isWasted, wasted := Find(v), map[trace.NodeID]bool{}, 0
		for _, g := range groups {
			largest := slices.MaxFunc(g.Nodes, func(a, b trace.NodeID) int { return v.Store.Size(a) - v.Store.Size(b) })
			for _, id := range g.Nodes {
				if isWasted[id] = id != largest; remaining(v, id) != remaining(v, largest) {
					t.Fatalf("seed %d: nodes %d and %d differ", seed, id, largest)
				}
			}
		}
		seen := map[string]trace.NodeID{}
		for id := trace.NodeID(1); v.Has(id); id++ {
			if isWasted[id] = isWasted[id] || isWasted[v.Parent(id)]; isWasted[id] {
				wasted++
			} else if v.FirstChild(id) != 0 {
				if other := seen[remaining(v, id)]; other != 0 {
					t.Fatalf("seed %d: nodes %d and %d repeat, and are in no group", seed, other, id)
				}
				seen[remaining(v, id)] = id
			}
		}
		if wasted != Wasted(groups) ||
			!slices.IsSortedFunc(groups, func(a, b Group) int { return b.Wasted - a.Wasted }) {
			t.Fatalf("seed %d: %d nodes are wasted, and the groups are %v", seed, wasted, groups)
		}
		found += len(groups)
	}
	if found < 100 {
		t.Errorf("only %d groups were found", found)
	}
}

func TestCauses(t *testing.T) {
	twos := []int{2, 2, 2, 2, 2, 2}
	identical := record(t, "textbook", knapsack(7, twos, twos), 0)
	unlike := record(t, "textbook:bound=sum", knapsack(7, []int{8, 7, 6, 5, 4, 3}, twos), 0)
	for cause, store := range map[Cause]*trace.Store{IdenticalItems: identical, SameProblem: unlike} {
		if groups := Find(store.End()); len(groups) == 0 || groups[0].Cause != cause {
			t.Errorf("the groups are %v, and not of %s", groups, cause)
		}
	}
	if shared := Find(identical.End())[0].Shared(identical.End()); shared != "4 items free, room 5" {
		t.Errorf("the worst group has %s", shared)
	}
	identical.Header.Instance = nil
	if groups := Find(identical.End()); len(groups) == 0 || groups[0].Cause != SameShape {
		t.Errorf("with no instance, the groups are %v", groups)
	}
	if groups := Find(record(t, "kolesar", knapsack(9, []int{9, 7, 4}, []int{5, 4, 2}), 0).End()); len(groups) > 0 {
		t.Errorf("a tree with no repeat has %v", groups)
	}
}

// BenchmarkAgainstReading finds the repeats among a million nodes, and reports that time over the time to read them.
func BenchmarkAgainstReading(b *testing.B) {
	in, err := generate.Instance("strong", generate.Params{N: 200, Seed: 1})
	var saved bytes.Buffer
	if err != nil || jsonl.Save(&saved, record(b, "horowitz-sahni", in, 1_000_000)) != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		start := time.Now()
		reader, _ := jsonl.NewReader("saved", bytes.NewReader(saved.Bytes()))
		store := trace.NewStore(reader.Header)
		if err := store.Record(reader.Stream(b.Context())); err != nil {
			b.Fatal(err)
		}
		reading := time.Since(start).Seconds()
		for _, unit := range []string{"problems/reading", "shapes/reading"} {
			start = time.Now()
			Find(store.End())
			b.ReportMetric(time.Since(start).Seconds()/reading, unit)
			store.Header.Instance = nil
		}
	}
}
