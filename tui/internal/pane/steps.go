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
	y, lit, litEnd := 0, 0, 0
	for _, stage := range stages {
		lines := len(body.Wrap(stage.Text))
		if stage.Name == current {
			lit, litEnd = y, y+lines
		}
		y += lines
	}
	y = -max(0, min(lit, (lit+litEnd-c.Height+1)/2, y-c.Height))
	for _, stage := range stages {
		nameTone, textTone := tone.Faint, tone.Faint
		if stage.Name == current {
			nameTone, textTone = tone.Accent, tone.Strong
			c.Set(0, y, "▸", tone.Accent)
		}
		c.Text(2, y, c.Fit(cmp.Or(stage.Title, stage.Name), indent-3), nameTone)
		for _, line := range body.Wrap(stage.Text) {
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
