package viewer

import (
	"errors"
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/tui"
	"github.com/fathom-bb/fathom/tui/internal/quiz"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

// classroom is what the classroom's keys keep.
type classroom struct {
	hand    *handRun              // nil unless the user has taken over
	earlier []*instances.Instance // the instance before each what-if change
	saving  *saving               // nil unless a file is being written
}

var classroomHints = []key.Binding{widget.Key("e", "what if"), widget.Key("Q", "quiz"), widget.Key("t", "by hand")}

func classroomGroups() []group {
	return []group{
		{"Classroom", []action{
			{widget.Key("Q", "quiz from this step", "Q"), (*Model).startQuiz},
			{widget.Key("t", "take over, hand back", "t"), (*Model).takeOver},
			does(widget.Key("e", "what if: change a number", "e"), (*Model).openWhatIf),
			does(widget.Key("u", "undo a move or a change", "u"), func(m *Model) { m.complain(m.undoChange()) }),
			does(widget.Key("S", "save the run or the instance", "S"), (*Model).chooseWhatToSave),
		}},
		{"By hand, after t", []action{
			{handKey(branchKey, "branch on the selected node"), nil},
			{handKey(closeKey, "close it, giving the reason"), nil},
			{handKey(pickKey, "pick the next open node"), nil},
			{handKey(leaveHandKey, "back to the engine's run"), nil},
		}},
	}
}

func classroomCommands() []command { return slices.Concat(whatIfCommands(), saveCommands()) }

// classroomUpdate takes the results of work that goes on between keys.
func (m *Model) classroomUpdate(msg tea.Msg) tea.Cmd {
	if h := m.classroom.hand; h != nil {
		h.update(m, msg)
	}
	return m.continueSaving(msg)
}

var errByHand = errors.New("you are branching by hand: Esc goes back to the engine's run")

// startQuiz asks about the steps after this one or, at either end of the search, about all of them.
func (m *Model) startQuiz() tea.Cmd {
	if m.classroom.hand != nil {
		m.complain(errByHand)
		return nil
	}
	from := m.view()
	if m.step <= 1 || m.step == m.store().Steps() {
		from = from.At(0)
	}
	q, err := quiz.From(m.source, from)
	if m.complain(err); err != nil {
		return nil
	}
	m.player.playing, m.goal = false, nil
	return tui.Push(quiz.NewScreen(q))
}
