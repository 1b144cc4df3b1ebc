package schrage

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
)

// redo follows a node's path again. The second child of a node is the one with the step.
func (s *solver[S]) redo(v trace.View, node trace.NodeID) (S, knapsack.Worksheet) {
	state := s.steps.root()
	for _, on := range v.Path(node)[1:] {
		without, with, _ := s.steps.split(state)
		if state = with; v.PreviousSibling(on) == 0 {
			state = without
		}
	}
	return state, knapsack.Worksheet{View: v, Problem: s.Problem, Entries: s.steps.worksheet(v, state)}
}

func (s *solver[S]) Working(v trace.View, node trace.NodeID) []panel.Block {
	state, worksheet := s.redo(v, node)
	if _, room := s.steps.holds(state); room < 0 {
		return worksheet.Overweight(s.Capacity - room)
	}
	return worksheet.Blocks(v.Node(node).Bound)
}

func (s *solver[S]) Sentence(v trace.View) string {
	e := v.Event()
	if e.Node == 0 || e.Stage == "" {
		return ""
	}
	state, worksheet := s.redo(v, e.Node)
	_, room := s.steps.holds(state)
	name, bound, weight := v.Name(e.Node), v.Num(v.Node(e.Node).Bound), v.Num(s.Weight(s.Capacity-room))
	switch {
	case e.Kind == trace.Develop && e.Parent == 0 && room < 0:
		return fmt.Sprintf("Node 1 starts each class at its lightest item, and those already weigh %s.", weight)
	case e.Kind == trace.Develop && e.Parent == 0:
		return fmt.Sprintf("Node 1 stands for every load. Taking steps by ratio, in any order: %s. "+
			"No load can beat %s.", s.steps.story(worksheet, state), bound)
	case e.Kind == trace.Develop && room < 0:
		return fmt.Sprintf("Node %s %s, which brings the weight to %s.", name, s.steps.decision(v, state), weight)
	case e.Kind == trace.Develop:
		return fmt.Sprintf("Node %s %s: %s. Its upper bound is %s.",
			name, s.steps.decision(v, state), s.steps.story(worksheet, state), bound)
	case e.Kind == trace.Backtrack:
		return fmt.Sprintf("No open node has a better bound than node %s, with %s. The search goes there.", name, bound)
	case e.Kind == trace.Incumbent:
		return fmt.Sprintf("Node %s has the best bound and no free step, so its bound is a real load, "+
			"worth %s and weighing %s.", name, bound, weight)
	case e.Reason == trace.Infeasible:
		return fmt.Sprintf("Node %s weighs %s, over the capacity of %s, and no step makes it lighter. It is dropped.",
			name, weight, v.Num(s.Weight(s.Capacity)))
	case e.Reason == trace.Solved:
		return fmt.Sprintf("Node %s is solved, at %s. No open node has a higher bound, so no load is better.",
			name, bound)
	}
	return fmt.Sprintf("Node %s promises at most %s, and the incumbent is worth %s. "+
		"It is closed without being branched on.", name, bound, v.Num(v.Incumbent().Value))
}

// Card gives the load that the node's steps have reached, which its branches alone do not tell.
func (s *solver[S]) Card(v trace.View, id trace.NodeID) []string {
	state, _ := s.redo(v, id)
	value, room := s.steps.holds(state)
	lines := []string{v.LoadLine(s.Weight(s.Capacity-room), s.Value(value))}
	if room < 0 {
		return append(lines, "too heavy")
	}
	return append(lines, "bound "+v.WithDecimal(v.Node(id).Bound))
}

// Rules implements [engine.Teacher].
func (s *solver[S]) Rules() engine.Rules {
	var stages []string
	for _, stage := range Engine.Stages {
		stages = append(stages, "Stage "+stage.Name+": "+stage.Text)
	}
	return engine.Rules{
		Summary:    stages,
		Selection:  engine.BestFirst,
		BranchRule: "A node is split on the step with the best ratio of those that can come next.",
		Details: []string{
			"A step is one more copy of an item, or the move from an item of a class to its next heavier one. " +
				"It has the weight and the value that it adds.",
			"To bound a node, add the free steps in falling order of value per weight while they fit, " +
				"and then the fraction of the next that fills the room.",
			"Nodes that are still open at the end are closed by bound.",
		},
		Ties: func(v trace.View, node trace.NodeID, _ int) []int {
			state, _ := s.redo(v, node)
			return s.steps.ties(state)
		},
	}
}
