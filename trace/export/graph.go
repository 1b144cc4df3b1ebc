package export

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fathom-bb/fathom/trace/export/internal/vector"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Graphviz reads entities even in plain labels.
var dotText = strings.NewReplacer(
	`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`, "\uFFFE", "\uFFFD", "\uFFFF", "\uFFFD",
)

// rows writes an item as a box holds it: the name and the marks, and under them the bound and any cuts.
func (it *item) rows() string {
	rows := strings.TrimSpace(it.name + " " + it.marks() + "\n" + it.bound)
	for _, line := range it.cutLines(mostCutLines) {
		rows += "\n" + line
	}
	return rows
}

func writeDOT(j *job) error {
	t := j.tree()
	caption := strings.Join(append([]string{ruler.Fit(j.heading(), 200), j.summary()}, j.notes...), "\n")
	j.printf(`digraph search {
  graph [label="%s", labelloc=t, fontname="Helvetica", ordering=out, ranksep=0.3];
  node [shape=box, style="rounded,filled", fontname="Helvetica", fontsize=12, width=0.6];
  edge [arrowhead=none, color="#6B7280", fontname="Helvetica", fontsize=11];
`, dotText.Replace(caption))
	t.walk(func(b, parent *box) {
		it := &b.Value
		j.print("  ", it.key(), ` [label="`)
		dotText.WriteString(j.out, it.rootedRows(parent))
		j.print(`", color="#`, vector.Ink(it.tone).Hex, `", fillcolor="#`, vector.Tint(it.tone).Hex, `"`)
		if it.fold {
			j.print(`, style="rounded,filled,dashed"`)
		}
		if j.print("];\n"); parent == nil {
			return
		}
		j.print("  ", parent.Value.key(), " -> ", it.key(), ` [label=" `)
		dotText.WriteString(j.out, it.branch)
		j.print(`"`)
		if it.best {
			j.printf(`, color="#%s", penwidth=2.5`, vector.Ink(tone.Good).Hex)
		}
		j.print("];\n")
	})
	j.print("}\n")
	return nil
}

// rootedRows puts a root's restriction in its box, since no edge leads there.
func (it *item) rootedRows(parent *box) string {
	if parent == nil && it.branch != "" {
		return it.branch + "\n" + it.rows()
	}
	return it.rows()
}

// mermaidText writes as entities the punctuation that Mermaid, its Markdown or HTML could act on.
func mermaidText(s string) string {
	var out strings.Builder
	for _, r := range s {
		switch {
		case r == '\n':
			out.WriteString("<br>")
		case r >= utf8.RuneSelf || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" =,/", r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, "#%d;", r)
		}
	}
	return out.String()
}

func writeMermaid(j *job) error {
	t := j.tree()
	j.print("flowchart TD\n")
	t.walk(func(b, parent *box) {
		it := &b.Value
		j.printf("  %s(\"%s\"):::%s\n", it.key(), mermaidText(it.rootedRows(parent)), vector.Paints[it.tone].Name)
		if parent == nil {
			return
		}
		link := "---"
		if it.fold {
			link = "-.-"
		} else if it.best {
			link = "==="
		}
		if it.branch != "" {
			link += `|"` + mermaidText(it.branch) + `"|`
		}
		j.printf("  %s %s %s\n", parent.Value.key(), link, it.key())
	})
	caption := strings.Join(append([]string{j.heading(), j.summary()}, j.notes...), "\n")
	j.printf("  caption[\"%s\"]\n  style caption fill:none,stroke:none\n", mermaidText(caption))
	for _, p := range vector.Paints {
		j.printf("  classDef %s fill:#%s,stroke:#%s,color:#111827\n", p.Name, p.Tint.Hex, p.Ink.Hex)
	}
	return nil
}
