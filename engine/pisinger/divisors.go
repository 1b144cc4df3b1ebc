package pisinger

import (
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/exact"
)

// rounding is the capacity that bounds reckon with, and the unit to which they are rounded down.
type rounding struct{ capacity, unit int64 }

// divisorsOf returns the greatest common divisors of the weights and of the values of the items that fit.
// Each is at least 1.
func divisorsOf(items []knapsack.Item, capacity int64) (common load) {
	for _, item := range items {
		if item.Weight > capacity {
			continue
		}
		if common.weight != 1 {
			common.weight = exact.GCD(item.Weight, common.weight)
		}
		if common.value != 1 {
			common.value = exact.GCD(item.Value, common.value)
		}
		if common == (load{1, 1}) {
			break
		}
	}
	return load{max(common.weight, 1), max(common.value, 1)}
}

// divided is the rounding that the common divisors allow.
func divided(items []knapsack.Item, capacity int64) rounding {
	common := divisorsOf(items, capacity)
	return rounding{roundDown(capacity, common.weight), common.value}
}

func roundDown(n, unit int64) int64 {
	if unit == 1 {
		return n
	}
	rest := n % unit
	if rest < 0 {
		rest += unit
	}
	return n - rest
}

// divide tightens the capacity and every later bound.
func (p *program) divide() {
	tighter := divided(p.items, p.capacity)
	tighter.unit = exact.GCD(tighter.unit, p.best.value) // a surrogate's search starts from a value that is not its own
	if tighter == p.rounding {
		return
	}
	p.rounding, p.isDivided = tighter, true
	p.search.At(stageDivisors)
	p.lowerCeiling(p.weakestBound())
}
