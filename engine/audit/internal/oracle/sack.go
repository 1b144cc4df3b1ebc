package oracle

import (
	"cmp"
	"math"
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// largestTotal leaves room to add any two totals in 64 bits.
const largestTotal = 1 << 61

// sack solves the four knapsack kinds in whole numbers: by a search where that is quick,
// and by tables that many regions share where it is not.
type sack struct {
	budget         *budget
	unit           exact.Number // of value
	capacity       int64
	value, weight  []int64
	most           []int64 // the copies that can fit
	byRatio        []int
	classes        [][]int
	classOf        []int
	optional       bool
	tables         tables
	least, span    []int64 // of the region in hand: what it must take, and how many more it may
	timesLimited   []int   // of each item or class
	order          []int   // of items or classes, with the least often limited first
	asked, reorder int
	stages         []stage
	loads          []load
	dive           dive
}

func newSack(in *instances.Instance, b *budget) *sack {
	if in.Kind == instances.Integer || in.Capacity.Sign() < 0 {
		return nil
	}
	n := in.Len()
	s := &sack{budget: b, unit: commonGrain(in.Values), optional: in.Optional, least: make([]int64, n), span: make([]int64, n), reorder: 16}
	weightUnit := commonGrain(in.Weights)
	capacity := in.Capacity.Div(weightUnit).Floor()
	var totalValue, totalWeight exact.Number
	for i := range n {
		value, weight := in.Values[i].Div(s.unit), in.Weights[i].Div(weightUnit)
		_, most := in.Range(i)
		if weight.Sign() < 0 || weight.Sign() == 0 && !most.Known() {
			return nil
		}
		if weight.Sign() > 0 && (!most.Known() || most.Mul(weight).Cmp(capacity) > 0) {
			most = capacity.Div(weight).Floor()
		}
		copies := exact.Max(most, one)
		totalValue, totalWeight = totalValue.Add(value.Abs().Mul(copies)), totalWeight.Add(weight.Mul(copies))
		s.value, s.weight, s.most = append(s.value, whole(value)), append(s.weight, whole(weight)), append(s.most, whole(most))
		s.order = append(s.order, i)
	}
	if exact.Max(totalValue, totalWeight).Cmp(exact.Int(int64(largestTotal))) > 0 {
		return nil
	}
	s.capacity = whole(exact.Min(capacity, totalWeight))
	s.byRatio = slices.DeleteFunc(slices.Clone(s.order), func(i int) bool { return s.value[i] <= 0 })
	slices.SortStableFunc(s.byRatio, func(a, b int) int { return exact.CmpProducts(s.value[b], s.weight[a], s.value[a], s.weight[b]) })
	if in.Kind == instances.Choice {
		s.classes, s.classOf = in.Groups(), make([]int, n)
		s.order = s.order[:len(s.classes)]
		for class, items := range s.classes {
			for _, i := range items {
				s.classOf[i] = class
			}
		}
	}
	s.timesLimited = make([]int, len(s.order))
	return s
}

// whole converts a whole number that is not far below zero, and caps it.
func whole(n exact.Number) int64 {
	if small, ok := n.Int64(); ok {
		return small
	}
	return math.MaxInt64
}

func (s *sack) best(r *Region, ceiling exact.Number, withSolution bool) Answer {
	taken, ok := s.read(r)
	if !ok || !s.plan() {
		return Nothing
	}
	room, enough := s.capacity-taken.weight, int64(math.MaxInt64)
	if ceiling.Known() {
		enough = whole(ceiling.Div(s.unit)) - taken.value
	}
	gain, found := s.fill(room, enough, withSolution)
	if !found.Value.Known() {
		return found
	}
	answer := Answer{Value: exact.Int(taken.value + gain).Mul(s.unit)}
	if withSolution {
		answer.X = exact.Ints(s.least...)
	}
	return answer
}

// fill returns the most that the free items add, and with withSolution adds them to least.
// Its answer says only whether there is such a gain.
func (s *sack) fill(room, enough int64, withSolution bool) (int64, Answer) {
	table, missing := s.tables.find(s.stages)
	if len(missing) > 0 {
		// A search is rent and a table is a purchase: buy once the rent has come to the price.
		allowed := min(int64(len(missing))*min(s.capacity+1, int64(len(table.loads))<<min(len(missing), 20), mostLoads), s.budget.left/2)
		gain, work, finished := s.search(room, enough, allowed, withSolution)
		s.budget.spend(int(work))
		if finished {
			s.tables.payRent(table, missing[0], work, s.capacity)
			if gain == noGain {
				return 0, Nothing
			}
			return gain, Answer{}
		}
		if table = s.tables.build(s.stages, s.capacity, s.budget); table == nil {
			return 0, TooCostly
		}
	}
	best, ok := table.within(room)
	if !ok {
		return 0, Nothing
	}
	if withSolution {
		table.unwind(best, s.least)
	}
	return best.value, Answer{}
}

// read takes in a region's limits, and returns what they force into the knapsack, if that fits.
func (s *sack) read(r *Region) (taken point, fits bool) {
	for i, most := range s.most {
		least, upper := whole(r.lower[i]), most
		if r.upper[i].Known() {
			upper = min(most, whole(r.upper[i]))
		}
		if least > upper {
			return taken, false
		}
		s.least[i], s.span[i] = least, upper-least
		taken.weight, taken.value = taken.weight+least*s.weight[i], taken.value+least*s.value[i]
		if s.span[i] < most && s.classOf != nil {
			s.timesLimited[s.classOf[i]]++
		} else if s.span[i] < most {
			s.timesLimited[i]++
		}
	}
	if s.asked++; s.asked == s.reorder {
		s.reorder *= 8
		slices.SortStableFunc(s.order, func(a, b int) int { return cmp.Compare(s.timesLimited[a], s.timesLimited[b]) })
	}
	return taken, taken.weight <= s.capacity
}

// plan lists the decisions that the region leaves. It reports false if some class cannot be served.
func (s *sack) plan() bool {
	s.stages, s.loads = s.stages[:0], s.loads[:0]
	for _, at := range s.order {
		if s.classOf != nil {
			if !s.planClass(s.classes[at]) {
				return false
			}
			continue
		}
		// Bundles of 1, 2, 4 and so on make up any count.
		for left, size := s.span[at], int64(1); left > 0 && s.value[at] > 0; left, size = left-size, size*2 {
			s.loads = append(s.loads, load{}, s.load(at, min(size, left)))
			s.stages = append(s.stages, s.loads[len(s.loads)-2:])
		}
	}
	return true
}

func (s *sack) planClass(items []int) bool {
	start, forced := len(s.loads), int64(0)
	if s.optional {
		s.loads = append(s.loads, load{})
	}
	for _, i := range items {
		if forced += s.least[i]; s.span[i] > 0 {
			s.loads = append(s.loads, s.load(i, 1))
		}
	}
	if forced > 0 {
		return forced == 1
	}
	s.stages = append(s.stages, s.loads[start:])
	return len(s.loads) > start
}

func (s *sack) load(item int, copies int64) load {
	return load{point{copies * s.weight[item], copies * s.value[item]}, item, copies}
}
