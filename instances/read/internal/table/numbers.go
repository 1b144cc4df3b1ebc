package table

import (
	"iter"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// Numbers reads the cells of some other kind of table as this package reads its own: with one decimal mark,
// and with any currency, unit or grouping of thousands.
type Numbers struct{ notation notation }

// NewNumbers works out the decimal mark of some cells, unless decimal names it. separator is the character between
// the cells, or 0 for those of a sheet.
func NewNumbers(decimal string, separator rune, cells iter.Seq[string]) (*Numbers, error) {
	n := &Numbers{notation{separator: separator}}
	return n, n.notation.chooseMark(decimal, cells)
}

// Read reads a cell on a line. name says what the number is.
func (n *Numbers) Read(name, cell string, line int) (number exact.Number, unit string, err error) {
	return n.notation.read(name, entry{cell, line})
}

// Note tells of any guess that reading took.
func (n *Numbers) Note(notes *fault.Notes) { n.notation.noteGuess(notes) }

// IsNumber reports whether a cell looks like a number.
func IsNumber(cell string) bool { return looksNumeric(cell) }

// Words parts a line at its spaces, or only where two or more come together. A quoted phrase stays whole.
func Words(line string, wide bool) []string {
	if wide {
		return splitSpaces(line, wideSpaces)
	}
	return splitSpaces(line, anySpace)
}
