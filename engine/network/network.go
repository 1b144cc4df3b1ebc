// Package network holds the method that Kolesar 1967 compares with in Figure 3:
// the longest path through states (item, weight), which is dynamic programming drawn as a tree.
package network

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

const (
	stageStart = "start"
	stageState = "state"
	stageLeave = "leave"
	stageTake  = "take"
	stageMerge = "merge"
	stageEnd   = "end"
)

// mostCells bounds the grid, and with it the memory, to a few hundred megabytes.
const mostCells = 20_000_000

// Engine finds the longest path.
var Engine = &engine.Engine{
	Name:     "network",
	Title:    "The network of states",
	Summary:  "the longest path through (item, weight) states, merging those that meet",
	Citation: "Kolesar 1967",
	Kinds:    []instances.Kind{instances.Binary},
	Rules:    engine.Rules{ByRatio: true, NodeRule: "The states of a row are taken lightest first, a row at a time."},
	Stages: []trace.Stage{
		{Name: stageStart, Title: "Start", Text: "Begin at the state with no item decided and no weight."},
		{Name: stageState, Title: "Next state", Text: "Go through the states of a row, lightest first."},
		{Name: stageLeave, Title: "Leave", Text: "Follow the arc of length 0 that leaves the next item out."},
		{Name: stageTake, Title: "Take", Text: "If the item fits, follow the arc as long as its value."},
		{Name: stageMerge, Title: "Merge", Text: "Of two paths to one state, keep the longer."},
		{Name: stageEnd, Title: "End", Text: "The longest path to the last row is the best load."},
	},
	Prepare: prepare,
}

// solver has a row for each number of items decided, and a column for each multiple of unit.
type solver struct {
	*knapsack.Sorted
	unit    int64
	columns int
	paths   []path // for explanations, by node
}

func prepare(in *instances.Instance, _ engine.Settings) (engine.Solver, error) {
	sorted, err := knapsack.ScaleAndSort(in)
	if err != nil {
		return nil, err
	}
	var unit, total int64
	for _, item := range sorted.Items {
		if item.Weight <= sorted.Capacity {
			unit, total = exact.GCD(unit, item.Weight), total+item.Weight
		}
	}
	unit = max(unit, 1)
	rows, columns := int64(len(sorted.Items)+1), min(sorted.Capacity, total)/unit+1
	if columns > mostCells/rows {
		return nil, fmt.Errorf("its grid would have %s rows of %s weights, "+
			"past the limit of %s states; -e mt2 needs no grid",
			text.Thousands(rows), text.Thousands(columns), text.Thousands(mostCells))
	}
	return &solver{Sorted: sorted, unit: unit, columns: int(columns)}, nil
}

// state is the longest path so far to one cell.
type state struct {
	value int64
	node  trace.NodeID // 0 if no path has reached it
}

// sweep is one pass through the grid. It holds two rows, and for every cell whether its path ends by taking an item.
type sweep struct {
	*solver
	search    *engine.Search
	row, next []state
	took      []bool
	reached   int // states in the next row
	merges    int
}

// bound is for the viewer, and for a search cut short. The method itself never looks at it.
func (n *solver) bound(decided, column int, value int64) exact.Number {
	return n.Unscale(n.Bound(value, n.Fill(decided, len(n.Items), n.room(column))))
}

func (n *solver) room(column int) int64 { return n.Capacity - int64(column)*n.unit }

func (n *solver) Solve(search *engine.Search) engine.Outcome {
	s := &sweep{
		solver: n, search: search, row: make([]state, n.columns), next: make([]state, n.columns),
		took: make([]bool, len(n.Items)*n.columns),
	}
	outcome := engine.Outcome{Status: trace.StatusOptimal, Bound: n.bound(0, 0, 0)}
	s.row[0].node = search.At(stageStart).Root(outcome.Bound)
	decided := 0
	for decided < len(n.Items) && s.extend(decided) {
		s.row, s.next, decided = s.next, s.row, decided+1
	}
	best := 0
	for column, at := range s.row {
		if at.node != 0 && at.value > s.row[best].value {
			best = column
		}
	}
	outcome.Value, outcome.X = s.load(decided, best)
	outcome.Stats = []engine.Stat{
		engine.Count("cells", "cells in the grid", (len(n.Items)+1)*n.columns), engine.Count("merges", "paths merged",
			s.merges),
	}
	if decided < len(n.Items) {
		search.At("").Incumbent(s.row[best].node, outcome.Value, outcome.X)
		outcome.Status = trace.StatusLimit
		return outcome
	}
	search.At(stageEnd).Incumbent(s.row[best].node, outcome.Value, outcome.X)
	search.Prune(s.row[best].node, trace.Solved)
	for column, at := range s.row {
		if at.node != 0 && column != best {
			search.Minor().Prune(at.node, trace.ByBound)
		}
	}
	outcome.Bound = outcome.Value
	return outcome
}

// extend fills the next row by deciding the item of a rank. It returns false at a limit.
func (s *sweep) extend(rank int) bool {
	clear(s.next)
	s.reached = 0
	item := s.Items[rank]
	for column, from := range s.row {
		if from.node == 0 {
			continue
		}
		if int64(from.node) != s.search.Nodes() {
			s.search.At(stageState).Minor().Backtrack(from.node)
		}
		fits := item.Weight <= s.room(column)
		if !s.arc(from, rank, column, 0, !fits) || fits && !s.arc(from, rank, column+int(item.Weight/s.unit), 1, true) {
			return false
		}
	}
	return true
}

// arc extends a path to a column of the next row, with an amount of the item of a rank.
func (s *sweep) arc(from state, rank, column int, amount int64, last bool) bool {
	if s.search.Stopped() || s.search.Crowded(s.reached) {
		return false
	}
	item := s.Items[rank]
	arrival, bound := state{value: from.value + amount*item.Value}, exact.None
	if s.search.Listening() {
		bound = s.bound(rank+1, column, arrival.value)
	}
	arrival.node = s.search.At([2]string{stageLeave, stageTake}[amount]).Develop(from.node, bound, last,
		trace.Assign(item.Index, amount))
	held := s.next[column]
	if held.node == 0 || arrival.value > held.value {
		s.next[column], s.took[rank*s.columns+column], arrival = arrival, amount == 1, held
	}
	if held.node == 0 {
		s.reached++
	} else {
		s.merges++
		s.search.At(stageMerge).Dominate(arrival.node, s.next[column].node)
	}
	return true
}

// load follows the path to a state of the current row back to the start, and adds greedily any undecided items.
func (s *sweep) load(decided, column int) (exact.Number, []exact.Number) {
	x := make([]exact.Number, len(s.Items))
	value, room := s.row[column].value, s.room(column)
	for rank := decided - 1; rank >= 0; rank-- {
		if item := s.Items[rank]; s.took[rank*s.columns+column] {
			x[item.Index], column = exact.Int(1), column-int(item.Weight/s.unit)
		}
	}
	for _, item := range s.Items[decided:] {
		if item.Weight <= room {
			x[item.Index], value, room = exact.Int(1), value+item.Value, room-item.Weight
		}
	}
	return s.Value(value), x
}
