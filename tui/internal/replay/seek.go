package replay

import (
	"fmt"
	"math"

	"github.com/fathom-bb/fathom/trace"
)

// Goal tries to move to a step that may not be recorded yet, and reports whether it is done.
// With final, no more steps will come.
type Goal func(final bool) (done bool)

// Await pursues a goal now, and again as events arrive.
func (r *Run) Await(g Goal) {
	r.Goal = g
	r.Pursue()
}

// Pursue tries the goal again.
func (r *Run) Pursue() {
	if r.Goal != nil && (r.Goal(r.Feed.Ended) || r.Feed.Ended) {
		r.Goal = nil
	}
}

// Show moves to the recorded step nearest to the one given, and selects the node that the search is at.
func (r *Run) Show(step int) {
	r.Step = min(max(step, 1), r.Store().Steps())
	r.Select(r.View().Focus())
}

// Select stays within the root of the view, for as long as that has been made.
func (r *Run) Select(id trace.NodeID) {
	if !r.View().Has(r.Root) {
		r.Root = 0
	}
	if !r.View().IsWithin(id, r.Root) {
		id = r.Root
	}
	r.Selected = id
	r.Moved()
}

// Reveal selects a node, even if the view is rooted elsewhere.
func (r *Run) Reveal(id trace.NodeID) {
	if !r.View().IsWithin(id, r.Root) {
		r.Root = 0
	}
	r.Select(id)
}

// GoToStep follows the end of the trace until it reaches a step.
func (r *Run) GoToStep(step int) {
	r.Await(func(bool) bool {
		r.Show(step)
		return r.Step >= step
	})
}

// GoToEnd follows the trace to its end.
func (r *Run) GoToEnd() { r.GoToStep(math.MaxInt) }

// seek goes to the nearest step in a direction (+1 or -1) that matches, or says that there is none.
func (r *Run) seek(direction int, none string, matches func(step int) bool) {
	next := r.Step + direction
	r.Await(func(final bool) bool {
		for ; next >= 1 && next <= r.Store().Steps(); next += direction {
			if matches(next) {
				r.Show(next)
				return true
			}
		}
		if final || direction < 0 {
			r.Say(none)
		}
		return direction < 0
	})
}

// SeekMajor goes to the nearest step in a direction that is not minor.
func (r *Run) SeekMajor(direction int) {
	r.seek(direction, "", func(step int) bool {
		_, _, minor := r.Store().Glance(step)
		return !minor
	})
}

// NextIncumbent goes to the step of the next incumbent.
func (r *Run) NextIncumbent() {
	r.Await(func(final bool) bool {
		step := r.View().NextIncumbent()
		if step != 0 {
			r.Show(step)
		} else if final {
			r.Say("There is no later incumbent.")
		}
		return step != 0
	})
}

// PreviousIncumbent goes to the step of the incumbent before.
func (r *Run) PreviousIncumbent() {
	for solution := range r.View().At(max(0, r.Step-1)).Incumbents {
		r.Show(solution.Step)
		return
	}
	r.Say("There is no earlier incumbent.")
}

// GoToNode moves to the step that makes the node with a number.
func (r *Run) GoToNode(number int64) {
	r.Await(func(final bool) bool {
		id := r.Store().Lookup(number)
		if id != 0 {
			if !r.View().IsWithin(id, r.Root) {
				r.Root = 0
			}
			r.Show(r.View().Node(id).Made)
		} else if final {
			r.Failed(fmt.Errorf("there is no node %d among the %d of this search", number, r.Store().Nodes()))
		}
		return id != 0
	})
}

// GoToMilestone moves to the step that made the selected node, or from there to the one that closed it.
func (r *Run) GoToMilestone() {
	if r.Selected == 0 {
		return
	}
	node := r.Store().End().Node(r.Selected)
	if r.Step != node.Made || node.Closed == 0 {
		r.Show(node.Made)
	} else {
		r.Show(node.Closed)
	}
	r.Select(node.ID)
}
