package audit

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/jsonl"
)

func read(t testing.TB, file string) *trace.Store {
	t.Helper()
	reader, err := jsonl.NewReader("test", strings.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	store := trace.NewStore(reader.Header)
	if err := store.Record(reader.Stream(t.Context())); err != nil {
		t.Fatal(err)
	}
	return store
}

// script turns events written as `develop "node":1; done "status":"optimal"` into a trace.
func script(t testing.TB, instance, events string) *trace.Store {
	file := `{"fathom":1,"instance":{` + instance + "}}\n"
	for event := range strings.SplitSeq(events, ";") {
		kind, fields, _ := strings.Cut(strings.TrimSpace(event), " ")
		file += fmt.Sprintf("{\"event\":%q,%s}\n", kind, fields)
	}
	return read(t, file)
}

// digest writes each fault as kind@node, with a star on the one that lost the optimum.
func digest(r *Report) string {
	var words []string
	for _, f := range r.Faults {
		words = append(words, fmt.Sprintf("%s@%d", f.Kind, f.Node)+map[bool]string{true: "*"}[f.LostOptimum])
	}
	if len(r.Skips) > 0 {
		words = append(words, fmt.Sprint("skipped ", r.Skipped))
	}
	return strings.Join(words, " ")
}

const (
	// The optimum is 9, without the tent. With it, the best is 6.
	camp  = `"kind":"binary","capacity":6,"values":[6,4,5],"weights":[4,3,3],"labels":["tent","stove","rope"]`
	twins = `"kind":"binary","capacity":1,"values":[3,3],"weights":[1,1]`
	// The optimum is 29/3, at 3 and 1/3.
	mixed = `"kind":"integer","sense":"max","objective":[3,2],` +
		`"constraints":[{"coefficients":[2,3],"op":"<=","rhs":7}],"continuous":[false,true]`
	cover = `"kind":"integer","sense":"min","objective":[4,7],` +
		`"constraints":[{"coefficients":[3,5],"op":">=","rhs":11}]`
	endless = `"kind":"integer","sense":"max","objective":[1,1],` +
		`"constraints":[{"coefficients":[1,-1],"op":"<=","rhs":1}]`

	root    = `develop "node":1;`
	in      = root + `develop "node":2,"parent":1,"set":[[1,"=",1]];`
	six     = in + `incumbent "node":2,"value":6,"x":[1,0,0]; prune "node":2,"reason":"solved";`
	out     = `develop "node":3,"parent":1,"set":[[1,"=",0]]`
	optimal = `;done "status":"optimal"`
)

func TestPlantedFaults(t *testing.T) {
	for _, c := range []struct{ name, instance, events, want string }{
		{"sound", camp, six + out + `;incumbent "node":3,"value":9,"x":[0,1,1];
			prune "node":3,"reason":"solved"` + optimal, ""},
		{"solved, then reported", camp, six + out + `;prune "node":3,"reason":"solved";
			incumbent "node":3,"value":9` + optimal, ""},
		{"low bound", camp, six + out + `,"bound":6; prune "node":3,"reason":"bound"` + optimal,
			"invalid-bound@3* wrong-prune@3 wrong-answer@0"},
		{"low bound that does no harm", camp, `develop "node":1,"bound":7`, "invalid-bound@1"},
		{"low global bound", camp, `bound "bound":7`, "invalid-bound@0"},
		{"float", camp, `develop "node":1,"bound":8.9999999999`, ""},
		{"beyond a float", camp, `develop "node":1,"bound":8.999`, "invalid-bound@1"},
		{"hasty prune", camp, six + out + `,"bound":9; prune "node":3,"reason":"bound"` + optimal,
			"wrong-prune@3* wrong-answer@0"},
		{"not infeasible", camp, in + `prune "node":2,"reason":"infeasible"`, "wrong-prune@2"},
		{"not solved", camp, six + out + `;prune "node":3,"reason":"solved"`, "wrong-prune@3*"},
		{"dominated by an ancestor", camp, in + `prune "node":2,"reason":"dominated","by":1`, "wrong-prune@2"},
		{"dominated by a worse", camp, in + out + `;prune "node":3,"reason":"dominated","by":2`, "wrong-prune@3*"},
		{"dominated by a better", camp, in + out + `;prune "node":2,"reason":"dominated","by":3`, ""},
		{"cycle", twins, in + out + `;prune "node":2,"reason":"dominated","by":3;
			prune "node":3,"reason":"dominated","by":2`, "wrong-prune@3*"},
		{"wrong fix", camp, `fix "set":[["rope","=",0]],"reason":"bound"`, "wrong-fix@0*"},
		{"wrong fix at a node", camp, six + out + `;fix "node":3,"set":[["x2","=",0]],"reason":"bound"`,
			"wrong-fix@3*"},
		{"fix that leaves better elsewhere", camp, in + `fix "node":2,"set":[[2,"=",1]],"reason":"dominated"`, ""},
		{"fix of a twin", twins, `fix "set":[[1,"=",0]],"reason":"dominated";
			fix "set":[[2,"=",0]],"reason":"dominated"`, "wrong-fix@0*"},
		{"fix of the incumbent", camp, `incumbent "value":9,"x":[0,1,1]; fix "set":[[2,"=",0]],"reason":"bound";
			bound "bound":6` + optimal, ""},
		{"overweight", camp, root + `incumbent "node":1,"value":10,"x":[1,1,0];
			prune "node":1,"reason":"bound"` + optimal, "false-incumbent@1* wrong-answer@0"},
		{"miscounted", camp, root + `incumbent "node":1,"value":7,"x":[1,0,0]`, "false-incumbent@1"},
		{"no such value", camp, `incumbent "value":7; incumbent "value":5`, "false-incumbent@0"},
		{"one child", camp, six[:len(six)-1] + optimal, "missing-branch@1* wrong-answer@0"},
		{"a gap between children", cover, root + `develop "node":2,"parent":1,"set":[[2,"<=",0]];
			incumbent "node":2,"value":16,"x":[4,0]; prune "node":2,"reason":"solved";
			develop "node":3,"parent":1,"set":[[2,">=",2]],"bound":18; prune "node":3,"reason":"bound"` + optimal,
			"missing-branch@1* wrong-answer@0"},
		{"unfinished", camp, six + `done "status":"limit"`, ""},
		{"not infeasible at all", camp, `done "status":"infeasible"`, "wrong-answer@0*"},
		{"tolerance kept", camp, six + `done "status":"tolerance","data":{"tolerance":3}`, ""},
		{"tolerance broken", camp, six + `done "status":"tolerance","data":{"tolerance":2}`, "wrong-answer@0*"},
		{"no set", camp, root + `develop "node":2,"parent":1,"bound":1; develop "node":3,"parent":2,"set":[[1,"=",1]];
			develop "node":4,"parent":1`, "skipped 3"},
		{"unknown name", camp, root + `develop "node":2,"parent":1,"set":[["map","=",1]],"bound":1`, "skipped 1"},
		{"sum", cover, root + `develop "node":2,"parent":1,"set":[["sum","=",4]],"bound":16;
			develop "node":3,"parent":1,"set":[["sum","=",3]],"bound":16`, "invalid-bound@3"},
		{"cut-off", cover, `fix "set":[["objective","<=",15]],"reason":"bound";
			fix "set":[["objective","<=",14]],"reason":"bound"`, "wrong-fix@0*"},
		{"mixed", mixed, `develop "node":1,"bound":9.6666666; bound "node":1,"bound":9.6;
			incumbent "value":9.6666668,"x":[3,0.3333334]`, "invalid-bound@1"},
		{"unbounded", endless, `develop "node":1,"bound":500; done "status":"unbounded"`, "invalid-bound@1"},
		{"valid cut", mixed, root + `cut "node":1,"coefficients":[1,0],"op":"<=","rhs":3; bound "node":1,"bound":9.7`,
			""},
		{"cut of a continuous part", mixed, `cut "coefficients":[0,1],"op":"<=","rhs":2`, "invalid-cut@0"},
		{"cut in floats", camp, `cut "coefficients":[0.3333334,0.3333334,0.3333334],"op":"<=","rhs":0.6666666`, ""},
		{"cut that holds at its node", camp, in + `cut "node":2,"coefficients":[0,1,1],"op":"=","rhs":0`, ""},
		{"cut that holds only below", camp, in + `cut "node":1,"coefficients":[0,1,1],"op":"=","rhs":0`,
			"invalid-cut@1"},
		{"cut of a poor solution", cover, root + `cut "node":1,"coefficients":[1,1],"op":"<=","rhs":9`,
			"invalid-cut@1"},
		{"rounded cut", cover, root + `cut "node":1,"coefficients":[1,1],"op":">=","rhs":3; bound "node":1,"bound":16`,
			"invalid-bound@1"},
		{"cut of the optimum", camp, root + `cut "node":1,"coefficients":[1,1,1],"op":"<=","rhs":1;
			bound "node":1,"bound":6; incumbent "node":1,"value":6; prune "node":1,"reason":"solved"` + optimal,
			"invalid-cut@1* invalid-bound@1 wrong-prune@1 wrong-answer@0"},
		{"constant", cover + `,"constant":0.5`, `develop "node":1,"bound":15.5; incumbent "value":15.5,"x":[2,1];
			prune "node":1,"reason":"bound"` + optimal, ""},
		{"constant in a bound", cover + `,"constant":-2`, `develop "node":1,"bound":15`, "invalid-bound@1"},
		{"not unbounded", mixed, `done "status":"unbounded"`, "wrong-answer@0*"},
	} {
		store := script(t, c.instance, c.events)
		report := run(t, store)
		if got := digest(report); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
		for _, f := range report.Faults {
			worth, err := store.Header.Instance.Evaluate(f.Witness)
			if (err == nil) != f.Actual.Known() || err == nil && !worth.Equal(f.Actual) ||
				strings.Contains(f.Sentence(store.End()), "%!") ||
				(f.Cause != "") != (c.name == "a gap between children" && f.Kind == MissingBranch) {
				t.Errorf("%s: the witness is worth %v (%v), cause %q: %s",
					c.name, worth, err, f.Cause, f.Sentence(store.End()))
			}
		}
	}
}

func TestWaste(t *testing.T) {
	report := run(t, script(t, camp, `incumbent "value":9; develop "node":1,"bound":9.5;
		develop "node":2,"parent":1,"set":[[1,"=",1]],"bound":9;
		develop "node":3,"parent":2,"set":[[2,"=",0]],"bound":6`))
	const want = "{[{1 0 0.5 1/2} {1 0 3 3} {1 1 0 0}] {1 1 2} {1 2 1} {1 2 1}}"
	if got := fmt.Sprint(report.Waste); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
