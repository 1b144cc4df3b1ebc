package part

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// commandLine is the mode that ":" opens.
type commandLine struct {
	host  *Host
	input *widget.Input
}

// OpenCommandLine opens the command line with some text already typed.
func (h *Host) OpenCommandLine(start string) {
	h.Playing, h.Mode = false, commandLine{h, widget.NewInput(start)}
}

func (line commandLine) Key(msg tea.KeyMsg) {
	switch typed := strings.TrimSpace(line.input.Value()); {
	case msg.Type == tea.KeyEsc, msg.Type == tea.KeyBackspace && line.input.Value() == "":
		line.host.Mode = nil
	case msg.Type != tea.KeyEnter && msg.Type != tea.KeyCtrlJ:
		line.input.Key(msg)
	case typed == "q" || typed == "quit":
		line.host.Mode = nil
		line.host.Quit()
	default:
		line.host.Mode = nil
		line.host.Failed(line.host.execute(typed))
	}
}

func (h *Host) execute(line string) error {
	name, argument, _ := strings.Cut(line, " ")
	if _, err := strconv.Atoi(line); err == nil {
		name, argument = "step", line
	}
	var names []string
	for _, c := range h.Commands() {
		if c.Name == name {
			return c.Run(strings.TrimSpace(argument))
		}
		names = append(names, c.Name)
	}
	if line == "" {
		return nil
	}
	return fmt.Errorf("unknown command %q: %s", name, text.Suggest(name, names))
}

func (line commandLine) Draw(places Places) {
	row := places.Footer
	row.Text(1, 0, ":", tone.Accent)
	line.input.Draw(row.Sub(2, 0, row.Width, 1))
	if line.input.Value() == "" {
		var names []string
		for _, c := range line.host.Commands() {
			names = append(names, c.Name)
		}
		row.Text(5, 0, row.Fit(strings.Join(names, "  "), row.Width-6), tone.Faint)
	}
}

func (commandLine) Hints() []key.Binding { return nil }
