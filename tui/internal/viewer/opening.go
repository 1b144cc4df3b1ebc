package viewer

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui"
	"github.com/fathom-bb/fathom/tui/internal/part"
	"github.com/fathom-bb/fathom/tui/internal/source"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// Opening is the screen that stands in for the viewer while a large file is read, or a pipe is silent.
type Opening struct {
	name  string
	done  chan struct{}
	model *Model
	err   error
}

type openedMsg struct{}

// Start says where a viewer opens. The zero value is the first step.
type Start struct {
	Step  int
	Audit bool // with the overlay
}

// Open finds a source and starts its viewer in the background.
func Open(name string, find func() (source.Source, error), start Start) *Opening {
	o := &Opening{name: name, done: make(chan struct{})}
	go func() {
		defer close(o.done)
		s, err := find()
		if o.err = err; err == nil {
			o.model, o.err = New(s)
		}
		if o.err == nil && start.Step > 1 {
			o.model.GoToStep(start.Step)
		}
		if o.err == nil && start.Audit {
			o.model.debugger.ShowAudit()
		}
	}()
	return o
}

// Result waits a while for the viewer. It returns nil and no error if that is not long enough.
func (o *Opening) Result(patience time.Duration) (*Model, error) {
	select {
	case <-o.done:
	case <-time.After(patience):
	}
	select {
	case <-o.done:
		if o.err != nil {
			return nil, o.err
		}
		return o.model, nil
	default:
		return nil, nil
	}
}

// Init implements [tui.Screen].
func (o *Opening) Init() tea.Cmd {
	return func() tea.Msg {
		<-o.done
		return openedMsg{}
	}
}

// Update implements [tui.Screen].
func (o *Opening) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case openedMsg:
		if o.err != nil {
			return tea.Quit
		}
		return tui.Push(o.model)
	case tea.KeyMsg:
		if msg.String() == "q" {
			return tea.Quit
		}
	}
	return nil
}

// Draw implements [tui.Screen].
func (o *Opening) Draw(c canvas.Canvas) {
	c.Centre(c.Width/2, c.Height/2-1, c.Fit("Reading "+o.name+"…", c.Width), tone.Normal)
	widget.Hints(c.Below(c.Height-1), part.QuitHint)
}
