package audit

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// student is a depth-first solver in floats, with one slip in its bound.
type student struct {
	slip            Cause
	values, weights []float64
	order           []int
	events          []string
	nodes           int
	best            float64
	invalid         []int // the nodes whose bounds enumeration beats
}

func (s *student) bound(level int, value, room float64) float64 {
	if s.slip == WrongLevel {
		level = min(level+1, len(s.order))
	}
	for _, i := range s.order[level:] {
		if s.weights[i] > room {
			if s.slip != FractionDropped {
				value += room * s.values[i] / s.weights[i]
			}
			break
		}
		value, room = value+s.values[i], room-s.weights[i]
	}
	switch s.slip {
	case RoundedDown:
		return math.Floor(value)
	case "":
		return value * 0.83
	}
	return value
}

func (s *student) truth(level int, room float64) float64 {
	if room < 0 {
		return math.Inf(-1)
	}
	if level == len(s.order) {
		return 0
	}
	i := s.order[level]
	return max(s.truth(level+1, room), s.values[i]+s.truth(level+1, room-s.weights[i]))
}

func (s *student) search(level int, value, room float64, branch string) {
	s.nodes++
	node, bound := s.nodes, s.bound(level, value, room)
	emit := func(kind, format string, args ...any) {
		s.events = append(s.events, fmt.Sprintf(`%s "node":%d`, kind, node)+fmt.Sprintf(format, args...))
	}
	if room < 0 {
		emit("develop", "%s", branch)
		emit("prune", `,"reason":"infeasible"`)
		return
	}
	if emit("develop", `,"bound":%v%s`, bound, branch); value+s.truth(level, room) > bound+1e-9 {
		s.invalid = append(s.invalid, node)
	}
	if value > s.best {
		s.best = value
		emit("incumbent", `,"value":%v`, value)
	}
	if bound <= s.best || level == len(s.order) {
		emit("prune", `,"reason":"bound"`)
		return
	}
	i := s.order[level]
	s.search(level+1, value+s.values[i], room-s.weights[i], fmt.Sprintf(`,"parent":%d,"set":[[%d,"=",1]]`, node, i+1))
	s.search(level+1, value, room, fmt.Sprintf(`,"parent":%d,"set":[[%d,"=",0]]`, node, i+1))
}

func TestPlantedSlips(t *testing.T) {
	for _, slip := range []Cause{Unsorted, IntegerDivision, FractionDropped, RoundedDown, WrongLevel, ""} {
		caught := 0
		for seed := range uint64(12) {
			random, s := rand.New(rand.NewPCG(seed, 2)), &student{slip: slip, best: -1}
			for i := range 9 {
				s.values = append(s.values, float64(10+random.IntN(50)))
				s.weights, s.order = append(s.weights, float64(8+random.IntN(20))), append(s.order, i)
				if slip == RoundedDown {
					s.values[i] /= 8
				}
			}
			key := func(i int) float64 {
				ratio := s.values[i] / s.weights[i]
				return cmp.Or(map[Cause]float64{Unsorted: 1, IntegerDivision: 1 + math.Floor(ratio)}[slip], ratio)
			}
			slices.SortStableFunc(s.order, func(i, j int) int { return cmp.Compare(key(j), key(i)) })
			s.search(0, 0, 70, "")
			list := func(numbers []float64) string { return strings.ReplaceAll(fmt.Sprint(numbers), " ", ",") }
			instance := fmt.Sprintf(`"kind":"binary","capacity":70,"values":%s,"weights":%s`,
				list(s.values), list(s.weights))
			report := run(t, script(t, instance, strings.Join(s.events, ";")+optimal))
			var named []int
			for _, f := range report.Faults {
				if f.Kind == InvalidBound {
					if named = append(named, int(f.Node)); f.Cause != slip {
						t.Errorf("%q, seed %d, node %d: the cause is %q", slip, seed, f.Node, f.Cause)
					}
				}
			}
			lost := s.best < s.truth(0, 70)
			if !slices.Equal(named, s.invalid) || lost != (report.Culprit() >= 0) ||
				lost && report.Faults[report.Culprit()].Kind != InvalidBound {
				t.Errorf("%q, seed %d: got %s, want invalid bounds at %v", slip, seed, digest(report), s.invalid)
			}
			caught += min(len(named), 1)
		}
		if caught < 2 {
			t.Errorf("%q showed on only %d instances", slip, caught)
		}
	}
}
