package read

import (
	"errors"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/orders"
	"github.com/fathom-bb/fathom/instances/text"
)

// readSized reads a matrix whose first line gives its size, even where that line could pass for a row.
func readSized(f file, result *Result) error {
	if !orders.Reads(f.Kind) {
		return errors.New("--format matrix needs --kind tour, assignment, flowshop or tardiness")
	}
	l := newLines(f.content)
	size := strings.Join(l.next(), " ")
	sizeLine, body := l.number, l.rest
	rows, columns := 0, 0
	for words := l.next(); words != nil; words = l.next() {
		rows, columns = rows+1, max(columns, len(words))
	}
	if size != strconv.Itoa(rows) && size != strconv.Itoa(rows)+" "+strconv.Itoa(columns) {
		return fault.At(max(sizeLine, 1), "the first line should give the size of what follows, which is %s of %s",
			text.Count(rows, "row"), text.Count(columns, "number"))
	}
	// A header takes the line's place, so that no row can be taken for a size or for names.
	header := make([]string, columns)
	if f.Kind == "tardiness" {
		copy(header, []string{"time", "due", "weight"})
	}
	f.content = strings.Repeat("\n", sizeLine-1) + strings.TrimSpace(strings.Join(header, " ")) + "\n" + body
	err := readMatrix(f, result)
	result.Format = "matrix"
	return err
}
