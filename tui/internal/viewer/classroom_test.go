package viewer

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace/jsonl"
	"github.com/fathom-bb/fathom/tui/internal/source"
)

func onExample(t *testing.T, name string) *Model {
	t.Helper()
	s, err := source.Request{Name: name}.Resolve()
	if err != nil {
		t.Fatal(err)
	}
	return loaded(t, s)
}

func TestNoKeyOrCommandHasTwoMeanings(t *testing.T) {
	var words []string
	m := onExample(t, "levitin")
	for _, group := range m.groups() {
		for _, a := range group.Actions {
			words = append(words, a.Keys()...)
		}
	}
	for _, c := range m.commands() {
		words = append(words, ":"+c.Name)
	}
	seen := map[string]bool{}
	for _, word := range words {
		if seen[word] {
			t.Errorf("%q is bound twice", word)
		}
		seen[word] = true
	}
}

func TestLongTraceIsSavedInTurnsOrNotAtAll(t *testing.T) {
	m, dir := loaded(t, comb(linesPerTurn/3+10)), t.TempDir()
	path := filepath.Join(dir, "run.jsonl")
	m.press(":trace " + path + "\r")
	expect(t, m, "", "Saving the run")
	m.Update(tea.KeyMsg{Type: tea.KeyEsc})
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Fatalf("a cancelled save left %v", left)
	}
	m.settle(m.press(":trace " + path + "\r"))
	var want bytes.Buffer
	if err := jsonl.Save(&want, m.Store()); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(path); !bytes.Equal(got, want.Bytes()) {
		t.Errorf("the file has %d bytes, want %d", len(got), want.Len())
	}
}

func TestRunByHandIsNotLostToARerun(t *testing.T) {
	m := onExample(t, "neapolitan-best")
	expect(t, m, "t\r3", "x3=1", "by hand")
	for _, keys := range []string{"o", "e", "Q", ":capacity 9\r", ":set search=depth\r"} {
		expect(t, m, keys, "you are branching by hand", "x3=1")
	}
	expect(t, onExample(t, "kolesar-1967"), "t", ":engine textbook")
}

func TestQuittingAsksBeforeARunByHandIsLost(t *testing.T) {
	quits := func(cmd tea.Cmd) bool { return cmd != nil && cmd() == tea.QuitMsg{} }
	for _, keys := range []string{"q", ":q\r", "?q", "dq"} {
		m := onExample(t, "neapolitan-best")
		if m.press("t\r3"); quits(m.press(keys)) {
			t.Errorf("%q quits without asking", keys)
		}
		if expect(t, m, "", "Your run is not saved"); !quits(m.press("y")) {
			t.Errorf("%q and then y does not quit", keys)
		}
	}
	m := onExample(t, "neapolitan-best")
	if m.press("t\r3:trace " + filepath.Join(t.TempDir(), "run.jsonl") + "\r"); !quits(m.press("q")) {
		t.Error("q asks though the run is saved")
	}
}

func TestWhatIfLeavesTheEarlierInstanceAlone(t *testing.T) {
	m := onExample(t, "winston-telfa")
	original := m.Source.Job.Instance
	m.press("ejjll40\r")
	m.Feed.Drain(time.Hour)
	m.Pursue()
	expect(t, m, "", "(changed)", "•≤ 40", "(before: 7 nodes, value 40)")
	if rhs := original.Constraints[1].RHS.String(); rhs != "45" {
		t.Errorf("the original's limit is now %s", rhs)
	}
	if m.press("u"); m.Source.Job.Instance != original {
		t.Error("undo did not bring the original back")
	}
}
