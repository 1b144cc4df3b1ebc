package viewer

import (
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/part"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// areas records where things were last drawn, for the mouse and for modes.
type areas struct{ progress, side widget.Rect }

// Draw implements [tui.Screen]. The panes' sizes depend on the screen and the run, and never on the step.
func (m *Model) Draw(c canvas.Canvas) {
	m.tree.area, m.sides.shared, m.sides.drawn = widget.Rect{}, widget.Rect{}, nil
	sentenceRows := 3
	if c.Width >= 140 {
		sentenceRows = 2
	}
	body, sentence := widget.Rect{Y: 1, Width: c.Width, Height: c.Height - 2}.SplitTop(c.Height - 2 - sentenceRows)
	switch {
	case m.sides.enlarged && !m.tree.hidden:
		m.drawEnlarged(c, body)
	case m.tree.hidden || c.Width < 110 || body.Height < 28:
		m.drawSmall(c, body)
	default:
		m.drawLarge(c, body)
	}
	m.drawHeader(c)
	m.drawSentence(sentence.On(c))
	m.drawNewTerm(c, sentence.On(c))
	footer := c.Below(c.Height - 1)
	if m.drawFooter(footer); m.Mode != nil {
		m.Mode.Draw(part.Places{
			Body: c.Sub(0, 1, c.Width, c.Height-2), Side: m.areas.side.On(c), Sentence: sentence.On(c), Footer: footer,
		})
	}
}

// place is a part of a column, which one or more panes share.
type place struct {
	panes       []part.Pane
	least, want int
}

// stack draws places one above the other. Each gets its least rows, they share the rest up to what they want,
// and the last takes what is still over. It returns where each was drawn.
func (m *Model) stack(c canvas.Canvas, column widget.Rect, places ...place) (drawn []widget.Rect) {
	places = slices.DeleteFunc(places, func(p place) bool { return len(p.panes) == 0 })
	rows, spare := make([]int, len(places)), column.Height
	for at, p := range places {
		rows[at] = min(p.least, max(p.want, frameRows+1))
		spare -= rows[at]
	}
	for at := len(rows) - 1; spare < 0; at = (at + len(rows) - 1) % len(rows) {
		rows[at], spare = rows[at]-1, spare+1
	}
	for grown := true; grown; {
		grown = false
		for at, p := range places {
			if spare > 0 && rows[at] < p.want {
				rows[at], spare, grown = rows[at]+1, spare-1, true
			}
		}
	}
	rows[len(rows)-1] += spare
	for at, p := range places {
		var area widget.Rect
		area, column = column.SplitTop(rows[at])
		m.sides.draw(c, area, p.panes)
		drawn = append(drawn, area)
	}
	return drawn
}

// incumbentPlace has a row more for a knapsack's bar.
func (m *Model) incumbentPlace(extraRows int) place {
	rows := frameRows + 2
	if _, ok := m.View().Instance().Problem().(instances.Packing); ok {
		rows++
	}
	return place{m.sides.incumbent(), frameRows + 2, rows + extraRows}
}

// lendsRoom reports whether the tree is a single node, which leaves its room to the last of several figures.
func (m *Model) lendsRoom() bool {
	return m.Feed.Store.Nodes() == 1 && m.Feed.Store.End().Status() != "" &&
		len(m.sides.explained().figures) > 1 && !m.tree.hidden && !m.sides.enlarged
}

// figures returns those that stand beside the tree.
func (m *Model) figures() []part.Pane {
	figures := m.sides.figures()
	if m.lendsRoom() {
		return figures[:len(figures)-1]
	}
	return figures
}

func (m *Model) drawTree(c canvas.Canvas, area widget.Rect) {
	const nodeRows = frameRows + 5
	if m.lendsRoom() {
		var below widget.Rect
		area, below = area.SplitTop(min(nodeRows, area.Height/2))
		m.sides.draw(c, below, m.sides.figures()[len(m.figures()):])
	}
	m.tree.draw(c, area)
}

func (m *Model) sharingPanes() []part.Pane {
	s := m.sides
	return slices.Concat(m.figures(), s.waiting(), s.problem(false), s.steps(), s.chart())
}

// under returns the part of a column below one of its places, for the forms that stand beside the tree.
func under(column, area widget.Rect) widget.Rect {
	_, rest := column.SplitTop(area.Y + area.Height - column.Y)
	return rest
}

// drawSmall has the Incumbent and the Bound panes, and one place for all the others.
func (m *Model) drawSmall(c canvas.Canvas, body widget.Rect) {
	left, right := body.SplitLeft(body.Width - min(max(body.Width*19/40, 30), 52))
	sharing, need := m.sharingPanes(), m.judgeNeeds().at(right.Width)
	incumbent, bound := m.incumbentPlace(0), place{m.sides.bound(), frameRows + 3, need.bound}
	if m.tree.hidden {
		m.sides.draw(c, left, sharing)
		m.areas.side = under(right, m.stack(c, right, incumbent, bound)[0])
		return
	}
	shared := place{sharing, frameRows + 2, frameRows + 2}
	switch active := m.sides.activeTab(sharing); {
	case sharing[active].Title == "Problem":
		shared.least = min(need.problem, body.Height*4/9)
	case sharing[active].Tall && active >= len(m.sides.extra()) && active < len(m.figures()):
		shared.least = min(max(need.leastFigure, body.Height*4/9), body.Height*5/9)
	case sharing[active].Tall:
		shared.least = body.Height * 4 / 9
	}
	shared.want = shared.least
	m.drawTree(c, left)
	m.areas.side = under(right, m.stack(c, right, incumbent, bound, shared)[0])
}

func (m *Model) drawEnlarged(c canvas.Canvas, body widget.Rect) {
	left, right := body.SplitLeft(body.Width - min(body.Width*3/5, 3*body.Height+12))
	m.tree.draw(c, left)
	m.sides.draw(c, right, m.sharingPanes())
	m.areas.side = right
}

// drawLarge has one column of panes, or two if the tree loses nothing by it.
func (m *Model) drawLarge(c canvas.Canvas, body widget.Rect) {
	const mostProblemRows, mostBoundRows, figureWidth, leastTreeWidth = 16, 22, 48, 64
	s, needs := m.sides, m.judgeNeeds()
	width := min(needs.width, body.Width*2/5)
	if len(s.figures()) > 0 {
		width = max(width, 44)
	}
	need := needs.at(width)
	problem := place{s.problem(true), frameRows + 6, min(need.problem, mostProblemRows)}
	bound := place{s.bound(), frameRows + 6, min(need.bound, mostBoundRows)}
	tree, column := body.SplitLeft(body.Width - width)
	second := narrowestColumn
	if len(s.figures()) > 0 {
		second = max(figureWidth, min(width, body.Width/4))
	}
	if narrow := tree.Width - second; narrow < leastTreeWidth || !m.tree.fitsAsWell(narrow, tree, c.ASCII()) {
		shared := place{slices.Concat(m.figures(), s.waiting(), s.steps(), s.chart()), frameRows + 4, frameRows + 4}
		if shared.panes[s.activeTab(shared.panes)].Tall {
			twice := min(2*need.leastFigure-frameRows-1, need.mostFigure) // a grid then has two rows to a unit
			shared.least = min(max(need.leastFigure, twice, frameRows+8), body.Height/2)
			shared.want, bound.least = max(shared.least, min(need.mostFigure, shared.least+3)), frameRows+5
		}
		m.drawTree(c, tree)
		drawn := m.stack(c, column, problem, m.incumbentPlace(0), bound, shared)
		m.areas.side = under(column, drawn[len(drawn)-3])
		return
	}
	tree, columns := body.SplitLeft(body.Width - width - second)
	middle, right := columns.SplitLeft(width)
	m.drawTree(c, tree)
	m.stack(c, middle, problem, m.incumbentPlace(2), bound, place{s.waiting(), frameRows + 3, frameRows + 3})
	figure := needs.at(second)
	figures := place{m.figures(), max(figure.leastFigure, frameRows+6), min(figure.mostFigure, body.Height*2/3)}
	if len(s.extra()) > 0 {
		figures.want = max(figures.want, body.Height/3)
	}
	steps := place{s.steps(), frameRows + 4, pane.StepsHeight(second-frameColumns, m.Feed.Guide.Stages) + frameRows}
	figures.least = max(figures.least, figures.want-4)
	m.stack(c, right, figures, steps, place{s.chart(), frameRows + 4, frameRows + 4})
	m.areas.side = right
}
