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
	{"mps", regexp.MustCompile(`(?m)^ROWS[ \t]*$`)},
	{"ukp", regexp.MustCompile(`(?im)^\s*begin data\s*$`)},
	{"pisinger", regexp.MustCompile(`(?m)^n +\d+\s*\nc +\d+\s*\nz +`)},
	{"lp", regexp.MustCompile(`(?is)\A(\s|\\\*.*?\*\\|\\[^\n]*\n)*(max|min)(imi[sz]e|imum)?(\s*\n|[ :][^\n,;\t]*[:+])`)},
}

var burkardtName = regexp.MustCompile(`(?i)^(.*_)([cpws])((?:\.txt)?(?:\.gz)?)$`)

// detect tells a file's format by its content, and where that cannot work by its name.
func detect(f file) (string, error) {
	start := f.content[:min(len(f.content), sniffLength)]
	for _, signature := range signatures {
		if signature.pattern.MatchString(start) {
			return signature.format, nil
		}
	}
	extension := strings.ToLower(filepath.Ext(strings.TrimSuffix(f.name, ".gz")))
	if format, ok := map[string]string{".json": "json", ".lp": "lp", ".mps": "mps", ".ukp": "ukp", ".sukp": "sukp"}[extension]; ok {
		return format, nil
	}
	lines := newLines(start)
	first := numbersIn(lines.next())
	second, secondLine := numbersIn(lines.next()), lines.number
	third := numbersIn(lines.next())
	switch {
	case f.Columns != "" || first == 0 || first > 2 || (extension == ".csv" || extension == ".tsv") && first == 2 && !countMatches(f.content):
		return "table", nil
	case first == 2:
		return "nc", nil
	case second == 3:
		return "jooken", nil
	case third < 2 && burkardtName.MatchString(f.name):
		return "burkardt", nil
	case extension == ".kp" || second == 2 || second == 1 && third == 2 && lines.number > secondLine+1: // kplib's blank line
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
