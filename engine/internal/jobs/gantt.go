package jobs

import (
	"math"
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Gantt is a [panel.Block] with a lane for each machine, over an axis of time.
type Gantt struct {
	Lanes    []Lane
	End      exact.Number
	Notation instances.Notation
}

// Lane is one machine's work, in the order of time.
type Lane struct {
	Name  string
	Spans []Span
}

// Span is a stretch of a machine's time.
type Span struct {
	Label    string
	From, To exact.Number
	Tone     tone.Tone
	Loose    bool // work that is not yet in any order, drawn hatched
}

// Heights implements [panel.Block].
func (g Gantt) Heights(canvas.Canvas) (least, most int) { return len(g.Lanes) + 1, len(g.Lanes) + 1 }

// Draw implements [panel.Block].
func (g Gantt) Draw(c canvas.Canvas) {
	const widestName = 8
	left := 0
	for y, lane := range g.Lanes {
		if lane.Name != "" {
			left = max(left, c.Text(0, y, c.Fit(lane.Name, widestName), tone.Faint)+1)
		}
	}
	field := c.Sub(left, 0, c.Width-left, c.Height)
	column := func(time exact.Number) int {
		if g.End.Sign() == 0 {
			return 0
		}
		return int(math.Round(time.Div(g.End).Float() * float64(field.Width)))
	}
	ends := []exact.Number{g.End, {}}
	for y, lane := range g.Lanes {
		field.Repeat(0, y, field.Width, "·", tone.Line)
		for _, span := range lane.Spans {
			if from, to := column(span.From), column(span.To); to > from {
				segment := panel.Segment{Label: span.Label, Size: 1, Tone: span.Tone, Partial: span.Loose}
				panel.Bar{Segments: []panel.Segment{segment}, Total: 1}.Draw(field.Sub(from, y, to-from, 1))
			}
			if y == len(g.Lanes)-1 {
				ends = append(ends, span.To)
			}
		}
	}
	// The axis gives the times at which the last lane's spans end, as far as they keep apart.
	taken := make([]bool, max(field.Width, 0)+1)
	for _, time := range ends {
		written := g.Notation.Num(time)
		from := max(0, column(time)-field.Measure(written))
		if to := from + field.Measure(written); to < len(taken) && !slices.Contains(taken[max(0, from-1):to+1], true) {
			field.Text(from, len(g.Lanes), written, tone.Faint)
			copy(taken[from:], slices.Repeat([]bool{true}, to-from))
		}
	}
}

// Blocks gives the chart to an export as a plot, which it can draw in lines.
func (g Gantt) Blocks() []panel.Block {
	const halfHeight = 0.38
	lanes := len(g.Lanes)
	plot := panel.Plot{Max: panel.Point{X: g.End.Float(), Y: float64(lanes)}, XLabel: "time", MostRows: lanes + 2}
	for at, lane := range g.Lanes {
		y := float64(lanes-at) - 0.5
		plot.Marks = append(plot.Marks, panel.Mark{At: panel.Point{Y: y}, Label: lane.Name, Tone: tone.Faint})
		for _, span := range lane.Spans {
			from, to, low, high := span.From.Float(), span.To.Float(), y-halfHeight, y+halfHeight
			area := panel.Area{Glyph: "█", Tone: span.Tone}
			area.Corners = []panel.Point{{X: from, Y: low}, {X: to, Y: low}, {X: to, Y: high}, {X: from, Y: high}}
			if span.Loose {
				area.Glyph = "▒"
			}
			if to > from {
				label := panel.Mark{At: panel.Point{X: (from + to) / 2, Y: y}, Label: span.Label, Tone: span.Tone}
				plot.Areas, plot.Marks = append(plot.Areas, area), append(plot.Marks, label)
			}
		}
	}
	return []panel.Block{plot}
}
