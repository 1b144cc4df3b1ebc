package picker

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/trace/canvas"
)

func screen(m *Model, width, height int) string {
	c := canvas.New(width, height, false)
	m.Draw(c)
	return c.String()
}

func press(m *Model, keys string) {
	for _, r := range keys {
		m.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
}

// A preview either ends with the last word about its example, or says that there is more, which scrolling then shows.
func TestNoPreviewDropsAnythingSilently(t *testing.T) {
	for _, size := range [][2]int{{60, 18}, {80, 24}, {120, 40}} {
		m := New()
		for _, example := range examples.All() {
			words := strings.Fields(example.About)
			last := words[len(words)-1]
			shown := screen(m, size[0], size[1])
			if !strings.Contains(shown, last) && !strings.Contains(shown, " more ─╯\n") {
				t.Errorf("%s is cut short with no sign:\n%s", example.Name, shown)
			}
			if press(m, strings.Repeat("J", 200)); !strings.Contains(screen(m, size[0], size[1]), last) {
				t.Errorf("%s does not scroll to its end:\n%s", example.Name, screen(m, size[0], size[1]))
			}
			press(m, "j")
		}
	}
}

func TestKolesarsSevenItemsFitALaptop(t *testing.T) {
	shown := strings.Join(strings.Fields(screen(New(), 80, 24)), " ")
	for _, item := range []string{"value 40 60 10 10 3 20 60", "weight 40 50 30 10 10 40 30", "capacity 100"} {
		if !strings.Contains(shown, item) {
			t.Errorf("%q is missing:\n%s", item, screen(New(), 80, 24))
		}
	}
}

func TestFindingAnExample(t *testing.T) {
	m := New()
	if press(m, "/zzz"); !strings.Contains(screen(m, 80, 24), "No example has those words") {
		t.Error(screen(m, 80, 24))
	}
	m.Update(tea.KeyMsg{Type: tea.KeyEsc})
	press(m, "/telfa")
	m.Update(tea.KeyMsg{Type: tea.KeyEnter})
	if m.source.Name != "winston-telfa" || len(m.menu.entries()) < len(examples.All()) {
		t.Error(screen(m, 80, 24))
	}
}
