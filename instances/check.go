package instances

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
)

// ErrNoCapacity is what [Instance.Validate] returns for a knapsack whose capacity is [exact.None].
var ErrNoCapacity = errors.New("the capacity is missing: give it with --capacity")

// Validate reports the first way in which the instance is malformed.
func (in *Instance) Validate() error {
	if _, err := ParseKind(string(in.Kind)); err != nil {
		return err
	}
	if in.Kind == Integer {
		return in.validateProgram()
	}
	n := in.Len()
	switch {
	case in.Sense == Min:
		return fmt.Errorf("a %s knapsack maximises: to minimise, write an instance of kind \"integer\"", in.Kind)
	case in.Objective != nil || in.Constraints != nil || in.Lower != nil || in.Upper != nil || in.Continuous != nil:
		return fmt.Errorf("objective, constraints, lower, upper and continuous belong to kind \"integer\", not %q", in.Kind)
	case in.Constant.Sign() != 0:
		return fmt.Errorf("a constant belongs to kind \"integer\", not %q", in.Kind)
	case len(in.Weights) != n:
		return unequal(n, "value", len(in.Weights), "weight")
	case in.Labels != nil && len(in.Labels) != n:
		return unequal(n, "value", len(in.Labels), "label")
	case in.Kind == Bounded && len(in.Counts) != n:
		return unequal(n, "value", len(in.Counts), "count")
	case in.Kind == Choice && len(in.Classes) != n:
		return fmt.Errorf("%s, but the list of classes has length %d: each item needs one class", text.Count(n, "value"), len(in.Classes))
	case in.Kind != Bounded && in.Counts != nil:
		return fmt.Errorf("counts belong to kind \"bounded\", not %q", in.Kind)
	case in.Kind != Choice && (in.Classes != nil || in.Optional):
		return fmt.Errorf("classes and optional belong to kind \"choice\", not %q", in.Kind)
	case !in.Capacity.Known():
		return ErrNoCapacity
	}
	if i := slices.IndexFunc(in.Counts, func(count int64) bool { return count < 0 }); i >= 0 {
		return fmt.Errorf("item %d has count %d: a count cannot be negative", i+1, in.Counts[i])
	}
	if err := allKnown("value", in.Values); err != nil {
		return err
	}
	return allKnown("weight", in.Weights)
}

func (in *Instance) validateProgram() error {
	n := in.Len()
	const noun = "objective coefficient"
	switch {
	case in.Values != nil || in.Weights != nil || in.Counts != nil || in.Classes != nil:
		return errors.New("kind \"integer\" has an objective and constraints, not values, weights, counts or classes")
	case !in.Constant.Known():
		return errors.New("the constant is not a number")
	case in.Labels != nil && len(in.Labels) != n:
		return unequal(n, noun, len(in.Labels), "label")
	case in.Lower != nil && len(in.Lower) != n:
		return unequal(n, noun, len(in.Lower), "lower limit")
	case in.Upper != nil && len(in.Upper) != n:
		return unequal(n, noun, len(in.Upper), "upper limit")
	case in.Continuous != nil && len(in.Continuous) != n:
		return unequal(n, noun, len(in.Continuous), "continuous flag")
	}
	for r, row := range in.Constraints {
		err := allKnown("coefficient", row.Coefficients)
		if len(row.Coefficients) != n {
			err = unequal(n, "variable", len(row.Coefficients), "coefficient")
		} else if !row.RHS.Known() {
			err = errors.New("its rhs is missing")
		}
		if err != nil {
			return fmt.Errorf("constraint %d: %w", r+1, err)
		}
	}
	return allKnown(noun, in.Objective)
}

func unequal(n int, noun string, m int, other string) error {
	return fmt.Errorf("%s but %s: the lists must have the same length", text.Count(n, noun), text.Count(m, other))
}

func allKnown(noun string, list []exact.Number) error {
	if i := slices.IndexFunc(list, func(n exact.Number) bool { return !n.Known() }); i >= 0 {
		return fmt.Errorf("%s %d is missing", noun, i+1)
	}
	return nil
}

// Evaluate returns the objective value of x, with an error that says why if x is not a solution.
func (in *Instance) Evaluate(x []exact.Number) (exact.Number, error) {
	if len(x) != in.Len() {
		return exact.None, fmt.Errorf("it has %s, not %d", text.Count(len(x), "variable"), in.Len())
	}
	if err := allKnown("variable", x); err != nil {
		return exact.None, err
	}
	value := Dot(in.Costs(), x).Add(in.Constant)
	for i, amount := range x {
		lower, upper := in.Range(i)
		switch {
		case !amount.IsInt() && !in.IsContinuous(i):
			return value, fmt.Errorf("x%d = %s is not whole", i+1, amount)
		case lower.Known() && amount.Cmp(lower) < 0:
			return value, fmt.Errorf("x%d = %s is below its limit %s", i+1, amount, lower)
		case upper.Known() && amount.Cmp(upper) > 0:
			return value, fmt.Errorf("x%d = %s is above its limit %s", i+1, amount, upper)
		}
	}
	for r, row := range in.Constraints {
		if left := Dot(row.Coefficients, x); !row.Op.Holds(left, row.RHS) {
			return value, fmt.Errorf("it breaks constraint %d: %s is not %s %s", r+1, left.Plain(), row.Op, row.RHS.Plain())
		}
	}
	if in.Kind == Integer {
		return value, nil
	}
	if weight := Dot(in.Weights, x); weight.Cmp(in.Capacity) > 0 {
		return value, fmt.Errorf("it weighs %s, over the capacity %s", weight.Plain(), in.Capacity.Plain())
	}
	for _, group := range in.Groups() {
		taken := 0
		for _, i := range group {
			taken += x[i].Sign()
		}
		if taken > 1 || taken == 0 && !in.Optional {
			return value, fmt.Errorf("it takes %s of class %s", text.Count(taken, "item"), text.Clean(in.Classes[group[0]]))
		}
	}
	return value, nil
}

// Dot returns the sum of the products of two lists of equal length.
func Dot(coefficients, x []exact.Number) exact.Number {
	var sum exact.Number
	for i, amount := range x {
		switch n, whole := amount.Int64(); {
		case whole && n == 0:
		case whole && n == 1:
			sum = sum.Add(coefficients[i])
		default:
			sum = sum.Add(coefficients[i].Mul(amount))
		}
	}
	return sum
}
