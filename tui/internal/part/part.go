// Package part is the frame that the viewer's parts fit, with the modes that several of them use.
// A part keeps its own state, and brings its own keys, commands, modes and panes.
package part

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/replay"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// Host is what the viewer offers to its parts.
type Host struct {
	*replay.Run
	Mode Mode // nil while the usual keys apply

	// Commands lists those of every part.
	Commands func() []Command
	// ShowPane brings the pane with a title to the front of its place.
	ShowPane func(title string)
	// Confirm, if set, must agree before the viewer is left. It calls leave if it does.
	Confirm func(leave func())

	pending []tea.Cmd
}

// Do has a command run once the current message is dealt with.
func (h *Host) Do(cmd tea.Cmd) { h.pending = append(h.pending, cmd) }

// Pending returns the commands that have been asked for, and forgets them.
func (h *Host) Pending() tea.Cmd {
	defer func() { h.pending = nil }()
	return tea.Batch(h.pending...)
}

// Quit ends the program, unless that would lose work which the user wants.
func (h *Host) Quit() {
	if quit := func() { h.Do(tea.Quit) }; h.Confirm != nil {
		h.Confirm(quit)
	} else {
		quit()
	}
}

// Mode takes over the keys, as the command line and the help screen do.
type Mode interface {
	Key(tea.KeyMsg)
	// Draw draws over the usual screen.
	Draw(Places)
	Hints() []key.Binding
}

// Places are the parts of the screen that a mode may draw on.
type Places struct {
	Body     canvas.Canvas // all the panes
	Side     canvas.Canvas // the column beside the tree
	Sentence canvas.Canvas
	Footer   canvas.Canvas
}

// Notice is what a part has to say in place of the step's sentence.
type Notice struct {
	Caption string
	Tone    tone.Tone
	Text    string
}

// Pane is a pane that may have to share its place.
type Pane struct {
	Title string
	About string // how to read it, for the help screen
	Tall  bool   // it is of little use in two rows
	Draw  func(canvas.Canvas) (footnote string)
}

// Action is a key with what it does. The help screen lists those that have words.
type Action struct {
	key.Binding
	Run func()
}

// Key makes an action, with the words that the help screen shows for it.
func Key(shown, about string, run func(), keys ...string) Action {
	return Action{widget.Key(shown, about, keys...), run}
}

// Also makes an action that the help screen shows with the one before.
func Also(run func(), keys ...string) Action {
	return Action{key.NewBinding(key.WithKeys(keys...)), run}
}

// Paused wraps an action that goes to another step, which ends play and any wait for a step.
func (h *Host) Paused(run func()) func() {
	return func() {
		h.Pause()
		run()
	}
}

// Group is the actions under one heading of the help screen.
type Group struct {
	Title   string
	Actions []Action
}

// Command is one word of the command line.
type Command struct {
	Name, Argument, About string
	Run                   func(argument string) error
}

// The hints that many modes show.
var (
	HelpHint   = widget.Key("?", "help")
	QuitHint   = widget.Key("q", "quit")
	CancelHint = widget.Key("esc", "cancel", "esc")
	UndoHint   = widget.Key("u", "undo", "u")
	SaveHint   = widget.Key("S", "save", "S")
)
