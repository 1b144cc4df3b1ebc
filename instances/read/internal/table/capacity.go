package table

import (
	"regexp"
	"slices"
	"strings"
)

// entry is a cell that should hold a number.
type entry struct {
	text string
	line int
}

const capacityWords = `capacity|budget|(?:max(?:imum|\.)?|total)[ _]?(?:weight|size|load) (?:allowed|limit)|` +
	`max(?:imum|\.)?[ _]?(?:weight|size|load)|(?:weight[ _])?limit`

var (
	// capacityLabel matches a cell that names the capacity, and perhaps gives it too.
	capacityLabel = regexp.MustCompile(`(?i)^[#/% ]*(?:(?:knapsack|bag|total|weight|max(?:imum)?)[ _])?(?:` +
		capacityWords + `|cap|[cwb])(?: [cwbmk])?` +
		`\s*(?:[(\[][^)\]]*[)\]])?\s*(?:[:=]\s*(.*)|\s(\d.*))?$`)
	// capacityPhrase finds one within a title or a comment.
	capacityPhrase = regexp.MustCompile(`(?i)\b(?:` + capacityWords + `)\b\s*(?:[(\[][^)\]]*[)\]])?(?: [cwbmk]\b)?` +
		`\s*(?:[:=]|of|is)?\s*(\p{Sc}?\d(?:[\d.,/']*\d)?(?: \d{3}\b)*` +
		`(?:[eE]\d+| ?(?:kg|g|lbs?)\b)?)(?:$|[^\w%])`)
	// capacityLetter finds a textbook's W = 16 or M = 15.
	capacityLetter = regexp.MustCompile(
		`(?i)(?:^|[\s,;($])[wmcbk] ?= ?(\d(?:[\d.,/]*\d)?(?: ?(?:kg|g|lbs?)\b)?)(?:$|[^\w%])`,
	)
)

// capacityAt reads the capacity that a row names at a column: in that cell, or in the next one that is filled.
// If the label stands alone, named is true and the list is empty. More than one entry is a number split in two.
func capacityAt(row Row, column int) (entries []entry, named bool) {
	const farthest = 1000 // columns between a label and its number
	cell := row.Cells[column]
	if cell == "" || len(cell) > 80 || cell[0] >= '0' && cell[0] <= '9' {
		return nil, false
	}
	label := capacityLabel.FindStringSubmatch(cell)
	if label == nil {
		return nil, false
	}
	beside := row.Cells[column+1 : min(len(row.Cells), column+farthest)]
	for _, text := range append([]string{label[1] + label[2]}, beside...) {
		if looksNumeric(text) || text == BareFormula {
			entries = append(entries, entry{text, row.Line})
		} else if text != "" && text != "=" && text != ":" {
			break
		}
	}
	return entries, true
}

func namesCapacity(row Row) bool {
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	entries, _ := capacityAt(row, first)
	return len(entries) == 1
}

// capacityOutside finds the capacity in a row that is not an item. next is the row after it.
func capacityOutside(row, next Row) []entry {
	for column := range row.Cells {
		entries, named := capacityAt(row, column)
		if len(entries) > 0 {
			return entries
		}
		if below := next.cell(column); named && len(row.Cells[column]) > 3 && looksNumeric(below) {
			return []entry{{below, next.Line}}
		}
	}
	line := strings.Join(row.Cells, " ")
	if phrase := capacityPhrase.FindStringSubmatch(line); phrase != nil {
		return []entry{{phrase[1], row.Line}}
	}
	var entries []entry
	for _, letter := range capacityLetter.FindAllStringSubmatch(line, -1) {
		entries = append(entries, entry{letter[1], row.Line})
	}
	return entries
}

// capacityBesideHeader finds a capacity that shares the header's row, and takes its cells out of the header.
func capacityBesideHeader(header Row, c columns) (rest Row, entries []entry) {
	for column, cell := range header.Cells {
		if column <= max(c[valueRole], c[weightRole]) || cell == "" {
			continue
		}
		if entries, _ = capacityAt(header, column); entries == nil && capacityLetter.MatchString(cell) {
			entries = []entry{{capacityLetter.FindStringSubmatch(cell)[1], header.Line}}
		}
		if entries != nil {
			header.Cells = slices.Concat(header.Cells[:column], make([]string, len(header.Cells)-column))
			break
		}
	}
	return header, entries
}

// withoutCapacity returns the headings of a row that may have the capacity beside them.
func withoutCapacity(row Row) []string {
	for column := 2; column < min(len(row.Cells), headLines); column++ {
		if entries, _ := capacityAt(row, column); entries != nil {
			return row.Cells[:column]
		}
	}
	return row.Cells
}
