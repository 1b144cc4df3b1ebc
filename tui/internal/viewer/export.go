package viewer

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/export"
	"github.com/fathom-bb/fathom/tui/internal/safefile"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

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
	m.export(exportChoice{format: format, path: strings.TrimSpace(path)})
	return nil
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

// export asks first if the file exists.
func (m *Model) export(c exportChoice) {
	m.settlePath(cmp.Or(c.path, m.exportName(c)), "Export as:", "-2"+c.format.Extension, func(path string) {
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() { // a pipe could block the viewer
			m.complain(fmt.Errorf("cannot write %s: it is not a plain file", path))
			return
		}
		c.path = path
		m.writeExport(c)
	})
}

// writeExport takes turns with the viewer over a table, which is the one format that never folds.
func (m *Model) writeExport(c exportChoice) {
	r := export.Request{View: m.view(), Guide: m.feed.Guide, Title: m.source.Title(), Node: m.selected, Unfinished: !m.feed.ended || m.feed.full}
	if c.whole {
		r.View, r.Node = r.View.At(m.store().Steps()), 0
	}
	m.saveInTurns(r.View.Tally().Nodes+1, func(pausing func(io.Writer) io.Writer) {
		var notes []string
		err := safefile.Write(c.path, func(w io.Writer) (err error) {
			if c.format.Name == "csv" {
				w = pausing(w)
			}
			notes, err = c.format.Write(w, r)
			return err
		})
		m.say(strings.Join(append([]string{"Saved " + c.path + "."}, notes...), " "))
		m.complain(err)
	})
}
