package classic

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/formula"
	"github.com/fathom-bb/fathom/engine/internal/simplex"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// mostCells bounds the simplex tableau, which is dense, to about 100 MB.
const mostCells = 4_000_000

var one = exact.Int(1)

// Model is an instance with rules that fit it. It belongs to one goroutine.
type Model struct {
	Rules
	in      *instances.Instance
	root    box
	order   []int // the whole variables, in the order that Next takes them
	listing *listing
	formula *formula.Formula

	// A knapsack with one row is filled by ratio. All else goes to the simplex.
	sack         *sack
	rows         []instances.Constraint
	lp, anyPoint *simplex.LP
}

// box holds the limits of each variable at a node, with [exact.None] for no limit.
type box struct{ lower, upper []exact.Number }

func (b box) clone() box { return box{slices.Clone(b.lower), slices.Clone(b.upper)} }

func (b box) free(i int) bool { return !b.lower[i].Known() || !b.lower[i].Equal(b.upper[i]) }

// NewModel refuses by name the rules that do not fit the instance or each other.
func NewModel(in *instances.Instance, rules Rules) (m *Model, err error) {
	m = &Model{Rules: rules, in: in, root: box{make([]exact.Number, in.Len()), make([]exact.Number, in.Len())}}
	for i := range in.Len() {
		lower, upper := in.Range(i)
		if lower.Known() && upper.Known() && lower.Cmp(upper) > 0 {
			return nil, fmt.Errorf("x%d has the lower limit %s above its upper limit %s", i+1, lower.Plain(), upper.Plain())
		}
		if m.root.lower[i], m.root.upper[i] = lower, upper; !in.IsContinuous(i) {
			m.order = append(m.order, i)
		}
	}
	if m.sack = newSack(in); m.sack == nil {
		if rows := len(in.Constraints) + len(in.Groups()) + 1; rows*in.Len() > mostCells {
			return nil, fmt.Errorf("%s by %s is too large for the exact simplex, which holds %s cells",
				text.Count(rows, "row"), text.Count(in.Len(), "variable"), text.Thousands(mostCells))
		}
		m.rows = in.AsProgram().Constraints
		m.lp = simplex.New(in.Sense, in.Costs(), m.rows)
	} else if m.ByRatio {
		m.order = m.sack.byRatio
	}
	if m.listing, err = parsePick(m.Pick); err != nil {
		return nil, err
	}
	if m.Formula != "" {
		if m.formula, err = parseFormula(m.Formula); err != nil {
			return nil, err
		}
	}
	return m, m.settle()
}

// settle chooses the rules that were left open, and checks the rest.
func (m *Model) settle() error {
	general := slices.IndexFunc(m.order, func(i int) bool { return !m.isBinary(i) })
	if general >= 0 && m.Branch == Next {
		return fmt.Errorf("branch=next needs 0-1 variables, and x%d is not one: use branch=fractional", m.order[general]+1)
	} else if general >= 0 {
		m.Branch = cmp.Or(m.Branch, Fractional)
	}
	if m.Branch = cmp.Or(m.Branch, Next); m.Branch != Next && m.Incumbent != Greedy || m.Incumbent == "" && m.sack == nil {
		m.Incumbent = Integral
	}
	m.Incumbent = cmp.Or(m.Incumbent, Partial)

	bound := "bound=" + string(m.Bound)
	if m.formula != nil {
		bound = "a formula"
	}
	const needsKnapsack = "%s needs a 0-1 knapsack with no negative value or weight"
	switch plain := m.in.Kind == instances.Binary && !m.sack.signed; {
	case !m.usesLP() && !plain:
		return fmt.Errorf(needsKnapsack, bound)
	case m.Incumbent == Greedy && !plain:
		return fmt.Errorf(needsKnapsack, "incumbent=greedy")
	case !m.usesLP() && m.Branch != Next:
		return fmt.Errorf("branch=%s needs bound=lp, not %s: use branch=next", m.Branch, bound)
	case !m.usesLP() && m.Incumbent == Integral:
		return fmt.Errorf("incumbent=integral needs bound=lp, not %s: use incumbent=partial", bound)
	case m.Round && !m.wholeObjective():
		return errors.New("option round needs an objective that is whole at every solution: whole coefficients, and none on a continuous variable")
	}
	return nil
}

func (m *Model) usesLP() bool { return m.Bound == LP && m.formula == nil }

func (m *Model) isBinary(i int) bool {
	isBit := func(n exact.Number) bool { return n.Equal(exact.Number{}) || n.Equal(one) }
	return isBit(m.root.lower[i]) && isBit(m.root.upper[i])
}

func (m *Model) wholeObjective() bool {
	for i, cost := range m.in.Costs() {
		if !cost.IsInt() || cost.Sign() != 0 && m.in.IsContinuous(i) {
			return false
		}
	}
	return true
}

// MayNotEnd reports whether some whole variable has no limit, so that the tree may be infinite.
func (m *Model) MayNotEnd() bool {
	return m.sack == nil && slices.ContainsFunc(m.order, func(i int) bool { return !m.root.lower[i].Known() || !m.root.upper[i].Known() })
}

// boxAt returns the limits at a node of a trace.
func (m *Model) boxAt(v trace.View, id trace.NodeID) box {
	b := m.root.clone()
	for _, r := range v.PathSet(id) {
		if r.Var > 0 && r.Op != instances.AtMost {
			b.lower[r.Var.Index()] = r.Value
		}
		if r.Var > 0 && r.Op != instances.AtLeast {
			b.upper[r.Var.Index()] = r.Value
		}
	}
	return b
}

// rounded returns a bound as the prune test sees it.
func (m *Model) rounded(bound exact.Number) exact.Number {
	if !m.Round {
		return bound
	}
	return m.toWhole(bound)
}

func (m *Model) toWhole(bound exact.Number) exact.Number {
	switch {
	case !bound.Known():
		return bound
	case m.in.Sense == instances.Min:
		return bound.Ceil()
	}
	return bound.Floor()
}

// beats reports whether a bound leaves room for a better solution than the incumbent. No bound at all does.
func (m *Model) beats(bound, incumbent exact.Number) bool {
	return !bound.Known() || m.in.Sense.Better(m.rounded(bound), incumbent)
}

// promising is the prune test.
func (m *Model) promising(bound, incumbent exact.Number) bool {
	return m.beats(bound, incumbent) || m.KeepTies && m.rounded(bound).Equal(incumbent)
}
