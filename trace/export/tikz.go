package export

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/export/internal/tex"
)

const (
	forestNodes, forestDepth = 150, 40
	// widestForest, in pixels, keeps well within TeX's largest length, although forest packs less tightly than we do.
	widestForest = 7000
)

// latex is a document whose preamble depends on the letters in its body.
type latex struct {
	tex.Encoder
	body strings.Builder
}

func (d *latex) printf(format string, args ...any) { fmt.Fprintf(&d.body, format, args...) }

// write puts the body after a preamble that begins with head and defines the styles of the nodes.
func (d *latex) write(w io.Writer, head, styles string) error {
	var colours strings.Builder
	for _, p := range paints {
		if p.name != "" {
			fmt.Fprintf(&colours, `\definecolor{bb%[1]s}{HTML}{%[2]s}\definecolor{bb%[1]sfill}{HTML}{%[3]s}
\tikzset{bb%[1]s/.style={bbnode, draw=bb%[1]s, fill=bb%[1]sfill, text=bb%[1]s}}
`, p.name, p.ink, p.fill)
		}
	}
	_, err := fmt.Fprintf(w, "%s%s%s%s%s\\begin{document}\n%s\\end{document}\n", head, d.Preamble(), nodeStyles, &colours, styles, &d.body)
	return err
}

const nodeStyles = `% \bbtext{number and mark}{bound}
\newcommand\bbtext[2]{\begin{tabular}{@{}c@{}}\scriptsize#1\\[-2pt]\color{black}#2\end{tabular}}
\tikzset{
  bbnode/.style={rounded corners=4pt, inner xsep=4pt, inner ysep=1pt, minimum width=32pt, minimum height=27pt},
  bbfold/.style={dashed, minimum height=15pt, font=\scriptsize},
  bblabel/.style={fill=white, text=black, inner sep=1.5pt, font=\small},
}
`

const forestStyles = `\forestset{
  bbtree/.style={for tree={parent anchor=south, child anchor=north, anchor=north, l sep=32pt, s sep=14pt, edge={draw=bbfaint}}},
  branch/.style={edge label={node[bblabel, pos=0.6]{#1}}},
  fan/.style={edge path'={(!u.parent anchor) -- ++(0,-7pt) -| (.child anchor)}, edge label={node[bblabel, pos=0.75]{#1}}},
  best/.style={edge={draw=bbgood, line width=1.4pt}},
}
`

// finish writes a figure's document, and notes the letters that pdflatex lacks.
func (d *latex) finish(j *job, head, styles string) error {
	err := d.write(j.out, head, styles)
	if note := d.Note(); note != "" {
		j.notes = append(j.notes, note)
	}
	return err
}

// content gives a node's style and text.
func (d *latex) content(it *item, l look) (style, content string) {
	style = "bb" + paints[l.tone].name
	switch bound := d.Text(l.bound); {
	case it.fold:
		return style + ", bbfold", d.Text(it.name)
	case l.bound == "":
		return style, `\scriptsize ` + d.Text(it.name+" "+l.marks())
	case l.boundSize() < boundSize:
		return style, `\bbtext{` + d.Text(it.name+" "+l.marks()) + `}{\scriptsize ` + bound + "}"
	default:
		return style, `\bbtext{` + d.Text(it.name+" "+l.marks()) + "}{" + bound + "}"
	}
}

func (d *latex) legend(marks []trace.Mark) string {
	var entries []string
	for _, mark := range marks {
		entries = append(entries, fmt.Sprintf(`\mbox{\textcolor{bb%s}{%s} %s}`, paints[mark.Tone].name, d.Text(mark.Symbol), mark.Meaning))
	}
	return strings.Join(entries, "\\quad\n")
}

// forestTree folds until TeX can measure the tree.
func (j *job) forestTree() *tree {
	for limit := cmp.Or(j.Limit, forestNodes); ; {
		t := newTree(j.View, limit, forestDepth)
		if place(t, stacked, nil).width <= widestForest || limit <= 1 {
			return j.noted(t)
		}
		limit = len(t.nodes) * 2 / 3
	}
}

func (d *latex) forest(t *tree) {
	d.printf("\\begin{forest} bbtree\n")
	if roots := t.top.Children; len(roots) == 1 {
		d.branch(roots[0], nil, 0)
	} else {
		d.printf("[, phantom\n")
		for _, root := range roots {
			d.branch(root, nil, 1)
		}
		d.printf("]\n")
	}
	d.printf("\\end{forest}")
}

func (d *latex) branch(b, parent *box, level int) {
	isRoot := parent == nil
	it, indent := &b.Value, strings.Repeat("  ", level)
	style, content := d.content(it, it.look)
	d.printf("%s[{%s}, %s", indent, content, style)
	if it.branch != "" && isRoot {
		d.printf(", label={[bblabel]above:{%s}}", d.Math(it.branch))
	} else if !isRoot && isFan(parent) {
		d.printf(", fan={%s}", d.Math(it.branch))
	} else if it.branch != "" {
		d.printf(", branch={%s}", d.Math(it.branch))
	}
	if it.best && !isRoot {
		d.printf(", best")
	}
	// forest makes no room for the labels of edges, so long ones widen their nodes' margins.
	if spare := (b.Left + b.Right - int(it.width)) * 3 / 8; spare > 4 {
		d.printf(", outer xsep=%dpt", spare)
	}
	if len(b.Children) > 1 {
		if apart := (b.Spread - b.Children[0].Right - b.Children[1].Left) * 3 / 4; apart > 14 {
			d.printf(", s sep=%dpt", apart)
		}
	}
	if len(b.Children) > 0 {
		d.printf("\n")
		for _, child := range b.Children {
			d.branch(child, b, level+1)
		}
		d.printf("%s", indent)
	}
	d.printf("]\n")
}

func writeTikZ(j *job) error {
	t, d := j.forestTree(), new(latex)
	d.printf("\\sbox\\bbfigure{%%\n%% The tree begins here.\n")
	d.forest(t)
	d.printf("%%\n%% The tree ends here.\n}%%\n")
	d.printf(`\begin{minipage}{\ifdim\wd\bbfigure>300pt\wd\bbfigure\else300pt\fi}\raggedright
\textbf{%s}\par
{\small %s\par}\bigskip
\centerline{\usebox\bbfigure}\bigskip
\footnotesize %s\par\smallskip
`, d.Text(ruler.Fit(j.heading(), 200)), d.Text(j.summary()), d.legend(t.legend(nil)))
	if solution := bestSolution(j.View); solution != "" {
		d.printf("%s%s.\\par\n", solutionLead(j.View), d.Math(ruler.Fit(solution, 600)))
	}
	d.printf("%s %s\n\\end{minipage}\n", boxKey(j.View), d.Text(t.note))
	return d.finish(j, "\\documentclass[border=10pt]{standalone}\n\\usepackage{forest}\n\\newsavebox\\bbfigure\n", forestStyles)
}
