//go:build unix

package tui_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/tui/internal/terminaltest"
)

func TestStressPrintsACommandThatOpensAtTheFault(t *testing.T) {
	t.Parallel()
	const solver = `echo '{"event":"note","text":"hello"}'; echo '{"event":"develop","node":1,"bound":-4}'`
	report, _ := exec.Command(terminaltest.Binary(), "stress", "--size", "2", "--trace",
		filepath.Join(t.TempDir(), "run"),
		"--", "sh", "-c", solver).CombinedOutput()
	command := regexp.MustCompile(`fathom (view .* --step (\d+) .*)`).FindStringSubmatch(string(report))
	if command == nil {
		t.Fatalf("the report has no command:\n%s", report)
	}
	terminaltest.Start(t, terminaltest.Setup{}, strings.Fields(command[1])...).Expect("step "+command[2]+"/",
		"invalid-bound")
}

func TestStressShowsProgressAndEndsOnCtrlC(t *testing.T) {
	t.Parallel()
	term := terminaltest.Start(t, terminaltest.Setup{}, "stress", "--runs", "1000000", "--answer", `"value":([^,]+)`,
		"--", terminaltest.Binary(), "solve", "-", "--json")
	for start := time.Now(); !strings.Contains(term.Raw(), "/1,000,000  trying"); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			t.Fatalf("there is no progress bar:\n%s", term.Screen())
		}
	}
	if term.Send("\x03"); term.Wait() != 2 {
		t.Errorf("Ctrl-C leaves:\n%s", term.Screen())
	}
}
