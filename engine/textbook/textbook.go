// Package textbook holds the branch and bound of a first course, with an option for each way in which the books differ.
// It also lets a user take over a search ([Hand]), and tells a quiz which answers are right ([NextNodes], [Branchings]).
package textbook

import (
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/classic"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

// defaultLimit ends a search in which a whole variable has no limit, unless the user sets another.
const defaultLimit = 1_000_000

// Engine draws the tree of a course's book.
var Engine = &engine.Engine{
	Name:    "textbook",
	Summary: "the tree of your course's book: every rule is an option",
	Kinds:   []instances.Kind{instances.Binary, instances.Integer},
	Options: options(nil),
	Stages:  stages,
	Prepare: prepare,
}

// Dakin is [Engine] with other defaults, for every kind of instance.
var Dakin = &engine.Engine{
	Name:     "dakin",
	Summary:  "depth first on fractional LP variables; any instance, any numbers",
	Citation: "Dakin 1965",
	Kinds:    instances.Kinds(),
	Options:  options(map[string]string{"branch": "fractional", "first": "down", "evaluate": "picked"}),
	Stages:   stages,
	Prepare:  prepare,
}

var stages = []trace.Stage{
	{Name: classic.StageBound, Title: "Bound", Text: "Relax the whole problem, and bound it."},
	{Name: classic.StageSelect, Title: "Select", Text: "Pick a waiting node. Drop it if the incumbent has overtaken it."},
	{Name: classic.StageBranch, Title: "Branch", Text: "Split it on one variable, and bound each child."},
	{Name: classic.StageIncumbent, Title: "Incumbent", Text: "Keep the best solution seen."},
	{Name: classic.StageClose, Title: "Close", Text: "Close a node that is infeasible, is solved, or cannot beat the incumbent."},
	{Name: classic.StageStop, Title: "Stop", Text: "End when no node waits or, with stop=proved, when none can do better."},
}

func options(defaults map[string]string) []engine.Option {
	word := func(name, about string, words ...string) engine.Option {
		return engine.Option{Name: name, Type: engine.Word, Default: words[0], Words: words, About: about}
	}
	suited := func(option engine.Option) engine.Option {
		option.Default = ""
		return option
	}
	all := []engine.Option{
		word("search", "which waiting node is next; dive takes the deepest, then the better bound", "depth", "breadth", "best", "dive"),
		suited(word("branch", "the variable to split on; next unless there are general integers", "next", "fractional", "last-fractional", "most-fractional")),
		word("order", "the order in which branch=next takes a knapsack's items", "ratio", "given"),
		word("first", "which child is made first", "up", "down"),
		word("ties", "which of two equal bounds is picked", "oldest", "newest"),
		word("evaluate", "bound both children when they are made, or each when it is picked", "made", "picked"),
		word("bound", "how a node is bounded; all but lp need a 0-1 knapsack", "lp", "martello-toth", "next-ratio", "sum"),
		{Name: "round", Type: engine.Flag, About: "round the bound for the prune test"},
		word("prune", "prune a bound equal to the incumbent, or only a worse one", "equal", "worse"),
		suited(word("incumbent", "where solutions come from; partial for a knapsack under branch=next, else integral", "partial", "leaf", "integral", "greedy")),
		{Name: "recheck", Type: engine.Flag, Default: "true", About: "test a waiting node again when it is picked"},
		word("stop", "end when no node waits, or once a leaf is proved optimal", "empty", "proved"),
		{Name: "pick", Type: engine.Free, About: "nodes to take first, as paths of u (up) and d (down): u/ud/d"},
		{Name: "formula", Type: engine.Free, About: "a bound of your own, such as value + room * next.ratio"},
	}
	for name, value := range defaults {
		all[slices.IndexFunc(all, func(o engine.Option) bool { return o.Name == name })].Default = value
	}
	return all
}

func newModel(in *instances.Instance, s engine.Settings) (*classic.Model, error) {
	return classic.NewModel(in, classic.Rules{
		Search:     classic.Selection(s.Word("search")),
		Branch:     classic.Branching(s.Word("branch")),
		Bound:      classic.Bounding(s.Word("bound")),
		Incumbent:  classic.Source(s.Word("incumbent")),
		Formula:    s.Word("formula"),
		Pick:       s.Word("pick"),
		ByRatio:    s.Word("order") == "ratio",
		UpFirst:    s.Word("first") == "up",
		Newest:     s.Word("ties") == "newest",
		Lazy:       s.Word("evaluate") == "picked",
		Round:      s.Flag("round"),
		KeepTies:   s.Word("prune") == "worse",
		Recheck:    s.Flag("recheck"),
		StopProved: s.Word("stop") == "proved",
	})
}

type solver struct{ *classic.Explainer }

func prepare(in *instances.Instance, settings engine.Settings) (engine.Solver, error) {
	model, err := newModel(in, settings)
	return solver{&classic.Explainer{Model: model}}, err
}

func (s solver) Solve(search *engine.Search) engine.Outcome {
	if s.MayNotEnd() {
		search.LimitByDefault(defaultLimit)
	}
	return classic.NewTree(s.Model, classic.Relay{Search: search}).Run()
}
