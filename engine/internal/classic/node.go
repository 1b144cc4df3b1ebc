package classic

import (
	"cmp"
	"math"
	"slices"

	"github.com/fathom-bb/fathom/instances/exact"
)

// node is a part of the problem. Until it is bounded it has no number, and its parent's bound.
type node struct {
	parent    *node
	id        int64
	family    int64 // rises with each split, and is the same for two siblings
	bound     exact.Number
	split     split        // how it is divided, once it is bounded
	displaced exact.Number // the limit that its branch replaced
	listing   *listing
	depth     int32
	children  uint8 // those that have a number
	up        bool
}

func (n *node) child(up bool, family int64) *node {
	return &node{parent: n, family: family, bound: n.bound, listing: n.listing.child(up), depth: n.depth + 1, up: up}
}

func (n *node) listed() bool { return n.listing != nil && n.listing.place != 0 }

func (n *node) place() int {
	if !n.listed() {
		return math.MaxInt
	}
	return n.listing.place
}

// rank is negative if the rules take a before b, and 0 if they leave that to the rule for ties.
func (m *Model) rank(a, b *node) int {
	if order := cmp.Compare(a.place(), b.place()); order != 0 {
		return order
	}
	switch m.Search {
	case Depth:
		return cmp.Or(cmp.Compare(b.family, a.family), m.age(a, b))
	case Breadth:
		return cmp.Or(cmp.Compare(a.depth, b.depth), m.age(a, b))
	case Dive:
		if a.depth != b.depth {
			return cmp.Compare(b.depth, a.depth)
		}
	}
	return compareBounds(m.in.Sense, a.bound, b.bound)
}

// age is negative if a began to wait before b.
func (m *Model) age(a, b *node) int {
	switch {
	case a.family != b.family || a.up == b.up:
		return cmp.Compare(a.family, b.family)
	case a.up == m.UpFirst:
		return -1
	}
	return +1
}

func (m *Model) before(a, b **node) bool {
	if order := m.rank(*a, *b); order != 0 {
		return order < 0
	}
	return m.age(*a, *b) < 0 != m.Newest
}

// cursor holds the limits at one node. Moving it costs the length of the way through the tree.
type cursor struct {
	box
	at   *node
	down []*node
}

func (c *cursor) moveTo(target *node) {
	c.down = c.down[:0]
	for from, to := c.at, target; from != to; {
		if from.depth >= to.depth {
			*c.limit(from), from = from.displaced, from.parent
		} else {
			c.down, to = append(c.down, to), to.parent
		}
	}
	for _, n := range slices.Backward(c.down) {
		limit := c.limit(n)
		if n.displaced, *limit = *limit, n.parent.split.below; n.up {
			*limit = limit.Add(one)
		}
	}
	c.at = target
}

// limit returns the limit that the branch into a node changes.
func (c *cursor) limit(n *node) *exact.Number {
	if n.up {
		return &c.lower[n.parent.split.variable]
	}
	return &c.upper[n.parent.split.variable]
}
