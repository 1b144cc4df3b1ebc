package pisinger

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// surrogate is the relaxation that adds a multiple of a limit on the number of items to the capacity's row.
// It is also the data of its events.
type surrogate struct {
	Count      int   `json:"count"`
	Multiplier int64 `json:"multiplier"`       // positive for at most Count items, negative for at least Count
	States     int64 `json:"states,omitempty"` // how many it took to solve in whole items, if that was done
}

// boundCardinality bounds the problem by a surrogate, if Dantzig's solution has a number of items that no better
// solution can have: it holds the break solution's items and a part of one more.
func (p *program) boundCardinality() {
	scratch := make([]knapsack.Item, len(p.items))
	s := surrogate{Count: p.critical, Multiplier: +1}
	if p.countedFor >= 0 || p.mostWithin(scratch, p.capacity, func(i knapsack.Item) int64 { return i.Weight }) > s.Count {
		spare := p.total.value - p.best.value - p.unit
		least := len(p.items) - p.mostWithin(scratch, spare, func(i knapsack.Item) int64 { return i.Value })
		if p.countedFor = p.best.value; least <= p.critical {
			return
		}
		s = surrogate{Count: least, Multiplier: -1}
	}
	p.countedFor = knapsack.MaxTotal // once is enough
	if s, bound := p.tightest(s, scratch); s.Multiplier != 0 {
		if p.surrogate = s; bound < p.weakestBound() {
			p.search.At(stageCardinality).With(s)
			p.lowerCeiling(bound)
		}
	}
}

// mostWithin returns the most items whose sizes add up to no more than a total.
func (p *program) mostWithin(scratch []knapsack.Item, total int64, size func(knapsack.Item) int64) int {
	for i, item := range p.items {
		scratch[i] = knapsack.Item{Value: 1, Weight: size(item), Index: i}
	}
	return newOrder(scratch, total).critical
}

// relax writes the surrogate's items, indexed by their places in p.items, and returns its capacity.
// An item whose weight would be negative is best taken, so it is weightless and the capacity gains the difference.
func (p *program) relax(s surrogate, items []knapsack.Item) (capacity int64) {
	capacity = p.capacity + s.Multiplier*int64(s.Count)
	for i := range p.items {
		weight := p.items[i].Weight + s.Multiplier
		items[i].Value, items[i].Weight, items[i].Index = p.items[i].Value, max(weight, 0), i
		capacity -= min(weight, 0)
	}
	return capacity
}

// tightest searches by bisection for the multiplier, of the sign of the one given, with the least Dantzig bound.
// Every multiplier gives a valid bound. It is too small in size while that solution still breaks the limit on items.
func (p *program) tightest(s surrogate, scratch []knapsack.Item) (best surrogate, least int64) {
	const precision = 64 // the search ends when the multiplier is known to one part in this many
	sign, least := s.Multiplier, int64(knapsack.MaxTotal)
	low, high := int64(0), (knapsack.MaxTotal-max(p.total.weight, p.capacity))/int64(len(p.items)+1)
	high = min(high, p.total.weight) // by then the number of items is all that counts
	for size := min(p.guessMultiplier(), high); size > low && least > p.best.value; {
		s.Multiplier = sign * size
		capacity := p.relax(s, scratch)
		if capacity < 0 {
			return s, p.best.value
		}
		c := newCore(scratch, capacity)
		c.unit = p.unit
		root := c.slopes(window{c.critical, c.critical})
		if bound, _ := root.bound(c.taken).Int64(); bound < least {
			best, least = s, bound
		}
		tooMany := c.critical > s.Count || c.critical == s.Count && c.taken.weight < capacity
		if sign > 0 && tooMany || sign < 0 && c.critical < s.Count {
			low = size
		} else {
			high = size
		}
		if size = low + (high-low)/2; low > 0 && low < size/4 {
			size = 4 * low
		}
		if high-low <= low/precision {
			break
		}
	}
	return best, least
}

// guessMultiplier returns the size of the shift in weight that gives the lightest and heaviest items one ratio.
// If values lie on a line against weights, that is the best multiplier.
func (p *program) guessMultiplier() int64 {
	light, heavy := p.items[0], p.items[0]
	for _, item := range p.items {
		if item.Weight < light.Weight {
			light = item
		} else if item.Weight > heavy.Weight {
			heavy = item
		}
	}
	if heavy.Value <= light.Value {
		return max(heavy.Weight, 1)
	}
	shifted, _ := exact.MulDiv(light.Value, heavy.Weight-light.Weight, heavy.Value-light.Value)
	return max(shifted-light.Weight, light.Weight-shifted, 1)
}

// solveSurrogate solves the surrogate in whole items, by this same method and within a number of nodes.
// That bounds the problem, and its solution is optimal if it fits.
func (p *program) solveSurrogate(nodes int64) {
	s, relaxed := p.surrogate, *p.problem
	relaxed.Items = make([]knapsack.Item, len(p.items))
	relaxed.Capacity = p.relax(s, relaxed.Items)
	inner := &innerSolver{outer: p, problem: &relaxed}
	aside := &engine.Engine{
		Kinds:   []instances.Kind{instances.Binary},
		Prepare: func(*instances.Instance, engine.Settings) (engine.Solver, error) { return inner, nil },
	}
	// A job of its own keeps its nodes out of the tree. It holds no more states than the search has held already.
	result, _ := engine.Job{
		Settings: engine.Settings{Engine: aside}, Instance: &instances.Instance{Kind: instances.Binary},
		Limits: engine.Limits{Nodes: nodes, Waiting: max(int(p.mostStates), 100*usualGrown)},
	}.Solve(p.search.Context())
	s.States = result.Nodes
	p.surrogateStates += result.Nodes

	if items := inner.taken(); items != nil && loadOf(items).weight <= p.capacity {
		p.search.At(stageCardinality).With(s)
		p.improve(0, incumbent{value: inner.run.best.value, items: items})
	}
	if !inner.proved {
		return
	}
	if p.surrogate = (surrogate{}); inner.run.best.value < p.weakestBound() || inner.run.best.value == p.best.value {
		p.search.At(stageCardinality).With(s)
		p.lowerCeiling(inner.run.best.value)
	}
}

// innerSolver searches a surrogate for something better than the outer search's incumbent.
type innerSolver struct {
	explainer
	outer   *program
	problem *knapsack.Problem
	run     *program
	proved  bool
}

func (s *innerSolver) Solve(search *engine.Search) engine.Outcome {
	o := s.outer.options
	o.cardinality, o.bitset = false, false
	s.run = newProgram(s.problem, o, search)
	s.run.best.value = s.outer.best.value
	s.proved = s.run.run()
	return engine.Outcome{}
}

// taken returns the outer search's items in the surrogate's best solution, or nil if that is no improvement.
func (s *innerSolver) taken() (items []knapsack.Item) {
	if s.run.best.value == s.outer.best.value {
		return nil
	}
	amounts := make([]int64, len(s.outer.items))
	s.run.takeBest(func(relaxed []knapsack.Item, amount int64) {
		for _, item := range relaxed {
			amounts[item.Index] = amount
		}
	})
	for at, amount := range amounts {
		if amount == 1 {
			items = append(items, s.outer.items[at])
		}
	}
	return items
}
