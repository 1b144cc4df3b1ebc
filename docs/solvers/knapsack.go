// Command solvers is a depth-first 0-1 knapsack solver that prints its trace.
//
//	go run ./docs/solvers | fathom audit -
//
// With -bug it sorts by ratios found with integer division, and answers 80 where 90 is possible.
package main

import (
	"cmp"
	"encoding/json"
	"flag"
	"io"
	"log"
	"os"
	"slices"
)

type fields map[string]any

type solver struct {
	values, weights []int
	capacity        int
	bug             bool

	out         *json.Encoder
	order, x    []int
	nodes, best int
}

func main() {
	bug := flag.Bool("bug", false, "sort by ratios found with integer division")
	flag.Parse()
	example(*bug).solve(os.Stdout)
}

func example(bug bool) *solver {
	return &solver{values: []int{35, 50, 30, 60}, weights: []int{35, 25, 20, 30}, capacity: 50, bug: bug}
}

func (s *solver) emit(event fields) {
	if err := s.out.Encode(event); err != nil {
		log.Fatal(err)
	}
}

func (s *solver) ratio(i int) float64 {
	if s.bug {
		return float64(s.values[i] / s.weights[i])
	}
	return float64(s.values[i]) / float64(s.weights[i])
}

func (s *solver) solve(out io.Writer) {
	s.out, s.x, s.best = json.NewEncoder(out), make([]int, len(s.values)), -1
	for i := range s.values {
		s.order = append(s.order, i)
	}
	slices.SortStableFunc(s.order, func(i, j int) int { return cmp.Compare(s.ratio(j), s.ratio(i)) })
	s.emit(fields{"fathom": 1, "engine": "knapsack.go",
		"instance": fields{"kind": "binary", "capacity": s.capacity, "values": s.values, "weights": s.weights}})
	s.search(0, 0, s.capacity, fields{})
	s.emit(fields{"event": "done", "status": "optimal"})
}

func (s *solver) bound(level, value, room int) float64 {
	for _, i := range s.order[level:] {
		if s.weights[i] > room {
			return float64(value) + float64(room*s.values[i])/float64(s.weights[i])
		}
		value, room = value+s.values[i], room-s.weights[i]
	}
	return float64(value)
}

// search completes the develop event that its caller began, and searches below that node.
func (s *solver) search(level, value, room int, develop fields) {
	s.nodes++
	node := s.nodes
	develop["event"], develop["node"] = "develop", node
	if room < 0 {
		s.emit(develop)
		s.emit(fields{"event": "prune", "node": node, "reason": "infeasible"})
		return
	}
	upper := s.bound(level, value, room)
	develop["bound"] = upper
	s.emit(develop)
	if value > s.best {
		s.best = value
		s.emit(fields{"event": "incumbent", "node": node, "value": value, "x": s.x})
	}
	if upper <= float64(s.best) {
		reason := "bound"
		if upper == float64(value) {
			reason = "solved"
		}
		s.emit(fields{"event": "prune", "node": node, "reason": reason})
		return
	}
	i := s.order[level]
	s.x[i] = 1
	s.search(level+1, value+s.values[i], room-s.weights[i], fields{"parent": node, "set": [][]any{{i + 1, "=", 1}}})
	s.x[i] = 0
	s.emit(fields{"event": "backtrack", "node": node})
	s.search(level+1, value, room, fields{"parent": node, "set": [][]any{{i + 1, "=", 0}}})
}
