// Package stress tries any program on many small instances, and shrinks the first one on which it fails.
package stress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/fathom-bb/fathom/engine/audit"

	"github.com/fathom-bb/fathom/engine/stress/internal/process"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// What [Options] has where a field is 0.
const (
	DefaultRuns       = 300
	DefaultTimeLimit  = 5 * time.Second
	DefaultMostOutput = 16 << 20
)

// Options describe a test. All but Command may be left out. docs/debugging.md tells what each means.
type Options struct {
	Command []string // "{}" stands for the name of the instance's file
	Kind    instances.Kind
	Input   string // a format
	Answer  string // "first", "last" or a regular expression

	Runs   int
	Seed   uint64
	Size   int      // of the largest instance
	Family string   // the generator to draw from, in place of the usual mixture
	With   []string // any of [Extras]
	Sense  *instances.Sense

	Jobs       int // runs at a time
	TimeLimit  time.Duration
	MostOutput int // bytes

	// Progress, if set, is called after each run, by one goroutine at a time. total is 0 where it is not known.
	Progress func(stage string, done, total int)
}

// The kinds of failure, beside the audit's.
const (
	Crash    audit.Kind = "crash"
	Timeout  audit.Kind = "timeout" // the program was ended, at the limit on its time or on its output
	NoAnswer audit.Kind = "no-answer"
)

// Report is the result of a test.
type Report struct {
	Kind    instances.Kind
	Input   string
	Runs    int      // the instances tried, up to and including the first failure
	Audited int      // how many of those gave a trace that could be audited whole
	Failure *Failure // nil if there was none
	Notes   []string
}

// Failure is an instance on which the program goes wrong.
type Failure struct {
	Kind     audit.Kind
	Remark   string // what went wrong, where the numbers do not say
	Instance *instances.Instance
	Original *instances.Instance // as it was before it was shrunk
	Input    []byte              // nil if it took several files
	// Claimed is the program's answer, and Actual the optimum, which Solution reaches. Either may be [exact.None].
	Claimed, Actual exact.Number
	Solution        []exact.Number
	Stdout, Stderr  []byte

	// If the output was a trace: all of it, with its instance; its audit; and the fault to look at, if there is one.
	Trace *trace.Store
	Audit *audit.Report
	Fault *audit.Fault

	// Cause is the slip that explains the failure, if one does, and Evidence a sentence that says how well.
	Cause    audit.Cause
	Evidence string
}

// tester is one test under way.
type tester struct {
	Options
	*maker
	execute func(context.Context, []string, []byte, process.Limits) (process.Result, error)
	answer  answerRule
	folder  string // for the instances' files, if the command takes them so

	progress    sync.Mutex
	stage       string
	done, total int
}

// Run tests a program. The same options give the same report, as long as the program keeps to its answers.
// It returns an error if the program cannot start, or if ctx ends before a failure is found.
func Run(ctx context.Context, options Options) (*Report, error) {
	t, err := newTester(options)
	if err != nil {
		return nil, err
	}
	return t.test(ctx)
}

func (t *tester) test(ctx context.Context) (*Report, error) {
	defer os.RemoveAll(t.folder)
	report := &Report{Kind: t.kind, Input: t.format.Name}
	tried, err := t.search(ctx, report)
	if err != nil {
		return nil, err
	}
	unchecked := ""
	for _, o := range tried {
		if report.Runs, unchecked = report.Runs+1, cmp.Or(unchecked, o.unchecked); o.isTrace && o.unchecked == "" {
			report.Audited++
		}
	}
	if unchecked != "" {
		report.Notes = append(report.Notes, "The audit skipped some of the search ("+unchecked+").")
	}
	if last := tried[len(tried)-1]; last.failure != nil {
		err = t.explain(ctx, tried, report)
	}
	if errors.Is(err, context.Canceled) {
		report.Notes, err = append(report.Notes, "It was interrupted, so a smaller instance may fail too."), nil
	}
	return report, err
}

func newTester(o Options) (t *tester, err error) {
	if len(o.Command) == 0 {
		return nil, errors.New("name the program to test after --, as in: fathom stress -- python3 solver.py")
	}
	o.Runs, o.Jobs = cmp.Or(o.Runs, DefaultRuns), cmp.Or(o.Jobs, runtime.GOMAXPROCS(0))
	o.TimeLimit, o.MostOutput = cmp.Or(o.TimeLimit, DefaultTimeLimit), cmp.Or(o.MostOutput, DefaultMostOutput)
	if min(o.Runs, o.Jobs, o.MostOutput) < 0 || o.TimeLimit < 0 {
		return nil, errors.New("a count or a limit cannot be negative")
	}
	t = &tester{Options: o, execute: process.Run}
	if t.maker, err = newMaker(o); err != nil {
		return nil, err
	}
	if t.answer, err = parseAnswerRule(o.Answer); err != nil {
		return nil, err
	}
	if _, takesFile := withFile(o.Command, ""); takesFile {
		t.folder, err = os.MkdirTemp("", "fathom-stress-")
	} else if sample, _ := t.draw(0); len(sample.files) > 1 {
		err = fmt.Errorf("--input %s has several files, so the command needs {} for the first one's name", o.Input)
	}
	return t, err
}

// search runs the program up to its first failure, and returns every outcome that far.
func (t *tester) search(ctx context.Context, report *Report) (tried []outcome, err error) {
	const batch = 1024 // so that no room is set aside for runs that may never come
	t.begin("trying", t.Runs)
	for len(tried) < t.Runs {
		from, count := len(tried), min(batch, t.Runs-len(tried))
		if from == 0 {
			count = 1 // alone, since a first run may have to compile the program
		}
		next := func(i int) (*testCase, error) { return t.draw(from + i) }
		more, err := t.runUntil(ctx, count, next, outcome.fails)
		if err != nil {
			return nil, err
		}
		tried = append(tried, more...)
		last := &tried[len(tried)-1]
		if last.fails() && count > 1 && t.Jobs > 1 {
			// Runs side by side may starve each other or share a scratch file, and that is not the program's fault.
			if *last, err = t.run(ctx, 0, last.testCase); err != nil {
				return nil, err
			} else if !last.fails() {
				t.Jobs = 1
				report.Notes = append(report.Notes, fmt.Sprintf("Instance %d failed beside other runs but passed "+
					"alone, so the rest ran one at a time. If the program uses a file of a fixed name, give --jobs 1; "+
					"if not, its answers vary from run to run.", len(tried)))
			}
		}
		if last.fails() {
			break
		}
	}
	return tried, nil
}

// explain shrinks the last outcome, and looks for its cause. Even with an error the report gets its failure.
func (t *tester) explain(ctx context.Context, tried []outcome, report *Report) error {
	first := tried[len(tried)-1]
	further, err := t.further(ctx, tried)
	inTraces := commonCause(append(further, first))
	small := first
	if err == nil {
		small, err = t.shrink(ctx, first, inTraces.cause, &tried)
	}
	f := small.failure
	f.Original, report.Failure = first.instance, f
	named := inTraces
	if named.cause == "" && err == nil && small.answered && !small.isRight() {
		named, err = t.slipInAnswers(ctx, slices.Concat([]outcome{small}, further, tried))
	}
	f.Cause, f.Evidence = named.cause, named.evidence
	for at := 0; f.Audit != nil && at < len(f.Audit.Faults); at++ {
		if fault := &f.Audit.Faults[at]; fault.Cause != f.Cause {
			fault.Cause = "" // among such small numbers, it is chance
		}
	}
	if hint := hintFrom(slices.Concat(tried, further)); hint != "" && f.Cause == "" {
		report.Notes = append(report.Notes, hint)
	}
	return err
}
