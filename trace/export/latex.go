package export

import (
	"fmt"
	"io"
	"strings"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/export/internal/tex"
	"github.com/fathom-bb/fathom/trace/export/internal/vector"
)

// latex is a document whose preamble depends on the letters in its body.
type latex struct {
	tex.Encoder
	body strings.Builder
}

func (j *job) latex() *latex { return &latex{Encoder: tex.Encoder{NoSubscripts: j.noSubscripts()}} }

func (d *latex) printf(format string, args ...any) { fmt.Fprintf(&d.body, format, args...) }

// write puts the body after a preamble that begins with head and ends with styles.
func (d *latex) write(w io.Writer, head, styles string) error {
	_, err := fmt.Fprintf(w, "%s%s%s%s\\begin{document}\n%s\\end{document}\n",
		head, d.Preamble(), vector.TikZPreamble(), styles, &d.body)
	return err
}

// finish writes a figure's document, and notes the letters that pdflatex lacks.
func (d *latex) finish(j *job, head, styles string) error {
	err := d.write(j.out, head, styles)
	if note := d.Note(); note != "" {
		j.notes = append(j.notes, note)
	}
	return err
}

// tikz returns a drawing as a tikzpicture.
func (d *latex) tikz(drawing vector.Drawing) string {
	var out strings.Builder
	vector.TikZ{Out: &out, Encoder: &d.Encoder}.Picture(drawing)
	return out.String()
}

func (d *latex) legend(marks []trace.Mark) string {
	var entries []string
	for _, mark := range marks {
		entries = append(entries,
			fmt.Sprintf(`\mbox{\textcolor{%s}{%s} %s}`, vector.Ink(mark.Tone).Name, d.Text(mark.Symbol), mark.Meaning))
	}
	return strings.Join(entries, "\\quad\n")
}
