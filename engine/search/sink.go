package search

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

// EngineSink passes events to an engine's search, which numbers nodes in the same way.
type EngineSink struct{ *engine.Search }

// Send implements [Sink].
func (s EngineSink) Send(e *trace.Event) {
	switch s.At(e.Stage); e.Kind {
	case trace.Develop:
		s.Label(e.Label).Develop(e.Parent, e.Value, e.Last == trace.Last, e.Set...)
	case trace.Backtrack:
		s.Backtrack(e.Node)
	case trace.Prune:
		s.Prune(e.Node, e.Reason)
	case trace.Incumbent:
		if e.Data != nil {
			s.With(e.Data)
		}
		s.ScopedIncumbent(e.Node, e.Scope, e.Value, e.X)
	case trace.Cut:
		s.Cut(e.Node, *e.Row)
	case trace.Bound:
		s.Bound(e.Node, e.Value)
	case trace.Note:
		s.Note(e.Node, e.Text)
	}
}

// Full implements [Sink].
func (s EngineSink) Full(waiting int) bool { return s.Stopped() || s.Crowded(waiting) }

// Interrupted implements [Sink].
func (s EngineSink) Interrupted() bool { return s.Context().Err() != nil }

// Listener is a sink with limits of its own, for a search outside an engine's.
type Listener struct {
	Limit  int64              // on the nodes made
	Stop   func() bool        // may be nil
	Listen func(*trace.Event) // may be nil
	Nodes  int64
}

// Send implements [Sink].
func (l *Listener) Send(e *trace.Event) {
	if e.Kind == trace.Develop {
		l.Nodes++
	}
	if l.Listen != nil {
		l.Listen(e)
	}
}

// Full implements [Sink].
func (l *Listener) Full(int) bool { return l.Nodes >= l.Limit || l.Interrupted() }

// Interrupted implements [Sink].
func (l *Listener) Interrupted() bool { return l.Stop != nil && l.Stop() }
