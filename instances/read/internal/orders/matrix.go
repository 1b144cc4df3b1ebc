package orders

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
	"github.com/fathom-bb/fathom/instances/text"
)

// matrix is a grid with its names set apart.
type matrix struct {
	rows      []table.Row
	top, side []string // nil if there are none, or if they only count
	corner    string
	topCounts bool
	headed    int // how many columns the header has, or 0
	headLine  int
}

var (
	cornerWord = regexp.MustCompile(`(?i)[/\\]|^(#|i|j|id|no\.?|name|from|to)$|` +
		`^(job|task|order|city|citie|town|node|worker|person|agent|crew|row|machine|point)s?\b`)
	serial     = regexp.MustCompile(`[ _]?\d+$| \pL$`)
	totalWord  = regexp.MustCompile(`(?i)^(grand )?(totals?|sum)$`)
	supplyWord = regexp.MustCompile(`(?i)^(supply|demand)$`)
)

// areNames reports whether cells are words, among which a name such as M or X may stand.
func areNames(cells []string) bool {
	return slices.ContainsFunc(cells, isWord) && !slices.ContainsFunc(cells, table.IsNumber)
}

// stem returns a name less the number or the letter that tells it from its fellows: "job" for "Job 3".
func stem(name string) string { return strings.ToLower(serial.ReplaceAllString(name, "")) }

// headsNames reports whether the first of some headings is over the rows' names, though those are numbers.
func headsNames(headings, under []string) bool {
	corner, others := headings[0], headings[1:]
	isOdd := !slices.ContainsFunc(others, func(name string) bool { return stem(name) == stem(corner) })
	areAlike := len(others) > 1 && all(others, func(name string) bool { return stem(name) == stem(others[0]) })
	return corner == "" || isOdd && (cornerWord.MatchString(corner) || areAlike && counts(under))
}

// findNames reports whether the first row and the first column are names.
// Numbers pass for names only where the layout shows that they are.
func (g *grid) findNames(isTour bool) (onTop, onSide bool) {
	first, rest := g.rows[0].Cells, g.rows[1:]
	corner, side, wide := first[0], column(rest, 0), width(rest)
	lacksCorner := len(first) == wide-1
	switch {
	case len(rest) == 0:
		return false, isWord(corner)
	case areNames(first[1:]) && !table.IsNumber(corner), areNames(first) && !areNames(side):
		return true, areNames(side) || lacksCorner && counts(side) ||
			len(first) == wide && (headsNames(first, side) || isTour && counts(side) && wide == len(rest)+1)
	case areNames(side):
		onTop = corner == "" || lacksCorner && table.IsNumber(corner) ||
			counts(first[1:]) && cornerWord.MatchString(corner) && stem(corner) != stem(side[0])
		return onTop, onTop || !table.IsNumber(corner)
	case lacksCorner && counts(first) && counts(side),
		isWord(corner) && cornerWord.MatchString(corner) && !all(side, isMark):
		return true, true
	case corner == "" && len(first) == wide:
		both := counts(first[1:]) && counts(side) ||
			isTour && slices.Equal(first[1:], side) && at(rest[0].Cells, 1) != ""
		return both, both
	case isWord(corner) && all(side, isMark):
		return false, !slices.Contains(side, "")
	}
	return isTour && counts(first) && len(first) == len(rest) && wide == len(rest),
		isTour && counts(column(g.rows, 0)) && wide == len(g.rows)+1
}

// dropWordColumns leaves one headed column of words, and makes it the first.
func (g *grid) dropWordColumns() {
	header := g.rows[0].Cells
	if len(g.rows) < 3 || !areNames(header) ||
		slices.ContainsFunc(g.rows, func(row table.Row) bool { return len(row.Cells) != len(header) }) {
		return
	}
	var words, others []int
	for index := range header {
		if cells := filled(column(g.rows[1:], index)); all(cells, isWord) || index == 0 && areNames(cells) {
			words = append(words, index)
		} else {
			others = append(others, index)
		}
	}
	if words == nil || len(others) < 2 {
		return
	}
	for _, index := range words[1:] {
		g.notes.Add("not used: %s", fault.Quote(header[index]))
	}
	g.rows = slices.Clone(g.rows)
	for at, row := range g.rows {
		g.rows[at].Cells = []string{row.Cells[words[0]]}
		for _, index := range others {
			g.rows[at].Cells = append(g.rows[at].Cells, row.Cells[index])
		}
	}
}

// matrix sets the names apart from the cells.
func (g *grid) matrix(kind instances.Kind) (m matrix, err error) {
	g.dropWordColumns()
	m.rows = slices.Clone(g.rows)
	hasTop, hasSide := g.findNames(kind == tour)
	if hasTop {
		m.top, m.rows, m.headLine = g.rows[0].Cells, m.rows[1:], g.rows[0].Line
	}
	if hasSide {
		m.side = column(m.rows, 0)
		for at, row := range m.rows {
			m.side[at], m.rows[at].Cells = strings.TrimSuffix(m.side[at], ":"), row.Cells[1:]
		}
		if hasTop && (len(m.top) > width(m.rows) && !(kind == tour && slices.Equal(m.top, m.side)) || m.top[0] == "") {
			m.corner, m.top = m.top[0], m.top[1:]
		}
	} else if firsts := column(m.rows, 0); len(firsts) > 2 && counts(firsts) && kind != tour {
		g.notes.Add(`the first column counts up, and is read as numbers: head it "job" or "name" if it names the rows`)
	}
	if first := g.rows[0].Cells; !hasTop && len(first) > 2 && counts(first) && kind != tour {
		g.notes.Add("the first row counts up, and is read as numbers: remove it if it names the columns")
	}
	if err := g.dropTotals(&m); err != nil {
		return m, err
	}
	if m.headed, m.topCounts = len(m.top), counts(m.top); m.topCounts || counts(m.side) {
		g.notes.Add("the numbers on the top or the side are taken as names")
	}
	for _, names := range []*[]string{&m.top, &m.side} {
		if counts(*names) && (*names)[0] == "1" {
			*names = nil
		}
	}
	if len(m.rows) == 0 || width(m.rows) == 0 {
		err = errors.New("the file has names, and no numbers")
	} else if len(m.rows) > mostLines || width(m.rows) > mostLines {
		err = errTooLarge
	}
	return m, err
}

// dropTotals passes over a last row or column of totals, or of an assignment's supplies and demands of 1.
func (g *grid) dropTotals(m *matrix) error {
	var unequal error
	isExtra := func(name string, cells []string) bool {
		if supplyWord.MatchString(name) && !all(filled(cells), func(cell string) bool { return cell == "1" }) {
			unequal = fmt.Errorf("%s is not 1 throughout: a transportation problem must be written as a model",
				fault.Quote(name))
		}
		if !totalWord.MatchString(name) && !supplyWord.MatchString(name) {
			return false
		}
		g.notes.Add("%s is passed over", fault.Quote(name))
		return true
	}
	foot := m.rows[len(m.rows)-1].Cells
	foot = foot[:min(len(foot), max(1, width(m.rows)-1))] // its last may be the sum of the others
	if last := len(m.side) - 1; last > 0 && isExtra(m.side[last], foot) {
		m.side, m.rows = m.side[:last], m.rows[:last]
	}
	if last := len(m.top) - 1; last > 0 && isExtra(m.top[last], column(m.rows, last)) {
		m.top = m.top[:last]
		for at, row := range m.rows {
			m.rows[at].Cells = row.Cells[:min(last, len(row.Cells))]
		}
	}
	return unequal
}

// rectangle reads every cell. A mark is [exact.None], unless every cell needs a number.
func (g *grid) rectangle(m matrix, noun string, needed bool) (numbers [][]exact.Number, err error) {
	columns, empty := width(m.rows), []string(nil)
	if m.headed > 0 && (m.headed < columns || m.headed > columns && !g.openEnded) {
		return nil, fault.At(m.headLine, "the header has %s, and the rows have %s",
			text.Count(m.headed, "name"), text.Count(columns, "cell"))
	}
	columns = max(columns, m.headed)
	for i, row := range m.rows {
		if len(row.Cells) < columns && !g.openEnded {
			return nil, fault.At(row.Line, "the row has %s, and another has %d: write - for a cell that is not allowed",
				text.Count(len(row.Cells), "cell"), columns)
		}
		numbers = append(numbers, slices.Repeat([]exact.Number{exact.None}, columns))
		for j := range columns {
			if cell := at(row.Cells, j); needed || !isMark(cell) {
				if numbers[i][j], err = g.number(noun, cell, row.Line); err != nil {
					return nil, err
				}
			} else if cell == "" || strings.Contains(" nan na n/a #n/a ", " "+strings.ToLower(cell)+" ") {
				empty = append(empty, fmt.Sprintf("(%d, %d)", i+1, j+1))
			}
		}
	}
	g.notes.List("cells with no value are taken as not allowed: %s", empty)
	return numbers, nil
}
