package viewer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// command is one word of the command line.
type command struct {
	name, argument, about string
	run                   func(m *Model, argument string) error
}

func commands() []command {
	return slices.Concat(moveCommands(), optionCommands(), debugCommands(), classroomCommands(), exportCommands())
}

func moveCommands() []command {
	return []command{
		{"step", "20", "go to a step", func(m *Model, argument string) error {
			step, err := strconv.Atoi(strings.ReplaceAll(argument, ",", ""))
			if err != nil || step < 1 {
				return fmt.Errorf("step needs a number from 1, as in :step 20, not %q", argument)
			}
			if m.goToStep(step); m.goal == nil && m.step < step {
				m.say(fmt.Sprintf("The last step is %d.", m.step))
			}
			return nil
		}},
		{"node", "7", "go to where it is made", func(m *Model, argument string) error {
			number, err := strconv.ParseInt(strings.ReplaceAll(argument, ",", ""), 10, 64)
			if err != nil {
				return fmt.Errorf("node needs a number, as in :node 7, not %q", argument)
			}
			m.goToNode(number)
			return nil
		}},
	}
}

// commandLine is the mode that ":" opens.
type commandLine struct{ input *widget.Input }

func (m *Model) openCommandLine(start string) {
	m.player.playing, m.mode = false, commandLine{widget.NewInput(start)}
}

func (line commandLine) key(m *Model, msg tea.KeyMsg) tea.Cmd {
	switch typed := strings.TrimSpace(line.input.Value()); {
	case msg.Type == tea.KeyEsc, msg.Type == tea.KeyBackspace && line.input.Value() == "":
		m.mode = nil
	case msg.Type != tea.KeyEnter && msg.Type != tea.KeyCtrlJ:
		line.input.Key(msg)
	case typed == "q" || typed == "quit":
		return tea.Quit
	default:
		m.mode = nil
		m.complain(m.execute(typed))
	}
	return nil
}

func (m *Model) execute(line string) error {
	name, argument, _ := strings.Cut(line, " ")
	if _, err := strconv.Atoi(line); err == nil {
		name, argument = "step", line
	}
	var names []string
	for _, c := range commands() {
		if c.name == name {
			return c.run(m, strings.TrimSpace(argument))
		}
		names = append(names, c.name)
	}
	if line == "" {
		return nil
	}
	return fmt.Errorf("unknown command %q: %s", name, text.Suggest(name, names))
}

func (line commandLine) draw(_ *Model, c canvas.Canvas) {
	row := c.Below(c.Height - 1)
	row.Text(1, 0, ":", tone.Accent)
	line.input.Draw(row.Sub(2, 0, row.Width, 1))
	if line.input.Value() == "" {
		var names []string
		for _, c := range commands() {
			names = append(names, c.name)
		}
		row.Text(5, 0, row.Fit(strings.Join(names, "  "), row.Width-6), tone.Faint)
	}
}

func (commandLine) hints() []key.Binding { return nil }
