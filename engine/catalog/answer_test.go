package catalog

import (
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// oddCapacity is Jeroslow's instance, whose tree doubles with each item.
func oddCapacity(n int) *instances.Instance {
	in := &instances.Instance{Kind: instances.Binary, Capacity: exact.Int(n | 1)}
	for range n {
		in.Values, in.Weights = append(in.Values, exact.Int(2)), append(in.Weights, exact.Int(2))
	}
	return in
}

func TestAnswerHandsOverOnlyALargeTree(t *testing.T) {
	for _, c := range []struct {
		items  int
		limit  int64
		engine string
		status trace.Status
	}{
		{7, 0, "textbook", trace.StatusOptimal},
		{25, 0, "pisinger", trace.StatusOptimal},
		{25, 12_000, "textbook", trace.StatusLimit},
	} {
		job, _ := Job("", oddCapacity(c.items))
		job.Limits.Nodes = c.limit
		solved, result, note, err := Answer(t.Context(), job)
		if err != nil || result.Engine != c.engine || solved.Settings.Engine.Name != c.engine ||
			result.Status != c.status || !result.Value.Equal(enginetest.BinaryOptimum(job.Instance)) ||
			strings.Contains(note, "pisinger took over") != (c.engine == "pisinger") {
			t.Errorf("%+v: %+v, %q, %v", c, result, note, err)
		}
	}
}
