package pisinger

import (
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/trace"
)

// fixesPerSweep is the fewest items that are fixed one by one before all the rest are tested at once.
const fixesPerSweep = 32

// mayChange reports whether a load with a change can beat a value, at the critical item's ratio.
func (c *core) mayChange(change load, value int64) bool {
	critical := &c.criticalItem
	room, lacking := c.capacity-c.taken.weight-change.weight, value+c.unit-c.taken.value-change.value
	return change.weight <= c.capacity && productAtLeast(room, critical.Value, lacking, critical.Weight)
}

// reduce fixes a piece as the break solution has it, if no load that changes it can beat the incumbent.
func (p *program) reduce(next piece) bool {
	if p.mayChange(next.change(), p.best.value) {
		return false
	}
	p.fixed += int64(len(next.items))
	if p.unswept++; p.search.Listening() {
		if p.isDivided {
			p.search.With(level{Divided: true})
		}
		p.search.At(stageReduce).Fix(0, trace.ByBound, next.set(false)...)
	}
	return true
}

func (p *program) isSweepDue() bool {
	outside := len(p.items) - (p.window.end - p.window.first)
	return p.options.lazySort && p.unswept >= fixesPerSweep+outside/64
}

// sweep fixes every item outside the window that it can, so that these are never sorted.
// It leaves alone a side on which bundles wait.
func (p *program) sweep() {
	var in, out []knapsack.Item
	if len(p.added) == 0 {
		side := p.items[p.window.end:]
		out = side[:p.moveForward(side, +1, false)]
		p.window.end += len(out)
		p.sorted.end, p.above = p.window.end, append(p.above[:0], len(p.items))
	}
	if len(p.removed) == 0 {
		side := p.items[p.weightless:p.window.first]
		in = side[p.moveForward(side, -1, true):]
		p.window.first -= len(in)
		p.sorted.first, p.below = p.window.first, append(p.below[:0], p.weightless)
	}
	p.fixed += int64(len(in) + len(out))
	if p.unswept, p.isReordered = 0, true; len(in)+len(out) > 0 && p.search.Listening() {
		set := append(piece{in, false}.set(false), piece{out, true}.set(false)...)
		p.search.At(stageReduce).With(level{Swept: true}).Fix(0, trace.ByBound, set...)
	}
}

// moveForward moves to the front the items that may change, or else those that may not, and counts them.
func (p *program) moveForward(items []knapsack.Item, sign int64, changeable bool) (front int) {
	for i := range items {
		if p.mayChange(load{sign * items[i].Weight, sign * items[i].Value}, p.best.value) == changeable {
			swap(&items[i], &items[front])
			front++
		}
	}
	return front
}
