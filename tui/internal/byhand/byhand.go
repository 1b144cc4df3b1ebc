// Package byhand is the part of the viewer in which the user splits and closes the nodes.
package byhand

import (
	"context"
	"errors"
	"fmt"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/part"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

var (
	branchKey    = widget.Key("enter", "branch", "enter")
	closeKey     = widget.Key("d", "close", "d", "delete", "backspace")
	pickKey      = widget.Key("p", "pick", "p")
	handBackKey  = widget.Key("t", "hand back", "t")
	leaveHandKey = widget.Key("esc", "leave", "esc")
)

var errByHand = errors.New("you are branching by hand: Esc goes back to the engine's run")

// Part is the viewer's way to take over a search.
type Part struct {
	host *part.Host
	save func(path string)
	run  *run // nil unless the user has taken over
}

// New returns the part. save writes the run as a trace, and asks for a path if it gets none.
func New(host *part.Host, save func(path string)) *Part { return &Part{host: host, save: save} }

// Active reports whether the user has taken over.
func (p *Part) Active() bool { return p.run != nil }

// TakeOverKey returns the key that starts a run by hand.
func (p *Part) TakeOverKey() part.Action {
	return part.Key("t", "take over, hand back", p.takeOver, "t")
}

// Keys words a run's keys for the help screen. They match nothing there, since [Part.Key] takes them first.
func (p *Part) Keys() part.Group {
	return part.Group{Title: "By hand, after t", Actions: []part.Action{
		part.Key("enter", "branch on the selected node", nil), part.Key("d", "close it, giving the reason", nil),
		part.Key("p", "pick the next open node", nil), part.Key("esc", "back to the engine's run", nil),
	}}
}

// Key reports whether a key is one that a run by hand takes.
func (p *Part) Key(msg tea.KeyMsg) bool { return p.Active() && p.run.key(msg) }

// Close stops the work that goes on between keys.
func (p *Part) Close() {
	if p.Active() {
		p.run.cancel()
	}
}

func (p *Part) takeOver() {
	h, err := p.newRun()
	if p.host.Failed(err) {
		return
	}
	p.run, p.host.Pinned, p.host.Confirm = h, errByHand, func(quit func()) { h.confirm("Quit", quit) }
	h.show()
	h.tell("The search is yours. Pick an open node with p, hjkl or the mouse. Enter splits it, and d closes it.")
	if h.host.Source.Recording == nil && h.engineFeed.Ended && !h.engineFeed.Full {
		store := h.engineFeed.Store
		h.engineRun = &engine.Result{Nodes: int64(store.Nodes()), Status: store.End().Status()}
		return
	}
	job := h.host.Source.Job
	if job.Limits.Nodes == 0 {
		job.Limits.Nodes = 1_000_000
	}
	h.host.Do(func() tea.Msg {
		result, _ := job.Solve(h.ctx) // the same job has just been prepared
		return engineRunMsg{h, result}
	})
}

func (p *Part) newRun() (*run, error) {
	job, err := p.host.Source.Solvable()
	if err != nil {
		return nil, err
	}
	tutor, err := search.NewTutor(job)
	if err != nil || !p.host.Source.RanOwnEngine() {
		return nil, cannotTakeOver(job)
	}
	h := &run{Part: p, engineFeed: p.host.Feed, from: p.host.Step, tutor: tutor}
	if h.Hand, err = tutor.TakeOver(h.host.View()); err != nil {
		return nil, err
	}
	if h.Done() {
		return nil, errors.New("no node is open at this step: go back, or to the start with g, and take over there")
	}
	h.ctx, h.cancel = context.WithCancel(context.Background())
	return h, nil
}

// cannotTakeOver names an engine that can be.
func cannotTakeOver(job engine.Job) error {
	for _, other := range catalog.Taking(job.Instance.Kind) {
		job.Settings, _ = other.Configure("")
		if _, err := search.NewTutor(job); err == nil {
			return fmt.Errorf("this run cannot be taken over: type :engine %s, then g and t", other.Name)
		}
	}
	return errors.New("no engine for this kind of problem can be taken over")
}

// Update takes the results of the work that goes on between keys.
func (p *Part) Update(msg tea.Msg) {
	h := p.run
	switch msg := msg.(type) {
	case engineRunMsg:
		if msg.of == h {
			h.engineRun = &msg.result
		}
	case finishedMsg:
		if h != nil && msg.of == h.finishing {
			h.finishing.store = msg.store
			h.show()
			h.host.Failed(msg.err)
		}
	}
}

// Notice returns what a run by hand has to say in place of the step's sentence, if anything.
func (p *Part) Notice() part.Notice {
	switch h, v := p.run, p.host.View(); {
	case h == nil:
	case h.remark.Text != "":
		return h.remark
	case h.finishing != nil && h.finishing.store == nil:
		return part.Notice{
			Caption: "By hand", Tone: tone.Accent, Text: "The engine is finishing your search. u stops it.",
		}
	case v.Status() != "":
		return part.Notice{Caption: "Done", Tone: tone.Good, Text: h.comparison(v) + " " + ending(v)}
	}
	return part.Notice{}
}

// Hints returns the keys of a run by hand.
func (p *Part) Hints() []key.Binding {
	if h := p.run; h.Done() || h.finishing != nil {
		return []key.Binding{
			widget.Key("← →", "replay"), part.UndoHint, part.SaveHint, leaveHandKey, part.HelpHint, part.QuitHint,
		}
	}
	return []key.Binding{
		pickKey, branchKey, closeKey, part.UndoHint, handBackKey, part.SaveHint, leaveHandKey, part.HelpHint,
		part.QuitHint,
	}
}
