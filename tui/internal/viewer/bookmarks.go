package viewer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// bookmark is a step with the node that was selected.
type bookmark struct {
	step int
	node trace.NodeID
	name string
}

// bookmarkHere returns the place of the current step among the bookmarks, and whether it has one.
func (m *Model) bookmarkHere() (int, bool) {
	return slices.BinarySearchFunc(m.debug.bookmarks, m.step, func(b bookmark, step int) int { return b.step - step })
}

func (m *Model) isBookmarked(id trace.NodeID) bool {
	return slices.ContainsFunc(m.debug.bookmarks, func(b bookmark) bool { return b.node == id })
}

func (m *Model) toggleBookmark() {
	if at, marked := m.bookmarkHere(); marked {
		m.debug.bookmarks = slices.Delete(m.debug.bookmarks, at, at+1)
		m.say("The bookmark is removed.")
		return
	}
	m.complain(m.nameBookmark(""))
}

func (m *Model) nameBookmark(name string) error {
	d := &m.debug
	d.bookmarks = slices.DeleteFunc(d.bookmarks, func(b bookmark) bool { return b.step == m.step || name != "" && b.name == name })
	at, _ := m.bookmarkHere()
	d.bookmarks = slices.Insert(d.bookmarks, at, bookmark{m.step, m.selected, name})
	m.redecorate()
	m.say(fmt.Sprintf("Step %d is bookmarked. ' goes to the next bookmark.", m.step))
	return nil
}

func (m *Model) nextBookmark() {
	at, marked := m.bookmarkHere()
	if marked {
		at++
	}
	if all := m.debug.bookmarks; len(all) > 0 {
		m.visit(all[at%len(all)])
	} else {
		m.say("There is no bookmark yet: m makes one.")
	}
}

func (m *Model) jumpToBookmark(name string) error {
	var names []string
	for _, b := range m.debug.bookmarks {
		if b.name == name {
			m.player.playing, m.goal = false, nil
			m.visit(b)
			return nil
		}
		if b.name != "" {
			names = append(names, b.name)
		}
	}
	if names == nil {
		return errors.New("no bookmark has a name yet: :mark NAME gives one")
	}
	return fmt.Errorf("there is no bookmark %q: %s", name, text.Suggest(name, names))
}

func (m *Model) visit(b bookmark) {
	if m.show(b.step); b.node != 0 {
		m.reveal(b.node)
	}
	m.say("Bookmark: " + m.describeBookmark(b))
}

func (m *Model) describeBookmark(b bookmark) string {
	place := fmt.Sprintf("step %d", b.step)
	if b.node != 0 {
		place += ", node " + m.view().Name(b.node)
	}
	if b.name != "" {
		place += ", " + b.name
	}
	return place
}

// drawMarks lists the breakpoints and the bookmarks.
func (m *Model) drawMarks(c canvas.Canvas) string {
	table := panel.Table{Left: []int{0}}
	for _, b := range m.debug.breakpoints {
		table.Rows = append(table.Rows, panel.Row{Cells: []string{c.Fit("■ "+b.Text, c.Width-1)}})
	}
	for _, b := range m.debug.bookmarks {
		row := panel.Row{Cells: []string{c.Fit("◇ "+m.describeBookmark(b), c.Width-1)}}
		if b.step == m.step {
			row.Tone, table.Focus = tone.Accent, len(table.Rows)
		}
		table.Rows = append(table.Rows, row)
	}
	table.Draw(c)
	return ""
}
