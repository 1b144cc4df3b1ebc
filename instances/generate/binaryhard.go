package generate

import (
	"math/big"

	"github.com/fathom-bb/fathom/instances"
)

// These are the harder classes of 0-1 knapsack, after Martello, Pisinger and Toth 1999 and Pisinger 2005.

func inverseStrong(p Params, random *Random) (*instances.Instance, error) {
	return drawItems(p, func(top int64) (value, weight int64) {
		value = random.Between(1, top)
		return value, value + tenth(top)
	})
}

func almostStrong(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(random *Random, weight, top int64) int64 {
		return weight + tenth(top) + random.Between(-top/500, top/500)
	})
}

// similarWeights at a range of 10,000 has the usual weights of 100,000 to 100,100, and values of 1 to 1,000.
func similarWeights(p Params, random *Random) (*instances.Instance, error) {
	return drawItems(p, func(top int64) (value, weight int64) {
		return random.Between(1, tenth(top)), 10*top + random.Between(0, max(1, top/100))
	})
}

// apartValue is a value for a spanner's small item that has nothing to do with its weight.
func apartValue(random *Random, _, top int64) int64 { return random.Between(1, tenth(top)) }

// spanner makes every item 1 to 10 times one of two items, which weigh at most a tenth of the range.
func spanner(value valueRule) func(Params, *Random) (*instances.Instance, error) {
	return func(p Params, random *Random) (*instances.Instance, error) {
		var values, weights [2]int64
		for i := range weights {
			weights[i] = random.Between(1, tenth(p.binaryRange()))
			values[i] = value(random, weights[i], p.binaryRange())
		}
		return drawItems(p, func(int64) (int64, int64) {
			i, times := random.Between(0, 1), random.Between(1, 10)
			return times * values[i], times * weights[i]
		})
	}
}

func multipleStrong(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(_ *Random, weight, top int64) int64 {
		if weight%6 == 0 {
			return weight + 3*tenth(top)
		}
		return weight + 2*tenth(top)
	})
}

func profitCeiling(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(_ *Random, weight, _ int64) int64 { return (weight + 2) / 3 * 3 })
}

// circle gives a weight w the value ⌊2/3 √(4R² − (w − 2R)²)⌋ for the range R. That is ⌊√(4w (4R − w))/3⌋.
func circle(p Params, random *Random) (*instances.Instance, error) {
	return uniformWeights(p, random, func(_ *Random, weight, top int64) int64 {
		square := new(big.Int).Mul(big.NewInt(4*weight), big.NewInt(4*top-weight))
		return square.Sqrt(square).Int64() / 3
	})
}
