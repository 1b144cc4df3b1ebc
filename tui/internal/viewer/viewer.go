// Package viewer is the screen that replays a search.
package viewer

import (
	"context"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/source"
)

// Model is the viewer. What it shows follows from the step and the selected node.
type Model struct {
	// CanGoBack says that there is a screen below, which Esc returns to.
	CanGoBack bool

	source source.Source
	feed   *feed

	step     int
	selected trace.NodeID
	notation trace.Notation
	goal     goal // where to go once the feed gets there
	player   player

	mode    mode // nil while the usual keys apply
	message message

	tree      pane.Tree
	outline   pane.Outline
	overview  pane.Map
	form      form
	incumbent pane.Incumbent
	bound     boundPane
	tab       int  // which pane shows where several share a place
	enlarged  bool // that pane stands in for the tree
	areas     areas
	pointer   pointer
	debug     debugState
	classroom classroom
}

// mode takes over the keys, as the command line and the help screen do.
type mode interface {
	key(m *Model, msg tea.KeyMsg) tea.Cmd
	// draw draws over the usual screen.
	draw(m *Model, c canvas.Canvas)
	hints() []key.Binding
}

// message stands in the bottom row until the next key.
type message struct {
	text string
	tone tone.Tone
}

// New starts the source's engine or reader, and returns a viewer on step 1.
func New(s source.Source) (*Model, error) {
	m := &Model{notation: trace.DefaultNotation(s.Header().Instance), player: player{speed: usualSpeed}}
	return m, m.open(s)
}

// open replaces the run, keeping the user's choices of notation and panes.
func (m *Model) open(s source.Source) error {
	opened, err := s.Open(context.Background())
	if err != nil {
		return err
	}
	m.Close()
	m.source = s
	m.watch(&feed{Feed: opened})
	m.feed.drain(firstLook)
	m.goToStep(1)
	return nil
}

// watch turns to another feed, and forgets all that was known about the last.
func (m *Model) watch(f *feed) {
	m.feed, m.step, m.selected, m.goal, m.player.playing = f, 0, 0, nil, false
	m.tree, m.bound, m.debug = pane.Tree{}, boundPane{}, debugState{}
	m.outline, m.overview = pane.Outline{Tree: &m.tree}, pane.Map{Tree: &m.tree}
}

// Close stops the engine or the reader.
func (m *Model) Close() {
	if m.feed != nil {
		m.feed.Stream.Close()
	}
	if h := m.classroom.hand; h != nil {
		h.cancel()
	}
	m.stopSaving()
}

// Err returns the error that ended the trace early, if there was one.
func (m *Model) Err() error { return m.feed.err }

func (m *Model) store() *trace.Store { return m.feed.Store }

func (m *Model) view() trace.View {
	return trace.View{Store: m.store(), Step: m.step, Notation: m.notation}
}

// Init implements [tui.Screen].
func (m *Model) Init() tea.Cmd { return m.listen() }

// Update implements [tui.Screen].
func (m *Model) Update(msg tea.Msg) tea.Cmd {
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case tea.KeyMsg:
		m.message = message{}
		cmd = m.route(msg)
	case tea.MouseMsg:
		cmd = m.mouse(msg)
	case batchMsg:
		if msg.feed == m.feed {
			m.feed.receive(msg.batch)
			m.pursue()
		}
	case tickMsg:
		cmd = m.tick(msg)
	}
	return tea.Batch(cmd, m.debugUpdate(msg), m.classroomUpdate(msg), m.listen())
}

// route gives a key to the mode, or else to a run by hand, or else to the usual actions.
func (m *Model) route(msg tea.KeyMsg) tea.Cmd {
	if m.mode != nil {
		return m.mode.key(m, msg)
	}
	if h := m.classroom.hand; h != nil {
		if cmd, taken := h.key(m, msg); taken {
			return cmd
		}
	}
	return m.key(msg)
}

func (m *Model) say(text string) { m.message = message{text, tone.Normal} }

func (m *Model) complain(err error) {
	if err != nil {
		m.message = message{err.Error(), tone.Bad}
	}
}
