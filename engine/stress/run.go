package stress

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/engine/stress/internal/process"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
)

// outcome is what the program made of one case.
type outcome struct {
	*testCase
	answer      answer
	answered    bool
	isTrace     bool
	unchecked   string // why a part of its trace could not be audited
	tookAllTime bool
	failure     *Failure
}

func (o outcome) fails() bool   { return o.failure != nil }
func (o outcome) isRight() bool { return o.answered && o.answer.is(o.optimum) }

func (o outcome) hasCause(cause audit.Cause) bool {
	return cause != "" && o.fails() && o.failure.Audit != nil &&
		slices.ContainsFunc(o.failure.Audit.Faults, func(f audit.Fault) bool { return f.Cause == cause })
}

// withFile puts a file's name in place of "{}". In an argument with spaces that is done only for a shell,
// since in any other language the braces are more likely its own.
func withFile(command []string, name string) (filled []string, takesFile bool) {
	isShell := slices.Contains([]string{"sh", "bash", "dash", "zsh", "fish", "cmd"},
		strings.TrimSuffix(filepath.Base(command[0]), ".exe"))
	filled = slices.Clone(command)
	for i, arg := range command {
		if i > 0 && strings.Contains(arg, "{}") && (isShell || !strings.ContainsAny(arg, " \t\n")) {
			filled[i], takesFile = strings.ReplaceAll(arg, "{}", name), true
		}
	}
	return filled, takesFile
}

// run runs the program once, and judges it. No two runs at a time may have the same worker.
func (t *tester) run(ctx context.Context, worker int, c *testCase) (outcome, error) {
	command, input, folder := t.Command, c.files[0].Content, filepath.Join(t.folder, strconv.Itoa(worker))
	if t.folder != "" {
		err := os.MkdirAll(folder, 0o700)
		for _, file := range c.files {
			err = errors.Join(err, os.WriteFile(filepath.Join(folder, file.Name), file.Content, 0o600))
		}
		if err != nil {
			return outcome{}, err
		}
		command, _ = withFile(command, filepath.Join(folder, c.files[0].Name))
		input = nil
	}
	result, err := t.execute(ctx, command, input, process.Limits{Time: t.TimeLimit, Output: t.MostOutput})
	if err != nil {
		return outcome{}, whyNoStart(command[0], err)
	}
	if t.folder != "" { // the folder's name differs from test to test, and its digits are no answer
		prefix := []byte(folder + string(filepath.Separator))
		result.Stdout = bytes.ReplaceAll(result.Stdout, prefix, nil)
		result.Stderr = bytes.ReplaceAll(result.Stderr, prefix, nil)
	}
	defer t.advance()
	return t.judge(ctx, c, result)
}

func whyNoStart(program string, err error) error {
	if errors.Is(err, context.Canceled) {
		return err
	}
	_, statErr := os.Stat(program)
	why := errors.Unwrap(err)
	switch isBare := filepath.Base(program) == program; {
	case statErr == nil && isBare && (errors.Is(err, exec.ErrNotFound) || errors.Is(err, exec.ErrDot)):
		why = fmt.Errorf("it is not on the PATH: write .%c%s, or put its interpreter before it", filepath.Separator,
			program)
	case statErr != nil && strings.Contains(program, " "):
		why = errors.New("there is no shell, so give the program and its arguments as separate words")
	case errors.Is(err, exec.ErrNotFound):
		why = errors.New("there is no such program on the PATH")
	case statErr == nil && (errors.Is(err, fs.ErrPermission) || errors.Is(err, fs.ErrNotExist)):
		why = fmt.Errorf("%w: if it is a script, put its interpreter before it, as in python3 %s", why, program)
	case why == nil:
		why = err
	}
	return fmt.Errorf("cannot start %q: %w", program, why)
}

func (t *tester) judge(ctx context.Context, c *testCase, result process.Result) (o outcome, err error) {
	o = outcome{testCase: c, tookAllTime: result.Ending == process.TimedOut}
	f := &Failure{
		Instance: c.instance, Claimed: exact.None, Actual: c.optimum, Solution: c.solution,
		Stdout: result.Stdout, Stderr: result.Stderr,
	}
	switch result.Ending {
	case process.TimedOut:
		f.Kind, f.Remark = Timeout, fmt.Sprintf("it was still running after %s", t.TimeLimit)
		f.Stdout, f.Stderr = nil, nil // how far it got depends on the machine
	case process.Flooded:
		f.Kind, f.Remark = Timeout, fmt.Sprintf("it printed more than %s, and was ended",
			text.Count(t.MostOutput, "byte"))
		f.Stdout, f.Stderr = nil, nil
	case process.Crashed:
		if c.optimum.Known() || !saysNoSolution(slices.Concat(result.Stdout, result.Stderr)) {
			f.Kind, f.Remark = Crash, "it ended with "+result.Status
		}
	default:
		if o.isTrace, err = t.judgeTrace(ctx, &o, f); !o.isTrace {
			o.answer, o.answered = t.answer.find(result.Stdout)
		}
		if f.Kind == "" && !o.answered {
			f.Kind, f.Remark = NoAnswer, t.answer.whyNone(result.Stdout)
		} else if f.Kind == "" && !o.isRight() {
			f.Kind = audit.WrongAnswer
		}
	}
	if o.answered {
		f.Claimed = o.answer.value
	}
	if len(c.files) == 1 {
		f.Input = c.files[0].Content
	}
	if f.Kind != "" {
		o.failure = f
	}
	return o, err
}
