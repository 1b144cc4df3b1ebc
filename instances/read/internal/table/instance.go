package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// chooseMark takes the user's decimal mark, or the first that some number proves.
func (r *reader) chooseMark(option string) error {
	if option != "" {
		if r.mark = map[string]byte{"point": '.', ".": '.', "comma": ',', ",": ','}[option]; r.mark == 0 {
			return fmt.Errorf("--decimal is %q: it must be point or comma", option)
		}
		return nil
	}
	if r.separator == preSplit { // a sheet's own numbers have points, whatever the locale
		r.separator = ','
	}
	proves := func(cell string) bool {
		if strings.ContainsAny(cell, ".,") {
			f, _ := takeApart(cell)
			r.mark = f.decimalMark()
		}
		return r.mark != 0
	}
	_ = slices.ContainsFunc(r.items, func(row Row) bool {
		return proves(row.cell(r.columns[valueRole])) || proves(row.cell(r.columns[weightRole]))
	}) || slices.ContainsFunc(r.capacities, func(e entry) bool { return proves(e.text) })
	return nil
}

func (r *reader) number(of role, e entry) (exact.Number, error) {
	f, ok := takeApart(e.text)
	switch {
	case e.text == "":
		return exact.None, fault.At(e.line, "the %s is empty: fill the cell in, or the file is cut off", roleNames[of])
	case !ok:
		return exact.None, fault.At(e.line, "the %s %.40q is not a number", roleNames[of], e.text)
	}
	name := roleNames[of]
	if of == capacityRole {
		of = weightRole
	}
	if f.unit != "" && r.units[of] != "" && f.unit != r.units[of] {
		return exact.None, fault.At(e.line, "the %s is in %s, and an earlier %s in %s: use one unit", name, f.unit, roleNames[of], r.units[of])
	} else if f.unit != "" {
		r.units[of] = f.unit
	}
	n, err := r.parse(f)
	if err != nil {
		return n, fault.At(e.line, "the %s: %w", name, err)
	}
	return n, nil
}

func (r *reader) instance() (*instances.Instance, error) {
	in := &instances.Instance{Kind: instances.Binary, Capacity: exact.None}
	in.Values, in.Weights = make([]exact.Number, len(r.items)), make([]exact.Number, len(r.items))
	switch c := r.columns; {
	case c[countRole] >= 0 && c[classRole] >= 0:
		return nil, fault.At(max(r.header.Line, 1), "a table can have counts or classes, not both: drop one with --columns count= or --columns class=")
	case c[countRole] >= 0:
		in.Kind = instances.Bounded
	case c[classRole] >= 0:
		in.Kind = instances.Choice
	}
	if r.columns[nameRole] >= 0 {
		in.Labels = make([]string, len(r.items))
	}
	for i, row := range r.items {
		if err := r.readItem(in, i, row); err != nil {
			return nil, err
		}
	}
	for _, e := range r.capacities {
		capacity, err := r.number(capacityRole, e)
		if err != nil {
			return nil, err
		}
		if in.Capacity.Known() && !capacity.Equal(in.Capacity) {
			return nil, fault.At(e.line, "the capacity is given as both %s and %s: settle it with --capacity", in.Capacity.Plain(), capacity.Plain())
		}
		in.Capacity = capacity
	}
	return in, nil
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
