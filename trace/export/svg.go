package export

import (
	"bufio"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

const (
	svgFont   = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
	svgMargin = 20
	lineRows  = 18
)

var xmlText = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\uFFFE", "\uFFFD", "\uFFFF", "\uFFFD")

// svgPen draws a scene. It uses attributes and no style sheet, which some drawing programs drop.
type svgPen struct {
	scene
	out *bufio.Writer
}

// put writes a pattern with a number for each ¤. It is several times quicker than Fprintf, and a large figure is little else.
func (p svgPen) put(pattern string, numbers ...int) {
	for _, n := range numbers {
		var before string
		before, pattern, _ = strings.Cut(pattern, "¤")
		p.out.WriteString(before)
		p.out.Write(strconv.AppendInt(p.out.AvailableBuffer(), int64(n), 10))
	}
	p.out.WriteString(pattern)
}

func (p svgPen) raw(parts ...string) {
	for _, part := range parts {
		p.out.WriteString(part)
	}
}

func (p svgPen) text(s string) { xmlText.WriteString(p.out, s) }

func writeSVG(j *job) error {
	p := svgPen{place(j.tree(), stacked, nil), j.out}
	legend := p.legend(nil)
	width := max(p.width, 2*legendColumn, min(textWidth(j.heading(), 16), 900), min(textWidth(j.summary(), 12), 900))
	columns := min(width/legendColumn, 4)
	var footer []string
	if solution := bestSolution(j.View); solution != "" {
		footer = wrap(solutionLead(j.View)+solution+".", width)
	}
	footer = append(footer, wrap(boxKey(j.View), width)...)
	footer = append(footer, wrap(p.note, width)...)

	const treeTop = svgMargin + 52
	legendTop := treeTop + p.height + 34
	footerTop := legendTop + (len(legend)+columns-1)/columns*lineRows + 6
	outerWidth, outerHeight := width+2*svgMargin, footerTop+len(footer)*lineRows

	p.put(`<?xml version="1.0" encoding="UTF-8"?>`+"\n"+`<svg xmlns="http://www.w3.org/2000/svg" width="¤" height="¤" viewBox="0 0 ¤ ¤" role="img"`,
		outerWidth, outerHeight, outerWidth, outerHeight)
	p.raw(` font-family="`, svgFont, `" fill="#111827">`, "\n<title>", xmlText.Replace(j.heading()), "</title>\n")
	p.put(`<rect width="¤" height="¤" fill="#FFFFFF"/>`+"\n", outerWidth, outerHeight)
	p.caption(svgMargin, svgMargin+12, 16, tone.Strong, ruler.Fit(j.heading(), 100))
	p.caption(svgMargin, svgMargin+32, 12, tone.Normal, j.summary())
	p.put(`<g transform="translate(¤ ¤)" text-anchor="middle">`+"\n", svgMargin+(width-p.width)/2, treeTop)
	p.walk(func(b, parent *box) {
		if !b.Value.best {
			p.edge(b, parent, false)
		}
	})
	p.walk(func(b, parent *box) {
		if b.Value.best { // over the others, where a fan's edges share their bar
			p.edge(b, parent, true)
		}
		p.label(b, parent)
		p.node(b, b.Value.look)
	})
	p.raw("</g>\n")
	for at, mark := range legend {
		x, y := svgMargin+at%columns*legendColumn, legendTop+at/columns*lineRows
		p.caption(x, y, nameSize, mark.Tone, mark.Symbol)
		p.caption(x+16, y, nameSize, tone.Normal, mark.Meaning)
	}
	for at, line := range footer {
		p.caption(svgMargin, footerTop+at*lineRows, nameSize, tone.Normal, line)
	}
	p.raw("</svg>\n")
	return nil
}

const legendColumn = 230

// solutionLead points to the way to the incumbent, if the trace tells of one.
func solutionLead(v trace.View) string {
	if id := v.Incumbent().Node; id != 0 && v.Parent(id) != 0 {
		return "Best solution, along the heavy line: "
	}
	return "Best solution: "
}

func boxKey(v trace.View) string {
	return "Each node shows its number and its " + v.BoundWord() + " bound."
}

func wrap(s string, pixels int) []string {
	return canvas.New(min(pixels*10/66, 160), 0, false).Wrap(s)
}

func (p svgPen) caption(x, y, size int, t tone.Tone, s string) {
	p.put(`<text x="¤" y="¤" font-size="¤"`, x, y, size)
	if t == tone.Strong {
		p.raw(` font-weight="bold">`)
	} else {
		p.raw(` fill="#`, paints[t].ink, `">`)
	}
	p.text(s)
	p.raw("</text>\n")
}

func (p svgPen) edge(b, parent *box, heavy bool) {
	if parent == nil {
		return
	}
	if isFan(parent) {
		p.put(`<path d="M¤ ¤V¤H¤V¤" fill="none"`, parent.X, p.y(parent)+p.boxHeight, p.barY(parent), b.X, p.y(b))
	} else {
		p.put(`<path d="M¤ ¤L¤ ¤"`, parent.X, p.y(parent)+p.boxHeight, b.X, p.y(b))
	}
	switch {
	case heavy:
		p.raw(` stroke="#`, paints[tone.Good].ink, `" stroke-width="2.5"/>`, "\n")
	case b.Value.fold:
		p.raw(` stroke="#6B7280" stroke-dasharray="3 3"/>`, "\n")
	default:
		p.raw(` stroke="#6B7280"/>`, "\n")
	}
}

func (p svgPen) label(b, parent *box) {
	if b.Value.branch == "" {
		return
	}
	x, y := p.labelAt(b, parent)
	width := b.Value.branchWidth()
	p.put(`<rect x="¤" y="¤" width="¤" height="18" fill="#FFFFFF"/><text x="¤" y="¤" font-size="¤">`, x-width/2, y-9, width, x, y+4, branchSize)
	if index, rest, ok := cutVariable(b.Value.branch); ok {
		p.raw(`<tspan font-style="italic">x</tspan><tspan dy="3" font-size="10">`, index, `</tspan><tspan dx="1" dy="-3">`)
		p.text(rest)
		p.raw("</tspan>")
	} else {
		p.text(b.Value.branch)
	}
	p.raw("</text>\n")
}

// cutVariable splits a label of one numbered variable, such as "x7=1", after its index.
func cutVariable(label string) (index, rest string, ok bool) {
	after, isX := strings.CutPrefix(label, "x")
	rest = strings.TrimLeft(after, "0123456789")
	index = after[:len(after)-len(rest)]
	return index, rest, isX && index != "" && strings.IndexAny(rest, "=≤≥") == 0 && !strings.Contains(rest, " ")
}

func (p svgPen) node(b *box, l look) {
	it, colours, y := &b.Value, paints[l.tone], p.y(b)
	p.put(`<rect x="¤" y="¤" width="¤" height="¤" rx="7"`, b.X-int(it.width)/2, y, int(it.width), p.heightOf(it))
	p.raw(` fill="#`, colours.fill, `" stroke="#`, colours.ink, `"`)
	if it.fold {
		p.raw(` stroke-dasharray="3 3"`)
	}
	nameY := y + 14
	if l.bound == "" {
		nameY = y + p.heightOf(it)/2 + 4
	}
	p.put(`/><text x="¤" y="¤" font-size="¤"`, b.X, nameY, nameSize)
	p.raw(` fill="#`, colours.ink, `">`, it.name, " ", l.marks(), "</text>")
	if l.bound != "" {
		p.put(`<text x="¤" y="¤" font-size="¤">`, b.X, y+31, l.boundSize())
		p.raw(l.bound, "</text>")
	}
	p.raw("\n")
}
