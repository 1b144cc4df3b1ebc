package trace

import "github.com/fathom-bb/fathom/trace/tone"

// Mark is how one state of a node is drawn. Each has its own symbol, so colour is never the only signal.
type Mark struct {
	Symbol  string
	Tone    tone.Tone
	Meaning string
}

var (
	stateMarks = [Pruned + 1]Mark{
		Unmade:    {" ", tone.Faint, ""},
		Waiting:   {"○", tone.Open, "open: waiting its turn"},
		Splitting: {"◐", tone.Open, "open: a child is still to come"},
		Branched:  {"●", tone.Normal, "branched: all children made"},
	}
	reasonMarks = [reasonCount]Mark{
		ByBound:    {"▼", tone.Cut, "pruned: cannot beat the incumbent"},
		Infeasible: {"✗", tone.Bad, "pruned: infeasible"},
		Solved:     {"✓", tone.Good, "solved: its best is known"},
		Dominated:  {"◁", tone.Info, "pruned: dominated by another"},
		Tolerance:  {"≈", tone.Cut, "pruned: within the tolerance"},
		Frontier:   {"◆", tone.Info, "frontier: its bound stands"},
		Unknown:    {"□", tone.Faint, "closed: no reason given"},
	}
	incumbentMark = Mark{"★", tone.Good, "an incumbent was found here"}
)

// Mark returns the symbol and the tone of the node's state.
func (n Node) Mark() (string, tone.Tone) {
	mark := stateMarks[n.State]
	switch {
	case n.Improved && (n.State == Pruned && n.Reason == Solved):
		mark = incumbentMark
	case n.State == Pruned:
		mark = reasonMarks[n.Reason]
	}
	return mark.Symbol, mark.Tone
}

// Starred reports whether the node found an incumbent that its own symbol does not show.
func (n Node) Starred() bool { return n.Improved && (n.State != Pruned || n.Reason != Solved) }

// Mark returns how nodes pruned for the reason are drawn.
func (r Reason) Mark() Mark { return reasonMarks[r] }

// Legend lists every mark.
func Legend() []Mark {
	legend := []Mark{stateMarks[Waiting], stateMarks[Splitting], stateMarks[Branched], incumbentMark}
	for _, reason := range Reasons() {
		legend = append(legend, reasonMarks[reason])
	}
	return legend
}
