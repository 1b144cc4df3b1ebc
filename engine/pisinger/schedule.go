package pisinger

import "github.com/fathom-bb/fathom/trace"

// A technique that reads every item waits until the search has made some nodes for each,
// so that it never costs much more than the search has already.
const (
	bundlesWait     = 2
	cardinalityWait = 3
	pairingWait     = 3   // between two pairings; the first comes after an eighth of a node for each item
	lastResortWait  = 200 // for cardinality, where it promises little
)

// usualGrown is the default of the option grown.
const usualGrown = 100

// The first search of a surrogate may make so many nodes for each item, and hold so many states.
const surrogateNodes, surrogateStates = 50, 20_000

// schedule says when the techniques for hard instances run next.
type schedule struct {
	hasGrown, triedBitset         bool
	hasCounted, hasPutOffCounting bool
	bundling                      bool
	pairAt, surrogateAt           int64 // numbers of nodes

	bundled    int         // how many items fewer there are to decide
	weightStep int64       // the weights' common divisor, once the bit set has asked for it
	cases      []surrogate // by the number of items, once that is bounded
}

// eagerly lowers a threshold as far as the user has lowered the option grown.
func (p *program) eagerly(threshold int64) int64 {
	return threshold * int64(min(p.options.grown, usualGrown)) / usualGrown
}

func (p *program) wait(nodesPerItem int64) int64 {
	return p.eagerly(nodesPerItem * int64(len(p.items)))
}

func (p *program) isCardinalityDue(nodes int64) bool {
	if p.hasPutOffCounting || p.bundled > len(p.items)/4 { // so many bundles usually end the search by themselves
		return nodes >= p.wait(lastResortWait)
	}
	return nodes >= p.wait(cardinalityWait)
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
		p.pairAt = p.wait(1) / 8
		if o.divisors {
			p.divide()
		}
	}
	if o.pairing && nodes >= p.pairAt && p.isOpen() {
		p.pair()
		p.pairAt = nodes + max(nodes, p.wait(pairingWait))
	}
	if p.best.value > before && p.isOpen() {
		p.review()
	}
	if o.cardinality && !p.hasCounted && p.isCardinalityDue(nodes) && p.isOpen() {
		p.hasCounted = p.boundCardinality(nodes >= p.wait(lastResortWait))
		p.hasPutOffCounting = !p.hasCounted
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
		for at, node := range p.nodes {
			if at > 0 { // all fall for the same reason
				p.search.Minor()
			}
			p.search.At(stageBound).Prune(node, trace.ByBound)
		}
		p.states = nil
	}
	return true
}

// isOpen reports whether something better than the incumbent may still exist.
func (p *program) isOpen() bool { return p.best.value < p.ceiling && len(p.states) > 0 }
