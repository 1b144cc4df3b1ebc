package trace

import (
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace/internal/column"
)

// boundKeeper follows the global bound as events arrive, and keeps its history.
type boundKeeper struct {
	trees   map[NodeID]*standing // the unrestricted trees, by root
	current *standing            // the tree touched last
	others  exact.Number         // the tightest bound from other trees and from bound events
	latest  exact.Number
	spent   bool // some unrestricted tree has nothing left to search
	history column.Column[timedNumber]
}

// standing holds the nodes whose bounds make up a tree's bound.
type standing struct {
	root    NodeID
	open    []standingNode // a heap with the weakest bound on top
	settled exact.Number   // the weakest bound of the frontier, if hasEdge
	hasEdge bool
}

type standingNode struct {
	bound exact.Number
	node  *nodeRecord
}

// spentMark in the history says that only the incumbent bounds the problem.
var spentMark = packParts(1, 0)

func newBoundKeeper() boundKeeper {
	return boundKeeper{trees: map[NodeID]*standing{}, others: exact.None, latest: exact.None}
}

// weaker reports whether bound a leaves more room than b. No bound at all is the weakest.
func weaker(sense instances.Sense, a, b exact.Number) bool {
	if !a.Known() || !b.Known() {
		return b.Known()
	}
	return sense.Better(a, b)
}

func (k *boundKeeper) plant(s *Store, root NodeID, unrestricted bool) {
	if s.Header.Abridged { // a new tree is a restart, and the old one was given up and not exhausted
		k.current, k.spent, k.others = nil, false, exact.None
	}
	if unrestricted {
		k.trees[root] = &standing{root: root}
	}
}

// tree makes the node's tree the current one. It returns nil for a restricted tree.
func (k *boundKeeper) tree(s *Store, n *nodeRecord) *standing {
	if k.current != nil && k.current.root == n.root {
		return k.current
	}
	tree := k.trees[n.root]
	if tree != nil {
		if k.current != nil {
			bound, spent := k.current.bound(s.Header.Sense)
			k.spent = k.spent || spent
			k.declare(s, bound)
		}
		k.current = tree
	}
	return tree
}

func (k *boundKeeper) declare(s *Store, bound exact.Number) {
	if weaker(s.Header.Sense, k.others, bound) {
		k.others = bound
	}
}

func (k *boundKeeper) stand(s *Store, id NodeID, bound exact.Number) {
	n := s.node(id)
	tree := k.tree(s, n)
	if tree == nil {
		return
	}
	if parent := s.node(n.parent); !bound.Known() && parent.standingAt != 0 {
		bound = tree.open[parent.standingAt-1].bound
	} else if !bound.Known() && n.parent != 0 {
		bound = s.End().Node(n.parent).Bound
	}
	tree.open = append(tree.open, standingNode{bound, n})
	tree.sift(s.Header.Sense, len(tree.open)-1)
}

func (k *boundKeeper) withdraw(s *Store, n *nodeRecord) {
	if n.standingAt == 0 {
		return
	}
	tree := k.tree(s, n)
	at, last := int(n.standingAt-1), len(tree.open)-1
	tree.open[at], n.standingAt = tree.open[last], 0
	tree.open = tree.open[:last]
	if at < last {
		tree.sift(s.Header.Sense, at)
	}
}

// settle keeps a closed node's bound in its tree's bound for good.
func (k *boundKeeper) settle(s *Store, n *nodeRecord) {
	if n.standingAt == 0 {
		return
	}
	tree := k.tree(s, n)
	if bound := tree.open[n.standingAt-1].bound; !tree.hasEdge || weaker(s.Header.Sense, bound, tree.settled) {
		tree.settled, tree.hasEdge = bound, true
	}
	k.withdraw(s, n)
}

func (k *boundKeeper) update(s *Store, step int32) {
	bound, spent := exact.None, false
	if k.current != nil {
		bound, spent = k.current.bound(s.Header.Sense)
	}
	wasSpent := k.history.Len() > 0 && k.history.At(k.history.Len()-1).value == spentMark
	if spent || k.spent {
		if !wasSpent {
			*k.history.Grow() = timedNumber{spentMark, step}
		}
		return
	}
	if weaker(s.Header.Sense, bound, k.others) {
		bound = k.others
	}
	if wasSpent || !bound.Equal(k.latest) {
		k.latest = bound
		*k.history.Grow() = timedNumber{s.pack(bound), step}
	}
}

func (t *standing) bound(sense instances.Sense) (bound exact.Number, spent bool) {
	switch {
	case len(t.open) > 0 && (!t.hasEdge || weaker(sense, t.open[0].bound, t.settled)):
		return t.open[0].bound, false
	case t.hasEdge:
		return t.settled, false
	}
	return exact.None, true
}

// sift moves the entry at a place up or down to where it belongs.
// It is written out because container/heap would allocate for every node.
func (t *standing) sift(sense instances.Sense, at int) {
	entry := t.open[at]
	move := func(from int) {
		t.open[at] = t.open[from]
		t.open[at].node.standingAt = int32(at + 1)
		at = from
	}
	for at > 0 && weaker(sense, entry.bound, t.open[(at-1)/2].bound) {
		move((at - 1) / 2)
	}
	for child := 2*at + 1; child < len(t.open); child = 2*at + 1 {
		if child+1 < len(t.open) && weaker(sense, t.open[child+1].bound, t.open[child].bound) {
			child++
		}
		if !weaker(sense, t.open[child].bound, entry.bound) {
			break
		}
		move(child)
	}
	t.open[at], entry.node.standingAt = entry, int32(at+1)
}

// Bound returns the global bound: the tightest over the unrestricted trees and the bound events,
// and never worse than the incumbent. It is [exact.None] if nothing bounds the problem.
func (v View) Bound() exact.Number {
	history := &v.Store.bounds.history
	at := history.Count(func(entry *timedNumber) bool { return int(entry.step) <= v.Step })
	if at == 0 {
		return exact.None
	}
	entry, incumbent := history.At(at-1), v.Incumbent().Value
	if entry.value == spentMark {
		return incumbent
	}
	bound := v.Store.unpack(entry.value)
	if bound.Known() && v.Sense().Better(incumbent, bound) {
		return incumbent
	}
	return bound
}
