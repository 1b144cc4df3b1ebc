package viewer

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/whatif"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// whatIfMode changes the instance's numbers beside the tree, which is redrawn at each change.
type whatIfMode struct {
	grid whatif.Grid
	err  error
	news string // what the last change did
}

var (
	undoKey     = widget.Key("u", "undo", "u")
	saveKey     = widget.Key("S", "save", "S")
	closeWhatIf = widget.Key("esc", "close", "esc", "e")
)

func (m *Model) openWhatIf() {
	job, err := m.source.Solvable()
	if err == nil && !whatif.CanChange(job.Instance) {
		err = fmt.Errorf("a problem of kind %s has no numbers that can be changed here", job.Instance.Kind)
	}
	if m.classroom.hand != nil {
		err = errByHand
	}
	if m.complain(err); err == nil {
		m.player.playing, m.mode = false, &whatIfMode{}
	}
}

func (w *whatIfMode) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	switch w.err = nil; {
	case !w.grid.Typing() && key.Matches(msg, closeWhatIf):
		m.mode = nil
	case !w.grid.Typing() && key.Matches(msg, undoKey):
		w.err = m.undoChange()
	case !w.grid.Typing() && key.Matches(msg, saveKey):
		m.saveInstance("")
	case !w.grid.Typing() && msg.String() == "q":
		return tea.Quit
	default:
		var changed *instances.Instance
		if changed, w.err = w.grid.Key(msg, m.source.Job.Instance); changed != nil {
			w.err = m.change(changed)
		}
	}
	return nil
}

func (w *whatIfMode) draw(m *Model, c canvas.Canvas) {
	in := m.source.Job.Instance
	original := in
	if len(m.classroom.earlier) > 0 {
		original = m.classroom.earlier[0]
	}
	w.grid.Draw(widget.Frame(m.areas.belowIncumbent.On(c), "What if"), in, original)
	if m.message.text != "" { // it moves up, so that the keys stay in sight
		w.news = m.message.text
		footer := c.Below(c.Height - 1)
		footer.Clear()
		widget.Hints(footer, w.hints()...)
	}
	area := m.areas.sentence.On(c)
	switch {
	case w.err != nil:
		area.Clear()
		pane.Sentence(area, "No change", tone.Bad, trace.Capital(w.err.Error())+".")
	case w.news != "":
		area.Clear()
		pane.Sentence(area, "Now", tone.Accent, w.news)
	}
}

func (w *whatIfMode) hints() []key.Binding {
	if w.grid.Typing() {
		return w.grid.Hints()
	}
	return append(w.grid.Hints(), undoKey, saveKey, closeWhatIf, quitHint)
}

func (m *Model) solveInstead(in *instances.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	job := m.source.Job
	job.Instance = in
	return m.rerun(job)
}

// change reruns the search on another instance, in a way that can be undone.
func (m *Model) change(in *instances.Instance) error {
	before := m.source.Job.Instance
	err := m.solveInstead(in)
	if err == nil {
		m.classroom.earlier = append(m.classroom.earlier, before)
	}
	return err
}

func (m *Model) undoChange() error {
	last := len(m.classroom.earlier) - 1
	if last < 0 {
		return errors.New("there is no change to undo")
	}
	err := m.solveInstead(m.classroom.earlier[last])
	if err == nil {
		m.classroom.earlier = m.classroom.earlier[:last]
	}
	return err
}

func whatIfCommands() []command {
	ofItem := func(name string, column int) command {
		return command{name, "3 50", "change item 3's " + name, func(m *Model, argument string) error {
			item, number, _ := strings.Cut(argument, " ")
			row, err := strconv.Atoi(item)
			if err != nil || row < 1 || number == "" {
				return fmt.Errorf("%s needs an item's number and its new %[1]s, as in :%[1]s 3 50", name)
			}
			return m.changeCell(whatif.Cell{Row: row, Column: column}, number)
		}}
	}
	return []command{ofItem("value", 0), ofItem("weight", 1), {"capacity", "90", "change the capacity", func(m *Model, argument string) error {
		if argument == "" {
			return errors.New("capacity needs a number, as in :capacity 90")
		}
		return m.changeCell(whatif.Cell{}, argument)
	}}}
}

func hasItems(in *instances.Instance) bool {
	_, ok := in.Problem().(instances.Packing)
	return ok
}

func (m *Model) changeCell(cell whatif.Cell, number string) error {
	job, err := m.source.Solvable()
	switch {
	case err != nil:
		return err
	case !hasItems(job.Instance):
		return errors.New("this problem has no items or capacity: press e to change its numbers")
	case cell.Row > job.Instance.Len():
		return fmt.Errorf("there is no item %d: the last is %d", cell.Row, job.Instance.Len())
	}
	n, err := exact.Parse(strings.TrimSpace(number))
	if err != nil {
		return err
	}
	return m.change(whatif.With(job.Instance, cell, n))
}
