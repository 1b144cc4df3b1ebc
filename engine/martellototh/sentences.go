package martellototh

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

func (g *guide) Sentence(v trace.View) string {
	e := v.Event()
	switch {
	case e.Stage == stageScreen && e.Set[0].Value.Sign() != 0:
		return fmt.Sprintf("The search assumes positive weights. What weighs nothing is taken at once: %s, worth %s.",
			v.Items(indices(g.in)...), v.Num(g.Value(g.gained)))
	case e.Stage == stageScreen:
		return fmt.Sprintf("What is worth nothing, or is heavier than the capacity of %s, is left out at once: %s.",
			v.Num(g.Weight(g.Capacity)), v.Items(indices(g.out)...))
	case e.Node == 0 || e.Stage == "":
		return ""
	}
	a, name := g.subproblem(v, e.Node), v.Name(e.Node)
	switch e.Kind {
	case trace.Develop:
		return g.developSentence(v, e, a)
	case trace.Backtrack:
		return fmt.Sprintf("The last item taken is %s, and all that takes it is done. "+
			"Go back to node %s, to leave it out.", a.item(a.next), name)
	case trace.Bound:
		return boundSentence(v, e, a)
	case trace.Fix:
		return fmt.Sprintf("Pass over %s below node %s. "+
			"In the room of %s, each is too heavy, or would go in alone and not beat %s.",
			a.items(a.next-len(e.Set), a.next), name, a.weight(a.room), v.Num(v.Incumbent().Value))
	case trace.Incumbent:
		return incumbentSentence(v, e, a)
	}
	return g.pruneSentence(v, e, a)
}

func (g *guide) developSentence(v trace.View, e trace.Event, a subproblem) string {
	name, bound, room := v.Name(e.Node), v.Num(e.Value), a.weight(a.room)
	switch {
	case e.Parent == 0 && g.splits:
		return fmt.Sprintf("Node 1 stands for every load. Best ratio first, %s. Rounded down, Dantzig's bound is %s.",
			a.story(), bound)
	case e.Parent == 0:
		return fmt.Sprintf("Node %s starts the search. %s: U = %s.", name, a.trial(), bound)
	}
	decided := a.items(a.next-len(e.Set), a.next)
	switch {
	case e.Set[0].Value.Sign() != 0 && e.Stage == stageDominance && a.fitsNothing():
		return fmt.Sprintf("Node %s takes %s in place of the item left out. "+
			"It is heavier, but it fits and raises the value to %s.", name, decided, a.worth(a.value))
	case e.Set[0].Value.Sign() != 0 && e.Stage == stageDominance:
		return fmt.Sprintf("Node %s takes %s in place of the item left out. "+
			"It is lighter, and the room of %s beside it holds a later item, so the two may win.", name, decided, room)
	case e.Set[0].Value.Sign() != 0:
		return fmt.Sprintf("Node %s takes %s, for a value of %s with room %s left. The bound %s already counted it.",
			name, decided, a.worth(a.value), room, v.Num(v.Node(e.Node).Bound))
	}
	lead := fmt.Sprintf("Node %s leaves out %s", name, decided)
	if e.Stage == stageSkip || e.Stage == stageAdvance {
		lead += ", too heavy for the room of " + room
	}
	switch {
	case a.next == len(a.Items):
		return fmt.Sprintf("%s. No item is left, so its value stays at %s.", lead, a.worth(a.value))
	case !e.Value.Known():
		return fmt.Sprintf("%s. Only %s is left, and trying it costs less than a bound.", lead, a.item(a.next))
	case g.splits:
		return fmt.Sprintf("%s. It holds %s, and %s. Its upper bound is %s.", lead, a.worth(a.value), a.story(), bound)
	}
	if e.Stage == stageBacktrack && a.wasFull() {
		lead += ", beside which nothing fitted"
	}
	return fmt.Sprintf("%s. %s", lead, a.rate(e.Value))
}

// wasFull reports whether no later item would fit if the item decided last were taken.
func (a subproblem) wasFull() bool {
	a.room -= a.Items[a.next-1].Weight
	return a.fitsNothing()
}

func (a subproblem) fitsNothing() bool {
	for _, item := range a.Items[a.next:] {
		if item.Weight <= a.room {
			return false
		}
	}
	return true
}

// story tells how Dantzig's bound fills the node's room.
func (a subproblem) story() string {
	fill := a.fill()
	var parts []string
	if fill.Critical > a.next {
		parts = append(parts, a.items(a.next, fill.Critical))
	}
	if entries := a.Filled(fill.Critical, fill); len(entries) > 0 {
		parts = append(parts, a.worksheet.View.Num(entries[0].Amount)+" of "+a.item(fill.Critical))
	}
	return fmt.Sprintf("room %s takes %s", a.weight(a.room), cmp.Or(strings.Join(parts, ", then "), "nothing"))
}

// rate tells the bound that fills the room at one ratio.
func (a subproblem) rate(stated exact.Number) string {
	return fmt.Sprintf("It holds %s, and room %s earns at most %s a unit, the ratio of %s: %s.",
		a.worth(a.value), a.weight(a.room), a.worksheet.View.Short(a.Ratio(a.Items[a.next])), a.item(a.next),
		a.result(a.AtRatio(a.next, a.room), stated))
}

// result ends the telling of a bound that adds a gain to the node's value.
func (a subproblem) result(gain int64, stated exact.Number) string {
	if a.Value(a.value + gain).Equal(stated) {
		return "its upper bound is " + a.worth(a.value+gain)
	}
	return fmt.Sprintf("%s, so the earlier bound %s stays", a.worth(a.value+gain), a.worksheet.View.Num(stated))
}

// trial tells the 1977 bound.
func (a subproblem) trial() string {
	fill := a.fill()
	run := fmt.Sprintf("Room %s takes %s, for a value of %s",
		a.weight(a.room), a.items(a.next, fill.Critical), a.worth(a.value+fill.Value))
	if fill.Critical == len(a.Items) {
		return run + ", and no item is left"
	}
	without, with := a.EitherWay(a.next, fill)
	if fill.Critical == a.next {
		return fmt.Sprintf("It holds %s, and %s is too heavy for its room of %s. The other items can add at most %s",
			a.worth(a.value), a.item(a.next), a.weight(a.room), a.worth(without))
	} else if fill.Room == 0 {
		return run + ", and is full"
	}
	return fmt.Sprintf("%s. The last %s can add %s without %s, or %s with it forced in",
		run, a.weight(fill.Room), a.worth(without), a.item(fill.Critical), a.worth(with))
}

func boundSentence(v trace.View, e trace.Event, a subproblem) string {
	name, bound := v.Name(e.Node), v.Num(e.Value)
	switch {
	case e.Stage == stageTry && v.Parent(e.Node) == 0:
		return fmt.Sprintf("A forward move tries a run before it takes it. "+
			"The first is %s, with the root's own bound, %s.", a.items(a.next, a.fill().Critical), bound)
	case e.Stage == stageTry:
		return fmt.Sprintf("Try a run at node %s. %s: %s.",
			name, a.trial(), a.result(a.Bound1977(a.next, a.room), e.Value))
	case a.next == len(a.Items):
		return fmt.Sprintf("That leaves node %s no free item, so its upper bound is its value, %s.", name, bound)
	}
	return fmt.Sprintf("Node %s is bounded again. %s", name, a.rate(e.Value))
}

func incumbentSentence(v trace.View, e trace.Event, a subproblem) string {
	news := "the first incumbent"
	if before := v.At(v.Step - 1).Incumbent().Value; before.Known() {
		news = "which beats " + v.Num(before)
	}
	if e.Stage == stageTry {
		return fmt.Sprintf("Nothing can be added to the run, so node %s with %s is a best load below it: %s, %s. "+
			"The run needs no nodes.",
			v.Name(e.Node), a.items(a.next, a.fill().Critical), v.Num(e.Value), news)
	}
	return fmt.Sprintf("No later item can join node %s, whose room is %s. Its load is worth %s, %s.",
		v.Name(e.Node), a.weight(a.room), v.Num(e.Value), news)
}

func (g *guide) pruneSentence(v trace.View, e trace.Event, a subproblem) string {
	node, name, best := v.Node(e.Node), v.Name(e.Node), v.Num(v.Incumbent().Value)
	switch {
	case e.Stage == stageStop:
		return fmt.Sprintf("The incumbent %s has reached the root's bound U, so this search stops early. "+
			"Node %s is closed without leaving out %s.", best, name, a.item(a.next))
	case e.Reason == trace.ByBound:
		return fmt.Sprintf("Node %s promises at most %s, and the incumbent is worth %s. "+
			"Nothing below it can be better, so it is cut.", name, v.Num(node.Bound), best)
	case g.splits && v.FirstChild(e.Node) != 0:
		return fmt.Sprintf("Leaving out %s, the last item, could only lower the value of %s. "+
			"So node %s needs no second child.",
			a.item(a.next), a.worth(a.value+a.Items[a.next].Value), name)
	case node.Improved:
		return fmt.Sprintf("The incumbent, %s, is the best load below node %s, so the node is solved.", best, name)
	}
	return fmt.Sprintf("No later item can join node %s, whose room is %s. "+
		"Its load is worth %s, which does not beat %s.", name, a.weight(a.room), a.worth(a.value), best)
}
