package viewer

import (
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/viewport"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// page is a mode that covers the panes with something to read and scroll.
type page struct {
	content func(m *Model, width int, ascii bool) (title string, drawn canvas.Canvas)
	row     int
	height  int
}

var scrollKeys = viewport.DefaultKeyMap()

func (p *page) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	switch {
	case key.Matches(msg, scrollKeys.Down):
		p.row++
	case key.Matches(msg, scrollKeys.Up):
		p.row--
	case msg.Type == tea.KeyPgDown || msg.Type == tea.KeySpace:
		p.row += p.height
	case msg.Type == tea.KeyPgUp:
		p.row -= p.height
	case msg.String() == "q":
		return tea.Quit
	default:
		m.mode = nil
	}
	return nil
}

func (p *page) draw(m *Model, c canvas.Canvas) {
	area := c.Sub(0, 1, c.Width, c.Height-2)
	title, content := p.content(m, area.Width-4, c.ASCII())
	inside := widget.Frame(area, title)
	p.height, p.row = inside.Height, widget.Scrolled(inside, content, p.row)
}

func (*page) hints() []key.Binding {
	return []key.Binding{widget.Key("↑↓ space", "scroll"), widget.Key("esc", "close"), quitHint}
}

func (m *Model) workingPage(width int, ascii bool) (string, canvas.Canvas) {
	return m.boundTitle(), panel.Render(min(width, 100), ascii, m.working())
}

// helpEntry is one row of the help screen. A row with no key is a heading.
type helpEntry struct {
	key, about string
	tone       tone.Tone
}

func helpSections() (sections [][]helpEntry) {
	legend := []helpEntry{{about: "Legend"}}
	for _, mark := range trace.Legend() {
		legend = append(legend, helpEntry{mark.Symbol, mark.Meaning, mark.Tone})
	}
	legend = append(legend, helpEntry{"+9", "folded, with their best bound", tone.Faint})
	for at, group := range groups() {
		section := []helpEntry{{about: group.title}}
		for _, a := range group.actions {
			if help := a.Help(); help.Key != "" {
				section = append(section, helpEntry{help.Key, help.Desc, tone.Accent})
			}
		}
		if sections = append(sections, section); at == 0 {
			sections = append(sections, legend)
		}
	}
	section := []helpEntry{{about: "Commands"}}
	for _, c := range commands() {
		section = append(section, helpEntry{":" + c.name + " " + c.argument, c.about, tone.Accent})
	}
	return append(sections, section)
}

// helpPage puts each section in the column that is shortest so far.
func (m *Model) helpPage(width int, ascii bool) (string, canvas.Canvas) {
	const leastColumn = 38
	sections := helpSections()
	ends := make([]int, max(1, min(width/leastColumn, 4)))
	columnWidth, rows := width/len(ends), 0
	for _, section := range sections {
		rows += len(section) + 1
	}
	c, height := canvas.New(width, rows, ascii), 0
	for _, section := range sections {
		column := 0
		for at, end := range ends {
			if end < ends[column] {
				column = at
			}
		}
		drawHelp(c.Sub(column*columnWidth, ends[column], columnWidth-1, len(section)), section)
		ends[column] += len(section) + 1
		height = max(height, ends[column]-1)
	}
	return "Help", c.Sub(0, 0, width, height)
}

func drawHelp(c canvas.Canvas, section []helpEntry) {
	indent := 0
	for _, entry := range section {
		indent = max(indent, c.Measure(entry.key)+1)
	}
	c.Text(0, 0, section[0].about, tone.Strong)
	for y, entry := range section[1:] {
		c.Text(0, y+1, entry.key, entry.tone)
		c.Text(indent, y+1, c.Fit(entry.about, c.Width-indent), tone.Normal)
	}
}
