package classic

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/trace"
)

// Sink takes the events of a search, and says when it must stop.
type Sink interface {
	// Send may keep the event's X, but not the event or its Set.
	Send(*trace.Event)
	// Full reports whether no further node may be made.
	Full(waiting int) bool
	// Interrupted reports whether even the work on one node must be dropped.
	Interrupted() bool
}

// Relay passes events to an engine's search, which numbers nodes in the same way.
type Relay struct{ *engine.Search }

// Send implements [Sink].
func (r Relay) Send(e *trace.Event) {
	switch r.At(e.Stage); e.Kind {
	case trace.Develop:
		r.Develop(e.Parent, e.Value, e.Last == trace.Last, e.Set...)
	case trace.Backtrack:
		r.Backtrack(e.Node)
	case trace.Prune:
		r.Prune(e.Node, e.Reason)
	case trace.Incumbent:
		r.ScopedIncumbent(e.Node, e.Scope, e.Value, e.X)
	case trace.Note:
		r.Note(e.Node, e.Text)
	}
}

// Full implements [Sink].
func (r Relay) Full(waiting int) bool { return r.Stopped() || r.Crowded(waiting) }

// Interrupted implements [Sink].
func (r Relay) Interrupted() bool { return r.Context().Err() != nil }

// Quiet is a sink with limits of its own, for a search outside an engine's.
type Quiet struct {
	Limit  int64              // on the nodes made
	Stop   func() bool        // may be nil
	Listen func(*trace.Event) // may be nil
	Nodes  int64
}

// Send implements [Sink].
func (q *Quiet) Send(e *trace.Event) {
	if e.Kind == trace.Develop {
		q.Nodes++
	}
	if q.Listen != nil {
		q.Listen(e)
	}
}

// Full implements [Sink].
func (q *Quiet) Full(int) bool { return q.Nodes >= q.Limit || q.Interrupted() }

// Interrupted implements [Sink].
func (q *Quiet) Interrupted() bool { return q.Stop != nil && q.Stop() }
