package knapsack

import "github.com/fathom-bb/fathom/instances"

// ScaleQuickly is [Scale] in one pass where the data are already whole, for engines whose search costs less than that.
func ScaleQuickly(in *instances.Instance) (*Problem, error) {
	capacity, whole := in.Capacity.Int64()
	if !whole || capacity < 0 || capacity > MaxTotal {
		return Scale(in)
	}
	items := make([]Item, in.Len())
	var values, weights int64
	for i := range items {
		value, wholeValue := in.Values[i].Int64()
		weight, wholeWeight := in.Weights[i].Int64()
		if !wholeValue || !wholeWeight || min(value, weight) < 0 || value > MaxTotal-values || weight > MaxTotal-weights {
			return Scale(in)
		}
		items[i], values, weights = Item{value, weight, i}, values+value, weights+weight
	}
	return &Problem{Items: items, Capacity: capacity, valueScale: 1, weightScale: 1}, nil
}
