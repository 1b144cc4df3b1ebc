package picker

import (
	"errors"
	"slices"

	"github.com/charmbracelet/bubbles/key"

	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
	"github.com/fathom-bb/fathom/tui/internal/whatif"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// row is one line of the list. A heading leads to the example under it.
type row struct {
	text    string
	at      int
	heading bool
}

func rowsOf(all []examples.Example) []row {
	rows := []row{{text: "your own items…", at: ownItems}}
	for at, example := range all {
		if at == 0 || example.Group() != all[at-1].Group() {
			rows = append(rows, row{example.Group(), at, true})
		}
		rows = append(rows, row{text: example.Name, at: at})
	}
	return rows
}

// groupBeside returns the nearest example before (-1) or after (+1) the chosen one that starts a group.
func (m *Model) groupBeside(direction int) int {
	nearest := m.at
	for _, r := range m.rows {
		if r.heading && (direction < 0 && r.at < m.at || direction > 0 && r.at > m.at && nearest == m.at) {
			nearest = r.at
		}
	}
	return nearest
}

// Draw implements [tui.Screen].
func (m *Model) Draw(c canvas.Canvas) {
	c.Text(c.Text(1, 0, "fathom", tone.Accent), 0, " · watch branch and bound happen", tone.Faint)
	longest, formRows := 0, 0
	for _, r := range m.rows {
		longest = max(longest, c.Measure(r.text))
	}
	if m.form != nil {
		formRows = m.form.Rows() + 2
	}
	list, right := widget.Rect{Y: 1, Width: c.Width, Height: c.Height - 2}.SplitLeft(min(longest+7, c.Width*2/5))
	if m.focus == inSheet {
		formRows = min(formRows, 7)
	}
	about, form := right.SplitTop(right.Height - min(formRows, right.Height/2))
	m.drawList(c, list)
	if m.at == ownItems {
		m.drawSheet(widget.Frame(about.On(c), "Your own items"))
	} else {
		example := m.examples[m.at]
		blocks := append([]panel.Block{panel.Text{Text: example.About}, panel.Gap{}}, pane.Problem(example.Instance)...)
		panel.Draw(widget.Frame(about.On(c), m.source.Title()), blocks)
	}
	if m.form != nil {
		m.form.Draw(widget.Frame(form.On(c), "Engine"), m.focus == inForm)
	}
	widget.Hints(c.Below(c.Height-1), m.hints()...)
}

func (m *Model) hints() []key.Binding {
	switch {
	case m.focus == inSheet:
		return append(m.sheet.Hints(), leaveSheet)
	case m.focus == inForm && m.form.Typing():
		return m.form.Hints()
	case m.focus == inForm:
		return append(m.form.Hints(), open, toQuiz, toList, quit)
	}
	return []key.Binding{up, open, toForm, toSheet, nextGroup, toQuiz, quit}
}

func (m *Model) drawSheet(c canvas.Canvas) {
	m.sheet.Draw(c, m.focus == inSheet)
	switch under := c.Below(whatif.SheetRows + 1); {
	case errors.Is(m.sheetErr, whatif.ErrUnfinished):
		under.Paragraph(0, trace.Capital(m.sheetErr.Error())+", with spaces or commas between the numbers. Fractions and decimals are exact. In the viewer, S saves them to a file.", tone.Faint)
	case m.sheetErr != nil:
		under.Paragraph(0, trace.Capital(m.sheetErr.Error())+".", tone.Bad)
	default:
		panel.Draw(under, pane.Problem(m.source.Job.Instance))
	}
}

func (m *Model) drawList(c canvas.Canvas, area widget.Rect) {
	inside := widget.Frame(area.On(c), "Examples")
	m.list = widget.Rect{X: area.X, Y: area.Y + 1, Width: area.Width, Height: inside.Height}
	chosen := slices.IndexFunc(m.rows, func(r row) bool { return r.at == m.at && !r.heading })
	const margin = 2 // keeps a heading, and what comes next, in sight
	m.first = max(0, min(max(m.first, chosen+1+margin-inside.Height), chosen-margin, len(m.rows)-inside.Height))
	for y, r := range m.rows[m.first:] {
		name, t := "  "+r.text, tone.Normal
		switch {
		case r.heading:
			name, t = r.text, tone.Accent
		case m.first+y == chosen && m.focus == inList:
			name, t = "▸ "+r.text+" ", tone.Selected
		case m.first+y == chosen:
			name, t = "▸ "+r.text, tone.Strong
		}
		inside.Text(0, y, inside.Fit(name, inside.Width), t)
	}
	if m.first+inside.Height < len(m.rows) {
		widget.Footnote(area.On(c), "▾ more", tone.Faint)
	}
}
