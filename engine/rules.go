package engine

import (
	"cmp"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

// Selection says which waiting node is next.
type Selection string

// The selections.
const (
	DepthFirst   Selection = "depth"
	BreadthFirst Selection = "breadth"
	BestFirst    Selection = "best"
	Dive         Selection = "dive"  // the deepest, and of those the better bound
	Stack        Selection = "stack" // depth first, from the child that was made last
)

var selectionRules = map[Selection]string{
	BestFirst:    "The open node with the best bound is next.",
	DepthFirst:   "Depth first: the search goes on below its latest split that has work left.",
	BreadthFirst: "Breadth first: the node that has waited longest is next.",
	Stack:        "The nodes wait on a stack: the one put there last is next, so a split's last child goes first.",
	Dive:         "The deepest open node is next, and of two the one with the better bound.",
}

// Rule states the selection in a sentence, or returns "" for one that is not known.
func (s Selection) Rule() string { return selectionRules[s] }

// RatioRule is the branching rule of an engine whose [Rules] have ByRatio.
const RatioRule = "A node is split on its free item with the best ratio of value to weight."

// Rules is what a student needs to know to predict an engine's steps. The quiz and the exercise sheets go by it.
// Whatever is left out takes a default from [Job.Rules].
type Rules struct {
	Selection Selection // under BestFirst, nodes of equal bound tie
	ByRatio   bool      // a knapsack is split in order of ratio, so items of equal ratio tie

	// Ties, if set, replaces ByRatio's way of finding the other variables that it likes as well as the chosen one.
	Ties func(v trace.View, node trace.NodeID, chosen int) []int

	NodeRule, BranchRule string   // which node is next, and on what it is split
	Summary              []string // the rules in a few sentences
	Details              []string // what else it takes to get exactly the engine's tree
	Candidates           string   // a heading for the things that a node could be split on, if they are worth listing

	Fates       []trace.Reason // the reasons for which it closes nodes
	Rounds      bool           // it rounds a bound to compare it, so the rounded bound is a right answer too
	WholeBounds bool           // its bounds are themselves rounded down
	// NoSpoilers says that its explanations of nodes with a bound tell nothing of the steps to come.
	NoSpoilers bool
	// WhyOpen, if set, may say why a node stays open where the reason is not that its bound beats the incumbent.
	WhyOpen func(v trace.View, node trace.NodeID) string
}

// TiedVariables returns the other variables on which the rules might as well have split a node.
func (r Rules) TiedVariables(v trace.View, node trace.NodeID, chosen int) (tied []int) {
	packing, ok := v.Instance().Problem().(instances.Packing)
	if r.Ties != nil {
		return r.Ties(v, node, chosen)
	} else if !ok || !r.ByRatio {
		return nil
	}
	decided := map[int]bool{chosen: true}
	for _, restriction := range v.Problem(node) {
		decided[restriction.Var.Index()] = true
	}
	values, weights, _ := packing.Items()
	for i := range values {
		if !decided[i] &&
			instances.Ratio(values[i], weights[i]).Equal(instances.Ratio(values[chosen], weights[chosen])) {
			tied = append(tied, i)
		}
	}
	return tied
}

// Teacher is a [Solver] whose rules depend on its options or its instance. They replace those of its [Engine].
type Teacher interface {
	Rules() Rules
}

// Rules returns the rules of the job's engine, with defaults for all that it leaves out.
func (j Job) Rules() Rules {
	rules := j.Settings.Engine.Rules
	if solver, err := j.Solver(); err == nil {
		if teacher, ok := solver.(Teacher); ok {
			rules = teacher.Rules()
		}
	}
	if rules.NodeRule = cmp.Or(rules.NodeRule, rules.Selection.Rule()); rules.ByRatio {
		rules.BranchRule = cmp.Or(rules.BranchRule, RatioRule)
	}
	if rules.Summary == nil {
		for _, stage := range j.Settings.Engine.Stages {
			rules.Summary = append(rules.Summary, stage.Text)
		}
		if options := j.Settings.Options(); options != "" {
			rules.Details = append(rules.Details[:len(rules.Details):len(rules.Details)],
				"Use the options "+options+".")
		}
	}
	if rules.Fates == nil {
		rules.Fates = []trace.Reason{
			trace.ByBound, trace.Infeasible, trace.Solved, trace.Dominated, trace.Tolerance, trace.Frontier,
		}
	}
	return rules
}
