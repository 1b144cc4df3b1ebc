package martellototh

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// guide explains the depth-first searches.
type guide struct {
	screened
	splits  bool // its bounds are Dantzig's
	parts   map[trace.NodeID]part
	entries []knapsack.Entry // reused, since a path may be 100,000 items long
}

// partOf returns what a root searches: the items that neither it nor an earlier fix decides.
func (g *guide) partOf(v trace.View, root trace.NodeID) part {
	if p, known := g.parts[root]; known {
		return p
	}
	decided, taken := make([]bool, g.size), make([]bool, g.size)
	for _, r := range v.At(v.Node(root).Made).Problem(root) {
		decided[r.Var.Index()] = true
		taken[r.Var.Index()] = taken[r.Var.Index()] || r.Value.Sign() != 0
	}
	var free []knapsack.Item
	value, room := g.gained, g.Capacity
	for _, item := range g.Items {
		if !decided[item.Index] {
			free = append(free, item)
		} else if taken[item.Index] {
			value, room = value+item.Value, room-item.Weight
		}
	}
	if g.parts == nil {
		g.parts = map[trace.NodeID]part{}
	}
	g.parts[root] = newPart(g.Problem, free, room, value)
	return g.parts[root]
}

// subproblem is a node redone from its path. Its numbers are scaled.
type subproblem struct {
	part
	worksheet   knapsack.Worksheet // of the part's decided items
	next        int                // the rank of its first free item
	value, room int64
}

func (g *guide) subproblem(v trace.View, node trace.NodeID) subproblem {
	return g.subproblemOf(v, g.partOf(v, v.Root(node)), node)
}

// subproblemOf is good until it is called again.
func (g *guide) subproblemOf(v trace.View, p part, node trace.NodeID) subproblem {
	path := v.Path(node)
	// The fixes from before the root are in the part already.
	fixes := v.Fixes(node)
	local, _ := slices.BinarySearch(fixes, v.Node(path[0]).Made)
	fixes = slices.DeleteFunc(fixes[local:], func(step int) bool { return fixedBelow(v, step) == 0 })
	a := subproblem{part: p, value: p.gained, room: p.Capacity}
	g.entries = slices.Grow(g.entries[:0], len(p.Items)+1)
	decide := func(set []trace.Restriction) {
		for _, r := range set {
			entry := knapsack.Entry{Item: p.Items[a.next], Role: knapsack.FixedOut}
			if a.next++; r.Value.Sign() != 0 {
				entry.Role, a.value, a.room = knapsack.FixedIn, a.value+entry.Item.Value, a.room-entry.Item.Weight
			}
			g.entries = append(g.entries, entry)
		}
	}
	for depth, on := range path {
		if depth > 0 {
			decide(v.Set(on))
		}
		for ; len(fixes) > 0 && fixedBelow(v, fixes[0]) == on; fixes = fixes[1:] {
			decide(v.Store.Event(fixes[0]).Set)
		}
	}
	a.worksheet = knapsack.Worksheet{View: v, Problem: p.Problem, Entries: g.entries}
	return a
}

func fixedBelow(v trace.View, step int) trace.NodeID {
	_, node, _ := v.Store.Glance(step)
	return node
}

// worth and weight write scaled numbers, and item names the item of a rank.
func (a subproblem) worth(scaled int64) string  { return a.worksheet.View.Num(a.Value(scaled)) }
func (a subproblem) weight(scaled int64) string { return a.worksheet.View.Num(a.Weight(scaled)) }
func (a subproblem) item(rank int) string       { return a.worksheet.View.Items(a.Items[rank].Index) }

func (a subproblem) items(from, to int) string {
	return a.worksheet.View.Items(indices(a.Items[from:to])...)
}

func indices(items []knapsack.Item) []int {
	list := make([]int, len(items))
	for at, item := range items {
		list[at] = item.Index
	}
	return list
}

// atRatio writes a weight times an item's ratio.
func (a subproblem) atRatio(weight int64, item knapsack.Item) string {
	return a.weight(weight) + " × " + a.worksheet.View.Num(a.Ratio(item))
}

// floor writes a term rounded down to the unit of the values.
func (a subproblem) floor(term string) string {
	if unit := a.worth(1); unit != "1" {
		return term + " (down to a multiple of " + unit + ")"
	}
	return "⌊" + term + "⌋"
}

func (a subproblem) fill() knapsack.Fill { return a.Fill(a.next, len(a.Items), a.room) }

// blocks shows the worksheet with some more entries, and then lines of which the last is the result.
func (a subproblem) blocks(more []knapsack.Entry, lines ...string) []panel.Block {
	a.worksheet.Entries = append(a.worksheet.Entries, more...)
	var blocks []panel.Block
	if len(a.worksheet.Entries) > 0 {
		blocks = append(blocks, a.worksheet.Table(), a.worksheet.Bar())
	}
	for _, line := range lines[:len(lines)-1] {
		blocks = append(blocks, panel.Text{Text: line})
	}
	return append(blocks, panel.Text{Text: lines[len(lines)-1], Tone: tone.Strong})
}

func (a subproblem) aside(rank int, remark string) knapsack.Entry {
	return knapsack.Entry{Item: a.Items[rank], Role: knapsack.Aside, Remark: remark}
}

func (g *guide) Working(v trace.View, id trace.NodeID) []panel.Block {
	a, node := g.subproblem(v, id), v.Node(id)
	is := func(gain int64) bool { return node.OwnBound && g.Value(a.value+gain).Equal(node.Bound) }
	switch {
	case a.next == len(a.Items):
		return a.blocks(nil, "No item is free. The value is "+a.worth(a.value)+".")
	case g.splits && node.OwnBound:
		return a.dantzigWorking()
	case is(a.Bound1977(a.next, a.room)) && (node.Parent == 0 || a.fill().Critical > a.next):
		return a.working1977()
	case is(a.AtRatio(a.next, a.room)):
		return a.blocks([]knapsack.Entry{a.aside(a.next, "sets rate")},
			fmt.Sprintf("%s + %s = %s", a.worth(a.value), a.floor(a.atRatio(a.room, a.Items[a.next])),
				v.Num(node.Bound)))
	}
	return a.blocks(nil, fmt.Sprintf("Value %s, room %s. The earlier bound %s holds.",
		a.worth(a.value), a.weight(a.room), v.Num(node.Bound)))
}

func (a subproblem) dantzigWorking() []panel.Block {
	fill := a.fill()
	sum := a.worth(a.value) + " + " + a.worth(fill.Value)
	if fill.Critical < len(a.Items) && fill.Room > 0 {
		sum += " + " + a.floor(a.atRatio(fill.Room, a.Items[fill.Critical]))
	}
	return a.blocks(a.Filled(a.next, fill), sum+" = "+a.worth(a.value+a.Dantzig(a.next, a.room)))
}

func (a subproblem) working1977() []panel.Block {
	fill := a.fill()
	r := fill.Critical
	if r == len(a.Items) {
		return a.dantzigWorking()
	}
	without, with := a.EitherWay(a.next, fill)
	entries, name := append(a.Whole(a.next, r), a.aside(r, "critical")), a.worksheet.View.Var(a.Items[r].Index)
	lines, extra := []string{name + "=0: no later item, 0"}, a.worth(without)
	if r+1 < len(a.Items) {
		lines[0] = fmt.Sprintf("%s=0: %s = %s", name, a.floor(a.atRatio(fill.Room, a.Items[r+1])), extra)
	}
	if r > a.next {
		shed := a.worth(a.Items[r].Value) + " − " + a.atRatio(a.Items[r].Weight-fill.Room, a.Items[r-1])
		lines, extra = append(lines, fmt.Sprintf("%s=1: %s = %s", name, a.floor(shed), a.worth(with))), "max("+extra+
			", "+a.worth(with)+")"
	}
	sum := fmt.Sprintf("%s + %s + %s = %s", a.worth(a.value), a.worth(fill.Value), extra,
		a.worth(a.value+fill.Value+max(without, with)))
	return a.blocks(entries, append(lines, sum)...)
}
