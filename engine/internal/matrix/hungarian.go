package matrix

import (
	"slices"

	"github.com/fathom-bb/fathom/instances/exact"
)

// Matching is the state of the Hungarian method on a matrix with no more rows than columns. Taking U from the rows
// and V from the columns leaves no cell of a matched row below 0, and every picked cell at 0.
type Matching struct {
	Column []int
	U, V   []exact.Number
}

// NewMatching returns a matching in which no row has a column.
func NewMatching(s Shape) Matching {
	return Matching{Unpicked(s.Rows), make([]exact.Number, s.Rows), make([]exact.Number, s.Columns)}
}

// Clone returns a copy. In a square matrix it may be completed again after some cells have been forbidden.
func (m Matching) Clone() Matching {
	return Matching{slices.Clone(m.Column), slices.Clone(m.U), slices.Clone(m.V)}
}

// Complete gives every row a column at the least cost in all. It returns a row for which none can be freed, or [None].
func (m Matching) Complete(cost func(i, j int) exact.Number) (stranded int) {
	for i, j := range m.Column {
		if j != None && !cost(i, j).Known() {
			m.Column[i] = None
		}
	}
	rows := Inverse(m.Column, len(m.V))
	for i := range m.Column {
		if m.Column[i] == None && !m.augment(i, rows, cost) {
			return i
		}
	}
	return None
}

// augment matches one more row, along the cheapest path of exchanges that ends at a free column.
func (m Matching) augment(start int, rows []int, cost func(i, j int) exact.Number) bool {
	distance := slices.Repeat([]exact.Number{exact.None}, len(rows))
	from, reached := make([]int, len(rows)), make([]bool, len(rows))
	end, length := None, exact.Number{}
	for i := start; i != None; i = rows[end] {
		base := length.Sub(m.U[i])
		end, length = None, exact.None
		for j := range rows {
			if reached[j] {
				continue
			}
			if c := cost(i, j); c.Known() {
				if d := base.Add(c).Sub(m.V[j]); Less(d, distance[j]) {
					distance[j], from[j] = d, i
				}
			}
			endsSooner := rows[j] == None && end != None && rows[end] != None
			if d := distance[j]; Less(d, length) || endsSooner && d.Equal(length) {
				end, length = j, d
			}
		}
		if end == None {
			return false
		}
		reached[end] = true
	}
	m.U[start] = m.U[start].Add(length)
	for j, i := range rows {
		if reached[j] && i != None {
			slack := length.Sub(distance[j])
			m.U[i], m.V[j] = m.U[i].Add(slack), m.V[j].Sub(slack)
		}
	}
	for j := end; j != None; {
		i := from[j]
		rows[j] = i
		m.Column[i], j = j, m.Column[i]
	}
	return true
}
