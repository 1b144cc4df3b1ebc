package viewer

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/diagram"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/condition"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

const (
	// pollInterval is how often the viewer looks in on an audit.
	pollInterval = 30 * time.Millisecond
	// wakeLost is when a wakeMsg is taken to have gone to a screen that lay on top.
	wakeLost = time.Second
)

// debugState is what the debugging keys keep about one run.
type debugState struct {
	overlay bool
	report  *audit.Report // of the steps that were recorded when it began
	job     *auditJob
	refusal error // why the run cannot be audited

	breakpoints []*condition.Condition
	sought      *condition.Condition // what . and , look for, if not the breakpoints
	filter      *condition.Condition
	hunt        *hunt
	played      int // the step up to which play has been checked for breakpoints

	bookmarks []bookmark // in step order
	wakeSent  time.Time  // of the wakeMsg that is on its way
}

// wakeMsg gives long work its next slice.
type wakeMsg struct{ job *auditJob }

func debugGroups() []group {
	return []group{{"Debugging", []action{
		does(widget.Key("a", "lay the audit over the tree", "a"), (*Model).toggleOverlay),
		moves(widget.Key("x X", "next, previous fault", "x"), func(m *Model) { m.seekFault(1) }),
		moves(also("X"), func(m *Model) { m.seekFault(-1) }),
		does(widget.Key("B", "set a breakpoint", "B"), func(m *Model) { m.openCommandLine("break ") }),
		does(widget.Key("/", "find a node by a condition", "/"), func(m *Model) { m.openCommandLine("find ") }),
		moves(widget.Key(". ,", "on, back to a break or find", "."), func(m *Model) { m.resume(1) }),
		moves(also(","), func(m *Model) { m.resume(-1) }),
		does(widget.Key("F", "filter nodes by a condition", "F"), func(m *Model) { m.openCommandLine("filter ") }),
		does(widget.Key("m", "bookmark this step, or undo", "m"), (*Model).toggleBookmark),
		moves(widget.Key("'", "next bookmark", "'"), (*Model).nextBookmark),
	}}}
}

func debugCommands() []command {
	return []command{
		{"break", "TEST", "run until it holds", (*Model).addBreakpoint},
		{"unbreak", "", "remove breakpoints", (*Model).removeBreakpoints},
		{"find", "TEST", "go to such a node", (*Model).find},
		{"filter", "TEST", "fade the other nodes", (*Model).setFilter},
		{"mark", "NAME", "bookmark this step", (*Model).nameBookmark},
		{"jump", "NAME", "go to a bookmark", (*Model).jumpToBookmark},
	}
}

func (m *Model) debugSides() (sides []side) {
	if m.debug.overlay {
		sides = append(sides, side{"Audit", true, m.drawAudit})
	}
	if m.debug.filter != nil {
		sides = append(sides, side{"Filter", false, m.drawMatches})
	}
	if len(m.debug.bookmarks)+len(m.debug.breakpoints) > 0 {
		sides = append(sides, side{"Marks", false, m.drawMarks})
	}
	return sides
}

// showSide brings one of the debugging panes to the front.
func (m *Model) showSide(title string) {
	for at, s := range m.debugSides() {
		if s.title == title {
			m.tab = at
		}
	}
}

func (m *Model) debugUpdate(msg tea.Msg) tea.Cmd {
	d := &m.debug
	switch msg := msg.(type) {
	case wakeMsg:
		d.wakeSent = time.Time{}
		if msg.job != nil && msg.job != d.job {
			msg.job.cancel() // its run was replaced
		}
	case tea.KeyMsg:
		if d.hunt != nil && d.hunt.begun {
			m.player.playing = false // space stops a hunt, and does not go on to play
			m.endHunt()
		}
	case tea.MouseMsg:
		if m.mode == (faultNotice{}) { // any other mode keeps the mouse from the panes
			m.mode = nil
			m.mouse(msg)
		}
	case tickMsg:
		m.breakPlay()
	}
	m.tendAudit()
	busy := m.advanceHunt() || d.job != nil && d.job.isCopying()
	d.played = m.step
	m.noticeFault()
	if time.Since(d.wakeSent) < wakeLost || !busy && d.job == nil {
		return nil
	}
	d.wakeSent = time.Now()
	wake := wakeMsg{d.job}
	if busy {
		return func() tea.Msg { return wake }
	}
	return tea.Tick(pollInterval, func(time.Time) tea.Msg { return wake })
}

// redecorate makes the tree show the audit, the filter and the bookmarks.
func (m *Model) redecorate() {
	m.tree.Decorate = func(node trace.Node, label *diagram.Label) {
		d := &m.debug
		if d.overlay && d.report != nil {
			m.labelTruth(node, label)
		}
		if m.isBookmarked(node.ID) {
			label.Note += "◇"
		}
		if d.filter != nil && !d.filter.AtNode(m.view(), node.ID, d.report) {
			*label = diagram.Label{Name: label.Name, Symbol: "·", Tone: tone.Faint}
		}
	}
}
