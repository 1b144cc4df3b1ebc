package pisinger

import (
	"fmt"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// techniqueSentence explains a step of one of the techniques that start once the states have grown.
func (x *explainer) techniqueSentence(v trace.View, e trace.Event) string {
	switch e.Stage {
	case stageDivisors:
		return x.divisorsSentence(v, e)
	case stagePairing:
		return x.pairingSentence(v, e)
	case stageCardinality:
		return x.cardinalitySentence(v, e)
	case stageBundles:
		var data bundling
		e.Decode(&data)
		return fmt.Sprintf("The next %s have the ratio %s, and some are equal or multiples of one another. "+
			"As %s, each all in or all out, they still reach every weight that they could.",
			text.Count(data.Items, "item"), v.Short(x.problem.Ratio(x.sorted.items[x.ranks[data.Item-1]])),
			text.Count(data.Bundles, "bundle"))
	case stageBitset:
		if e.Kind == trace.Incumbent {
			return fmt.Sprintf("All the items have one ratio, so the heaviest load is the best. A bit for each weight "+
				"marks those that can be reached, and the heaviest that fits is worth %s.", v.Num(e.Value))
		}
		return fmt.Sprintf("All the items have one ratio, and a bit for each weight shows that no heavier load fits. "+
			"So nothing is worth more than %s.", v.Num(e.Value))
	}
	return ""
}

func (x *explainer) divisorsSentence(v trace.View, e trace.Event) (sentence string) {
	common := divisorsOf(x.sorted.items, x.problem.Capacity)
	if x.divided.capacity < x.problem.Capacity {
		sentence = fmt.Sprintf("Weights are multiples of %s, so no load weighs over %s. ",
			x.weight(v, common.weight), x.weight(v, x.divided.capacity))
	}
	if common.value > 1 {
		sentence += fmt.Sprintf("Values are multiples of %s, so bounds round down to one. ", x.value(v, common.value))
	}
	return sentence + fmt.Sprintf("Nothing is worth more than %s.", v.Num(e.Value))
}

func (x *explainer) pairingSentence(v trace.View, e trace.Event) string {
	var data pairing
	e.Decode(&data)
	change := "With"
	if x.ranks[data.Item-1] < x.sorted.critical {
		change = "Without"
	}
	return fmt.Sprintf("Node %s has %s. %s %s, from outside the core, it fits and is worth %s: the new incumbent.",
		v.Name(e.Node), x.describe(v, e.Node), change, v.Items(data.Item-1), v.Num(e.Value))
}

func (x *explainer) cardinalitySentence(v trace.View, e trace.Event) string {
	var data counting
	e.Decode(&data)
	if s := data.Cases[0]; s.Bonus != 0 {
		found := "shows that nothing beats"
		if e.Kind == trace.Incumbent {
			found = "has a load that fits, worth"
		}
		return fmt.Sprintf("Count an item once for each %s of value over its weight: at most %s fit. "+
			"The surrogate that adds %s for each count, to weights and capacity alike, %s %s.",
			x.value(v, s.Bonus), text.Thousands(s.Count), x.weight(v, s.Multiplier), found, v.Num(e.Value))
	}
	if e.Kind == trace.Incumbent {
		s := data.Cases[data.Found-1]
		return fmt.Sprintf("For loads of %s, %s. A search of that surrogate finds one worth %s, which fits here too.",
			s.limit(), x.shift(v, s), v.Num(e.Value))
	}
	first, last := data.Cases[0], data.Cases[len(data.Cases)-1]
	method := "Dantzig's bound on"
	if first.States+last.States > 0 {
		method = "a search of"
	}
	if len(data.Cases) == 2 {
		return fmt.Sprintf("A load has %s, or more. Adding %s to each weight for the one case, and taking off %s for "+
			"the other, gives two surrogates. By %s those, nothing beats %s.",
			first.limit(), x.weight(v, first.Multiplier), x.weight(v, -last.Multiplier), method, v.Num(e.Value))
	}
	fact := "The knapsack holds "
	if first.Multiplier < 0 {
		fact = "A better load needs "
	}
	return fmt.Sprintf("%s%s, so %s. By %s that surrogate, nothing beats %s.",
		fact, first.limit(), x.shift(v, first), method, v.Num(e.Value))
}

func (s surrogate) limit() string {
	if s.Multiplier < 0 {
		return "at least " + text.Count(s.Count, "item")
	}
	return "at most " + text.Count(s.Count, "item")
}

// shift says how a surrogate is made.
func (x *explainer) shift(v trace.View, s surrogate) string {
	words := "add %s to each weight and %s × %[1]s to the capacity"
	if s.Multiplier < 0 {
		words = "take %s off each weight and %s × %[1]s off the capacity"
	}
	return fmt.Sprintf(words, x.weight(v, max(s.Multiplier, -s.Multiplier)), text.Thousands(s.Count))
}
