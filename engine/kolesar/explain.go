package kolesar

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
)

// ledger redoes a node's bound from its path, and returns it with the scaled weight of its fixed items.
func (k *solver) ledger(v trace.View, node trace.NodeID) (knapsack.Ledger, int64) {
	entries, _, weight := k.Decided(0, v.PathSet(node))
	if decided := len(entries); weight <= k.Capacity {
		entries = append(entries, k.Filled(decided, k.Fill(decided, len(k.Items), k.Capacity-weight))...)
	}
	return knapsack.Ledger{View: v, Problem: k.Problem, Entries: entries}, weight
}

func (k *solver) Working(v trace.View, node trace.NodeID) []panel.Block {
	ledger, weight := k.ledger(v, node)
	if weight > k.Capacity {
		return ledger.Overweight(weight)
	}
	return ledger.Blocks(v.Node(node).Bound)
}

func (k *solver) Sentence(v trace.View) string {
	e := v.Event()
	name := v.Name(e.Node)
	switch {
	case e.Kind == trace.Develop && e.Parent == 0:
		return k.rootSentence(v, e)
	case e.Kind == trace.Develop:
		return k.branchSentence(v, e)
	case e.Kind == trace.Backtrack:
		return selection(v, e.Node) + " The search goes there."
	case e.Kind == trace.Incumbent && e.Stage == stagePivot:
		return fmt.Sprintf("Node %s has the best bound and no free item, so its bound is a real load: %s, worth %s.",
			name, v.Solution(e.X), v.Num(e.Value))
	case e.Kind != trace.Prune:
		return ""
	case e.Reason == trace.Infeasible:
		_, weight := k.ledger(v, e.Node)
		return fmt.Sprintf("The items fixed in at node %s weigh %s, over the capacity of %s. No load lies below it, so it is dropped.",
			name, v.Num(k.Weight(weight)), v.Num(k.Weight(k.Capacity)))
	case e.Reason == trace.Solved:
		return fmt.Sprintf("Node %s is solved, at %s. No open node has a higher bound, so no load is better.",
			name, v.Num(v.Incumbent().Value))
	}
	return fmt.Sprintf("Node %s promises at most %s, and the incumbent is worth %s. It is closed without ever being branched on.",
		name, v.Num(v.Node(e.Node).Bound), v.Num(v.Incumbent().Value))
}

func (k *solver) rootSentence(v trace.View, e trace.Event) string {
	capacity := v.Num(k.Weight(k.Capacity))
	switch {
	case len(k.Items) == 0:
		return "There are no items, so the empty load is the only one."
	case k.everythingFits():
		return fmt.Sprintf("All the items together weigh %s, within the capacity of %s. There is nothing to choose.",
			v.Num(k.Weight(k.Weights[len(k.Items)])), capacity)
	case k.nothingFits():
		return fmt.Sprintf("Every item is heavier than the capacity of %s, so the empty load is the only one.", capacity)
	}
	ledger, _ := k.ledger(v, e.Node)
	return fmt.Sprintf("Node 1 stands for every load. With the best value per weight first and items allowed to split, %s. No load can be worth more than %s.",
		ledger.Story(), v.Num(e.Value))
}

func (k *solver) branchSentence(v trace.View, e trace.Event) string {
	item, name := v.Items(e.Set[0].Var.Index()), v.Name(e.Node)
	lead := fmt.Sprintf("Node %s takes %s", name, item)
	if e.Stage == stageExclude {
		lead = fmt.Sprintf("Node %s leaves out %s, the free item of best ratio", name, item)
		if before := v.At(v.Step - 1); before.Event().Kind != trace.Backtrack && before.Tally().Open > 1 {
			lead = fmt.Sprintf("%s Its child %s leaves out %s", selection(before, e.Parent), name, item)
		}
	}
	ledger, weight := k.ledger(v, e.Node)
	if weight > k.Capacity {
		return fmt.Sprintf("%s, which brings the weight fixed in to %s.", lead, v.Num(k.Weight(weight)))
	}
	return fmt.Sprintf("%s: %s. Its upper bound is %s.", lead, ledger.Story(), v.Num(e.Value))
}

// selection says why stage 2a takes a node.
func selection(v trace.View, node trace.NodeID) string {
	bound := v.Node(node).Bound
	waiting, _ := v.Waiting(3)
	waiting = slices.DeleteFunc(waiting, func(id trace.NodeID) bool { return id == node })
	if len(waiting) > 0 && v.Node(waiting[0]).Bound.Equal(bound) {
		return fmt.Sprintf("Node %s is the newest of those with the best bound, %s.", v.Name(node), v.Num(bound))
	}
	return fmt.Sprintf("Node %s has the best open bound, %s.", v.Name(node), v.Num(bound))
}
