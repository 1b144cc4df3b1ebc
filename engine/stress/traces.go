package stress

import (
	"bytes"
	"context"
	"slices"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/jsonl"
)

// judgeTrace audits an output, if it is a trace. It gives the outcome its answer, and the failure any fault.
func (t *tester) judgeTrace(ctx context.Context, o *outcome, f *Failure) (isTrace bool, err error) {
	if !bytes.Contains(f.Stdout, []byte("{")) || !jsonl.Sniff(f.Stdout) {
		return false, nil
	}
	store, err := record(ctx, f.Stdout, o.testCase, false)
	if err != nil {
		f.Kind, f.Remark = NoAnswer, "its trace cannot be read: "+err.Error()
		return true, ctx.Err()
	}
	if store.Nodes() == 0 && !store.End().Incumbent().Value.Known() && store.End().Status() == "" {
		return false, nil // a header alone says nothing
	}
	found, err := audit.Run(ctx, store, audit.Options{})
	if err == nil && lacksOnlyNothing(store, found) {
		if store, err = record(ctx, f.Stdout, o.testCase, true); err == nil {
			found, err = audit.Run(ctx, store, audit.Options{})
		}
	}
	if err != nil {
		return true, err
	}
	end := store.End()
	if o.answer, o.answered = (answer{value: end.Incumbent().Value}), true; len(found.Faults) > 0 {
		o.answer.value = finalValue(end)
	}
	if o.answer.noSolution = !o.answer.value.Known(); !o.answer.noSolution {
		o.answer.read(o.answer.value.Plain())
	}
	if end.Status() == trace.StatusTolerance { // the audit has held it to that
		o.answer.readings = append(o.answer.readings, reading{value: o.optimum})
	}
	if len(found.Faults) > 0 {
		f.Fault = &found.Faults[max(found.Culprit(), 0)]
		f.Kind = f.Fault.Kind
	} else if printed, ok := t.answer.find(plainLines(end)); ok && t.answer.isGiven && o.isRight() {
		o.answer = printed
	} else if !o.isRight() && store.Header.Instance != o.instance && !found.Optimum.Value.Equal(o.optimum) {
		f.Remark = "the header of its trace has another instance than the one that it was given"
	}
	if f.Trace, f.Audit = store, found; len(found.Skips) > 0 {
		o.unchecked = found.Skips[0].Hint
	}
	return true, nil
}

// finalValue returns the best incumbent, or the last if they only ever get worse, as they do in the wrong sense.
func finalValue(end trace.View) exact.Number {
	last := exact.None
	for step := 1; step <= end.Step; step++ {
		if e := end.Store.Event(step); e.Kind == trace.Incumbent && last.Known() && end.Sense().Better(e.Value, last) {
			return end.Incumbent().Value
		} else if e.Kind == trace.Incumbent {
			last = e.Value
		}
	}
	return last
}

func plainLines(end trace.View) (lines []byte) {
	for _, line := range end.Output() {
		lines = append(append(lines, line.Text...), '\n')
	}
	return lines
}

// record reads the trace of a program that has ended well. It supplies the instance if the header has none, and the
// end if the trace has none. With fromNothing, the search starts with the solution that takes nothing.
func record(ctx context.Context, output []byte, c *testCase, fromNothing bool) (*trace.Store, error) {
	reader, err := jsonl.NewReader("output", bytes.NewReader(output))
	if err != nil {
		return nil, err
	}
	if reader.Header.Instance == nil {
		reader.Header.Instance, reader.Header.Sense, reader.Header.UnknownInstance = c.instance, c.instance.Sense, ""
	}
	store := trace.NewStore(reader.Header)
	if fromNothing {
		in := reader.Header.Instance
		nothing := make([]exact.Number, in.Len())
		err = store.Append(&trace.Event{Kind: trace.Incumbent, Value: in.Worth(nothing), X: nothing})
	}
	if err == nil {
		err = reader.Stream(ctx).Each(store.Append)
	}
	if end := store.End(); err == nil && end.Status() == "" && store.Nodes() > 0 {
		status := trace.StatusOptimal
		if !end.Incumbent().Value.Known() && !c.optimum.Known() {
			status = trace.StatusInfeasible
		}
		err = store.Append(&trace.Event{Kind: trace.Done, Text: string(status), Value: exact.None})
	}
	return store, err
}

// lacksOnlyNothing reports whether a fault comes of a solver that starts from "best = 0", and rightly never
// announces the solution that takes nothing.
func lacksOnlyNothing(store *trace.Store, found *audit.Report) bool {
	in := store.Header.Instance
	worth, err := in.Evaluate(make([]exact.Number, in.Len()))
	return err == nil && store.End().Status() != trace.StatusInfeasible &&
		slices.ContainsFunc(found.Faults, func(f audit.Fault) bool {
			return !f.Claimed.Known() && f.Actual.Known() && !in.Sense.Better(f.Actual, worth)
		})
}
