package unbounded

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// sheet gathers the working of one bound.
type sheet struct {
	*solver
	subproblem
	knapsack.Worksheet
	lines []panel.Block
	fixed bool // Step 4 has tried items at the node, and fixed them out
}

func (s *solver) Working(v trace.View, id trace.NodeID) []panel.Block {
	sh := &sheet{solver: s, subproblem: s.subproblem(v, id), Worksheet: knapsack.Worksheet{View: v, Problem: s.Problem}}
	for _, part := range sh.loaded {
		entry := knapsack.Entry{Item: part.item, Role: knapsack.FixedIn, Amount: exact.Int(part.count)}
		if part.count == 0 {
			entry.Role = knapsack.FixedOut
		}
		sh.Entries = append(sh.Entries, entry)
	}
	node := v.Node(id)
	if node.Parent != 0 && sh.least < sh.last().count {
		sh.Entries[len(sh.Entries)-1].Remark = fmt.Sprint("at most ", sh.last().count)
	}
	rank, quick := sh.fitting(sh.next, sh.room), sh.stage == stageDrop || sh.stage == stageReplace
	if quick {
		rank = sh.next
	}
	if sh.stage == stageReplace && revisedInStep4(v, node) {
		var pairs bool
		rank, pairs = s.replay(v, id, sh.subproblem)
		quick, sh.fixed = !pairs, true
	}
	var bound int64
	switch {
	case rank == sh.count:
		bound = sh.full()
	case quick:
		bound = sh.atOneRatio(rank)
	case s.sharp || node.Parent == 0:
		bound = sh.byThree(rank)
	default:
		bound = sh.byTwo(rank)
	}
	if node.Bound.Cmp(s.Value(bound)) < 0 {
		sh.write(tone.Strong, "The root's U = %s is lower.", v.Num(node.Bound))
	}
	if unit := s.Value(1); !unit.IsInt() && rank < sh.count {
		sh.write(tone.Faint, "⌊ ⌋ rounds down to steps of %s.", v.Num(unit))
	}
	return append([]panel.Block{sh.Table(), sh.Bar()}, sh.lines...)
}

// revisedInStep4 reports whether the steps that follow a node's making have given it a new bound.
func revisedInStep4(v trace.View, node trace.Node) bool {
	for step := node.Made + 1; step <= v.Step; step++ {
		switch kind, _, _ := v.Store.Glance(step); kind {
		case trace.Bound:
			return v.Store.Event(step).Stage == stageReplace
		case trace.Incumbent, trace.Fix:
		default:
			return false
		}
	}
	return false
}

func (sh *sheet) write(t tone.Tone, format string, args ...any) {
	sh.lines = append(sh.lines, panel.Text{Text: fmt.Sprintf(format, args...), Tone: t})
}

func (sh *sheet) worth(scaled int64) string { return sh.solver.value(sh.View, scaled) }

// list adds the item of a rank to the table, with the copies that the bound loads.
func (sh *sheet) list(rank int, count int64) {
	entry := knapsack.Entry{Item: sh.items[rank], Role: knapsack.Whole, Amount: exact.Int(count)}
	if count == 0 {
		entry.Role, entry.Remark = knapsack.Aside, "sets ratio"
	}
	if rank < sh.count {
		sh.Entries = append(sh.Entries, entry)
	}
}

// priced writes room at the ratio of a rank, as a term to add.
func (sh *sheet) priced(rank int, room int64) string {
	if rank >= sh.count {
		return ""
	}
	it := sh.items[rank]
	return fmt.Sprintf(" + ⌊%s×%s/%s⌋", sh.weight(sh.View, room), sh.worth(it.Value), sh.weight(sh.View, it.Weight))
}

// equation writes a sum with its result, unless they are the same.
func (sh *sheet) equation(sum string, result int64) string {
	if sum == sh.worth(result) {
		return sum
	}
	return sum + " = " + sh.worth(result)
}

func (sh *sheet) full() int64 {
	sh.write(tone.Strong, "%s", sh.equation(sh.Values(), sh.state.value))
	if sh.fixed {
		sh.write(tone.Faint, "Room %s: each item that fits has been tried.", sh.weight(sh.View, sh.room))
	} else if sh.stage != stageDrop {
		sh.write(tone.Faint, "Room %s: nothing more to load.", sh.weight(sh.View, sh.room))
	}
	return sh.state.value
}

func (sh *sheet) atOneRatio(rank int) int64 {
	bound := sh.state.value + sh.quick(rank, sh.room)
	sh.list(rank, 0)
	sh.write(tone.Strong, "%s", sh.equation(sh.worth(sh.state.value)+sh.priced(rank, sh.room), bound))
	return bound
}

func (sh *sheet) byTwo(rank int) int64 {
	it, bound := sh.items[rank], sh.state.value+sh.u1(rank, sh.room)
	sh.list(rank, sh.room/it.Weight)
	sh.list(rank+1, 0)
	sh.write(tone.Strong, "%s", sh.equation(sh.Values()+sh.priced(rank+1, sh.room%it.Weight), bound))
	return bound
}

func (sh *sheet) byThree(rank int) int64 {
	t, gained := sh.u3(rank, sh.room), sh.state.value
	sh.list(rank, t.firsts)
	sh.list(rank+1, t.seconds)
	sh.list(rank+2, 0)
	emphasis := func(part int64) tone.Tone {
		if part == t.bound() {
			return tone.Strong
		}
		return tone.Normal
	}
	base, first := sh.worth(gained+t.base), sh.items[rank]
	sh.write(emphasis(t.without), "U′ %s", sh.equation(base+sh.priced(rank+2, t.gap), gained+t.without))
	if rank+1 < sh.count {
		sum := fmt.Sprintf("%s − %s%s", base, sh.worth(t.removed*first.Value),
			sh.priced(rank+1, t.gap+t.removed*first.Weight))
		sh.write(emphasis(t.with), "U″ %s", sh.equation(sum, gained+t.with))
	}
	return gained + t.bound()
}

func (s *solver) Verdict(v trace.View, id trace.NodeID) string {
	switch node := v.Node(id); {
	case node.Reason == trace.Dominated:
		return fmt.Sprintf("M has %s ≥ %s, from node %s.",
			s.value(v, s.subproblem(v, node.By).value), s.value(v, s.subproblem(v, id).value), v.Name(node.By))
	case node.Reason == trace.Solved && node.Improved:
		return fmt.Sprintf("Solved: %s, a new best.", v.Num(node.Bound))
	case node.Reason == trace.Solved:
		return fmt.Sprintf("Solved: %s ≤ incumbent %s.", v.Num(node.Bound), v.Num(v.Incumbent().Value))
	}
	return ""
}
