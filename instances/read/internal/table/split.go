// Package table reads the tables of items that people type: CSV, aligned text and the rows of a sheet.
package table

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// Options settle what a table leaves unclear.
type Options struct {
	Columns     string           // "name,value,weight" by position, or "value=cost,…" by heading
	Sense       *instances.Sense // of a program, or nil to go by its objective's label
	Decimal     string           // "point", "comma" or empty
	HasCapacity bool             // the caller has a capacity, so the table's own does not matter
}

// Reading is a table as an instance, whose capacity is None if the table gives none.
type Reading struct {
	Instance *instances.Instance
	Format   string
	Notes    []string
}

// Row is one line of a table.
type Row struct {
	Line       int
	Cells      []string
	afterBlank bool
}

func (r Row) cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// from returns the part of a row from a column on.
func (r Row) from(column int) Row {
	return Row{Line: r.Line, Cells: r.Cells[min(column, len(r.Cells)):]}
}

// The separators that are not a character of their own.
const (
	preSplit   = 0   // the cells came apart
	wideSpaces = -1  // two or more spaces, so that a cell may hold one
	anySpace   = ' ' // any run of spaces
)

// headLines is how far down a header may lie.
const headLines = 100

// assignedList matches a line such as "values = [10, 20, 30]", in which commas part the items.
var assignedList = regexp.MustCompile(
	`(?im)^[ \t]*(values?|profits?|benefits?|weights?|sizes?|counts?|[vpw])[ \t]*[=:]` +
		`[ \t]*[\[({]?((?:[ \t]*[-\d./]+[ \t]*,)*[ \t]*[-\d./]+)[ \t]*[\])}]?;?[ \t]*$`,
)

// capacityAssigned matches "W = 16", which is not a list of one weight.
var capacityAssigned = regexp.MustCompile(`^\s*(W\s*[=:]\s*[\d./]+(,\d{3})?|w\s*[=:]\s*[\d./]+);?\s*$`)

// FromText finds the separator under which the text has a header, and reads the table.
func FromText(content string, options Options) (Reading, error) {
	if assignedList.MatchString(content[:min(len(content), 1<<16)]) {
		content = assignedList.ReplaceAllStringFunc(content, func(line string) string {
			if capacityAssigned.MatchString(line) {
				return line
			}
			return assignedList.ReplaceAllString(line, "$1,$2")
		})
	}
	head, lines := content, 0
	for at := range len(content) {
		if content[at] == '\n' {
			if lines++; lines == headLines+20 {
				head = content[:at]
				break
			}
		}
	}
	var firstErr error
	for _, separator := range []rune{'\t', ';', ',', '|', wideSpaces, anySpace} {
		if separator > 0 && !strings.ContainsRune(head, separator) {
			continue
		}
		rows, _ := split(head, separator)
		if _, err := arrange(rows, separator, options); errors.Is(err, ErrNoHeader) && !options.isProgram(rows) {
			if firstErr == nil {
				firstErr = err
			}
			continue
		}
		rows, err := split(content, separator)
		if err != nil {
			return Reading{}, err
		}
		reading, err := read(rows, separator, options)
		reading.Format = map[rune]string{'\t': "tsv", ';': "csv with semicolons", ',': "csv"}[separator]
		if reading.Format == "" {
			reading.Format = "text table"
		}
		return reading, err
	}
	if firstErr == nil {
		firstErr = ErrNoHeader
	}
	return Reading{}, firstErr
}

// isProgram reports whether rows are those of an integer program. The user's columns say that they are items.
func (o Options) isProgram(rows []Row) bool { return o.Columns == "" && isProgram(rows) }

// FromRows reads a table whose cells are already apart, and whose numbers have a decimal point.
func FromRows(rows []Row, options Options) (Reading, error) {
	var kept []Row
	for _, row := range rows {
		kept = keep(kept, row)
	}
	return read(kept, preSplit, options)
}

// keep trims a row's cells and appends it, unless it is blank or a rule.
func keep(rows []Row, row Row) []Row {
	blank := true
	for i, cell := range row.Cells {
		row.Cells[i] = strings.Trim(cell, " \t\n\u00a0\u200b\ufeff")
		blank = blank && strings.Trim(row.Cells[i], "-=+:| ") == ""
	}
	if blank {
		return rows
	}
	row.afterBlank = len(rows) > 0 && row.Line > rows[len(rows)-1].Line+1
	return append(rows, row)
}

// words keeps a quoted phrase whole, and a unit in brackets with the word before it.
var words = regexp.MustCompile(`"[^"]*"|\S+(?: ?[(\[][^()\[\]]*[)\]])?`)

func split(content string, separator rune) (rows []Row, err error) {
	const shortestRow = len("1,1\n")
	rows = make([]Row, 0, min(strings.Count(content, "\n"), len(content)/shortestRow, fault.MaxItems)+1)
	if separator == wideSpaces || separator == anySpace {
		number := 0
		for line := range strings.Lines(content) {
			if number++; len(rows) > fault.MaxItems+headLines {
				return nil, fault.ErrTooManyItems
			}
			rows = keep(rows, Row{Line: number, Cells: splitSpaces(strings.TrimSpace(line), separator)})
		}
		return rows, nil
	}
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma, reader.TrimLeadingSpace = separator, separator != '\t'
	reader.FieldsPerRecord, reader.LazyQuotes = -1, true
	for len(rows) <= fault.MaxItems+headLines {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if err == io.EOF {
			return rows, nil
		}
		if err != nil {
			return rows, err
		}
		line, _ := reader.FieldPos(0)
		// A quote that never closes would swallow the rows after it.
		if record := strings.TrimSpace(
			content[start:reader.InputOffset()],
		); strings.Contains(record, "\n") &&
			strings.Count(record, `"`)%2 == 1 {
			return rows, fault.At(line, "a quote is opened and never closed")
		}
		rows = keep(rows, Row{Line: line, Cells: cells})
	}
	return nil, fault.ErrTooManyItems
}

func splitSpaces(line string, separator rune) (cells []string) {
	switch {
	case separator == anySpace && !strings.ContainsAny(line, `"([`):
		return strings.Fields(line)
	case separator == anySpace:
		cells = words.FindAllString(line, -1)
	default:
		for line != "" {
			end := strings.Index(line, "  ")
			if end < 0 {
				end = len(line)
			}
			if tab := strings.IndexByte(line[:end], '\t'); tab >= 0 {
				end = tab
			}
			cells, line = append(cells, line[:end]), strings.TrimLeft(line[end:], " \t")
		}
	}
	for i, cell := range cells {
		if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
			cells[i] = cell[1 : len(cell)-1]
		}
	}
	return cells
}
