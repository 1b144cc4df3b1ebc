package viewer

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/export"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/safefile"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// mostTableRows keeps the viewer from stalling on the one format that never folds.
const mostTableRows = 200_000

func exportGroups() []group {
	return []group{{"Export", []action{does(widget.Key("s", "save a figure or a handout", "s"), (*Model).openExport)}}}
}

func exportCommands() []command {
	return []command{{"export", "FILE", "save this step", (*Model).exportCommand}}
}

// exportCommand takes "FILE", "FORMAT" or "FORMAT FILE", and with nothing opens the menu.
func (m *Model) exportCommand(argument string) error {
	if argument == "" {
		m.openExport()
		return nil
	}
	name, path, _ := strings.Cut(argument, " ")
	format, err := export.Parse(name)
	if byFile, ok := export.ForFile(argument); ok && (err != nil || strings.Contains(name, ".")) {
		format, path = byFile, argument
	} else if err != nil {
		return fmt.Errorf("%w, as in :export svg tree.svg", err)
	}
	s := exportChoice{format: format, path: strings.TrimSpace(path)}
	if s.path == "" {
		s.path = m.exportName(s)
	}
	return m.save(s)
}

// exportChoice is an export that the user has asked for.
type exportChoice struct {
	format export.Format
	path   string
	whole  bool // all that is recorded, and not this step; for lp the instance, and not the selected node
}

// exportName suggests a file in the current folder.
func (m *Model) exportName(s exportChoice) string {
	name, _, _ := strings.Cut(text.Clean(filepath.Base(m.source.Name)), ".")
	if name == "" || name == "-" {
		name = "tree"
	}
	if name = strings.ReplaceAll(name, " ", "-"); s.format.Name == "beamer" {
		name += "-slides"
	}
	switch {
	case s.whole:
	case s.format.Name == "lp" && m.selected != 0:
		name += "-node-" + m.view().Name(m.selected)
	case m.view().Status() == "":
		name += fmt.Sprint("-step-", m.step)
	}
	return name + s.format.Extension
}

// save asks first if the file exists.
func (m *Model) save(s exportChoice) error {
	if rest, atHome := strings.CutPrefix(s.path, "~/"); atHome {
		if home, err := os.UserHomeDir(); err == nil {
			s.path = filepath.Join(home, rest)
		}
	}
	info, err := os.Stat(s.path)
	switch {
	case s.path == "":
		return errors.New("name a file to save to")
	case err != nil:
		return m.writeExport(s)
	case !info.Mode().IsRegular():
		return fmt.Errorf("cannot write %s: it is not a plain file", s.path)
	}
	m.player.playing, m.mode = false, overwriteQuestion{s}
	return nil
}

func (m *Model) writeExport(s exportChoice) error {
	r := export.Request{View: m.view(), Guide: m.feed.Guide, Title: m.source.Title(), Node: m.selected, Unfinished: !m.feed.ended || m.feed.full}
	if s.whole {
		r.View, r.Node = r.View.At(m.store().Steps()), 0
	}
	if s.format.Name == "csv" && r.View.Tally().Nodes > mostTableRows {
		return fmt.Errorf("for a table of over %s, use \"fathom export --to csv\"", text.Count(mostTableRows, "node"))
	}
	var notes []string
	err := safefile.Write(s.path, func(w io.Writer) (err error) {
		notes, err = s.format.Write(w, r)
		return err
	})
	if err == nil {
		m.say(strings.Join(append([]string{"Saved " + s.path + "."}, notes...), " "))
	}
	return err
}

// overwriteQuestion is the mode that guards an existing file. Any key but y keeps it.
type overwriteQuestion struct{ exportChoice }

func (q overwriteQuestion) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	if m.mode = nil; strings.EqualFold(msg.String(), "y") {
		m.complain(m.writeExport(q.exportChoice))
	} else {
		m.say("Nothing was saved, and " + q.path + " is as it was.")
	}
	return nil
}

func (q overwriteQuestion) draw(_ *Model, c canvas.Canvas) {
	const question = " exists. Replace it? y yes, n no"
	row := c.Below(c.Height - 1)
	row.Clear()
	row.Text(1, 0, row.Fit(filepath.Base(q.path), row.Width-len(question)-2)+question, tone.Cut)
}

func (overwriteQuestion) hints() []key.Binding { return nil }
