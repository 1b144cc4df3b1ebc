package search

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/trace"
)

// Rules implements [engine.Teacher].
func (s *Solver[N]) Rules() engine.Rules {
	o, traits := s.options, s.traits
	rules := engine.Rules{
		Selection: o.Selection, ByRatio: traits.ByRatio, NodeRule: o.Selection.Rule(), BranchRule: traits.BranchRule,
		Candidates: traits.Candidates, Details: slices.Clone(traits.Details), Rounds: o.Round, NoSpoilers: true,
		Fates: []trace.Reason{trace.ByBound, trace.Infeasible, trace.Solved},
	}
	if o.Pick != "" {
		rules.NodeRule = fmt.Sprintf("Nodes go in the order %s, as paths of up and down branches.", o.Pick)
	}
	if s.priority != nil {
		rules.BranchRule, rules.ByRatio = s.priorityRule(rules.BranchRule), false
	}
	children := cmp.Or(map[bool]string{true: "Both children"}[traits.FirstChild != ""], "A node's children")
	if children += " are bounded at once"; o.Lazy {
		children = "Each child is bounded when its turn comes"
	}
	if traits.FirstChild != "" {
		children += ", " + traits.FirstChild
	}
	closing := "A node is closed by bound if it cannot beat the incumbent"
	if o.KeepTies {
		closing = "A node is closed by bound if it is worse than the incumbent"
	}
	if o.Round {
		closing += ", once its bound is rounded"
	}
	rules.Summary = []string{rules.NodeRule, rules.BranchRule, children + ".", traits.BoundRule, closing + "."}
	if rules.Summary = append(rules.Summary, s.startRule()); o.Skip {
		rules.Summary = append(rules.Summary,
			"Once the incumbent reaches a node's bound, its other children are skipped.")
	}
	rules.Summary = slices.DeleteFunc(rules.Summary, func(rule string) bool { return rule == "" })
	if !o.Recheck {
		rules.Details = append(rules.Details, "A node is tested only when it is made, and not again when it is picked.")
	}
	if o.StopProved {
		return withDetail(rules, "The search stops as soon as a leaf holds the incumbent and no waiting node beats it.")
	}
	return withDetail(rules, "The search stops when no node waits.")
}

func withDetail(rules engine.Rules, detail string) engine.Rules {
	rules.Details = append(rules.Details, detail)
	return rules
}
