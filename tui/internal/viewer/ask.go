package viewer

import (
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

var cancelAsking = widget.Key("esc", "cancel", "esc")

// drawQuestion writes a question in place of the step's sentence, and returns the row under it.
func (m *Model) drawQuestion(c canvas.Canvas, question string) canvas.Canvas {
	area := m.areas.sentence.On(c)
	area.Clear()
	words := area.Sub(1, 0, area.Width-2, area.Height-1)
	return area.Sub(1, min(words.Paragraph(0, question, tone.Strong), words.Height), area.Width-2, 1)
}

// choice is one answer of a menu. Its key, if it has one, takes it at once.
type choice struct {
	key, label string
	take       func()
}

// menu is a mode that asks for one of a few answers.
type menu struct {
	question string
	choices  []choice
	at       int
}

func (m *Model) offer(question string, choices ...choice) {
	m.player.playing, m.mode = false, &menu{question: question, choices: choices}
}

func (menu *menu) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	count := len(menu.choices)
	for at, c := range menu.choices {
		if msg.String() == c.key || msg.Type == tea.KeyEnter && at == menu.at {
			m.mode = nil
			c.take()
			return nil
		}
	}
	switch msg.String() {
	case "right", "down", "tab", "l", "j":
		menu.at = (menu.at + 1) % count
	case "left", "up", "shift+tab", "h", "k":
		menu.at = (menu.at + count - 1) % count
	case "esc":
		m.mode = nil
	case "q":
		return tea.Quit
	}
	return nil
}

func (menu *menu) draw(m *Model, c canvas.Canvas) {
	row := m.drawQuestion(c, menu.question)
	label := func(c choice) string { return strings.TrimSpace(c.key + " " + c.label) }
	x := row.Width - 2
	for _, c := range menu.choices[:menu.at+1] {
		x -= row.Measure(label(c)) + 3
	}
	x = min(x, 0)
	for at, c := range menu.choices {
		if at == menu.at {
			x = row.Text(x, 0, "["+label(c)+"]", tone.Selected) + 1
			continue
		}
		row.Text(x+1, 0, label(c), tone.Normal)
		row.Text(x+1, 0, c.key, tone.Accent)
		x += row.Measure(label(c)) + 3
	}
	if x > row.Width+2 {
		row.Set(row.Width-1, 0, "▸", tone.Accent)
	}
}

func (*menu) hints() []key.Binding {
	return []key.Binding{widget.Key("←→", "choose"), widget.Key("enter", "accept"), cancelAsking}
}

// fileName is a mode that asks for the name of a file.
type fileName struct {
	question, usual string
	input           *widget.Input
	take            func(path string)
}

func (f fileName) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	switch msg.Type {
	case tea.KeyEsc:
		m.mode = nil
	case tea.KeyEnter, tea.KeyCtrlJ:
		m.mode = nil
		f.take(strings.TrimSpace(f.input.Value()))
	default:
		f.input.Key(msg)
	}
	return nil
}

func (f fileName) draw(m *Model, c canvas.Canvas) {
	row := m.drawQuestion(c, f.question)
	row.Text(0, 0, "›", tone.Accent)
	if f.input.Draw(row.Sub(2, 0, row.Width-2, 1)); f.input.Value() == "" {
		row.Text(4, 0, f.usual, tone.Faint)
	}
}

func (fileName) hints() []key.Binding {
	return []key.Binding{widget.Key("enter", "save"), cancelAsking}
}
