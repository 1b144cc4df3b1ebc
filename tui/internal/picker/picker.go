// Package picker is the opening screen, where an example, an engine and its options are chosen.
package picker

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui"
	"github.com/fathom-bb/fathom/tui/internal/options"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/source"
	"github.com/fathom-bb/fathom/tui/internal/viewer"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

var (
	up       = widget.Key("↑↓", "example", "up", "k")
	down     = widget.Key("", "", "down", "j")
	open     = widget.Key("enter", "open", "enter")
	toForm   = widget.Key("tab", "engine and options", "tab", "right", "l", "o")
	toList   = widget.Key("tab", "examples", "tab", "shift+tab", "esc")
	quit     = widget.Key("q", "quit", "q")
	listKeys = []key.Binding{up, open, toForm, quit}
)

// Model is the picker.
type Model struct {
	examples []examples.Example
	at       int
	source   source.Source
	form     *options.Form
	inForm   bool

	list  widget.Rect // where the examples were last drawn
	first int         // the example in its top row
}

// New returns a picker on the first example.
func New() *Model {
	m := &Model{examples: examples.All()}
	m.choose(0)
	return m
}

func (m *Model) choose(at int) {
	m.at = min(max(at, 0), len(m.examples)-1)
	chosen, err := source.Example(m.examples[m.at])
	m.source, m.form = chosen, options.New(chosen.Job)
	m.form.Err = err
}

// Init implements [tui.Screen].
func (m *Model) Init() tea.Cmd { return nil }

// Update implements [tui.Screen].
func (m *Model) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		return m.key(msg)
	case tea.MouseMsg:
		return m.mouse(msg)
	}
	return nil
}

func (m *Model) key(msg tea.KeyMsg) tea.Cmd {
	switch {
	case m.form.Typing():
		m.form.Key(msg)
	case key.Matches(msg, quit):
		return tea.Quit
	case key.Matches(msg, open):
		return m.open()
	case m.inForm && key.Matches(msg, toList):
		m.inForm = false
	case m.inForm:
		m.form.Key(msg)
	case key.Matches(msg, toForm):
		m.inForm = true
	case key.Matches(msg, up):
		m.choose(m.at - 1)
	case key.Matches(msg, down):
		m.choose(m.at + 1)
	}
	return nil
}

func (m *Model) mouse(msg tea.MouseMsg) tea.Cmd {
	switch at := m.first + msg.Y - m.list.Y; {
	case msg.Button == tea.MouseButtonWheelUp:
		m.choose(m.at - 1)
	case msg.Button == tea.MouseButtonWheelDown:
		m.choose(m.at + 1)
	case msg.Action != tea.MouseActionPress || !m.list.Has(msg.X, msg.Y) || at >= len(m.examples):
	case at == m.at:
		return m.open()
	default:
		m.inForm = false
		m.choose(at)
	}
	return nil
}

func (m *Model) open() tea.Cmd {
	v, err := viewer.New(m.source.WithJob(m.form.Job))
	if m.form.Err = err; err != nil {
		return nil
	}
	v.CanGoBack = true
	return tui.Push(v)
}

// Draw implements [tui.Screen].
func (m *Model) Draw(c canvas.Canvas) {
	c.Text(c.Text(1, 0, "fathom", tone.Accent), 0, " · watch branch and bound happen", tone.Faint)
	longest := 0
	for _, example := range m.examples {
		longest = max(longest, len(example.Name))
	}
	list, right := widget.Rect{Y: 1, Width: c.Width, Height: c.Height - 2}.SplitLeft(min(longest+7, c.Width*2/5))
	about, form := right.SplitTop(right.Height - min(m.form.Rows()+2, right.Height/2))
	m.drawList(c, list)
	example := m.examples[m.at]
	blocks := append([]panel.Block{panel.Text{Text: example.About}, panel.Gap{}}, pane.Problem(example.Instance)...)
	panel.Draw(widget.Frame(about.On(c), m.source.Title()), blocks)
	m.form.Draw(widget.Frame(form.On(c), "Engine"), m.inForm)

	hints := listKeys
	if m.form.Typing() {
		hints = m.form.Hints()
	} else if m.inForm {
		hints = append(m.form.Hints(), open, toList, quit)
	}
	widget.Hints(c.Below(c.Height-1), hints...)
}

func (m *Model) drawList(c canvas.Canvas, area widget.Rect) {
	inside := widget.Frame(area.On(c), "Examples")
	m.list = widget.Rect{X: area.X, Y: area.Y + 1, Width: area.Width, Height: inside.Height}
	m.first = min(max(m.first, m.at+1-inside.Height), m.at)
	for y, example := range m.examples[m.first:] {
		name, t := "  "+example.Name, tone.Normal
		if m.first+y == m.at {
			if name, t = "▸ "+example.Name+" ", tone.Selected; m.inForm {
				t = tone.Accent
			}
		}
		inside.Text(0, y, inside.Fit(name, inside.Width), t)
	}
	if m.first+inside.Height < len(m.examples) {
		widget.Footnote(area.On(c), "▾ more", tone.Faint)
	}
}
