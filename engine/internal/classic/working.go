package classic

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Working implements [trace.Explainer].
func (e *Explainer) Working(v trace.View, id trace.NodeID) (blocks []panel.Block) {
	s := e.see(v, id)
	ledger, isLedger := e.ledger(s)
	switch {
	case e.formula != nil && !s.empty() && e.nextFree(s.box) >= 0:
		blocks = e.formulaWorking(s)
	case isLedger && s.empty():
		blocks = []panel.Block{ledger.Table(), ledger.Bar()}
	case isLedger:
		blocks = []panel.Block{ledger.Table(), ledger.Bar(), strong(e.arithmetic(s, ledger) + " = " + v.Num(s.bound))}
	default:
		blocks = e.programWorking(s)
	}
	if line := e.splitLine(s); line != "" {
		blocks = append(blocks, panel.Text{Text: line, Tone: tone.Accent})
	}
	return blocks
}

func strong(line string) panel.Text { return panel.Text{Text: line, Tone: tone.Strong} }

// splitLine says how a node is split, or would be.
func (e *Explainer) splitLine(s *seen) string {
	var division split
	if child := s.FirstChild(s.id); child != 0 && s.Set(child)[0].Var > 0 {
		division, _ = splitOf(s.Set(child)[0])
	} else if e.Reticent || s.empty() || s.Node(s.id).State != trace.Waiting {
		return ""
	} else if i := e.variable(s.box, &s.relaxed); i >= 0 && e.promising(s.bound, e.rival(s.View, s.id)) {
		division = e.splitOn(i, &s.relaxed)
	} else {
		return ""
	}
	side := func(up bool) string { return s.SetText([]trace.Restriction{e.restriction(division, up)}) }
	return "branch: " + side(false) + " or " + side(true)
}

// ledger lists the items that a knapsack's bound uses, if its data are plain enough for that.
func (e *Explainer) ledger(s *seen) (ledger knapsack.Ledger, ok bool) {
	if !e.tried && e.sack != nil {
		e.scaled, _ = knapsack.Scale(e.in)
	}
	if e.tried = true; e.scaled == nil {
		return ledger, false
	}
	ledger = knapsack.Ledger{View: s.View, Problem: e.scaled}
	add := func(i int, role knapsack.Role, amount exact.Number, remark string) {
		if e.in.Kind == instances.Binary && role != knapsack.Part {
			amount = exact.Number{}
		}
		ledger.Entries = append(ledger.Entries, knapsack.Entry{Item: e.scaled.Items[i], Role: role, Amount: amount, Remark: remark})
	}
	for _, i := range e.order {
		switch {
		case s.lower[i].Sign() > 0 && s.free(i):
			add(i, knapsack.FixedIn, s.lower[i], "at least "+s.Num(s.lower[i]))
		case s.lower[i].Sign() > 0:
			add(i, knapsack.FixedIn, s.lower[i], "")
		case !s.free(i):
			add(i, knapsack.FixedOut, s.lower[i], "")
		}
	}
	for _, i := range e.sack.byRatio {
		if s.empty() || !s.free(i) {
			continue
		}
		switch more := s.x[i].Sub(s.lower[i]); {
		case e.Bound == Sum:
			add(i, knapsack.Whole, one, "")
		case e.Bound == NextRatio && i == s.fill.best:
			add(i, knapsack.Part, s.fill.room.Div(e.in.Weights[i]), "its ratio")
		case e.Bound == NextRatio && e.in.Weights[i].Sign() != 0:
		case e.Bound == MartelloToth && i == s.fill.critical:
			add(i, knapsack.Aside, more, "critical")
		case e.Bound == MartelloToth && i == s.fill.following:
			add(i, knapsack.Aside, more, "after it")
		case !more.IsInt():
			add(i, knapsack.Part, more, "")
		case more.Sign() > 0 && e.in.Kind != instances.Binary && !s.upper[i].Equal(e.root.upper[i]):
			add(i, knapsack.Whole, more, fmt.Sprintf("%s (≤%s)", s.Num(more), s.Num(s.upper[i])))
		case more.Sign() > 0:
			add(i, knapsack.Whole, more, "")
		}
	}
	return ledger, true
}

// arithmetic writes the sum that gives a knapsack's bound.
func (e *Explainer) arithmetic(s *seen, ledger knapsack.Ledger) string {
	f := s.fill
	switch {
	case e.Bound == NextRatio && f.best >= 0:
		return fmt.Sprintf("%s + %s × %s", s.Num(f.value), s.Num(f.room), s.Num(e.sack.ratios[f.best]))
	case e.Bound != MartelloToth || f.critical < 0:
		return ledger.Values()
	}
	line := "%s"
	if e.sack.whole {
		line = "⌊%s⌋"
	}
	out := fmt.Sprintf(line, s.Num(f.filled)+" + "+s.Num(e.sack.worth(f.left, f.following)))
	if f.previous < 0 {
		return out
	}
	excess := e.sack.worth(e.in.Weights[f.critical].Sub(f.left), f.previous)
	in := fmt.Sprintf(line, s.Num(f.filled)+" + "+s.Num(e.in.Values[f.critical])+" − "+s.Num(excess))
	return "max(" + out + ", " + in + ")"
}

func (e *Explainer) formulaWorking(s *seen) []panel.Block {
	table, values := panel.Table{Left: []int{0}}, e.formulaValues(s.box, s.fill)
	for _, name := range e.formula.Uses {
		value, _ := values(name)
		table.Rows = append(table.Rows, panel.Row{Cells: []string{name, s.Num(value)}})
	}
	if s.err != nil {
		return []panel.Block{table, panel.Text{Text: fmt.Sprintf("%s has no value: %v.", e.formula.Text, s.err), Tone: tone.Bad}}
	}
	blocks := []panel.Block{table, strong(e.formula.Text + " = " + s.Num(s.bound))}
	if worth := e.greedyWorth(s.box, &s.relaxed); worth.Cmp(s.bound) > 0 {
		blocks = append(blocks, panel.Text{Text: "Not a bound: a load here is worth " + s.Num(worth) + ".", Tone: tone.Bad})
	}
	return blocks
}
