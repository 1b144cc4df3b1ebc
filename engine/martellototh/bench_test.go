package martellototh

import (
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
)

// timing holds medians over seeded uncorrelated instances, each counting its best of five runs.
type timing struct {
	solving float64 // seconds for MT2, from the instance to x
	sorting float64 // seconds for only sorting the scaled items by ratio
	capped  int     // instances that reached the node cap, and count as the slowest
}

func timeOnUncorrelated(b *testing.B, n int, sort bool) (t timing) {
	const seeds, runs, nodeCap = 11, 5, 5_000_000
	var solving, sorting []float64
	for seed := range uint64(seeds) {
		in, _ := generate.Instance("uncorrelated", generate.Params{N: n, Seed: seed + 1})
		job := enginetest.Job(b, MT2, "", in)
		job.Limits.Nodes = nodeCap
		var solves, sorts [runs]float64
		for run := range runs {
			runtime.GC() // neither side pays for the garbage of the set-up
			result, err := job.Solve(b.Context())
			if err != nil {
				b.Fatal(err)
			}
			if solves[run] = result.Seconds; result.Status == trace.StatusLimit && run == 0 {
				t.capped++
			}
			if sort {
				p, _ := knapsack.Scale(in)
				runtime.GC()
				start := time.Now()
				knapsack.SortByRatio(p.Items)
				sorts[run] = time.Since(start).Seconds()
			}
		}
		solving, sorting = append(solving, slices.Min(solves[:])), append(sorting, slices.Min(sorts[:]))
	}
	slices.Sort(solving)
	slices.Sort(sorting)
	t.solving, t.sorting = solving[seeds/2], sorting[seeds/2]
	return t
}

func BenchmarkMT2AgainstSorting(b *testing.B) {
	for b.Loop() {
		t := timeOnUncorrelated(b, 100_000, true)
		b.ReportMetric(t.solving*1000, "mt2-ms")
		b.ReportMetric(t.sorting*1000, "sort-ms")
		b.ReportMetric(t.solving/t.sorting, "mt2/sort")
	}
}

func BenchmarkMT2TenTimesTheItems(b *testing.B) {
	for b.Loop() {
		small, middle, large := timeOnUncorrelated(b, 10_000, false), timeOnUncorrelated(b, 100_000, false),
			timeOnUncorrelated(b, 1_000_000, false)
		b.ReportMetric(middle.solving/small.solving, "100k/10k")
		b.ReportMetric(large.solving/middle.solving, "1M/100k")
		b.ReportMetric(float64(small.capped+middle.capped+large.capped), "capped")
	}
}
