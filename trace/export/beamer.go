package export

import (
	"fmt"
	"strings"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/export/internal/vector"
	"github.com/fathom-bb/fathom/trace/tone"
)

const mostOverlays = 200

// The measures of a slide, in points, and the scales of what is drawn on it, in points to a pixel.
const (
	treeWidth, sideWidth, bodyHeight = 272, 146, 186

	sideScale             = 0.52
	leastScale, mostScale = 0.37, 0.7 // at the least, a card's letters are 20 pixels high on a projector of 1080
)

const beamerHead = `\documentclass[aspectratio=169]{beamer}
\usepackage{tikz,adjustbox}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=5mm, text margin right=5mm}
`

const beamerStyles = `\setbeamercolor{structure}{fg=bbopen}
\setbeamercolor{frametitle}{fg=bbstrong}
\setbeamerfont{frametitle}{size=\normalsize}
\setbeamertemplate{frametitle}{\vskip5pt\makebox[\textwidth]{\insertframetitle}\vskip-15pt}
% \bbfit{width}{height}{scale}{picture} scales a picture, and shrinks it further if it would not fit.
\newcommand\bbfit[4]{\begin{minipage}[t][#2][t]{#1}\vskip0pt\centering
  \adjustbox{scale=#3, max width=#1, max totalheight=#2}{#4}\end{minipage}}
% The panes are defined before their frame, since beamer reads a frame again for each overlay.
\newcommand\bbdefinepanes[2]{\expandafter\def\csname bbpanes#1\endcsname{#2}}
\newcommand\bbpanes[1]{\csname bbpanes#1\endcsname}
`

// slideScale is the scale at which a tree fits a slide, with its levels as close as they can be.
func slideScale(s placedTree) float64 {
	s.gap = tightGap
	return min(mostScale, treeWidth/float64(s.width+2*treeMargin), bodyHeight/float64(s.height()+2*treeMargin))
}

// writeBeamer places the nodes itself: forest would lay the tree out again for each overlay, and nodes would move.
func writeBeamer(j *job) error {
	readable := func(s placedTree) bool { return slideScale(s) >= leastScale }
	a := j.animate(mostOverlays, oneLine, readable)
	for limit := len(a.nodes); a.width > 2*widestForest && limit > 1; {
		limit = limit * 2 / 3
		j.Limit, j.notes = limit, nil
		a = j.animate(mostOverlays, oneLine, readable)
	}
	if a.detail == oneLine { // a wide tree is narrower with its bounds under its names
		inLine := slideScale(a.placedTree)
		if a.placedTree = place(a.tree, a.history, stacked); slideScale(a.placedTree) < inLine {
			a.placedTree = place(a.tree, a.history, oneLine)
		}
	}
	scale := slideScale(a.placedTree)
	for a.gap > tightGap && float64(a.height()+2*treeMargin)*scale > bodyHeight {
		a.gap--
	}
	d := j.latex()
	j.openingSlide(d, a)
	j.searchSlide(d, a, scale)
	return d.finish(j, beamerHead, beamerStyles)
}

// fitted writes a picture in a box of some points.
func fitted(width, height int, scale float64, picture string) string {
	return fmt.Sprintf("\\bbfit{%dpt}{%dpt}{%.3f}{%%\n%s}", width, height, scale/vector.PointsPerPixel, picture)
}

func (j *job) slideTitle(d *latex, right string) string {
	return fmt.Sprintf(`\frametitle{\adjustbox{max width=0.8\textwidth}{\textbf{%s}\quad\textcolor{bbfaint}{%s}}`+
		"\\hfill\n  {\\scriptsize\\color{bbfaint}%s}}", d.Text(ruler.Fit(j.Title, 70)),
		d.Text(ruler.Fit(j.method(), 50)), right)
}

// openingSlide states the problem, and says how to read the slides that follow.
func (j *job) openingSlide(d *latex, a animation) {
	const width, height, scale = 205, 205, 0.7
	room := vector.Room{Width: width / scale, PlotHeight: 270, Rows: 14, ASCII: true}
	left, right := j.statement("Problem", room), j.plotPane(j.View.At(0), 0, room)
	key := vector.Pane("In the tree", nil, room)
	key.Append(3, a.key(j.View, room.Width))
	for _, line := range append(j.termLines(), j.notes[min(len(a.note), 1):]...) {
		key.Append(3, words(line, tone.Normal, vector.SmallSize, room.Width))
	}
	if right.Height == 0 {
		right = key
	} else {
		left.Append(2*paneGap, key)
	}
	left.Width, right.Width = room.Width, room.Width
	d.printf("\\begin{frame}[t]\n%s\n\\vspace*{16pt}%s\\hfill\n%s\n\\end{frame}\n\n", j.slideTitle(d, ""),
		fitted(width, height, scale, d.tikz(left)), fitted(width, height, scale, d.tikz(right)))
}

// sidePanes returns, for each frame, the problem over the plot or else the bound's working.
// All have one size, and their second panes start at one height, so that nothing jumps.
func (j *job) sidePanes(steps []int) []vector.Drawing {
	const leastPlotHeight, titleHeight = 190, 24
	room := vector.Room{Width: sideWidth / sideScale, Rows: 7, ASCII: true}
	sides, top := make([]vector.Drawing, len(steps)), 0.0
	for at, step := range steps {
		if sides[at] = j.problemPane(j.View.At(step), room); sides[at].Height > 0 {
			top = max(top, sides[at].Height+paneGap/2)
		}
	}
	room.PlotHeight = max(leastPlotHeight, bodyHeight/sideScale-top-titleHeight)
	room.Rows = max(5, int(room.PlotHeight/18)-5)
	height := 0.0
	for at, step := range steps {
		v := j.View.At(step)
		second := j.plotPane(v, v.Focus(), room)
		if second.Height == 0 {
			second = j.boundPane(v, room)
		}
		sides[at].Put(vector.At(0, top), second)
		height = max(height, sides[at].Height)
	}
	for at := range sides {
		sides[at].Width, sides[at].Height = room.Width, height
	}
	return sides
}

// searchSlide is one frame, with an overlay for each step.
func (j *job) searchSlide(d *latex, a animation, scale float64) {
	var panes pool
	var positions, sides, sentences strings.Builder
	for at, side := range j.sidePanes(a.steps) {
		v := j.View.At(a.steps[at])
		fmt.Fprintf(&positions, "\\only<%d>{%s}%%\n", at+1, j.position(v.Step))
		fmt.Fprintf(&sides, "\\only<%d>{\\bbpanes{%d}}%%\n", at+1, panes.add(d.tikz(side)))
		fmt.Fprintf(&sentences,
			"\\only<%d>{{\\scriptsize\\color{bbfaint}%s\\par}\\structure{\\textbf{%s}}\\enspace %s}%%\n",
			at+1, d.Text(trace.Capital(standing(v))), d.Text(ruler.Fit(j.Guide.Caption(v), 24)),
			d.Math(ruler.Fit(text.Clean(j.Guide.Sentence(v)), 360)))
	}
	for at, picture := range panes.texts {
		d.printf("\\bbdefinepanes{%d}{%s}\n", at, picture)
	}
	d.printf("\n\\begin{frame}[t]\n%s\n", j.slideTitle(d, "%\n"+positions.String()))

	var tree strings.Builder
	vector.TikZ{Out: &tree, Encoder: &d.Encoder}.Picture(a.drawing(j.View, func(first, last int, draw func()) {
		fmt.Fprintf(&tree, "\\only<%d-%d>{\n", first, last)
		draw()
		tree.WriteString("}\n")
	}))
	d.printf("%s\\hfill\n%s\\par\\nointerlineskip\\vskip4pt\n",
		fitted(treeWidth, bodyHeight, scale, tree.String()), fitted(sideWidth, bodyHeight, sideScale, sides.String()))
	d.printf("%s\n\\end{frame}\n", fitted(treeWidth+sideWidth+8, 34, vector.PointsPerPixel,
		"\\parbox{426pt}{\\raggedright\\footnotesize\n"+sentences.String()+"}"))
}
