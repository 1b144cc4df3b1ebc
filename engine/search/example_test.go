package search_test

import (
	"context"
	"fmt"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// optimistic decides a knapsack's items in order, and bounds a node by the values of all that it has not left out.
type optimistic struct{ *instances.Instance }

// A node is the amounts of the first items.
func (optimistic) Root() []exact.Number { return nil }

func (k optimistic) Bound(decided []exact.Number) search.Relaxation {
	if instances.Dot(k.Weights, decided).Cmp(k.Capacity) > 0 {
		return search.Relaxation{Infeasible: true}
	}
	bound := instances.Dot(k.Values, decided)
	if len(decided) == k.Len() {
		return search.Relaxation{Bound: bound, Solution: decided, Solved: true}
	}
	for _, value := range k.Values[len(decided):] {
		bound = bound.Add(value)
	}
	return search.Relaxation{Bound: bound}
}

func (optimistic) Branchings(decided []exact.Number) []search.Split[[]exact.Number] {
	var split search.Split[[]exact.Number]
	for _, amount := range []int{1, 0} {
		split.Children = append(split.Children, search.Child[[]exact.Number]{
			Node: append(decided[:len(decided):len(decided)], exact.Int(amount)),
			Set:  []trace.Restriction{trace.Assign(len(decided), amount)},
		})
	}
	return []search.Split[[]exact.Number]{split}
}

var method = search.Method[[]exact.Number]{
	Name: "optimistic", Kinds: []instances.Kind{instances.Binary},
	New: func(in *instances.Instance, _ engine.Settings) (search.Space[[]exact.Number], error) {
		return optimistic{in}, nil
	},
}

var knapsack = &instances.Instance{
	Kind: instances.Binary, Values: exact.Ints(6, 5, 4), Weights: exact.Ints(5, 3, 3), Capacity: exact.Int(6),
}

// Three small functions make an engine, with the search's options and sentences.
func ExampleMethod() {
	settings, _ := method.Engine().Configure("search=best")
	job := engine.Job{Settings: settings, Instance: knapsack}
	store, result, _ := job.Record(context.Background())
	guide, _ := job.Guide()
	fmt.Println(guide.Sentence(store.At(2)))
	fmt.Println(result.Status, result.Value, result.X)
	// Output:
	// Node 2, a child of node 1, adds x1=1. Its upper bound is 15.
	// optimal 9 [0 1 1]
}

// A user can take over any method's search, and is told why a move is wrong.
func ExampleTutor_TakeOver() {
	settings, _ := method.Engine().Configure("")
	job := engine.Job{Settings: settings, Instance: knapsack}
	store, _, _ := job.Record(context.Background())
	tutor, _ := search.NewTutor(job)
	hand, _ := tutor.TakeOver(store.At(1))
	fmt.Println(hand.Close(1, trace.ByBound))
	_ = hand.Branch(1, func(way search.Branching) bool { return way.ByRule })
	fmt.Println(hand.Open())
	// Output:
	// Node 1 may hold the optimum: there is no incumbent yet to set against its bound.
	// [2 3]
}
