package pisinger

import "github.com/fathom-bb/fathom/trace"

// merge makes a level one state at a time, with its events, on numbers of any size. It returns false at a limit.
func (p *program) merge(next piece, bit uint32) bool {
	change := next.change()
	var sets map[bool][]trace.Restriction
	if p.search.Listening() {
		sets = map[bool][]trace.Restriction{false: next.set(false), true: next.set(true)}
	}
	richest, richestNode := int64(-1), trace.NodeID(0) // of the children so far, none of which is heavier than the next
	for kept, flipped := 0, 0; kept < len(p.states) || flipped < len(p.states); {
		if p.search.Stopped() || p.search.Crowded(len(p.next)) {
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
