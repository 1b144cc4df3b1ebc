package vector

import (
	"fmt"
	"io"
	"strings"

	"github.com/fathom-bb/fathom/trace/export/internal/tex"
)

// PointsPerPixel is the scale of a TikZ picture.
const PointsPerPixel = 0.75

// TikZ is a [Pen] for a document that has [TikZPreamble].
type TikZ struct {
	Out     io.Writer
	Encoder *tex.Encoder
}

// TikZPreamble defines the colours and the styles. Text is scaled from one size, which every font has.
func TikZPreamble() string {
	var out strings.Builder
	for _, p := range Paints {
		fmt.Fprintf(&out, "\\definecolor{%s}{HTML}{%s}\\definecolor{%s}{HTML}{%s}\n",
			p.Ink.Name, p.Ink.Hex, p.Tint.Name, p.Tint.Hex)
	}
	return out.String() + `\tikzset{bbpicture/.style={
  x=0.75pt, y=-0.75pt, line width=0.75pt, line join=round, baseline=(current bounding box.north)}}
% \bbwords[options](x,y){colour}{scale}{text} is several times quicker than a node.
\def\bbwords[#1](#2,#3)#4#5#6{%
  \pgftext[base,at=\pgfpointxy{#2}{#3},#1]{\color{#4}\scalebox{#5}{\fontsize{10}{12}\selectfont#6}}}
`
}

func (p TikZ) printf(format string, args ...any) { fmt.Fprintf(p.Out, format, args...) }

func coordinate(at Point) string {
	return "(" + string(appendTenths(nil, at.X)) + "," + string(appendTenths(nil, at.Y)) + ")"
}

// Picture writes a drawing as a tikzpicture that hangs from its baseline.
func (p TikZ) Picture(d Drawing) {
	p.printf("\\begin{tikzpicture}[bbpicture]\n")
	p.printf("\\useasboundingbox (0,0) rectangle %s;\n", coordinate(At(d.Width, d.Height)))
	d.Draw(p)
	p.printf("\\end{tikzpicture}")
}

func (s Style) options() string {
	var options []string
	if s.Stroke.Name != "" {
		options = append(options, "draw="+s.Stroke.Name)
	}
	if s.Fill.Name != "" {
		options = append(options, "fill="+s.Fill.Name)
	}
	if s.Width != 0 {
		options = append(options, fmt.Sprintf("line width=%.2fpt", s.Width*PointsPerPixel))
	}
	if s.Dashed {
		options = append(options, "densely dashed")
	}
	return strings.Join(options, ", ")
}

// Path implements [Pen].
func (p TikZ) Path(s Style, points ...Point) {
	var stops []string
	for _, at := range points {
		stops = append(stops, coordinate(at))
	}
	if s.Fill.Name != "" {
		stops = append(stops, "cycle")
	}
	p.printf("\\path[%s] %s;\n", s.options(), strings.Join(stops, " -- "))
}

// Segments implements [Pen].
func (p TikZ) Segments(s Style, ends ...Point) {
	p.printf("\\path[%s]", s.options())
	for i, at := range ends {
		p.printf("%s%s", [...]string{"\n  ", " -- ", " ", " -- ", " ", " -- "}[i%6], coordinate(at))
	}
	p.printf(";\n")
}

// Box implements [Pen].
func (p TikZ) Box(s Style, corner, size Point, radius float64) {
	options := s.options()
	if radius > 0 {
		options += fmt.Sprintf(", rounded corners=%.1fpt", radius*PointsPerPixel)
	}
	p.printf("\\path[%s] %s rectangle +%s;\n", options, coordinate(corner), coordinate(size))
}

// Dots implements [Pen].
func (p TikZ) Dots(colour Colour, radius float64, centres ...Point) {
	p.printf("\\fill[%s, radius=%.2fpt]", colour.Name, radius*PointsPerPixel)
	for at, centre := range centres {
		if at%5 == 4 {
			p.printf("\n ")
		}
		p.printf(" %s circle[]", coordinate(centre))
	}
	p.printf(";\n")
}

// Text implements [Pen].
func (p TikZ) Text(f Font, at Point, s string) {
	options := [...]string{Start: "left", End: "right"}[f.Anchor]
	if f.Angle != 0 {
		options += fmt.Sprintf(",rotate=%.1f", -f.Angle)
	}
	switch {
	case f.Mono:
		s = `\ttfamily ` + p.Encoder.Text(s)
	case f.Bold:
		s = `\bfseries ` + p.Encoder.Math(s)
	default:
		s = p.Encoder.Math(s)
	}
	p.printf("\\bbwords[%s]%s{%s}{%.2f}{%s}\n", options, coordinate(at), f.Colour.Name, f.Size*PointsPerPixel/10, s)
}

// Shift implements [Pen].
func (p TikZ) Shift(by Point, draw func()) {
	if by == (Point{}) {
		draw()
		return
	}
	p.printf("\\begin{scope}[shift={%s}]\n", coordinate(by))
	draw()
	p.printf("\\end{scope}\n")
}
