package pisinger

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// program is the state of one run.
type program struct {
	core
	history
	schedule
	problem *knapsack.Problem
	options options
	search  *engine.Search

	window           window  // the items that are decided or fixed
	lean             int     // how many more have had their turn after the critical item than before it
	states, next     []state // by rising weight, and so by rising value
	nodes, nextNodes []trace.NodeID
	stated           slopes // what the states' bounds were last reckoned with
	added, removed   []int  // the sizes of the bundles that wait on each side, nearest last

	best        incumbent
	ceiling     int64 // the best bound that a technique has put on the whole problem
	isDivided   bool
	isReordered bool // by a sweep or by bundles
	unswept     int  // the pieces fixed one by one since the last sweep

	inCore, fixed, dominated, mostStates, surrogateStates int64
}

// incumbent is the best solution so far: the break solution with some changes, or else a list of items.
type incumbent struct {
	value   int64
	changes []piece
	items   []knapsack.Item
}

func newProgram(problem *knapsack.Problem, o options, search *engine.Search) *program {
	p := &program{core: newCore(problem.Items, problem.Capacity), problem: problem, options: o, search: search}
	p.window, p.best.value, p.ceiling = window{p.critical, p.critical}, -1, p.total.value+1
	if !o.lazySort && len(p.items) > 0 {
		p.at(0)
		p.at(len(p.items) - 1)
	}
	return p
}

// run searches until no state is left. It returns false at a limit.
func (p *program) run() bool {
	p.stated = p.slopes(p.window)
	root := p.search.At(stageBreak).Root(p.problem.Unscale(p.stated.bound(p.taken)))
	p.admit(state{load: p.taken}, root)
	p.swapLists()

	for len(p.states) > 0 {
		switch {
		case p.isWhole(p.window):
			p.review()
		case p.isSweepDue():
			p.sweep()
			p.review()
		case !p.accelerate():
			return false
		case len(p.states) > 0:
			next, wider := p.nextPiece()
			if !p.reduce(next) && !p.expand(next, wider) {
				return false
			}
			p.window = wider
		}
	}
	return true
}

// nextPiece returns what joins the core next, and the window with it.
func (p *program) nextPiece() (piece, window) {
	w := p.window
	adds := w.end < len(p.items) && (w.first == p.weightless || p.lean <= 0)
	size := p.nextSize(adds)
	if adds {
		p.at(w.end)
		p.lean += size
		return piece{p.items[w.end : w.end+size], true}, window{w.first, w.end + size}
	}
	p.at(w.first - 1)
	p.lean -= size
	return piece{p.items[w.first-size : w.first], false}, window{w.first - size, w.end}
}

// level is the data of the event that begins a level, and of others that rest on bounds. Its numbers count from 1.
type level struct {
	Rank int `json:"rank,omitempty"` // of the item that joins the core
	// Once items have left the order by ratio, the rank does not tell these two.
	Items []int `json:"items,omitempty"` // what joins the core
	Next  []int `json:"next,omitempty"`  // the items next to go in and to come out, with 0 for none

	Divided bool `json:"divided,omitempty"` // bounds are rounded to the common divisors
	Swept   bool `json:"swept,omitempty"`   // the items of a fix were tested one by one, and are no bundle
}

// nextTo names the items on either side of a window, for [level.Next].
func (p *program) nextTo(w window) []int {
	items := []int{0, 0}
	if w.end < len(p.items) {
		items[0] = p.at(w.end).Index + 1
	}
	if w.first > p.weightless {
		items[1] = p.at(w.first-1).Index + 1
	}
	return items
}

func (p *program) announce(next piece, wider window) {
	data := level{Rank: wider.first + 1, Divided: p.isDivided}
	if next.adds {
		data.Rank = wider.end
	}
	if p.isReordered {
		data.Next = p.nextTo(wider)
		for _, item := range next.items {
			data.Items = append(data.Items, item.Index+1)
		}
	}
	words := "The core grows by one item."
	if len(next.items) > 1 {
		words = "The core grows by a bundle of items."
	}
	p.search.At(stageExpand).With(data).Phase(words)
}

// expand makes a level: the states as they are, merged with the states that change a piece.
// It returns false at a limit.
func (p *program) expand(next piece, wider window) bool {
	if p.search.Listening() {
		p.announce(next, wider)
	}
	p.inCore += int64(len(next.items))
	p.stated = p.slopes(wider)
	bit := p.begin(next, p.states)
	if most := 2 * len(p.states); cap(p.next) < most {
		p.next = make([]state, 0, most+min(64+most/2, 1<<20)) // with room to grow, unless that is much
	}
	if !p.canMergeTightly() {
		if !p.merge(next, bit) {
			return false
		}
	} else if p.search.Stopped() {
		return false
	} else {
		p.mergeTightly(next.change(), bit)
	}
	if p.search.Crowded(len(p.next) + p.live/2) { // two records take the room of one state
		return false
	}
	p.swapLists()
	p.mostStates = max(p.mostStates, int64(len(p.states)))
	return true
}

func (p *program) swapLists() {
	p.states, p.next = p.next, p.states[:0]
	p.nodes, p.nextNodes = p.nextNodes, p.nodes[:0]
}

// node returns the node of the state at a place in the list, or 0 if nobody is listening.
func (p *program) node(at int) trace.NodeID {
	if p.search.Listening() {
		return p.nodes[at]
	}
	return 0
}

func (p *program) keep(s state, node trace.NodeID) {
	if p.next = append(p.next, s); p.search.Listening() {
		p.nextNodes = append(p.nextNodes, node)
	}
}

// review bounds the states afresh, once the items that priced them are fixed, and closes those that fall.
// A state gets its new bound before it is closed, so that a solved one shows what it is worth.
func (p *program) review() {
	now := p.slopes(p.window)
	p.search.At(stageBound)
	for at, s := range p.states {
		if now.canBeat(s.load, p.best.value) {
			p.keep(s, p.node(at))
			continue
		}
		if !p.search.Listening() {
			continue
		}
		bound, reason := now.bound(s.load), trace.ByBound
		if !bound.Known() {
			reason = trace.Infeasible
		} else if p.isWhole(p.window) {
			reason = trace.Solved
		}
		if bound.Known() && !bound.Equal(p.stated.bound(s.load)) {
			data := level{Next: p.nextTo(p.window), Divided: p.isDivided}
			p.search.With(data).Bound(p.node(at), p.problem.Unscale(bound))
		}
		p.search.Prune(p.node(at), reason)
	}
	p.swapLists()
}

// improve takes a better solution, found at a node or at 0 for none.
func (p *program) improve(node trace.NodeID, better incumbent) {
	var x []exact.Number
	if p.best = better; p.search.Listening() {
		x = p.solution()
	}
	p.search.Incumbent(node, p.problem.Value(better.value), x)
}

// lowerCeiling bounds the whole problem.
func (p *program) lowerCeiling(bound int64) {
	p.ceiling = min(p.ceiling, max(bound, p.best.value))
	p.search.Bound(0, p.problem.Value(p.ceiling))
}

// weakestBound bounds the whole problem by its states and the ceiling.
func (p *program) weakestBound() int64 {
	weakest, now := p.best.value, p.slopes(p.window)
	for i := range p.states {
		if s := p.states[i].load; now.canBeat(s, weakest) {
			bound, _ := exact.Min(now.bound(s), exact.Int(p.total.value)).Int64()
			weakest = roundDown(bound, p.unit)
		}
	}
	return min(weakest, p.ceiling)
}

// takeBest calls set with the amounts that make up the incumbent. A later call overrides an earlier one.
func (p *program) takeBest(set func(items []knapsack.Item, amount int64)) {
	if p.best.items != nil {
		set(p.best.items, 1)
		return
	}
	set(p.items[:p.critical], 1)
	for _, changed := range p.best.changes {
		set(changed.items, changed.amount(true))
	}
}

func (p *program) solution() []exact.Number {
	x := make([]exact.Number, len(p.items))
	p.takeBest(func(items []knapsack.Item, amount int64) {
		number := exact.Int(amount)
		for i := range items {
			x[items[i].Index] = number
		}
	})
	return x
}

func (p *program) outcome(proved bool) engine.Outcome {
	outcome := engine.Outcome{
		Status: trace.StatusOptimal, Value: p.problem.Value(p.best.value), X: p.solution(),
		Stats: []engine.Stat{
			engine.Count("core", "items in the core", p.inCore),
			engine.Count("fixed", "items passed over", p.fixed),
			engine.Count("dominated", "dominated states", p.dominated),
			engine.Count("most_states", "most states at once", p.mostStates),
		},
	}
	if outcome.Bound = outcome.Value; !proved {
		outcome.Status, outcome.Bound = trace.StatusLimit, p.problem.Value(p.weakestBound())
	}
	if p.surrogateStates > 0 {
		outcome.Stats = append(outcome.Stats, engine.Count("surrogate_states", "surrogate's states", p.surrogateStates))
	}
	return outcome
}
