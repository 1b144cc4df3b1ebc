package export

import (
	"strings"

	"github.com/fathom-bb/fathom/trace"
)

const (
	// mostListed is the most rows of a problem that a handout lists.
	mostListed = 40
	// mostSideways is the most rows that a table may have, and still be turned to run across the page.
	mostSideways = 10
)

// writeProblem states an instance in a handout: a sentence, and then a table or lines of algebra.
func writeProblem(d document, v trace.View) {
	s := v.Statement(nil, nil)
	if in := v.Instance(); len(s.Rows) > mostListed || s.Header == nil && in != nil && in.Len() > mostListed {
		d.paragraph("The instance (" + in.Summary() + ") is too large to list.")
		return
	}
	d.paragraph(s.Goal)
	if s.Header == nil {
		d.algebra(v.StatementBlocks(nil, nil))
		return
	}
	rows, sideways := [][]string{nil}, s.Sideways && len(s.Rows) <= mostSideways
	for _, name := range s.Header {
		rows[0] = append(rows[0], trace.Capital(name))
	}
	across := 0
	for _, row := range s.Rows {
		cells := make([]string, len(s.Header))
		copy(cells, row.Cells)
		rows, across = append(rows, cells), across+max(6, ruler.Measure(strings.TrimSpace(cells[0])))
	}
	if sideways && across <= 66 {
		rows = transpose(rows)
	}
	d.table(rows[0], rows[1:], 0)
}

func transpose(rows [][]string) [][]string {
	columns := make([][]string, len(rows[0]))
	for _, row := range rows {
		for at := range columns {
			columns[at] = append(columns[at], row[at])
		}
	}
	return columns
}
