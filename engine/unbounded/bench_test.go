package unbounded

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
)

func strong(b *testing.B, n int, seed uint64) *instances.Instance {
	in, err := generate.Instance("unbounded-strong", generate.Params{N: n, Seed: seed, Range: 32_867})
	if err != nil {
		b.Fatal(err)
	}
	return in
}

// BenchmarkSeongAgainstMTU2 is the last row of the paper's Table 1. Each mtu2 run is capped, so the ratio is a floor.
func BenchmarkSeongAgainstMTU2(b *testing.B) {
	const mtu2Cap = 150_000_000 // nodes, so that a busy machine does not cut the runs shorter
	var seong, mtu2, capped float64
	for b.Loop() {
		for seed := uint64(1); seed <= 100; seed++ {
			in := strong(b, 100_000, seed)
			runtime.GC() // so that neither side pays for the generator's garbage
			ours := solve(b, Seong, "", in)
			job := enginetest.Job(b, MTU2, "", in)
			job.Limits.Nodes = mtu2Cap
			runtime.GC()
			theirs, _ := job.Solve(b.Context())
			if theirs.Status == trace.StatusLimit {
				capped++
			} else if !theirs.Value.Equal(ours.Value) {
				b.Fatalf("seed %d: seong finds %v, mtu2 %v", seed, ours.Value, theirs.Value)
			}
			seong, mtu2 = seong+ours.Seconds, mtu2+theirs.Seconds
		}
	}
	runs := float64(b.N)
	b.ReportMetric(seong/runs, "seong-s")
	b.ReportMetric(mtu2/runs, "mtu2-s")
	b.ReportMetric(capped/runs, "mtu2-capped-at-150M-nodes")
	b.ReportMetric(mtu2/seong, "mtu2/seong")
}

// BenchmarkProcedure1 shows that the time for each item does not grow with n.
func BenchmarkProcedure1(b *testing.B) {
	for _, n := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			p, _ := knapsack.Scale(strong(b, n, 1))
			for b.Loop() {
				undominated(p.Items, func() bool { return false })
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/item")
		})
	}
}
