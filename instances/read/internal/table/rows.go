package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/text"
)

var (
	totalsLabel = regexp.MustCompile(`(?i)^(grand |sub-?)?(totals?|sum|summe|gesamt|somme|Σ)\s*(:|\(.*\))?$`)
	remark      = regexp.MustCompile(
		`(?i)^(notes?|source|generated|exported|printed|page|end)\b|^\*|^\(?\d+ (rows|items|records)`,
	)
	itemCount = regexp.MustCompile(`^[nN] ?= ?\d+\s*$`)
)

// reader sorts a sheet's rows into items and the rest, and then reads their numbers.
type reader struct {
	*sheet
	notation
	items      []Row
	capacities []entry
	units      [roleCount]string
	options    Options
	hinted     []string // the rows whose names only hint that they are the capacity
	totals     []string
	passedOver []string // the lines that are neither items nor a capacity
	unheaded   []int    // the columns that hold something, and have no heading
}

func read(rows []Row, separator rune, options Options) (Reading, error) {
	if options.isProgram(rows) {
		return readProgram(rows, separator, options)
	}
	s, err := arrange(rows, separator, options)
	if err != nil {
		return Reading{}, err
	}
	r := &reader{sheet: s, notation: notation{separator: separator}, options: options}
	if err := r.sortRows(); err != nil {
		return Reading{}, err
	}
	if options.HasCapacity && r.capacities != nil {
		r.notes.Add("--capacity overrides the %s on line %d", fault.Quote(r.capacities[0].text), r.capacities[0].line)
		r.capacities = nil
	}
	if err := r.chooseMark(options.Decimal, r.figures); err != nil {
		return Reading{}, err
	}
	in, err := r.instance()
	r.noteGuess(&r.notes)
	r.noteUnused()
	return Reading{Instance: in, Notes: r.notes}, err
}

func (r *reader) passOver(row Row) {
	words := strings.Join(slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" }), " ")
	r.passedOver = append(r.passedOver, fmt.Sprintf("line %d (%s)", row.Line, fault.Quote(words)))
}

func (r *reader) sortRows() error {
	for at, row := range r.above {
		capacities := capacityOutside(row, rowAfter(r.above, at))
		given := len(r.capacities) > 0 && r.capacities[len(r.capacities)-1].line == row.Line
		if r.capacities = append(r.capacities, capacities...); capacities == nil && !given && !isComment(row) {
			r.passOver(row)
		}
	}
	if r.lines == nil {
		var beside []entry
		r.header, beside = capacityBesideHeader(r.header, r.columns)
		if r.capacities = append(r.capacities, beside...); beside != nil && r.isAligned() {
			r.header.Cells = slices.DeleteFunc(r.header.Cells, func(cell string) bool { return cell == "" })
		}
	}
	r.items = make([]Row, 0, len(r.rows))
	aligned := r.isAligned()
	for at := 0; at < len(r.rows); at++ {
		row := r.rows[at]
		if aligned && r.lines == nil {
			row = r.refit(row)
		}
		isItem := r.holdItem(row) && !isComment(row) && (!aligned || len(row.Cells) == len(r.header.Cells))
		switch {
		case r.isTotals(row, at):
			r.totals = append(r.totals, fmt.Sprint("line ", row.Line))
			if sign := signColumn(row); sign >= 0 && signs[row.Cells[sign]] == instances.AtMost {
				r.capacities = append(r.capacities, entry{row.cell(sign + 1), row.Line})
			}
		case isItem:
			if err := r.addItem(row, rowAfter(r.rows, at)); err != nil {
				return err
			}
		case slices.Equal(row.Cells, r.header.Cells):
		default:
			capacities := r.capacityRow(row, rowAfter(r.rows, at))
			switch r.capacities = append(r.capacities, capacities...); {
			case len(capacities) > 0 && capacities[0].line != row.Line:
				at++
			case len(capacities) > 0:
			case isComment(row) && !r.holdItem(row):
			case isComment(row) || r.isRemark(row, at):
				r.passOver(row)
			case capacityOutside(row, Row{}) != nil:
				return fmt.Errorf(`%w; if the row gives the capacity, name it "capacity"`, r.explainRow(row, aligned))
			default:
				return r.explainRow(row, aligned)
			}
		}
	}
	return nil
}

// capacityRow is capacityOutside among the items, where a row such as "c,4," may be an item with a cell missing.
func (r *reader) capacityRow(row, next Row) []entry {
	if isComment(row) && r.holdItem(row) {
		return nil
	}
	itemsFollow := r.holdItem(next)
	if itemsFollow {
		next = Row{}
	}
	entries := capacityOutside(row, next)
	name := row.cell(r.columns[nameRole])
	hasNumber := looksNumeric(row.cell(r.columns[valueRole])) || looksNumeric(row.cell(r.columns[weightRole]))
	isStated := slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.ContainsAny(cell, "=:") })
	isLabel := len(name) > 3 && capacityLabel.MatchString(name)
	if entries == nil || name == "" || !hasNumber || isStated || isLabel || isComment(row) {
		return entries
	}
	if r.couldBeItem(row, name, itemsFollow) {
		return nil
	}
	r.hinted = append(r.hinted, fmt.Sprintf("%s on line %d", fault.Quote(name), row.Line))
	return entries
}

// couldBeItem reports whether a row whose name only hints at the capacity is as likely an item.
func (r *reader) couldBeItem(row Row, name string, itemsFollow bool) bool {
	previous := ""
	if len(r.items) > 0 {
		previous = r.items[len(r.items)-1].cell(r.columns[nameRole])
	}
	isLetter := len(name) == 1
	inSeries := isLetter && len(previous) == 1 && !isPlain(previous) &&
		(!strings.EqualFold(name, "w") || strings.EqualFold(previous, "v"))
	isPlainWord := isLetter || strings.HasSuffix(strings.ToLower(name), "capacity")
	return inSeries || r.options.HasCapacity && !row.afterBlank || !row.afterBlank && (itemsFollow || !isPlainWord)
}

func rowAfter(rows []Row, at int) Row {
	if at+1 < len(rows) {
		return rows[at+1]
	}
	return Row{}
}

func (r *reader) addItem(row, next Row) error {
	r.items = append(r.items, row)
	if name := row.cell(r.columns[nameRole]); strings.EqualFold(name, "capacity") {
		r.notes.Add("a row named %q has both a value and a weight, so it is an item", "capacity")
	}
	cell := row.cell(r.columns[capacityRole])
	if cell != "" && (len(r.capacities) == 0 || cell != r.capacities[len(r.capacities)-1].text) {
		r.capacities = append(r.capacities, entry{cell, r.line(row, r.columns[capacityRole])})
	}
	for column, cell := range row.Cells {
		if cell == "" || r.header.cell(column) != "" || slices.Contains(r.columns[:], column) {
			continue
		}
		beside := capacityOutside(row.from(column), next.from(column))
		if beside != nil && (len(cell) > 3 || row.cell(column-1) == "") {
			r.capacities = append(r.capacities, beside...)
			break
		}
		if column >= len(r.header.Cells) && r.separator != preSplit {
			return fault.At(row.Line, "the row has %s and the header %d: put quotes round a cell that holds %q",
				text.Count(len(row.Cells), "cell"), len(r.header.Cells), string(r.separator))
		}
		isCapacity := len(r.capacities) > 0 && r.capacities[len(r.capacities)-1] == entry{cell, row.Line}
		if !isCapacity && len(r.unheaded) < headLines && !slices.Contains(r.unheaded, column) {
			r.unheaded = append(r.unheaded, column)
		}
	}
	return nil
}

// isTotals reports whether a row after the items sums them up: it says so, or it has no name and the sums agree.
func (r *reader) isTotals(row Row, at int) bool {
	const mostAfter = 10
	isLast := func() bool {
		isItem := func(later Row) bool { return r.holdItem(later) && !isComment(later) }
		return len(r.rows)-at <= mostAfter && !slices.ContainsFunc(r.rows[at+1:], isItem)
	}
	if len(r.items) == 0 || len(r.rows)-at > mostAfter && r.holdItem(row) {
		return false
	}
	if slices.ContainsFunc(row.Cells, totalsLabel.MatchString) {
		return isLast() || !r.holdItem(row) || r.sumsAgree(row)
	}
	name := r.columns[nameRole]
	return name >= 0 && row.cell(name) == "" && len(r.items) > 1 && r.holdItem(row) && isLast() && r.sumsAgree(row)
}

func (r *reader) sumsAgree(row Row) bool {
	agreeWith := func(mark byte) bool {
		n := notation{mark: mark}
		for _, column := range []int{r.columns[valueRole], r.columns[weightRole]} {
			var rest exact.Number
			for at, item := range append([]Row{row}, r.items...) {
				f, _ := takeApart(item.cell(column))
				amount, err := n.parse(f)
				if err != nil {
					return false
				}
				if at == 0 {
					amount = amount.Neg()
				}
				rest = rest.Add(amount)
			}
			if rest.Sign() != 0 {
				return false
			}
		}
		return true
	}
	return len(r.items) < 100_000 && (agreeWith('.') || agreeWith(','))
}

// isRemark reports whether a row is words about the table, such as its units or its source, and not a broken item.
func (r *reader) isRemark(row Row, at int) bool {
	if itemCount.MatchString(strings.Join(row.Cells, " ")) {
		return true
	}
	for _, column := range []int{r.columns[valueRole], r.columns[weightRole]} {
		if column > 0 && isFigure(row.cell(column)) {
			return false
		}
	}
	filled := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
	isUnit := func(cell string) bool {
		cell = strings.ToLower(strings.Trim(cell, "()[]"))
		return slices.Contains(measures, cell) || strings.Trim(cell, "$€£¥") == ""
	}
	if at == 0 && !slices.ContainsFunc(filled, func(cell string) bool { return !isUnit(cell) }) {
		return true
	}
	isProse := !slices.ContainsFunc(filled, looksNumeric) && (len(filled) == 1 || r.separator == anySpace)
	isBelowAll := row.afterBlank && !slices.ContainsFunc(r.rows[at+1:min(len(r.rows), at+20)], r.holdItem)
	return remark.MatchString(filled[0]) || isProse && isBelowAll
}

func (r *reader) explainRow(row Row, aligned bool) error {
	if aligned && r.lines == nil && len(row.Cells) != len(r.header.Cells) {
		return fault.At(row.Line, "the row has %s and the header %d: a cell is empty or the file is cut off",
			text.Count(len(row.Cells), "cell"), len(r.header.Cells))
	}
	for _, role := range []role{valueRole, weightRole} {
		if cell := row.cell(r.columns[role]); !looksNumeric(cell) {
			_, err := r.number(role, entry{cell, r.line(row, r.columns[role])})
			return err
		}
	}
	return fault.At(row.Line, "the row is not an item")
}

func (r *reader) noteUnused() {
	var unused []string
	for column, heading := range r.header.Cells {
		if heading != "" && !slices.Contains(r.columns[:], column) {
			unused = append(unused, fault.Quote(heading))
		}
	}
	for _, column := range r.unheaded {
		if r.lines != nil {
			unused = append(unused, fmt.Sprint("line ", r.lines[column]))
		} else if r.header.Line > 0 {
			unused = append(unused, fmt.Sprint("column ", column+1))
		}
	}
	r.notes.List("%s is the capacity, not an item", r.hinted)
	r.notes.List("not used: %s", unused)
	r.notes.List("passed over: %s", r.passedOver)
	r.notes.List("the totals on %s are not an item", r.totals)
}
