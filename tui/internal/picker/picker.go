// Package picker is the opening screen, where an example or the user's own items, an engine and its options are chosen.
package picker

import (
	"context"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/tui"
	"github.com/fathom-bb/fathom/tui/internal/options"
	"github.com/fathom-bb/fathom/tui/internal/quiz"
	"github.com/fathom-bb/fathom/tui/internal/source"
	"github.com/fathom-bb/fathom/tui/internal/viewer"
	"github.com/fathom-bb/fathom/tui/internal/whatif"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

var (
	up            = widget.Key("↑↓", "example", "up", "k")
	down          = widget.Key("", "", "down", "j")
	nextGroup     = widget.Key("[ ]", "group", "]", "pgdown")
	previousGroup = widget.Key("", "", "[", "pgup")
	open          = widget.Key("enter", "open", "enter")
	toForm        = widget.Key("tab", "engine", "tab", "right", "l", "o")
	toList        = widget.Key("tab", "examples", "tab", "shift+tab", "esc")
	toSheet       = widget.Key("e", "your items", "e")
	leaveSheet    = widget.Key("esc", "stop typing", "esc")
	toQuiz        = widget.Key("Q", "quiz", "Q")
	quit          = widget.Key("q", "quit", "q")
)

// ownItems is the place in the list, just above the first example, of the items that the user types.
const ownItems = -1

// part is a part of the screen that can have the keys.
type part int

const (
	inList part = iota
	inForm
	inSheet
)

// Model is the picker.
type Model struct {
	examples []examples.Example
	at       int // an index into examples, or ownItems
	focus    part
	source   source.Source
	form     *options.Form // nil while the user's items are not an instance

	sheet    *whatif.Sheet
	sheetErr error
	ownForm  *options.Form // keeps the engine chosen for the user's items

	rows  []row
	list  widget.Rect // where the rows were last drawn
	first int         // the row at its top
}

// New returns a picker on the first example.
func New() *Model {
	m := &Model{examples: examples.All(), sheet: whatif.NewSheet()}
	m.rows = rowsOf(m.examples)
	m.choose(0)
	return m
}

func (m *Model) choose(at int) {
	if m.at = min(max(at, ownItems), len(m.examples)-1); m.at == ownItems {
		m.readSheet()
		return
	}
	chosen, err := source.Example(m.examples[m.at])
	m.source, m.form = chosen, options.New(chosen.Job)
	m.form.Err = err
}

func (m *Model) readSheet() {
	in, err := m.sheet.Instance()
	if m.form, m.sheetErr = nil, err; err != nil {
		return
	}
	job, err := catalog.Job("", in)
	if m.ownForm != nil && m.ownForm.Job.Instance.Kind == in.Kind {
		job.Settings = m.ownForm.Job.Settings
	}
	m.source, m.ownForm = source.Source{Name: "your items", Job: job, Optimum: exact.None}, options.New(job)
	m.form, m.ownForm.Err = m.ownForm, err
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
	case m.focus == inSheet && key.Matches(msg, leaveSheet):
		m.focus = inList
	case m.focus == inSheet:
		done := m.sheet.Key(msg)
		if m.readSheet(); done {
			return m.open()
		}
	case m.focus == inForm && m.form.Typing():
		m.form.Key(msg)
	case key.Matches(msg, quit):
		return tea.Quit
	case key.Matches(msg, open):
		return m.open()
	case key.Matches(msg, toQuiz):
		return m.quiz()
	case key.Matches(msg, toSheet):
		m.focus = inSheet
		m.choose(ownItems)
	case m.focus == inForm && key.Matches(msg, toList):
		m.focus = inList
	case m.focus == inForm:
		m.form.Key(msg)
	case key.Matches(msg, toForm) && m.isReady():
		m.focus = inForm
	case key.Matches(msg, up):
		m.choose(m.at - 1)
	case key.Matches(msg, down):
		m.choose(m.at + 1)
	case key.Matches(msg, nextGroup):
		m.choose(m.groupBeside(1))
	case key.Matches(msg, previousGroup):
		m.choose(m.groupBeside(-1))
	}
	return nil
}

func (m *Model) mouse(msg tea.MouseMsg) tea.Cmd {
	at := m.at
	switch row := m.first + msg.Y - m.list.Y; {
	case msg.Button == tea.MouseButtonWheelUp:
		at--
	case msg.Button == tea.MouseButtonWheelDown:
		at++
	case msg.Action != tea.MouseActionPress || !m.list.Has(msg.X, msg.Y) || row >= len(m.rows):
		return nil
	case m.rows[row].at == m.at && !m.rows[row].heading:
		return m.open()
	default:
		at = m.rows[row].at
	}
	m.focus = inList
	m.choose(at)
	return nil
}

// isReady reports whether there is an instance to run, and if not gives the keys to the sheet.
func (m *Model) isReady() bool {
	if m.form == nil {
		m.focus = inSheet
	}
	return m.form != nil
}

func (m *Model) open() tea.Cmd {
	if !m.isReady() {
		return nil
	}
	v, err := viewer.New(m.source.WithJob(m.form.Job))
	if m.form.Err = err; err != nil {
		return nil
	}
	if v.CanGoBack = true; m.focus == inSheet {
		m.focus = inList
	}
	return tui.Push(v)
}

func (m *Model) quiz() tea.Cmd {
	if !m.isReady() {
		return nil
	}
	q, err := quiz.Load(context.Background(), m.source.WithJob(m.form.Job))
	if m.form.Err = err; err != nil {
		return nil
	}
	return tui.Push(quiz.NewScreen(q))
}
