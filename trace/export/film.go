package export

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// period is a run of frames, counted from 1, in which a node keeps one look.
type period struct {
	look
	first, last int
}

// film is a scene with the steps through which it grows, a frame for each.
type film struct {
	scene
	steps []int
	boxes map[trace.NodeID]*box
}

// film takes every step up to the view's, or if they are too many, those that concern the nodes shown.
func (j *job) film(form shape, mostFrames int) film {
	t := j.tree()
	f := film{steps: j.chooseSteps(t, mostFrames), boxes: map[trace.NodeID]*box{}}
	history := map[*box][]period{}
	t.walk(func(b, _ *box) {
		f.boxes[b.Value.id] = b
		history[b] = f.periods(j.View, &b.Value)
	})
	f.scene = place(t, form, history)
	return f
}

func (j *job) chooseSteps(t *tree, most int) (steps []int) {
	v := j.View
	for step := 1; step < v.Step && len(steps) < most-1; step++ {
		if kind, node, _ := v.Store.Glance(step); v.Step <= most || node == 0 || kind == trace.Incumbent || t.has(node) {
			steps = append(steps, step)
		}
	}
	if steps = append(steps, v.Step); len(steps) < v.Step {
		j.notes = append(j.notes, fmt.Sprintf("Only %s of the %s steps are shown.", text.Thousands(len(steps)), text.Thousands(v.Step)))
	}
	return steps
}

func (f film) periods(v trace.View, it *item) (periods []period) {
	first, _ := slices.BinarySearch(f.steps, v.Node(it.id).Made)
	if it.fold {
		return []period{{it.look, first + 1, len(f.steps)}}
	}
	var before trace.Node
	for at := first; at < len(f.steps); at++ {
		n := v.At(f.steps[at]).Node(it.id)
		if at == first || n.State != before.State || n.Improved != before.Improved || n.OwnBound && !(before.OwnBound && n.Bound.Equal(before.Bound)) {
			periods = append(periods, period{look: lookOf(v, n), first: at + 1})
		}
		periods[len(periods)-1].last, before = at+1, n
	}
	return periods
}

// focus returns the box of the node that the search is at, or of the fold that hides it. It may be nil.
func (f film) focus(v trace.View) *box {
	id := v.Focus()
	for id != 0 && !f.has(id) {
		if id = v.Parent(id); id != 0 && f.has(id) {
			children := f.boxes[id].Children
			return children[len(children)-1]
		}
	}
	return f.boxes[id]
}
