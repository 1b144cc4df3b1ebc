package export

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// mostListed is the most items or constraints that a handout lists.
const mostListed = 40

// problem is an instance as a handout states it: a sentence, and then a table of items or the lines of a program.
type problem struct {
	Statement string
	Header    []string
	Rows      [][]string
	Lines     []string
}

func describe(v trace.View) problem {
	switch in := v.Instance(); {
	case in == nil:
		return problem{}
	case max(in.Len(), len(in.Constraints)) > mostListed:
		return problem{Statement: "The instance (" + in.Summary() + ") is too large to list."}
	case in.Kind == instances.Integer:
		return describeProgram(v, in)
	default:
		return describeKnapsack(v, in)
	}
}

func describeKnapsack(v trace.View, in *instances.Instance) problem {
	p := problem{Header: []string{"Item", "Value", "Weight"}}
	rule := "Each item may be taken once at most."
	switch in.Kind {
	case instances.Bounded:
		rule, p.Header = "Each item may be taken up to its number of copies.", append(p.Header, "Copies")
	case instances.Unbounded:
		rule = "Each item may be taken any number of times."
	case instances.Choice:
		if rule, p.Header = "Take exactly one item of each class.", append(p.Header, "Class"); in.Optional {
			rule = "Take at most one item of each class."
		}
	}
	p.Statement = fmt.Sprintf("Choose items of the greatest total value that weigh at most %s in all. %s", v.Num(in.Capacity), rule)
	for i := range in.Len() {
		row := []string{v.Item(i), v.Num(in.Values[i]), v.Num(in.Weights[i])}
		switch in.Kind {
		case instances.Bounded:
			row = append(row, strconv.FormatInt(in.Counts[i], 10))
		case instances.Choice:
			row = append(row, text.Clean(in.Classes[i]))
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func describeProgram(v trace.View, in *instances.Instance) problem {
	verb := [...]string{instances.Max: "Maximise", instances.Min: "Minimise"}[in.Sense]
	objective := sum(v, in.Objective)
	if sign := in.Constant.Sign(); sign != 0 {
		objective += map[int]string{1: " + ", -1: " − "}[sign] + v.Num(in.Constant.Abs())
	}
	p := problem{Statement: verb + " " + objective + " subject to:"}
	for _, row := range in.Constraints {
		p.Lines = append(p.Lines, sum(v, row.Coefficients)+" "+row.Op.Symbol()+" "+v.Num(row.RHS))
	}
	var ranges, whole []string
	for i := range in.Len() {
		switch lower, upper := in.Range(i); {
		case lower.Known() && upper.Known():
			ranges = append(ranges, v.Num(lower)+" ≤ "+v.Var(i)+" ≤ "+v.Num(upper))
		case lower.Known():
			ranges = append(ranges, v.Var(i)+" ≥ "+v.Num(lower))
		case upper.Known():
			ranges = append(ranges, v.Var(i)+" ≤ "+v.Num(upper))
		default:
			ranges = append(ranges, v.Var(i)+" free")
		}
		if !in.IsContinuous(i) {
			whole = append(whole, v.Var(i))
		}
	}
	if p.Lines = append(p.Lines, strings.Join(ranges, ", ")); whole != nil {
		p.Lines = append(p.Lines, text.Join(whole)+" whole")
	}
	return p
}

func sum(v trace.View, coefficients []exact.Number) string {
	var out strings.Builder
	for i, c := range coefficients {
		switch {
		case c.Sign() == 0:
			continue
		case c.Sign() < 0 && out.Len() == 0:
			out.WriteString("−")
		case c.Sign() < 0:
			out.WriteString(" − ")
		case out.Len() > 0:
			out.WriteString(" + ")
		}
		if !c.Abs().Equal(one) {
			out.WriteString(v.Num(c.Abs()) + " ")
		}
		out.WriteString(v.Var(i))
	}
	if out.Len() == 0 {
		return "0"
	}
	return out.String()
}
