// Package unbounded holds three engines for the unbounded knapsack: Martello and Toth's MTU1 and MTU2,
// and the algorithm of Seong, G, Kang and Kang 2004.
// All three walk the same tree, with one child for each count of an item.
package unbounded

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

const (
	stageScreen    = "screen"
	stageDominance = "dominance"
	stageCore      = "core"
	stageStart     = "start"
	stageDevelop   = "develop"
	stageMemory    = "memory"
	stageBacktrack = "backtrack"
	stageDrop      = "drop"
	stageReplace   = "replace"
	stageDiscard   = "discard"
	stageFinish    = "finish"
)

var (
	kinds       = []instances.Kind{instances.Unbounded}
	boundOption = engine.Option{Name: "bound", Type: engine.Word, Default: "u1", Words: []string{"u1", "u3"},
		About: "the bound below the root: u1 looks at two items, u3 = max(U′, U″) at three"}

	boundTerms = []trace.Term{
		{Symbol: "U", Meaning: "a bound on the whole problem: a load that reaches it is optimal"},
		{Symbol: "U′", Meaning: "the bound with no further copy of the second best item"},
		{Symbol: "U″", Meaning: "the bound with one more, made room for by unloading the best item"},
	}
	memoryTerm = trace.Term{Symbol: "M", Meaning: "a memory of the best value seen with each item and room left"}

	screenStage = trace.Stage{
		Name: stageScreen, Title: "Screen", Text: "Set aside items that are too heavy or worthless.",
	}
	mtu1Stages = []trace.Stage{
		{Name: stageStart, Title: "Start", Text: "Sort by ratio. Find U = max(U′, U″)."},
		{Name: stageDevelop, Title: "Forward", Text: "Unless the bound forbids, load all that fits of the next item."},
		{Name: stageBacktrack, Title: "Backtrack", Text: "Unload one copy of the last item loaded."},
		{Name: stageDrop, Title: "Drop", Text: "If that cannot win, no smaller count can."},
		{
			Name: stageReplace, Title: "Replace",
			Text: "If nothing fitted before, swap the copy for a heavier item or two lighter.",
		},
		{Name: stageFinish, Title: "Finish", Text: "Stop at once when a solution reaches U."},
	}
)

// MTU1 searches all the items.
var MTU1 = &engine.Engine{
	Name:     "mtu1",
	Title:    "Martello and Toth's MTU1",
	Terms:    boundTerms,
	Rules:    engine.Rules{Selection: engine.DepthFirst, ByRatio: true},
	Summary:  "depth first over the count of each item, largest count first",
	Citation: "Martello and Toth 1977",
	Kinds:    kinds,
	Options:  []engine.Option{boundOption},
	Stages:   append([]trace.Stage{screenStage}, mtu1Stages...),
	Prepare: func(in *instances.Instance, settings engine.Settings) (engine.Solver, error) {
		return prepare(in, mtuRules(settings), (*run).mtu1)
	},
}

// MTU2 searches a core of the best ratios, and widens it until no other item can help.
var MTU2 = &engine.Engine{
	Name:     "mtu2",
	Title:    "Martello and Toth's MTU2",
	Terms:    boundTerms,
	Rules:    engine.Rules{Selection: engine.DepthFirst, ByRatio: true},
	Summary:  "mtu1 on a core of the best ratios, widened until nothing outside can help",
	Citation: "Martello and Toth 1990",
	Kinds:    kinds,
	Options: []engine.Option{boundOption,
		{
			Name: "core", Type: engine.Whole,
			About: "items that join the core in each round (default: n/100, and at least 100)",
		},
	},
	Stages: append(append([]trace.Stage{
		screenStage,
		{Name: stageCore, Title: "Core", Text: "Move the best ratios into the core, without a full sort."},
		{Name: stageDominance, Title: "Dominance", Text: "Remove a core item if copies of another do as well."},
	}, mtu1Stages...),
		trace.Stage{
			Name: stageDiscard, Title: "Discard",
			Text: "Discard outside items that cannot win. Widen the core if any are left.",
		}),
	Prepare: prepareMTU2,
}

// Seong removes the dominated items, and remembers the best value with which each item and room was reached.
var Seong = &engine.Engine{
	Name:     "seong",
	Title:    "Seong's method",
	Terms:    append([]trace.Term{memoryTerm}, boundTerms...),
	Rules:    engine.Rules{Selection: engine.DepthFirst, ByRatio: true},
	Summary:  "mtu1 with dominated items removed, and a memory M of the states it has searched",
	Citation: "Seong, G, Kang and Kang 2004",
	Kinds:    kinds,
	Options: []engine.Option{
		{
			Name: "memo", Type: engine.Flag, Default: "true",
			About: "prune by the memory M; turn it off to see what it saves",
		},
	},
	Stages: []trace.Stage{
		screenStage,
		{Name: stageDominance, Title: "Procedure 1", Text: "Remove an item if copies of another do as well."},
		{Name: stageStart, Title: "Step 1", Text: "Sort by ratio. Find U = max(U′, U″)."},
		{Name: stageDevelop, Title: "Step 2", Text: "Unless the bound forbids, load all that fits of the next item."},
		{Name: stageMemory, Title: "Step 2, M", Text: "Close a node if M has its item and room at no less value."},
		{Name: stageBacktrack, Title: "Step 3", Text: "Unload one copy of the last item loaded."},
		{Name: stageDrop, Title: "Step 3, drop", Text: "If that cannot win, no smaller count can."},
		{
			Name: stageReplace, Title: "Step 4",
			Text: "If nothing fitted before, swap the copy for a heavier item or two lighter.",
		},
		{Name: stageFinish, Title: "Step 5", Text: "Stop at once when a solution reaches U."},
	},
	Prepare: func(in *instances.Instance, settings engine.Settings) (engine.Solver, error) {
		s, err := prepare(in, rules{sharp: true, memo: settings.Flag("memo")}, (*run).seong)
		return withMemory{s}, err
	},
}

// rules are the ways in which the engines' walks differ.
type rules struct {
	sharp     bool // bound every node by U3, not U1
	memo      bool // keep the memory M
	lookAhead bool // MTU1's forward move: always bounded first, and not made if it would meet the bound
}

func mtuRules(settings engine.Settings) rules {
	return rules{sharp: settings.Word("bound") == "u3", lookAhead: true}
}
