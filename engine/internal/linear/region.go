package linear

import (
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

const (
	mostDots   = 600 // whole points in the window, past which they would merge
	mostStrips = 40
)

// polygon is convex, and may have shrunk to a segment, a point or nothing.
type polygon [][]exact.Number

func rectangle(b box) polygon {
	return polygon{{b.lower[0], b.lower[1]}, {b.upper[0], b.lower[1]}, {b.upper[0], b.upper[1]}, {b.lower[0], b.upper[1]}}
}

// clip returns the part that meets a constraint.
func (p polygon) clip(row instances.Constraint) (kept polygon) {
	for at, from := range p {
		to := p[(at+1)%len(p)]
		here, there := instances.Dot(row.Coefficients, from).Sub(row.RHS), instances.Dot(row.Coefficients, to).Sub(row.RHS)
		if row.Op.Holds(here, exact.Number{}) {
			kept = append(kept, from)
		}
		if here.Sign()*there.Sign() < 0 {
			share := here.Div(here.Sub(there))
			kept = append(kept, []exact.Number{from[0].Add(to[0].Sub(from[0]).Mul(share)), from[1].Add(to[1].Sub(from[1]).Mul(share))})
		}
	}
	return kept
}

func (p polygon) limit(i int, op instances.Op, value exact.Number) polygon {
	if !value.Known() {
		return p
	}
	unit := make([]exact.Number, 2)
	unit[i] = one
	return p.clip(instances.Constraint{Coefficients: unit, Op: op, RHS: value})
}

func (p polygon) within(b box) polygon {
	for i := range 2 {
		p = p.limit(i, instances.AtLeast, b.lower[i]).limit(i, instances.AtMost, b.upper[i])
	}
	return p
}

func place(x []exact.Number) panel.Point { return panel.Point{X: x[0].Float(), Y: x[1].Float()} }

func (p polygon) points() (points []panel.Point) {
	for _, corner := range p {
		points = append(points, place(corner))
	}
	return points
}

// outline leaves out the edges that lie along the window's axes, where they would hide the shading.
func (p polygon) outline(window box, t tone.Tone) (lines []panel.Line) {
	for at, from := range p {
		to := p[(at+1)%len(p)]
		onAxis := func(i int) bool { return from[i].Equal(window.lower[i]) && to[i].Equal(window.lower[i]) }
		if !onAxis(0) && !onAxis(1) || len(p) <= 2 {
			lines = append(lines, panel.Line{Points: []panel.Point{place(from), place(to)}, Tone: t})
		}
	}
	return lines
}

// frame returns whole limits around a polygon that is not empty, at least one apart.
func (p polygon) frame() box {
	b := box{make([]exact.Number, 2), make([]exact.Number, 2)}
	for i := range 2 {
		along := func(a, b []exact.Number) int { return a[i].Cmp(b[i]) }
		b.lower[i] = slices.MinFunc(p, along)[i].Floor()
		b.upper[i] = exact.Max(slices.MaxFunc(p, along)[i].Ceil(), b.lower[i].Add(one))
	}
	return b
}

// region returns the LP's feasible region within a frame.
func (m *Model) region(frame box) polygon {
	p := rectangle(frame).within(m.root)
	for _, row := range m.in.AsProgram().Constraints {
		p = p.clip(row)
	}
	return p
}

// window returns whole limits around the corners of the region and a point, with a margin where the region goes on.
func (m *Model) window(point []exact.Number) box {
	far, _ := exact.Parse("1e60")
	corners := m.region(box{[]exact.Number{far.Neg(), far.Neg()}, []exact.Number{far, far}})
	near := slices.DeleteFunc(slices.Clone(corners), func(c []exact.Number) bool { return c[0].Abs().Equal(far) || c[1].Abs().Equal(far) })
	if point != nil {
		near = append(near, point)
	}
	w := box{make([]exact.Number, 2), make([]exact.Number, 2)}
	for i := range 2 {
		for _, corner := range near {
			w.lower[i], w.upper[i] = exact.Min(w.lower[i], corner[i].Floor()), exact.Max(w.upper[i], corner[i].Ceil())
		}
		margin := exact.Max(exact.Int(2), w.upper[i].Sub(w.lower[i]).Div(exact.Int(4)).Ceil())
		if slices.ContainsFunc(corners, func(c []exact.Number) bool { return c[i].Cmp(w.lower[i]) < 0 }) {
			w.lower[i] = w.lower[i].Sub(margin)
		}
		if w.lower[i].Equal(w.upper[i]) || slices.ContainsFunc(corners, func(c []exact.Number) bool { return c[i].Cmp(w.upper[i]) > 0 }) {
			w.upper[i] = w.upper[i].Add(margin)
		}
	}
	return w
}

// Figures implements [search.Illustrator]. With two variables it plots the region, and a node's part of it.
func (m *Model) Figures(v trace.View, id trace.NodeID, n *Node) []panel.Figure {
	if m.in.Len() != 2 {
		return nil
	}
	s := &examined{box: m.root}
	if id != 0 {
		s = m.examine(v, n)
	}
	window := m.window(s.x)
	whole := m.region(window)
	part := whole.within(s.box)
	near := window
	if n.parent != nil {
		if parent := whole.within(m.cursor.moveTo(n.parent)); len(parent) > 0 {
			near = parent.frame()
		}
	}
	plot := panel.Plot{
		Min: place(window.lower), Max: place(window.upper), XLabel: v.Var(0), YLabel: v.Var(1),
		Areas: append([]panel.Area{{Corners: part.points(), Glyph: "░", Tone: tone.Open}}, strips(v, id, whole)...),
		Lines: append(whole.outline(window, tone.Faint), part.outline(window, tone.Open)...),
		Marks: m.wholePoints(window, s.box),
	}
	if plot.Marks == nil {
		plot.Marks = m.wholePoints(near, s.box)
	}
	if s.x != nil {
		plot.Marks = append(plot.Marks, panel.Mark{At: place(s.x), Symbol: "◆", Tone: tone.Accent})
	}
	if incumbent := v.Incumbent(); incumbent.Value.Known() {
		plot.Marks = append(plot.Marks, panel.Mark{At: place(v.Store.Event(incumbent.Step).X), Symbol: "★", Tone: tone.Good})
	}
	return []panel.Figure{{Title: "Region", Blocks: []panel.Block{regionPlot{plot, place(near.lower), place(near.upper)}}}}
}

// strips returns what the splits on the way to a node, and its own, have cut out of the region.
func strips(v trace.View, id trace.NodeID, region polygon) (areas []panel.Area) {
	if id == 0 {
		return nil
	}
	path := v.PathSet(id)
	if child := v.FirstChild(id); child != 0 {
		path = append(path, v.Set(child)...)
	}
	for _, r := range path[max(0, len(path)-mostStrips):] {
		s := splitOf(r)
		strip := region.limit(s.variable, instances.AtLeast, s.below).limit(s.variable, instances.AtMost, s.below.Add(one))
		areas = append(areas, panel.Area{Corners: strip.points(), Glyph: "▒", Tone: tone.Cut})
		region = region.limit(s.variable, r.Op, r.Value)
	}
	return areas
}

// wholePoints marks the solutions in the window, with those of a node filled in.
func (m *Model) wholePoints(window, node box) (marks []panel.Mark) {
	width, height := window.upper[0].Sub(window.lower[0]), window.upper[1].Sub(window.lower[1])
	if width.Add(one).Mul(height.Add(one)).Cmp(exact.Int(mostDots)) > 0 || len(m.order) < 2 {
		return nil
	}
	for x := window.lower[0]; x.Cmp(window.upper[0]) <= 0; x = x.Add(one) {
		for y := window.lower[1]; y.Cmp(window.upper[1]) <= 0; y = y.Add(one) {
			point := []exact.Number{x, y}
			if _, err := m.in.Evaluate(point); err != nil {
				continue
			}
			mark := panel.Mark{At: place(point), Symbol: "○", Tone: tone.Faint}
			if len(polygon{point}.within(node)) > 0 {
				mark.Symbol, mark.Tone = "●", tone.Strong
			}
			marks = append(marks, mark)
		}
	}
	return marks
}
