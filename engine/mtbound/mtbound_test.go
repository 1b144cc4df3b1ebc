package mtbound

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances"
)

func TestFigure1(t *testing.T) {
	figure := func(u6, u10, u12 int) []string {
		return []string{
			"1<0 280", "2<1 x3=1", "3<2 x4=1 245 frontier", "4<2 x4=0", "5<4 x5=1 265 frontier",
			fmt.Sprintf("6<4 x5=0 %d frontier", u6), "7<1 x3=0", "8<7 x4=1", "9<8 x5=1 200 frontier",
			fmt.Sprintf("10<8 x5=0 %d frontier", u10), "11<7 x4=0", fmt.Sprintf("12<11 x5=1 %d frontier", u12),
			"13<11 x5=0 200 frontier",
		}
	}
	for options, want := range map[string][]string{
		"":              figure(255, 233, 210),
		"r=3,t=5,sharp": figure(250, 230, 205),
		"accelerate": {
			"1<0 280", "2<1 x3=1 280", "3<2 x4=1 245 frontier", "4<2 x4=0 265", "5<4 x5=1 265 frontier",
			"6<4 x5=0 255 frontier", "7<1 x3=0 240 bound",
		},
	} {
		store, result := enginetest.Record(t,
			enginetest.Job(t, Engine, options, enginetest.Example(t, "martello-toth-1988")))
		if got := enginetest.Tree(store); !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", options, got, want)
		}
		bounds := fmt.Sprint(result.Bound, store.End().Bound(), result.Stats.Get("dantzig"),
			result.Stats.Get("martello_toth_1977"))
		if bounds != "265 265 280 270" {
			t.Errorf("%s: bounds %s", options, bounds)
		}
		if sets := fmt.Sprint(result.Stats.Get("l1"), result.Stats.Get("l2")); options == "" &&
			sets != "{3, 9} {5, 6, 10, 12, 13}" {
			t.Errorf("L1 and L2 are %s", sets)
		}
	}
}

func TestNeverBelowTheOptimum(t *testing.T) {
	for _, options := range []string{"", "sharp", "accelerate", "r=1,sharp,accelerate"} {
		enginetest.Agree(t, Engine, options, 80)
	}
}

func TestBoundsTightenInOrder(t *testing.T) {
	for seed := range uint64(300) {
		in := enginetest.Random(instances.Binary, seed)
		plain, _ := enginetest.Job(t, Engine, "", in).Solve(t.Context())
		sharp, _ := enginetest.Job(t, Engine, "sharp", in).Solve(t.Context())
		fast, _ := enginetest.Job(t, Engine, "accelerate", in).Solve(t.Context())
		dantzig, of1977 := plain.Stats.Get("dantzig").Number(), plain.Stats.Get("martello_toth_1977").Number()
		if sharp.Bound.Cmp(plain.Bound) > 0 || !fast.Bound.Equal(plain.Bound) || plain.Bound.Cmp(of1977) > 0 ||
			of1977.Cmp(dantzig) > 0 {
			t.Fatalf("seed %d: sharp %v, accelerated %v, plain %v, 1977 %v, Dantzig %v",
				seed, sharp.Bound, fast.Bound, plain.Bound, of1977, dantzig)
		}
	}
}

func TestCoreMustEncloseTheCriticalItem(t *testing.T) {
	for _, options := range []string{"r=5", "t=3", "r=0", "t=8"} {
		_, err := enginetest.Job(t, Engine, options, enginetest.Example(t, "martello-toth-1988")).Solve(t.Context())
		if err == nil || !strings.Contains(err.Error(), "critical item, which has rank 4") {
			t.Errorf("%s: %v", options, err)
		}
	}
}
