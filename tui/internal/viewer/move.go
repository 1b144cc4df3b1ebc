package viewer

import (
	"fmt"
	"math"

	"github.com/fathom-bb/fathom/trace"
)

// goal tries to move to a step that may not be recorded yet, and reports whether it is done.
// With final, no more steps will come.
type goal func(final bool) (done bool)

// aim pursues a goal now, and again as events arrive.
func (m *Model) aim(g goal) {
	m.goal = g
	m.pursue()
}

func (m *Model) pursue() {
	if m.goal != nil && (m.goal(m.feed.ended) || m.feed.ended) {
		m.goal = nil
	}
}

// show moves to the recorded step nearest to the one given, and selects the node that the search is at.
func (m *Model) show(step int) {
	m.step = min(max(step, 1), m.store().Steps())
	m.selectNode(m.view().Focus())
}

// selectNode stays within the root of the view, for as long as that has been made.
func (m *Model) selectNode(id trace.NodeID) {
	if !m.view().Has(m.tree.Root) {
		m.tree.Root = 0
	}
	if !m.view().IsWithin(id, m.tree.Root) {
		id = m.tree.Root
	}
	m.selected = id
	m.tree.Recentre()
}

// goToStep follows the end of the trace until it reaches a step.
func (m *Model) goToStep(step int) {
	m.aim(func(bool) bool {
		m.show(step)
		return m.step >= step
	})
}

func (m *Model) goToEnd() { m.goToStep(math.MaxInt) }

// seek goes to the nearest step in a direction (+1 or -1) that matches, or says that there is none.
func (m *Model) seek(direction int, none string, matches func(step int) bool) {
	next := m.step + direction
	m.aim(func(final bool) bool {
		for ; next >= 1 && next <= m.store().Steps(); next += direction {
			if matches(next) {
				m.show(next)
				return true
			}
		}
		if final || direction < 0 {
			m.say(none)
		}
		return direction < 0
	})
}

func (m *Model) seekMajor(direction int) {
	m.seek(direction, "", func(step int) bool {
		_, _, minor := m.store().Glance(step)
		return !minor
	})
}

func (m *Model) nextIncumbent() {
	m.aim(func(final bool) bool {
		step := m.view().NextIncumbent()
		if step != 0 {
			m.show(step)
		} else if final {
			m.say("There is no later incumbent.")
		}
		return step != 0
	})
}

func (m *Model) previousIncumbent() {
	for solution := range m.view().At(max(0, m.step-1)).Incumbents {
		m.show(solution.Step)
		return
	}
	m.say("There is no earlier incumbent.")
}

// goToNode moves to the step that makes the node with a number.
func (m *Model) goToNode(number int64) {
	m.aim(func(final bool) bool {
		id := m.store().Lookup(number)
		if id != 0 {
			if !m.view().IsWithin(id, m.tree.Root) {
				m.tree.Root = 0
			}
			m.show(m.view().Node(id).Made)
		} else if final {
			m.complain(fmt.Errorf("there is no node %d among the %d of this search", number, m.store().Nodes()))
		}
		return id != 0
	})
}

// goToMilestone moves to the step that made the selected node, or from there to the one that closed it.
func (m *Model) goToMilestone() {
	if m.selected == 0 {
		return
	}
	node := m.store().End().Node(m.selected)
	if m.step != node.Made || node.Closed == 0 {
		m.show(node.Made)
	} else {
		m.show(node.Closed)
	}
	m.selectNode(node.ID)
}

// walk selects a node, if there is one.
func (m *Model) walk(id trace.NodeID) {
	if id != 0 {
		m.selectNode(id)
	}
}

// walkDown prefers the child that leads to where the search is.
func (m *Model) walkDown() {
	v := m.view()
	for id := v.Focus(); id > m.selected; id = v.Parent(id) {
		if v.Parent(id) == m.selected {
			m.walk(id)
			return
		}
	}
	m.walk(v.FirstChild(m.selected))
}

func (m *Model) walkAcross(direction int) {
	next := m.view().NextSibling(m.selected)
	if direction < 0 {
		next = m.view().PreviousSibling(m.selected)
	}
	if next == 0 {
		next = m.tree.Beside(m.selected, direction)
	}
	m.walk(next)
}
