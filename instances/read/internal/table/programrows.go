package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

func anyWord(list string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)(^|\PL)(` + list + `)(\PL|$)`)
}

// The labels of a program's rows.
var (
	maxLabel       = anyWord(`max|maximi[sz]e|maximum`)
	minLabel       = anyWord(`min|minimi[sz]e|minimum`)
	gainLabel      = anyWord(`profits?|revenues?|benefits?|values?|returns?|npv|contribution|margin|payoff|utility`)
	costLabel      = anyWord(`costs?|expenses?`)
	objectiveLabel = anyWord(`objective|obj|z|goal|c|cj|c_j`)
	decisionLabel  = anyWord(`decisions?|solution|variables?|changing|take|taken|selected|select|chosen|answer|` +
		`made|produced|(to|many) (make|produce|buy)`)
	lowerLabel = anyWord(`lower|lb|at least|min|minimum`)
	upperLabel = anyWord(`upper|ub|at most|max|maximum|limits?|copies|count`)
	typeLabel  = anyWord(`type|integer|int|whole|binary|bin|continuous|real|free`)
)

func (p *program) labelOf(row Row) string { return row.cell(p.label) }

// filled counts the variables for which a row has a cell.
func (p *program) filled(row Row) (count int) {
	for _, column := range p.variables {
		if row.cell(column) != "" {
			count++
		}
	}
	return count
}

func (p *program) hasFigures(row Row) bool {
	return slices.ContainsFunc(p.variables, func(column int) bool { return isFigure(row.cell(column)) })
}

// isDecisions reports whether a row holds the amounts that a spreadsheet's solver changes.
func (p *program) isDecisions(row Row) bool {
	label := p.labelOf(row)
	if _, sense := senseOf(
		label,
	); sense != unsaid && !decisionLabel.MatchString(label) || lowerLabel.MatchString(label) ||
		upperLabel.MatchString(label) || typeLabel.MatchString(label) ||
		!p.hasFigures(row) {
		return false
	}
	allZero := !slices.ContainsFunc(
		p.variables,
		func(column int) bool { return strings.Trim(row.cell(column), "0.,") != "" },
	)
	return allZero ||
		decisionLabel.MatchString(label) && !costLabel.MatchString(label) && !profitLabel.MatchString(label)
}

var profitLabel = anyWord(`profits?|revenues?`)

// certainty is how plainly a label marks the objective.
type certainty int

const (
	unsaid   certainty = iota
	byLimit            // "max demand", which is more likely a limit
	byName             // "objective", with no sense
	bySense            // "max" alone
	byMoney            // "profit" or "cost"
	outright           // "max profit", or "maximise"
)

func senseOf(label string) (instances.Sense, certainty) {
	isMoney := gainLabel.MatchString(label) || costLabel.MatchString(label)
	for _, sense := range []instances.Sense{instances.Max, instances.Min} {
		word := []*regexp.Regexp{maxLabel, minLabel}[sense].FindStringSubmatch(label)
		switch {
		case word == nil:
		case objectiveLabel.MatchString(label), strings.HasSuffix(strings.ToLower(word[2]), "e"),
			isMoney && !strings.Contains(strings.ToLower(label), "value"):
			return sense, outright
		case len(strings.Trim(label, ":.= ")) == len(word[2]):
			return sense, bySense
		default:
			return sense, byLimit
		}
	}
	switch {
	case gainLabel.MatchString(label):
		return instances.Max, byMoney
	case isMoney:
		return instances.Min, byMoney
	case objectiveLabel.MatchString(label):
		return instances.Max, byName
	}
	return instances.Max, unsaid
}

// objective finds the objective's row among the others, and takes it out of them.
func (p *program) objective() (row Row, sense instances.Sense, err error) {
	var best []int
	bestRank := -1
	for at, row := range p.others {
		label := p.labelOf(row)
		own, sure := senseOf(label)
		isTotal := p.filled(row) == 1 && len(p.variables) > 1 && (totalsHeading.MatchString(label) || sure == unsaid)
		if !p.hasFigures(row) || p.isDecisions(row) || isTotal || sure == unsaid && p.saysOfVariables(label) {
			continue
		}
		rank := 2 * int(sure)
		if sure == byName {
			rank = 2*int(byMoney) - 1 // beside "objective", a bare "max" is a limit
		}
		if p.options.Sense != nil && *p.options.Sense == own && sure >= bySense {
			rank++
		}
		if rank > bestRank {
			best, bestRank = nil, rank
		}
		if rank == bestRank {
			best = append(best, at)
		}
	}
	switch {
	case best == nil:
		return row, sense, fault.At(p.constraints[0].Line,
			`no row is the objective: add one with no sign, and label it "max" or "min"`)
	case len(best) > 1:
		first, second := p.others[best[0]], p.others[best[1]]
		return row, sense, fault.Near(
			second.Line,
			p.labelOf(second),
			`this row and line %d could both be the objective: `+
				`label the right one "maximise" or "minimise"; a constraint needs a sign`,
			first.Line,
		)
	}
	row = p.others[best[0]]
	p.others = slices.Delete(p.others, best[0], best[0]+1)
	sense, sure := senseOf(p.labelOf(row))
	said := sure != unsaid && sure != byName
	switch verb := [...]string{"maximised", "minimised"}; {
	case p.options.Sense != nil:
		sense = *p.options.Sense
		p.notes.Add("%s is the objective, %s as --sense says", p.describe(row), verb[sense])
	case said:
		p.notes.Add("%s is the objective, %s as its label says", p.describe(row), verb[sense])
	default:
		err = fault.Near(row.Line, p.labelOf(row), `the objective does not say whether to maximise or minimise: `+
			`label its row "max" or "min", or give --sense`)
	}
	return row, sense, err
}

func (p *program) saysOfVariables(label string) bool {
	return lowerLabel.MatchString(label) || upperLabel.MatchString(label) || typeLabel.MatchString(label)
}

func (p *program) describe(row Row) string {
	if label := p.labelOf(row); label != "" {
		return "the row " + fault.Quote(label)
	}
	return fmt.Sprint("line ", row.Line)
}

// knapsackValues returns the position among the others of a knapsack's values, or -1 if the table is not headed so.
func (p *program) knapsackValues() int {
	op, _ := signOf(p.constraints[0].cell(p.sign))
	if len(p.constraints) != 1 || op != instances.AtMost ||
		p.options.Sense != nil && *p.options.Sense == instances.Min {
		return -1
	}
	headings := []string{p.labelOf(p.constraints[0])}
	for _, row := range p.others {
		heading := p.labelOf(row)
		if !p.hasFigures(row) || p.isDecisions(row) || minLabel.MatchString(heading) {
			heading = ""
		}
		headings = append(headings, heading)
	}
	if c, _, err := findColumns(headings, nil); err == nil && c[weightRole] == 0 {
		return c[valueRole] - 1
	}
	return -1
}

func (p *program) instance() (in *instances.Instance, err error) {
	n := len(p.variables)
	in = &instances.Instance{Kind: instances.Integer}
	in.Lower, in.Upper, in.Continuous = make(
		[]exact.Number,
		n,
	), slices.Repeat(
		[]exact.Number{exact.None},
		n,
	), make(
		[]bool,
		n,
	)
	var objective Row
	values := p.knapsackValues()
	if values >= 0 {
		objective, in.Upper = p.others[values], slices.Repeat([]exact.Number{exact.Int(1)}, n)
		p.others = slices.Delete(p.others, values, values+1)
	} else if objective, in.Sense, err = p.objective(); err != nil {
		return nil, err
	}
	if in.Objective, err = p.coefficients(objective, "objective coefficient", values >= 0); err != nil {
		return nil, err
	}
	if cell := objective.cell(p.sign + 1); strings.Trim(cell, "0") != "" {
		p.passedOver = append(p.passedOver, fault.Quote(cell)+" at the end of the objective's row")
	}
	for _, row := range p.constraints {
		constraint, err := p.constraint(row, values >= 0)
		if err != nil {
			return nil, err
		}
		in.Constraints = append(in.Constraints, constraint)
	}
	for _, column := range p.variables {
		in.Labels = append(in.Labels, p.header.cell(column))
	}
	if !slices.ContainsFunc(in.Labels, func(label string) bool { return label != "" && !isPlain(label) }) {
		in.Labels = nil
	}
	changed, err := p.readOthers(in)
	if !slices.Contains(in.Continuous, true) {
		in.Continuous = nil
	}
	switch {
	case values >= 0 && changed == nil:
		p.notes.Add("the rows are a knapsack's values and weights, so each item is taken at most once")
		row := in.Constraints[0]
		return &instances.Instance{
			Kind:     instances.Binary,
			Labels:   in.Labels,
			Values:   in.Objective,
			Weights:  row.Coefficients,
			Capacity: row.RHS,
		}, err
	case values >= 0:
		p.notes.List("the rows are a knapsack's, so each item is taken at most once, except as said by %s", changed)
	case changed == nil:
		p.notes.Add("the variables are whole and at least 0")
	default:
		p.notes.List("the variables are whole and at least 0, except as said by %s", changed)
	}
	return in, err
}

func (p *program) constraint(row Row, isKnapsack bool) (c instances.Constraint, err error) {
	c.Op, _ = signOf(row.cell(p.sign))
	if c.Coefficients, err = p.coefficients(row, "coefficient", isKnapsack); err != nil {
		return c, err
	}
	right := p.sign + 1
	hasRight := func(other Row) bool { return other.cell(right) != "" }
	for right < len(row.Cells) && !slices.ContainsFunc(p.constraints[:min(len(p.constraints), headLines)], hasRight) {
		right++
	}
	if c.RHS, _, err = p.notation.read("right side", entry{row.cell(right), row.Line}); err != nil {
		return c, err
	}
	for column := right + 1; column < len(row.Cells); column++ {
		if p.separator == ',' && p.options.Decimal != "point" && p.header.cell(column) == "" && column == right+1 &&
			isPlain(row.Cells[column]) && !p.fromSheet {
			return c, fault.At(row.Line, "two numbers follow the sign: put quotes round a number that holds a comma")
		}
		if row.Cells[column] != "" && !slices.Contains(p.beyond, column) && len(p.beyond) < headLines {
			p.beyond = append(p.beyond, column)
			p.passOverColumn(column)
		}
	}
	return c, nil
}
