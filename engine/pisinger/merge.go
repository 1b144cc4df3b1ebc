package pisinger

import (
	"math"
	"sort"

	"github.com/fathom-bb/fathom/trace"
)

// merge makes a level one state at a time, with its events, on numbers of any size. It returns false at a limit.
func (p *program) merge(next piece, bit uint32) bool {
	change := next.change()
	var sets map[bool][]trace.Restriction
	if p.search.Listening() {
		sets = map[bool][]trace.Restriction{false: next.set(false), true: next.set(true)}
	}
	richest, richestNode := int64(-1), trace.NodeID(0) // of the children so far, none of which is heavier than the next
	for kept, flipped := 0, 0; kept < len(p.states) || flipped < len(p.states); {
		if p.search.Stopped() {
			return false
		}
		flip := kept == len(p.states)
		if !flip && flipped < len(p.states) {
			a, b := p.states[kept].load, p.states[flipped].plus(change)
			flip = b.weight < a.weight || b.weight == a.weight && b.value > a.value
		}
		var child state
		parent := kept
		if flip {
			parent, child, flipped = flipped, p.states[flipped], flipped+1
			child.load, child.changed = child.plus(change), child.changed|bit
		} else {
			child, kept = p.states[kept], kept+1
		}
		var node trace.NodeID
		if p.search.Listening() {
			bound, last := p.problem.Unscale(p.stated.bound(child.load)), parent < min(kept, flipped)
			node = p.search.At(stageState).Develop(p.nodes[parent], bound, last, sets[flip]...)
		} else {
			p.search.Count(1)
		}
		if child.value <= richest {
			p.dominated++
			p.search.At(stageDominance).Dominate(node, richestNode)
			continue
		}
		richest, richestNode = child.value, node
		p.admit(child, node)
	}
	return true
}

// admit lets a new state improve the incumbent, and keeps it if it might again.
func (p *program) admit(s state, node trace.NodeID) {
	improves := s.weight <= p.capacity && s.value > p.best.value
	if improves {
		p.improve(node, incumbent{value: s.value, changes: p.changes(s.trail)})
	}
	switch {
	case p.stated.canBeat(s.load, p.best.value):
		p.keep(s, node)
	case p.stated.pricing(s.load).Weight == 0:
		p.search.At(stageBound).Prune(node, trace.Infeasible)
	case improves:
		p.search.At(stageBound).Prune(node, trace.Solved)
	default:
		p.search.At(stageBound).Prune(node, trace.ByBound)
	}
}

// canMergeTightly reports whether a level needs no events, no check of the node limit, and no more than 64 bits.
func (p *program) canMergeTightly() bool {
	return p.options.tightMerge && !p.search.Listening() && p.search.NodesLeft() >= 2*int64(len(p.states)) &&
		productFits(max(p.total.value, p.best.value)+p.unit, p.largest.weight) &&
		productFits(max(p.total.weight, p.capacity), p.largest.value|1)
}

// mergeTightly makes the same level as [program.merge], as two passes: the children that fit, and the rest.
func (p *program) mergeTightly(change load, bit uint32) {
	states := p.states
	if cap(p.next) < 2*len(states) {
		p.next = make([]state, 0, max(256, 2*len(states)+len(states)))
	}
	kept, flipped := fitting(states, p.capacity), fitting(states, p.capacity-change.weight)
	light := pass{
		kept: states[:kept], flipped: states[:flipped], out: p.next[:kept+flipped], change: change, bit: bit,
		richest: -1, best: p.best.value, unit: p.unit,
	}
	light.price(p.stated.add.Weight, p.stated.add.Value, p.capacity)
	heavy := pass{
		kept: states[kept:], flipped: states[flipped:], change: change, bit: bit,
		richest: -1, best: p.best.value, unit: p.unit,
	}
	if kept > 0 {
		heavy.richest = states[kept-1].value
	}
	if flipped > 0 {
		fullest := states[flipped-1]
		value := fullest.value + change.value
		if heavy.richest = max(heavy.richest, value); value > p.best.value {
			p.improve(0, incumbent{value: value, changes: p.changes(trail{fullest.changed | bit, fullest.earlier})})
			heavy.best = value
		}
	}
	heavy.price(p.stated.remove.Weight, p.stated.remove.Value, p.capacity)
	heavy.best = math.MaxInt64 // what is overweight improves nothing

	made := light.run()
	heavy.out = p.next[made : 2*len(states)]
	p.next = p.next[:made+heavy.run()]
	p.dominated += light.dominated + heavy.dominated
	p.search.Count(2 * int64(len(states)))
}

// fitting counts the states that weigh no more than a capacity.
func fitting(states []state, capacity int64) int {
	return sort.Search(len(states), func(at int) bool { return states[at].weight > capacity })
}

// pass merges two runs of states whose bounds are all priced at one ratio.
type pass struct {
	kept, flipped, out []state
	change             load
	bit                uint32

	// A state can beat the incumbent if perValue × value − perWeight × weight is at least the threshold.
	perValue, perWeight, threshold int64

	best, unit         int64
	richest, dominated int64
}

func (m *pass) price(weight, value, capacity int64) {
	m.perValue, m.perWeight, m.threshold = weight, value, weight*(m.best+m.unit)-value*capacity
}

// run returns how many states it kept.
func (m *pass) run() (made int) {
	kept, flipped, richest := m.kept, m.flipped, m.richest
	for i, j := 0, 0; ; {
		var weight, value int64
		var from trail
		if j < len(flipped) {
			b := &flipped[j]
			weight, value = b.weight+m.change.weight, b.value+m.change.value
			if i >= len(kept) || weight < kept[i].weight || weight == kept[i].weight && value > kept[i].value {
				from = trail{b.changed | m.bit, b.earlier}
				j++
				goto chosen
			}
		} else if i >= len(kept) {
			return made
		}
		weight, value, from = kept[i].weight, kept[i].value, kept[i].trail
		i++
	chosen:
		if value <= richest {
			m.dominated++
			continue
		}
		if richest = value; value > m.best {
			m.threshold, m.best = m.threshold+m.perValue*(value-m.best), value
		}
		if m.perValue*value-m.perWeight*weight >= m.threshold {
			s := &m.out[made]
			s.weight, s.value, s.trail = weight, value, from
			made++
		}
	}
}
