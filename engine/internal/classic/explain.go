package classic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/engine/internal/simplex"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// Explainer puts the steps of a model's search into words, by bounding its nodes again.
type Explainer struct {
	*Model
	// Reticent leaves out how a node is going to be split.
	Reticent bool
	// Rival returns the incumbent that a node is held against. It may be nil for the best of the whole trace.
	Rival func(trace.View, trace.NodeID) exact.Number
	// RowNames replaces "constraint 1" and so on.
	RowNames []string

	scaled *knapsack.Problem
	tried  bool // scaled is worked out, and nil if the data do not allow it
}

// seen is a node of a trace, bounded again. It lasts until the next one is.
type seen struct {
	relaxed
	box
	trace.View
	id trace.NodeID
}

func (e *Explainer) see(v trace.View, id trace.NodeID) *seen {
	b := e.boxAt(v, id)
	return &seen{e.relax(b), b, v, id}
}

func (e *Explainer) rival(v trace.View, id trace.NodeID) exact.Number {
	if e.Rival != nil {
		return e.Rival(v, id)
	}
	return v.Incumbent().Value
}

// equation writes "x1=15/4", or for an unwieldy fraction "x3≈568.85".
func equation(v trace.View, name string, value exact.Number) string {
	return name + strings.Replace("="+v.Short(value), "=≈", "≈", 1)
}

// point writes an LP solution: all of a short one, and else its first entries that are not zero.
func (m *Model) point(v trace.View, x []exact.Number) string {
	const most = 4
	var parts []string
	for i, amount := range x {
		if amount.Sign() != 0 || len(x) <= most {
			if len(parts) == most {
				return strings.Join(parts, ", ") + ", …"
			}
			parts = append(parts, equation(v, v.Var(i), amount))
		}
	}
	if len(parts) == 0 {
		return "x=0"
	}
	return strings.Join(parts, ", ")
}

// Sentence implements [trace.Explainer].
func (e *Explainer) Sentence(v trace.View) string {
	switch event := v.Event(); event.Kind {
	case trace.Develop:
		return e.lead(v, event) + e.Finding(v, event.Node)
	case trace.Backtrack:
		return e.selection(v, event)
	case trace.Incumbent:
		return e.improvement(v, event)
	case trace.Prune:
		return e.closing(v, event)
	case trace.Done:
		if before := v.At(v.Step - 1).Event(); e.formula != nil && before.Kind == trace.Note {
			return fmt.Sprintf("The search ends at %s after %s, but it relied on a faulty formula: see the step before.",
				v.Num(v.Incumbent().Value), text.Count(v.Tally().Nodes, "node"))
		}
	}
	return ""
}

// lead says what a new node is.
func (e *Explainer) lead(v trace.View, event trace.Event) string {
	name := v.Name(event.Node)
	if event.Parent == 0 {
		return fmt.Sprintf("Node %s is the whole problem", name)
	}
	i, parent := event.Set[0].Var.Index(), v.Name(event.Parent)
	does := "adds " + v.SetText(event.Set)
	if _, up := splitOf(event.Set[0]); e.in.Kind == instances.Binary && up {
		does = "takes " + v.Items(i)
	} else if e.in.Kind == instances.Binary {
		does = "leaves out " + v.Items(i)
	}
	switch {
	case event.Last == trace.Last:
		return fmt.Sprintf("Node %s, the other child of node %s, %s", name, parent, does)
	case event.Stage == StageHand:
		return fmt.Sprintf("You split node %s on %s. Node %s %s", parent, v.Var(i), name, does)
	case e.Branch != Next:
		return fmt.Sprintf("Node %s has %s, so node %s %s", parent, equation(v, v.Var(i), e.see(v, event.Parent).x[i]), name, does)
	case e.ByRatio && e.sack != nil:
		return fmt.Sprintf("Node %s %s, the next by ratio", name, does)
	}
	return fmt.Sprintf("Node %s %s, the next in order", name, does)
}

// Finding ends a sentence about a new node with how it is bounded.
func (e *Explainer) Finding(v trace.View, id trace.NodeID) string {
	s := e.see(v, id)
	bound := fmt.Sprintf("Its %s bound is %s.", v.BoundWord(), v.Num(s.bound))
	switch {
	case s.empty() && e.sack != nil:
		return fmt.Sprintf(". That makes a weight of at least %s.", v.Num(e.in.Capacity.Sub(s.fill.room)))
	case s.empty():
		return ". Its LP has no feasible point."
	case s.status == simplex.Unbounded:
		return fmt.Sprintf(". Its LP is unbounded, so the search looks for any whole point, starting from %s.", e.point(v, s.x))
	case e.sack != nil && e.nextFree(s.box) < 0:
		return fmt.Sprintf(". No item is left to decide, and the load is worth %s.", v.Num(s.bound))
	case s.err != nil:
		return fmt.Sprintf(". The formula has no value here: %v. With no bound, the node cannot be pruned.", s.err)
	case e.formula != nil:
		if worth := e.greedyWorth(s.box, &s.relaxed); worth.Cmp(s.bound) > 0 {
			return fmt.Sprintf(". The formula gives %s, which is not a bound: the node holds %s, worth %s.",
				v.Num(s.bound), v.Solution(e.sack.packed), v.Num(worth))
		}
		return fmt.Sprintf(". With value %s and room %s, the formula gives the bound %s.",
			v.Num(instances.Dot(e.in.Values, s.lower)), v.Num(s.fill.room), v.Num(s.bound))
	case e.Bound != LP:
		return ". " + e.shortcut(s) + " " + bound
	}
	if ledger, ok := e.ledger(s); ok {
		return ": " + ledger.Story() + ". " + bound
	}
	return fmt.Sprintf(". Its LP optimum is %s, which gives the %s bound %s.", e.point(v, s.x), v.BoundWord(), v.Num(s.bound))
}

// shortcut words the bounds other than the LP's.
func (e *Explainer) shortcut(s *seen) string {
	f := s.fill
	switch {
	case e.Bound == Sum:
		fixed := instances.Dot(e.in.Values, s.lower)
		return fmt.Sprintf("It holds %s, and the free items would add %s if all of them fitted.", s.Num(fixed), s.Num(s.bound.Sub(fixed)))
	case f.best < 0:
		return "No free item trades room for value."
	case e.Bound == NextRatio:
		return fmt.Sprintf("It holds %s, and its room of %s is worth at most %s a unit, the ratio of %s.",
			s.Num(f.value), s.Num(f.room), s.Num(e.sack.ratios[f.best]), s.Items(f.best))
	case f.critical < 0:
		return "All the free items fit."
	}
	out, in := e.sack.eitherWay(f)
	if !in.Known() {
		return fmt.Sprintf("There is no room for %s, and without it the most is %s.", s.Items(f.critical), s.Num(out))
	}
	return fmt.Sprintf("Filling stops at %s: at most %s without it, %s with it.", s.Items(f.critical), s.Num(out), s.Num(in))
}

// selection says why the search goes to a node.
func (e *Explainer) selection(v trace.View, event trace.Event) string {
	node, name := v.Node(event.Node), v.Name(event.Node)
	subject, bound := "Node "+name, v.Num(node.Bound)
	if e.Lazy {
		subject = "A child of node " + name
	}
	switch {
	case event.Stage == StageHand:
		return fmt.Sprintf("You pick node %s, whose %s bound is %s.", name, v.BoundWord(), bound)
	case e.isListed(v, event.Node):
		return fmt.Sprintf("%s is next in the pick order, so the search goes to node %s, with bound %s.", subject, name, bound)
	case e.Search == Depth && e.Lazy:
		return fmt.Sprintf("Depth first: the search goes back to node %s, the newest with a child still to make. Its bound is %s.", name, bound)
	case e.Search == Depth:
		return fmt.Sprintf("Depth first: node %s comes from the latest split that still has a node waiting, so it is next. Its bound is %s.", name, bound)
	case e.Search == Breadth:
		return fmt.Sprintf("Breadth first: %s has waited longest, so it is next. The bound of node %s is %s.", strings.ToLower(subject), name, bound)
	case e.Search == Dive:
		return fmt.Sprintf("%s is among the deepest waiting nodes, and none as deep has a better bound than %s.", subject, bound)
	}
	tie := ""
	waiting, _ := v.Waiting(3)
	if slices.ContainsFunc(waiting, func(id trace.NodeID) bool { return id != event.Node && v.Node(id).Bound.Equal(node.Bound) }) {
		if tie = " Of those that tie, it is the oldest."; e.Newest {
			tie = " Of those that tie, it is the newest."
		}
	}
	return fmt.Sprintf("Best first: node %s has the best bound of the open nodes, %s.%s", name, bound, tie)
}

// isListed reports whether the pick order names a node or, where children wait unbounded, one that it lacks.
func (e *Explainer) isListed(v trace.View, id trace.NodeID) bool {
	if e.Pick == "" {
		return false
	}
	n := Restore(e.Model, v, new(Quiet))
	if !e.Lazy {
		return n.node(id).listed()
	}
	if v.FirstChild(id) != 0 {
		return n.missingChild(id).listed()
	}
	return n.node(id).child(true, 0).listed() || n.node(id).child(false, 0).listed()
}

func (e *Explainer) improvement(v trace.View, event trace.Event) string {
	s, name := e.see(v, event.Node), v.Name(event.Node)
	how := fmt.Sprintf("The LP optimum of node %s is whole", name)
	switch {
	case e.sack != nil && v.Parent(event.Node) == 0 && !slices.ContainsFunc(event.X, func(n exact.Number) bool { return n.Sign() != 0 }):
		return "The empty knapsack is already a solution, worth 0. It is the first incumbent."
	case e.nextFree(s.box) < 0:
		how = fmt.Sprintf("Node %s has nothing left to decide", name)
	case len(e.order) < e.in.Len() && e.isWhole(&s.relaxed) && event.Value.Equal(s.bound):
		how += " where it must be"
	case e.Incumbent == Greedy && e.variable(s.box, &s.relaxed) >= 0:
		how = fmt.Sprintf("Filling up node %s greedily gives a solution", name)
	case e.Incumbent == Partial && slices.EqualFunc(event.X, s.lower, exact.Number.Equal):
		how = fmt.Sprintf("What node %s has fixed so far is a solution as it stands", name)
	}
	solution := v.Solution(event.X)
	if len(solution) > 60 {
		solution = e.point(v, event.X)
	}
	result := "It is the first incumbent"
	if before := e.rival(v.At(v.Step-1), event.Node); before.Known() {
		result = fmt.Sprintf("It beats %s and is the new incumbent", v.Num(before))
	}
	if event.Scope != 0 {
		result += " of this part"
	}
	return fmt.Sprintf("%s: %s, worth %s. %s.", how, solution, v.Num(event.Value), result)
}
