package viewer

import tea "github.com/charmbracelet/bubbletea"

// debugState is what the debugging keys keep about one run.
type debugState struct{}

func debugGroups() []group { return nil }

func debugCommands() []command { return nil }

func (m *Model) debugSides() []side { return nil }

func (m *Model) debugUpdate(tea.Msg) tea.Cmd { return nil }
