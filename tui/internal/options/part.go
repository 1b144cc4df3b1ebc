package options

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/tui/internal/part"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// Part is the viewer's way to change the engine and its options.
type Part struct{ host *part.Host }

// NewPart returns the part.
func NewPart(host *part.Host) *Part { return &Part{host} }

// Key returns the key that opens the form.
func (p *Part) Key() part.Action {
	return part.Key("o", "engine and options", func() {
		if job, err := p.host.Changeable(); !p.host.Failed(err) {
			p.host.Mode = mode{p.host, New(job)}
		}
	}, "o")
}

// mode shows the form beside the tree, which is redrawn at each change.
type mode struct {
	host *part.Host
	form *Form
}

var closeOptions = widget.Key("esc", "close", "esc", "enter", "o")

func (o mode) Key(msg tea.KeyMsg) {
	switch {
	case !o.form.Typing() && key.Matches(msg, closeOptions):
		o.host.Mode = nil
	case !o.form.Typing() && msg.String() == "q":
		o.host.Quit()
	case o.form.Key(msg):
		o.host.Failed(o.host.Rerun(o.form.Job))
	}
}

func (o mode) Draw(places part.Places) {
	o.form.Draw(widget.Frame(places.Side, "Options"), true)
}

func (o mode) Hints() []key.Binding {
	if o.form.Typing() {
		return o.form.Hints()
	}
	return append(o.form.Hints(), closeOptions, part.QuitHint)
}

// Commands returns :engine and :set.
func (p *Part) Commands() []part.Command {
	return []part.Command{
		{Name: "engine", Argument: "NAME", About: "rerun with it", Run: p.switchTo},
		{Name: "set", Argument: "a=b", About: "rerun with that option", Run: func(option string) error {
			job, err := p.host.Changeable()
			if err != nil {
				return err
			}
			return p.switchTo(job.Settings.Engine.Name + ":" + job.Settings.Options() + "," + option)
		}},
	}
}

func (p *Part) switchTo(spec string) error {
	job, err := p.host.Changeable()
	if err != nil {
		return err
	}
	next, err := catalog.Job(spec, job.Instance)
	if err != nil {
		return err
	}
	job.Settings = next.Settings
	return p.host.Rerun(job)
}
