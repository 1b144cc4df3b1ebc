package generate

import (
	"fmt"
	"math"
	"testing"
)

func TestBinaryFamiliesNeverChange(t *testing.T) {
	for family, want := range map[string]string{
		"inverse-strong":       "[931 730 902] [1031 830 1002] 1431",
		"almost-strong":        "[1032 1004 803] [931 902 704] 1268",
		"similar-weights":      "[94 91 71] [10008 10009 10003] 15010",
		"spanner-uncorrelated": "[356 623 356] [364 637 364] 682",
		"spanner-weak":         "[680 1190 680] [364 637 364] 682",
		"spanner-strong":       "[1557 692 1211] [657 292 511] 730",
		"multiple-strong":      "[1131 930 1102] [931 730 902] 1281",
		"profit-ceiling":       "[933 732 903] [931 730 902] 1281",
		"circle":               "[1126 1030 1114] [931 730 902] 1281",
		"kolesar":              "[2093/500 751/125 1619/500] [7311/1000 1083/250 2177/500] 7",
		"strong":               "[1031 830 1002] [931 730 902] 1281",
		"subset-sum":           "[931 730 902] [931 730 902] 1281",
		"uncorrelated":         "[730 888 356] [931 902 704] 1268",
		"weak":                 "[977 980 675] [931 902 704] 1268",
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

func TestHardFamiliesFollowTheirRules(t *testing.T) {
	for family, holds := range map[string]func(value, weight float64) bool{
		"inverse-strong":  func(v, w float64) bool { return w == v+100 },
		"almost-strong":   func(v, w float64) bool { return math.Abs(v-w-100) <= 2 },
		"similar-weights": func(v, w float64) bool { return v <= 100 && w >= 10_000 && w <= 10_010 },
		"spanner-strong":  func(v, w float64) bool { return math.Mod(v-w, 100) == 0 && v-w <= 1000 && w <= 1000 },
		"multiple-strong": func(v, w float64) bool { return v == w+300-100*min(math.Mod(w, 6), 1) },
		"profit-ceiling":  func(v, w float64) bool { return v == 3*math.Ceil(w/3) },
		"circle":          func(v, w float64) bool { return v == math.Floor(2*math.Sqrt(4e6-(w-2000)*(w-2000))/3) },
	} {
		in, _ := Instance(family, Params{N: 1000, Seed: 2})
		for i, value := range in.Values {
			if !holds(value.Float(), in.Weights[i].Float()) {
				t.Fatalf("%s has an item of value %v and weight %v", family, value, in.Weights[i])
			}
		}
	}
}

func TestSpannersHaveTwoRatios(t *testing.T) {
	for _, family := range []string{"spanner-uncorrelated", "spanner-weak", "spanner-strong"} {
		in, _ := Instance(family, Params{N: 1000, Seed: 2})
		ratios, items := map[string]bool{}, map[string]bool{}
		for i, value := range in.Values {
			ratios[value.Div(in.Weights[i]).String()], items[fmt.Sprint(value, in.Weights[i])] = true, true
		}
		if len(ratios) != 2 || len(items) != 20 {
			t.Errorf("%s has %d ratios and %d different items", family, len(ratios), len(items))
		}
	}
}
