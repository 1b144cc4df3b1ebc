package pane

import (
	"fmt"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// mostListed bounds the items, variables and constraints that Problem writes out.
const mostListed = 100

// Problem states an instance: a table of items, or an objective with its constraints.
func Problem(in *instances.Instance) []panel.Block {
	blocks := []panel.Block{panel.Text{Text: in.Summary(), Tone: tone.Strong}}
	if in.Kind == instances.Integer {
		return append(blocks, program(in))
	}
	table := panel.Table{Header: []string{"item", "value", "weight"}, Left: []int{0}}
	switch in.Kind {
	case instances.Bounded:
		table.Header = append(table.Header, "copies")
	case instances.Choice:
		table.Header = append(table.Header, "class")
	}
	for i := range min(in.Len(), mostListed) {
		cells := []string{in.Label(i), in.Values[i].Plain(), in.Weights[i].Plain()}
		switch in.Kind {
		case instances.Bounded:
			cells = append(cells, text.Thousands(in.Counts[i]))
		case instances.Choice:
			cells = append(cells, in.Classes[i])
		}
		table.Rows = append(table.Rows, panel.Row{Cells: cells})
	}
	if more := in.Len() - mostListed; more > 0 {
		table.Rows = append(table.Rows, panel.Row{Cells: []string{"… " + text.Count(more, "more item")}, Tone: tone.Faint})
	}
	return append(blocks, table)
}

func program(in *instances.Instance) panel.Table {
	table := panel.Table{Left: []int{0, 1}}
	add := func(lead, line string) { table.Rows = append(table.Rows, panel.Row{Cells: []string{lead, line}}) }
	add(in.Sense.String(), linear(in.Objective))
	lead := "s.t."
	for _, row := range in.Constraints[:min(len(in.Constraints), mostListed)] {
		add(lead, fmt.Sprintf("%s %s %s", linear(row.Coefficients), row.Op.Symbol(), row.RHS.Plain()))
		lead = ""
	}
	return table
}

func linear(coefficients []exact.Number) string {
	var terms []string
	for i, coefficient := range coefficients {
		size, sign := coefficient.Abs().Plain(), "+ "
		if size == "1" {
			size = ""
		}
		if coefficient.Sign() < 0 {
			sign = "− "
		}
		if coefficient.Sign() != 0 && len(terms) < mostListed {
			terms = append(terms, fmt.Sprintf("%s%sx%d", sign, size, i+1))
		}
	}
	if len(terms) == 0 {
		return "0"
	}
	return strings.TrimPrefix(strings.Join(terms, " "), "+ ")
}
