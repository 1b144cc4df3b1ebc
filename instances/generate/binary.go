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
	{Name: "inverse-strong", About: "0-1; each weight is its value plus a tenth of the range", build: inverseStrong},
	{Name: "almost-strong", About: "0-1; as strong, give or take 1/500 of the range", build: almostStrong},
	{Name: "similar-weights", About: "0-1; weights within 0.1% of ten times the range", build: similarWeights},
	{Name: "spanner-uncorrelated", About: "0-1; multiples of two uncorrelated items", build: spanner(apartValue)},
	{Name: "spanner-weak", About: "0-1; multiples of two weakly correlated items", build: spanner(weakValue)},
	{Name: "spanner-strong", About: "0-1; multiples of two strongly correlated items", build: spanner(strongValue)},
	{Name: "multiple-strong", About: "0-1; as strong, with more if 6 divides the weight", build: multipleStrong},
	{Name: "profit-ceiling", About: "0-1; values are weights rounded up to a multiple of 3", build: profitCeiling},
	{Name: "circle", About: "0-1; values against weights lie on an arc of an ellipse", build: circle},
}

// valueRule gives the value of an item from its weight and the range.
type valueRule func(random *Random, weight, top int64) int64

func weakValue(random *Random, weight, top int64) int64 {
	return random.Between(max(1, weight-tenth(top)), weight+tenth(top))
}

func strongValue(_ *Random, weight, top int64) int64 { return weight + tenth(top) }

func tenth(top int64) int64 { return max(1, top/10) }

func (p Params) binaryRange() int64 { return cmp.Or(p.Range, 1000) }

// drawItems makes a 0-1 instance from a way to draw one item.
func drawItems(p Params, draw func(top int64) (value, weight int64)) (*instances.Instance, error) {
	in := &instances.Instance{Kind: instances.Binary}
	in.Values, in.Weights = make([]exact.Number, p.N), make([]exact.Number, p.N)
	for i := range p.N {
		value, weight := draw(p.binaryRange())
		in.Values[i], in.Weights[i] = exact.Int(value), exact.Int(weight)
	}
	in.Capacity = p.capacity(in.Weights, exact.Frac(1, 2))
	return in, nil
}

// uniformWeights draws each weight from 1 to the range, and then its value.
func uniformWeights(p Params, random *Random, value valueRule) (*instances.Instance, error) {
	return drawItems(p, func(top int64) (int64, int64) {
		weight := random.Between(1, top)
		return value(random, weight, top), weight
	})
}

func uncorrelated(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(random *Random, _, top int64) int64 { return random.Between(1, top) })
}

func weak(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, weakValue)
}

func strong(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, strongValue)
}

func subsetSum(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(_ *Random, weight, _ int64) int64 { return weight })
}

// nearlyNormal makes the data of Kolesar 1967, section 7, to three decimals.
func nearlyNormal(p Params, random *Random) (*instances.Instance, error) {
	if p.Range != 0 {
		return nil, errors.New("its weights are normal, so --range does not apply: leave it out")
	}
	// Twelve uniform numbers from 0 to d add up to a mean of 6d and a deviation of d.
	// Unlike floats, they do so alike everywhere.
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
