package export

import (
	"strings"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/diagram"
)

const (
	pageColumns = 110
	// A diagram cuts longer labels short, where an outline has room for them.
	widestDiagramLabel = 16
)

func writeText(j *job) error {
	t := j.tree()
	lines := []string{j.heading(), j.summary(), "", j.characters(t), ""}
	for _, mark := range t.legend(nil) {
		lines = append(lines, mark.Symbol+" "+mark.Meaning)
	}
	if cuts := t.cutList(); cuts != nil {
		lines = append(append(lines, ""), cuts...)
	}
	if solution := bestSolution(j.View); solution != "" {
		lines = append(lines, "", "Best solution: "+solution+".")
	}
	for _, line := range append(lines, j.notes...) {
		j.print(j.spell(line), "\n")
	}
	return nil
}

// cutList has a sentence for each node with cuts.
func (t *tree) cutList() (lines []string) {
	t.walk(func(b, _ *box) {
		if it := &b.Value; it.cuts != nil {
			lines = append(lines, "Cuts at node "+it.name+": "+strings.Join(it.cuts, "; ")+".")
		}
	})
	return lines
}

func (j *job) spell(s string) string {
	if j.ASCII {
		return canvas.Plain(s)
	}
	return s
}

// characters draws a tree from the top down if it fits a page, and otherwise as an outline.
func (j *job) characters(t *tree) string {
	fits := t.note == "" && len(t.nodes) > 0 && len(t.nodes) <= 2*pageColumns
	t.walk(func(b, _ *box) { fits = fits && ruler.Measure(j.spell(b.Value.branch)) <= widestDiagramLabel })
	if fits {
		rows := 3 * (j.View.Tally().Depth + 1)
		request := diagram.Request{View: j.View, Width: pageColumns, Height: rows, ASCII: j.ASCII, Revealed: true}
		if d := diagram.Arrange(request); d.Whole {
			c := canvas.New(d.Width, d.Height, j.ASCII)
			d.Draw(c, 0, 0)
			return trimLines(c.String())
		}
	}
	var out strings.Builder
	for _, root := range t.top.Children {
		outline(&out, root, "", "")
	}
	return j.spell(strings.TrimSuffix(out.String(), "\n"))
}

func outline(out *strings.Builder, b *box, lead, indent string) {
	out.WriteString(lead)
	if b.Value.branch != "" {
		out.WriteString(b.Value.branch + "  ")
	}
	out.WriteString(b.Value.line() + "\n")
	for at, child := range b.Children {
		if at < len(b.Children)-1 {
			outline(out, child, indent+"├─ ", indent+"│  ")
		} else {
			outline(out, child, indent+"╰─ ", indent+"   ")
		}
	}
}

func trimLines(s string) string {
	lines := strings.Split(s, "\n")
	for at := range lines {
		lines[at] = strings.TrimRight(lines[at], " ")
	}
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}
