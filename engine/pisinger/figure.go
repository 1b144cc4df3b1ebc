package pisinger

import (
	"math"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Figures plots the open states, which form a staircase since none dominates another.
func (x *explainer) Figures(v trace.View, selected trace.NodeID) []panel.Figure {
	const mostStates, mostSteps = 80, 20_000
	x.prepare()
	capacity := x.problem.Weight(x.problem.Capacity).Float()
	plot := panel.Plot{
		XLabel: "weight", YLabel: "value", Min: panel.Point{X: capacity, Y: math.Inf(1)}, Max: panel.Point{X: capacity},
	}
	mark := func(s load, symbol string, t tone.Tone) {
		at := panel.Point{X: x.problem.Weight(s.weight).Float(), Y: x.problem.Value(s.value).Float()}
		plot.Marks = append(plot.Marks, panel.Mark{At: at, Symbol: symbol, Tone: t})
		plot.Min = panel.Point{X: min(plot.Min.X, at.X), Y: min(plot.Min.Y, at.Y)}
		plot.Max = panel.Point{X: max(plot.Max.X, at.X), Y: max(plot.Max.Y, at.Y)}
	}
	steps := 0
	for node := range v.OpenNodes {
		if steps += v.Node(node).Depth; len(plot.Marks) == mostStates || steps > mostSteps {
			break
		}
		mark(x.loadAt(v, node), "○", tone.Open)
	}
	if best := v.At(v.Incumbent().Step).Event().X; best != nil {
		var sum load
		for _, item := range x.sorted.items {
			if best[item.Index].Sign() != 0 {
				sum = sum.plus(load{item.Weight, item.Value})
			}
		}
		mark(sum, "★", tone.Good)
	}
	if selected != 0 {
		mark(x.loadAt(v, selected), "●", tone.Accent)
	}
	limit := []panel.Point{{X: capacity, Y: plot.Min.Y}, {X: capacity, Y: plot.Max.Y}}
	plot.Lines = []panel.Line{{Points: limit, Tone: tone.Faint, Dotted: true}}
	plot.Key = []panel.Text{
		{Text: "○ open", Tone: tone.Open}, {Text: "● selected", Tone: tone.Accent},
		{Text: "⋮ capacity", Tone: tone.Faint},
	}
	if v.Tally().Open > len(plot.Marks) {
		plot.Key = []panel.Text{{Text: "○ newest open", Tone: tone.Open}, plot.Key[1]}
	}
	return []panel.Figure{{Title: "States", Blocks: []panel.Block{plot}}}
}
