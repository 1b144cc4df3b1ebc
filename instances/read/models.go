package read

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/model"
)

func readLP(f file, result *Result) error { return result.takeModel(f, model.LP) }

var miplibOptimum = regexp.MustCompile(`(?m)^\*BEST SOLN: +(\S+) \(opt\)`)

func readMPS(f file, result *Result) error {
	if stated := miplibOptimum.FindStringSubmatch(f.content[:min(len(f.content), sniffLength)]); stated != nil {
		result.Optimum, _ = exact.Parse(stated[1])
	}
	return result.takeModel(f, model.MPS)
}

// takeModel makes a knapsack of a model that is one, unless that would change the sign of its answer.
func (result *Result) takeModel(f file, read func(string) (model.Reading, error)) error {
	reading, err := read(f.content)
	if err != nil {
		return err
	}
	result.Instance, result.Notes = reading.Instance, append(result.Notes, reading.Notes...)
	switch knapsack, negated := asKnapsack(reading.Instance); {
	case knapsack == nil || f.Kind != "":
	case negated:
		result.note("it minimises a knapsack's negated value; --kind %s reads it as that knapsack", knapsack.Kind)
	default:
		result.Instance = knapsack
		result.note("the model is a knapsack")
	}
	return nil
}

// asKnapsack returns the knapsack that a valid integer program is, or nil.
// negated says that the program minimises the knapsack's value with its sign turned.
func asKnapsack(program *instances.Instance) (in *instances.Instance, negated bool) {
	in = &instances.Instance{Name: program.Name, Labels: program.Labels, Values: program.Objective}
	if negated = program.Sense == instances.Min; negated {
		in.Values = negate(in.Values)
	}
	rows := slices.Clone(program.Constraints)
	at := max(0, slices.IndexFunc(rows, func(row instances.Constraint) bool { return !isClassRow(row) }))
	if program.Constant.Sign() != 0 || len(rows) == 0 || rows[at].Op == instances.Equal ||
		slices.Contains(program.Continuous, true) {
		return nil, false
	}
	in.Weights, in.Capacity = rows[at].Coefficients, rows[at].RHS
	if rows[at].Op == instances.AtLeast {
		in.Weights, in.Capacity = negate(in.Weights), in.Capacity.Neg()
	}
	isNegative := func(n exact.Number) bool { return n.Sign() < 0 }
	if slices.ContainsFunc(in.Values, isNegative) || slices.ContainsFunc(in.Weights, isNegative) ||
		isNegative(in.Capacity) ||
		!takeLimits(in, program) ||
		len(rows) > 1 && !takeClasses(in, slices.Delete(rows, at, at+1)) {
		return nil, false
	}
	return in, negated
}

func negate(list []exact.Number) []exact.Number {
	negated := make([]exact.Number, len(list))
	for i, n := range list {
		negated[i] = n.Neg()
	}
	return negated
}

// takeLimits sets the kind from the variables' ranges, and reports whether they suit a knapsack.
func takeLimits(in, program *instances.Instance) bool {
	counts, unlimited := make([]int64, program.Len()), 0
	for i := range counts {
		lower, upper := program.Range(i)
		if !upper.Known() {
			if unlimited++; in.Weights[i].Sign() == 0 {
				return false
			}
			upper = in.Capacity.Div(in.Weights[i])
		}
		var fits bool
		if counts[i], fits = upper.Floor().Int64(); !fits || counts[i] < 0 || !lower.Equal(exact.Number{}) {
			return false
		}
	}
	switch {
	case unlimited > 0 && unlimited == len(counts):
		in.Kind = instances.Unbounded
	case slices.ContainsFunc(counts, func(count int64) bool { return count != 1 }):
		in.Kind, in.Counts = instances.Bounded, counts
	default:
		in.Kind = instances.Binary
	}
	return true
}

func isClassRow(row instances.Constraint) bool {
	one := exact.Int(1)
	return row.Op != instances.AtLeast && row.RHS.Equal(one) && slices.ContainsFunc(row.Coefficients, one.Equal) &&
		!slices.ContainsFunc(row.Coefficients, func(n exact.Number) bool { return n.Sign() != 0 && !n.Equal(one) })
}

// takeClasses makes a choice knapsack if the rows put each item in exactly one class, all with the same op.
func takeClasses(in *instances.Instance, rows []instances.Constraint) bool {
	classes := make([]string, in.Len())
	for number, row := range rows {
		if !isClassRow(row) || row.Op != rows[0].Op {
			return false
		}
		for i, coefficient := range row.Coefficients {
			if coefficient.Sign() != 0 && classes[i] != "" {
				return false
			} else if coefficient.Sign() != 0 {
				classes[i] = strconv.Itoa(number + 1)
			}
		}
	}
	if slices.Contains(classes, "") || slices.Contains(in.Counts, 0) {
		return false
	}
	in.Kind, in.Counts, in.Classes, in.Optional = instances.Choice, nil, classes, rows[0].Op == instances.AtMost
	return true
}
