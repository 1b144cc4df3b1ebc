package pisinger

import (
	"fmt"
	"math"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// rankOf returns the rank of the item that a restriction decides.
func (c *core) rankOf(r trace.Restriction) int {
	if c.ranks == nil {
		c.ranks = make([]int, len(c.Items))
		for rank, item := range c.Items {
			c.ranks[item.Index] = rank
		}
	}
	return c.ranks[r.Var.Index()]
}

// recall works a node's state out from its path, and returns it with the window of its level.
func (c *core) recall(v trace.View, node trace.NodeID) (state, window) {
	s, w := state{weight: c.Weights[c.critical], value: c.Values[c.critical]}, window{c.critical, c.critical}
	for _, r := range v.PathSet(node) {
		rank := c.rankOf(r)
		change := int64(r.Value.Sign()) - c.breakValue(rank)
		s.weight, s.value, w = s.weight+change*c.Items[rank].Weight, s.value+change*c.Items[rank].Value, c.windowAt(rank)
	}
	return s, w
}

func (c *core) describe(v trace.View, s state) string {
	return fmt.Sprintf("weight %s and value %s", v.Num(c.Weight(s.weight)), v.Num(c.Value(s.value)))
}

func (c *core) Working(v trace.View, node trace.NodeID) []panel.Block {
	s, w := c.recall(v, node)
	ledger := knapsack.Ledger{View: v, Problem: c.Problem, Entries: c.Whole(0, c.critical)}
	for _, r := range v.PathSet(node) {
		entry := knapsack.Entry{Item: c.Items[c.rankOf(r)], Role: knapsack.FixedOut}
		if r.Value.Sign() != 0 {
			entry.Role = knapsack.FixedIn
		}
		if rank := c.rankOf(r); rank < c.critical {
			ledger.Entries[rank] = entry
		} else {
			ledger.Entries = append(ledger.Entries, entry)
		}
	}
	pricing, room := c.slopes(w).pricing(s), c.Capacity-s.weight
	if pricing.Weight == 0 {
		return ledger.Overweight(s.weight)
	}
	sign := "+"
	if room < 0 {
		sign = "−"
	}
	formula := fmt.Sprintf("⌊%s %s %s × %s/%s⌋ = %s", v.Num(c.Value(s.value)), sign, v.Num(c.Weight(room).Abs()),
		v.Num(c.Value(pricing.Value)), v.Num(c.Weight(pricing.Weight)), v.Num(v.Node(node).Bound))
	return []panel.Block{ledger.Table(), ledger.Bar(), panel.Text{Text: formula, Tone: tone.Strong}}
}

func (c *core) Verdict(v trace.View, node trace.NodeID) string {
	by := v.Node(node).By
	if by == 0 {
		return ""
	}
	better, _ := c.recall(v, by)
	return fmt.Sprintf("Node %s has %s.", v.Name(by), c.describe(v, better))
}

func (c *core) Sentence(v trace.View) string {
	switch e := v.Event(); {
	case e.Kind == trace.Develop:
		return c.stateSentence(v, e)
	case e.Kind == trace.Fix:
		return c.fixSentence(v, c.rankOf(e.Set[0]))
	case e.Kind == trace.Phase:
		var level expansion
		e.Decode(&level)
		side := "the best ratio left out so far"
		if level.Rank <= c.critical {
			side = "the worst ratio taken so far"
		}
		return fmt.Sprintf("The core grows by %s, which has %s. The list holds %s, and each gets one child with it and one without.",
			v.Items(c.Items[level.Rank-1].Index), side, text.Count(v.Tally().Open, "state"))
	case e.Kind == trace.Prune && e.Reason == trace.Dominated:
		worse, _ := c.recall(v, e.Node)
		better, _ := c.recall(v, e.By)
		return fmt.Sprintf("Node %s has %s; node %s has %s. The same items are free in both, so whatever completes the first does as well on the second.",
			v.Name(e.Node), c.describe(v, worse), v.Name(e.By), c.describe(v, better))
	}
	return ""
}

func (c *core) stateSentence(v trace.View, e trace.Event) string {
	s, w := c.recall(v, e.Node)
	lead := "The break solution takes items by falling ratio until one does not fit, for " + c.describe(v, s)
	if e.Parent != 0 {
		verb := [...]string{"leaves out", "takes"}[e.Set[0].Value.Sign()]
		lead = fmt.Sprintf("Node %s %s %s, for %s", v.Name(e.Node), verb, v.Items(e.Set[0].Var.Index()), c.describe(v, s))
	}
	pricing, room := c.slopes(w).pricing(s), c.Weight(c.Capacity-s.weight)
	switch {
	case pricing.Weight == 0:
		return fmt.Sprintf("%s. It is %s over, and nothing more can come out.", lead, v.Num(room.Neg()))
	case room.Sign() < 0:
		return fmt.Sprintf("%s. Shedding the %s over costs at least %s a unit, so its upper bound is %s.",
			lead, v.Num(room.Neg()), v.Short(c.Ratio(pricing)), v.Num(e.Value))
	}
	return fmt.Sprintf("%s. The %s to spare earns at most %s a unit, so its upper bound is %s.",
		lead, v.Num(room), v.Short(c.Ratio(pricing)), v.Num(e.Value))
}

func (c *core) fixSentence(v trace.View, rank int) string {
	item, bound := v.Items(c.Items[rank].Index), c.changedBound(rank)
	if !bound.Known() {
		return fmt.Sprintf("The knapsack cannot hold %s even by itself, so it stays out and never joins the core.", item)
	}
	change, stays := "with", "out"
	if rank < c.critical {
		change, stays = "without", "in"
	}
	return fmt.Sprintf("At the critical item's ratio, a load %s %s is worth at most %s, and the incumbent is %s. It stays %s and never joins the core.",
		change, item, v.Num(c.Unscale(bound)), v.Num(v.Incumbent().Value), stays)
}

// Figures plots the open states, which form a staircase since none dominates another.
func (c *core) Figures(v trace.View, selected trace.NodeID) []panel.Figure {
	const mostStates, mostSteps = 80, 20_000
	capacity := c.Weight(c.Capacity).Float()
	plot := panel.Plot{XLabel: "weight", YLabel: "value", Min: panel.Point{X: capacity, Y: math.Inf(1)}, Max: panel.Point{X: capacity}}
	mark := func(node trace.NodeID, symbol string, t tone.Tone) {
		s, _ := c.recall(v, node)
		at := panel.Point{X: c.Weight(s.weight).Float(), Y: c.Value(s.value).Float()}
		plot.Marks = append(plot.Marks, panel.Mark{At: at, Symbol: symbol, Tone: t})
		plot.Min, plot.Max = panel.Point{X: min(plot.Min.X, at.X), Y: min(plot.Min.Y, at.Y)}, panel.Point{X: max(plot.Max.X, at.X), Y: max(plot.Max.Y, at.Y)}
	}
	steps := 0
	for node := range v.OpenNodes {
		if steps += v.Node(node).Depth; len(plot.Marks) == mostStates || steps > mostSteps {
			break
		}
		mark(node, "○", tone.Open)
	}
	if best := v.Incumbent().Node; best != 0 {
		mark(best, "★", tone.Good)
	}
	if selected != 0 {
		mark(selected, "●", tone.Accent)
	}
	plot.Lines = []panel.Line{{Points: []panel.Point{{X: capacity, Y: plot.Min.Y}, {X: capacity, Y: plot.Max.Y}}, Tone: tone.Faint, Dotted: true}}
	key := "○ open  ● selected  ⋮ capacity"
	if v.Tally().Open > len(plot.Marks) {
		key = "○ newest open  ● selected"
	}
	return []panel.Figure{{Title: "States", Blocks: []panel.Block{plot, panel.Text{Text: key, Tone: tone.Faint}}}}
}
