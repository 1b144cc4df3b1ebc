package audit

import (
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/engine/internal/enginetest"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/jsonl"
)

// largeTree records the first nodes of a search of 50 items with weights up to 1,000, on the first seed that has so many.
func largeTree(b *testing.B, spec string, nodes, outOf int64) *trace.Store {
	for seed := uint64(1); ; seed++ {
		in, _ := generate.Instance("strong", generate.Params{N: 50, Range: 1000, Seed: seed})
		job, err := catalog.Job(spec, in)
		if err != nil {
			b.Fatal(err)
		}
		job.Limits.Nodes = outOf
		if result, _ := job.Solve(b.Context()); result.Status == trace.StatusLimit {
			job.Limits.Nodes = nodes
			store, _ := enginetest.Record(b, job)
			return store
		}
	}
}

// cost returns the seconds and the bytes that an audit takes.
func cost(b *testing.B, store *trace.Store) (seconds, bytes float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	report := run(b, store)
	seconds = time.Since(start).Seconds()
	runtime.ReadMemStats(&after)
	if len(report.Faults)+len(report.Skips) > 0 {
		b.Fatal(digest(report))
	}
	return seconds, float64(after.TotalAlloc - before.TotalAlloc)
}

// BenchmarkAuditAgainstReading audits 100,000 nodes, and reads the same trace from JSON Lines.
func BenchmarkAuditAgainstReading(b *testing.B) {
	for _, spec := range []string{"horowitz-sahni", "mt1", "kolesar", "textbook", "dakin"} {
		b.Run(spec, func(b *testing.B) {
			var file strings.Builder
			if err := jsonl.Save(&file, largeTree(b, spec, 100_000, 100_000)); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				start := time.Now()
				store := read(b, file.String())
				reading := time.Since(start).Seconds()
				seconds, _ := cost(b, store)
				b.ReportMetric(seconds, "audit-s")
				b.ReportMetric(seconds/reading, "x-reading")
			}
		})
	}
}

// BenchmarkAuditGrowth audits 100,000 nodes of a search, and then a million.
func BenchmarkAuditGrowth(b *testing.B) {
	small, large := largeTree(b, "horowitz-sahni", 100_000, 1_000_000), largeTree(b, "horowitz-sahni", 1_000_000, 1_000_000)
	for b.Loop() {
		fewSeconds, fewBytes := cost(b, small)
		seconds, bytes := cost(b, large)
		b.ReportMetric(seconds/fewSeconds, "x-time")
		b.ReportMetric(bytes/fewBytes, "x-memory")
	}
}
