package generate

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// leastCoefficient is where the ranges of both Seong et al. 2004 and Dyer, Kayal and Walker 1984 begin.
const leastCoefficient = 100

var countedFamilies = []Family{
	{Name: "unbounded-strong", About: "unbounded; weights from 100 to 10n, value = weight + 1000",
		build: unboundedFamily(func(weight, _ int64, _ *Random) int64 { return weight + 1000 })},
	{Name: "unbounded-uncorrelated", About: "unbounded; values and weights drawn apart, from 100 to 10n",
		build: unboundedFamily(func(_, top int64, random *Random) int64 {
			return random.Between(leastCoefficient, top)
		})},
	{Name: "choice", About: "one item of each class; in a class, heavier is worth more", build: multipleChoice},
}

// unboundedFamily follows Seong et al. Below 100 items their range would close up, so it stays at 1000.
func unboundedFamily(value func(weight, top int64, random *Random) int64) func(Params, *Random) (*instances.Instance,
	error) {
	return func(p Params, random *Random) (*instances.Instance, error) {
		top := cmp.Or(p.Range, max(10*int64(p.N), 1000))
		if top < leastCoefficient {
			return nil, fmt.Errorf("--range is %d: weights begin at %d, so it must be at least that",
				top, leastCoefficient)
		}
		in := &instances.Instance{
			Kind: instances.Unbounded, Values: make([]exact.Number, p.N), Weights: make([]exact.Number, p.N),
		}
		for i := range p.N {
			weight := random.Between(leastCoefficient, top)
			in.Weights[i], in.Values[i] = exact.Int(weight), exact.Int(value(weight, top, random))
		}
		in.Capacity = p.capacity(in.Weights, exact.Frac(1, 10))
		return in, nil
	}
}

// multipleChoice follows Dyer, Kayal and Walker: no item is IP-dominated, and the capacity
// lies halfway between the lightest choice and the heaviest.
func multipleChoice(p Params, random *Random) (*instances.Instance, error) {
	classes, top := cmp.Or(p.Classes, (p.N+4)/5), cmp.Or(p.Range, leastCoefficient+3200)
	if classes > p.N {
		return nil, fmt.Errorf("--classes is %d: %d items cannot fill that many", classes, p.N)
	}
	if needed := int64(leastCoefficient + (p.N-1)/classes); top < needed {
		return nil, fmt.Errorf("--range is %d: weights begin at %d and differ within a class, "+
			"so it must be at least %d", top, leastCoefficient, needed)
	}
	in := &instances.Instance{Kind: instances.Choice}
	var ends int64
	for class := range classes {
		size := (p.N + classes - 1 - class) / classes
		weights, values := risingSample(size, top, random), risingSample(size, top, random)
		in.Weights, in.Values = append(in.Weights, exact.Ints(weights...)...),
			append(in.Values, exact.Ints(values...)...)
		in.Classes = append(in.Classes, slices.Repeat([]string{strconv.Itoa(class + 1)}, size)...)
		ends += weights[0] + weights[size-1]
	}
	if in.Capacity = exact.Int(ends / 2); p.Capacity.Sign() > 0 || p.Fill.Sign() > 0 {
		in.Capacity = p.capacity(in.Weights, p.Fill)
	}
	return in, nil
}

// risingSample draws distinct coefficients by Floyd's method, and sorts them.
func risingSample(size int, top int64, random *Random) []int64 {
	drawn, sample := map[int64]bool{}, make([]int64, 0, size)
	for limit := top - int64(size) + 1; limit <= top; limit++ {
		n := random.Between(leastCoefficient, limit)
		if drawn[n] {
			n = limit
		}
		drawn[n], sample = true, append(sample, n)
	}
	slices.Sort(sample)
	return sample
}
