package pisinger

import "github.com/fathom-bb/fathom/trace"

// A technique that reads every item waits until the search has made this many nodes for each, at the usual grown=100.
// So it never costs much more than the search has already.
const (
	pairingWait     = 1
	cardinalityWait = 4
	bundlesWait     = 6
	surrogateWait   = 40
	usualGrown      = 100
)

// schedule says when the techniques for hard instances run next.
type schedule struct {
	hasGrown, hasBundled, triedBitset bool
	bundling                          bool
	pairAt, countAt, surrogateAt      int64 // numbers of nodes

	weightStep int64     // the weights' common divisor, once the bit set has asked for it
	countedFor int64     // the incumbent when the items were last counted
	surrogate  surrogate // the tightest that was found, until it is solved
}

// wait scales a wait by the number of items, and shortens it if the user has lowered the option grown.
func (p *program) wait(nodesPerItem int64) int64 {
	return nodesPerItem * int64(len(p.items)) * int64(min(p.options.grown, usualGrown)) / usualGrown
}

// accelerate runs the techniques that are due, and closes the states if they prove the incumbent best.
// It returns false at a limit.
func (p *program) accelerate() bool {
	o, nodes, before := &p.options, p.search.Nodes(), p.best.value
	if !p.hasGrown {
		if len(p.states) < o.grown {
			return true
		}
		p.hasGrown, p.countedFor = true, -1
		p.pairAt, p.countAt, p.surrogateAt = p.wait(pairingWait), p.wait(cardinalityWait), p.wait(surrogateWait)
		if o.divisors {
			p.divide()
		}
	}
	if o.pairing && nodes >= p.pairAt && p.isOpen() {
		p.pair()
		p.pairAt = nodes + max(nodes/2, p.wait(pairingWait))
	}
	if p.best.value > before && p.isOpen() {
		p.review()
	}
	if o.cardinality && nodes >= p.countAt && p.countedFor < p.best.value && p.isOpen() {
		p.boundCardinality()
		p.countAt = 2 * nodes
	}
	if p.surrogate.Multiplier != 0 && nodes >= p.surrogateAt && p.isOpen() {
		p.solveSurrogate(max(nodes, usualGrown))
		p.surrogateAt = 4 * nodes
	}
	p.bundling = o.bundles && nodes >= p.wait(bundlesWait)
	if o.bitset && !p.triedBitset && p.isOpen() && !p.trySubsetSum() {
		return false
	}
	if !p.isOpen() {
		for _, node := range p.nodes {
			p.search.At(stageBound).Prune(node, trace.ByBound)
		}
		p.states = nil
	}
	return true
}

// isOpen reports whether something better than the incumbent may still exist.
func (p *program) isOpen() bool { return p.best.value < p.ceiling && len(p.states) > 0 }
