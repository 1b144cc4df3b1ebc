package export

import (
	"fmt"
	"strings"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

const mostOverlays = 200

const beamerHead = `\documentclass[aspectratio=169]{beamer}
\usepackage{tikz,adjustbox}
\usefonttheme[onlymath]{serif}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=6mm, text margin right=6mm}
\setbeamerfont{frametitle}{size=\large}
`

const beamerStyles = `\renewcommand\bbtext[2]{{\scriptsize#1}\ \color{black}#2}
\tikzset{bbnode/.append style={minimum height=16.5pt, inner ysep=0pt}, bblabel/.append style={inner ysep=0.5pt}}
`

// writeBeamer places the nodes itself: forest would lay the tree out again for each overlay, and nodes would move.
func writeBeamer(j *job) error {
	f, d := j.film(flat, mostOverlays), new(latex)
	for limit := len(f.nodes); f.width > 2*widestForest && limit > 1; {
		limit = limit * 2 / 3
		j.Limit, j.notes = limit, nil
		f = j.film(flat, mostOverlays)
	}
	d.printf("\\begin{frame}[t]\n\\frametitle{%s}\n", d.Text(ruler.Fit(j.heading(), 70)))
	d.printf("\\begin{minipage}[t][0.82\\textheight][c]{0.64\\linewidth}\\centering\n")
	d.printf("\\adjustbox{max width=\\linewidth, max totalheight=0.82\\textheight}{%%\n\\begin{tikzpicture}[x=0.75pt, y=-0.75pt]\n")
	d.printf("\\useasboundingbox (-6,-6) rectangle (%d,%d);\n", f.width+6, f.height+6)
	d.overlays(j.View, f)
	d.printf("\\end{tikzpicture}}\n\\end{minipage}\\hfill\n\\begin{minipage}[t][0.82\\textheight][t]{0.33\\linewidth}\\raggedright\\footnotesize\n")
	for at, step := range f.steps {
		v := j.View.At(step)
		d.printf("\\only<%d>{\\structure{\\textbf{%s}}\\hfill{\\scriptsize %s}\\par\\smallskip\n  %s\\par\\medskip\n  {\\scriptsize\\textbf{%s}\\par}}%%\n",
			at+1, d.Text(ruler.Fit(j.Guide.Caption(v), 24)), j.position(step),
			d.Math(ruler.Fit(text.Clean(j.Guide.Sentence(v)), 360)), strings.ReplaceAll(d.Text(trace.Capital(standing(v))), d.Text(" · "), `\\`))
	}
	d.printf("\\vfill\\tiny\n%s\\par\n%s %s\n\\end{minipage}\n\\end{frame}\n", d.legend(f.legend(f.history)), boxKey(j.View), d.Text(strings.Join(j.notes, " ")))
	return d.finish(j, beamerHead, beamerStyles)
}

func (d *latex) overlays(v trace.View, f film) {
	f.walk(func(b, parent *box) {
		if parent == nil {
			return
		}
		way := "--"
		if isFan(parent) {
			way = fmt.Sprintf("-- (%d,%d) -|", parent.X, f.barY(parent))
		}
		d.printf("\\only<%d->{\\draw[draw=bbfaint, semithick] (%d,%d) %s (%d,%d);}\n", f.history[b][0].first, parent.X, f.y(parent)+f.boxHeight, way, b.X, f.y(b))
	})
	f.walk(func(b, parent *box) {
		it := &b.Value
		if x, y := f.labelAt(b, parent); it.branch != "" {
			d.printf("\\only<%d->{\\node[bblabel] at (%d,%d) {%s};}\n", f.history[b][0].first, x, y, d.Math(it.branch))
		}
		for _, p := range f.history[b] {
			style, content := d.content(it, p.look)
			d.printf("\\only<%d-%d>{\\node[%s, minimum width=%dpt, anchor=north] at (%d,%d) {%s};}\n", p.first, p.last, style, it.width*3/4, b.X, f.y(b), content)
		}
	})
	for at, step := range f.steps {
		if b := f.focus(v.At(step)); b != nil {
			reach := int(b.Value.width)/2 + 4
			d.printf("\\only<%d>{\\draw[very thick, rounded corners=6pt] (%d,%d) rectangle (%d,%d);}\n", at+1, b.X-reach, f.y(b)-4, b.X+reach, f.y(b)+f.heightOf(&b.Value)+4)
		}
	}
}
