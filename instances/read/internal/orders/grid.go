package orders

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
)

// grid is a file's cells, before anything is known of what they mean.
type grid struct {
	rows      []table.Row
	format    string
	separator rune
	openEnded bool // empty cells at the end of a row cannot be seen, so a short row is no mistake
	title     string
	numbers   *table.Numbers
	notes     fault.Notes
	unit      string // of the numbers read so far
}

// marks are the ways to write a cell that is not allowed.
var marks = strings.Fields("- -- – — − ∞ +∞ inf +inf infinity infty m x × * null none nil nan na n/a #n/a int_max")

func isMark(cell string) bool  { return cell == "" || slices.Contains(marks, strings.ToLower(cell)) }
func isCell(cell string) bool  { return table.IsNumber(cell) || isMark(cell) }
func isWord(cell string) bool  { return !isCell(cell) }
func isEmpty(cell string) bool { return cell == "" }

// isTitle reports whether a cell that is alone on its line is more than a short name.
func isTitle(cell string) bool { return isWord(cell) && len(cell) > 3 || strings.EqualFold(cell, "to") }

// counts reports whether cells count up from 1 or from 0.
func counts(cells []string) bool {
	for at, cell := range cells {
		if cells[0] != "0" {
			at++
		}
		if cell != strconv.Itoa(at) {
			return false
		}
	}
	return len(cells) > 0
}

func (g *grid) add(line int, cells []string) {
	for at, cell := range cells {
		cells[at] = strings.Trim(cell, " \t\n\u00a0\u200b\ufeff")
	}
	if len(cells) > 0 && !all(cells, isEmpty) {
		g.rows = append(g.rows, table.Row{Line: line, Cells: cells})
	}
}

func at(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

func column(rows []table.Row, index int) (cells []string) {
	for _, row := range rows {
		cells = append(cells, at(row.Cells, index))
	}
	return cells
}

func width(rows []table.Row) (most int) {
	for _, row := range rows {
		most = max(most, len(row.Cells))
	}
	return most
}

func filled(cells []string) []string { return slices.DeleteFunc(slices.Clone(cells), isEmpty) }

// tidy drops the lines and the empty columns around the table.
func (g *grid) tidy(decimal string) (err error) {
	isAside := func(row table.Row) bool {
		cells := filled(row.Cells)
		return len(cells) == 1 && isTitle(cells[0]) &&
			!slices.ContainsFunc(g.rows, func(other table.Row) bool {
				return other.Line != row.Line && slices.Contains(other.Cells, cells[0])
			})
	}
	if len(g.rows) > 4*mostLines || width(g.rows) > 4*mostLines {
		return errTooLarge
	}
	for len(g.rows) > 1 && isAside(g.rows[0]) && !g.startsTriangle() {
		g.title += " " + filled(g.rows[0].Cells)[0]
		g.notes.Add("line %d is passed over: %s", g.rows[0].Line, fault.Quote(filled(g.rows[0].Cells)[0]))
		g.rows = g.rows[1:]
	}
	for last := len(g.rows) - 1; last > 0 && isAside(g.rows[last]); last-- {
		if g.rows[last].Line == g.rows[last-1].Line+1 { // it may be a row with no cells
			break
		}
		g.notes.Add("line %d is passed over: %s", g.rows[last].Line, fault.Quote(filled(g.rows[last].Cells)[0]))
		g.rows = g.rows[:last]
	}
	if !slices.ContainsFunc(g.rows, func(row table.Row) bool { return slices.ContainsFunc(row.Cells, isCell) }) {
		return errors.New("the file has no numbers")
	}
	first, end := 0, width(g.rows)
	for all(column(g.rows, first), isEmpty) {
		first++
	}
	for all(column(g.rows, end-1), isEmpty) {
		end--
	}
	for at, row := range g.rows {
		g.rows[at].Cells = row.Cells[first:min(end, len(row.Cells))]
	}
	g.dropSize()
	g.numbers, err = table.NewNumbers(decimal, g.separator, func(yield func(string) bool) {
		for _, row := range g.rows {
			for _, cell := range row.Cells {
				if !yield(cell) {
					return
				}
			}
		}
	})
	return err
}

// startsTriangle reports whether the first row is a city with no distances, above cities with one and two.
func (g *grid) startsTriangle() bool {
	return len(g.rows) > 2 && len(filled(g.rows[1].Cells)) == 2 && len(filled(g.rows[2].Cells)) == 3 &&
		isWord(g.rows[1].Cells[0]) && table.IsNumber(filled(g.rows[1].Cells)[1]) && !isMark(at(g.rows[2].Cells, 2)) &&
		at(g.rows[1].Cells, 1) != "0" && !isMark(at(g.rows[1].Cells, 1))
}

// dropSize passes over a first line that gives the size of the matrix, as the input of a program does.
func (g *grid) dropSize() {
	size, rest := filled(g.rows[0].Cells), g.rows[1:]
	if len(rest) < 2 || slices.ContainsFunc(rest, func(row table.Row) bool { return len(row.Cells) != width(rest) }) ||
		len(size) >= width(rest) || len(size) != len(g.rows[0].Cells) {
		return
	}
	if slices.Equal(size, []string{strconv.Itoa(len(rest)), strconv.Itoa(width(rest))}[:min(len(size), 2)]) {
		g.notes.Add("line %d is taken to give the size", g.rows[0].Line)
		g.rows = rest
	}
}

// number reads a cell that must hold one.
func (g *grid) number(name, cell string, line int) (exact.Number, error) {
	n, unit, err := g.numbers.Read(name, cell, line)
	if err == nil && unit != "" && g.unit != "" && unit != g.unit {
		err = fault.Near(line, cell, "the %s %s is not in %s, as others are", name, fault.Quote(cell), g.unit)
	} else if unit != "" {
		g.unit = unit
	}
	return n, err
}
