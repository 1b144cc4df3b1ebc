package assignment

import (
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/matrix"
	"github.com/fathom-bb/fathom/engine/internal/slip"
	"github.com/fathom-bb/fathom/engine/internal/trial"
	"github.com/fathom-bb/fathom/instances/exact"
)

// Advice implements [trial.Adviser].
func (p *problem) Advice() trial.Advice {
	return trial.Advice{Largest: 6, IsVariant: p.shape().Rows != p.shape().Columns}
}

// Slips implements [slip.Prone].
func (p *problem) Slips() []slip.Slip {
	losses := matrix.Of(p.shape(), func(i, j int) exact.Number { return p.loss(p.cost(i, j)) })
	// greedy gives each row that has no column the best that is left.
	greedy := func(columns []int) exact.Number {
		for i := range columns {
			if columns[i] == matrix.None {
				isFree := func(j int) bool { return !slices.Contains(columns, j) }
				columns[i] = matrix.Cheapest(losses[i], isFree, matrix.None)
			}
		}
		if cells := p.cells(columns); len(cells) == p.pairs() && !slices.Contains(cells, exact.None) {
			return matrix.Sum(cells)
		}
		return exact.None
	}
	return append([]slip.Slip{
		{
			Cause:  "a column used twice",
			Answer: func(slip.Solver) exact.Number { return p.loss(losses.RowMinima()) },
			Worth:  p.worthByRows,
		},
		{Cause: slip.Greedy, Answer: func(slip.Solver) exact.Number { return greedy(matrix.Unpicked(p.shape().Rows)) }},
		slip.Stateless(slip.GreedyBound, func(n slip.Node) exact.Number {
			return greedy(p.shape().Restrict(n.Path).Column)
		}),
	}, matrix.SharedSlips(p.shape(), p.cost, nil)...)
}

// worthByRows asks only that each row has one cell.
func (p *problem) worthByRows(x []exact.Number) (total exact.Number) {
	for i, row := range slices.Collect(slices.Chunk(x, p.shape().Columns)) {
		j := slices.Index(row, exact.Int(1))
		if j < 0 || !matrix.Sum(row).Equal(exact.Int(1)) || !p.cost(i, j).Known() {
			return exact.None
		}
		total = total.Add(p.cost(i, j))
	}
	return total
}
