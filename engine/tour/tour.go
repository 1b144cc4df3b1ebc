// Package tour is the travelling salesman problem, with four methods for it.
// The variable x(i,j) is 1 if the tour goes from city i straight to city j.
package tour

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
	"github.com/fathom-bb/fathom/instances/text"
)

const kind instances.Kind = "tour"

//go:embed examples
var examples embed.FS

// Kind is the kind "tour".
var Kind = engine.Kind{
	Name: kind, New: func() instances.Problem { return new(problem) },
	Engines:  []*engine.Engine{little, path, eastman, heldKarp},
	Families: families, Examples: matrix.Examples(examples),
	Default: func(in *instances.Instance) string {
		if in.Data.(*problem).size() > matrix.MostReadable {
			return heldKarp.Name
		}
		return little.Name
	},
}

type problem struct {
	matrix.Minimised
	Costs  matrix.Costs     `json:"costs"`
	Labels []string         `json:"labels,omitempty"`
	Points [][]exact.Number `json:"points,omitempty"` // where the map puts each city
}

func (p *problem) size() int           { return len(p.Costs) }
func (p *problem) shape() matrix.Shape { return matrix.Square(p.size()) }

func (p *problem) cities() matrix.Names {
	return matrix.Names{Noun: "city", Count: p.size(), Labels: p.Labels}
}

// cost returns the length of a road, or [exact.None] if there is none. A lone city is a tour of length 0.
func (p *problem) cost(from, to int) exact.Number {
	if from != to {
		return p.Costs[from][to]
	} else if p.size() == 1 {
		return exact.Int(0)
	}
	return exact.None
}

func (p *problem) isSymmetric() bool {
	for i, row := range p.Costs {
		for j := range i {
			if !row[j].Equal(p.Costs[j][i]) {
				return false
			}
		}
	}
	return true
}

// unit returns a number of which the length of every tour is a whole multiple.
func (p *problem) unit() exact.Number {
	parts := exact.Int(1)
	for i, row := range p.Costs {
		for j, cost := range row {
			if i != j && cost.Known() && !cost.IsInt() {
				parts = parts.Mul(cost.Mul(parts).Denominator())
			}
		}
	}
	return exact.Int(1).Div(parts)
}

func roundUp(bound, unit exact.Number) exact.Number { return bound.Div(unit).Ceil().Mul(unit) }

func (p *problem) Len() int                              { return p.shape().Len() }
func (p *problem) Range(int) (lower, upper exact.Number) { return exact.Int(0), exact.Int(1) }
func (p *problem) VariableName(i int) string             { return p.shape().VariableName(i) }

func (p *problem) Summary() string {
	switch {
	case p.size() == 1:
		return "tour, 1 city"
	case p.isSymmetric():
		return fmt.Sprintf("tour, %d cities, symmetric", p.size())
	}
	return fmt.Sprintf("tour, %d cities", p.size())
}

func (p *problem) Validate() error {
	if p.Costs == nil {
		return errors.New(`a tour needs "costs", with a row and a column for each city`)
	}
	if err := matrix.CheckSize(p.size(), matrix.MostLines, "cities"); err != nil {
		return err
	}
	for i, row := range p.Costs {
		if len(row) != p.size() {
			return fmt.Errorf("a tour's matrix must be square, but it has %s and row %d has %s",
				text.Count(p.size(), "row"), i+1, text.Count(len(row), "number"))
		}
	}
	isOdd := func(point []exact.Number) bool { return len(point) != 2 || !point[0].Known() || !point[1].Known() }
	if p.Points != nil && (len(p.Points) != p.size() || slices.ContainsFunc(p.Points, isOdd)) {
		return errors.New(`"points" needs one pair [x, y] for each city`)
	}
	return cmp.Or(p.cities().Check("labels"), p.CheckSense("a tour's length"))
}

// Notes tells of roads of length 0 or −1, since some programs write those for no road.
func (p *problem) Notes() (notes []string) {
	for at, meaning := range []string{"a 0 off the diagonal is a free road", "-1 is a road's length"} {
		var odd []road
		for cell := range p.Len() {
			r := road{cell / p.size(), cell % p.size()}
			if r.from != r.to && p.cost(r.from, r.to).Equal(exact.Int(-at)) {
				odd = append(odd, r)
			}
		}
		if odd == nil {
			continue
		}
		which := p.roadText(odd[0])
		if len(odd) > 1 {
			which += " and " + text.Thousands(len(odd)-1) + " more"
		}
		notes = append(notes, meaning+" ("+which+"): for no road write -, or null in JSON")
	}
	return notes
}

// visits returns the cities of x from the first, or says why x is not one round of them all.
func (p *problem) visits(x []exact.Number) ([]int, error) {
	next, err := p.shape().Picks(x)
	if err != nil {
		return nil, err
	} else if city := slices.Index(next, matrix.None); city >= 0 {
		return nil, fmt.Errorf("it has no road out of %s", p.cities().Long(city))
	}
	round := follow(next, 0)
	if len(round) < p.size() {
		return nil, fmt.Errorf("it has the subtour %s", p.roundText(round, matrix.SentenceWidth))
	}
	return round, nil
}

// follow returns the cities that are passed from one, until the roads end or come back to it.
func follow(next []int, from int) []int {
	cities := []int{from}
	for city := next[from]; city != matrix.None && city != from; city = next[city] {
		cities = append(cities, city)
	}
	return cities
}

// successors returns the city that follows each in a round of them all.
func successors(round []int) []int {
	next := make([]int, len(round))
	for at, city := range round {
		next[city] = round[(at+1)%len(round)]
	}
	return next
}

// length adds up the roads from each city that has a next. It is [exact.None] if one of them does not exist.
func (p *problem) length(next []int) (total exact.Number) {
	for from, to := range next {
		if to == matrix.None {
			continue
		} else if !p.cost(from, to).Known() {
			return exact.None
		}
		total = total.Add(p.cost(from, to))
	}
	return total
}

func (p *problem) Evaluate(x []exact.Number) (exact.Number, error) {
	round, err := p.visits(x)
	if err != nil {
		return exact.None, err
	}
	next := successors(round)
	for from, to := range next {
		if !p.cost(from, to).Known() {
			return exact.None, fmt.Errorf("there is no road %s", p.roadText(road{from, to}))
		}
	}
	return p.length(next), nil
}

func (p *problem) Order(x []exact.Number) []exact.Number {
	if round, err := p.visits(x); err == nil {
		return matrix.Numbered(round)
	}
	return nil
}

func (p *problem) FromOrder(order []exact.Number) ([]exact.Number, error) {
	round, err := p.cities().Indices(order, true)
	if err != nil {
		return nil, err
	}
	return p.shape().Vector(successors(round)), nil
}

func (p *problem) Describe(n instances.Notation, x []exact.Number) string {
	round, err := p.visits(x)
	if err != nil {
		return instances.DescribeValues(n, x)
	}
	return strings.Join(p.cities().List(append(round, 0)), "→")
}

func (p *problem) Statement(n instances.Notation, at instances.Subproblem) instances.Statement {
	s := matrix.Statement(n, p.cost, instances.Min, p.cities(), p.cities(), at.Limits)
	s.Goal = "Find the shortest tour that visits each city once and comes back to its start. " +
		"The table gives the length of the road from each row's city to each column's, and a dash is no road."
	if s.Note == "" {
		s.Note = "shortest tour; row to column"
	}
	return s
}

func (p *problem) Sheet() instances.Sheet {
	sheet := p.Costs.Sheet(p.cities(), p.cities())
	sheet.Cell = func(i, j int) (*exact.Number, string) {
		if i == j {
			return nil, ""
		}
		return &p.Costs[i][j], ""
	}
	if p.isSymmetric() {
		sheet.Changed = func(i, j int) { p.Costs[j][i] = p.Costs[i][j] }
	}
	return sheet
}

// Formulation is that of Miller, Tucker and Zemlin (1960): u_i rises along the tour, until it comes back to city 1.
func (p *problem) Formulation() (*instances.Instance, error) {
	n := p.size()
	program, err := matrix.NewProgram(p.shape(), matrix.Serial("u", n), (n-1)*(n-2))
	if err != nil {
		return nil, err
	}
	program.Charge(p.cost)
	for cell := range p.Len() {
		if from, to := cell/n, cell%n; from > 0 && to > 0 && p.cost(from, to).Known() {
			row := program.Row(instances.AtMost, exact.Int(n-2))
			row[p.Len()+from], row[p.Len()+to], row[cell] = exact.Int(1), exact.Int(-1), exact.Int(n-1)
		}
	}
	return program.Instance, nil
}
