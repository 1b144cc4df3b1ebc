package viewer

import (
	"math/rand/v2"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/rivo/uniseg"

	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/tui/internal/source"
)

// FuzzKeys presses keys and clicks at random. No screen may overflow, and with --ascii none may hold another character.
func FuzzKeys(f *testing.F) {
	for seed := range uint64(6) {
		f.Add(seed)
	}
	const keys = "→→→→←←\r\r\t[]gGiI+-hjklHJKLzZwbfno?vV<>crRaxX.,m'teuspd0159"
	f.Fuzz(func(t *testing.T, seed uint64) {
		t.Chdir(t.TempDir()) // some keys save files
		random, all := rand.New(rand.NewPCG(seed, 2)), examples.All()
		s, _ := source.Example(all[random.IntN(len(all))])
		s.Job.Limits.Nodes = 500
		m, pressed := loaded(t, s), s.Name+": "
		defer m.Close()
		for range 80 {
			key := string([]rune(keys)[random.IntN(len([]rune(keys)))])
			width, height := 60+random.IntN(130), 18+random.IntN(25)
			switch pressed += key; random.IntN(10) {
			case 0:
				m.Update(tea.KeyMsg{Type: tea.KeyEsc})
			case 1:
				m.Update(tea.MouseMsg{X: random.IntN(width), Y: random.IntN(height), Button: tea.MouseButtonLeft})
			}
			m.press(key)
			c := canvas.New(width, height, seed%2 == 0)
			m.Draw(c)
			for line := range strings.Lines(c.String()) {
				if line = strings.TrimSuffix(line, "\n"); uniseg.StringWidth(line) > width ||
					c.ASCII() && uniseg.StringWidth(line) != len(line) || strings.Contains(line, "%!") && !c.ASCII() {
					t.Fatalf("%q gives the line\n%s", pressed, line)
				}
			}
		}
	})
}
