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
	for _, group := range groups() {
		for _, a := range group.actions {
			words = append(words, a.Keys()...)
		}
	}
	for _, c := range commands() {
		words = append(words, ":"+c.name)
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
	m, dir := loaded(t, comb(stepsPerSlice/3+10)), t.TempDir()
	path := filepath.Join(dir, "run.jsonl")
	m.saveTrace(path)
	expect(t, m, "", "Saving the run")
	m.Update(tea.KeyMsg{Type: tea.KeyEsc})
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Fatalf("a cancelled save left %v", left)
	}
	for m.saveTrace(path); m.classroom.saving != nil; {
		m.Update(savingMsg{m.classroom.saving})
	}
	var want bytes.Buffer
	if err := jsonl.Save(&want, m.store()); err != nil {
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

func TestWhatIfLeavesTheEarlierInstanceAlone(t *testing.T) {
	m := onExample(t, "winston-telfa")
	original := m.source.Job.Instance
	m.press("ejjll40\r")
	m.feed.drain(time.Hour)
	m.pursue()
	expect(t, m, "", "(changed)", "•≤ 40", "(before: 7 nodes, value 40)")
	if rhs := original.Constraints[1].RHS.String(); rhs != "45" {
		t.Errorf("the original's limit is now %s", rhs)
	}
	if m.press("u"); m.source.Job.Instance != original {
		t.Error("undo did not bring the original back")
	}
}
