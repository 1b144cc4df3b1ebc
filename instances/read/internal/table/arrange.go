package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// sheet is a table with its header found and its items running down the page.
type sheet struct {
	columns
	header Row   // empty if the user gave positions
	above  []Row // titles and the like
	rows   []Row
	lines  []int // for a table that ran across the page, the line of each column
	notes  fault.Notes
}

func (s *sheet) line(row Row, column int) int {
	if s.lines != nil && column >= 0 && column < len(s.lines) {
		return s.lines[column]
	}
	return row.Line
}

func isFilled(cell string) bool { return cell != "" }

func isComment(row Row) bool {
	first := row.cell(0)
	if rest, ok := strings.CutPrefix(first, "#"); ok { // but "#1" names an item
		return rest == "" || rest[0] < '0' || rest[0] > '9'
	}
	return strings.HasPrefix(first, "//") || strings.HasPrefix(first, "% ")
}

// arrange finds the header, along the top or down the side.
func arrange(rows []Row, separator rune, options Options) (*sheet, error) {
	positions, chosen, err := parseColumns(options.Columns)
	if err != nil {
		return nil, err
	}
	if positions != nil {
		return byPosition(rows, *positions)
	}
	s, err := findHeader(rows, separator, chosen)
	if !errors.Is(err, ErrNoHeader) {
		return s, err
	}
	if s, err := findSideHeader(rows, chosen); !errors.Is(err, ErrNoHeader) {
		return s, err
	}
	if len(rows) == 0 {
		return nil, err
	}
	return nil, fault.At(rows[0].Line, "%w", err)
}

func (c columns) holdItem(row Row) bool {
	return looksNumeric(row.cell(c[valueRole])) && looksNumeric(row.cell(c[weightRole]))
}

func byPosition(rows []Row, c columns) (*sheet, error) {
	s := &sheet{columns: c}
	first := slices.IndexFunc(rows[:min(len(rows), headLines)], func(row Row) bool {
		hasNumber := looksNumeric(row.cell(c[valueRole])) || looksNumeric(row.cell(c[weightRole]))
		return !isComment(row) && hasNumber && !namesCapacity(row)
	})
	if first < 0 || !slices.ContainsFunc(rows[:min(len(rows), headLines)], c.holdItem) {
		return nil, fmt.Errorf("no row has numbers where --columns puts the value and the weight; %w", ErrNoHeader)
	}
	s.above, s.rows = rows[:first], rows[first:]
	s.header.Cells = make([]string, max(len(rows[first].Cells), slices.Max(c[:])+1))
	return s, nil
}

// findHeader takes the last row that reads as a header before the numbers begin, since a title may read as one too.
func findHeader(rows []Row, separator rune, chosen map[role]string) (found *sheet, err error) {
	err = ErrNoHeader
	for at, row := range rows[:min(len(rows), headLines)] {
		if isComment(row) && (row.cell(0) != "#" || separator == anySpace) {
			continue
		}
		if found != nil && found.holdItem(row) {
			break
		}
		c, notes, rowErr := findColumns(withoutCapacity(row), chosen)
		switch {
		case rowErr == nil:
			found, err = &sheet{columns: c, header: row, above: rows[:at], rows: rows[at+1:], notes: notes}, nil
		case found == nil && rowErr != ErrNoHeader && !slices.ContainsFunc(row.Cells, looksNumeric):
			err = fault.At(row.Line, "%w", rowErr)
		}
	}
	return found, err
}

// findSideHeader turns a table whose items run across the page.
func findSideHeader(rows []Row, chosen map[role]string) (*sheet, error) {
	below := rows[min(len(rows), headLines):]
	rows = slices.DeleteFunc(slices.Clone(rows[:min(len(rows), headLines)]), isComment)
	for side := range 3 { // a border or a margin may come first
		s := &sheet{above: slices.Clip(below)}
		var turned []Row
		for _, row := range rows {
			label := row.cell(side)
			if namesCapacity(row) || label != "" && !slices.ContainsFunc(row.Cells[side+1:], isFilled) {
				s.above = append(s.above, row)
			} else {
				turned, s.lines = append(turned, row), append(s.lines, row.Line)
				s.header.Cells = append(s.header.Cells, label)
			}
		}
		var err error
		if s.columns, s.notes, err = findColumns(s.header.Cells, chosen); err == ErrNoHeader {
			continue
		} else if err != nil {
			return nil, ErrNoHeader // more likely an item called "cost" than a side header
		}
		if s.columns[nameRole] < 0 && s.header.Cells[0] == "" {
			s.columns[nameRole] = 0
		}
		width := 0
		for _, row := range turned {
			width = max(width, len(row.Cells))
		}
		if width*len(turned) > 5*fault.MaxItems {
			return nil, fault.ErrTooManyItems
		}
		for column := side + 1; column < width; column++ {
			item := Row{Line: s.lines[s.columns[valueRole]], Cells: make([]string, len(turned))}
			for at, row := range turned {
				item.Cells[at] = row.cell(column)
			}
			s.rows = keep(s.rows, item)
		}
		s.notes = append(s.notes, "items run across the page")
		return s, nil
	}
	return nil, ErrNoHeader
}

// refit repairs a row of aligned text whose name holds spaces, or whose cells stand only one space apart.
func (s *sheet) refit(row Row) Row {
	width, name := len(s.header.Cells), s.columns[nameRole]
	if len(row.Cells) == width {
		return row
	}
	parts := splitSpaces(strings.Join(row.Cells, " "), anySpace)
	if extra := len(parts) - width; extra > 0 && name >= 0 && !looksNumeric(parts[name+extra]) {
		parts = slices.Replace(parts, name, name+extra+1, strings.Join(parts[name:name+extra+1], " "))
	}
	if len(parts) == width && s.holdItem(Row{Cells: parts}) {
		row.Cells = parts
	}
	return row
}
