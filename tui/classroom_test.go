//go:build unix

package tui_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/tui/internal/terminaltest"
)

// exchange is some keys, and what the screen must show after them.
type exchange struct{ keys, want string }

func converse(term *terminaltest.Terminal, script []exchange) {
	for _, e := range script {
		term.Send(e.keys)
		term.Expect(e.want)
	}
}

func expectOutput(t *testing.T, want string, args ...string) {
	t.Helper()
	if out, err := exec.Command(terminaltest.Binary(), args...).CombinedOutput(); err != nil ||
		!strings.Contains(string(out), want) {
		t.Errorf("%v lacks %q: %v\n%s", args, want, err, out)
	}
}

func TestQuizIsPlayedToItsScore(t *testing.T) {
	t.Parallel()
	term := terminaltest.Start(t, terminaltest.Setup{}, "quiz", "--questions", "0",
		"-e", "kolesar", "--values", "6,4", "--weights", "4,3", "--capacity", "5")
	converse(term, []exchange{
		{"", "Node 1 is the whole problem. What is its upper bound?"},
		{"lots\r", "is not a number"},
		{"7.33\r", "Exactly, it is 22/3."},
		{"o\r", "On which variable is node 1 split?"},
		{"x1\r", "Node 2 has x1=0."},
		{"5\r", "✗ It is 4."},
		{"\ro\r22/3\ro\r", "At which node does the search go on?"},
		{"3\r2\r6\ro\rnone\ri\r4\r?", "✗ It is closed (solved)."},
		{"\rb\r", "The search took 5 nodes."},
	})
	term.Expect("next node    2 of 2", "variable     2 of 2", "bound        4 of 5", "closing      6 of 7")
	if term.Send("q"); term.Wait() != 0 {
		t.Error("q did not end with status 0")
	}
}

func TestQuizOpensFromThePickerAndTheViewer(t *testing.T) {
	t.Parallel()
	converse(terminaltest.Start(t, terminaltest.Setup{}), []exchange{
		{"", "Start here"},
		{"Q", "Node 1 is the whole problem."},
		{terminaltest.Esc, "Score"},
		{terminaltest.Esc, "Examples"},
		{"\r", "step 1/28"},
		{":step 8\rQ", "On which variable is node 6 split?"},
		{"4\r", "score 1 of 1"},
	})
}

func TestRunByHandIsSavedAsATrace(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	converse(terminaltest.Start(t, terminaltest.Setup{Dir: dir}, "winston-telfa"), []exchange{
		{"", "step 1/17"},
		{"t", "The search is yours."},
		{"db", "there is no incumbent"},
		{"\r", "2 x2=9/4"},
		{"1", "[3 ○ 39"},
		{"u", "The last move is taken back."},
		{"\r2", "x2≥3"},
		{"ds", "Node 3 is not solved"},
		{"p", "[2 ○ 39"},
		{"ds", "2 ★ 39"},
		{"t", "Your run: 9 nodes. The engine's: 7 nodes."},
		{"u", "[3 ○"},
		{"\r\r", "5 ○"},
		{"db", "[4 ○"},
		{"\r\r\r\r", "[9 ○ 37"},
		{"dbds", "8 ★ 40"},
		{"di", "Your run: 9 nodes. The engine's: 7 nodes."},
		{terminaltest.Esc, "Your run is not saved."},
		{"s\r", "as winston-telfa.jsonl"},
		{terminaltest.Esc, "step 1/17"},
	})
	expectOutput(t, "You split node 1 on x2", filepath.Join(dir, "winston-telfa.jsonl"))
	expectOutput(t, `"nodes":9`, "stats", "--json", filepath.Join(dir, "winston-telfa.jsonl"))
}

func TestOwnItemsAreChangedAndSaved(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	kept := filepath.Join(dir, "kept.json")
	if err := os.WriteFile(kept, []byte("mine"), 0o644); err != nil {
		t.Fatal(err)
	}
	term := terminaltest.Start(t, terminaltest.Setup{Dir: dir})
	converse(term, []exchange{
		{"", "your own items"},
		{"e6 4\r4\r5\r", "2 values but 1 weight"},
		{"\x1b[A 3\r\r", "step 1/"},
		{"e7\r", "value 10 (before: 5 nodes, value 6)"},
		{"jl+", "value 6 (before: "},
		{"u", "value 10 (before: "},
		{"1x\r", "No change"},
		{"Skept.json\r", "kept.json exists. Replace it?"},
		{"\rno/such.json\r", "cannot write no/such.json"},
		{":value 2 9\r", "value 15"},
		{":instance new.json\r", "Saved the instance"},
	})
	expectOutput(t, `"value":15`, "solve", "--json", filepath.Join(dir, "new.json"))
	if data, _ := os.ReadFile(kept); string(data) != "mine" {
		t.Errorf("the file was replaced unasked by %q", data)
	}
	converse(term, []exchange{{":trace kept.json\r", "exists"}, {"y", "steps as kept.json"}})
	expectOutput(t, `"value":15`, "stats", "--json", kept)
}
