package reproduce

import (
	"fmt"

	"github.com/fathom-bb/fathom/trace"
)

var binaryExperiments = []Experiment{
	{"kolesar-figure-2", "Kolesar 1967, Figure 2: the tree of the seven items", kolesarFigure2},
}

func kolesarFigure2(l *lab) {
	v, result := l.record("kolesar", l.example("kolesar-1967"))
	l.check("nodes", result.Nodes, 15)
	l.check("optimum", result.Value, 133)
	for at, paper := range []string{"140", "110", "140", "120", "140", "135", "–", "130", "135", "400/3", "–", "133", "–", "130", "133"} {
		if id := trace.NodeID(at + 1); v.Has(id) {
			l.check(fmt.Sprint("bound of node ", id), v.Store.Event(v.Node(id).Made).Value, paper)
		}
	}
}
