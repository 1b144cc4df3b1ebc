package reproduce

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/instances/generate"
)

var integerExperiments = []Experiment{
	{"munapo-example", "Munapo 2020, section 5.1: plain branch and bound on the seven variables", munapoExample},
	{"munapo-table-1", "Munapo 2020, Table 1: the parts, one for each sum", munapoTable1},
	{"munapo-table-2", "Munapo 2020, Table 2: the first hard class", munapoTable2},
	{"munapo-classes", "Munapo 2020, sections 6.2 to 6.4: the other hard classes", munapoClasses},
}

const munapoRule = "Depth first on the first fractional variable, down branch first, bounds not rounded, " +
	"the root counted: the engine dakin."

func munapoExample(l *runner) {
	l.method(munapoRule)
	in := l.example("munapo-2020")
	plain := l.solve("dakin", in, engine.Limits{})
	l.check("nodes", plain.Nodes, 1351)
	l.check("optimum", plain.Value, 14793)
	l.check("solution", plain.X, "[0 0 568 0 0 5 0]")
	l.table("The same problem under other rules", "engine", "nodes", "optimum")
	for _, spec := range []string{
		"dakin", "dakin:round", "dakin:first=up", "dakin:first=up,round", "munapo", "munapo:share",
	} {
		result := l.solve(spec, in, engine.Limits{})
		l.row(spec, result.Nodes, result.Value)
	}
	l.note("The paper sets 1351 against its largest part. " +
		"The fair figure is the total, and the up branch first does better than either.")
}

func munapoTable1(l *runner) {
	l.method("Each part is solved with its own incumbent. " + munapoRule)
	v, result := l.record("munapo", l.example("munapo-2020"))
	l.check("objective bound", result.Stats.Get("objective_bound"), 14794)
	l.check("least sum", result.Stats.Get("least_sum").Number().Decimal(2), "568.43")
	l.check("greatest sum", result.Stats.Get("greatest_sum").Number().Decimal(2), "578.33")
	l.check("nodes in each part", result.Stats.Get("part_nodes"), "{7, 7, 7, 11, 5, 5, 5, 5, 7, 3}")
	var found []string
	for solution := range v.Incumbents {
		found = append([]string{fmt.Sprintf("%v at sum %v", solution.Value, v.PathSet(solution.Node)[0].Value)},
			found...)
	}
	l.check("solutions", found, "[14794 at sum 569 14793 at sum 573]")
	l.check("optimum", result.Value, 14793)
	l.note("The root and the parts come to %d nodes.", result.Nodes)
	l.note("The paper's text counts nine parts, and its table the right ten. " +
		"Its first starting value, 289, should be 114; the bound is unaffected.")
}

func munapoTable2(l *runner) {
	l.method("Minimise xn over 0-1 variables with 2(x1 + …) + xn = n − 1. " + munapoRule)
	for _, row := range [][2]int{{4, 11}, {6, 39}, {8, 139}, {16, 25739}} {
		result := l.solve("dakin", l.generate("munapo-1", generate.Params{N: row[0]}), engine.Limits{})
		l.check(fmt.Sprint("nodes for n = ", row[0]), result.Nodes, row[1])
	}
}

func munapoClasses(l *runner) {
	l.method("Minimise xn, with k = 3 in class 2, k = 1 in class 3 and k = 91 in class 4. " + munapoRule)
	fourth := l.solve("dakin", l.generate("munapo-4", generate.Params{N: 4}), engine.Limits{})
	l.check("nodes for class 4, n = 4", fourth.Nodes, 7449)
	l.table("Nodes", "class", "n = 4", "n = 6", "n = 8")
	for _, class := range []string{"2", "3"} {
		row := []any{class}
		for n := 4; n <= 8; n += 2 {
			row = append(row, l.solve("dakin", l.generate("munapo-"+class, generate.Params{N: n}),
				engine.Limits{}).Nodes)
		}
		l.row(row...)
	}
	l.note("Tables 3 and 4 were not legible in the copy used, so classes 2 and 3 have no printed counts beside them.")
}
