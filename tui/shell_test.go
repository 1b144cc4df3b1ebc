package tui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"github.com/fathom-bb/fathom/trace/canvas"
)

// keyLog is a screen that notes its keys.
type keyLog struct{ keys []string }

func (*keyLog) Init() tea.Cmd      { return nil }
func (*keyLog) Draw(canvas.Canvas) {}
func (l *keyLog) Update(msg tea.Msg) tea.Cmd {
	l.keys = append(l.keys, msg.(tea.KeyMsg).String())
	return nil
}

func TestBackgroundReplyChoosesTheThemeAndIsNotTakenForKeys(t *testing.T) {
	typed := func(s string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(s)} }
	for reply, want := range map[string]Theme{"11;rgb:ffff/ffff/dddd": Light, "11;rgb:1e/1e/2e": Dark} {
		log := new(keyLog)
		s := &shell{
			screens: []Screen{log}, look: Look{Theme: Auto}, profile: termenv.TrueColor, palette: new(canvas.Palette),
		}
		opening := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("]"), Alt: true}
		for _, msg := range []tea.KeyMsg{
			typed("jk"), opening, typed(reply[:4]), typed(reply[4:]), {Type: tea.KeyCtrlG}, typed("q"),
		} {
			s.Update(msg)
		}
		if got := strings.Join(log.keys, " "); got != "j k q" || *s.palette != *want.palette(s.profile) {
			t.Errorf("%s: the screen got the keys %q, or the theme is not %s", reply, got, want)
		}
	}
}
