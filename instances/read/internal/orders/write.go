package orders

import (
	"encoding/json"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// Text writes an instance of one of the kinds as its kind and an aligned table. That may not hold all of it.
func Text(in *instances.Instance) string {
	var matrix struct{ Times [][]exact.Number }
	var list struct{ Times []exact.Number }
	var d document
	saved, _ := in.MarshalJSON()
	for _, target := range []any{&d, &matrix, &list} {
		_ = json.Unmarshal(saved, target) // times has only one of the two shapes
	}
	var out strings.Builder
	out.WriteString(string(in.Kind))
	rows, top := d.Costs, d.Columns
	switch in.Kind {
	case tour:
		top = d.Labels
	case assignment:
		out.WriteString(" " + in.Sense.String())
	case flowshop:
		rows = matrix.Times
	case tardiness:
		columns := [][]exact.Number{list.Times, d.Due}
		if top = []string{"time", "due"}; d.Weights != nil {
			columns, top = append(columns, d.Weights), append(top, "weight")
		}
		rows = transposed(columns)
	}
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	write := func(name string, cells []string) {
		if d.Labels != nil {
			cells = append([]string{name}, cells...)
		}
		fmt.Fprint(w, "\n", strings.Join(cells, "\t"))
	}
	if top != nil {
		write("", top)
	}
	for i, row := range rows {
		cells := make([]string, len(row))
		for j, number := range row {
			if cells[j] = "-"; number.Known() {
				cells[j] = number.Plain()
			}
		}
		write(at(d.Labels, i), cells)
	}
	_ = w.Flush() // a strings.Builder takes all
	return out.String()
}
