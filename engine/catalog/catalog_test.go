package catalog

import (
	"strings"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
)

func TestEveryExampleRunsOnItsEngine(t *testing.T) {
	for _, example := range examples.All() {
		job, err := Job(example.Engine, example.Instance)
		if err != nil || example.Instance.Validate() != nil {
			t.Fatalf("%s: %v, %v", example.Name, err, example.Instance.Validate())
		}
		if result, err := job.Solve(t.Context()); err != nil || result.Status == trace.StatusLimit {
			t.Errorf("%s: %s, %v", example.Name, result.Status, err)
		}
	}
}

func TestWrongKindNamesTheEnginesThatTakeIt(t *testing.T) {
	_, err := Job("kolesar", &instances.Instance{Kind: instances.Unbounded})
	if err == nil || !strings.Contains(err.Error(), "seong") {
		t.Errorf("got %v", err)
	}
}

func TestWaitingLimitStopsEveryEngineThatHoardsNodes(t *testing.T) {
	in, _ := generate.Instance("strong", generate.Params{N: 200, Seed: 1})
	for _, spec := range []string{
		"kolesar", "schrage", "network", "textbook:search=best", "textbook:search=breadth", "pisinger",
	} {
		job, err := Job(spec, in)
		if err != nil {
			continue // it does not take 0-1 instances
		}
		job.Limits.Waiting, job.Limits.Nodes = 20, 1_000_000
		if result, _ := job.Solve(t.Context()); !strings.Contains(result.Limit, "20 waiting nodes") {
			t.Errorf("%s: status %s, limit %q", spec, result.Status, result.Limit)
		}
	}
}

// BenchmarkEngineToStore sends two million nodes over the channel into a store, and runs the same search with no
// listener.
func BenchmarkEngineToStore(b *testing.B) {
	in, _ := generate.Instance("strong", generate.Params{N: 200, Seed: 1})
	for _, spec := range []string{"kolesar", "textbook", "horowitz-sahni", "mt1", "pisinger"} {
		b.Run(spec, func(b *testing.B) {
			job, err := Job(spec, in)
			if spec == "pisinger" { // which would finish the other in a moment
				job.Instance, _ = generate.Instance("strong", generate.Params{N: 200, Seed: 1, Range: 100_000})
				job.Settings, err = Parse("pisinger:grown=1000000,tight-merge=false") // the plain method
			}
			if err != nil {
				b.Fatal(err)
			}
			job.Limits.Nodes = 2_000_000
			for b.Loop() {
				alone, _ := job.Solve(b.Context())
				start := time.Now()
				store, _, _ := job.Record(b.Context())
				seconds := time.Since(start).Seconds()
				b.ReportMetric(float64(store.Steps())/seconds/1e6, "Mevents/s")
				b.ReportMetric(alone.Seconds/seconds, "of-no-listener")
			}
		})
	}
}
