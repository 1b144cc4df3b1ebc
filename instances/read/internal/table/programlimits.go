package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// readOthers reads the rows that give the variables' limits and types, and returns their descriptions.
func (p *program) readOthers(in *instances.Instance) (changed []string, err error) {
	var signsAbove Row // as a spreadsheet's solver has limits: a row of signs, and the numbers under it
	for _, row := range p.others {
		label, used := p.labelOf(row), true
		isType := func(column int) bool { return row.cell(column) != "" && typeLabel.MatchString(row.cell(column)) }
		switch {
		case slices.ContainsFunc(p.variables, func(column int) bool { return isSign(row.cell(column)) }):
			signsAbove = row
			continue
		case signsAbove.Cells != nil:
			err = p.readLimits(
				in,
				row,
				func(column int) (instances.Op, bool) { return signOf(signsAbove.cell(column)) },
			)
		case p.hasFigures(row) && !p.isDecisions(row) &&
			slices.ContainsFunc(row.from(p.sign).Cells, isFigure):
			err = fault.Near(
				row.Line,
				row.cell(p.sign),
				"the row has a right side, so <=, >= or = should stand before it",
			)
		case p.filled(row) == 0 || p.filled(row) == 1 && row.Line < p.header.Line:
			used = false
		case slices.ContainsFunc(p.variables, isType) || typeLabel.MatchString(label):
			err = p.readTypes(in, row)
		case lowerLabel.MatchString(label) && !costLabel.MatchString(label):
			err = p.readLimits(in, row, func(int) (instances.Op, bool) { return instances.AtLeast, true })
		case upperLabel.MatchString(label) && !profitLabel.MatchString(label):
			err = p.readLimits(in, row, func(int) (instances.Op, bool) { return instances.AtMost, true })
		default:
			used = false
		}
		if err != nil {
			return nil, err
		}
		if signsAbove = (Row{}); used {
			changed = append(changed, p.describe(row))
		} else {
			p.passedOver = append(p.passedOver, p.describe(row))
		}
	}
	return changed, nil
}

var noLimit = regexp.MustCompile(`(?i)^([-+−]?(inf|infinity|∞)|none|free|unlimited)$`)

func (p *program) readLimits(in *instances.Instance, row Row, opAt func(column int) (instances.Op, bool)) (err error) {
	for i, column := range p.variables {
		op, ok := opAt(column)
		if cell := row.cell(column); !ok || cell == "" || cell == "-" {
			continue
		}
		limit := exact.None
		if !noLimit.MatchString(row.cell(column)) {
			if limit, err = p.cell(row, column, "limit"); err != nil {
				return err
			}
		}
		if op != instances.AtMost {
			in.Lower[i] = limit
		}
		if op != instances.AtLeast &&
			(!in.Upper[i].Known() || !p.limited[i] || instances.Min.Better(limit, in.Upper[i])) {
			in.Upper[i], p.limited[i] = limit, true
		}
	}
	return nil
}

// readTypes reads a row of words such as "integer", or a row labelled with one, whose cells say yes or no.
func (p *program) readTypes(in *instances.Instance, row Row) error {
	label := ""
	if word := typeLabel.FindStringSubmatch(
		strings.Replace(strings.ToLower(p.labelOf(row)), "type", "", 1),
	); word != nil {
		label = word[2]
	}
	for i, column := range p.variables {
		word := strings.ToLower(row.cell(column))
		if label != "" && slices.Contains([]string{"yes", "y", "true", "1", "x"}, word) {
			word = label
		} else if label != "" && slices.Contains([]string{"no", "n", "false", "0", ""}, word) {
			const fractional = "continuous"
			word = map[string]string{"integer": fractional, "int": fractional, "whole": fractional}[label]
		}
		switch word {
		case "", "integer", "int", "whole", "general", "i":
		case "binary", "bin", "0-1", "0/1", "b":
			in.Upper[i], p.limited[i] = exact.Int(1), true
		case "continuous", "cont", "real", "c":
			in.Continuous[i] = true
		case "free":
			in.Lower[i] = exact.None
		default:
			return fault.Near(row.Line, row.cell(column), "%s is not a type: write integer, binary or continuous",
				fault.Quote(row.cell(column)))
		}
	}
	return nil
}
