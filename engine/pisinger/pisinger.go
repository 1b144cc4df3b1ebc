// Package pisinger holds dynamic programming over an expanding core, after Pisinger 1997,
// with the techniques for hard instances of Martello, Pisinger and Toth 1999.
package pisinger

import (
	"errors"
	"strconv"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

const (
	stageBreak       = "break"
	stageReduce      = "reduce"
	stageExpand      = "expand"
	stageState       = "state"
	stageDominance   = "dominance"
	stageBound       = "bound"
	stageDivisors    = "divisors"
	stagePairing     = "pairing"
	stageCardinality = "cardinality"
	stageBundles     = "bundles"
	stageBitset      = "bitset"
)

// Engine solves the instances on which depth-first search does not end. Each level of its tree is one list of states.
var Engine = &engine.Engine{
	Name:  "pisinger",
	Title: "Pisinger's method",
	Terms: []trace.Term{
		{Symbol: "state", Meaning: "the weight and value of one choice of the core's items"},
		{Symbol: "core", Meaning: "the items near the critical one that have been considered so far"},
		{Symbol: "critical", Meaning: "the first item by ratio that does not fit whole"},
	},
	Rules: engine.Rules{
		ByRatio: true, NodeRule: "The states of a list are taken lightest first, a list at a time.",
		BranchRule: "The core grows outward from the critical item, in order of ratio, on each side in turn.",
	},
	Summary:  "dynamic programming over a core that grows from the critical item",
	Citation: "Pisinger 1997",
	Kinds:    []instances.Kind{instances.Binary},
	Options: []engine.Option{
		{
			Name: "grown", Type: engine.Whole, Default: strconv.Itoa(usualGrown),
			About: "how many states start the next five techniques",
		},
		technique("divisors", "round the capacity and the bounds to the common divisors"),
		technique("pairing", "try each state with one item from outside the core"),
		technique("cardinality", "bound the number of items, in a surrogate relaxation"),
		technique("bundles", "decide equal items, and multiples of one item, together"),
		technique("bitset", "solve subset-sum data by a bit set of the reachable weights"),
		technique("lazy-sort", "sort only as far as the core reaches, and fix the rest unsorted"),
		technique("tight-merge", "merge in 64 bits when nothing watches the search"),
	},
	Stages: []trace.Stage{
		{Name: stageBreak, Title: "Break", Text: "Take the items by falling ratio, up to the critical one."},
		{Name: stageReduce, Title: "Reduce", Text: "Pass over an item that no better load can change."},
		{Name: stageExpand, Title: "Expand", Text: "Add the next item to the core, from each side in turn."},
		{Name: stageState, Title: "State", Text: "Give every state a child with it and one without, lightest first."},
		{Name: stageDominance, Title: "Dominance", Text: "Drop a state if a lighter one is worth as much."},
		{Name: stageBound, Title: "Bound", Text: "Drop a state that cannot beat the incumbent, until none is left."},
		{Name: stageDivisors, Title: "Divisors", Text: "Round the capacity and bounds down to common divisors."},
		{Name: stagePairing, Title: "Pairing", Text: "Try each state with one item from outside the core."},
		{Name: stageCardinality, Title: "Cardinality", Text: "Bound the number of items, and by that the value."},
		{Name: stageBundles, Title: "Bundles", Text: "Decide equal items, and multiples of one item, together."},
		{Name: stageBitset, Title: "Bit set", Text: "If all ratios are equal, mark every reachable weight."},
	},
	Prepare: prepare,
}

func technique(name, about string) engine.Option {
	return engine.Option{Name: name, Type: engine.Flag, Default: "true", About: about}
}

type options struct {
	grown                                           int
	divisors, pairing, cardinality, bundles, bitset bool
	lazySort, tightMerge                            bool
}

type solver struct {
	explainer
	options
}

func prepare(in *instances.Instance, s engine.Settings) (engine.Solver, error) {
	o := options{
		grown: s.Int("grown"), divisors: s.Flag("divisors"), pairing: s.Flag("pairing"),
		cardinality: s.Flag("cardinality"), bundles: s.Flag("bundles"), bitset: s.Flag("bitset"),
		lazySort: s.Flag("lazy-sort"), tightMerge: s.Flag("tight-merge"),
	}
	if o.grown < 1 {
		return nil, errors.New("option grown is a number of states, so it must be at least 1")
	}
	problem, err := knapsack.Scale(in)
	if err != nil {
		return nil, err
	}
	return &solver{explainer{problem: problem}, o}, nil
}

func (s *solver) Solve(search *engine.Search) engine.Outcome {
	p := newProgram(s.problem, s.options, search)
	return p.outcome(p.run())
}
