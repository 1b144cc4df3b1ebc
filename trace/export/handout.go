package export

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

const (
	mostHandoutSteps = 600
	mostWorkings     = 40
)

// document is a handout being written. Its methods take plain text.
type document interface {
	heading(level int, s string)
	paragraph(s string)
	list(lines []string)
	table(header []string, rows [][]string)
	figure(j *job, t *tree)
	newPage()
}

func writeMarkdown(j *job) error {
	d := markdown{j.out}
	d.heading(1, j.Title)
	if engine := j.engine(); engine != "" {
		d.paragraph("Branch and bound, by the engine " + engine + ".")
	}
	if p := describe(j.View); p.Statement != "" {
		d.heading(2, "Problem")
		p.write(d)
	}
	t := j.tree()
	j.solution(d, t, 2)
	if len(t.nodes) <= mostWorkings && j.Guide.Explainer != nil {
		d.heading(2, "Workings")
		for _, id := range t.nodes {
			d.heading(3, "Node "+j.View.Name(id))
			d.verbatim(j.working(j.View, id, 72))
		}
	}
	return nil
}

func (p problem) write(d document) {
	d.paragraph(p.Statement)
	if p.Rows != nil {
		d.table(p.Header, p.Rows)
	} else if p.Lines != nil {
		d.list(p.Lines)
	}
}

// solution writes the answer, the tree, the table of nodes and the steps, under headings of a level.
func (j *job) solution(d document, t *tree, level int) {
	v, steps := j.View, j.chooseSteps(t, mostHandoutSteps)
	d.heading(level, "Result")
	d.paragraph(j.summary() + ".")
	if solution := bestSolution(v); solution != "" {
		d.paragraph("Best solution: " + solution + ".")
	}
	for _, note := range j.notes {
		d.paragraph(note)
	}
	d.heading(level, "Tree")
	d.figure(j, t)

	d.heading(level, "Nodes")
	var rows [][]string
	for _, id := range t.nodes {
		rows = append(rows, j.nodeRow(v.Node(id)))
	}
	d.table([]string{"Node", "Parent", "Branch", trace.Capital(v.BoundWord()) + " bound", "Incumbent", "Outcome"}, rows)

	d.heading(level, "Steps")
	rows = nil
	for _, step := range steps {
		rows = append(rows, []string{strconv.Itoa(step), text.Clean(j.Guide.Caption(v.At(step))), text.Clean(j.Guide.Sentence(v.At(step)))})
	}
	d.table([]string{"Step", "Stage", "What happens"}, rows)
}

// nodeRow gives the incumbent as it stood when the node was closed or split, which is what decided its outcome.
func (j *job) nodeRow(n trace.Node) []string {
	const none = "–"
	v := j.View
	parent, branch, bound, incumbent, outcome := none, v.BranchText(n.ID), none, none, trace.Capital(fate(n))+"."
	if n.Parent != 0 {
		parent = v.Name(n.Parent)
	}
	if branch == "" {
		branch = none
	}
	if n.OwnBound {
		bound = v.Num(n.Bound)
	}
	then := v
	switch {
	case n.State == trace.Pruned:
		if n.Reason == trace.ByBound {
			outcome = "Pruned by bound."
		}
		then, outcome = v.At(n.Closed), outcome+" "+text.Clean(j.Guide.Verdict(v, n.ID))
	case v.FirstChild(n.ID) != 0:
		then = v.At(v.Node(v.FirstChild(n.ID)).Made)
	}
	if value := then.Incumbent().Value; value.Known() {
		incumbent = v.Num(value)
	}
	return []string{v.Name(n.ID), parent, branch, bound, incumbent, outcome}
}

// Sheet is a set of exercises: all the questions, and then all the worked solutions.
type Sheet struct {
	Exercises            []Request // finished searches
	Rules                []string  // what a student must follow to get the same trees
	Questions, Solutions bool      // the parts to write
}

// Markdown writes the sheet as Markdown.
func (s Sheet) Markdown(w io.Writer) error {
	out := bufio.NewWriter(w)
	s.write(markdown{out})
	return out.Flush()
}

// LaTeX writes the sheet as a document for pdflatex, with each solution on a new page.
func (s Sheet) LaTeX(w io.Writer) error {
	d := new(article)
	s.write(d)
	return d.finish(w)
}

func (s Sheet) write(d document) {
	if s.Questions {
		d.heading(1, "Branch and bound: questions")
		d.paragraph("Solve by branch and bound, with these rules:")
		d.list(s.Rules)
		for at, e := range s.Exercises {
			d.heading(2, fmt.Sprint("Question ", at+1))
			describe(e.View).write(d)
			d.paragraph("(a) Draw the tree. Number the nodes in the order they are made, and give each its " + e.View.BoundWord() + " bound.")
			d.paragraph("(b) For each node that is not split, say why it is closed.")
			d.paragraph("(c) State the optimal solution and its value.")
		}
	}
	if !s.Solutions {
		return
	}
	for at, e := range s.Exercises {
		if at > 0 || s.Questions {
			d.newPage()
		}
		if at == 0 {
			d.heading(1, "Branch and bound: solutions")
		}
		d.heading(2, fmt.Sprint("Solution ", at+1))
		j := &job{Request: e}
		j.solution(d, j.forestTree(), 3)
	}
}
