package generate

import (
	"cmp"
	"errors"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

var binaryFamilies = []Family{
	{Name: "uncorrelated", About: "0-1; values and weights drawn apart", build: uncorrelated},
	{Name: "weak", About: "0-1; each value within a tenth of the range of its weight", build: weak},
	{Name: "strong", About: "0-1; each value is its weight plus a tenth of the range", build: strong},
	{Name: "subset-sum", About: "0-1; each value is its weight", build: subsetSum},
	{Name: "kolesar", About: "0-1; values and weights normal, mean 5 and deviation 0.91", build: nearlyNormal},
}

// uniformWeights draws each weight from 1 to the range, and then its value.
func uniformWeights(p Params, random *Random, value func(weight, top int64) int64) (*instances.Instance, error) {
	top := cmp.Or(p.Range, 1000)
	in := &instances.Instance{Kind: instances.Binary, Values: make([]exact.Number, p.N), Weights: make([]exact.Number, p.N)}
	for i := range p.N {
		weight := random.Between(1, top)
		in.Weights[i], in.Values[i] = exact.Int(weight), exact.Int(value(weight, top))
	}
	in.Capacity = p.capacity(in.Weights, exact.Frac(1, 2))
	return in, nil
}

func uncorrelated(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(_, top int64) int64 { return random.Between(1, top) })
}

func weak(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(weight, top int64) int64 {
		spread := max(1, top/10)
		return random.Between(max(1, weight-spread), weight+spread)
	})
}

func strong(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(weight, top int64) int64 { return weight + max(1, top/10) })
}

func subsetSum(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(weight, _ int64) int64 { return weight })
}

// nearlyNormal makes the data of Kolesar 1967, section 7, to three decimals.
func nearlyNormal(p Params, random *Random) (*instances.Instance, error) {
	if p.Range != 0 {
		return nil, errors.New("its weights are normal, so --range does not apply: leave it out")
	}
	// Twelve uniform numbers from 0 to d add up to a mean of 6d and a deviation of d. Unlike floats, they do so alike everywhere.
	const mean, deviation, unit = 5000, 910, 1000
	draw := func() exact.Number {
		sum := int64(mean - 6*deviation)
		for range 12 {
			sum += random.Between(0, deviation)
		}
		return exact.Frac(max(1, sum), unit)
	}
	in := &instances.Instance{Kind: instances.Binary}
	for range p.N {
		in.Weights = append(in.Weights, draw())
		in.Values = append(in.Values, draw())
	}
	in.Capacity = p.capacity(in.Weights, exact.Frac(1, 2))
	return in, nil
}
