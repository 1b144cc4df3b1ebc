package vbc

import (
	"errors"
	"fmt"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

var sides = map[string]string{"L": "Down branch", "R": "Up branch", "M": ""}

// parseBAK reads "seconds kind node parent side numbers…" or "seconds heuristic value [node]".
func (p *parser) parseBAK(records []record, fields []string, number int) ([]record, error) {
	if len(fields) < 2 {
		return records, errors.New("the line is incomplete")
	}
	r := record{line: int32(number), value: exact.None}
	kind := fields[1]
	if _, isSide := sides[kind]; isSide {
		return records, errors.New("this BAK file is damaged: its lines lack their kind, node and parent, " +
			"as SYMPHONY 5.6.17 writes them, so the tree cannot be recovered; " +
			"have SYMPHONY write VBC with \"vbc_emulation 2\"")
	}
	if kind == "heuristic" && len(fields) > 2 {
		var err error
		r.action = solution
		r.value, _, err = finite(fields[2])
		return append(records, r), err
	}
	numbers, err := integers(fields[2:], 2)
	if err != nil || len(fields) < 5 {
		return records, errors.New("a BAK line needs a time, a kind, a node, its parent and a side")
	}
	r.node, r.parent, r.text = numbers[0], numbers[1], sides[fields[4]]
	records, r.text = append(records, r), ""
	if len(fields) > 5 && kind != "infeasible" {
		if r.value, _, err = finite(fields[5]); err != nil {
			return records, err
		}
	}
	add := func(action action, reason trace.Reason) {
		r.action, r.reason = action, reason
		records = append(records, r)
	}
	if kind == "integer" && p.isSCIPsBAK { // any solution found while at the node, and so no bound
		add(solution, 0)
		return records, nil
	}
	add(describe, 0)
	switch kind {
	case "candidate", "pregnant", "branched":
	case "infeasible":
		if p.isSCIPsBAK { // any cut-off
			add(closing, trace.Unknown)
		} else {
			add(closing, trace.Infeasible)
		}
	case "fathomed":
		add(closing, trace.ByBound)
	case "integer":
		add(solution, 0)
		add(closing, trace.Solved)
	default:
		return records, fmt.Errorf("%.20q is not a kind of BAK line", kind)
	}
	return records, nil
}

// inferSense goes by which way bounds move from parent to child, or failing that by successive solutions.
// reversals counts the children that moved the other way.
func inferSense(records []record) (sense instances.Sense, known bool, reversals int) {
	bounds, moves := map[int64]exact.Number{}, map[int64]int{}
	trend, last := 0, exact.None
	for _, r := range records {
		switch {
		case !r.value.Known():
		case r.action == describe:
			if parent, ok := bounds[r.parent]; ok {
				moves[r.node] = r.value.Cmp(parent)
			}
			bounds[r.node] = r.value
		case r.action == solution:
			if last.Known() {
				trend += last.Cmp(r.value)
			}
			last = r.value
		}
	}
	votes := map[int]int{}
	for _, move := range moves {
		votes[move]++
	}
	if votes[1] != votes[-1] {
		trend = votes[1] - votes[-1]
	}
	if trend < 0 {
		return instances.Max, true, votes[1]
	}
	return instances.Min, trend > 0, votes[-1]
}
