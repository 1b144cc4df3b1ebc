package viewer

import (
	"slices"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// side is a pane that may have to share its place.
type side struct {
	title string
	tall  bool // it is of little use in two rows
	draw  func(canvas.Canvas) (footnote string)
}

// boundPane keeps the explanations of one moment, so that panning does not work them out again.
type boundPane struct {
	view    trace.View
	node    trace.NodeID
	working []panel.Block
	figures []panel.Figure
}

func (m *Model) explained() *boundPane {
	if v := m.view(); m.bound.view != v || m.bound.node != m.selected {
		m.bound = boundPane{view: v, node: m.selected, figures: m.feed.Guide.Figures(v, m.selected)}
		m.bound.working = []panel.Block{panel.Text{Text: "No node has been made yet.", Tone: tone.Faint}}
		if m.selected != 0 {
			m.bound.working = m.feed.Guide.Working(v, m.selected)
		}
	}
	return &m.bound
}

func (m *Model) working() []panel.Block { return m.explained().working }

func (m *Model) boundTitle() string {
	if m.selected == 0 {
		return "Bound"
	}
	return "Bound at node " + m.view().Name(m.selected)
}

func (m *Model) waitingSide() side {
	return side{title: "Waiting", draw: func(c canvas.Canvas) string { return pane.Waiting(c, m.view()) }}
}

func (m *Model) chartSide() side {
	return side{title: "Chart", tall: true, draw: func(c canvas.Canvas) string { return pane.Chart(c, m.view()) }}
}

func (m *Model) stepsSides() []side {
	if len(m.feed.Guide.Stages) == 0 {
		return nil
	}
	return []side{{title: "Steps", tall: true, draw: func(c canvas.Canvas) string {
		pane.Steps(c, m.view(), m.feed.Guide.Stages)
		return ""
	}}}
}

// figureSides returns the panes that not every run has: those of debugging, and the engine's own.
func (m *Model) figureSides() []side {
	sides := m.debugSides()
	for _, figure := range m.explained().figures {
		tall := slices.ContainsFunc(figure.Blocks, func(block panel.Block) bool {
			_, isText := block.(panel.Text)
			return !isText
		})
		sides = append(sides, side{figure.Title, tall, func(c canvas.Canvas) string {
			panel.Draw(c, figure.Blocks)
			return ""
		}})
	}
	return sides
}

func (m *Model) allSides() []side {
	return slices.Concat(m.figureSides(), []side{m.waitingSide()}, m.stepsSides(), []side{m.chartSide()})
}

func (m *Model) activeTab(sides []side) int { return (m.tab%len(sides) + len(sides)) % len(sides) }

// drawSides draws the active one of the panes that share an area.
func (m *Model) drawSides(c canvas.Canvas, area widget.Rect, sides ...side) {
	var titles []string
	for _, s := range sides {
		titles = append(titles, s.title)
	}
	active := m.activeTab(sides)
	if len(sides) > 1 {
		m.areas.shared = area
	}
	widget.Footnote(area.On(c), sides[active].draw(widget.Tabs(area.On(c), titles, active)), tone.Faint)
}

// drawIncumbent draws that pane at the top of a column, and returns the rest.
func (m *Model) drawIncumbent(c canvas.Canvas, column widget.Rect, rows int) widget.Rect {
	area, rest := column.SplitTop(rows)
	widget.Footnote(area.On(c), m.incumbent.Draw(widget.Frame(area.On(c), "Incumbent"), m.view()), tone.Faint)
	m.areas.belowIncumbent = rest
	return rest
}

func (m *Model) drawBound(c canvas.Canvas, area widget.Rect) {
	inside := widget.Frame(area.On(c), m.boundTitle())
	panel.Draw(inside, m.working())
	if _, most := panel.Heights(inside, m.working()); most > inside.Height {
		widget.Footnote(area.On(c), "b shows all", tone.Faint)
	}
}
