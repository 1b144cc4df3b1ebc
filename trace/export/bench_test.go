package export_test

import (
	"fmt"
	"io"
	"runtime"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/export"
)

// largeSearch is a search that is drawn whole.
func largeSearch(b *testing.B, nodes int) export.Request {
	in, err := generate.Instance("strong", generate.Params{N: 200, Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	r := search(b, "horowitz-sahni", in, int64(nodes))
	if r.Limit = r.View.Store.Nodes(); r.Limit < nodes*99/100 {
		b.Fatalf("the search has only %d nodes", r.Limit)
	}
	return r
}

// cost returns the mean time and the bytes allocated over some exports in a row, the collector's work included.
func cost(b *testing.B, name string, r export.Request, times int) (seconds, bytes float64) {
	format, _ := export.Parse(name)
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	for range times {
		if notes, err := format.Write(io.Discard, r); err != nil || r.Limit > 0 && notes != nil {
			b.Fatal(notes, err)
		}
	}
	seconds = time.Since(start).Seconds()
	runtime.ReadMemStats(&after)
	return seconds / float64(times), float64(after.TotalAlloc-before.TotalAlloc) / float64(times)
}

func BenchmarkSVGAgainstDot(b *testing.B) {
	r := shaped(b, 10_000, func(id trace.NodeID) trace.NodeID { return id / 2 })
	r.Limit = 10_000
	// Graphviz gets an easy task: a balanced tree, with numbers alone.
	// A deep search or labelled edges take it far longer.
	graph := []byte("digraph {\n")
	for id := trace.NodeID(2); r.View.Has(id); id++ {
		graph = fmt.Appendf(graph, "%d -> %d\n", r.View.Parent(id), id)
	}
	for b.Loop() {
		ours, _ := cost(b, "svg", r, 10)
		start := time.Now()
		runOn(b, "tree.dot", string(graph)+"}", "dot", "-Tsvg", "-o", "tree.svg")
		theirs := time.Since(start).Seconds()
		b.ReportMetric(ours*1000, "svg-ms")
		b.ReportMetric(theirs*1000, "dot-ms")
		b.ReportMetric(theirs/ours, "times-faster")
	}
}

// BenchmarkTenTimesTheNodes compares 100,000 nodes with 10,000.
// The formats that can draw them all do so; the rest fold.
func BenchmarkTenTimesTheNodes(b *testing.B) {
	const rounds = 5
	small, large := largeSearch(b, 10_000), largeSearch(b, 100_000)
	for _, name := range export.Names() {
		small, large := small, large
		if name != "svg" && name != "dot" && name != "csv" {
			small.Limit, large.Limit = 0, 0
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				var smallTime, largeTime, smallBytes, largeBytes float64
				// The best of each, taken in turns, so that other work on the machine counts for little.
				for round := range rounds {
					seconds, bytes := cost(b, name, small, 10)
					if smallBytes = bytes; round == 0 || seconds < smallTime {
						smallTime = seconds
					}
					if seconds, largeBytes = cost(b, name, large, 1); round == 0 || seconds < largeTime {
						largeTime = seconds
					}
				}
				b.ReportMetric(largeTime*1000, "large-ms")
				b.ReportMetric(largeTime/smallTime, "time-ratio")
				b.ReportMetric(largeBytes/smallBytes, "memory-ratio")
			}
		})
	}
}

func BenchmarkDeepSVGUnfolded(b *testing.B) {
	r := shaped(b, 100_000, func(id trace.NodeID) trace.NodeID { return id - 1 })
	r.Limit = 100_000
	for b.Loop() {
		cost(b, "svg", r, 1)
	}
}
