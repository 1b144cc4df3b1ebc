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
	var s surrogate
	e.Decode(&s)
	shift, count := x.weight(v, max(s.Multiplier, -s.Multiplier)), text.Thousands(s.Count)
	limit := fmt.Sprintf("At most %s will fit, so add %s to each weight and %s × %[2]s to the capacity.",
		text.Count(s.Count, "item"), shift, count)
	if s.Multiplier < 0 {
		limit = fmt.Sprintf("A better load needs at least %s, so take %s off each weight and %s × %[2]s off the capacity.",
			text.Count(s.Count, "item"), shift, count)
	}
	switch {
	case e.Kind == trace.Incumbent:
		return fmt.Sprintf("%s A search of that surrogate finds a load worth %s, which fits here too.", limit, v.Num(e.Value))
	case s.States > 0:
		return fmt.Sprintf("%s A search of that surrogate, in %s, shows that nothing beats %s.",
			limit, text.Count(s.States, "state"), v.Num(e.Value))
	}
	return fmt.Sprintf("%s Dantzig's bound on that surrogate shows that nothing beats %s.", limit, v.Num(e.Value))
}
