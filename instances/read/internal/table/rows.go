package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/text"
)

var (
	totalsLabel = regexp.MustCompile(`(?i)^(grand |sub-?)?(totals?|sum|summe|gesamt|somme|Σ)\s*(:|\(.*\))?$`)
	remark      = regexp.MustCompile(`(?i)^(notes?|source|generated|exported|printed|page|end)\b|^\*|^\(?\d+ (rows|items|records)`)
)

// reader sorts a sheet's rows into items and the rest, and then reads their numbers.
type reader struct {
	*sheet
	notation
	items      []Row
	capacities []entry
	units      [roleCount]string
}

func read(rows []Row, separator rune, options Options) (Reading, error) {
	s, err := arrange(rows, separator, options)
	if err != nil {
		return Reading{}, err
	}
	r := &reader{sheet: s, notation: notation{separator: separator}}
	if err := r.sortRows(); err != nil {
		return Reading{}, err
	}
	if options.HasCapacity {
		r.capacities = nil
	}
	if err := r.chooseMark(options.Decimal); err != nil {
		return Reading{}, err
	}
	in, err := r.instance()
	if r.guessed {
		r.note("commas in numbers group thousands (--decimal comma says otherwise)")
	}
	r.noteUnused()
	return Reading{Instance: in, Notes: r.notes}, err
}

func (r *reader) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

func (r *reader) sortRows() error {
	for at, row := range r.above {
		r.capacities = append(r.capacities, capacityOutside(row, rowAfter(r.above, at))...)
	}
	r.items = make([]Row, 0, len(r.rows))
	aligned := r.separator == wideSpaces || r.separator == anySpace
	for at := 0; at < len(r.rows); at++ {
		row := r.rows[at]
		if aligned && r.lines == nil {
			row = r.refit(row)
		}
		isItem := r.holdItem(row) && !isComment(row) && (!aligned || len(row.Cells) == len(r.header.Cells))
		switch {
		case r.isTotals(row, at):
			r.note("the totals on line %d are not an item", row.Line)
		case isItem:
			if err := r.addItem(row, rowAfter(r.rows, at)); err != nil {
				return err
			}
		case slices.Equal(row.Cells, r.header.Cells):
		default:
			capacities := r.capacityRow(row, rowAfter(r.rows, at))
			r.capacities = append(r.capacities, capacities...)
			if len(capacities) > 0 && capacities[0].line != row.Line {
				at++
			} else if len(capacities) == 0 && !isComment(row) && !r.isRemark(row, at) {
				return r.explainRow(row, aligned)
			}
		}
	}
	return nil
}

// capacityRow is capacityOutside among the items, where "cap" or "c" with a cell missing is more likely a broken item.
func (r *reader) capacityRow(row, next Row) []entry {
	name := row.cell(r.columns[nameRole])
	if name != "" && len(name) <= 3 && !row.afterBlank && !isComment(row) && next.Cells != nil {
		return nil
	}
	if r.holdItem(next) {
		next = Row{}
	}
	return capacityOutside(row, next)
}

func rowAfter(rows []Row, at int) Row {
	if at+1 < len(rows) {
		return rows[at+1]
	}
	return Row{}
}

func (r *reader) addItem(row, next Row) error {
	r.items = append(r.items, row)
	if cell := row.cell(r.columns[capacityRole]); cell != "" && (len(r.capacities) == 0 || cell != r.capacities[len(r.capacities)-1].text) {
		r.capacities = append(r.capacities, entry{cell, r.line(row, r.columns[capacityRole])})
	}
	for column, cell := range row.Cells {
		if cell == "" || r.header.cell(column) != "" || slices.Contains(r.columns[:], column) {
			continue
		}
		if beside := capacityOutside(Row{Line: row.Line, Cells: row.Cells[column:]}, Row{Line: next.Line, Cells: next.Cells[min(column, len(next.Cells)):]}); len(cell) > 3 && beside != nil {
			r.capacities = append(r.capacities, beside...)
			break
		}
		if column >= len(r.header.Cells) && r.separator != preSplit {
			return fault.At(row.Line, "the row has %s and the header %d: put quotes round a cell that holds %q",
				text.Count(len(row.Cells), "cell"), len(r.header.Cells), string(r.separator))
		}
	}
	return nil
}

// isTotals reports whether a row after the items sums them up: it says so, or it has no name and the sums agree.
func (r *reader) isTotals(row Row, at int) bool {
	const mostAfter = 10
	isLast := func() bool {
		return len(r.rows)-at <= mostAfter && !slices.ContainsFunc(r.rows[at+1:], func(later Row) bool { return r.holdItem(later) && !isComment(later) })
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
	if looksNumeric(row.cell(r.columns[valueRole])) && r.columns[valueRole] > 0 || looksNumeric(row.cell(r.columns[weightRole])) && r.columns[weightRole] > 0 {
		return false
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
	return remark.MatchString(filled[0]) || isProse && row.afterBlank && !slices.ContainsFunc(r.rows[at+1:min(len(r.rows), at+20)], r.holdItem)
}

func (r *reader) explainRow(row Row, aligned bool) error {
	if aligned && r.lines == nil && len(row.Cells) != len(r.header.Cells) {
		return fault.At(row.Line, "the row has %s and the header %d: a cell is empty or the file is cut off", text.Count(len(row.Cells), "cell"), len(r.header.Cells))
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
		if heading != "" && !slices.Contains(r.columns[:], column) && len(unused) < 6 {
			unused = append(unused, fmt.Sprintf("%.30q", heading))
		}
	}
	if len(unused) > 0 {
		r.note("not used: %s", strings.Join(unused, ", "))
	}
}
