//go:build unix

package tui_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/fathom-bb/fathom/tui/internal/terminaltest"
)

func TestTwoRunsStepTogether(t *testing.T) {
	t.Parallel()
	term := terminaltest.Start(t, terminaltest.Setup{Width: 120, Height: 40}, "compare", "martello-toth-1988", "-e",
		"mt-bound", "-e", "mt-bound:sharp")
	term.Expect("step 1/28", "mt-bound:sharp", "one has bound 255, the other 250")
	term.Send("d")
	term.Expect("step 11/28", "255", "250", "≠")
	term.Send("G")
	term.Expect("step 28/28", "233", "230")
	term.Send(":\x15set sharp\r")
	term.Expect("The runs are the same in all 28 steps")
}

func TestPipedTraceIsLive(t *testing.T) {
	t.Parallel()
	pipe, solver, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	term := terminaltest.Start(t, terminaltest.Setup{Stdin: pipe}, "view", "-")
	term.Expect("Reading standard input")
	fmt.Fprintln(solver, "warming up\n"+`{"event":"develop","node":10,"bound":9}`)
	term.Expect("step 1/1+", "warming up", "[10 ○ 9]")
	term.Send("G")
	fmt.Fprintln(solver, `{"event":"develop","node":20,"parent":10,"set":[["tent","=",1]],"bound":8}`)
	term.Expect("step 2/2+", "tent=1")
	fmt.Fprintln(solver, `{"event":"prune","node":99}`)
	term.Expect("step 2/2 ", "line 4: unknown node 99")
	if term.Send("q"); term.Wait() != 2 {
		t.Error("a bad event did not end with status 2")
	}
}

func TestGrowingFileIsLive(t *testing.T) {
	t.Parallel()
	file, err := os.Create(filepath.Join(t.TempDir(), "run.bak"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	fmt.Fprint(file, "0.1 branched 1 0 M 9.5 1 1\n0.1 candidate 2 1 L 9\n0.1 candidate 3 1 R 8\n0.2 integer 2 1 L")
	term := terminaltest.Start(t, terminaltest.Setup{}, file.Name())
	term.Expect("step 1/3+")
	term.Send("G")
	fmt.Fprint(file, " 8.5\n0.3 fathomed 3 1 R\n")
	term.Expect("★ 8.5", "so it is optimal")
}
