package viewer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// areas records where things were last drawn, for the mouse and for modes.
type areas struct{ tree, shared, progress, belowIncumbent, sentence widget.Rect }

// Draw implements [tui.Screen]. The panes' sizes depend on the screen and never on the step.
func (m *Model) Draw(c canvas.Canvas) {
	m.areas = areas{}
	sentenceRows := 3
	if c.Width >= 140 {
		sentenceRows = 2
	}
	body, sentence := widget.Rect{Y: 1, Width: c.Width, Height: c.Height - 2}.SplitTop(c.Height - 2 - sentenceRows)
	switch {
	case m.enlarged || c.Width < 110 || body.Height < 28:
		m.drawSmall(c, body)
	case c.Width < 170:
		m.drawMedium(c, body)
	default:
		m.drawLarge(c, body)
	}
	m.areas.sentence = sentence
	m.drawHeader(c)
	m.drawSentence(sentence.On(c))
	m.drawFooter(c.Below(c.Height - 1))
	if m.mode != nil {
		m.mode.draw(m, c)
	}
}

func (m *Model) drawSmall(c canvas.Canvas, body widget.Rect) {
	left, right := body.SplitLeft(body.Width - min(max(body.Width*19/40, 30), 52))
	sides := m.allSides()
	incumbentRows, sharedRows := min(max(5, body.Height/4), 7), max(3, body.Height*2/9)
	if sides[m.activeTab(sides)].tall && !m.enlarged {
		incumbentRows, sharedRows = min(max(4, body.Height/5), 7), body.Height*4/9
	}
	rest := m.drawIncumbent(c, right, incumbentRows)
	if m.enlarged {
		m.drawSides(c, left, sides...)
		m.drawBound(c, rest)
		return
	}
	bound, shared := rest.SplitTop(rest.Height - sharedRows)
	m.drawTree(c, left)
	m.drawBound(c, bound)
	m.drawSides(c, shared, sides...)
}

func (m *Model) drawMedium(c canvas.Canvas, body widget.Rect) {
	left, right := body.SplitLeft(body.Width - min(body.Width*2/5, 54))
	tree, under := left.SplitTop(left.Height - min(left.Height/4+1, 11))
	waiting, chart := under.SplitLeft(under.Width * 4 / 9)
	m.drawTree(c, tree)
	m.drawSides(c, waiting, m.waitingSide())
	m.drawSides(c, chart, m.chartSide())
	rest := m.drawIncumbent(c, right, 7)
	if sides := slices.Concat(m.figureSides(), m.stepsSides()); len(sides) > 0 {
		var shared widget.Rect
		rest, shared = rest.SplitTop(rest.Height / 2)
		m.drawSides(c, shared, sides...)
	}
	m.drawBound(c, rest)
}

func (m *Model) drawLarge(c canvas.Canvas, body widget.Rect) {
	column := min(body.Width/4+2, 60)
	tree, columns := body.SplitLeft(body.Width - 2*column)
	middle, right := columns.SplitLeft(column)
	m.drawTree(c, tree)
	rest := m.drawIncumbent(c, middle, 8)
	bound, waiting := rest.SplitTop(rest.Height * 3 / 5)
	m.drawBound(c, bound)
	m.drawSides(c, waiting, m.waitingSide())

	var area widget.Rect
	if steps := m.stepsSides(); steps != nil {
		area, right = right.SplitTop(min(pane.StepsHeight(column-4, m.feed.Guide.Stages)+2, right.Height/3))
		m.drawSides(c, area, steps...)
	}
	if figures := m.figureSides(); figures != nil {
		rows := 6
		if slices.ContainsFunc(figures, func(s side) bool { return s.tall }) {
			rows = right.Height * 2 / 3
		}
		area, right = right.SplitTop(rows)
		m.drawSides(c, area, figures...)
	}
	m.drawSides(c, right, m.chartSide())
}

func (m *Model) drawHeader(c canvas.Canvas) {
	total := strconv.Itoa(m.store().Steps())
	if !m.feed.ended {
		total += "+"
	}
	m.areas.progress = widget.Rect{X: c.Width - 1 - c.Width/7, Width: c.Width / 7, Height: 1}
	widget.Progress(m.areas.progress.On(c), m.step, m.store().Steps())
	counter := fmt.Sprintf("step %d/%s", m.step, total)
	c.Right(m.areas.progress.X-1, 0, counter, tone.Strong)
	end := m.areas.progress.X - 1 - len("step /") - 2*len(total)
	if m.player.playing {
		end = c.Right(end-2, 0, m.player.String(), tone.Accent)
	}
	if m.classroom.hand != nil {
		end = c.Right(end-2, 0, "by hand", tone.Accent)
	}
	room := end - 3
	engine := m.store().Header.Engine
	name, _, _ := strings.Cut(engine, ":")
	x := c.Text(1, 0, c.Fit(m.source.Title(), room-min(len(name), room/2)-3), tone.Strong)
	if c.Measure(engine) > room-x-2 && room-x-2 < len(name)+6 {
		engine = name
	}
	if engine != "" {
		c.Text(x, 0, c.Fit(" · "+engine, room-x+1), tone.Faint)
	}
}

func (m *Model) drawSentence(c canvas.Canvas) {
	v, atEnd := m.view(), m.step == m.store().Steps()
	switch {
	case m.classroom.hand != nil && m.classroom.hand.drawSentence(m, c):
	case atEnd && m.feed.err != nil:
		pane.Sentence(c, "Error", tone.Bad, m.feed.err.Error())
	case atEnd && m.feed.full:
		pane.Sentence(c, "Limit", tone.Cut, fmt.Sprintf("Recording stopped at %s, so the search is not finished. The tree so far stays usable, and --record-limit raises the limit.",
			text.Count(m.store().Nodes(), "node")))
	case m.step == 0 && !m.feed.ended:
		pane.Sentence(c, "Waiting", tone.Accent, "No event has arrived yet.")
	default:
		pane.Sentence(c, m.feed.Guide.Caption(v), tone.Accent, m.feed.Guide.Sentence(v))
	}
}

func (m *Model) drawFooter(c canvas.Canvas) {
	switch {
	case m.message.text != "":
		c.Text(1, 0, c.Fit(m.message.text, c.Width-2), m.message.tone)
	case m.mode != nil:
		widget.Hints(c, m.mode.hints()...)
	case m.classroom.hand != nil:
		widget.Hints(c, m.classroom.hand.hints()...)
	case m.goal != nil && m.step > 0:
		widget.Hints(c, widget.Key("running:", text.Count(m.store().Nodes(), "node")), widget.Key("space", "pause"), helpHint, quitHint)
	case m.step <= 1 && m.source.Reading != "":
		x := c.Right(c.Width-1, 0, "? help", tone.Accent)
		c.Text(1, 0, c.Fit("Read as "+strings.Join(append([]string{m.source.Reading}, m.source.Notes...), "; "), x-3), tone.Faint)
	default:
		widget.Hints(c, slices.Insert(slices.Clone(usualHints), len(usualHints)-2, classroomHints...)...)
	}
}
