package pane

import (
	"cmp"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Steps draws the algorithm's stages with the current one lit, scrolled so that it shows.
func Steps(c canvas.Canvas, v trace.View, stages []trace.Stage) {
	current, indent := v.Event().Stage, stepsIndent(c, stages)
	body := c.Sub(indent, 0, c.Width, c.Height)
	y, litEnd := 0, 0
	var starts []int // of the stages up to the lit one
	for _, stage := range stages {
		if litEnd == 0 {
			starts = append(starts, y)
		}
		if y += len(body.Wrap(stage.Text)); stage.Name == current {
			litEnd = y
		}
	}
	// Begin at the first stage from which the lit one shows whole.
	for _, start := range starts {
		if y = -start; litEnd-start <= c.Height {
			break
		}
	}
	for _, stage := range stages {
		lines := body.Wrap(stage.Text)
		if y > 0 && y+len(lines) > c.Height { // a stage is not cut short
			return
		}
		nameTone, textTone := tone.Faint, tone.Faint
		if stage.Name == current {
			nameTone, textTone = tone.Accent, tone.Strong
			c.Set(0, y, "▸", tone.Accent)
		}
		c.Text(2, y, c.Fit(cmp.Or(stage.Title, stage.Name), indent-3), nameTone)
		for _, line := range lines {
			body.Text(0, y, line, textTone)
			y++
		}
	}
}

// StepsHeight returns the rows that show all the stages at a width.
func StepsHeight(width int, stages []trace.Stage) (rows int) {
	c := canvas.New(width, 1, false)
	body := c.Sub(stepsIndent(c, stages), 0, width, 1)
	for _, stage := range stages {
		rows += len(body.Wrap(stage.Text))
	}
	return rows
}

func stepsIndent(c canvas.Canvas, stages []trace.Stage) (indent int) {
	for _, stage := range stages {
		indent = max(indent, c.Measure(cmp.Or(stage.Title, stage.Name)))
	}
	return min(indent, c.Width/3) + 3
}
