package viewer

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/export"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// exportMenu is the mode that picks a format, how much to save, and a file.
type exportMenu struct {
	at        int
	whole     bool
	file      *widget.Input
	suggested string // the name that the menu last put there
}

func (m *Model) openExport() {
	menu := &exportMenu{file: widget.NewInput("")}
	menu.suggest(m)
	m.player.playing, m.goal, m.mode = false, nil, menu
}

func (e *exportMenu) choice() exportChoice {
	return exportChoice{format: export.Formats()[e.at], path: strings.TrimSpace(e.file.Value()), whole: e.whole}
}

// suggest keeps a name that the user has typed, and changes only its extension.
func (e *exportMenu) suggest(m *Model) {
	s := e.choice()
	if s.path == e.suggested || s.path == "" {
		e.suggested = m.exportName(s)
		s.path = e.suggested
	} else if old, ok := export.ForFile(s.path); ok {
		s.path = s.path[:len(s.path)-len(old.Extension)] + s.format.Extension
	}
	e.file = widget.NewInput(s.path)
}

func (e *exportMenu) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	formats := export.Formats()
	switch msg.Type {
	case tea.KeyEsc:
		m.mode = nil
	case tea.KeyEnter, tea.KeyCtrlJ:
		m.mode = nil
		m.export(e.choice())
	case tea.KeyUp:
		e.at = (e.at + len(formats) - 1) % len(formats)
		e.suggest(m)
	case tea.KeyDown:
		e.at = (e.at + 1) % len(formats)
		e.suggest(m)
	case tea.KeyTab:
		e.whole = !e.whole
		e.suggest(m)
	default:
		e.file.Key(msg)
		for at, format := range formats { // a typed extension picks its format
			if typed := strings.ToLower(e.file.Value()); strings.HasSuffix(typed, format.Extension) && formats[e.at].Extension != format.Extension {
				e.at = at
			}
		}
	}
	return nil
}

func (e *exportMenu) scope(m *Model) string {
	isLP := e.choice().format.Name == "lp"
	switch {
	case isLP && (e.whole || m.selected == 0):
		return "the instance"
	case isLP:
		return "the problem of node " + m.view().Name(m.selected)
	case !e.whole:
		return fmt.Sprint("the search up to step ", m.step)
	case !m.feed.ended:
		return "all that is recorded so far"
	}
	return "the whole search"
}

func (e *exportMenu) draw(m *Model, c canvas.Canvas) {
	const column = 12
	formats := export.Formats()
	width, height := min(c.Width, 56), len(formats)+5
	place := c.Sub((c.Width-width)/2, max(0, (c.Height-height)/2-1), width, height)
	place.Clear()
	inside := widget.Frame(place, "Export")
	for at, format := range formats {
		name, about := tone.Normal, tone.Faint
		if at == e.at {
			name, about = tone.Accent, tone.Strong
			inside.Text(0, at, "▸", name)
		}
		inside.Text(2, at, format.Name, name)
		inside.Text(column, at, format.About, about)
	}
	y := len(formats) + 1
	inside.Text(2, y, "save", tone.Faint)
	inside.Text(column, y, e.scope(m), tone.Normal)
	inside.Text(2, y+1, "as", tone.Faint)
	e.file.Draw(inside.Sub(column, y+1, inside.Width-column, 1))
}

func (*exportMenu) hints() []key.Binding {
	return []key.Binding{widget.Key("↑↓", "format"), widget.Key("tab", "this step or all"), widget.Key("enter", "save"), widget.Key("esc", "cancel")}
}
