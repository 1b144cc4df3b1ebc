// Package instances defines the problems that fathom solves.
package instances

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
)

// Kind names a family of problems.
type Kind string

// The kinds of problem. All but Integer maximise value within one capacity.
const (
	Binary    Kind = "binary"    // each item at most once
	Bounded   Kind = "bounded"   // each item up to its count
	Unbounded Kind = "unbounded" // each item any number of times
	Choice    Kind = "choice"    // one item of each class
	Integer   Kind = "integer"   // a linear program with whole variables
)

// Kinds lists every kind.
func Kinds() []Kind { return []Kind{Binary, Bounded, Unbounded, Choice, Integer} }

// ParseKind reads the name of a kind.
func ParseKind(name string) (Kind, error) {
	var names []string
	for _, kind := range Kinds() {
		names = append(names, string(kind))
	}
	if !slices.Contains(names, name) {
		return "", fmt.Errorf("unknown kind %q: %s", name, text.Suggest(name, names))
	}
	return Kind(name), nil
}

// Sense is the direction of an objective. The zero value maximises.
type Sense uint8

// The two senses.
const (
	Max Sense = iota
	Min
)

func (s Sense) String() string {
	if s == Min {
		return "min"
	}
	return "max"
}

// MarshalText writes "max" or "min".
func (s Sense) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads "max" or "min".
func (s *Sense) UnmarshalText(word []byte) error {
	switch strings.ToLower(string(word)) {
	case "max", "maximize", "maximise":
		*s = Max
	case "min", "minimize", "minimise":
		*s = Min
	default:
		return fmt.Errorf("the sense is %.40q: it must be \"max\" or \"min\"", word)
	}
	return nil
}

// Better reports whether objective value a beats b. Any value beats [exact.None].
func (s Sense) Better(a, b exact.Number) bool {
	if !a.Known() || !b.Known() {
		return a.Known()
	}
	if s == Min {
		return a.Cmp(b) < 0
	}
	return a.Cmp(b) > 0
}

// Op is a comparison in a constraint.
type Op uint8

// The comparisons.
const (
	Equal Op = iota
	AtMost
	AtLeast
)

func (op Op) String() string { return [...]string{"=", "<=", ">="}[op] }

// Symbol is the one-character form of op, for display.
func (op Op) Symbol() string { return [...]string{"=", "≤", "≥"}[op] }

// Holds reports whether "left op right" is true.
func (op Op) Holds(left, right exact.Number) bool {
	order := left.Cmp(right)
	return order == 0 || op == AtMost && order < 0 || op == AtLeast && order > 0
}

// MarshalText writes "=", "<=" or ">=".
func (op Op) MarshalText() ([]byte, error) { return []byte(op.String()), nil }

// UnmarshalText reads "=", "<=" or ">=".
func (op *Op) UnmarshalText(word []byte) error {
	switch string(word) {
	case "=", "==":
		*op = Equal
	case "<=", "≤":
		*op = AtMost
	case ">=", "≥":
		*op = AtLeast
	default:
		return fmt.Errorf(`the op is %.40q: it must be "=", "<=" or ">="`, string(word))
	}
	return nil
}

// Constraint is one row of an integer program.
type Constraint struct {
	Coefficients []exact.Number `json:"coefficients"`
	Op           Op             `json:"op"`
	RHS          exact.Number   `json:"rhs"`
}

// Instance is one problem. Its slices are in input order and indexed from 0;
// users see variable i as number i+1. Treat it as read-only once it is shared.
type Instance struct {
	Kind   Kind
	Name   string
	Labels []string // optional names of the variables

	// The knapsack kinds.
	Capacity exact.Number
	Values   []exact.Number
	Weights  []exact.Number
	Counts   []int64  // Bounded: copies of each item
	Classes  []string // Choice: the class of each item
	Optional bool     // Choice: a class may go without

	// Integer.
	Sense       Sense
	Objective   []exact.Number
	Constant    exact.Number // added to the objective
	Constraints []Constraint
	Lower       []exact.Number // nil for all 0; exact.None for no limit
	Upper       []exact.Number // nil or exact.None for no limit
	Continuous  []bool
}

// Len returns the number of variables.
func (in *Instance) Len() int { return len(in.Costs()) }

// Costs returns the objective's coefficients, whatever the kind.
func (in *Instance) Costs() []exact.Number {
	if in.Kind == Integer {
		return in.Objective
	}
	return in.Values
}

// Label returns the name of variable i, made safe to show, or its number if it has none.
func (in *Instance) Label(i int) string {
	if i < len(in.Labels) && in.Labels[i] != "" {
		return text.Clean(in.Labels[i])
	}
	return strconv.Itoa(i + 1)
}

// Range returns the limits of variable i, with [exact.None] for no limit.
func (in *Instance) Range(i int) (lower, upper exact.Number) {
	switch in.Kind {
	case Binary, Choice:
		return lower, exact.Int(1)
	case Bounded:
		return lower, exact.Int(in.Counts[i])
	}
	upper = exact.None
	if in.Lower != nil {
		lower = in.Lower[i]
	}
	if in.Upper != nil {
		upper = in.Upper[i]
	}
	return lower, upper
}

// IsContinuous reports whether variable i may take fractional values.
func (in *Instance) IsContinuous(i int) bool { return in.Continuous != nil && in.Continuous[i] }

// Groups returns the items of each class of a Choice instance, with classes in order of first mention.
func (in *Instance) Groups() [][]int {
	var groups [][]int
	position := map[string]int{}
	for i, class := range in.Classes {
		at, seen := position[class]
		if !seen {
			at, position[class] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], i)
	}
	return groups
}

// Summary describes the instance in a few words: its kind, size and capacity.
func (in *Instance) Summary() string {
	if in.Kind == Integer {
		return fmt.Sprintf("integer, %s, %s, %s", in.Sense,
			text.Count(in.Len(), "variable"), text.Count(len(in.Constraints), "constraint"))
	}
	return fmt.Sprintf("%s, %s, capacity %s", in.Kind, text.Count(in.Len(), "item"), in.Capacity.Plain())
}
