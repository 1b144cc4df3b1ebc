package matrix

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/instances/text"
)

// MostDrawn is the most rows and columns of a matrix that is drawn whole.
const MostDrawn = 12

// Costs is a matrix of numbers, with [exact.None] for a cell that is not allowed.
type Costs [][]exact.Number

// Random returns whole costs from 1 to a family's range.
func Random(s Shape, p generate.Params, r *generate.Random) Costs {
	costs := make(Costs, s.Rows)
	for i := range costs {
		for range s.Columns {
			costs[i] = append(costs[i], exact.Int(r.Between(1, cmp.Or(p.Range, 99))))
		}
	}
	return costs
}

// Shape returns the matrix's size, which is that of its first row.
func (c Costs) Shape() Shape {
	if len(c) == 0 {
		return Shape{}
	}
	return Shape{len(c), len(c[0])}
}

// Check refuses rows of unequal length.
func (c Costs) Check(field string) error {
	for i, row := range c {
		if len(row) != len(c[0]) {
			return fmt.Errorf("row %d of %q has %s, and row 1 has %d",
				i+1, field, text.Count(len(row), "number"), len(c[0]))
		}
	}
	return nil
}

// Less reports whether a is the lower cost. [exact.None] stands for infinity.
func Less(a, b exact.Number) bool { return a.Known() && (!b.Known() || a.Cmp(b) < 0) }

// Sum adds numbers up.
func Sum(terms []exact.Number) (sum exact.Number) {
	for _, term := range terms {
		sum = sum.Add(term)
	}
	return sum
}

// Addition writes "2 + 3 − 1", or the sum alone if there are too many terms to follow.
func Addition(n instances.Notation, terms []exact.Number) string {
	if len(terms) == 0 || len(terms) > MostDrawn {
		return n.Num(Sum(terms))
	}
	var written strings.Builder
	written.WriteString(n.Num(terms[0]))
	for _, term := range terms[1:] {
		if term.Sign() < 0 {
			written.WriteString(" − " + n.Num(term.Neg()))
		} else {
			written.WriteString(" + " + n.Num(term))
		}
	}
	return written.String()
}

// Equation writes "2 + 3 = 5", or the sum alone if that is all there is to show.
func Equation(n instances.Notation, terms ...exact.Number) string {
	if len(terms) < 2 || len(terms) > MostDrawn {
		return Addition(n, terms)
	}
	return Addition(n, terms) + " = " + n.Num(Sum(terms))
}

// Cell writes a cost, with a dash for none.
func Cell(n instances.Notation, cost exact.Number) string {
	if !cost.Known() {
		return "–"
	}
	return n.Num(cost)
}

// Statement sets out a matrix, with a node's cells in brackets and those that it rules out crossed.
// A matrix that is too large to draw is given by the best cell of each row.
func Statement(n instances.Notation, cost func(i, j int) exact.Number, sense instances.Sense, rows, columns Names,
	limits []instances.Limit) instances.Statement {
	fixed := Shape{rows.Count, columns.Count}.Restrict(limits)
	pad := func(column int) string { // keeps the digits in line with those in brackets
		if fixed.Row[column] != None {
			return " "
		}
		return ""
	}
	whole := columns.Count <= MostDrawn
	s := instances.Statement{Header: []string{""}, ShowsLimits: whole && rows.Count <= instances.MostListed}
	if !whole {
		s.Header = []string{rows.Noun, "best", "at"}
		s.Note = fmt.Sprintf("the best cell of each row, of %d × %d", rows.Count, columns.Count)
	} else if !s.ShowsLimits {
		s.Note = fmt.Sprintf("the first %d rows of %d", instances.MostListed, rows.Count)
	}
	for j := 0; whole && j < columns.Count; j++ {
		s.Header = append(s.Header, columns.Short(j)+pad(j))
	}
	for i := range min(rows.Count, instances.MostListed) {
		row, best, at := instances.Row{Cells: []string{rows.Short(i)}}, exact.None, None
		for j := range columns.Count {
			switch c := cost(i, j); {
			case !whole:
				if sense.Better(c, best) && fixed.Allows(i, j) {
					best, at = c, j
				}
			case fixed.Column[i] == j:
				row.Cells = append(row.Cells, "["+Cell(n, c)+"]")
			case fixed.IsOut(i, j) && c.Known():
				row.Cells = append(row.Cells, "×"+pad(j))
			default:
				row.Cells = append(row.Cells, Cell(n, c)+pad(j))
			}
		}
		if !whole && at == None {
			row.Cells = append(row.Cells, "–", "")
		} else if !whole {
			row.Cells = append(row.Cells, n.Num(best), columns.Short(at))
		}
		if j := fixed.Column[i]; j != None {
			row.Remark = "→ " + columns.Short(j)
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}

// Sheet lets what-if change the cells.
func (c Costs) Sheet(rows, columns Names) instances.Sheet {
	return instances.Sheet{
		Rows: rows.Count, Columns: columns.Count, RowName: rows.Short, ColumnName: columns.Short,
		Cell: func(i, j int) (*exact.Number, string) { return &c[i][j], "" },
	}
}
