package table

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// findVariables finds the labels, the header, and the columns that hold coefficients.
func (p *program) findVariables() error {
	var data []Row // the rows that may have coefficients
	for _, row := range p.others {
		if slices.ContainsFunc(row.Cells[:min(p.sign, len(row.Cells))], isFigure) {
			data = append(data, row)
		}
	}
	data = append(data, p.constraints...)
	p.label = -1
	isWords := func(column int) func(Row) bool {
		return func(row Row) bool { cell := row.cell(column); return cell != "" && cell != "-" && !isFigure(cell) }
	}
	for column := 0; column < p.sign; column++ {
		hasFigure := func(row Row) bool { return isFigure(row.cell(column)) }
		if slices.ContainsFunc(data[:len(data)-len(p.constraints)], hasFigure) {
			break
		} else if slices.ContainsFunc(data, isWords(column)) {
			p.label = column
			break
		} else if slices.ContainsFunc(data, hasFigure) {
			break
		}
	}
	p.findHeader()
	for column := p.label + 1; column < p.sign; column++ {
		filled := func(row Row) bool { return row.cell(column) != "" }
		hasFigure := func(row Row) bool { return row.Line != p.header.Line && isFigure(row.cell(column)) }
		switch {
		case slices.ContainsFunc(data, hasFigure):
			p.variables = append(p.variables, column)
		case p.isAligned(): // more likely algebra with a mistake in it
			return fault.At(p.constraints[0].Line, "only numbers should stand between a row's label and its sign")
		case slices.ContainsFunc(data, filled) || filled(p.header):
			p.passOverColumn(column)
		}
	}
	if p.variables == nil {
		return fault.At(p.constraints[0].Line, "no column holds coefficients")
	}
	return nil
}

// findHeader takes the last row of names above the first row of numbers.
func (p *program) findHeader() {
	found := -1
	for at, row := range p.others {
		cells := row.Cells[min(p.label+1, len(row.Cells)):min(p.sign, len(row.Cells))]
		if row.Line > p.constraints[0].Line {
			break
		} else if slices.ContainsFunc(cells, isFigure) && !countsUp(row, p.label, cells) {
			if found >= 0 {
				break
			}
		} else if slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
			found = at
		}
	}
	if found >= 0 {
		p.header = p.others[found]
		p.others = slices.Delete(p.others, found, found+1)
	}
}

// countsUp reports whether a row is a header such as "Item, 1, 2, 3".
func countsUp(row Row, label int, cells []string) bool {
	named, score := classify(row.cell(label))
	if row.cell(label) != "" && (score == 0 || named != nameRole) {
		return false
	}
	count := 0
	for count < len(cells) && cells[count] == fmt.Sprint(count+1) {
		count++
	}
	headed := score > 0 || slices.ContainsFunc(row.Cells[label+1+count:], func(cell string) bool { return cell != "" })
	return headed && count > 1 && !slices.ContainsFunc(row.Cells[label+1+count:], isFigure)
}

func (p *program) passOverColumn(column int) {
	if heading := p.header.cell(column); heading != "" {
		p.passedOver = append(p.passedOver, "the column "+fault.Quote(heading))
	} else {
		p.passedOver = append(p.passedOver, fmt.Sprint("column ", column+1))
	}
}

// dropTotals finds the column in which a spreadsheet's solver adds up each row, and any other that is not a variable.
func (p *program) dropTotals() error {
	if len(p.variables) < 2 {
		return nil
	}
	last, rest := p.variables[len(p.variables)-1], p.variables[:len(p.variables)-1]
	at := slices.IndexFunc(p.others, p.isDecisions)
	decisions := Row{}
	if at >= 0 {
		decisions = p.others[at]
	}
	amounts, err := p.numbers(decisions, rest, "decision")
	addsUp := err == nil && !slices.ContainsFunc(p.constraints, func(row Row) bool {
		coefficients, err := p.numbers(row, rest, "coefficient")
		total, totalErr := p.cell(row, last, "total")
		return err != nil ||
			isFigure(row.cell(last)) && totalErr == nil && !total.Equal(instances.Dot(coefficients, amounts))
	})
	heading := p.header.cell(last)
	undecided := decisions.cell(last) == "" && decisions.cell(rest[len(rest)-1]) != ""
	unheaded := heading == "" && p.header.cell(rest[len(rest)-1]) != ""
	switch {
	case totalsHeading.MatchString(heading) && decisions.cell(last) == "" && (undecided || p.isBlankAbove(last)),
		totalsHeading.MatchString(heading) && addsUp,
		addsUp && (undecided || unheaded):
		p.variables = rest
		p.passOverColumn(last)
		return p.dropTotals()
	case undecided || unheaded || isTotalsAlone(heading):
		return fault.Near(max(p.header.Line, decisions.Line, 1), heading, "column %d may be a variable or the rows' "+
			"totals: give a variable a name and a decision, and delete a column of totals", last+1)
	}
	return nil
}

func isTotalsAlone(heading string) bool {
	return heading != "" && totalsHeading.FindString(heading) == heading
}

// isBlankAbove reports whether only the constraints fill a column.
func (p *program) isBlankAbove(column int) bool {
	return !slices.ContainsFunc(p.others, func(row Row) bool { return row.cell(column) != "" })
}
