package pisinger

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine"
)

// Rules implements [engine.Teacher].
func (s *solver) Rules() engine.Rules {
	rules := Engine.Rules
	rules.Summary = []string{
		"The root is the break solution: the items by falling ratio, up to the critical one, which does not fit.",
		"Each level adds one item to the core: the critical item first, and then in turn the worst that is " +
			"taken and the best that is left out.",
		"Pass over an item if, with the room priced at the critical item's ratio, changing it in the break " +
			"solution cannot beat the incumbent.",
		"Give every state a child with the item and one without, in order of weight. A state may be too heavy.",
		"Close a state if one on its level is no heavier and worth as much, or if it cannot beat the incumbent.",
	}
	rules.Details = []string{
		"To bound a state that fits, add to its value its room times the ratio of the next item that could go " +
			"in, or nothing if there is none. If it is too heavy, subtract its excess times the ratio of the " +
			"next item that could come out; with none, it is infeasible. Round the bound down.",
		"A state that fits is a solution. The search stops when no state is left.",
	}
	if s.grown >= usualGrown { // no tree that is drawn by hand has so many states
		return rules
	}
	on := map[string]bool{
		stageDivisors: s.divisors, stagePairing: s.pairing, stageCardinality: s.cardinality,
		stageBundles: s.bundles, stageBitset: s.bitset,
	}
	for _, stage := range Engine.Stages {
		if on[stage.Name] {
			rule := fmt.Sprintf("%s, once a level has %d or more states. %s", stage.Title, s.grown, stage.Text)
			rules.Details = append(rules.Details, rule)
		}
	}
	return rules
}
