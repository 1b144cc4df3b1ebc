package trace

import (
	"encoding/json"

	"github.com/fathom-bb/fathom/instances/exact"
)

// Assume returns the incumbent event of a value that the search is told to beat. It claims no solution.
func Assume(value exact.Number) Event {
	return Event{Kind: Incumbent, Value: value, Data: json.RawMessage(`{"assumed":true}`)}
}

// IsAssumed reports whether the event is one of [Assume].
func (e Event) IsAssumed() bool {
	var data struct{ Assumed bool }
	return e.Kind == Incumbent && e.X == nil && e.Decode(&data) && data.Assumed
}

// Unbeaten reports whether the search has ended by showing only that nothing beats a value that it assumed.
func (v View) Unbeaten() bool {
	return v.Status() == StatusBound && v.At(v.Incumbent().Step).Event().IsAssumed()
}
