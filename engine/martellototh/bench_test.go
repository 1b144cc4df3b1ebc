package martellototh

import (
	"slices"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/engine/internal/enginetest"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/generate"
)

// timeOnUncorrelated returns the mean time, over ten instances, of MT2 from the instance to x, and of only sorting
// the scaled items by ratio. Each counts its best of three runs.
func timeOnUncorrelated(b *testing.B, n int, sort bool) (solving, sorting float64) {
	const seeds, runs = 10, 3
	for seed := range uint64(seeds) {
		in, _ := generate.Instance("uncorrelated", generate.Params{N: n, Seed: seed + 1})
		job := enginetest.Job(b, MT2, "", in)
		p, _ := knapsack.Scale(in)
		var solves, sorts [runs]float64
		for run := range runs {
			result, err := job.Solve(b.Context())
			if err != nil {
				b.Fatal(err)
			}
			if solves[run] = result.Seconds; sort {
				items, start := slices.Clone(p.Items), time.Now()
				knapsack.SortByRatio(items)
				sorts[run] = time.Since(start).Seconds()
			}
		}
		solving, sorting = solving+slices.Min(solves[:])/seeds, sorting+slices.Min(sorts[:])/seeds
	}
	return solving, sorting
}

func BenchmarkMT2AgainstSorting(b *testing.B) {
	for b.Loop() {
		solving, sorting := timeOnUncorrelated(b, 100_000, true)
		b.ReportMetric(solving*1000, "mt2-ms")
		b.ReportMetric(sorting*1000, "sort-ms")
		b.ReportMetric(solving/sorting, "mt2/sort")
	}
}

func BenchmarkMT2TenTimesTheItems(b *testing.B) {
	for b.Loop() {
		small, _ := timeOnUncorrelated(b, 10_000, false)
		large, _ := timeOnUncorrelated(b, 100_000, false)
		b.ReportMetric(large/small, "100k/10k")
	}
}
