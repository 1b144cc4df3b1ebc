package viewer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/debugger"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/part"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// areas records where things were last drawn, for the mouse.
type areas struct{ progress widget.Rect }

// Draw implements [tui.Screen]. The panes' sizes depend on the screen and never on the step.
func (m *Model) Draw(c canvas.Canvas) {
	m.tree.area, m.sides.shared = widget.Rect{}, widget.Rect{}
	sentenceRows := 3
	if c.Width >= 140 {
		sentenceRows = 2
	}
	body, sentence := widget.Rect{Y: 1, Width: c.Width, Height: c.Height - 2}.SplitTop(c.Height - 2 - sentenceRows)
	switch {
	case m.tree.hidden || c.Width < 110 || body.Height < 28:
		m.drawSmall(c, body)
	case c.Width < 170:
		m.drawMedium(c, body)
	default:
		m.drawLarge(c, body)
	}
	m.drawHeader(c)
	m.drawSentence(sentence.On(c))
	m.drawFooter(c.Below(c.Height - 1))
	if m.Mode != nil {
		m.Mode.Draw(part.Places{
			Body: c.Sub(0, 1, c.Width, c.Height-2), Side: m.sides.belowIncumbent.On(c),
			Sentence: sentence.On(c), Footer: c.Below(c.Height - 1),
		})
	}
}

func (m *Model) drawSmall(c canvas.Canvas, body widget.Rect) {
	left, right := body.SplitLeft(body.Width - min(max(body.Width*19/40, 30), 52))
	sides := m.sides.allSides()
	incumbentRows, sharedRows := min(max(5, body.Height/4), 7), max(3, body.Height*2/9)
	if sides[m.sides.activeTab(sides)].Tall && !m.tree.hidden {
		incumbentRows, sharedRows = min(max(4, body.Height/5), 7), body.Height*4/9
	}
	rest := m.sides.drawIncumbent(c, right, incumbentRows)
	if m.tree.hidden {
		m.sides.drawSides(c, left, sides...)
		m.sides.drawBound(c, rest)
		return
	}
	bound, shared := rest.SplitTop(rest.Height - sharedRows)
	m.tree.draw(c, left)
	m.sides.drawBound(c, bound)
	m.sides.drawSides(c, shared, sides...)
}

func (m *Model) drawMedium(c canvas.Canvas, body widget.Rect) {
	left, right := body.SplitLeft(body.Width - min(body.Width*2/5, 54))
	tree, under := left.SplitTop(left.Height - min(left.Height/4+1, 11))
	waiting, chart := under.SplitLeft(under.Width * 4 / 9)
	m.tree.draw(c, tree)
	m.sides.drawSides(c, waiting, m.sides.waitingSide())
	m.sides.drawSides(c, chart, m.sides.chartSide())
	rest := m.sides.drawIncumbent(c, right, 7)
	if sides := slices.Concat(m.sides.figureSides(), m.sides.stepsSides()); len(sides) > 0 {
		var shared widget.Rect
		rest, shared = rest.SplitTop(rest.Height / 2)
		m.sides.drawSides(c, shared, sides...)
	}
	m.sides.drawBound(c, rest)
}

func (m *Model) drawLarge(c canvas.Canvas, body widget.Rect) {
	column := min(body.Width/4+2, 60)
	tree, columns := body.SplitLeft(body.Width - 2*column)
	middle, right := columns.SplitLeft(column)
	m.tree.draw(c, tree)
	rest := m.sides.drawIncumbent(c, middle, 8)
	bound, waiting := rest.SplitTop(rest.Height * 3 / 5)
	m.sides.drawBound(c, bound)
	m.sides.drawSides(c, waiting, m.sides.waitingSide())

	var area widget.Rect
	if steps := m.sides.stepsSides(); steps != nil {
		area, right = right.SplitTop(min(pane.StepsHeight(column-4, m.Feed.Guide.Stages)+2, right.Height/3))
		m.sides.drawSides(c, area, steps...)
	}
	if figures := m.sides.figureSides(); figures != nil {
		rows := 6
		if slices.ContainsFunc(figures, func(s part.Pane) bool { return s.Tall }) {
			rows = right.Height * 2 / 3
		}
		area, right = right.SplitTop(rows)
		m.sides.drawSides(c, area, figures...)
	}
	m.sides.drawSides(c, right, m.sides.chartSide())
}

func (m *Model) drawHeader(c canvas.Canvas) {
	total := strconv.Itoa(m.Store().Steps())
	if !m.Feed.Ended {
		total += "+"
	}
	m.areas.progress = widget.Rect{X: c.Width - 1 - c.Width/7, Width: c.Width / 7, Height: 1}
	widget.Progress(m.areas.progress.On(c), m.Step, m.Store().Steps())
	counter := fmt.Sprintf("step %d/%s", m.Step, total)
	c.Right(m.areas.progress.X-1, 0, counter, tone.Strong)
	end := m.areas.progress.X - 1 - len("step /") - 2*len(total)
	if m.Playing {
		end = c.Right(end-2, 0, m.Pace(), tone.Accent)
	}
	if m.hand.Active() {
		end = c.Right(end-2, 0, "by hand", tone.Accent)
	}
	room := end - 3
	engine := m.Store().Header.Engine
	name, _, _ := strings.Cut(engine, ":")
	x := c.Text(1, 0, c.Fit(m.Source.Title(), room-min(len(name), room/2)-3), tone.Strong)
	if c.Measure(engine) > room-x-2 && room-x-2 < len(name)+6 {
		engine = name
	}
	if engine != "" {
		c.Text(x, 0, c.Fit(" · "+engine, room-x+1), tone.Faint)
	}
}

func (m *Model) drawSentence(c canvas.Canvas) {
	v, atEnd := m.View(), m.Step == m.Store().Steps()
	switch notice := cmp.Or(m.debugger.Notice(), m.hand.Notice()); {
	case notice.Text != "":
		pane.Sentence(c, notice.Caption, notice.Tone, notice.Text)
	case atEnd && m.Feed.Err != nil:
		pane.Sentence(c, "Error", tone.Bad, m.Feed.Err.Error())
	case atEnd && m.Feed.Full:
		pane.Sentence(c, "Limit", tone.Cut, fmt.Sprintf("Recording stopped at %s, so the search is not finished. The tree so far stays usable, and --record-limit raises the limit.",
			text.Count(m.Store().Nodes(), "node")))
	case m.Step == 0 && !m.Feed.Ended:
		pane.Sentence(c, "Waiting", tone.Accent, "No event has arrived yet.")
	default:
		pane.Sentence(c, m.Feed.Guide.Caption(v), tone.Accent, m.Feed.Guide.Sentence(v))
	}
}

func (m *Model) drawFooter(c canvas.Canvas) {
	switch {
	case m.Message.Text != "":
		c.Text(1, 0, c.Fit(m.Message.Text, c.Width-2), m.Message.Tone)
	case m.Mode != nil:
		widget.Hints(c, m.Mode.Hints()...)
	case m.debugger.Notice().Text != "":
		widget.Hints(c, debugger.FaultHints...)
	case m.hand.Active():
		widget.Hints(c, m.hand.Hints()...)
	case m.Goal != nil && m.Step > 0:
		widget.Hints(c, widget.Key("running:", text.Count(m.Store().Nodes(), "node")), widget.Key("space", "pause"), part.HelpHint, part.QuitHint)
	case m.Step <= 1 && m.Source.Reading != "":
		x := c.Right(c.Width-1, 0, "? help", tone.Accent)
		c.Text(1, 0, c.Fit("Read as "+strings.Join(append([]string{m.Source.Reading}, m.Source.Notes...), "; "), x-3), tone.Faint)
	default:
		widget.Hints(c, usualHints...)
	}
}
