package pane

import (
	"math"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Curve is one quantity over the steps up to a view's.
type Curve struct {
	View   trace.View
	Of     func(trace.View) exact.Number
	Symbol string // marks its end
	Tone   tone.Tone
	Dotted bool
	Loose  bool // only its last value has to show, so that a poor start does not flatten the others
}

// Chart draws the bound and the incumbent closing in on each other, and returns its key.
func Chart(c canvas.Canvas, v trace.View) (footnote string) {
	Curves(c, Curve{View: v, Of: trace.View.Bound, Symbol: "○", Tone: tone.Open},
		Curve{View: v, Of: IncumbentValue, Symbol: "★", Tone: tone.Good})
	return "○ bound  ★ incumbent"
}

// IncumbentValue returns the value of a view's incumbent.
func IncumbentValue(v trace.View) exact.Number { return v.Incumbent().Value }

// Curves draws curves against the step. It samples them once for each column of dots, whatever their length.
func Curves(c canvas.Canvas, curves ...Curve) {
	plot := panel.Plot{Min: panel.Point{X: 1, Y: math.Inf(1)}, Max: panel.Point{Y: math.Inf(-1)}, XLabel: "step"}
	for _, curve := range curves {
		plot.Max.X = max(plot.Max.X, float64(curve.View.Step), 10)
		line := panel.Line{Tone: curve.Tone, Dotted: curve.Dotted}
		samples := min(curve.View.Step, 2*c.Width)
		for i := range samples {
			step := 1 + i*(curve.View.Step-1)/max(1, samples-1)
			value := curve.Of(curve.View.At(step))
			if !value.Known() {
				continue
			}
			at := panel.Point{X: float64(step), Y: value.Float()}
			if n := len(line.Points); n > 0 {
				line.Points = append(line.Points, panel.Point{X: at.X, Y: line.Points[n-1].Y})
			}
			line.Points = append(line.Points, at)
			if !curve.Loose || i == samples-1 {
				plot.Min.Y, plot.Max.Y = min(plot.Min.Y, at.Y), max(plot.Max.Y, at.Y)
			}
		}
		if n := len(line.Points); n > 0 {
			plot.Lines = append(plot.Lines, line)
			plot.Marks = append(plot.Marks, panel.Mark{At: line.Points[n-1], Symbol: curve.Symbol, Tone: curve.Tone})
		}
	}
	if len(plot.Lines) == 0 {
		c.Paragraph(0, "There is no bound or incumbent yet.", tone.Faint)
		return
	}
	plot.Draw(c)
}
