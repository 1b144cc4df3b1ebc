package simplex

import (
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// Add adds a constraint, whose left side joins the basis. The next solve goes on from there.
func (lp *LP) Add(constraint instances.Constraint) {
	n := len(lp.costs)
	row := make([]exact.Number, n)
	for j, variable := range lp.nonbasic {
		if variable < n {
			row[j] = constraint.Coefficients[variable]
		}
	}
	for _, r := range lp.ranked {
		if factor := constraint.Coefficients[lp.basic[r]]; factor.Sign() != 0 {
			for j, rate := range lp.rows[r] {
				row[j] = row[j].Add(factor.Mul(rate))
			}
		}
	}
	lp.rows = slices.Insert(lp.rows, len(lp.basic), row)
	lp.basic = append(lp.basic, n+len(lp.constraints))
	lp.constraints = append(slices.Clip(lp.constraints), constraint)
	side := amount{plain: constraint.RHS}
	lp.lower, lp.upper, lp.value = append(lp.lower, side), append(lp.upper, side), append(lp.value, amount{})
}

// Entry is a variable of a solved program: one of the caller's, or after those the left side of a constraint.
type Entry struct {
	Variable int
	Value    exact.Number
	Way      int            // of a nonbasic one: +1 if it may rise, -1 if it may fall, 0 if it is fixed
	Rates    []exact.Number // of a basic one: how it changes with each nonbasic one
}

// Basis returns the last optimum's variables, and the rates of the objective as one to minimise.
// They last until the program next changes. ok is false if the optimum is not a corner.
func (lp *LP) Basis() (basic, nonbasic []Entry, objective []exact.Number, ok bool) {
	for j, variable := range lp.nonbasic {
		if lp.value[variable].ms.Sign() != 0 {
			return nil, nil, nil, false
		}
		nonbasic = append(nonbasic, Entry{Variable: variable, Value: lp.value[variable].plain, Way: lp.free[j]})
	}
	for r, variable := range lp.basic {
		basic = append(basic, Entry{Variable: variable, Value: lp.value[variable].plain, Rates: lp.rows[r]})
	}
	return basic, nonbasic, lp.rows[len(lp.basic)], true
}
