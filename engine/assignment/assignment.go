// Package assignment is the problem of pairing the rows of a matrix with its columns, with one method for it.
// The variable x(i,j) is 1 if row i has column j.
package assignment

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/matrix"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/instances/text"
)

const kind instances.Kind = "assignment"

//go:embed examples
var examples embed.FS

// Kind is the kind "assignment".
var Kind = engine.Kind{
	Name: kind, New: func() instances.Problem { return &problem{Goal: instances.Min} },
	Engines: []*engine.Engine{rowByRow}, Examples: matrix.Examples(examples),
	Families: []generate.Family{generate.NewFamily("assignment", "n rows and n columns of random costs", random)},
	Default: func(in *instances.Instance) string {
		if in.Data.(*problem).isLarge() {
			return rowByRow.Name + ":bound=" + byHungarian
		}
		return rowByRow.Name
	},
}

type problem struct {
	Goal    instances.Sense `json:"sense"`
	Costs   matrix.Costs    `json:"costs"`
	Labels  []string        `json:"labels,omitempty"`
	Columns []string        `json:"columns,omitempty"`
}

func random(p generate.Params, r *generate.Random) (*instances.Instance, error) {
	if err := matrix.CheckSize(p.N, matrix.MostLines, "rows"); err != nil {
		return nil, err
	}
	return instances.New(kind, &problem{Goal: instances.Min, Costs: matrix.Random(matrix.Square(p.N), p, r)}), nil
}

func (p *problem) shape() matrix.Shape        { return p.Costs.Shape() }
func (p *problem) cost(i, j int) exact.Number { return p.Costs[i][j] }
func (p *problem) isLarge() bool              { return max(p.shape().Rows, p.shape().Columns) > matrix.MostReadable }

// pairs returns how many cells a solution has.
func (p *problem) pairs() int { return min(p.shape().Rows, p.shape().Columns) }

func (p *problem) rows() matrix.Names {
	return matrix.Names{Noun: "row", Count: p.shape().Rows, Labels: p.Labels}
}

func (p *problem) columns() matrix.Names {
	return matrix.Names{Noun: "column", Count: p.shape().Columns, Labels: p.Columns}
}

// loss is a cost to be minimised, whatever the sense. It is its own inverse.
func (p *problem) loss(cost exact.Number) exact.Number {
	if p.Goal == instances.Max && cost.Known() {
		return cost.Neg()
	}
	return cost
}

func (p *problem) Sense() instances.Sense                { return p.Goal }
func (p *problem) Len() int                              { return p.shape().Len() }
func (p *problem) Range(int) (lower, upper exact.Number) { return exact.Int(0), exact.Int(1) }
func (p *problem) VariableName(i int) string             { return p.shape().VariableName(i) }
func (p *problem) Sheet() instances.Sheet                { return p.Costs.Sheet(p.rows(), p.columns()) }

func (p *problem) Summary() string {
	return fmt.Sprintf("assignment, %d × %d, %s", p.shape().Rows, p.shape().Columns, p.Goal)
}

func (p *problem) Validate() error {
	if p.Costs == nil {
		return errors.New(`an assignment needs "costs", a list of rows`)
	}
	return cmp.Or(
		matrix.CheckSize(p.shape().Rows, matrix.MostLines, "rows"), p.Costs.Check("costs"),
		matrix.CheckSize(p.shape().Columns, matrix.MostLines, "columns"),
		p.rows().Check("labels"), p.columns().Check("columns"),
	)
}

// cells returns the costs of the first rows' columns.
func (p *problem) cells(columns []int) (costs []exact.Number) {
	for i, j := range columns {
		if j != matrix.None {
			costs = append(costs, p.cost(i, j))
		}
	}
	return costs
}

func (p *problem) Evaluate(x []exact.Number) (exact.Number, error) {
	columns, err := p.shape().Picks(x)
	if err != nil {
		return exact.None, err
	}
	for i, j := range columns {
		if j != matrix.None && !p.cost(i, j).Known() {
			return exact.None, fmt.Errorf("the pair %s is not allowed", p.pairText(i, j))
		}
	}
	switch cells := p.cells(columns); {
	case len(cells) == p.pairs():
		return matrix.Sum(cells), nil
	case p.pairs() == len(columns):
		return exact.None, fmt.Errorf("%s has no column", p.rows().Long(slices.Index(columns, matrix.None)))
	}
	return exact.None, fmt.Errorf("%s has no row", p.columns().Long(matrix.Unchosen(columns, p.shape().Columns)[0]))
}

func (p *problem) Order(x []exact.Number) []exact.Number {
	if columns, err := p.shape().Picks(x); err == nil {
		return matrix.Numbered(columns)
	}
	return nil
}

func (p *problem) FromOrder(order []exact.Number) ([]exact.Number, error) {
	if rows := p.shape().Rows; len(order) != rows {
		return nil, fmt.Errorf("its order has %s, for %s", text.Count(len(order), "column"), text.Count(rows, "row"))
	}
	columns, err := p.columns().Indices(order, false)
	if err != nil {
		return nil, err
	}
	return p.shape().Vector(columns), nil
}

func (p *problem) pairText(i, j int) string {
	if j == matrix.None {
		return p.rows().Short(i) + " → none"
	}
	return p.rows().Short(i) + " → " + p.columns().Short(j)
}

// pairsText writes the first rows' columns tightly: "a→2", "b→1".
func (p *problem) pairsText(columns []int) (pairs []string) {
	for i, j := range columns {
		if j != matrix.None {
			pairs = append(pairs, p.rows().Short(i)+"→"+p.columns().Short(j))
		}
	}
	return pairs
}

func (p *problem) Describe(n instances.Notation, x []exact.Number) string {
	columns, err := p.shape().Picks(x)
	if err != nil || p.cells(columns) == nil {
		return instances.DescribeValues(n, x)
	}
	return strings.Join(p.pairsText(columns), ", ")
}

func (p *problem) Statement(n instances.Notation, at instances.Subproblem) instances.Statement {
	s := matrix.Statement(n, p.cost, p.Goal, p.rows(), p.columns(), at.Limits)
	line, other, total := "row", "column", "least"
	if p.pairs() < p.shape().Rows {
		line, other = other, line
	}
	if p.Goal == instances.Max {
		total = "greatest"
	}
	s.Goal = fmt.Sprintf("Give each %s a %s of its own, so that the total of the chosen cells is the %s.",
		line, other, total)
	if slices.Contains(slices.Concat(p.Costs[:min(len(p.Costs), instances.MostListed)]...), exact.None) {
		s.Goal += " A dash is a pair that is not allowed."
	}
	s.Note = cmp.Or(s.Note, fmt.Sprintf("%s total; one %s for each %s", total, other, line))
	return s
}

func (p *problem) Formulation() (*instances.Instance, error) {
	program, err := matrix.NewProgram(p.shape(), nil, 0)
	if err == nil {
		program.Sense = p.Goal
		program.Charge(p.cost)
	}
	return program.Instance, err
}
