package knapsack

import "github.com/fathom-bb/fathom/instances"

// ScaleInOnePass is [Scale] for engines that cost little more than reading their data. Whole numbers are simply copied.
func ScaleInOnePass(in *instances.Instance) (*Problem, error) {
	capacity, whole := in.Capacity.Int64()
	if !whole || uint64(capacity) > MaxTotal {
		return Scale(in)
	}
	items := make([]Item, in.Len())
	var values, weights uint64
	for i := range items {
		value, wholeValue := in.Values[i].Int64()
		weight, wholeWeight := in.Weights[i].Int64()
		values, weights = values+uint64(value), weights+uint64(weight)
		if !wholeValue || !wholeWeight || uint64(value|weight)|values|weights > MaxTotal {
			return Scale(in)
		}
		items[i] = Item{value, weight, i}
	}
	return &Problem{Items: items, Capacity: capacity, valueScale: 1, weightScale: 1}, nil
}
