package widget

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Input is a line of text being typed.
type Input struct{ model textinput.Model }

// NewInput returns an input that holds some text, with the cursor at its end.
func NewInput(value string) *Input {
	model := textinput.New()
	model.Cursor.SetMode(cursor.CursorStatic) // blinking would wake a paused program
	model.KeyMap.Paste.SetEnabled(false)
	model.Focus()
	model.SetValue(value)
	return &Input{model}
}

// Value returns the text.
func (in *Input) Value() string { return in.model.Value() }

// Key edits the text.
func (in *Input) Key(msg tea.KeyMsg) { in.model, _ = in.model.Update(msg) }

// Draw writes the text on the first row, scrolled so that the cursor shows.
func (in *Input) Draw(c canvas.Canvas) {
	runes, at := []rune(in.Value()+" "), in.model.Position()
	before := string(runes[:at])
	x := c.Text(min(0, c.Width-2-c.Measure(before)), 0, before, tone.Strong)
	x = c.Text(x, 0, string(runes[at]), tone.Selected)
	c.Text(x, 0, string(runes[at+1:]), tone.Strong)
}
