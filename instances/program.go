package instances

import "github.com/fathom-bb/fathom/instances/exact"

// AsProgram returns the same problem as an Integer instance with the same variables.
// A knapsack's capacity is its first constraint, and its classes follow in order.
func (in *Instance) AsProgram() *Instance {
	if in.Kind == Integer {
		return in
	}
	program := &Instance{
		Kind: Integer, Name: in.Name, Labels: in.Labels, Objective: in.Values,
		Constraints: []Constraint{{Coefficients: in.Weights, Op: AtMost, RHS: in.Capacity}},
		Upper:       make([]exact.Number, in.Len()),
	}
	for i := range program.Upper {
		_, program.Upper[i] = in.Range(i)
	}
	for _, group := range in.Groups() {
		row := Constraint{Coefficients: make([]exact.Number, in.Len()), RHS: exact.Int(1)}
		if in.Optional {
			row.Op = AtMost
		}
		for _, i := range group {
			row.Coefficients[i] = exact.Int(1)
		}
		program.Constraints = append(program.Constraints, row)
	}
	return program
}
