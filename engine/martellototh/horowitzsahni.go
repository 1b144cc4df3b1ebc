package martellototh

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

// HorowitzSahni is the plain depth-first search, with Dantzig's bound.
var HorowitzSahni = &engine.Engine{
	Name:     "horowitz-sahni",
	Title:    "Horowitz and Sahni's method",
	Rules:    engine.Rules{Selection: engine.DepthFirst, ByRatio: true},
	Summary:  "depth first, taking runs of items, with Dantzig's bound",
	Citation: "Horowitz and Sahni 1974",
	Kinds:    []instances.Kind{instances.Binary},
	Stages: []trace.Stage{
		screenStage,
		{Name: stageRoot, Title: "Root", Text: "Sort by ratio, and bound the whole problem."},
		{Name: stageBound, Title: "Bound", Text: "After leaving an item out, cut if Dantzig's bound cannot win."},
		{Name: stageAdvance, Title: "Advance", Text: "Take items while they fit. Leave out the first that does not."},
		{Name: stageLeaf, Title: "Leaf", Text: "With every item decided, keep the load if it is the best."},
		{Name: stageBacktrack, Title: "Backtrack", Text: "Leave out the last item taken. Stop if there is none."},
	},
	Prepare: func(in *instances.Instance, _ engine.Settings) (engine.Solver, error) {
		p, err := knapsack.Scale(in)
		if err != nil {
			return nil, err
		}
		return &horowitzSahni{guide{screened: screen(p), splits: true}}, nil
	},
}

type horowitzSahni struct{ guide }

func (h *horowitzSahni) Solve(search *engine.Search) engine.Outcome {
	r, all := newRun(h.screened, search), newPart(h.Problem, h.Items, h.Capacity, h.gained)
	d := r.descend(all, nil, all.Dantzig(0, all.Capacity), nil)
	bound := d.bound
	for d.advance() {
		if len(d.path) == 0 {
			return r.outcome(true, bound)
		}
		d.backtrack()
		if !d.develop(stageBacktrack, d.next+1, 0, d.value+all.Dantzig(d.next+1, d.room)) {
			break
		}
	}
	d.giveUp()
	return r.outcome(false, bound)
}

// advance goes down from the current node until a bound or a leaf closes one.
func (d *descent) advance() bool {
	n := len(d.part.Items)
	for tested := true; d.next < n; {
		if tested && d.bound <= d.best {
			d.search.At(stageBound).Prune(d.node, trace.ByBound)
			return true
		}
		critical := d.part.Fill(d.next, n, d.room).Critical
		if !d.takeUpTo(stageAdvance, critical) {
			return false
		}
		if critical == n {
			break
		}
		// Trying the last item costs less than bounding it.
		bound := int64(inherited)
		if tested = critical+2 < n; tested {
			bound = d.value + d.part.Dantzig(critical+1, d.room)
		}
		if !d.develop(stageAdvance, critical+1, 0, bound) {
			return false
		}
	}
	d.solve(stageLeaf, n)
	if len(d.path) > 0 && d.path[len(d.path)-1].rank == n-1 { // leaving out the last item cannot win
		d.untake()
		d.search.Prune(d.node, trace.Solved)
	}
	return true
}
