package viewer

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/tui"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// action is a key with what it does. The help screen lists those that have words.
type action struct {
	key.Binding
	run func(*Model) tea.Cmd
}

// group is the actions under one heading of the help screen.
type group struct {
	title   string
	actions []action
}

// does makes an action that needs no command.
func does(binding key.Binding, run func(*Model)) action {
	return action{binding, func(m *Model) tea.Cmd { run(m); return nil }}
}

// moves makes an action that takes the viewer to another step, which ends play and any wait for a step.
func moves(binding key.Binding, run func(*Model)) action {
	return does(binding, func(m *Model) {
		m.player.playing, m.goal = false, nil
		run(m)
	})
}

// also binds keys that the help screen shows with the action before.
func also(keys ...string) key.Binding { return key.NewBinding(key.WithKeys(keys...)) }

func groups() []group {
	return slices.Concat([]group{stepKeys(), treeKeys(), displayKeys(), formKeys()}, debugGroups(), classroomGroups(), exportGroups())
}

func stepKeys() group {
	return group{"Steps", []action{
		moves(widget.Key("→ ←", "next step, previous step", "right", "pgdown"), func(m *Model) { m.goToStep(m.step + 1) }),
		moves(also("left", "pgup"), func(m *Model) { m.show(m.step - 1) }),
		moves(widget.Key("] [", "the same, over minor steps", "]"), func(m *Model) { m.seekMajor(1) }),
		moves(also("["), func(m *Model) { m.seekMajor(-1) }),
		moves(widget.Key("g G", "start, end", "g", "home"), func(m *Model) { m.show(1) }),
		moves(also("G", "end"), (*Model).goToEnd),
		moves(widget.Key("i I", "next, previous incumbent", "i"), (*Model).nextIncumbent),
		moves(also("I"), (*Model).previousIncumbent),
		moves(widget.Key("enter", "to node's making or closing", "enter"), (*Model).goToMilestone),
		{widget.Key("space", "play, pause", " "), func(m *Model) tea.Cmd {
			if m.goal != nil {
				m.goal = nil
				return nil
			}
			return m.togglePlay()
		}},
		{widget.Key("+ -", "faster, slower", "+", "="), func(m *Model) tea.Cmd { return m.changeSpeed(1) }},
		{also("-", "_"), func(m *Model) tea.Cmd { return m.changeSpeed(-1) }},
	}}
}

func treeKeys() group {
	const across, down = 8, 2
	return group{"Tree", []action{
		does(widget.Key("k j ↑↓", "parent, child", "k", "up"), func(m *Model) { m.walkVertically(-1) }),
		does(also("j", "down"), func(m *Model) { m.walkVertically(1) }),
		does(widget.Key("h l", "left, right", "h"), func(m *Model) { m.walkAcross(-1) }),
		does(also("l"), func(m *Model) { m.walkAcross(1) }),
		does(widget.Key("z", "fold or unfold the node", "z"), func(m *Model) { m.tree.Toggle(m.selected) }),
		does(widget.Key("Z", "unfold all, or fold to fit", "Z"), func(m *Model) { m.tree.ToggleAll() }),
		does(widget.Key("H J K L", "pan (or drag the mouse)", "H", "shift+left"), func(m *Model) { m.tree.Pan(-across, 0) }),
		does(also("L", "shift+right"), func(m *Model) { m.tree.Pan(across, 0) }),
		does(also("K", "shift+up"), func(m *Model) { m.tree.Pan(0, -down) }),
		does(also("J", "shift+down"), func(m *Model) { m.tree.Pan(0, down) }),
	}}
}

func displayKeys() group {
	return group{"Display", []action{
		does(widget.Key("tab", "next pane in a shared place", "tab"), func(m *Model) { m.tab++ }),
		does(also("shift+tab"), func(m *Model) { m.tab-- }),
		does(widget.Key("w", "swap that pane with the tree", "w"), func(m *Model) { m.enlarged = !m.enlarged }),
		does(widget.Key("b", "the bound's whole working", "b"), func(m *Model) { m.mode = &page{content: (*Model).workingPage} }),
		does(widget.Key("f", "fractions or decimals", "f"), (*Model).toggleDecimals),
		does(widget.Key("n", "items by number, name, rank", "n"), (*Model).cycleLabels),
		does(widget.Key("o", "engine and options", "o"), (*Model).openOptions),
		does(widget.Key(":", "command line", ":"), func(m *Model) { m.openCommandLine("") }),
		does(widget.Key("?", "this help", "?"), func(m *Model) { m.mode = &page{content: (*Model).helpPage} }),
		{widget.Key("esc", "back to the picker", "esc"), (*Model).leave},
		{widget.Key("q", "quit", "q"), func(*Model) tea.Cmd { return tea.Quit }},
	}}
}

var (
	helpHint = widget.Key("?", "help")
	quitHint = widget.Key("q", "quit")

	usualHints = []key.Binding{
		widget.Key("→", "next"), widget.Key("←", "back"), widget.Key("space", "play"), widget.Key("hjkl", "walk"),
		widget.Key("tab", "pane"), widget.Key("o", "options"), widget.Key("g G", "start, end"), widget.Key("i", "incumbent"),
		widget.Key("v", "view"), widget.Key("z", "fold"), widget.Key("f", "decimals"), widget.Key(":", "command"), helpHint, quitHint,
	}
)

func (m *Model) key(msg tea.KeyMsg) tea.Cmd {
	for _, group := range groups() {
		if at := slices.IndexFunc(group.actions, func(a action) bool { return key.Matches(msg, a.Binding) }); at >= 0 {
			return group.actions[at].run(m)
		}
	}
	return nil
}

func (m *Model) leave() tea.Cmd {
	if m.goal != nil || !m.CanGoBack {
		m.goal = nil
		return nil
	}
	m.Close()
	return tui.Pop
}

func (m *Model) toggleDecimals() {
	m.say("Numbers are exact.")
	if m.notation.Decimals = !m.notation.Decimals; m.notation.Decimals {
		m.say("Numbers are decimals, rounded to three places.")
	}
}

func (m *Model) cycleLabels() {
	in := m.view().Instance()
	m.notation.Items = (m.notation.Items + 1) % (trace.ByRank + 1)
	if m.notation.Items == trace.ByName && (in == nil || in.Labels == nil) {
		m.notation.Items++
	}
	if m.notation.Items == trace.ByRank && !hasItems(in) {
		m.notation.Items = trace.ByNumber
	}
	m.say("Items go by " + [...]string{"their number in the input.", "name.", "rank in falling order of ratio."}[m.notation.Items])
}
