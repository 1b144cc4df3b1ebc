// Package tardiness is the problem of ordering jobs on one machine, so that the weighted total of the times by which
// they are late is least, with one method for it.
package tardiness

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/jobs"
	"github.com/fathom-bb/fathom/engine/internal/matrix"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/instances/text"
)

const (
	kind instances.Kind = "tardiness"

	mostJobs = 64 // so that a set of jobs fits in a word
)

//go:embed examples
var examples embed.FS

// Kind is the kind "tardiness".
var Kind = engine.Kind{
	Name: kind, New: func() instances.Problem { return new(problem) },
	Engines: []*engine.Engine{lastFirst}, Examples: matrix.Examples(examples),
	Families: []generate.Family{
		family("tardiness", "n jobs with random times, due between a fifth and three fifths of their total", false),
		family("tardiness-weighted", "the same, with weights from 1 to 10", true),
	},
}

// family draws due dates from the range that Potts and Van Wassenhove (1985) found among the hardest.
func family(name, about string, weighted bool) generate.Family {
	return generate.NewFamily(name, about, func(p generate.Params, r *generate.Random) (*instances.Instance, error) {
		if err := matrix.CheckSize(p.N, mostJobs, "jobs"); err != nil {
			return nil, err
		}
		made := &problem{Times: matrix.Random(matrix.Shape{Rows: 1, Columns: p.N}, p, r)[0]}
		total, _ := matrix.Sum(made.Times).Int64()
		for range p.N {
			made.Due = append(made.Due, exact.Int(r.Between(total/5, 3*total/5)))
		}
		for job := 0; weighted && job < p.N; job++ {
			made.Weights = append(made.Weights, exact.Int(r.Between(1, 10)))
		}
		return instances.New(kind, made), nil
	})
}

type problem struct {
	matrix.Minimised
	Times   []exact.Number `json:"times"`
	Due     []exact.Number `json:"due"`
	Weights []exact.Number `json:"weights,omitempty"`
	Labels  []string       `json:"labels,omitempty"`
}

func (p *problem) jobs() jobs.Jobs { return jobs.Named(len(p.Times), p.Labels) }

func (p *problem) weight(job int) exact.Number {
	if p.Weights == nil {
		return exact.Int(1)
	}
	return p.Weights[job]
}

func (p *problem) late(job int, end exact.Number) exact.Number {
	return exact.Max(end.Sub(p.Due[job]), exact.Number{})
}

// cost is a job's part of the objective, if it ends at a time.
func (p *problem) cost(job int, end exact.Number) exact.Number {
	return p.late(job, end).Mul(p.weight(job))
}

func (p *problem) Len() int                                  { return p.jobs().Shape().Len() }
func (p *problem) Range(int) (lower, upper exact.Number)     { return exact.Int(0), exact.Int(1) }
func (p *problem) VariableName(i int) string                 { return p.jobs().Shape().VariableName(i) }
func (p *problem) Order(x []exact.Number) []exact.Number     { return p.jobs().Order(x) }
func (p *problem) Enumerate(yield func([]exact.Number) bool) { p.jobs().Enumerate(yield) }

func (p *problem) FromOrder(order []exact.Number) ([]exact.Number, error) {
	return p.jobs().FromOrder(order)
}

func (p *problem) Describe(n instances.Notation, x []exact.Number) string {
	return p.jobs().Describe(n, x)
}

func (p *problem) Summary() string {
	if p.Weights != nil {
		return "tardiness, " + text.Count(len(p.Times), "job") + " with weights"
	}
	return "tardiness, " + text.Count(len(p.Times), "job")
}

func (p *problem) Validate() error {
	if p.Times == nil || p.Due == nil {
		return errors.New(`a tardiness problem needs "times" and "due", with a number for each job`)
	}
	oneEach := func(field string, list []exact.Number) error {
		if list == nil || len(list) == len(p.Times) {
			return nil
		}
		return fmt.Errorf(`%q has %s, and "times" has %d`, field, text.Count(len(list), "number"), len(p.Times))
	}
	of := func(what string) func(int) string {
		return func(job int) string { return fmt.Sprintf("the %s of %s", what, p.jobs().Long(job)) }
	}
	err := cmp.Or(
		p.CheckSense("tardiness"), matrix.CheckSize(len(p.Times), mostJobs, "jobs"),
		oneEach("due", p.Due), oneEach("weights", p.Weights), p.jobs().Check("labels"),
		jobs.CheckTimes(p.Times, of("time")), jobs.CheckTimes(p.Weights, of("weight")),
	)
	if job := slices.Index(p.Due, exact.None); err == nil && job >= 0 {
		return fmt.Errorf("%s is missing", of("due date")(job))
	}
	return err
}

// run works out the clock and the objective after one more job. after may be before itself.
func (p *problem) run(after, before []exact.Number, job int) {
	after[0], after[1] = before[0].Add(p.Times[job]), before[1]
	if late := after[0].Sub(p.Due[job]); late.Sign() > 0 {
		after[1] = after[1].Add(late.Mul(p.weight(job)))
	}
}

func (p *problem) Evaluate(x []exact.Number) (exact.Number, error) {
	order, err := p.jobs().Sequence(x)
	if err != nil {
		return exact.None, err
	}
	measures := make([]exact.Number, 2)
	for _, job := range order {
		p.run(measures, measures, job)
	}
	return measures[1], nil
}

// Best tries every set of jobs that can come first, with none of the engine's rules or bounds.
func (p *problem) Best(ctx context.Context, limits []instances.Limit) ([]exact.Number, error) {
	return p.jobs().Best(ctx, limits, 2, p.run)
}

// columns returns the lists of numbers that the problem has, with their headings.
func (p *problem) columns() ([]string, [][]exact.Number) {
	if p.Weights == nil {
		return []string{"time", "due"}, [][]exact.Number{p.Times, p.Due}
	}
	return []string{"time", "due", "weight"}, [][]exact.Number{p.Times, p.Due, p.Weights}
}

func (p *problem) Statement(n instances.Notation, at instances.Subproblem) instances.Statement {
	header, columns := p.columns()
	s := p.jobs().Statement(header, func(job int) (cells []string) {
		for _, column := range columns {
			cells = append(cells, n.Num(column[job]))
		}
		return cells
	}, at.Limits)
	s.Goal = "One machine does the jobs one at a time, from time 0. A job's tardiness is how long after its due date " +
		"it ends, or 0. Find the order with the least total tardiness"
	if s.Note = "least total tardiness"; p.Weights != nil {
		s.Goal, s.Note = s.Goal+", with each job's multiplied by its weight", "least weighted tardiness"
	}
	s.Goal += "."
	return s
}

func (p *problem) Sheet() instances.Sheet {
	header, columns := p.columns()
	return instances.Sheet{
		Rows: len(p.Times), Columns: len(header), RowName: p.jobs().Short,
		ColumnName: func(column int) string { return header[column] },
		Cell:       func(job, column int) (*exact.Number, string) { return &columns[column][job], "" },
	}
}

// Formulation has c_j for the time at which position j ends, and t_i for the tardiness of job i. The row for a job
// in a position binds only if the job is there.
func (p *problem) Formulation() (*instances.Instance, error) {
	n, shape, total := len(p.Times), p.jobs().Shape(), matrix.Sum(p.Times)
	program, err := matrix.NewProgram(shape, append(matrix.Serial("c", n), matrix.Serial("t", n)...), n+n*n)
	if err != nil {
		return nil, err
	}
	for position := range n {
		end := p.Len() + position
		clock := program.Row(instances.Equal, exact.Int(0))
		if clock[end] = exact.Int(1); position > 0 {
			clock[end-1] = exact.Int(-1)
		}
		for job := range n {
			cell, late, slack := shape.Index(job, position), p.Len()+n+job, p.late(job, total)
			clock[cell], program.Objective[late] = p.Times[job].Neg(), p.weight(job)
			row := program.Row(instances.AtMost, p.Due[job].Add(slack))
			row[end], row[late], row[cell] = exact.Int(1), exact.Int(-1), slack
		}
	}
	return program.Instance, nil
}
