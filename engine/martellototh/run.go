// Package martellototh holds the exact algorithm of Martello and Toth 1988, MT2,
// and the two depth-first searches that it grew from: Horowitz and Sahni's, and MT1.
package martellototh

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

const stageScreen = "screen"

var screenStage = trace.Stage{
	Name: stageScreen, Title: "Screen", Text: "Fix items that are weightless, worthless or too heavy.",
}

// part is a knapsack of some of the items, sorted, with the others fixed. Its capacity is what those leave.
type part struct {
	*knapsack.Sorted
	gained int64 // the value of the items fixed in
}

// newPart sorts the items in place.
func newPart(p *knapsack.Problem, items []knapsack.Item, capacity, gained int64) part {
	own := *p
	own.Items, own.Capacity = items, capacity
	return part{knapsack.Sort(&own), gained}
}

func totals(items []knapsack.Item) (value, weight int64) {
	for _, item := range items {
		value, weight = value+item.Value, weight+item.Weight
	}
	return value, weight
}

// screened is a problem brought to the form that the papers assume: positive data, and no item over the capacity.
type screened struct {
	*knapsack.Problem // with only the items that are left
	size              int
	in, out           []knapsack.Item
	gained            int64
}

// screen takes over the problem's items.
func screen(p *knapsack.Problem) screened {
	s := screened{Problem: p, size: len(p.Items)}
	kept := 0
	for kept < len(p.Items) && p.Items[kept].Value > 0 && p.Items[kept].Weight > 0 &&
		p.Items[kept].Weight <= p.Capacity {
		kept++ // usually to the end, with nothing to move
	}
	for _, item := range p.Items[kept:] {
		switch {
		case item.Value == 0 || item.Weight > p.Capacity:
			s.out = append(s.out, item)
		case item.Weight == 0:
			s.in, s.gained = append(s.in, item), s.gained+item.Value
		default:
			p.Items[kept] = item
			kept++
		}
	}
	p.Items = p.Items[:kept]
	return s
}

// run is one solving of a problem: its link to the listener, and its incumbent. Values are scaled.
type run struct {
	screened
	search *engine.Search

	best     int64 // −1 until there is a solution
	bestLoad load
	// backtracks counts the items that a search took out again.
	backtracks int64
}

// load lists the items of a solution, but for the weightless ones. It must stay valid while the run goes on.
type load func(take func(items ...knapsack.Item))

func newRun(s screened, search *engine.Search) *run {
	if len(s.in) > 0 {
		search.At(stageScreen).Fix(0, trace.Dominated, assignments(s.in, 1)...)
	}
	if len(s.out) > 0 {
		search.At(stageScreen).Fix(0, trace.Dominated, assignments(s.out, 0)...)
	}
	return &run{screened: s, search: search, best: -1}
}

func assignments(items []knapsack.Item, amount int) []trace.Restriction {
	set := make([]trace.Restriction, len(items))
	for at, item := range items {
		set[at] = trace.Assign(item.Index, amount)
	}
	return set
}

// improve records a better solution. Only a listener makes it cost the writing of x.
func (r *run) improve(node trace.NodeID, value int64, l load) {
	r.best, r.bestLoad = value, l
	if r.search.Listening() {
		r.search.Incumbent(node, r.Value(value), r.solution())
	}
}

func (r *run) solution() []exact.Number {
	x, one := make([]exact.Number, r.size), exact.Int(1)
	take := func(items ...knapsack.Item) {
		for _, item := range items {
			x[item.Index] = one
		}
	}
	take(r.in...)
	r.bestLoad(take)
	return x
}

// outcome answers with the incumbent. The bound counts only if the run did not finish.
func (r *run) outcome(finished bool, bound int64, stats ...engine.Stat) engine.Outcome {
	status := trace.StatusLimit
	if finished {
		status, bound = trace.StatusOptimal, r.best
	}
	return engine.Outcome{
		Status: status, Value: r.Value(r.best), X: r.solution(), Bound: r.Value(max(bound, r.best)),
		Stats: append(stats, engine.Count("backtracks", "backtracks", r.backtracks)),
	}
}
