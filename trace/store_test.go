package trace

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// plainTree keeps what a store does in the most obvious way, as of its last event.
type plainTree struct {
	parents  []NodeID
	bounds   []exact.Number
	open     []NodeID
	standing []NodeID // frontier nodes
	best     exact.Number
}

func (p plainTree) bound(sense instances.Sense) exact.Number {
	bound := p.best
	for _, id := range slices.Concat(p.open, p.standing) {
		if sense.Better(p.bounds[id], bound) {
			bound = p.bounds[id]
		}
	}
	return bound
}

func (p plainTree) size(top NodeID) (size int) {
	for id := range NodeID(len(p.parents)) {
		for id > top {
			id = p.parents[id]
		}
		if id == top {
			size++
		}
	}
	return size
}

// next makes a random event that is legal on the tree, and applies it.
func (p *plainTree) next(random *rand.Rand, sense instances.Sense) Event {
	at := random.IntN(len(p.open))
	id, number := p.open[at], exact.Frac(random.Int64N(900), 1+random.Int64N(3))
	e := Event{Node: id, Value: number}
	switch roll := random.IntN(20); {
	case roll < 12 || len(p.open) < 3:
		e.Kind, e.Node, e.Parent, e.Last = Develop, NodeID(len(p.parents)), id, NotLast
		if roll%2 == 0 {
			e.Last, p.open = Last, slices.Delete(p.open, at, at+1)
		}
		if roll == 1 {
			e.Value, number = exact.None, p.bounds[id]
		}
		p.parents, p.bounds, p.open = append(p.parents, id), append(p.bounds, number), append(p.open, e.Node)
	case roll < 18:
		e.Kind, e.Reason, p.open = Prune, ByBound, slices.Delete(p.open, at, at+1)
		if random.IntN(40) == 0 {
			e.Reason, p.standing = Frontier, append(p.standing, id)
		}
	case roll == 18:
		e.Kind, e.Value = Incumbent, exact.Int(300+random.IntN(50))
		if sense.Better(e.Value, p.best) {
			p.best = e.Value
		}
	default:
		e.Kind, p.bounds[id] = Bound, number
	}
	return e
}

func TestEveryStepAgreesWithAPlainReplay(t *testing.T) {
	for seed, sense := range []instances.Sense{instances.Max, instances.Min} {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		store := NewStore(Header{Sense: sense})
		plain := plainTree{[]NodeID{0, 0}, exact.Ints(0, 500), []NodeID{1}, nil, exact.None}
		states := []plainTree{{}}
		first := Event{Kind: Develop, Node: 1, Value: exact.Int(500)}
		for e := first; len(states) < 600; e = plain.next(random, sense) {
			if err := store.Append(&e); err != nil {
				t.Fatal(err)
			}
			if random.IntN(30) == 0 {
				store.Size(1) // sizes are brought up to date in pieces
			}
			states = append(states, plainTree{
				slices.Clone(plain.parents), slices.Clone(plain.bounds), slices.Clone(plain.open),
				slices.Clone(plain.standing), plain.best,
			})
		}
		for step := 1; step < len(states); step++ {
			v, want := store.At(step), states[step]
			open := slices.Sorted(v.OpenNodes)
			if !slices.Equal(open, want.open) || v.Tally().Open != len(open) || v.Tally().Nodes != len(want.parents)-1 {
				t.Fatalf("step %d: open %v and tally %+v, want %v", step, open, v.Tally(), want.open)
			}
			if !v.Bound().Equal(want.bound(sense)) || !v.Incumbent().Value.Equal(want.best) {
				t.Fatalf("step %d: bound %v and incumbent %v, want %v and %v",
					step, v.Bound(), v.Incumbent().Value, want.bound(sense), want.best)
			}
			top := 1 + NodeID(random.IntN(min(len(want.parents)-1, 20)))
			if got := v.Subtree(top); got.Nodes != want.size(top) && !got.AtLeast || got.Nodes > want.size(top) {
				t.Fatalf("step %d: the subtree of %d is %+v, want %d nodes", step, top, got, want.size(top))
			}
		}
	}
}

func TestRestrictedTreesDoNotBoundTheProblem(t *testing.T) {
	store := NewStore(Header{})
	for step, want := range []struct {
		event Event
		bound string
	}{
		{Event{Kind: Develop, Node: 1, Value: exact.Int(50), Set: []Restriction{Assign(0, 1)}}, "–"},
		{Event{Kind: Incumbent, Node: 1, Value: exact.Int(50)}, "–"},
		{Event{Kind: Prune, Node: 1, Reason: Solved}, "–"},
		{Event{Kind: Bound, Value: exact.Int(90)}, "90"},
		{Event{Kind: Develop, Node: 2, Value: exact.Int(70)}, "70"},
		{Event{Kind: Prune, Node: 2, Reason: Frontier}, "70"},
		{Event{Kind: Develop, Node: 3, Value: exact.Int(80)}, "70"},
		{Event{Kind: Prune, Node: 3, Reason: ByBound}, "50"},
	} {
		if err := store.Append(&want.event); err != nil || store.End().Bound().String() != want.bound {
			t.Errorf("step %d: bound %v (%v), want %s", step+1, store.End().Bound(), err, want.bound)
		}
	}
}

func TestRecordingStopsAtItsLimit(t *testing.T) {
	store := NewStore(Header{})
	store.Limit = 3
	var err error
	for id := NodeID(1); err == nil; id++ {
		err = store.Append(&Event{Kind: Develop, Node: id, Parent: id - 1})
	}
	if !errors.Is(err, ErrFull) || store.Nodes() != 3 || store.End().Node(3).Depth != 2 {
		t.Errorf("%d nodes, %v", store.Nodes(), err)
	}
}

func TestOtherProgramsNumbersComeBack(t *testing.T) {
	store, numbering := NewStore(Header{}), new(Numbering)
	numbers := []int64{0, 1, 2, -7, 1 << 60, 5, 6, 3}
	for _, number := range numbers {
		id, alias, _ := numbering.Add(number)
		if err := store.Append(&Event{Kind: Develop, Node: id, Alias: alias}); err != nil {
			t.Fatal(err)
		}
	}
	for at, number := range numbers {
		id := NodeID(at + 1)
		if store.Number(id) != number || store.Lookup(number) != id || numbering.Find(number) != id {
			t.Errorf("node %d is known as %d, and %d finds node %d", id, store.Number(id), number, store.Lookup(number))
		}
	}
	if _, _, err := numbering.Add(5); err == nil || store.Lookup(4) != 0 {
		t.Error("a number was given twice, or one was found that was never given")
	}
}
