package pisinger

import (
	"math"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
)

// solveCases solves the surrogates in whole items, for as long as that can lower the bound.
// A search that runs out of nodes gets more only if it has found a better solution.
func (p *program) solveCases(nodes int64) {
	for p.isOpen() && p.cases[p.weakestCase()].States == 0 {
		before := p.best.value
		if p.solveSurrogate(p.weakestCase(), nodes) {
			p.boundByCases()
		} else if nodes = min(nodes, math.MaxInt32) * 4; p.best.value == before {
			return
		}
	}
}

// solveSurrogate solves a case's surrogate by this same method, and reports whether a number of nodes was enough.
// That bounds the case, and settles it if the solution fits.
func (p *program) solveSurrogate(at int, nodes int64) bool {
	s, relaxed := &p.cases[at], *p.problem
	relaxed.Items = make([]knapsack.Item, len(p.items))
	relaxed.Capacity = p.relax(*s, relaxed.Items)
	inner := &innerSolver{outer: p, problem: &relaxed}
	aside := &engine.Engine{
		Kinds:   []instances.Kind{instances.Binary},
		Prepare: func(*instances.Instance, engine.Settings) (engine.Solver, error) { return inner, nil },
	}
	// A job of its own keeps its nodes out of the tree. It holds few states, or no more than the search has held.
	result, _ := engine.Job{
		Settings: engine.Settings{Engine: aside}, Instance: &instances.Instance{Kind: instances.Binary},
		Limits: engine.Limits{Nodes: nodes, Waiting: max(int(p.mostStates), surrogateStates)},
	}.Solve(p.search.Context())
	p.surrogateStates += result.Nodes

	if items := inner.taken(); items != nil && loadOf(items).weight <= p.capacity {
		p.search.At(stageCardinality).With(counting{p.cases, at + 1})
		p.improve(0, incumbent{value: inner.run.best.value, items: items})
	}
	if inner.proved {
		s.States, s.bound = result.Nodes, inner.run.best.value
	}
	return inner.proved
}

// innerSolver searches a surrogate for something better than the outer search's incumbent.
type innerSolver struct {
	explainer
	outer   *program
	problem *knapsack.Problem
	run     *program
	proved  bool
}

func (s *innerSolver) Solve(search *engine.Search) engine.Outcome {
	o := s.outer.options
	o.cardinality, o.bitset = false, false
	s.run = newProgram(s.problem, o, search)
	s.run.best.value = s.outer.best.value
	s.proved = s.run.run()
	return engine.Outcome{}
}

// taken returns the outer search's items in the surrogate's best solution, or nil if that is no improvement.
func (s *innerSolver) taken() (items []knapsack.Item) {
	if s.run.best.value == s.outer.best.value {
		return nil
	}
	amounts := make([]int64, len(s.outer.items))
	s.run.takeBest(func(relaxed []knapsack.Item, amount int64) {
		for _, item := range relaxed {
			amounts[item.Index] = amount
		}
	})
	for at, amount := range amounts {
		if amount == 1 {
			items = append(items, s.outer.items[at])
		}
	}
	return items
}
