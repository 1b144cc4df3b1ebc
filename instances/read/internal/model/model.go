// Package model reads linear programs in the CPLEX LP and MPS formats.
package model

import (
	"fmt"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// maxEntries bounds rows times columns, since an instance holds its rows in full.
const maxEntries = 20_000_000

// Reading is a model as an Integer instance.
type Reading struct {
	Instance *instances.Instance
	Notes    []string
}

// model is a linear program while it is being read.
type model struct {
	name      string
	sense     instances.Sense
	columns   []column
	byName    map[string]int
	objective []term
	rows      []row
	notes     []string
}

type column struct {
	name         string
	lower, upper exact.Number
	whole        bool
}

type term struct {
	column      int
	coefficient exact.Number
}

type row struct {
	terms []term
	op    instances.Op
	rhs   exact.Number
}

// column returns the position of a variable, which is new if this is its first mention.
func (m *model) column(name string) int {
	at, known := m.byName[name]
	if !known {
		if m.byName == nil {
			m.byName = map[string]int{}
		}
		at, m.byName[name] = len(m.columns), len(m.columns)
		m.columns = append(m.columns, column{name: strings.Clone(name), upper: exact.None})
	}
	return at
}

// limit reads a bound. Infinity, in words or as 1e30, is None with its sign.
func limit(word string) (n exact.Number, infinite int, err error) {
	sign := 1
	if strings.HasPrefix(word, "-") {
		sign = -1
	}
	if name := strings.ToLower(strings.TrimLeft(word, "+-")); name == "inf" || name == "infinity" {
		return exact.None, sign, nil
	}
	if n, err = exact.Parse(word); err == nil && n.Abs().Float() >= 1e30 {
		return exact.None, sign, nil
	}
	return n, 0, err
}

func (m *model) reading() (Reading, error) {
	n := len(m.columns)
	if n > fault.MaxItems {
		return Reading{}, fault.ErrTooManyItems
	}
	if n*len(m.rows) > maxEntries {
		return Reading{}, fmt.Errorf("%d rows by %d columns is past the limit of %d million coefficients", len(m.rows), n, maxEntries/1_000_000)
	}
	dense := func(terms []term) []exact.Number {
		list := make([]exact.Number, n)
		for _, t := range terms {
			list[t.column] = list[t.column].Add(t.coefficient)
		}
		return list
	}
	in := &instances.Instance{Kind: instances.Integer, Name: m.name, Sense: m.sense, Objective: dense(m.objective)}
	for _, r := range m.rows {
		in.Constraints = append(in.Constraints, instances.Constraint{Coefficients: dense(r.terms), Op: r.op, RHS: r.rhs})
	}
	continuous := 0
	for _, c := range m.columns {
		in.Labels, in.Lower, in.Upper = append(in.Labels, c.name), append(in.Lower, c.lower), append(in.Upper, c.upper)
		if in.Continuous = append(in.Continuous, !c.whole); !c.whole {
			continuous++
		}
	}
	if continuous == 0 {
		in.Continuous = nil
	} else if continuous == n {
		m.notes = append(m.notes, "no variable is declared integer, so this is a plain linear program")
	}
	return Reading{in, m.notes}, nil
}
