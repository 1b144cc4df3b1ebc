package pisinger

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/instances/read"
	"github.com/fathom-bb/fathom/trace"
)

// comboYardstick is what [yardstick] took, in milliseconds, on the machine where combo was timed.
const comboYardstick = 90

// classes has combo's milliseconds at 1,000 and 10,000 items: geometric means over eight instances from kplib's rules.
// Where those differ from the published class that generate makes, value gives the rule.
var classes = []struct {
	family string
	combo  [2]float64
	value  func(weight int64) int64
}{
	{"uncorrelated", [2]float64{0.059, 0.41}, nil},
	{"weak", [2]float64{0.19, 0.96}, nil},
	{"strong", [2]float64{0.82, 1.9}, nil},
	{"inverse-strong", [2]float64{1.2, 2.5}, nil},
	{"almost-strong", [2]float64{0.41, 1.8}, nil},
	{"subset-sum", [2]float64{0.41, 0.16}, nil},
	{"similar-weights", [2]float64{0.039, 3.1}, nil},
	{"spanner-uncorrelated", [2]float64{3.2, 83}, nil},
	{"spanner-weak", [2]float64{4.1, 210}, nil},
	{"spanner-strong", [2]float64{3.9, 320}, nil},
	{"multiple-strong", [2]float64{2.2, 230}, nil},
	{"profit-ceiling", [2]float64{7.0, 5.4}, func(weight int64) int64 { return weight / 3 * 3 }},
	{"circle", [2]float64{0.92, 0.37}, func(weight int64) int64 { return weight * 66_663_333 / 1_000_000 }},
}

// yardstick is the milliseconds that sorting a million random numbers takes, at the best of seven.
func yardstick() float64 {
	best, numbers, random := math.Inf(1), make([]int64, 1_000_000), rand.New(rand.NewPCG(1, 1))
	for range 7 {
		for i := range numbers {
			numbers[i] = random.Int64()
		}
		start := time.Now()
		slices.Sort(numbers)
		best = min(best, time.Since(start).Seconds()*1000)
	}
	return best
}

// timeOf returns the milliseconds that a proof takes, at the best of five.
func timeOf(b *testing.B, job engine.Job) float64 {
	best := math.Inf(1)
	for range 5 {
		result, err := job.Solve(b.Context())
		if err != nil || result.Status != trace.StatusOptimal {
			b.Fatalf("%s: %s, %v", job.Instance.Name, result.Status, err)
		}
		best = min(best, result.Seconds*1000)
	}
	return best
}

// BenchmarkAgainstCombo reports our time over combo's, which it scales by the yardstick.
// PISINGER_SEED moves to other instances, and PISINGER_OPTIONS shows what an option is worth.
func BenchmarkAgainstCombo(b *testing.B) {
	const seeds = 8
	firstSeed, _ := strconv.ParseUint(os.Getenv("PISINGER_SEED"), 10, 64)
	scale := yardstick() / comboYardstick
	for size, n := range []int{1000, 10_000} {
		var ratios []float64
		for _, class := range classes {
			b.Run(fmt.Sprintf("%d/%s", n, class.family), func(b *testing.B) {
				var times []float64
				for seed := range uint64(seeds) {
					params := generate.Params{N: n, Seed: firstSeed + seed, Range: 10_000, Fill: exact.Frac(50, 101)}
					in, _ := generate.Instance(class.family, params)
					revalue(in, class.value)
					times = append(times, timeOf(b, enginetest.Job(b, Engine, os.Getenv("PISINGER_OPTIONS"), in)))
				}
				ratios = append(ratios, geometricMean(times)/class.combo[size]/scale)
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(geometricMean(times), "ms")
				b.ReportMetric(slices.Max(times), "slowest-ms")
				b.ReportMetric(ratios[len(ratios)-1], "of-combo")
			})
		}
		b.Run(fmt.Sprintf("%d/all", n), func(b *testing.B) {
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(geometricMean(ratios), "of-combo")
			b.ReportMetric(scale*comboYardstick, "yardstick-ms")
		})
	}
}

func revalue(in *instances.Instance, value func(weight int64) int64) {
	for i := 0; i < in.Len() && value != nil; i++ {
		weight, _ := in.Weights[i].Int64()
		in.Values[i] = exact.Int(value(weight))
	}
}

func geometricMean(numbers []float64) float64 {
	var sum float64
	for _, n := range numbers {
		sum += math.Log(n)
	}
	return math.Exp(sum / float64(len(numbers)))
}

// BenchmarkSubsetSum proves a public instance on which no state dominates another. It is not part of the project.
func BenchmarkSubsetSum(b *testing.B) {
	file, err := os.Open("../../../shared/samples/hard/ks_106_0")
	if err != nil {
		b.Skip("the public samples are not here")
	}
	defer file.Close()
	sample, err := read.Instance(file.Name(), file, read.Options{})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		b.ReportMetric(timeOf(b, enginetest.Job(b, Engine, "", sample.Instance)), "ms")
	}
}
