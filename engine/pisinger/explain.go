package pisinger

import (
	"fmt"
	"sort"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// explainer words the steps. It sorts all the items, when it is first asked.
type explainer struct {
	problem *knapsack.Problem
	sorted  core
	ranks   []int // by index in the instance
	divided rounding
}

func (x *explainer) prepare() {
	if x.ranks != nil {
		return
	}
	items := x.problem.Items
	x.sorted, x.ranks = newCore(items, x.problem.Capacity), make([]int, len(items))
	knapsack.SortByRatio(items)
	x.sorted.sorted, x.sorted.below = window{0, len(items)}, nil
	x.divided = divided(items, x.problem.Capacity)
	for rank, item := range items {
		x.ranks[item.Index] = rank
	}
}

// pieceOf returns the items that a branch or a fix decides.
func (x *explainer) pieceOf(set []trace.Restriction) (p piece) {
	for _, r := range set {
		rank := x.ranks[r.Var.Index()]
		p = piece{append(p.items, x.sorted.items[rank]), rank >= x.sorted.critical}
	}
	return p
}

// loadAt works a node's state out from its path.
func (x *explainer) loadAt(v trace.View, node trace.NodeID) load {
	sum := x.sorted.taken
	for _, r := range v.PathSet(node) {
		rank := x.ranks[r.Var.Index()]
		if in := r.Value.Sign() != 0; in == (rank >= x.sorted.critical) {
			sum = sum.plus(piece{x.sorted.items[rank : rank+1], in}.change())
		}
	}
	return sum
}

// slopesOf returns what the bounds of an event's level, or of the event itself, are reckoned with.
func (x *explainer) slopesOf(e trace.Event) slopes {
	var data level
	e.Decode(&data)
	c := &x.sorted
	w := window{c.critical, c.critical}
	if data.Next != nil {
		w = window{c.weightless, len(c.items)}
		if data.Next[0] != 0 {
			w.end = x.ranks[data.Next[0]-1]
		}
		if data.Next[1] != 0 {
			w.first = x.ranks[data.Next[1]-1] + 1
		}
	} else if data.Rank > 0 {
		w = c.windowAt(data.Rank - 1)
	}
	s := c.slopes(w)
	if data.Divided {
		s.rounding = x.divided
	}
	return s
}

// slopesAt returns what a node's bound was last reckoned with.
func (x *explainer) slopesAt(v trace.View, id trace.NodeID) slopes {
	return x.slopesOf(boundingEvent(v, id))
}

// boundingEvent returns the event that gave a node a new bound on the way to closing it, or else began its level.
func boundingEvent(v trace.View, id trace.NodeID) trace.Event {
	node, last := v.Node(id), v
	if node.State == trace.Pruned {
		last = v.At(node.Closed - 1)
	}
	if e := last.Event(); e.Kind == trace.Bound && e.Node == id {
		return e
	}
	// Nodes are made level by level.
	first := 1 + sort.Search(int(id)-1, func(at int) bool { return v.Node(trace.NodeID(at+1)).Depth >= node.Depth })
	return v.At(v.Node(trace.NodeID(first)).Made - 1).Event()
}

func (x *explainer) value(v trace.View, scaled int64) string  { return v.Num(x.problem.Value(scaled)) }
func (x *explainer) weight(v trace.View, scaled int64) string { return v.Num(x.problem.Weight(scaled)) }

func (x *explainer) describe(v trace.View, node trace.NodeID) string {
	s := x.loadAt(v, node)
	return fmt.Sprintf("weight %s and value %s", x.weight(v, s.weight), x.value(v, s.value))
}

func (x *explainer) Working(v trace.View, node trace.NodeID) []panel.Block {
	x.prepare()
	worksheet := knapsack.Worksheet{View: v, Problem: x.problem}
	for _, item := range x.sorted.items[:x.sorted.critical] {
		worksheet.Entries = append(worksheet.Entries, knapsack.Entry{Item: item, Role: knapsack.Whole})
	}
	for _, r := range v.PathSet(node) {
		rank := x.ranks[r.Var.Index()]
		entry := knapsack.Entry{Item: x.sorted.items[rank], Role: knapsack.FixedOut}
		if r.Value.Sign() != 0 {
			entry.Role = knapsack.FixedIn
		}
		if rank < x.sorted.critical {
			worksheet.Entries[rank] = entry
		} else {
			worksheet.Entries = append(worksheet.Entries, entry)
		}
	}
	s, slopes := x.loadAt(v, node), x.slopesAt(v, node)
	pricing, room := slopes.pricing(s), slopes.capacity-s.weight
	if pricing.Weight == 0 {
		return worksheet.Overweight(s.weight)
	}
	sign := "+"
	if room < 0 {
		sign, room = "−", -room
	}
	formula := fmt.Sprintf("⌊%s %s %s × %s/%s⌋ = %s", x.value(v, s.value), sign, x.weight(v, room),
		x.value(v, pricing.Value), x.weight(v, pricing.Weight), v.Num(v.Node(node).Bound))
	blocks := []panel.Block{worksheet.Table(), worksheet.Bar(), panel.Text{Text: formula, Tone: tone.Strong}}
	remark := func(words string) { blocks = append(blocks, panel.Text{Text: words, Tone: tone.Faint}) }
	if slopes.capacity != x.problem.Capacity {
		remark("No load weighs over " + x.weight(v, slopes.capacity) + ".")
	}
	if slopes.unit > 1 {
		remark("⌊ ⌋ is to a multiple of " + x.value(v, slopes.unit) + ".")
	}
	return blocks
}

// Card gives the state's own load, which has the items before the core in it.
func (x *explainer) Card(v trace.View, id trace.NodeID) []string {
	x.prepare()
	s, node := x.loadAt(v, id), v.Node(id)
	lines := []string{v.LoadLine(x.problem.Weight(s.weight), x.problem.Value(s.value))}
	if node.OwnBound {
		lines = append(lines, "bound "+v.WithDecimal(node.Bound))
	}
	return lines
}

func (x *explainer) Verdict(v trace.View, id trace.NodeID) string {
	x.prepare()
	node, incumbent := v.Node(id), v.Incumbent().Value
	switch {
	case node.By != 0:
		return fmt.Sprintf("Node %s has %s.", v.Name(node.By), x.describe(v, node.By))
	case node.Reason == trace.ByBound && v.Sense().Better(node.Bound, incumbent):
		return fmt.Sprintf("The whole problem's bound %s ≤ incumbent %s.", v.Num(v.Bound()), v.Num(incumbent))
	}
	return ""
}

func (x *explainer) Sentence(v trace.View) string {
	x.prepare()
	switch e := v.Event(); {
	case e.Kind == trace.Develop:
		return x.stateSentence(v, e)
	case e.Kind == trace.Fix:
		return x.fixSentence(v, e)
	case e.Kind == trace.Phase:
		return x.levelSentence(v, e)
	case e.Kind == trace.Bound && e.Node != 0:
		return x.reviewSentence(v, e)
	case e.Kind == trace.Prune && e.Reason == trace.Dominated:
		return fmt.Sprintf("Node %s has %s; node %s has %s. "+
			"The same items are free in both, so whatever completes the first does as well on the second.",
			v.Name(e.Node), x.describe(v, e.Node), v.Name(e.By), x.describe(v, e.By))
	case e.Kind == trace.Prune && e.Reason == trace.ByBound:
		if verdict := x.Verdict(v, e.Node); verdict != "" {
			return fmt.Sprintf("Close node %s, whatever its own bound. %s", v.Name(e.Node), verdict)
		}
	default:
		return x.techniqueSentence(v, e)
	}
	return ""
}

func (x *explainer) levelSentence(v trace.View, e trace.Event) string {
	var data level
	e.Decode(&data)
	side := "the best ratio left out so far"
	if data.Rank <= x.sorted.critical {
		side = "the worst ratio taken so far"
	}
	joins := v.Items(x.sorted.items[data.Rank-1].Index)
	if len(data.Items) == 1 {
		joins = v.Items(data.Items[0] - 1)
	} else if len(data.Items) > 1 {
		joins = "a bundle of " + text.Count(len(data.Items), "item")
	}
	return fmt.Sprintf("The core grows by %s, which has %s. "+
		"The list holds %s, and each gets one child with it and one without.",
		joins, side, text.Count(v.Tally().Open, "state"))
}

func (x *explainer) stateSentence(v trace.View, e trace.Event) string {
	lead := "The break solution takes items by falling ratio until one does not fit"
	if e.Parent != 0 {
		verb := [...]string{"leaves out", "takes"}[e.Set[0].Value.Sign()]
		lead = fmt.Sprintf("Node %s %s %s", v.Name(e.Node), verb, nameOf(v, e.Set))
	}
	return fmt.Sprintf("%s, for %s. %s", lead, x.describe(v, e.Node), x.boundSentence(v, e))
}

func nameOf(v trace.View, set []trace.Restriction) string {
	if len(set) > 1 {
		return "a bundle of " + text.Count(len(set), "item")
	}
	return v.ItemsIn(set)
}

func (x *explainer) boundSentence(v trace.View, e trace.Event) string {
	s, slopes := x.loadAt(v, e.Node), x.slopesAt(v, e.Node)
	pricing, room := slopes.pricing(s), slopes.capacity-s.weight
	bound := v.Num(e.Value)
	if slopes.unit > 1 {
		bound += ", as a multiple of " + x.value(v, slopes.unit)
	}
	switch {
	case pricing.Weight == 0:
		return fmt.Sprintf("It is %s over, and nothing more can come out.", x.weight(v, -room))
	case room < 0:
		return fmt.Sprintf("Shedding the %s over costs at least %s a unit, so its upper bound is %s.",
			x.weight(v, -room), v.Short(x.problem.Ratio(*pricing)), bound)
	}
	return fmt.Sprintf("The %s to spare earns at most %s a unit, so its upper bound is %s.",
		x.weight(v, room), v.Short(x.problem.Ratio(*pricing)), bound)
}

func (x *explainer) reviewSentence(v trace.View, e trace.Event) string {
	var data level
	if e.Decode(&data); data.Next[0] == 0 && data.Next[1] == 0 {
		return fmt.Sprintf("Every item is now decided or fixed, so node %s stays at %s. Its upper bound falls to %s.",
			v.Name(e.Node), x.describe(v, e.Node), v.Num(e.Value))
	}
	return fmt.Sprintf("Node %s, of %s, is bounded afresh by the items still free. %s",
		v.Name(e.Node), x.describe(v, e.Node), x.boundSentence(v, e))
}

func (x *explainer) fixSentence(v trace.View, e trace.Event) string {
	var data level
	if e.Decode(&data); data.Swept {
		return fmt.Sprintf("The same test is put to every item outside the core, in any order. At the critical item's "+
			"ratio, no load that changes one of these beats %s, so that fixes %s, with no need to sort.",
			v.Num(v.Incumbent().Value), text.Count(len(e.Set), "item"))
	}
	c := &x.sorted
	critical := slopes{c.criticalItem, c.criticalItem, x.slopesOf(e).rounding}
	fixed, name := x.pieceOf(e.Set), nameOf(v, e.Set)
	if fixed.change().weight > critical.capacity {
		return fmt.Sprintf("The knapsack cannot hold %s even by itself, so it stays out and never joins the core.",
			name)
	}
	change, stays := "without", "in"
	if fixed.adds {
		change, stays = "with", "out"
	}
	bound := x.problem.Unscale(critical.bound(c.taken.plus(fixed.change())))
	return fmt.Sprintf("At the critical item's ratio, a load %s %s is worth at most %s, and the incumbent is %s. "+
		"It stays %s and never joins the core.", change, name, v.Num(bound), v.Num(v.Incumbent().Value), stays)
}
