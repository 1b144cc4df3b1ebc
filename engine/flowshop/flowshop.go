// Package flowshop is the problem of ordering jobs that pass through the same machines in turn, so that the last
// ends soonest, with one method for it.
package flowshop

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/jobs"
	"github.com/fathom-bb/fathom/engine/internal/matrix"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/instances/text"
)

const (
	kind instances.Kind = "flowshop"

	mostJobs     = 200
	mostMachines = 30
)

//go:embed examples
var examples embed.FS

// Kind is the kind "flowshop".
var Kind = engine.Kind{
	Name: kind, New: func() instances.Problem { return new(problem) },
	Engines: []*engine.Engine{ignallSchrage}, Examples: matrix.Examples(examples),
	Families: []generate.Family{family("flowshop", 3), family("flowshop-2", 2), family("flowshop-5", 5)},
}

func family(name string, machines int) generate.Family {
	about := fmt.Sprintf("n jobs with random times on %d machines", machines)
	return generate.NewFamily(name, about, func(p generate.Params, r *generate.Random) (*instances.Instance, error) {
		if err := matrix.CheckSize(p.N, mostJobs, "jobs"); err != nil {
			return nil, err
		}
		times := matrix.Random(matrix.Shape{Rows: p.N, Columns: machines}, p, r)
		return instances.New(kind, &problem{Times: times}), nil
	})
}

type problem struct {
	matrix.Minimised
	Times   matrix.Costs `json:"times"`
	Labels  []string     `json:"labels,omitempty"`
	Columns []string     `json:"columns,omitempty"`
}

func (p *problem) jobs() jobs.Jobs { return jobs.Named(len(p.Times), p.Labels) }

func (p *problem) machines() matrix.Names {
	return matrix.Names{Noun: "machine", Count: p.Times.Shape().Columns, Labels: p.Columns}
}

// heading names a machine where a bare number would pass for a job or a time.
func (p *problem) heading(machine int) string {
	if p.Columns == nil {
		return fmt.Sprint("M", machine+1)
	}
	return p.machines().Short(machine)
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
	return fmt.Sprintf("flowshop, %s on %s", text.Count(len(p.Times), "job"), text.Count(p.machines().Count, "machine"))
}

func (p *problem) Validate() error {
	if p.Times == nil {
		return errors.New(`a flow shop needs "times", with a row for each job and a column for each machine`)
	}
	err := cmp.Or(
		p.CheckSense("the makespan"), matrix.CheckSize(len(p.Times), mostJobs, "jobs"), p.Times.Check("times"),
		matrix.CheckSize(p.machines().Count, mostMachines, "machines"),
		p.jobs().Check("labels"), p.machines().Check("columns"),
	)
	for job := 0; err == nil && job < len(p.Times); job++ {
		err = jobs.CheckTimes(p.Times[job], func(machine int) string {
			return fmt.Sprintf("the time of %s on %s", p.jobs().Long(job), p.machines().Long(machine))
		})
	}
	return err
}

// pass works out when each machine is free after one more job. after may be before itself.
func (p *problem) pass(after, before []exact.Number, job int) {
	var ready exact.Number
	for machine, time := range p.Times[job] {
		ready = exact.Max(ready, before[machine]).Add(time)
		after[machine] = ready
	}
}

func (p *problem) Evaluate(x []exact.Number) (exact.Number, error) {
	order, err := p.jobs().Sequence(x)
	if err != nil {
		return exact.None, err
	}
	free := make([]exact.Number, p.machines().Count)
	for _, job := range order {
		p.pass(free, free, job)
	}
	return free[len(free)-1], nil
}

// Best solves by dynamic programming over the sets of jobs that can come first, which the engine does not.
func (p *problem) Best(ctx context.Context, limits []instances.Limit) ([]exact.Number, error) {
	return p.jobs().Best(ctx, limits, p.machines().Count, p.pass)
}

func (p *problem) Statement(n instances.Notation, at instances.Subproblem) instances.Statement {
	var header []string
	for machine := range p.machines().Count {
		header = append(header, p.heading(machine))
	}
	s := p.jobs().Statement(header, func(job int) (cells []string) {
		for _, time := range p.Times[job] {
			cells = append(cells, n.Num(time))
		}
		return cells
	}, at.Limits)
	s.Goal = "Each job passes through the machines in turn, for the times given. " +
		"Find one order of the jobs, for all the machines, in which the last job ends soonest."
	s.Note = "least makespan, with one order"
	return s
}

func (p *problem) Sheet() instances.Sheet {
	sheet := p.Times.Sheet(p.jobs().Names, p.machines())
	sheet.ColumnName = p.heading
	return sheet
}

// Formulation has c_j_k for the time at which the job in position j leaves machine k.
func (p *problem) Formulation() (*instances.Instance, error) {
	shape, machines := p.jobs().Shape(), p.machines().Count
	var ends []string
	for _, position := range matrix.Serial("c", len(p.Times)) {
		ends = append(ends, matrix.Serial(position, machines)...)
	}
	program, err := matrix.NewProgram(shape, ends, 2*len(ends))
	if err != nil {
		return nil, err
	}
	program.Objective[len(program.Objective)-1] = exact.Int(1)
	for at := range ends {
		position, machine, end := at/machines, at%machines, p.Len()+at
		lasts := func() []exact.Number {
			row := program.Row(instances.AtLeast, exact.Int(0))
			for job, times := range p.Times {
				row[shape.Index(job, position)], row[end] = times[machine].Neg(), exact.Int(1)
			}
			return row
		}
		if position > 0 {
			lasts()[end-machines] = exact.Int(-1)
		}
		if machine > 0 {
			lasts()[end-1] = exact.Int(-1)
		} else if position == 0 {
			lasts()
		}
	}
	return program.Instance, nil
}
