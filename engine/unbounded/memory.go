package unbounded

import (
	"slices"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// The pane of M looks this far back, so that it costs the same in a tree of any size.
const (
	mostScanned = 300
	mostEntries = 40
)

// withMemory is a solver with a pane for M.
type withMemory struct{ *solver }

// entry is a node as M sees it.
type entry struct {
	key
	value int64
	node  trace.NodeID
}

type key struct {
	item int
	room int64
}

// entered reports whether a node has been entered in M, which happens as Step 2 gives it its first child.
func (s *solver) entered(v trace.View, id trace.NodeID) bool {
	return s.memo && v.Parent(id) != 0 && v.FirstChild(id) != 0 && madeAt(v, id) != stageReplace
}

// entry works out a node's entry, sharing the work along paths through known.
func (s *solver) entry(v trace.View, id trace.NodeID, known map[trace.NodeID]entry) entry {
	var climbed []trace.NodeID
	for ; v.Parent(id) != 0 && known[id].node == 0; id = v.Parent(id) {
		climbed = append(climbed, id)
	}
	e, ok := known[id]
	if !ok {
		e.room = s.Capacity
	}
	for _, on := range slices.Backward(climbed) {
		part := s.branch(v, on)
		e = entry{key{part.item.Index, e.room - part.count*part.item.Weight}, e.value + part.count*part.item.Value, on}
		known[on] = e
	}
	return e
}

// Figures shows the entries of M, oldest first, and marks the one that the selected node made or met.
func (s withMemory) Figures(v trace.View, selected trace.NodeID) []panel.Figure {
	figure := func(blocks ...panel.Block) []panel.Figure {
		const about = "The states that have been searched. " +
			"A node with the same item and room, and no more value, is closed."
		return []panel.Figure{{Title: "Memory M", Blocks: blocks, About: about}}
	}
	if !s.memo {
		return figure(panel.Text{Text: "M is off: memo=false.", Tone: tone.Faint})
	}
	marked, mark := selected, tone.Strong
	if selected != 0 && v.Node(selected).By != 0 {
		marked, mark = v.Node(selected).By, tone.Cut
	}
	known, seen := map[trace.NodeID]entry{}, map[key]bool{}
	var entries []entry
	newest := trace.NodeID(v.Tally().Nodes)
	id := newest
	for ; id > 0 && newest-id < mostScanned && len(entries) < mostEntries; id-- {
		if !s.entered(v, id) {
			continue
		}
		if e := s.entry(v, id, known); !seen[e.key] || id == marked {
			seen[e.key], entries = true, append(entries, e)
		}
	}
	if marked != 0 && marked <= id && s.entered(v, marked) {
		entries = append(entries, s.entry(v, marked, known))
	}
	table := panel.Table{
		Header: []string{"after", "room", "value", "node", ""}, Left: []int{0, 4}, Focus: len(entries) - 1,
	}
	for _, e := range slices.Backward(entries) {
		row := panel.Row{Cells: []string{v.Var(e.item), s.weight(v, e.room), s.value(v, e.value), v.Name(e.node), ""}}
		if e.node == marked {
			if row.Tone, table.Focus = mark, len(table.Rows); marked != selected {
				row.Cells[4] = "◁ " + v.Name(selected)
			}
		}
		table.Rows = append(table.Rows, row)
	}
	switch {
	case id > 0:
		return figure(table, panel.Text{Text: "Older entries are not shown.", Tone: tone.Faint})
	case len(entries) == 0:
		return figure(table, panel.Text{Text: "No state has been searched yet.", Tone: tone.Faint})
	}
	return figure(table)
}
