package generate

import (
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/instances/exact"
)

func TestUnboundedStrongFollowsThePaper(t *testing.T) {
	in, err := Instance("unbounded-strong", Params{N: 500, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	var total int64
	for i := range in.Len() {
		weight, _ := in.Weights[i].Int64()
		if total += weight; weight < 100 || weight > 5000 || !in.Values[i].Equal(exact.Int(weight+1000)) {
			t.Fatalf("item %d has weight %d and value %v", i+1, weight, in.Values[i])
		}
	}
	if !in.Capacity.Equal(exact.Int(total / 10)) {
		t.Errorf("capacity %v for a total weight of %d", in.Capacity, total)
	}
}

func TestChoiceHasNoDominatedItem(t *testing.T) {
	in, err := Instance("choice", Params{N: 23, Classes: 4, Range: 105, Seed: 1})
	if err != nil || in.Len() != 23 || len(in.Groups()) != 4 {
		t.Fatal(in, err)
	}
	var ends exact.Number
	for _, group := range in.Groups() {
		ends = ends.Add(in.Weights[group[0]]).Add(in.Weights[group[len(group)-1]])
		for _, i := range group[1:] {
			if in.Weights[i].Cmp(in.Weights[i-1]) <= 0 || in.Values[i].Cmp(in.Values[i-1]) <= 0 {
				t.Errorf("item %d does not rise above the one before", i+1)
			}
		}
	}
	if want := ends.Div(exact.Int(2)).Floor(); !in.Capacity.Equal(want) {
		t.Errorf("capacity %v, want %v", in.Capacity, want)
	}
}

func TestCountedFamiliesNameABadFlag(t *testing.T) {
	for _, c := range []struct {
		family, flag string
		params       Params
	}{
		{"unbounded-uncorrelated", "--range", Params{N: 5, Range: 99}},
		{"choice", "--range", Params{N: 10, Classes: 1, Range: 108}},
		{"choice", "--classes", Params{N: 3, Classes: 4}},
	} {
		if _, err := Instance(c.family, c.params); err == nil || !strings.Contains(err.Error(), c.flag) {
			t.Errorf("%s with %+v gives the error %v", c.family, c.params, err)
		}
	}
}
