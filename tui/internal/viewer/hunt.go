package viewer

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/condition"
)

// hunt looks for the nearest step that passes a test, a slice at a time. Any key ends it.
type hunt struct {
	direction  int
	what       string // for "There is no later …"
	needsAudit bool
	test       func(step int) bool
	arrive     func()

	next  int  // the step to test; before the start, how far that is from the neighbouring step
	wrap  bool // at the end, go on from the start
	begun bool // the key that started it has been dealt with
}

const huntingMessage = "Looking… any key stops."

func (m *Model) startHunt(h *hunt) {
	if h.needsAudit && !m.canAudit() {
		return
	}
	h.next += m.step + h.direction
	m.player.playing, m.debug.hunt = false, h
}

func (m *Model) endHunt() {
	if m.debug.hunt = nil; m.message.text == huntingMessage {
		m.message = message{}
	}
	m.pursue()
}

// advanceHunt reports whether there is more to do at once.
func (m *Model) advanceHunt() bool {
	h := m.debug.hunt
	if h == nil {
		return false
	}
	h.begun = true
	m.say(huntingMessage)
	known := m.store().Steps()
	if h.needsAudit {
		known = m.audited()
	}
	// While there is a goal the engine runs on, and space stops it.
	m.goal = func(bool) bool { return m.debug.hunt != h }
	for start := time.Now(); h.next >= 1 && h.next <= known; h.next += h.direction {
		if h.test(h.next) {
			m.endHunt()
			m.show(h.next)
			h.arrive()
			return false
		}
		if h.next%64 == 0 && time.Since(start) > slice {
			h.next += h.direction
			return true
		}
	}
	switch atEnd := m.feed.ended && known == m.store().Steps(); {
	case h.needsAudit && m.debug.refusal != nil:
		m.endHunt()
		m.complain(m.debug.refusal)
	case atEnd && h.next > known && h.direction < 0:
		h.next = known
		return true
	case atEnd && h.wrap:
		h.next, h.wrap = 1, false
		return true
	case h.next < 1, atEnd:
		m.endHunt()
		m.say(fmt.Sprintf("There is no %s %s.", map[int]string{1: "later", -1: "earlier"}[h.direction], h.what))
	case h.needsAudit:
		// Each audit starts from the first step, so let an engine double its trace between two.
		if m.feed.ended || m.source.Recording != nil || m.store().Steps() >= 2*known {
			m.startAudit()
		}
		if m.debug.job != nil {
			m.goal = nil
		}
	}
	return false
}

// readCondition refuses one that needs an audit which cannot be had.
func (m *Model) readCondition(typed string) (*condition.Condition, error) {
	if typed == "" {
		return nil, errors.New("give a condition, such as incumbent, infeasible or depth > 5 && bound < 130")
	}
	c, err := condition.Parse(typed)
	if err == nil && c.NeedsAudit && !m.canAudit() {
		err = m.debug.refusal
	}
	return c, err
}

func (m *Model) addBreakpoint(typed string) error {
	d := &m.debug
	if typed != "" || len(d.breakpoints) == 0 {
		c, err := m.readCondition(typed)
		if err != nil {
			return err
		}
		m.dropBreakpoint(typed)
		d.breakpoints = append(d.breakpoints, c)
	}
	d.sought = nil
	m.resume(1)
	return nil
}

func (m *Model) dropBreakpoint(typed string) {
	m.debug.breakpoints = slices.DeleteFunc(m.debug.breakpoints, func(c *condition.Condition) bool { return typed == "" || c.Text == typed })
}

func (m *Model) removeBreakpoints(typed string) error {
	before := len(m.debug.breakpoints)
	if m.dropBreakpoint(typed); len(m.debug.breakpoints) == before {
		return errors.New("there is no such breakpoint: :unbreak alone removes them all")
	}
	m.say("Removed " + text.Count(before-len(m.debug.breakpoints), "breakpoint") + ".")
	return nil
}

func (m *Model) breakpointsNeedAudit() bool {
	return slices.ContainsFunc(m.debug.breakpoints, func(c *condition.Condition) bool { return c.NeedsAudit })
}

// breakpointAt returns the first breakpoint that holds at a step, or nil.
func (m *Model) breakpointAt(step int) *condition.Condition {
	for _, c := range m.debug.breakpoints {
		if c.AtStep(m.view().At(step), m.debug.report) {
			return c
		}
	}
	return nil
}

func (m *Model) announceBreak() {
	m.say(fmt.Sprintf("Stopped at: %s   . runs on   , runs back", m.breakpointAt(m.step).Text))
}

// breakPlay stops play at the first breakpoint that it has just passed.
func (m *Model) breakPlay() {
	for step := m.debug.played + 1; step <= m.step && len(m.debug.breakpoints) > 0; step++ {
		if m.breakpointAt(step) != nil {
			m.player.playing = false
			m.show(step)
			m.announceBreak()
		}
	}
}

// resume goes to the next match of the latest find, or else to the next breakpoint.
func (m *Model) resume(direction int) {
	switch d := &m.debug; {
	case d.sought != nil:
		m.startHunt(m.nodeHunt(d.sought, direction))
	case len(d.breakpoints) > 0:
		m.startHunt(&hunt{
			direction: direction, what: "step at a breakpoint", needsAudit: m.breakpointsNeedAudit(),
			test: func(step int) bool { return m.breakpointAt(step) != nil }, arrive: m.announceBreak,
		})
	default:
		m.say("Nothing to run to yet: B sets a breakpoint, and / finds nodes.")
	}
}

// nodeHunt stops where a node is made, and judges it by all that is recorded of it.
func (m *Model) nodeHunt(c *condition.Condition, direction int) *hunt {
	return &hunt{direction: direction, what: "node with " + c.Text, needsAudit: c.NeedsAudit, test: func(step int) bool {
		kind, id, _ := m.store().Glance(step)
		return kind == trace.Develop && c.AtNode(m.store().End(), id, m.debug.report)
	}, arrive: func() {
		m.reveal(m.view().Focus())
		m.say(fmt.Sprintf("Node %s has %s   . next   , previous", m.view().Name(m.selected), c.Text))
	}}
}

func (m *Model) find(typed string) error {
	c, err := m.readCondition(typed)
	if err == nil {
		h := m.nodeHunt(c, 1)
		m.debug.sought, h.wrap = c, true
		m.startHunt(h)
	}
	return err
}

func (m *Model) setFilter(typed string) error {
	if typed == "" && m.debug.filter != nil {
		m.debug.filter = nil
		m.say("The filter is off.")
		return nil
	}
	c, err := m.readCondition(typed)
	if err == nil {
		m.debug.filter, m.debug.sought = c, c
		m.redecorate()
		m.showSide("Filter")
		m.say("Other nodes fade to a dot.   . , next, previous match   F enter shows all")
	}
	return err
}

// drawMatches lists the latest nodes that pass the filter.
func (m *Model) drawMatches(c canvas.Canvas) string {
	const mostTried = 2000
	v, filter := m.view(), m.debug.filter
	made := v.Tally().Nodes
	var names []string
	for id := trace.NodeID(made); id > 0 && int(id) > made-mostTried; id-- {
		if filter.AtNode(v, id, m.debug.report) {
			names = append(names, v.Name(id))
		}
	}
	c.Text(0, 0, c.Fit(filter.Text, c.Width), tone.Accent)
	c.Paragraph(1, strings.Join(names, " "), tone.Normal)
	if made > mostTried {
		return fmt.Sprintf("%d of the last %s", len(names), text.Count(mostTried, "node"))
	}
	return fmt.Sprintf("%d of %s", len(names), text.Count(made, "node"))
}
