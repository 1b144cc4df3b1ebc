package catalog

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read"
	"github.com/fathom-bb/fathom/trace"
)

// samples holds public instance files with their optima. It is not part of the project.
const samples = "../../../shared/samples/instances"

// solveSamples solves each sample with its default engine, checks the answer, and reports the result.
func solveSamples(t testing.TB, limits engine.Limits,
	report func(name string, in *instances.Instance, result engine.Result)) {
	index, err := os.Open(filepath.Join(samples, "optima.tsv"))
	if err != nil {
		t.Skip("the public samples are not here")
	}
	defer index.Close()
	table := csv.NewReader(index)
	table.Comma = '\t'
	rows, err := table.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		number, _ := strconv.Atoi(row[1])
		if limits.Nodes > 0 && number%10 != 0 && number != 1 {
			continue
		}
		name, in := row[0]+" "+row[1], readSample(t, row[0], number)
		optimum, _ := exact.Parse(row[3])
		job, err := Job("", in)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if job.Limits = limits; in.Kind == instances.Integer && limits.Nodes > 0 {
			job.Limits.Nodes /= 100
		}
		_, result, _, err := Answer(t.Context(), job)
		wrong := result.Status == trace.StatusOptimal && !result.Value.Equal(optimum) ||
			in.Sense.Better(result.Value, optimum) || in.Sense.Better(optimum, result.Bound)
		items := in.Len()
		if in.Kind == instances.Binary && in.Values[0].Sign() == 0 && in.Weights[0].Sign() == 0 {
			items-- // one file begins with an empty item, which the index does not count
		}
		if err != nil || wrong || strconv.Itoa(items) != row[2] {
			t.Errorf("%s: %d items, value %v, bound %v, %v; want %s items and %v",
				name, in.Len(), result.Value, result.Bound, err, row[2], optimum)
		}
		report(name, in, result)
	}
}

func readSample(t testing.TB, name string, number int) *instances.Instance {
	file, err := os.Open(filepath.Join(samples, name))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	result, err := read.Instance(file.Name(), file, read.Options{Instance: number})
	if err != nil {
		t.Fatal(err)
	}
	return result.Instance
}

func TestSamplesAreReadAndBracketTheirOptima(t *testing.T) {
	solveSamples(t, engine.Limits{Nodes: 50_000}, func(string, *instances.Instance, engine.Result) {})
}

// BenchmarkSamples proves the optimum of every sample, and reports the slowest knapsack.
func BenchmarkSamples(b *testing.B) {
	slowest, slowestSmall := 0.0, 0.0
	for b.Loop() {
		solveSamples(b, engine.Limits{Time: 10 * time.Second},
			func(name string, in *instances.Instance, result engine.Result) {
				if result.Status != trace.StatusOptimal || result.Seconds > 0.1 {
					b.Logf("%s: %s by %s in %.2f s", name, result.Status, result.Engine, result.Seconds)
				}
				if in.Kind != instances.Integer {
					slowest = max(slowest, result.Seconds)
				}
				if in.Len() <= mostForTextbook {
					slowestSmall = max(slowestSmall, result.Seconds)
				}
			})
	}
	b.ReportMetric(slowest, "slowest-s")
	b.ReportMetric(slowestSmall*1000, "slowest-small-ms")
}
