// Package mtbound holds the bound of section 2 of Martello and Toth 1988: a small tree
// over the items around the critical one, whose leaves together bound the whole problem.
package mtbound

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/corebound"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

const (
	stageCore      = "core"
	stageBranch    = "branch"
	stageL1        = "L1"
	stageL2        = "L2"
	stageCut       = "cut"
	stageBacktrack = "backtrack"
)

// mostListed bounds the members of L1 and L2 that the result names.
const mostListed = 10_000

// Engine computes the bound.
var Engine = &engine.Engine{
	Name:  "mt-bound",
	Title: "The bounding tree",
	Terms: []trace.Term{
		{Symbol: "1977", Meaning: "Martello and Toth's earlier bound, from the critical item alone"},
		{Symbol: "L1", Meaning: "the set of leaves whose fixed items are over the capacity"},
		{Symbol: "L2", Meaning: "the set of leaves that fit, with every core item decided"},
		{Symbol: "core", Meaning: "the few items, of ranks r to t by ratio, that are branched on"},
		{Symbol: "critical item", Meaning: "the first item by ratio that does not fit whole"},
	},
	Rules: engine.Rules{
		Selection: engine.DepthFirst, ByRatio: true, WholeBounds: true, NoSpoilers: true,
		BranchRule: "The items of the core are split on in falling order of ratio.",
		Details: []string{"The root has Dantzig's bound. " +
			"Every bound is rounded down, and a leaf is closed as frontier."},
		Fates: []trace.Reason{trace.ByBound, trace.Infeasible, trace.Solved, trace.Frontier},
		WhyOpen: func(trace.View, trace.NodeID) string {
			return "It is within the capacity, and core items are still to be decided."
		},
	},
	Summary:  "an upper bound from branching on the items around the critical one",
	Citation: "Martello and Toth 1988",
	Kinds:    []instances.Kind{instances.Binary},
	Options: []engine.Option{
		{
			Name: "r", Type: engine.Whole,
			About: "rank by ratio of the first item branched on (default: one before the critical item)",
		},
		{
			Name: "t", Type: engine.Whole,
			About: "rank of the last item branched on (default: one after the critical item)",
		},
		{Name: "sharp", Type: engine.Flag, About: "tighten a leaf whose room is too small for any later item"},
		{Name: "accelerate", Type: engine.Flag, About: "cut an inner node that cannot beat the best leaf solution"},
	},
	Stages: []trace.Stage{
		{Name: stageCore, Title: "Core", Text: "Sort by ratio. Count the items before rank r as in."},
		{Name: stageBranch, Title: "Branch", Text: "Branch on ranks r to t, depth first, 1 before 0."},
		{Name: stageL1, Title: "Leaf L1", Text: "Overfull: give back the excess at the ratio of rank r−1."},
		{Name: stageL2, Title: "Leaf L2", Text: "Core decided: fill the room at the ratio of rank t+1."},
		{Name: stageCut, Title: "Cut", Text: "If accelerated, drop an inner node that cannot win."},
		{
			Name: stageBacktrack, Title: "Backtrack",
			Text: "Return to the last 1. At the end, the best leaf is the bound.",
		},
	},
	Prepare: prepare,
}

type solver struct {
	corebound.Core
	accelerate bool
}

func prepare(in *instances.Instance, settings engine.Settings) (engine.Solver, error) {
	sorted, err := knapsack.ScaleAndSort(in)
	if err != nil {
		return nil, err
	}
	n := len(sorted.Items)
	s := sorted.Fill(0, n, sorted.Capacity).Critical + 1
	r, t := max(s-1, 1), min(s+1, n)
	if settings.Given("r") {
		r = settings.Int("r")
	}
	if settings.Given("t") {
		t = settings.Int("t")
	}
	if s > n { // everything fits, so there is no critical item and nothing to branch on
		r, t = n+1, n
	} else if r < 1 || r > s || t < s || t > n {
		return nil, fmt.Errorf("r=%d and t=%d do not enclose the critical item, which has rank %d: "+
			"choose r from 1 to %[3]d and t from %[3]d to %d", r, t, s, n)
	}
	return &solver{corebound.New(sorted, r-1, t, settings.Flag("sharp")), settings.Flag("accelerate")}, nil
}

// walk is the state of one depth-first pass. Its numbers are scaled.
type walk struct {
	*solver
	search *engine.Search
	chosen []bool // of the core items on the current path

	best   int64 // the best leaf solution, or -1
	bestX  []exact.Number
	bound  exact.Number
	l1, l2 []exact.Number
}

func (m *solver) Solve(search *engine.Search) engine.Outcome {
	w := &walk{solver: m, search: search, chosen: make([]bool, m.End-m.First), best: -1, bound: exact.None}
	root := search.At(stageCore).Root(m.Unscale(m.dantzig()))
	status := trace.StatusBound
	if m.First == m.End {
		w.improve(root, m.Values[m.First])
		search.Prune(root, trace.Solved)
		w.bound = m.dantzig()
	} else if !w.branch(root, m.First, m.Values[m.First], m.Capacity-m.Weights[m.First]) {
		status, w.bound = trace.StatusLimit, m.dantzig()
	}
	value := exact.None
	if w.best >= 0 {
		value = m.Value(w.best)
	}
	return engine.Outcome{Status: status, Value: value, X: w.bestX, Bound: m.Unscale(w.bound), Stats: []engine.Stat{
		engine.Figure("dantzig", "Dantzig's bound", m.Unscale(m.dantzig())),
		engine.Figure("martello_toth_1977", "the 1977 bound", m.Unscale(m.bound1977())),
		engine.Count("r", "rank r", m.First+1), engine.Count("t", "rank t", m.End),
		engine.List("l1", "leaves in L1", w.l1), engine.List("l2", "leaves in L2", w.l2),
	}}
}

// branch makes both children of a node by deciding the item of a rank. It returns false at a limit.
func (w *walk) branch(node trace.NodeID, rank int, value, room int64) bool {
	item := w.Items[rank]
	w.chosen[rank-w.First] = true
	if !w.visit(node, rank, value+item.Value, room-item.Weight) {
		return false
	}
	w.search.At(stageBacktrack).Backtrack(node)
	w.chosen[rank-w.First] = false
	return w.visit(node, rank, value, room)
}

func (w *walk) visit(parent trace.NodeID, rank int, value, room int64) bool {
	if w.search.Stopped() {
		return false
	}
	develop := func(stage string, bound exact.Number) trace.NodeID {
		set := trace.Assign(w.Items[rank].Index, 0)
		if w.chosen[rank-w.First] {
			set.Value = exact.Int(1)
		}
		return w.search.At(stage).Develop(parent, w.Unscale(bound), !w.chosen[rank-w.First], set)
	}
	switch {
	case room < 0:
		bound := w.Overfull(value, -room)
		w.leaf(develop(stageL1, bound), bound, &w.l1)
	case rank+1 == w.End:
		bound := w.Underfull(value, room)
		node := develop(stageL2, bound)
		w.improve(node, value)
		w.leaf(node, bound, &w.l2)
	case !w.accelerate:
		return w.branch(develop(stageBranch, exact.None), rank+1, value, room)
	default:
		bound := w.Inner(rank+1, value, room)
		node := develop(stageBranch, bound)
		if bound.Cmp(exact.Int(w.best)) > 0 {
			return w.branch(node, rank+1, value, room)
		}
		w.search.At(stageCut).Prune(node, trace.ByBound)
	}
	return true
}

func (w *walk) leaf(node trace.NodeID, bound exact.Number, set *[]exact.Number) {
	if len(*set) < mostListed {
		*set = append(*set, exact.Int(node))
	}
	if !bound.Known() {
		w.search.Prune(node, trace.Infeasible)
		return
	}
	w.search.Prune(node, trace.Frontier)
	if instances.Max.Better(bound, w.bound) {
		w.bound = bound
	}
}

func (w *walk) improve(node trace.NodeID, value int64) {
	if value <= w.best {
		return
	}
	w.best, w.bestX = value, w.Solution(func(rank int) int64 {
		if rank < w.First || rank < w.End && w.chosen[rank-w.First] {
			return 1
		}
		return 0
	})
	w.search.Incumbent(node, w.Value(value), w.bestX)
}

// dantzig and bound1977 are the older bounds of the whole problem, scaled.
func (m *solver) dantzig() exact.Number   { return exact.Int(m.Dantzig(0, m.Capacity)) }
func (m *solver) bound1977() exact.Number { return exact.Int(m.Bound1977(0, m.Capacity)) }
