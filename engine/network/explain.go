package network

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// path is where a node's path ends, and its length.
type path struct {
	value       int64
	row, column int32
}

// path works out each node once, from its parent. A second child is one that takes its item.
func (n *solver) path(v trace.View, node trace.NodeID) path {
	if n.paths == nil {
		n.paths = make([]path, 2)
	}
	for id := trace.NodeID(len(n.paths)); id <= node; id++ {
		p := n.paths[v.Parent(id)]
		if item := n.Items[p.row]; v.PreviousSibling(id) != 0 {
			p.value, p.column = p.value+item.Value, p.column+int32(item.Weight/n.unit)
		}
		p.row++
		n.paths = append(n.paths, p)
	}
	return n.paths[node]
}

func (n *solver) weight(v trace.View, column int) string {
	return v.Num(n.Weight(int64(column) * n.unit))
}

func (n *solver) stateName(v trace.View, p path) string {
	return fmt.Sprintf("(%d, %s)", p.row, n.weight(v, int(p.column)))
}

func (n *solver) Working(v trace.View, node trace.NodeID) []panel.Block {
	p := n.path(v, node)
	entries, _, _ := n.Decided(0, v.PathSet(node))
	entries = append(entries, n.Filled(len(entries), n.Fill(len(entries), len(n.Items), n.room(int(p.column))))...)
	blocks := knapsack.Worksheet{View: v, Problem: n.Problem, Entries: entries}.Blocks(v.Node(node).Bound)
	return append(blocks, panel.Text{
		Text: fmt.Sprintf("State %s, path length %s.", n.stateName(v, p), v.Num(n.Value(p.value))), Tone: tone.Info,
	})
}

func (n *solver) Verdict(v trace.View, id trace.NodeID) string {
	if by := v.Node(id).By; by != 0 {
		return fmt.Sprintf("Node %s gets there with %s.", v.Name(by), v.Num(n.Value(n.path(v, by).value)))
	}
	return ""
}

func (n *solver) Sentence(v trace.View) string {
	e := v.Event()
	if e.Node == 0 {
		return ""
	}
	p := n.path(v, e.Node)
	name, state, length := v.Name(e.Node), n.stateName(v, p), v.Num(n.Value(p.value))
	switch e.Stage {
	case stageStart:
		return fmt.Sprintf("A state (i, w) has the first i items by ratio decided, and weight w, a multiple of %s. "+
			"A path's length is its value. Start at (0, 0). Bounds are shown, but nothing is cut by them.",
			n.weight(v, 1))
	case stageState:
		return fmt.Sprintf("The next state of row %d is %s. "+
			"Its longest path is node %s, of length %s, and only that one goes on.", p.row, state, name, length)
	case stageLeave:
		item := n.Items[p.row-1]
		sentence := fmt.Sprintf("Node %s leaves out %s: an arc of length 0 to state %s, so the path's length stays %s.",
			name, v.Items(item.Index), state, length)
		if e.Last == trace.Last {
			sentence += fmt.Sprintf(" The item weighs %s and does not fit, so there is no other arc.",
				v.Num(n.Weight(item.Weight)))
		}
		return sentence
	case stageTake:
		item := n.Items[p.row-1]
		return fmt.Sprintf("Node %s takes %s, of weight %s: "+
			"an arc of length %s to state %s, which makes the path's length %s.",
			name, v.Items(item.Index), v.Num(n.Weight(item.Weight)), v.Num(n.Value(item.Value)), state, length)
	case stageMerge:
		return fmt.Sprintf("Two paths meet at state %s: node %s with %s and node %s with %s. "+
			"The same choices lie ahead of both, so node %[4]s is dominated.",
			state, v.Name(e.By), v.Num(n.Value(n.path(v, e.By).value)), name, length)
	case stageEnd:
		if e.Kind == trace.Incumbent {
			return fmt.Sprintf("With %s decided, the longest path is node %s, to state %s. "+
				"Its length %s is the value of the best load.", text.Count(p.row, "item"), name, state, length)
		} else if e.Reason == trace.Solved {
			return fmt.Sprintf("Node %s has no item left to decide, so it is solved, at %s.", name, length)
		}
		return fmt.Sprintf("Node %s ends at state %s with length %s, which does not beat %s.",
			name, state, length, v.Num(v.Incumbent().Value))
	}
	return ""
}
