package viewer

import (
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/tui/internal/options"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// optionsMode changes the engine and its options beside the tree, which is redrawn at each change.
type optionsMode struct{ form *options.Form }

var closeOptions = widget.Key("esc", "close", "esc", "enter", "o")

func (m *Model) openOptions() {
	job, err := m.source.Solvable()
	if m.classroom.hand != nil {
		err = errByHand
	}
	if m.complain(err); err == nil {
		m.mode = optionsMode{options.New(job)}
	}
}

func (o optionsMode) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	switch {
	case !o.form.Typing() && key.Matches(msg, closeOptions):
		m.mode = nil
	case !o.form.Typing() && msg.String() == "q":
		return tea.Quit
	case o.form.Key(msg):
		m.complain(m.rerun(o.form.Job))
	}
	return nil
}

func (o optionsMode) draw(m *Model, c canvas.Canvas) {
	o.form.Draw(widget.Frame(m.areas.belowIncumbent.On(c), "Options"), true)
}

func (o optionsMode) hints() []key.Binding {
	if o.form.Typing() {
		return o.form.Hints()
	}
	return append(o.form.Hints(), closeOptions, quitHint)
}

// rerun replaces the search with another. If that one is short, it shows its whole tree and what changed.
func (m *Model) rerun(job engine.Job) error {
	if m.classroom.hand != nil {
		return errByHand
	}
	before := ""
	if m.feed.ended {
		before = " (before: " + outcomeOf(m.view().At(m.store().Steps())) + ")"
	}
	if err := m.open(m.source.WithJob(job)); err != nil {
		return err
	}
	m.aim(func(final bool) bool {
		if !final {
			m.show(1)
			m.say("The search is still running" + before + ".")
			return m.store().Steps() >= lookAhead
		}
		m.show(m.store().Steps())
		m.say(outcomeOf(m.view()) + before)
		return true
	})
	return nil
}

func outcomeOf(v trace.View) string {
	found := "no solution"
	if value := v.Incumbent().Value; v.Status() == trace.StatusUnbounded {
		found = "unbounded"
	} else if value.Known() {
		found = "value " + v.Num(value)
	}
	if v.Status() == trace.StatusLimit || v.Status() == "" {
		found += " at a limit"
	}
	return text.Count(v.Store.Nodes(), "node") + ", " + found
}

func optionCommands() []command {
	switchTo := func(m *Model, spec func(engine.Settings) string) error {
		job, err := m.source.Solvable()
		if err != nil {
			return err
		}
		next, err := catalog.Job(spec(job.Settings), job.Instance)
		if err != nil {
			return err
		}
		job.Settings = next.Settings
		return m.rerun(job)
	}
	return []command{
		{"engine", "NAME", "rerun with it", func(m *Model, argument string) error {
			return switchTo(m, func(engine.Settings) string { return argument })
		}},
		{"set", "a=b", "rerun with that option", func(m *Model, argument string) error {
			return switchTo(m, func(s engine.Settings) string { return s.Engine.Name + ":" + s.Options() + "," + argument })
		}},
	}
}
