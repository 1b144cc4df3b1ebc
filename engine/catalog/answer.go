package catalog

import (
	"context"
	"fmt"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/pisinger"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// handOverAfter is how many nodes a teaching engine gets when only the answer is wanted. They take about 15 ms.
const handOverAfter = 10_000

// Answer solves a job whose engine nobody chose. The default for a small instance draws the tree that a course would,
// and may take seconds, so if that tree grows large a faster engine starts afresh. Answer returns the job that gave the
// result, and a note if that is not the one given. A job with a node limit of its own is never handed over.
func Answer(ctx context.Context, job engine.Job) (_ engine.Job, result engine.Result, note string, err error) {
	faster := job
	faster.Settings = engine.Settings{Engine: pisinger.Engine}
	if job.Limits.Nodes > 0 || job.Settings.Engine == pisinger.Engine || !isSolvable(faster) {
		result, err = job.Solve(ctx)
		return job, result, "", err
	}
	brief := job
	brief.Limits.Nodes = handOverAfter
	first, err := brief.Solve(ctx)
	if err != nil || first.Status != trace.StatusLimit || first.Nodes < handOverAfter {
		return job, first, "", err
	}
	if job.Limits.Time > 0 {
		faster.Limits.Time = max(job.Limits.Time-first.Elapsed(), 1)
	}
	result, err = faster.Solve(ctx)
	result.Seconds += first.Seconds
	note = fmt.Sprintf("%s had not finished after %s, so %s took over; -e %[1]s runs it to the end",
		first.Engine, text.Count(first.Nodes, "node"), result.Engine)
	return faster, result, note, err
}

func isSolvable(job engine.Job) bool {
	_, err := job.Guide()
	return err == nil
}
