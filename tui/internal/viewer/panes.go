package viewer

import (
	"slices"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/part"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// sidePanes are the panes beside the tree.
type sidePanes struct {
	*part.Host
	extra     func() []part.Pane // those of other parts
	incumbent pane.Incumbent
	bound     boundPane
	tab       int // which pane shows where several share a place

	shared, belowIncumbent widget.Rect // where those places were last drawn
}

// show brings one of the extra panes to the front.
func (p *sidePanes) show(title string) {
	p.tab = max(0, slices.IndexFunc(p.extra(), func(pane part.Pane) bool { return pane.Title == title }))
}

func (p *sidePanes) openWorking() {
	p.OpenPage(p.boundTitle(), func(width int, ascii bool) canvas.Canvas {
		return panel.Render(min(width, 100), ascii, p.working())
	})
}

// boundPane keeps the explanations of one moment, so that panning does not work them out again.
type boundPane struct {
	view    trace.View
	node    trace.NodeID
	working []panel.Block
	figures []panel.Figure
}

func (p *sidePanes) explained() *boundPane {
	if v := p.View(); p.bound.view != v || p.bound.node != p.Selected {
		p.bound = boundPane{view: v, node: p.Selected, figures: p.Feed.Guide.Figures(v, p.Selected)}
		p.bound.working = []panel.Block{panel.Text{Text: "No node has been made yet.", Tone: tone.Faint}}
		if p.Selected != 0 {
			p.bound.working = p.Feed.Guide.Working(v, p.Selected)
		}
	}
	return &p.bound
}

func (p *sidePanes) working() []panel.Block { return p.explained().working }

func (p *sidePanes) boundTitle() string {
	if p.Selected == 0 {
		return "Bound"
	}
	return "Bound at node " + p.View().Name(p.Selected)
}

func (p *sidePanes) waitingSide() part.Pane {
	return part.Pane{Title: "Waiting", Draw: func(c canvas.Canvas) string { return pane.Waiting(c, p.View()) }}
}

func (p *sidePanes) chartSide() part.Pane {
	return part.Pane{Title: "Chart", Tall: true, Draw: func(c canvas.Canvas) string { return pane.Chart(c, p.View()) }}
}

func (p *sidePanes) stepsSides() []part.Pane {
	if len(p.Feed.Guide.Stages) == 0 {
		return nil
	}
	return []part.Pane{{Title: "Steps", Tall: true, Draw: func(c canvas.Canvas) string {
		pane.Steps(c, p.View(), p.Feed.Guide.Stages)
		return ""
	}}}
}

// figureSides returns the panes that not every run has: those of debugging, and the engine's own.
func (p *sidePanes) figureSides() []part.Pane {
	sides := p.extra()
	for _, figure := range p.explained().figures {
		tall := slices.ContainsFunc(figure.Blocks, func(block panel.Block) bool {
			_, isText := block.(panel.Text)
			return !isText
		})
		sides = append(sides, part.Pane{Title: figure.Title, Tall: tall, Draw: func(c canvas.Canvas) string {
			panel.Draw(c, figure.Blocks)
			return ""
		}})
	}
	return sides
}

func (p *sidePanes) allSides() []part.Pane {
	return slices.Concat(p.figureSides(), []part.Pane{p.waitingSide()}, p.stepsSides(), []part.Pane{p.chartSide()})
}

func (p *sidePanes) activeTab(sides []part.Pane) int {
	return (p.tab%len(sides) + len(sides)) % len(sides)
}

// drawSides draws the active one of the panes that share an area.
func (p *sidePanes) drawSides(c canvas.Canvas, area widget.Rect, sides ...part.Pane) {
	var titles []string
	for _, s := range sides {
		titles = append(titles, s.Title)
	}
	active := p.activeTab(sides)
	if len(sides) > 1 {
		p.shared = area
	}
	widget.Footnote(area.On(c), sides[active].Draw(widget.Tabs(area.On(c), titles, active)), tone.Faint)
}

// drawIncumbent draws that pane at the top of a column, and returns the rest.
func (p *sidePanes) drawIncumbent(c canvas.Canvas, column widget.Rect, rows int) widget.Rect {
	area, rest := column.SplitTop(rows)
	widget.Footnote(area.On(c), p.incumbent.Draw(widget.Frame(area.On(c), "Incumbent"), p.View()), tone.Faint)
	p.belowIncumbent = rest
	return rest
}

func (p *sidePanes) drawBound(c canvas.Canvas, area widget.Rect) {
	inside := widget.Frame(area.On(c), p.boundTitle())
	panel.Draw(inside, p.working())
	if _, most := panel.Heights(inside, p.working()); most > inside.Height {
		widget.Footnote(area.On(c), "b shows all", tone.Faint)
	}
}
