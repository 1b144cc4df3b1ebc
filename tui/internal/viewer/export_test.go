package viewer

import (
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/tui/internal/source"
)

func TestExportOfALargeTableTakesTurns(t *testing.T) {
	t.Chdir(t.TempDir())
	in, err := generate.Instance("strong", generate.Params{N: 200, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	job, err := catalog.Job("horowitz-sahni", in)
	if err != nil {
		t.Fatal(err)
	}
	job.Limits.Nodes = linesPerTurn + 5000
	m := loaded(t, source.Source{Name: "large", Job: job})
	m.press("G:export csv\r")
	m.Update(tea.KeyMsg{Type: tea.KeyEsc})
	if files, _ := os.ReadDir("."); len(files) > 0 {
		t.Fatalf("a cancelled export left %v", files)
	}
	m.settle(m.press(":export csv\r"))
	if table, _ := os.ReadFile("large.csv"); strings.Count(string(table), "\n") != m.Store().Nodes()+1 {
		t.Errorf("the table lacks a row for each of %d nodes", m.Store().Nodes())
	}
}

func TestExportAsksBeforeReplacing(t *testing.T) {
	t.Chdir(t.TempDir())
	s, err := source.Request{Name: "kolesar-1967"}.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	m := loaded(t, s)
	holds := func(path, want string) {
		t.Helper()
		if content, err := os.ReadFile(path); !strings.Contains(string(content), want) {
			t.Fatalf("%s lacks %q: %v\n%s", path, want, err, content)
		}
	}
	expect(t, m, "→→:export my tree.txt\r", "Saved my tree.txt")
	expect(t, m, "→:export text my tree.txt\r", "Replace it?")
	m.press("n")
	m.Update(tea.KeyMsg{Type: tea.KeyEsc})
	holds("my tree.txt", "Step 3/")
	expect(t, m, ":export my tree.txt\ry", "Saved")
	holds("my tree.txt", "Step 4/")

	expect(t, m, "s", "Export", "kolesar-1967-step-4.svg")
	expect(t, m, "\t\r", "Saved kolesar-1967.svg")
	holds("kolesar-1967.svg", "Optimum 133")
	m.press("s")
	m.Update(tea.KeyMsg{Type: tea.KeyUp})
	expect(t, m, "\r", "Saved kolesar-1967-node-4.lp")
	holds("kolesar-1967-node-4.lp", "x2 = 0")

	expect(t, m, ":export no/such.svg\r", "cannot write no/such.svg")
	expect(t, m, ":export png\r", "unknown format")
}
