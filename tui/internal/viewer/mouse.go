package viewer

import tea "github.com/charmbracelet/bubbletea"

// pointer follows a drag across the tree.
type pointer struct {
	dragging bool
	x, y     int
}

func (m *Model) mouse(msg tea.MouseMsg) tea.Cmd {
	wheel := map[tea.MouseButton]int{tea.MouseButtonWheelUp: -1, tea.MouseButtonWheelDown: 1}[msg.Button]
	if p, ok := m.mode.(*page); ok {
		p.row += wheel
	}
	switch inTree := m.areas.tree.Has(msg.X, msg.Y); {
	case m.mode != nil:
	case wheel != 0 && inTree:
		m.wheelOverTree(wheel)
	case wheel != 0:
		m.goal = nil
		m.show(m.step + wheel)
	case msg.Action == tea.MouseActionMotion && m.pointer.dragging:
		m.tree.Pan(m.pointer.x-msg.X, m.pointer.y-msg.Y)
		m.pointer.x, m.pointer.y = msg.X, msg.Y
	case msg.Action == tea.MouseActionRelease:
		m.pointer.dragging = false
	case msg.Button != tea.MouseButtonLeft:
	case m.areas.progress.Has(msg.X, msg.Y):
		m.goal = nil
		m.show(1 + (msg.X-m.areas.progress.X)*(m.store().Steps()-1)/max(1, m.areas.progress.Width-1))
	case msg.Action != tea.MouseActionPress:
	case inTree:
		m.pointer = pointer{true, msg.X, msg.Y}
		m.clickTree(msg.X-m.areas.tree.X, msg.Y-m.areas.tree.Y)
	case m.areas.shared.Has(msg.X, msg.Y):
		m.tab++
	}
	return nil
}
