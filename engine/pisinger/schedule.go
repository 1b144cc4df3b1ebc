package pisinger

import "github.com/fathom-bb/fathom/trace"

// A technique that reads every item waits until the search has made this many nodes for each, at the usual grown=100.
// So it never costs much more than the search has already.
const (
	pairingWait     = 1
	cardinalityWait = 4
	bundlesWait     = 6
	usualGrown      = 100
)

// surrogateNodes is how many nodes for each item the first search of a surrogate may make.
const surrogateNodes = 50

// schedule says when the techniques for hard instances run next.
type schedule struct {
	hasGrown, hasCounted, triedBitset bool
	bundling                          bool
	pairAt, surrogateAt               int64 // numbers of nodes

	weightStep int64       // the weights' common divisor, once the bit set has asked for it
	cases      []surrogate // by the number of items, once that is bounded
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
		p.hasGrown = true
		p.pairAt = p.wait(pairingWait)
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
	if o.cardinality && !p.hasCounted && nodes >= p.wait(cardinalityWait) && p.isOpen() {
		p.hasCounted = true
		p.boundCardinality()
	}
	if p.cases != nil && nodes >= p.surrogateAt {
		p.solveCases(max(surrogateNodes*int64(len(p.items)), nodes/4))
		p.surrogateAt = 16 * max(nodes, p.wait(surrogateNodes))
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
