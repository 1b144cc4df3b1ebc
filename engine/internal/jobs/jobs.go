// Package jobs holds what the kinds of schedule share. A solution puts the jobs in order,
// and the variable x(i,j) is 1 if job i is in position j.
package jobs

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/engine/internal/matrix"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// Jobs are the jobs of one problem.
type Jobs struct{ matrix.Names }

// Named returns some jobs, whose labels may be nil.
func Named(count int, labels []string) Jobs {
	return Jobs{matrix.Names{Noun: "job", Count: count, Labels: labels}}
}

// Shape numbers the variables.
func (j Jobs) Shape() matrix.Shape { return matrix.Square(j.Count) }

// Vector returns the variables of an order of all the jobs.
func (j Jobs) Vector(order []int) []exact.Number {
	return j.Shape().Vector(matrix.Inverse(order, j.Count))
}

// Sequence returns the jobs of x from first to last, or says why x is no order of them.
func (j Jobs) Sequence(x []exact.Number) ([]int, error) {
	positions, err := j.Shape().Picks(x)
	if err != nil {
		return nil, err
	} else if job := slices.Index(positions, matrix.None); job >= 0 {
		return nil, fmt.Errorf("%s has no position", j.Long(job))
	}
	return matrix.Inverse(positions, j.Count), nil
}

// Order serves [instances.Ordered].
func (j Jobs) Order(x []exact.Number) []exact.Number {
	if order, err := j.Sequence(x); err == nil {
		return matrix.Numbered(order)
	}
	return nil
}

// FromOrder serves [instances.Ordered].
func (j Jobs) FromOrder(order []exact.Number) ([]exact.Number, error) {
	sequence, err := j.Indices(order, true)
	if err != nil {
		return nil, err
	}
	return j.Vector(sequence), nil
}

// Describe serves [instances.Problem].
func (j Jobs) Describe(n instances.Notation, x []exact.Number) string {
	order, err := j.Sequence(x)
	if err != nil {
		return instances.DescribeValues(n, x)
	}
	return strings.Join(j.List(order), " → ")
}

// Text writes some jobs in turn, in a width.
func (j Jobs) Text(order []int, width int) string { return matrix.Tail(j.List(order), "→", width) }

// Ends writes the first and the last jobs of an order for a card: "2→1→…", "…→3→4".
func (j Jobs) Ends(first, last []int) string {
	if len(first)+len(last) == 0 {
		return "no job placed"
	}
	return strings.Replace(
		matrix.Tail(slices.Concat(j.List(first), []string{"…"}, j.List(last)), "→", matrix.CardWidth), "…→…", "…", 1)
}

// Puts words a branch: "puts job 3 in position 2".
func (j Jobs) Puts(job, position int) string {
	switch position {
	case 0:
		return fmt.Sprintf("puts %s first", j.Long(job))
	case j.Count - 1:
		return fmt.Sprintf("puts %s last", j.Long(job))
	}
	return fmt.Sprintf("puts %s in position %d", j.Long(job), position+1)
}

// Enumerate serves [instances.Enumerator].
func (j Jobs) Enumerate(yield func(x []exact.Number) bool) {
	matrix.Permutations(j.Count, func([]int, int) bool { return true }, func(order []int) bool {
		return yield(j.Vector(order))
	})
}

// Best serves [instances.Oracle]. add works out the measures of [matrix.Sequencing] after one more job.
func (j Jobs) Best(ctx context.Context, limits []instances.Limit, measures int,
	add func(after, before []exact.Number, job int)) ([]exact.Number, error) {
	fixed := j.Shape().Restrict(limits)
	if fixed.Impossible {
		return nil, nil
	}
	order, err := matrix.Sequencing{
		Things: j.Count, Free: fixed.FreeRows(), Measures: measures,
		Extend: func(after, before []exact.Number, position, _, job int) bool {
			if !fixed.Allows(job, position) {
				return false
			}
			add(after, before, job)
			return true
		},
	}.Best(ctx)
	if order == nil {
		return nil, err
	}
	return j.Vector(order), nil
}

// Statement has a row for each job, which tells its position if the limits fix it.
func (j Jobs) Statement(header []string, cells func(job int) []string, limits []instances.Limit) instances.Statement {
	fixed := j.Shape().Restrict(limits)
	s := instances.Statement{
		Header:      append([]string{"job"}, header...),
		ShowsLimits: j.Count <= instances.MostListed && j.Count-fixed.FreeRows() == len(limits),
	}
	for job := range min(j.Count, instances.MostListed) {
		row := instances.Row{Cells: append([]string{j.Short(job)}, cells(job)...)}
		if position := fixed.Column[job]; position != matrix.None {
			row.Remark = ordinal(position)
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}

// ordinal writes a position that is counted from 0: "1st", "12th".
func ordinal(position int) string {
	n := position + 1
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		return fmt.Sprint(n, [...]string{"st", "nd", "rd"}[last-1])
	}
	return fmt.Sprint(n, "th")
}

// Placer makes the children that put one more job in a position.
type Placer struct{ branches *matrix.Branches }

// Placer returns one for a search. A branch is labelled with its job.
func (j Jobs) Placer() Placer {
	return Placer{&matrix.Branches{Shape: j.Shape(), Label: func(job, _ int, _ bool) string { return j.Long(job) }}}
}

// Split returns the one way to split a node: with a child for each of some jobs.
func (p Placer) Split(n *matrix.Choices, position int, candidates []int) []search.Split[*matrix.Choices] {
	children, nodes := make([]search.Child[*matrix.Choices], len(candidates)), make([]matrix.Choices, len(candidates))
	for at, job := range candidates {
		nodes[at] = matrix.Choices{Before: n, Last: job}
		children[at].Node = &nodes[at]
		children[at].Set, children[at].Label = p.branches.On(job, position, true)
	}
	return matrix.OnlySplit("the "+ordinal(position)+" job", children)
}

// CheckTimes refuses a number that is missing or below 0. what names number i, as in "the time of job 2".
func CheckTimes(numbers []exact.Number, what func(i int) string) error {
	for i, number := range numbers {
		if !number.Known() {
			return fmt.Errorf("%s is missing", what(i))
		} else if number.Sign() < 0 {
			return fmt.Errorf("%s is %s, and cannot be below 0", what(i), number.Plain())
		}
	}
	return nil
}
