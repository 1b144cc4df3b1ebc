package trace_test

import (
	"fmt"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// Any step of a store can be viewed and explained.
func ExampleStore() {
	store := trace.NewStore(trace.Header{})
	for _, e := range []trace.Event{
		{Kind: trace.Develop, Node: 1, Value: exact.Frac(21, 2)},
		{Kind: trace.Develop, Node: 2, Parent: 1, Value: exact.Int(9), Set: []trace.Restriction{trace.Assign(0, 1)}},
		{Kind: trace.Incumbent, Node: 2, Value: exact.Int(9)},
	} {
		_ = store.Append(&e)
	}
	fmt.Println(trace.PlainSentence(store.At(2)))
	fmt.Println("gap", store.End().Gap())
	// Output:
	// Node 2 is a child of node 1, with x1=1. Its upper bound is 9.
	// gap 3/2
}
