package export_test

import (
	"context"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read"
	"github.com/fathom-bb/fathom/trace"
)

// models have their optima, as an LP file gives them.
var models = map[string]string{
	awkward: "133",

	`{"objective":[2],"constant":-7.5,"constraints":[],"upper":[3]}`: "-1.5",

	sevenItems + `,"labels":["tent","end","b","c","d","e1","st"]}`: "133",

	`{"kind":"bounded","capacity":76,"values":[1,50],"weights":[1,50],"counts":[10,2],"labels":["pin","pot"]}`: "60",
	`{"kind":"unbounded","capacity":64,"values":[25,31,18],"weights":[23,29,19]}`:                              "62",
	`{"kind":"choice","capacity":9,"values":[3,5,2,8],"weights":[2,4,1,6],"classes":[1,1,2,2]}`:                "11",

	`{"kind":"binary","capacity":"2/3","values":["1/3",0.5,1],"weights":["1/3","1/3",0.7]}`: "2.5", // 5/6, times 3

	`{"kind":"integer","sense":"min","objective":[1,-3],"constraints":[],
		"lower":[-2.5,null],"upper":[4,"1/3"],"continuous":[false,true]}`: "-3",

	`{"kind":"integer","objective":[0,1],"constraints":[{"coefficients":[0,0],"op":"<=","rhs":1}],"upper":[1,3]}`: "3",
}

func solveLP(t *testing.T, file string) (exact.Number, *instances.Instance) {
	t.Helper()
	back, err := read.Instance("model.lp", strings.NewReader(file), read.Options{})
	if err != nil {
		t.Fatalf("%v:\n%s", err, file)
	}
	job, err := catalog.Job("dakin", back.Instance)
	if err != nil {
		t.Fatal(err)
	}
	result, err := job.Solve(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return result.Value, back.Instance
}

func TestLPReadsBack(t *testing.T) {
	for document, want := range models {
		in := parse(t, document)
		file, _ := write(t, "lp", search(t, "dakin", in, 0))
		if value, back := solveLP(t, file); value.Plain() != want || back.Len() != in.Len() {
			t.Errorf("the optimum is %s, want %s:\n%s", value.Plain(), want, file)
		}
	}
}

func TestLPOfEachNode(t *testing.T) {
	in := parse(t, sevenItems+"}")
	r := search(t, "kolesar", in, 0)
	for r.Node = 1; r.View.Has(r.Node); r.Node++ {
		file, _ := write(t, "lp", r)
		if got, _ := solveLP(t, file); got.String() != bestWithin(in, r.View.Problem(r.Node)).String() {
			t.Errorf("node %d has the optimum %s:\n%s", r.Node, got, file)
		}
	}
}

func bestWithin(in *instances.Instance, set []trace.Restriction) exact.Number {
	best := exact.None
	for load := range 1 << in.Len() {
		x := make([]exact.Number, in.Len())
		for i := range x {
			x[i] = exact.Int(load >> i & 1)
		}
		value, err := in.Evaluate(x)
		allowed := err == nil
		for _, r := range set {
			allowed = allowed && r.Op.Holds(x[r.Var.Index()], r.Value)
		}
		if allowed && instances.Max.Better(value, best) {
			best = value
		}
	}
	return best
}
