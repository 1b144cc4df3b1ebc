package orders

import (
	"slices"
	"strings"
	"unicode"

	"github.com/fathom-bb/fathom/instances/read/internal/table"
)

// token is a word of aligned text, with the columns that it takes up.
type token struct {
	text     string
	from, to int
}

func tokens(line string) (all []token) {
	end, column := 0, 0
	for _, at := range word.FindAllStringIndex(line, -1) {
		for _, r := range line[end:at[0]] {
			if column++; r == '\t' {
				column = (column + 7) / 8 * 8
			}
		}
		written := line[at[0]:at[1]]
		t := token{strings.Trim(written, `"`), column, column + len([]rune(written))}
		if end, column = at[1], t.to; written != "|" && written != "=" && written != ":" {
			all = append(all, t)
		}
	}
	return all
}

// splitSpaces reads aligned text. A row's name may have several words, and a gap in a column is an empty cell.
func splitSpaces(lines []string) *grid {
	g := &grid{separator: ' ', format: "text table"}
	var rows [][]token
	var numbers []int // of their lines
	for at, line := range lines {
		if row := tokens(strings.TrimSuffix(line, ";")); row != nil {
			rows, numbers = append(rows, row), append(numbers, at+1)
		}
	}
	// The last of the lines of words at the top is the header. Failing that, a line may number the columns.
	head := 0
	for head < len(rows) && isHeading(rows[head]) {
		head++
	}
	if head+1 < len(rows) && head == 0 && len(rows[0]) > 1 && counts(texts(rows[0])) && len(rows[1]) != len(rows[0]) &&
		len(rows[1]) != len(rows[0])-1 {
		head = 1
	}
	body := joinNames(rows[head:])
	cells, gaps := inColumns(body)
	width := 0
	for _, row := range cells {
		width = max(width, len(row))
	}
	for at := range head {
		if line := strings.TrimSpace(strings.ReplaceAll(lines[numbers[at]-1], "|", "  ")); at < head-1 {
			g.add(numbers[at], []string{line})
		} else {
			g.add(numbers[at], headings(line, width, body))
		}
	}
	for at, row := range cells {
		g.add(numbers[head+at], row)
	}
	g.openEnded = gaps
	return g
}

func texts(row []token) (cells []string) {
	for _, t := range row {
		cells = append(cells, t.text)
	}
	return cells
}

// isHeading reports whether a line is a title or names the columns, as in "A B C", "Job 1 Job 2" or "M X".
func isHeading(row []token) bool {
	cells := texts(row)
	last := slices.IndexFunc(cells, isWord)
	if last < 0 {
		return all(cells, func(cell string) bool { return len(cell) == 1 && strings.Contains("MXx", cell) }) &&
			len(cells) > 1 && len(slices.Compact(cells)) == len(row)
	}
	words := len(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return !isWord(cell) }))
	return isWord(cells[len(cells)-1]) && (len(cells) > 1 || isTitle(cells[0])) && 2*words >= len(cells) ||
		words > 1 && len(pairUp(cells)) < len(cells)-1 ||
		words > 1 && !slices.ContainsFunc(cells, table.IsNumber)
}

// pairUp joins each word to the number or the letter that follows it, where that word comes again: "Job 1", "Job 2".
func pairUp(words []string) (names []string) {
	for at := 0; at < len(words); at++ {
		name := words[at]
		again := slices.Contains(words[:at], name) || slices.Contains(words[at+1:], name)
		if again && isWord(name) && at+1 < len(words) {
			at++
			name += " " + words[at]
		}
		names = append(names, name)
	}
	return names
}

// headings parts a header in the way that suits the width of the rows under it.
func headings(line string, width int, body [][]token) []string {
	var names []string
	for _, row := range body {
		names = append(names, row[0].text)
	}
	words, wide := table.Words(line, false), table.Words(line, true)
	ways := [][]string{wide, pairUp(words), words}
	if strings.Join(words, " ") == strings.Join(names, " ") {
		return names
	}
	for _, spare := range []int{0, 1} {
		for _, way := range ways {
			if len(way) > 1 && len(way) == width-spare {
				return way
			}
		}
	}
	if len(wide) == 1 && slices.ContainsFunc(words, func(w string) bool { return len(w) > 3 }) {
		return wide // a title
	}
	return pairUp(words)
}

// joinNames makes one token of each row's name: "New York", or "Job 1" where every row starts with "Job".
func joinNames(rows [][]token) [][]token {
	shared := len(rows) > 1 && !slices.ContainsFunc(rows, func(row []token) bool {
		return len(row) < 3 || row[0].text != rows[0][0].text || !isWord(row[0].text)
	})
	for at, row := range rows {
		for first := true; len(row) > 1 && isWord(row[0].text) && row[1].from == row[0].to+1; first = false {
			if next := row[1].text; !(shared && first) && (!isWord(next) || unicode.IsDigit(rune(next[0]))) {
				break
			}
			row = append([]token{{row[0].text + " " + row[1].text, row[0].from, row[1].to}}, row[2:]...)
		}
		rows[at] = row
	}
	return rows
}

// inColumns returns each row's cells. If their words line up, the gaps become empty cells,
// and it reports whether any was between or before the words.
func inColumns(rows [][]token) (cells [][]string, gaps bool) {
	var columns []token
	for _, row := range rows {
		cells, columns = append(cells, texts(row)), append(columns, row...)
	}
	if len(rows) == 0 {
		return nil, false
	}
	slices.SortFunc(columns, func(a, b token) int { return a.from - b.from })
	merged := columns[:1]
	for _, t := range columns[1:] {
		if last := &merged[len(merged)-1]; t.from <= last.to {
			last.to = max(last.to, t.to)
		} else {
			merged = append(merged, t)
		}
	}
	widest := len(slices.MaxFunc(cells, func(a, b []string) int { return len(a) - len(b) }))
	placed := make([][]string, len(rows))
	for at, row := range rows {
		for _, t := range row {
			column := slices.IndexFunc(merged, func(c token) bool { return t.from < c.to })
			if column < len(placed[at]) || len(merged) > widest+1 {
				return cells, false
			}
			gaps = gaps || column > len(placed[at])
			placed[at] = append(append(placed[at], make([]string, column-len(placed[at]))...), t.text)
		}
	}
	// Where no row is full, only an empty diagonal tells gaps from rows that are out of line.
	for i, names := 0, len(merged)-len(rows); len(merged) > widest && i < len(rows); i++ {
		if names < 0 || names > 1 || at(placed[i], names+i) != "" {
			return cells, false
		}
	}
	return placed, gaps
}
