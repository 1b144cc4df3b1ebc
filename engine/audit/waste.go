package audit

import (
	"cmp"

	"github.com/fathom-bb/fathom/engine/audit/internal/oracle"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// Waste is what a search did that is legal and needless.
type Waste struct {
	Slack []Slack // by depth

	// Each of these includes the one before.
	Prunable Needless // its own bound could not beat the incumbent
	Rounded  Needless // it could not once rounded to a value that a solution can have
	Hopeless Needless // it held nothing better than the incumbent, which a perfect bound would show
}

// Slack is how far the valid bounds at one depth lay from the optima of their nodes.
type Slack struct {
	Bounds, Tight int // how many there were, and how many had no slack
	Mean          float64
	Most          exact.Number
}

// Needless counts the nodes that were branched on when they could have been pruned.
type Needless struct {
	Nodes int // the topmost of them
	Below int // the nodes made below those
	First trace.NodeID
}

// wasteFlags say, for each kind of needless branching, whether it happened at or above a node.
type wasteFlags [3]bool

func (a *auditor) noteWaste(e trace.Event, best oracle.Answer) {
	w := &a.report.Waste
	if e.Value.Known() && best.Value.Known() && !best.Endless && !best.Beats(a.signed(e.Value)) {
		depth := int(a.depths[e.Node]) - 1
		for len(w.Slack) <= depth {
			w.Slack = append(w.Slack, Slack{})
		}
		w.Slack[depth].add(a.signed(e.Value).Sub(best.Value))
	}
	if e.Parent == 0 {
		return
	}
	parent := &a.nodes[e.Parent]
	var needless wasteFlags
	bound := a.signed(a.end.At(a.step).Node(e.Parent).Bound)
	if bound.Known() && a.incumbent.Known() && !parent.best.Beats(bound) {
		needless[0], needless[1] = bound.Cmp(a.incumbent) <= 0, a.rounded(bound).Cmp(a.incumbent) <= 0
	}
	needless[2] = needless[1] || !parent.best.Unknown && !parent.best.Beats(a.incumbent)
	for kind, count := range []*Needless{&w.Prunable, &w.Rounded, &w.Hopeless} {
		if needless[kind] && !parent.waste[kind] {
			parent.waste[kind] = true
			count.Nodes, count.First = count.Nodes+1, cmp.Or(count.First, e.Parent)
		}
		if parent.waste[kind] {
			count.Below++
		}
	}
	a.nodes[e.Node].waste = parent.waste
}

func (s *Slack) add(slack exact.Number) {
	if s.Bounds++; slack.Sign() == 0 {
		s.Tight++
	}
	s.Mean += (slack.Float() - s.Mean) / float64(s.Bounds)
	s.Most = exact.Max(s.Most, slack)
}
