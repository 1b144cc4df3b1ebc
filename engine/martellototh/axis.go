package martellototh

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// itemState is where an item stands. Where items share a cell, the latest in this list shows.
type itemState uint8

const (
	fixedIn itemState = iota
	fixedOut
	assumedIn
	assumedOut
	inCore
	free
	fixedBoth
	standings
)

var looks = [standings]struct {
	glyph, words string
	tone         tone.Tone
}{
	fixedIn: {"█", "fixed in", tone.Good}, fixedOut: {"▼", "fixed out", tone.Cut}, fixedBoth: {"✗", "both", tone.Bad},
	assumedIn: {"▒", "in", tone.Good}, assumedOut: {"░", "out", tone.Faint}, inCore: {"○", "core", tone.Open},
	free: {"◇", "free", tone.Open},
}

// axis draws the items from the best ratio to the worst, with a marker at the one that the step is about.
type axis struct {
	standings   []itemState
	label       func(position int) string
	marked      int // −1 for none
	mark        string
	best, worst string
}

// Figures shows the items along the ratio axis, and at a fix the arithmetic of its bound.
func (m *mt2) Figures(v trace.View, _ trace.NodeID) []panel.Figure {
	const about = "All the items in falling order of ratio, with the core and those that have been fixed in or out."
	figure := panel.Figure{
		Title: "Items by ratio", About: about,
		Blocks: []panel.Block{panel.Text{Text: "Everything fits, so there is no core."}},
	}
	if m.everythingFits() {
		return []panel.Figure{figure}
	}
	p, e := m.replay(), v.Event()
	a := axis{
		standings: make([]itemState, len(p.axis)), marked: -1,
		label: func(position int) string { return v.Item(p.axis[position].Index) },
		best:  "ratio " + v.Short(m.Ratio(p.axis[0])), worst: v.Short(m.Ratio(p.axis[len(p.axis)-1])),
	}
	from, to := p.from, p.to
	var number roundData
	if e.Kind == trace.Note && e.Decode(&number) {
		r := p.rounds[number.Round-1]
		from, to, a.marked, a.mark = r.from, r.to, p.position[r.pivot.Index], "λ"
	} else if e.Stage == stageCore && e.Kind == trace.Phase || len(v.Phases()) == 0 {
		from, to = 0, len(p.axis)
	}
	// The core means nothing to RCS, or to the second search.
	coreless := slices.ContainsFunc(v.Phases(), func(step int32) bool {
		stage := v.Store.Event(int(step)).Stage
		return stage == stageRCS || stage == stageSecond
	})
	p.readFixes(v)
	var counts legend
	for at := range a.standings {
		a.standings[at] = standingOf(p.isFixed(v, at, 1), p.isFixed(v, at, 0), at < from, at >= to)
		if s := &a.standings[at]; coreless && assumedIn <= *s && *s <= inCore {
			*s = free
		}
		counts[a.standings[at]]++
	}
	caption := []panel.Block{counts}
	if e.Kind == trace.Fix && e.Stage != stageScreen {
		a.marked = p.position[e.Set[0].Var.Index()]
		caption = append(caption, panel.Text{
			Text: p.probeWorking(v, a.marked, 1-e.Set[0].Value.Sign()), Tone: tone.Strong,
		})
	}
	figure.Blocks = append([]panel.Block{a}, caption...)
	return []panel.Figure{figure}
}

func standingOf(in, out, before, after bool) itemState {
	switch {
	case in && out:
		return fixedBoth
	case in:
		return fixedIn
	case out:
		return fixedOut
	case before:
		return assumedIn
	case after:
		return assumedOut
	}
	return inCore
}

// probeWorking writes the bound behind a fix: the whole items, and what the rest of the room can add.
func (p *replay) probeWorking(v trace.View, position, amount int) string {
	worth := func(scaled int64) string { return v.Num(p.core.Value(scaled)) }
	item := p.axis[position]
	probe := p.probe(item, amount)
	extra := fmt.Sprintf("+ max(%s, %s)", worth(probe.without), worth(probe.with))
	if probe.weak && probe.without < 0 {
		extra = "− " + worth(-probe.without)
	} else if probe.weak {
		extra = "+ " + worth(probe.without)
	}
	return fmt.Sprintf("%s=%d: %s %s = %s ≤ %s", v.Var(item.Index), amount, worth(probe.value+probe.fill.Value), extra,
		worth(probe.bound()), v.Num(v.Incumbent().Value))
}

// cellWidth returns the columns that each item gets if all can be named, or else 0.
func (a axis) cellWidth(c canvas.Canvas) int {
	width := min(c.Width/len(a.standings), 8)
	for position := 0; width > 0 && position < len(a.standings); position++ {
		if c.Measure(a.label(position)) > width || width < 2 {
			return 0
		}
	}
	return width
}

// Heights implements [panel.Block].
func (a axis) Heights(c canvas.Canvas) (least, most int) {
	if a.cellWidth(c) > 0 {
		return 2, 3
	}
	return 2, 2
}

// Draw implements [panel.Block].
func (a axis) Draw(c canvas.Canvas) {
	n, cell, width, y := len(a.standings), a.cellWidth(c), c.Width, 0
	if cell > 0 {
		width = cell * n
		for position := range n {
			c.Text(position*cell, 0, a.label(position), looks[a.standings[position]].tone)
		}
		y++
	}
	for x := range width {
		var shown itemState
		for _, s := range a.standings[x*n/width : max(x*n/width+1, (x+1)*n/width)] {
			shown = max(shown, s)
		}
		if cell == 0 || x%cell < cell-1 {
			c.Set(x, y, looks[shown].glyph, looks[shown].tone)
		}
	}
	marker := -c.Width
	if a.marked >= 0 {
		marker = a.marked * width / n
		c.Text(marker, y+1, "▲"+a.mark, tone.Accent)
	}
	if marker < 0 || marker > c.Measure(a.best) {
		c.Text(0, y+1, a.best, tone.Faint)
	}
	if marker+2 < width-c.Measure(a.worst) && width > c.Measure(a.best+a.worst) {
		c.Right(width, y+1, a.worst, tone.Faint)
	}
}

// legend counts the items in each state.
type legend [standings]int

// flow draws the entries without breaking any, and returns the rows that they take.
func (l legend) flow(c canvas.Canvas, draw bool) int {
	x, y := 0, 0
	for _, s := range []itemState{fixedIn, assumedIn, inCore, free, fixedBoth, assumedOut, fixedOut} {
		if l[s] == 0 {
			continue
		}
		entry := fmt.Sprintf("%s %s %s", looks[s].glyph, text.Thousands(l[s]), looks[s].words)
		if x > 0 && x+c.Measure(entry) > c.Width {
			x, y = 0, y+1
		}
		if draw {
			c.Text(x, y, entry, looks[s].tone)
		}
		x += c.Measure(entry) + 2
	}
	return y + 1
}

// Heights implements [panel.Block].
func (l legend) Heights(c canvas.Canvas) (least, most int) { return 1, l.flow(c, false) }

// Draw implements [panel.Block].
func (l legend) Draw(c canvas.Canvas) { l.flow(c, true) }
