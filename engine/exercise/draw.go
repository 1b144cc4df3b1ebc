package exercise

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
)

const (
	mostWeight = 12
	mostValue  = 30
	mostItems  = 10
)

func (s *searcher) between(least, most int) int { return least + s.random.IntN(most-least+1) }

func (s *searcher) numbers(n, least, most int) []exact.Number {
	list := make([]exact.Number, n)
	for i := range list {
		list[i] = exact.Int(s.between(least, most))
	}
	return list
}

// drawZeroOne makes a 0-1 program with two constraints.
func (s *searcher) drawZeroOne() *instances.Instance {
	n := s.between(4, 5)
	in := &instances.Instance{Kind: s.Kind, Objective: s.numbers(n, 2, 20), Upper: slices.Repeat(exact.Ints(1), n)}
	for range 2 {
		row := instances.Constraint{
			Coefficients: s.numbers(n, 1, 9), Op: instances.AtMost, RHS: exact.Int(s.between(9, 4*n)),
		}
		in.Constraints = append(in.Constraints, row)
	}
	return in
}

// draw makes a random instance with enough items to give a tree of the size wanted.
// A registered kind keeps to its first family and small sizes, until many have been tried.
func (s *searcher) draw(tried int) *instances.Instance {
	if families := generate.Registered(s.Kind); families != nil {
		const leastSize, mostSize, largestNumber, patience = 3, 6, 20, 3000
		params := generate.Params{N: s.between(leastSize, mostSize), Seed: s.random.Uint64(), Range: largestNumber}
		family := families[0]
		if tried > patience {
			family, params.N, params.Range = families[tried%len(families)], params.N+2, 2*largestNumber
		}
		in, _ := generate.Instance(family.Name, params)
		return in
	}
	if s.Kind == instances.Integer {
		if s.zeroOne {
			return s.drawZeroOne()
		}
		in := &instances.Instance{Kind: s.Kind, Objective: s.numbers(2, 2, 9)}
		for range 2 {
			in.Constraints = append(in.Constraints, instances.Constraint{
				Coefficients: s.numbers(2, 1, 9), Op: instances.AtMost, RHS: exact.Int(s.between(10, 45)),
			})
		}
		return in
	}
	n := s.between(4, min(mostItems, max(5, bits.Len(uint(s.Most))+2)))
	if s.Kind == instances.Bounded || s.Kind == instances.Unbounded {
		n = s.between(3, 4)
	}
	in := &instances.Instance{Kind: s.Kind, Optional: s.Kind == instances.Choice}
	total, largest := 0, 0
	for i := range n {
		weight := s.between(2, mostWeight)
		total, largest = total+weight, max(largest, weight)
		in.Weights = append(in.Weights, exact.Int(weight))
		in.Values = append(in.Values, exact.Int(s.between(weight, min(mostValue, 4*weight))))
		switch s.Kind {
		case instances.Bounded:
			in.Counts = append(in.Counts, int64(s.between(1, 3)))
		case instances.Choice:
			in.Classes = append(in.Classes, strconv.Itoa(i/2+1))
		}
	}
	if s.Kind == instances.Binary || s.Kind == instances.Choice {
		total = total * 3 / 4
	}
	in.Capacity = exact.Int(s.between(largest, max(largest, total)))
	return in
}
