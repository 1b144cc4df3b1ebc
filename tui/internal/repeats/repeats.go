// Package repeats finds the subtrees of a search that do the same work.
package repeats

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// Cause says what the subtrees of a group have in common.
type Cause string

// The causes.
const (
	// IdenticalItems means that their paths differ only in which of some identical variables they set.
	IdenticalItems Cause = "identical-items"
	// SameProblem means that their paths leave the same variables free, with the same room in every constraint.
	SameProblem Cause = "same-problem"
	// SameShape means that they have the same shape, bounds and fates.
	SameShape Cause = "same-shape"
)

// Remedy says what would remove such repeats.
func (c Cause) Remedy() string {
	return map[Cause]string{
		IdenticalItems: "put identical items in an order, and take one only if the one before it is taken",
		SameProblem: "use dominance: of the nodes with the same items free and the same room, " +
			"search only the one with the best value so far",
		SameShape: "look for a symmetry, such as identical variables, and break it with an order",
	}[c]
}

// Group is some subtrees that do the same work.
type Group struct {
	Nodes  []trace.NodeID // their roots, in the order made
	Wasted int            // the nodes in all but the largest
	Cause  Cause
}

// Find returns the groups as of a view's step, the most wasteful first.
// No node is counted twice, so a repeat inside a wasted subtree is left out. A leaf is no work, and is in no group.
func Find(v trace.View) []Group {
	count := v.Tally().Nodes
	sizes := make([]int32, count+1)
	for id := trace.NodeID(count); id > 0; id-- {
		sizes[id]++
		sizes[v.Parent(id)] += sizes[id]
	}
	keys, cause := problemKeys(v), SameProblem
	if keys == nil {
		keys, cause = shapeKeys(v), SameShape
	}
	// Largest first puts each node after its parent, and makes the first of a group the one to keep.
	inner := largestFirst(sizes)
	var groups []Group
	kept, groupOf := make(map[fingerprint]trace.NodeID, len(inner)), map[trace.NodeID]int{}
	wasted := make([]bool, count+1)
	for _, id := range inner {
		parent, key := v.Parent(id), keys[id]
		if wasted[id] = wasted[parent]; wasted[id] || key.work == (fingerprint{}) || key.work == keys[parent].work {
			continue
		}
		first, repeated := kept[key.work]
		if !repeated {
			kept[key.work] = id
			continue
		}
		at, begun := groupOf[first]
		if !begun {
			at, groupOf[first] = len(groups), len(groups)
			groups = append(groups, Group{Nodes: []trace.NodeID{first}, Cause: IdenticalItems})
		}
		g := &groups[at]
		g.Nodes, g.Wasted, wasted[id] = append(g.Nodes, id), g.Wasted+int(sizes[id]), true
		if cause == SameShape || key.choices != keys[first].choices {
			g.Cause = cause
		}
	}
	for _, g := range groups {
		slices.Sort(g.Nodes)
	}
	slices.SortFunc(groups, func(a, b Group) int { return cmp.Or(b.Wasted-a.Wasted, int(a.Nodes[0]-b.Nodes[0])) })
	return groups
}

// largestFirst returns the nodes that have children, by a counting sort.
func largestFirst(sizes []int32) []trace.NodeID {
	starts := make([]int32, len(sizes)+1)
	for _, size := range sizes[1:] {
		starts[size-1]++
	}
	for size := len(sizes) - 1; size > 0; size-- { // each then holds how many subtrees are larger than its size
		starts[size] += starts[size+1]
	}
	order := make([]trace.NodeID, starts[1])
	for id := 1; id < len(sizes); id++ {
		if size := sizes[id]; size > 1 {
			order[starts[size]] = trace.NodeID(id)
			starts[size]++
		}
	}
	return order
}

// Wasted adds up the wasted nodes.
func Wasted(groups []Group) (nodes int) {
	for _, g := range groups {
		nodes += g.Wasted
	}
	return nodes
}

// Shared says in a few words what the subtrees share.
func (g Group) Shared(v trace.View) string {
	first := v.Node(g.Nodes[0])
	if g.Cause == SameShape {
		return fmt.Sprintf("%s, bound %s", text.Count(v.Subtree(first.ID).Nodes, "node"), v.Short(first.Bound))
	}
	in := v.Instance()
	ranges := newRanges(in)
	for _, r := range v.At(first.Made).Problem(first.ID) {
		ranges.narrow(r)
	}
	free, room := 0, exact.None
	packing, isPacking := in.Problem().(instances.Packing)
	var weights []exact.Number
	if isPacking {
		_, weights, room = packing.Items()
	}
	for i, r := range ranges.of {
		if !r.isFixed() {
			free++
		} else if isPacking {
			room = room.Sub(weights[i].Mul(r.lower))
		}
	}
	if isPacking {
		return fmt.Sprintf("%s free, room %s", text.Count(free, "item"), v.Short(room))
	}
	return text.Count(free, "variable") + " free"
}
