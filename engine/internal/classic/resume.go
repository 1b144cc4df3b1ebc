package classic

import (
	"slices"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// Position is a search as it stood at one step of its trace. It serves for one question or one move.
type Position struct {
	*Tree
	view  trace.View
	known map[trace.NodeID]*node
}

// Restore picks up a search at a step after its root was made. What it does from there goes to the sink.
func Restore(m *Model, v trace.View, sink Sink) *Position {
	p := &Position{Tree: NewTree(m, sink), view: v, known: map[trace.NodeID]*node{}}
	root := p.at
	root.id, root.bound, p.known[1] = 1, v.Node(1).Bound, root
	p.due, p.nodes, p.focus = nil, int64(v.Tally().Nodes), int64(v.Event().Node)
	p.endless = m.lp != nil && !root.bound.Known()
	p.unbounded = p.endless && v.Event().Kind == trace.Note
	if incumbent := v.Incumbent(); incumbent.Value.Known() {
		p.Incumbent, p.best = incumbent.Value, v.Store.Event(incumbent.Step).X
		for step := incumbent.Step; m.StopProved && step <= v.Step; step++ {
			e := v.Store.Event(step)
			p.leafHolds = p.leafHolds || e.Kind == trace.Prune && e.Reason == trace.Solved && v.Node(e.Node).Bound.Equal(p.Incumbent)
		}
	}
	return p
}

// node rebuilds a node of the trace, with those of its ancestors that are not yet known.
func (p *Position) node(id trace.NodeID) *node {
	v := p.view
	var missing []trace.NodeID
	for on := id; p.known[on] == nil; on = v.Parent(on) {
		missing = append(missing, on)
	}
	for _, on := range slices.Backward(missing) {
		parent, up := p.known[v.Parent(on)], false
		parent.split, up = splitOf(v.Set(on)[0])
		n := parent.child(up, p.family(v.Parent(on)))
		n.id, n.bound, p.known[on] = int64(on), v.Store.Event(v.Node(on).Made).Value, n
	}
	return p.known[id]
}

func (p *Position) family(parent trace.NodeID) int64 {
	if p.Lazy {
		return int64(parent)
	}
	return int64(p.view.FirstChild(parent))
}

// missingChild returns the child that a half-split node lacks.
func (p *Position) missingChild(id trace.NodeID) *node {
	made := p.node(p.view.FirstChild(id))
	made.parent.children = 1
	return made.parent.child(!made.up, made.family)
}

// Reopen puts the open nodes back where the search had them, and closes those that it had yet to.
// Then [Tree.Run] carries on.
func (p *Position) Reopen() {
	v, last := p.view, p.view.Event()
	for _, id := range slices.Backward(slices.Collect(v.OpenNodes)) {
		switch n := p.node(id); {
		case v.Node(id).State == trace.Waiting:
			fresh := id == last.Node && last.Kind != trace.Backtrack || v.Store.Event(v.Node(id).Made).Stage == StageHand
			r := p.relaxAt(n)
			p.judge(n, &r, fresh)
		case p.Lazy:
			p.push(p.missingChild(id))
		default:
			p.due = append(p.due, p.missingChild(id))
		}
	}
}

// NextNodes returns the nodes at which the rules allow the search to go on, with its own choice first.
func (p *Position) NextNodes(anyTie bool) (ids []trace.NodeID) {
	if p.Reopen(); len(p.due) > 0 {
		return []trace.NodeID{trace.NodeID(p.due[0].parent.id)}
	}
	waiting := p.drain()
	for at, n := range waiting {
		if at > 0 && (!anyTie || p.rank(waiting[0], n) != 0) {
			break
		}
		if n.id == 0 {
			n = n.parent
		}
		if !slices.Contains(ids, trace.NodeID(n.id)) {
			ids = append(ids, trace.NodeID(n.id))
		}
	}
	return ids
}

// Split is a way to divide a node.
type Split struct {
	Variable int
	Value    exact.Number
	Down, Up trace.Restriction
	ByRule   bool
}

// Splits returns the ways to divide a node, in input order. A node that has a child has only that way.
func (p *Position) Splits(id trace.NodeID) (splits []Split) {
	r := p.relaxAt(p.node(id))
	if r.empty() {
		return nil
	}
	chosen := p.variable(p.box, &r)
	for i := range r.x {
		allowed := p.isFractional(&r, i) || p.Branch == Next && p.free(i) && !p.in.IsContinuous(i)
		if chosen >= 0 && allowed {
			s := p.splitOn(i, &r)
			splits = append(splits, Split{i, r.x[i], p.restriction(s, false), p.restriction(s, true), p.tied(i, chosen, &r)})
		}
	}
	return splits
}

// tied reports whether the branching rule likes one variable as well as the one it chose.
func (m *Model) tied(i, chosen int, r *relaxed) bool {
	switch {
	case m.Branch == MostFractional:
		return distance(r.x[i]).Equal(distance(r.x[chosen]))
	case m.Branch == Next && m.ByRatio && m.sack != nil:
		return m.sack.ratios[i].Equal(m.sack.ratios[chosen])
	}
	return i == chosen
}
