package generate

import (
	"fmt"
	"math"
	"testing"
)

func TestBinaryFamiliesNeverChange(t *testing.T) {
	for family, want := range map[string]string{
		"kolesar":      "[2093/500 751/125 1619/500] [7311/1000 1083/250 2177/500] 7",
		"strong":       "[1031 830 1002] [931 730 902] 1281",
		"subset-sum":   "[931 730 902] [931 730 902] 1281",
		"uncorrelated": "[730 888 356] [931 902 704] 1268",
		"weak":         "[977 980 675] [931 902 704] 1268",
	} {
		in, err := Instance(family, Params{N: 3, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(in.Values, in.Weights, in.Capacity); got != want {
			t.Errorf("%q: %q,", family, got)
		}
	}
}

func TestValuesFollowWeights(t *testing.T) {
	for family, want := range map[string][2]float64{"weak": {-10, 10}, "strong": {10, 10}, "subset-sum": {0, 0}} {
		in, _ := Instance(family, Params{N: 1000, Seed: 2, Range: 100})
		got := [2]float64{math.Inf(1), math.Inf(-1)}
		for i, value := range in.Values {
			excess := value.Sub(in.Weights[i]).Float()
			if got = [2]float64{min(got[0], excess), max(got[1], excess)}; value.Sign() <= 0 {
				t.Fatalf("%s has the value %v", family, value)
			}
		}
		if got != want {
			t.Errorf("%s: value less weight spans %v, want %v", family, got, want)
		}
	}
}

func TestKolesarsMeanAndDeviation(t *testing.T) {
	const n = 5000
	in, _ := Instance("kolesar", Params{N: n, Seed: 3})
	var mean, square float64
	for _, weight := range in.Weights {
		mean, square = mean+weight.Float()/n, square+weight.Float()*weight.Float()/n
	}
	if deviation := math.Sqrt(square - mean*mean); math.Abs(mean-5) > 0.05 || math.Abs(deviation-0.91) > 0.03 {
		t.Errorf("mean %v, deviation %v", mean, deviation)
	}
	if _, err := Instance("kolesar", Params{N: 3, Range: 10}); err == nil {
		t.Error("--range is accepted and ignored")
	}
}
