package martellototh

import (
	"math"
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

var mt1Stages = []trace.Stage{
	{Name: stageRoot, Title: "Root", Text: "Give the sorted items the 1977 bound, U."},
	{Name: stageSkip, Title: "Skip", Text: "Leave out items that do not fit, while the room can still win."},
	{Name: stageTry, Title: "Try", Text: "Bound the next run of items before taking it. Cut, or solve."},
	{Name: stageCommit, Title: "Commit", Text: "Take the run."},
	{Name: stageLeaf, Title: "Leaf", Text: "If nothing more fits, keep the load if it is the best."},
	{Name: stageBacktrack, Title: "Backtrack", Text: "Leave out the last item taken. Stop if there is none."},
	{
		Name: stageDominance, Title: "Dominance",
		Text: "If nothing fitted beside it, try only one heavier item or two lighter.",
	},
	{Name: stageStop, Title: "Stop", Text: "Stop as soon as a load is worth U."},
}

// MT1 is the algorithm of 1977, which the 1988 paper calls BB.
var MT1 = &engine.Engine{
	Name:  "mt1",
	Title: "Martello and Toth's MT1",
	Terms: []trace.Term{
		{Symbol: "U", Meaning: "a bound on the whole problem: a load that reaches it is optimal"},
		{Symbol: "1977", Meaning: "Martello and Toth's bound: the critical item is either out or in"},
		{Symbol: "run", Meaning: "a stretch of items, next in order of ratio, that all fit"},
	},
	Rules:    engine.Rules{Selection: engine.DepthFirst, ByRatio: true},
	Summary:  "depth first, trying each run before taking it, with a dominance step",
	Citation: "Martello and Toth 1977",
	Kinds:    []instances.Kind{instances.Binary},
	Stages:   slices.Concat([]trace.Stage{screenStage}, mt1Stages),
	Prepare: func(in *instances.Instance, _ engine.Settings) (engine.Solver, error) {
		p, err := knapsack.Scale(in)
		if err != nil {
			return nil, err
		}
		return &mt1{guide{screened: screen(p)}}, nil
	},
}

type mt1 struct{ guide }

func (m *mt1) Solve(search *engine.Search) engine.Outcome {
	r := newRun(m.screened, search)
	return r.outcome(r.mt1(newPart(m.Problem, m.Items, m.Capacity, m.gained), nil, nil))
}

type mt1Search struct {
	*descent
	lightest []int64 // the least weight from each rank on
	target   int64   // the root's bound, U
}

// mt1 searches a part for a solution better than the incumbent, and returns the part's bound.
func (r *run) mt1(p part, fixedIn []knapsack.Item, set []trace.Restriction) (finished bool, bound int64) {
	n := len(p.Items)
	m := mt1Search{descent: r.descend(p, fixedIn, p.Bound1977(0, p.Capacity), set), lightest: make([]int64, n+1)}
	m.target, m.lightest[n] = m.bound, math.MaxInt64
	for rank := n - 1; rank >= 0; rank-- {
		m.lightest[rank] = min(m.lightest[rank+1], p.Items[rank].Weight)
	}
	finished = m.forward()
	for finished && len(m.path) > 0 && m.best < m.target {
		finished = m.back()
	}
	if finished {
		m.stop()
	} else {
		m.giveUp()
	}
	return finished, m.target
}

// forward makes forward moves from the current node until it closes one.
func (m *mt1Search) forward() bool {
	for m.room >= m.lightest[m.next] {
		if !m.skip() {
			return false
		}
		if m.bound <= m.best {
			m.search.Prune(m.node, trace.ByBound)
			return true
		}
		fill := m.part.Fill(m.next, len(m.part.Items), m.room)
		without, with := m.part.EitherWay(m.next, fill)
		extra := max(without, with)
		m.tighten(stageTry, m.value+fill.Value+extra)
		switch {
		case m.bound <= m.best:
			m.search.Prune(m.node, trace.ByBound)
			return true
		case extra == 0:
			m.solve(stageTry, fill.Critical)
			return true
		case !m.takeUpTo(stageCommit, fill.Critical):
			return false
		}
	}
	m.solve(stageLeaf, m.next)
	return true
}

// skip leaves out the free items before the first that fits, or as many as bring the bound down to the incumbent.
func (m *mt1Search) skip() bool {
	end, bound := m.next, m.bound
	for bound > m.best && m.part.Items[end].Weight > m.room {
		end++
		bound = m.value + m.part.AtRatio(end, m.room)
	}
	return end == m.next || m.develop(stageSkip, end, 0, bound)
}

// back leaves out the last item taken, and searches on from there until it closes a node.
func (m *mt1Search) back() bool {
	slack := m.room
	m.backtrack()
	left := m.part.Items[m.next]
	switch {
	case !m.leave(stageBacktrack):
		return false
	case slack >= m.lightest[m.next]:
		return m.forward()
	}
	return m.replace(left)
}

func (m *mt1Search) leave(stage string) bool {
	return m.develop(stage, m.next+1, 0, m.value+m.part.AtRatio(m.next+1, m.room))
}

// replace is the dominance step. Nothing fitted beside the rival, so only one heavier item or two lighter can beat it.
func (m *mt1Search) replace(rival knapsack.Item) bool {
	for m.bound > m.best {
		m.passOver(rival)
		if m.bound <= m.best {
			break
		}
		item := m.part.Items[m.next]
		if !m.takeUpTo(stageDominance, m.next+1) {
			return false
		}
		if item.Weight < rival.Weight {
			return m.forward()
		}
		if m.solve(stageDominance, m.next); m.best >= m.target {
			return true
		}
		rival = item
		m.untake()
		m.search.Backtrack(m.node)
		if !m.leave(stageDominance) {
			return false
		}
	}
	m.search.Prune(m.node, trace.ByBound)
	return true
}

// passOver fixes out the next items for as long as they cannot beat the rival, and the rest still might.
func (m *mt1Search) passOver(rival knapsack.Item) {
	from, bound := m.next, m.bound
	for bound > m.best {
		item := m.part.Items[m.next]
		heavier := item.Weight > rival.Weight && item.Weight <= m.room && m.value+item.Value > m.best
		lighter := item.Weight < rival.Weight && m.room-item.Weight >= m.lightest[m.next+1]
		if heavier || lighter {
			break
		}
		m.next++
		bound = m.value + m.part.AtRatio(m.next, m.room)
	}
	if m.next > from {
		if m.search.Listening() {
			m.search.At(stageDominance).Fix(m.node, trace.Dominated, m.assigning(from, m.next, 0)...)
		}
		m.tighten(stageDominance, bound)
	}
}

// stop closes the nodes that wait on the path once the incumbent has reached the root's bound.
func (m *mt1Search) stop() {
	for first := true; m.search.Listening() && len(m.path) > 0; first = false {
		if m.untake(); !first {
			m.search.Minor()
		}
		m.search.At(stageStop).Prune(m.node, trace.ByBound)
	}
}
