package viewer

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/jsonl"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/safefile"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// stepsPerSlice is how much of a trace is written before keys get their turn.
const stepsPerSlice = 20_000

func saveCommands() []command {
	return []command{
		{"trace", "FILE", "save the run", func(m *Model, path string) error { m.saveTrace(path); return nil }},
		{"instance", "FILE", "save the instance", func(m *Model, path string) error { m.saveInstance(path); return nil }},
	}
}

func (m *Model) chooseWhatToSave() {
	m.offer("What is to be saved?",
		choice{"t", "the run, as a trace", func() { m.saveTrace("") }},
		choice{"i", "the instance", func() { m.saveInstance("") }})
}

// settlePath asks for a file if none is named, and for leave to replace one that exists.
func (m *Model) settlePath(path, question, ending string, write func(path string)) {
	if path == "" {
		name := filepath.Base(m.source.Name)
		usual := strings.ReplaceAll(strings.TrimSuffix(name, filepath.Ext(name)), " ", "-") + ending
		m.mode = fileName{question, usual, widget.NewInput(""), func(typed string) {
			m.settlePath(cmp.Or(typed, usual), question, ending, write)
		}}
		return
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = filepath.Join(home, path[2:])
	}
	if _, err := os.Lstat(path); err != nil {
		write(path)
		return
	}
	m.offer(path+" exists. Replace it?",
		choice{"n", "no, choose another name", func() { m.settlePath("", question, ending, write) }},
		choice{"y", "yes", func() { write(path) }})
}

func (m *Model) saveInstance(path string) {
	job, err := m.source.Solvable()
	if m.complain(err); err != nil {
		return
	}
	m.settlePath(path, "Save the instance as:", ".json", func(path string) {
		m.say("Saved the instance as " + path)
		m.complain(safefile.Write(path, job.Instance.Save))
	})
}

// saving is a trace or an export on its way to a file. It runs in turns with the viewer, so the two can share the store.
type saving struct {
	resume         func() (written int, more bool)
	stop           func()
	written, lines int
	called         bool // a message for its next turn is on the way
}

type savingMsg struct{ of *saving }

var errNotSaved = errors.New("saving was cancelled, and no file was changed")

func (m *Model) saveTrace(path string) {
	m.settlePath(path, "Save the run as:", ".jsonl", func(path string) {
		store, hand := m.store(), m.classroom.hand
		report := fmt.Sprintf("Saved %s as %s", text.Count(store.Steps(), "step"), path)
		if !m.feed.ended {
			report = fmt.Sprintf("Saved the %s so far as %s", text.Count(store.Steps(), "step"), path)
		}
		m.saveInTurns(store.Steps()+1, func(pausing func(io.Writer) io.Writer) {
			err := safefile.Write(path, func(out io.Writer) error { return jsonl.Save(pausing(out), store) })
			m.say(report)
			if m.complain(err); err == nil && hand != nil {
				hand.unsaved = false
			}
		})
	})
}

// saveInTurns runs save, which gives the viewer a turn after each slice of lines that it writes through pausing.
func (m *Model) saveInTurns(lines int, save func(pausing func(io.Writer) io.Writer)) {
	s := &saving{lines: lines}
	s.resume, s.stop = iter.Pull(func(pause func(int) bool) {
		save(func(out io.Writer) io.Writer { return &pausingWriter{Writer: out, pause: pause} })
	})
	m.classroom.saving, m.mode = s, s
	s.takeTurn(m)
}

func (s *saving) takeTurn(m *Model) {
	var more bool
	if s.written, more = s.resume(); !more {
		m.stopSaving()
	}
}

func (m *Model) stopSaving() {
	if s := m.classroom.saving; s != nil {
		s.stop()
		m.classroom.saving, m.mode = nil, nil
	}
}

func (m *Model) continueSaving(msg tea.Msg) tea.Cmd {
	if turn, ok := msg.(savingMsg); ok && turn.of == m.classroom.saving {
		turn.of.called = false
		turn.of.takeTurn(m)
	}
	s := m.classroom.saving
	if s == nil || s.called {
		return nil
	}
	s.called = true
	return func() tea.Msg { return savingMsg{s} }
}

func (s *saving) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	if key.Matches(msg, cancelAsking) {
		m.stopSaving()
	}
	return nil
}

func (s *saving) draw(m *Model, c canvas.Canvas) {
	row := m.drawQuestion(c, "Saving the run…")
	x := row.Text(0, 0, fmt.Sprintf("%3d%% ", 100*s.written/s.lines), tone.Normal)
	widget.Progress(row.Sub(x, 0, row.Width-x, 1), s.written, s.lines)
}

func (*saving) hints() []key.Binding { return []key.Binding{cancelAsking} }

// pausingWriter gives the viewer a turn after each slice of lines.
type pausingWriter struct {
	io.Writer
	pause func(lines int) bool
	lines int
}

func (w *pausingWriter) Write(p []byte) (int, error) {
	before := w.lines
	if w.lines += bytes.Count(p, []byte{'\n'}); w.lines/stepsPerSlice > before/stepsPerSlice && !w.pause(w.lines) {
		return 0, errNotSaved
	}
	return w.Writer.Write(p)
}
