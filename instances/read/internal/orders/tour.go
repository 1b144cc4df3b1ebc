package orders

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
	"github.com/fathom-bb/fathom/instances/text"
)

func (g *grid) tour() (document, error) {
	if g.hasPointHeadings() {
		return g.headedPoints()
	}
	if header := g.rows[0].Cells; strings.EqualFold(at(header, 0), "from") && strings.EqualFold(at(header, 1), "to") {
		return document{}, errors.New("a list of roads is not read: write a matrix, with - where there is no road")
	}
	m, err := g.matrix(tour)
	if err != nil {
		return document{}, err
	}
	if g.squareTriangle(&m); m.isPoints() {
		return g.barePoints(m)
	}
	n := len(m.rows)
	if last := &m.rows[n-1]; len(last.Cells) == n-1 && width(m.rows) == n { // its diagonal is empty
		last.Cells = append(slices.Clip(last.Cells), "")
	}
	if columns := max(width(m.rows), m.headed); columns != n {
		return document{}, fmt.Errorf("a tour's matrix must be square or a triangle, and this has %s and %s",
			text.Count(n, "row"), text.Count(columns, "column"))
	}
	if err := g.alignNames(&m); err != nil {
		return document{}, err
	}
	var diagonal []string
	for i, row := range m.rows {
		if m.rows[i].Cells = slices.Clone(row.Cells); i < len(row.Cells) && isCell(row.Cells[i]) {
			diagonal, m.rows[i].Cells[i] = append(diagonal, row.Cells[i]), "-"
		} else if g.openEnded && i >= len(row.Cells) {
			m.rows[i].Cells = append(append(m.rows[i].Cells, make([]string, i-len(row.Cells))...), "-")
		}
	}
	if len(slices.Compact(slices.DeleteFunc(diagonal, isMark))) > 1 {
		g.notes.Add("the numbers on the diagonal are ignored")
	}
	g.mirror(m)
	costs, err := g.rectangle(m, "length", false)
	return document{Costs: costs, Labels: m.side}, err
}

// alignNames leaves the cities' names on the side, and puts the columns in their order.
func (g *grid) alignNames(m *matrix) error {
	switch {
	case m.side == nil:
		m.side = m.top
	case m.top == nil || slices.Equal(m.top, m.side):
	case slices.Equal(slices.Sorted(slices.Values(m.top)), slices.Sorted(slices.Values(m.side))):
		g.notes.Add("the columns are put in the order of the rows")
		for i, row := range m.rows {
			if len(row.Cells) < len(m.top) && !g.openEnded {
				continue // and is refused for being short
			}
			m.rows[i].Cells = nil
			for _, name := range m.side {
				m.rows[i].Cells = append(m.rows[i].Cells, at(row.Cells, slices.Index(m.top, name)))
			}
		}
	default:
		for i, name := range m.side {
			if j := slices.Index(m.top, name); j >= 0 && j != i {
				return fault.At(m.rows[i].Line, "%s is row %d and column %d, and the other names differ: "+
					"give the top and the side the same cities", fault.Quote(name), i+1, j+1)
			}
		}
		g.notes.Add("the names on the top differ from those on the side, which are used")
	}
	return nil
}

// mirror fills one side of the diagonal from the other, if it has no number.
func (g *grid) mirror(m matrix) {
	var above, below bool
	for i, row := range m.rows {
		for j, cell := range row.Cells {
			above, below = above || j > i && !isMark(cell), below || j < i && !isMark(cell)
		}
	}
	n := len(m.rows)
	if above == below ||
		slices.ContainsFunc(m.rows, func(row table.Row) bool { return len(row.Cells) < n && !g.openEnded }) {
		return
	}
	g.notes.Add("only a triangle is given, so each road is as long both ways")
	for i, row := range m.rows {
		m.rows[i].Cells = append(row.Cells, make([]string, n-len(row.Cells))...)
	}
	for i := range n {
		for j := range i {
			if above {
				m.rows[i].Cells[j] = m.rows[j].Cells[i]
			} else {
				m.rows[j].Cells[i] = m.rows[i].Cells[j]
			}
		}
	}
}

// squareTriangle sets rows that grow or shrink by one cell into a square, whose other half is empty.
func (g *grid) squareTriangle(m *matrix) {
	var lists [][]string
	var lengths []int
	for _, row := range m.rows {
		list := row.Cells[max(0, slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })):]
		for len(list) > 0 && list[len(list)-1] == "" {
			list = list[:len(list)-1]
		}
		lists, lengths = append(lists, list), append(lengths, len(list))
	}
	last := len(lists) - 1
	lower, shortest := lengths[0] < lengths[last], slices.Min(lengths)
	var ends []string
	for i, list := range lists {
		step, end := last-i, 0
		if lower {
			step, end = i, len(list)-1
		}
		if ends = append(ends, at(list, end)); last == 0 || shortest > 1 || len(list) != shortest+step {
			return
		}
	}
	hasDiagonal := shortest == 1 && all(ends, func(cell string) bool {
		return isMark(cell) || strings.Trim(cell, "0.,") == "" ||
			cell == ends[0] && len(strings.Trim(cell, "9")) == 0 && len(cell) > 2
	})
	if shortest == 1 && !hasDiagonal { // one city has no row
		g.notes.Add("the triangle has no diagonal, so there is one city more than it has rows")
		place := len(lists)
		if lower {
			place = 0
		}
		lists = slices.Insert(lists, place, nil)
		m.rows = slices.Insert(m.rows, place, table.Row{Line: m.rows[0].Line})
		m.nameExtraCity(lower)
	}
	if names := append([]string{m.corner}, m.top...); len(m.top) == len(lists)-1 && slices.Equal(names, m.side) {
		m.top = names
	} else if len(m.top) == len(lists)-1 && len(m.side) == len(lists) {
		m.top = nil
	}
	m.headed = len(m.top)
	for i, list := range lists {
		cells := make([]string, len(lists))
		if lower {
			copy(cells, list)
		} else {
			copy(cells[len(cells)-len(list):], list)
		}
		m.rows[i].Cells = cells
	}
}

// nameExtraCity finds the name of the city that a triangle has no row for: the first if it is lower, or else the last.
func (m *matrix) nameExtraCity(lower bool) {
	switch {
	case len(m.top) == len(m.rows):
		m.side = nil
	case m.top != nil && m.side != nil && lower:
		m.side, m.top = slices.Insert(m.side, 0, m.top[0]), nil
	case m.top != nil && m.side != nil:
		m.side, m.top = append(m.side, m.top[len(m.top)-1]), nil
	default:
		m.top, m.side = nil, nil
	}
}

// symmetric fills a matrix from a function of two cities.
func symmetric(n int, length func(i, j int) exact.Number) [][]exact.Number {
	costs := make([][]exact.Number, n)
	for j := range costs {
		costs[j] = slices.Repeat([]exact.Number{exact.None}, n)
		for i := range j {
			costs[i][j] = length(i, j)
			costs[j][i] = costs[i][j]
		}
	}
	return costs
}
