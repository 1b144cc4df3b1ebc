package audit

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/outline"
)

func readOutline(t *testing.T, content string, in *instances.Instance) *trace.Store {
	t.Helper()
	tree, err := outline.Read("a.tree", strings.NewReader(content), in, nil)
	if err != nil {
		t.Fatalf("%v in\n%s", err, content)
	}
	store := trace.NewStore(tree.Header)
	if err := store.Record(tree.Stream(t.Context())); err != nil {
		t.Fatal(err)
	}
	return store
}

func marks(t *testing.T, content string, in *instances.Instance) string {
	store := readOutline(t, content, in)
	report := run(t, store)
	var all []string
	for _, f := range report.Faults {
		all = append(all, fmt.Sprint(f.Kind, " ", outline.Line(store.End(), f.Node)))
	}
	for _, doubt := range report.Doubts {
		all = append(all, fmt.Sprint("doubt ", doubt.Node))
	}
	for _, open := range report.Open {
		all = append(all, fmt.Sprint("open ", open.Node))
	}
	return strings.Join(all, ", ")
}

func TestMarking(t *testing.T) {
	const right = `root 41.25
  x1 <= 3 39 solved
  x1 >= 4 41
    x2 >= 2 infeasible
    x2 <= 1 40.56
      x1 >= 5 40 solved
      x1 <= 4 37 solved`
	for _, c := range [][3]string{
		{"", "", ""},
		{"40.56", "40.5", ""},
		{"39 solved", "39 pruned", ""},
		{"40.56", "40.7", "doubt 5"},
		{"40.56", "39.56", "invalid-bound 5"},
		{"37 solved", "38 solved", "false-incumbent 7"},
		{"39 solved", "40 solved", "false-incumbent 2"},
		{"39 solved", "39 (3, 4) solved", "false-incumbent 2"},
		{"40 solved", "infeasible", "wrong-prune 6, wrong-answer 0"},
		{"40 solved", "40", "open 6"},
		{"      x1 >= 5 40 solved\n", "", "missing-branch 5, wrong-answer 0"},
		{"\n      x1 <= 4 37 solved", "", ""},
		{"  x1 <= 3 39 solved\n", "", "doubt 1"},
		{"39 solved", "42 pruned", "doubt 2, doubt 2"},
	} {
		if got := marks(t, strings.Replace(right, c[0], c[1], 1), enginetest.Example(t, "winston-telfa")); got != c[2] {
			t.Errorf("with %q for %q: %q, want %q", c[1], c[0], got, c[2])
		}
	}
	mixed := enginetest.Example(t, "taha-lucky")
	mixed.Continuous = []bool{false, true}
	for value, want := range map[string]string{
		"23.3": "", "23.33": "", "70/3": "", "23.4": "false-incumbent 3, wrong-answer 0",
	} {
		if got := marks(t, "root 23.75\n x1 <= 3 23 solved\n x1 >= 4 "+value+" solved", mixed); got != want {
			t.Errorf("with %s: %q, want %q", value, got, want)
		}
	}
	mixed.Objective, mixed.Sense = exact.Ints(-5, -4), instances.Min
	if got := marks(t, "root -23.7\n x1 <= 3 -23 solved\n x1 >= 4 -23.3 solved", mixed); got != "" {
		t.Errorf("as a minimum: %q", got)
	}
}

func TestEveryTreeReadsBackAsAnOutline(t *testing.T) {
	describe := func(v trace.View) (nodes []string) {
		for id := trace.NodeID(1); v.Has(id); id++ {
			n := v.Node(id)
			nodes = append(nodes, fmt.Sprint(v.PathSet(id), n.Bound, n.State == trace.Pruned))
		}
		slices.Sort(nodes)
		return nodes
	}
	for _, example := range examples.All() {
		job, _ := catalog.Job(example.Engine, example.Instance)
		store, _ := enginetest.Record(t, job)
		for _, v := range []trace.View{store.End(), store.At(store.Steps() * 2 / 3)} {
			var written bytes.Buffer
			notes, _ := outline.Write(&written, v, example.Name)
			if !v.Has(1) {
				continue
			}
			again := readOutline(t, written.String(), example.Instance)
			if !slices.Equal(describe(again.End()), describe(v)) ||
				!again.End().Incumbent().Value.Equal(v.Incumbent().Value) {
				t.Errorf("%s reads back as another tree:\n%s", example.Name, &written)
			}
			if faults := run(t, again).Faults; notes == nil && len(faults) > 0 {
				t.Errorf("%s: %s\n%s", example.Name, faults[0].Sentence(again.End()), &written)
			}
		}
	}
}
