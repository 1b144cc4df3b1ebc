package viewer

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/diagram"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

func (m *Model) toggleOverlay() {
	if m.debug.overlay {
		m.debug.overlay = false
	} else if m.showOverlay() {
		m.say("(9) a node's true optimum   ▲ on the way to the optimum   ! fault   x next")
	}
}

func (m *Model) showOverlay() bool {
	if m.debug.overlay = m.canAudit(); m.debug.overlay {
		m.redecorate()
		m.showSide("Audit")
	}
	return m.debug.overlay
}

func (m *Model) seekFault(direction int) {
	from := 0
	if !m.debug.overlay {
		from = -direction // a fault at this very step has not been seen yet
	}
	if !m.showOverlay() {
		return
	}
	m.startHunt(&hunt{next: from, direction: direction, what: "fault", needsAudit: true, test: func(step int) bool {
		return m.debug.report.FaultsBy(step) > m.debug.report.FaultsBy(step-1)
	}, arrive: func() {
		if f, _ := m.faultHere(); f.Node != 0 {
			m.reveal(f.Node)
		}
	}})
}

// reveal selects a node, even if the view is rooted elsewhere.
func (m *Model) reveal(id trace.NodeID) {
	if !m.view().IsWithin(id, m.tree.Root) {
		m.tree.Root = 0
	}
	m.selectNode(id)
}

// faultHere returns the fault of the current step with its number from 1, or 0. Of several, the worst comes first.
func (m *Model) faultHere() (f audit.Fault, number int) {
	if r := m.debug.report; r != nil && m.debug.overlay {
		for at := r.FaultsBy(m.step - 1); at < r.FaultsBy(m.step); at++ {
			if number == 0 || r.Faults[at].LostOptimum {
				f, number = r.Faults[at], at+1
			}
		}
	}
	return f, number
}

// faultsSoFar returns the faults of a node up to the current step.
func (m *Model) faultsSoFar(id trace.NodeID) (faults []audit.Fault) {
	for _, at := range m.debug.report.FaultsAt(id) {
		if f := m.debug.report.Faults[at]; f.Step <= m.step {
			faults = append(faults, f)
		}
	}
	return faults
}

func (m *Model) labelTruth(node trace.Node, label *diagram.Label) {
	written, truth := "–", m.debug.report.Truth(node.ID, m.step)
	switch {
	case !truth.Checked:
		written = "?"
	case truth.Unbounded:
		written = "∞"
	case truth.Value.Known():
		written = m.view().Short(truth.Value)
	}
	label.Note, label.NoteTone = " ("+written+")"+strings.TrimSpace(label.Note), tone.Faint
	if m.debug.report.HoldsOptimum(node.ID) {
		label.Note, label.NoteTone = label.Note+"▲", tone.Good
	}
	if len(m.faultsSoFar(node.ID)) > 0 {
		label.Note, label.NoteTone, label.Tone = label.Note+"!", tone.Bad, tone.Bad
	}
}

func (m *Model) drawAudit(c canvas.Canvas) (footnote string) {
	r, v := m.debug.report, m.view()
	if job := m.debug.job; job != nil {
		footnote = fmt.Sprintf("auditing: %d%%", 100*job.checked.Load()/int64(job.steps))
	} else if r != nil && (r.Steps < m.store().Steps() || !m.feed.ended) {
		footnote = "of the first " + text.Count(r.Steps, "step")
	}
	if r == nil {
		c.Paragraph(0, "Solving the problem of every node…", tone.Faint)
		return footnote
	}
	verdict, t := "✓ no fault", tone.Good
	if len(r.Faults) > 0 {
		verdict, t = "✗ "+text.Count(len(r.Faults), "fault"), tone.Bad
	} else if len(r.Skips) > 0 {
		verdict, t = "no fault found", tone.Cut
	}
	c.Text(c.Text(0, 0, verdict, t)+2, 0, "optimum: "+r.Optimum.Text(v), tone.Normal)
	y := 1
	if at := r.Culprit(); at >= 0 {
		lost := fmt.Sprintf("It is lost at step %d", r.Faults[at].Step)
		if id := r.Faults[at].Node; id != 0 {
			lost += ", node " + v.Name(id)
		}
		y = c.Paragraph(y, lost+".", tone.Bad)
	}
	if r.Skipped > 0 {
		y = c.Paragraph(y, text.Count(r.Skipped, "node")+" skipped.", tone.Cut)
	}
	if m.selected != 0 {
		y = m.drawNodeAudit(c, y)
	}
	for _, skip := range r.Skips {
		y = c.Paragraph(y, trace.Capital(skip.Hint)+".", tone.Faint)
	}
	if w := r.Waste.Rounded; w.Nodes > 0 {
		c.Paragraph(y, fmt.Sprintf("%s could have been pruned, first node %s.", text.Count(w.Nodes, "node"), v.Name(w.First)), tone.Faint)
	}
	return footnote
}

func (m *Model) drawNodeAudit(c canvas.Canvas, y int) int {
	v := m.view()
	truth, bound := m.debug.report.Truth(m.selected, m.step), v.Node(m.selected).Bound
	line := fmt.Sprintf("Node %s: %s", v.Name(m.selected), truth.Text(v))
	if truth.Value.Known() {
		line = fmt.Sprintf("Node %s holds %s at best", v.Name(m.selected), v.Short(truth.Value))
		if bound.Known() && !v.Sense().Better(truth.Value, bound) {
			line += ", slack " + v.Short(bound.Sub(truth.Value).Abs())
		}
	}
	y = c.Paragraph(y, line+".", tone.Normal)
	for _, f := range m.faultsSoFar(m.selected) {
		line = fmt.Sprintf("! %s at step %d", f.Kind, f.Step)
		if f.Cause != "" {
			line += ": " + string(f.Cause)
		}
		y = c.Paragraph(y, line, tone.Bad)
	}
	return y
}

// faultNotice puts a fault in place of its step's sentence. It keeps no key for itself.
type faultNotice struct{}

func (m *Model) noticeFault() {
	if _, number := m.faultHere(); number != 0 && m.mode == nil {
		m.mode = faultNotice{}
	} else if number == 0 && m.mode == (faultNotice{}) {
		m.mode = nil
	}
}

func (faultNotice) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	m.mode = nil
	return m.route(msg)
}

func (faultNotice) draw(m *Model, c canvas.Canvas) {
	f, number := m.faultHere()
	if number == 0 {
		return
	}
	sentence := f.Sentence(m.view())
	if f.Cause != "" {
		sentence += " Cause: " + string(f.Cause) + "."
	}
	if f.LostOptimum {
		sentence += " This lost the optimum."
	}
	area := m.areas.sentence.On(c)
	area.Clear()
	pane.Sentence(area, fmt.Sprintf("Fault %d/%d", number, len(m.debug.report.Faults)), tone.Bad, sentence)
}

func (faultNotice) hints() []key.Binding {
	return []key.Binding{
		widget.Key("x X", "next, previous fault"), widget.Key("→ ←", "step"), widget.Key("hjkl", "walk"), widget.Key("a", "hide audit"), helpHint, quitHint,
	}
}
