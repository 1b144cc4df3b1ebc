package dkw

import (
	"fmt"
	"testing"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
)

func choice(b *testing.B, n, size int, seed uint64) *instances.Instance {
	in, err := generate.Instance("choice", generate.Params{N: n, Classes: n / size, Seed: seed})
	if err != nil {
		b.Fatal(err)
	}
	return in
}

// BenchmarkEightThousand solves five instances of each of the paper's largest sizes.
func BenchmarkEightThousand(b *testing.B) {
	for _, size := range []int{5, 25, 125} {
		b.Run(fmt.Sprint("sets-of-", size), func(b *testing.B) {
			var seconds, nodes, depth float64
			for b.Loop() {
				for seed := uint64(1); seed <= 5; seed++ {
					result := solve(b, "", choice(b, 8000, size, seed), engine.Limits{})
					if result.Status != trace.StatusOptimal {
						b.Fatalf("seed %d ends with status %s", seed, result.Status)
					}
					seconds, nodes = seconds+result.Seconds, nodes+float64(result.Nodes)
					depth = max(depth, result.Stats.Get("depth").Number().Float())
				}
			}
			b.ReportMetric(1000*seconds/float64(5*b.N), "ms/instance")
			b.ReportMetric(nodes/float64(5*b.N), "nodes/instance")
			b.ReportMetric(depth, "deepest")
		})
	}
}

// BenchmarkNodeCost sets the time of a node with 16,000 classes against that with 250, leaving out the root's.
// A cost of m would make the ratio 64, and one of log m about 1.75.
func BenchmarkNodeCost(b *testing.B) {
	perNode := func(classes int) float64 {
		var seconds, nodes float64
		for seed := uint64(1); nodes < 500_000; seed++ {
			in := choice(b, 5*classes, 5, seed)
			root, all := solve(b, "", in, engine.Limits{Nodes: 1}), solve(b, "", in, engine.Limits{Nodes: 200_000})
			seconds, nodes = seconds+all.Seconds-root.Seconds, nodes+float64(all.Nodes-1)
		}
		return 1e9 * seconds / nodes
	}
	for b.Loop() {
		few, many := perNode(250), perNode(16_000)
		b.ReportMetric(few, "ns/node-m=250")
		b.ReportMetric(many, "ns/node-m=16000")
		b.ReportMetric(many/few, "ratio")
	}
}
