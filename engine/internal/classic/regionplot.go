package classic

import (
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// regionPlot is a plot with its key. It keeps whole points evenly spaced, by giving each unit a whole number of cells.
type regionPlot struct{ panel.Plot }

var regionKey = []panel.Text{
	{Text: "░ node", Tone: tone.Open}, {Text: "▒ cut away", Tone: tone.Cut}, {Text: "◆ LP", Tone: tone.Accent}, {Text: "★ best", Tone: tone.Good},
}

func (p regionPlot) Draw(c canvas.Canvas) {
	rows := c.Height - 2 // between the centres of the field's outer rows
	span := p.Max.Y - p.Min.Y
	if rows > 6 && float64(rows) != span {
		rows--
		x := 0
		for _, entry := range regionKey {
			c.Text(x, c.Height-1, entry.Text, entry.Tone)
			x += c.Measure(entry.Text) + 2
		}
	}
	if span <= float64(rows) {
		rows -= rows % int(span)
	}
	p.Plot.Draw(c.Sub(0, 0, c.Width, rows+2))
}
