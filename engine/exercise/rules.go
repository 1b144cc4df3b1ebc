package exercise

import (
	"cmp"
	"strings"

	"github.com/fathom-bb/fathom/engine/textbook"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

// wording puts each of the textbook engine's choices as an instruction.
var wording = map[string]string{
	"bound=lp":            "Bound each node by its LP relaxation, in which the free variables may take fractions.",
	"bound=martello-toth": "Bound each node by Martello and Toth's bound: the better of leaving the critical item out and forcing it in.",
	"bound=next-ratio":    "Bound each node by its value so far, plus the room left times the best ratio among the free items.",
	"bound=sum":           "Bound each node by its value so far, plus the values of all the free items.",

	"search=depth":   "Search depth first.",
	"search=breadth": "Search breadth first.",
	"search=best":    "Always go on from the waiting node with the best bound.",
	"search=dive":    "Always go on from the deepest waiting node, and of two such from that with the better bound.",

	"branch=next,ratio":      "Branch on the next free item, in falling order of value per weight.",
	"branch=next,given":      "Branch on the next free variable, in the order given.",
	"branch=fractional":      "Branch on the first variable that is fractional in the LP optimum.",
	"branch=last-fractional": "Branch on the last variable that is fractional in the LP optimum.",
	"branch=most-fractional": "Branch on the variable whose fractional part in the LP optimum is nearest to 1/2.",

	"first=up":   "Make first the child that takes the item, or rounds the variable up.",
	"first=down": "Make first the child that leaves the item out, or rounds the variable down.",

	"evaluate=made":   "Make and bound both children of a node before going on.",
	"evaluate=picked": "Make and bound a child only when the search comes to it.",

	"incumbent=partial":  "The items fixed in at a node count as a solution, if they fit.",
	"incumbent=leaf":     "A node gives a solution only when every variable is fixed.",
	"incumbent=integral": "A node gives a solution when its LP optimum is whole.",
	"incumbent=greedy":   "Complete each node greedily to get a solution.",

	"prune=equal": "Close a node that is infeasible, is solved, or has a bound no better than the best solution so far.",
	"prune=worse": "Close a node that is infeasible, is solved, or has a bound worse than the best solution so far.",

	"stop=empty":  "Stop when no node waits.",
	"stop=proved": "Stop as soon as no waiting node can beat the best solution.",
}

// Rules tells a student what to do to get the exercise's own tree.
func (e Exercise) Rules() (rules []string) {
	s := e.Job.Settings
	if !textbook.Runs(e.Job) {
		for _, stage := range s.Engine.Stages {
			rules = append(rules, trace.Capital(cmp.Or(stage.Title, stage.Name))+": "+stage.Text)
		}
		if options := s.Options(); options != "" {
			rules = append(rules, "Use the options "+options+".")
		}
		return rules
	}
	chosen := e.suitedOptions()
	for _, option := range []string{"bound", "search", "branch", "first", "evaluate", "incumbent", "prune", "stop"} {
		rules = append(rules, wording[option+"="+cmp.Or(chosen[option], s.Word(option))])
	}
	if strings.HasPrefix(chosen["branch"], "next") && chosen["incumbent"] != "integral" {
		rules = append(rules, "A node is solved only when no item is left to decide.")
	} else {
		rules = append(rules, "A node is solved when its LP optimum is whole.")
	}
	if formula := s.Word("formula"); formula != "" {
		rules[0] = "Bound each node by the formula " + formula + "."
	}
	if s.Flag("round") {
		rules = append(rules, "Round a bound down before comparing it.")
	}
	if !s.Flag("recheck") {
		rules = append(rules, "Test a node only when it is made, and not again when it is picked.")
	}
	if pick := s.Word("pick"); pick != "" {
		rules = append(rules, "Take these nodes first, given as paths of u (up) and d (down): "+pick+".")
	}
	return rules
}

// suitedOptions settles the options whose defaults depend on the instance.
func (e Exercise) suitedOptions() map[string]string {
	s, isKnapsack := e.Job.Settings, e.Job.Instance.Kind == instances.Binary
	branch, incumbent := s.Word("branch"), "integral"
	if branch == "" && !isKnapsack {
		branch = "fractional"
	}
	if branch == "" || branch == "next" {
		if branch = "next,given"; isKnapsack {
			branch, incumbent = "next,"+s.Word("order"), "partial"
		}
	}
	if given := s.Word("incumbent"); given == "greedy" || given != "" && strings.HasPrefix(branch, "next") {
		incumbent = given
	}
	return map[string]string{"branch": branch, "incumbent": incumbent}
}
