package exercise

import (
	"cmp"
	"math"
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// packing is a drawn instance in plain integers. Every kind is drawn as rows of "at most", with nothing negative.
type packing struct {
	values, most []int64
	rows         [][]int64
	room         []int64
}

func toInt64s(list []exact.Number) []int64 {
	out := make([]int64, len(list))
	for i, n := range list {
		if out[i] = math.MaxInt64; n.Known() {
			out[i], _ = n.Int64()
		}
	}
	return out
}

func newPacking(in *instances.Instance) packing {
	program := in.AsProgram()
	var most, room []exact.Number
	p := packing{values: toInt64s(program.Objective)}
	for i := range program.Len() {
		_, upper := program.Range(i)
		most = append(most, upper)
	}
	for _, row := range program.Constraints {
		p.rows, room = append(p.rows, toInt64s(row.Coefficients)), append(room, row.RHS)
	}
	p.most, p.room = toInt64s(most), toInt64s(room)
	return p
}

// fits returns how many of an item there is room for.
func (p packing) fits(i int) int64 {
	count := p.most[i]
	for at, row := range p.rows {
		if row[i] > 0 {
			count = min(count, p.room[at]/row[i])
		}
	}
	return count
}

func (p packing) take(i int, count int64) {
	for at, row := range p.rows {
		p.room[at] -= count * row[i]
	}
}

// optimum tries every solution, and returns the best value with the number that reach it.
func (p packing) optimum() (best int64, optima int) {
	var from func(i int, value int64)
	from = func(i int, value int64) {
		switch {
		case i < len(p.values):
			for count := range p.fits(i) + 1 {
				p.take(i, count)
				from(i+1, value+count*p.values[i])
				p.take(i, -count)
			}
		case value > best:
			best, optima = value, 1
		case value == best:
			optima++
		}
	}
	from(0, 0)
	return best, optima
}

// greedy takes all that fits of each item in falling order of ratio, by whichever row does best.
func (p packing) greedy() (best int64) {
	order := make([]int, len(p.values))
	for i := range order {
		order[i] = i
	}
	room := p.room
	for _, row := range p.rows {
		if slices.Contains(row, 0) { // a class, which gives no ratios
			continue
		}
		slices.SortFunc(order, func(a, b int) int { return cmp.Compare(p.values[b]*row[a], p.values[a]*row[b]) })
		p.room = slices.Clone(room)
		var value int64
		for _, i := range order {
			count := p.fits(i)
			p.take(i, count)
			value += count * p.values[i]
		}
		best = max(best, value)
	}
	return best
}
