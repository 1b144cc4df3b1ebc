package viewer

import (
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// form is the way that the main pane shows the tree.
type form int

const (
	treeForm form = iota
	outlineForm
	mapForm
	profileForm
	formCount
)

func formKeys() group {
	onMap := func(run func(*Model)) func(*Model) {
		return func(m *Model) {
			if m.form == mapForm {
				run(m)
			}
			m.form = mapForm
		}
	}
	return group{"Large trees", []action{
		does(widget.Key("v V", "tree, outline, map, profile", "v"), func(m *Model) { m.turnForm(1) }),
		does(also("V"), func(m *Model) { m.turnForm(-1) }),
		does(widget.Key("> <", "zoom the map in, out", ">"), onMap(func(m *Model) { m.overview.Zoom(1) })),
		does(also("<"), onMap(func(m *Model) { m.overview.Zoom(-1) })),
		does(widget.Key("c", "colour by fate, bound, time", "c"), onMap(func(m *Model) { m.overview.Recolour() })),
		does(widget.Key("r R", "root the view here, undo", "r"), func(m *Model) { m.tree.Root = m.selected }),
		does(also("R"), func(m *Model) { m.tree.Root = 0 }),
	}}
}

func (m *Model) turnForm(by form) {
	m.form, m.enlarged = (m.form+by+formCount)%formCount, false
	if m.form == mapForm {
		m.say("Click to select.  > < zoom  c colours  r root the view here  v next view")
	}
}

func (m *Model) drawTree(c canvas.Canvas, area widget.Rect) {
	title := "Tree" + [...]string{"", " outline", " map", " profile"}[m.form]
	if m.tree.Root != 0 && m.form != profileForm {
		title += " below node " + m.view().Name(m.tree.Root) + " (R undoes)"
	}
	padded := widget.Frame(area.On(c), title)
	m.areas.tree = widget.Rect{X: area.X + 1, Y: area.Y + 1, Width: area.Width - 2, Height: area.Height - 2}
	var footnote string
	switch inside := m.areas.tree.On(c); m.form {
	case treeForm:
		footnote = m.tree.Draw(inside, m.view(), m.selected)
	case outlineForm:
		footnote = m.outline.Draw(inside, m.view(), m.selected)
	case mapForm:
		footnote = m.overview.Draw(inside, m.view(), m.selected)
	default:
		footnote = pane.Profile(padded, m.view())
	}
	widget.Footnote(area.On(c), footnote, tone.Faint)
}

// walkVertically goes up (-1) or down (+1): by level, or in the outline by row.
func (m *Model) walkVertically(direction int) {
	switch {
	case m.form == outlineForm:
		m.walk(m.outline.Next(m.view(), m.selected, direction))
	case direction < 0:
		m.walk(m.view().Parent(m.selected))
	default:
		m.walkDown()
	}
}

func (m *Model) wheelOverTree(direction int) {
	switch m.form {
	case treeForm:
		m.tree.Pan(0, direction)
	case outlineForm:
		m.walkVertically(direction)
	case mapForm:
		m.overview.Zoom(-direction)
	}
}

// clickTree selects a node. In the tree, a click on the selected node or on a fold mark folds or unfolds.
// On the map, a click on a node still to come goes to the step that makes it.
func (m *Model) clickTree(x, y int) {
	switch m.form {
	case outlineForm:
		m.walk(m.outline.Hit(y))
	case mapForm:
		id := m.overview.Hit(x, y)
		if id != 0 && !m.view().Has(id) {
			m.show(m.view().Node(id).Made)
		}
		m.walk(id)
	case treeForm:
		id, fold := m.tree.Hit(x, y)
		if id != 0 && (fold || id == m.selected) {
			m.tree.Toggle(id)
		}
		if id != 0 {
			m.selected = id
		}
	}
}
