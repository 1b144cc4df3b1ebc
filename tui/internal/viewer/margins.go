package viewer

import (
	"cmp"
	"fmt"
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

func (m *Model) drawHeader(c canvas.Canvas) {
	total := strconv.Itoa(m.Store().Steps())
	if !m.Feed.Ended {
		total += "+"
	}
	const leastBar = 5
	named := c.Measure(m.Source.Title()+" · "+m.Feed.Guide.Title) + len("step /") + 2*len(total) + 5
	bar := c.Width / 7
	if c.Width-named >= leastBar { // the bar gives way to the method's name
		bar = min(bar, c.Width-named)
	}
	m.areas.progress = widget.Rect{X: c.Width - 1 - bar, Width: bar, Height: 1}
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
	method, _, _ := strings.Cut(m.Store().Header.Engine, ":")
	if title := m.Feed.Guide.Title; title != "" && c.Measure(m.Source.Title()+" · "+title) <= room {
		method = title
	}
	x := c.Text(1, 0, c.Fit(m.Source.Title(), room-min(len(method), room/2)-3), tone.Strong)
	if method != "" {
		c.Text(x, 0, c.Fit(" · "+method, room-x+1), tone.Faint)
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
		pane.Sentence(c, "Limit", tone.Cut, fmt.Sprintf("Recording stopped at %s, so the search is not finished. "+
			"The tree so far stays usable, and --record-limit raises the limit.",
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
		widget.Hints(c, widget.Key("running:", text.Count(m.Store().Nodes(), "node")), widget.Key("space", "pause"),
			part.HelpHint, part.QuitHint)
	case m.Step <= 1 && m.Source.Reading != "":
		x := c.Right(c.Width-1, 0, "? help", tone.Accent)
		c.Text(1, 0, c.Fit("Read as "+strings.Join(append([]string{m.Source.Reading}, m.Source.Notes...), "; "), x-3),
			tone.Faint)
	default:
		widget.Hints(c, usualHints...)
	}
}
