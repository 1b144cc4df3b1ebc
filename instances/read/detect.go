package read

import (
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/fathom-bb/fathom/instances/exact"
)

// sniffLength is how much of a file its format is judged by.
const sniffLength = 1 << 16

var signatures = []struct {
	format  string
	pattern *regexp.Regexp
}{
	{"json", regexp.MustCompile(`\A\s*(\{|\[\s*[\[{])`)},
	{"tsplib", regexp.MustCompile(`(?im)^[ \t]*(EDGE_WEIGHT_TYPE[ \t]*:|(NODE_COORD|EDGE_WEIGHT)_SECTION\b)`)},
	{"mps", regexp.MustCompile(`(?m)^ROWS[ \t]*$`)},
	{"ukp", regexp.MustCompile(`(?im)^\s*begin data\s*$`)},
	{"pisinger", regexp.MustCompile(`(?m)^n +\d+\s*\nc +\d+\s*\nz +`)},
}

var burkardtName = regexp.MustCompile(`(?i)^(.*_)([cpws])((?:\.txt)?(?:\.gz)?)$`)

func (f file) start() string { return f.content[:min(len(f.content), sniffLength)] }

func (f file) end() string { return f.content[max(0, len(f.content)-sniffLength):] }

func (f file) extension() string {
	return strings.ToLower(filepath.Ext(strings.TrimSuffix(f.name, ".gz")))
}

// bySignature returns the format that a mark in a file's content shows, or failing that its name. It may be empty.
func bySignature(f file) string {
	for _, signature := range signatures {
		if signature.pattern.MatchString(f.start()) {
			return signature.format
		}
	}
	return map[string]string{".json": "json", ".mps": "mps", ".ukp": "ukp", ".sukp": "sukp"}[f.extension()]
}

// byShape tells a table from the formats that are only numbers, and those from each other.
func byShape(f file) (string, error) {
	extension, lines := f.extension(), newLines(f.start())
	isCSV := extension == ".csv" || extension == ".tsv"
	first := numbersIn(lines.next())
	second, secondLine := numbersIn(lines.next()), lines.number
	third := numbersIn(lines.next())
	switch {
	case f.Columns != "" || first == 0 || first > 2 || isCSV && first == 2 && !countMatches(f.content):
		return "table", nil
	case first == 2:
		return "nc", nil
	case second == 3:
		return "jooken", nil
	case third < 2 && burkardtName.MatchString(f.name):
		return "burkardt", nil
	case extension == ".kp" || second == 2,
		second == 1 && third == 2 && lines.number > secondLine+1: // kplib's blank line
		return "kplib", nil
	case second == 1 && third == 2:
		return "", errors.New("after n and c, the rows could be \"value weight\" or \"weight value\": " +
			"give --format kplib for the first (0-1) or --format sukp for the second (unbounded)")
	}
	return "", errors.New("one number to a line is not an instance by itself: " +
		"Burkardt's files must keep their names, ending in _c.txt, _p.txt and _w.txt")
}

// numbersIn returns how many words a line has, if all are numbers.
func numbersIn(words []string) int {
	for _, word := range words {
		if _, err := exact.Parse(word); err != nil {
			return 0
		}
	}
	return len(words)
}

// countMatches reports whether a file's first number is that of the lines after it.
func countMatches(content string) bool {
	lines := newLines(content)
	n, _ := exact.Parse(lines.next()[0])
	rows := 0
	for lines.next() != nil {
		rows++
	}
	return n.Equal(exact.Int(rows))
}
