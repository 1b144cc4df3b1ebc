package linear

import (
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// regionPlot is a plot with its key. Where it can, it spaces whole points evenly by giving each unit a whole number of rows.
// Along an axis on which a unit is too small for a strip to show, it closes in on the node's parent.
type regionPlot struct {
	panel.Plot
	nearMin, nearMax panel.Point
}

var regionKey = []panel.Text{
	{Text: "░ node", Tone: tone.Open}, {Text: "▒ cut away", Tone: tone.Cut}, {Text: "◆ LP", Tone: tone.Accent}, {Text: "★ best", Tone: tone.Good},
}

func (p regionPlot) Draw(c canvas.Canvas) {
	rows := c.Height - 2 // between the centres of the field's outer rows
	if 2*(p.Max.Y-p.Min.Y) > float64(rows) {
		p.Min.Y, p.Max.Y = p.nearMin.Y, p.nearMax.Y
	}
	if 3*(p.Max.X-p.Min.X) > float64(c.Width) {
		p.Min.X, p.Max.X = p.nearMin.X, p.nearMax.X
	}
	span := p.Max.Y - p.Min.Y
	if rows > 6 && float64(rows) != span && float64(rows) != 2*span {
		rows--
		x := 0
		for _, entry := range regionKey {
			c.Text(x, c.Height-1, entry.Text, entry.Tone)
			x += c.Measure(entry.Text) + 2
		}
	}
	if span >= 1 && span <= float64(rows) && (2*span <= float64(rows) || rows%int(span) == 1) {
		rows -= rows % int(span)
	}
	p.Plot.Draw(c.Sub(0, 0, c.Width, rows+2))
}
