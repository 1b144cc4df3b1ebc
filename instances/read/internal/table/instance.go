package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// figures yields the cells whose form may show the decimal mark.
func (r *reader) figures(yield func(string) bool) {
	_ = slices.ContainsFunc(r.items, func(row Row) bool {
		return !yield(row.cell(r.columns[valueRole])) || !yield(row.cell(r.columns[weightRole]))
	}) || slices.ContainsFunc(r.capacities, func(e entry) bool { return !yield(e.text) })
}

func (r *reader) number(of role, e entry) (exact.Number, error) {
	name := roleNames[of]
	n, unit, err := r.notation.read(name, e)
	if of == capacityRole {
		of = weightRole
	}
	if unit != "" && r.units[of] != "" && unit != r.units[of] {
		return exact.None, fault.Near(e.line, e.text, "the %s is in %s, and an earlier %s in %s: use one unit",
			name, unit, roleNames[of], r.units[of])
	} else if unit != "" {
		r.units[of] = unit
	}
	return n, err
}

func (r *reader) instance() (*instances.Instance, error) {
	in := &instances.Instance{Kind: instances.Binary, Capacity: exact.None}
	in.Values, in.Weights = make([]exact.Number, len(r.items)), make([]exact.Number, len(r.items))
	switch c := r.columns; {
	case c[countRole] >= 0 && c[classRole] >= 0:
		return nil, fault.At(max(r.header.Line, 1),
			"a table can have counts or classes, not both: drop one with --columns count= or --columns class=")
	case c[countRole] >= 0:
		in.Kind = instances.Bounded
		r.noteRole(countRole, "how many of each item there are")
	case c[classRole] >= 0:
		in.Kind = instances.Choice
		r.noteRole(classRole, "the classes, of which each gives exactly one item")
	}
	if r.columns[nameRole] >= 0 {
		in.Labels = make([]string, len(r.items))
	}
	for i, row := range r.items {
		if err := r.readItem(in, i, row); err != nil {
			return nil, err
		}
	}
	if heading := r.header.cell(r.columns[nameRole]); len(heading) == 1 && countsFromOne(in.Labels) {
		in.Labels = nil // a textbook's column i only numbers the items
	}
	for _, e := range r.capacities {
		capacity, err := r.number(capacityRole, e)
		if err != nil {
			return nil, err
		}
		if in.Capacity.Known() && !capacity.Equal(in.Capacity) {
			return nil, fault.At(e.line, "the capacity is given as both %s and %s: settle it with --capacity",
				in.Capacity.Plain(), capacity.Plain())
		}
		in.Capacity = capacity
	}
	return in, nil
}

func countsFromOne(cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(i+1) {
			return false
		}
	}
	return true
}

// noteRole tells how a column was taken, unless its heading is the role's own name.
func (r *reader) noteRole(of role, meaning string) {
	if heading := r.header.cell(r.columns[of]); heading != "" && !strings.EqualFold(heading, roleNames[of]) {
		r.notes.Add("%s gives %s (--columns %s= drops it)", fault.Quote(heading), meaning, roleNames[of])
	}
}

func (r *reader) readItem(in *instances.Instance, i int, row Row) (err error) {
	at := func(of role) entry { return entry{row.cell(r.columns[of]), r.line(row, r.columns[of])} }
	if in.Values[i], err = r.number(valueRole, at(valueRole)); err != nil {
		return err
	}
	if in.Weights[i], err = r.number(weightRole, at(weightRole)); err != nil {
		return err
	}
	if r.columns[nameRole] >= 0 {
		in.Labels[i] = at(nameRole).text
	}
	switch in.Kind {
	case instances.Bounded:
		count, err := r.number(countRole, at(countRole))
		whole, ok := count.Int64()
		if err == nil && (!ok || whole < 0) {
			err = fault.At(at(countRole).line, "the count %s is not a whole number from 0", count.Plain())
		}
		in.Counts = append(in.Counts, whole)
		return err
	case instances.Choice:
		if at(classRole).text == "" {
			return fault.At(at(classRole).line, "the class is empty: every item needs one")
		}
		in.Classes = append(in.Classes, at(classRole).text)
	}
	return nil
}
