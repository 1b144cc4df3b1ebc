package replay

import (
	"errors"
	"runtime/debug"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/tui/internal/source"
)

const (
	// lookAhead is how many steps an engine may be ahead of a paused viewer.
	lookAhead = 100_000
	// Slice is how long any work goes on before keys get their turn.
	Slice = 12 * time.Millisecond
	// firstLook lets a small search finish before its first frame.
	firstLook = 25 * time.Millisecond
	// The collector would let garbage grow as large as the store.
	// A large store holds few pointers, so collecting often is cheap.
	largeTree, largeTreeGCPercent = 500_000, 10
)

// Feed moves events from the stream into the store, on the viewer's goroutine.
type Feed struct {
	source.Feed
	listening bool // a command is waiting for a batch
	large     bool

	Ended bool
	Full  bool // the store reached its limit
	Err   error
	Saved int // how many of its steps the user has saved to a file
}

// batchMsg carries the next batch, or nil at the end.
type batchMsg struct {
	feed  *Feed
	batch *trace.Batch
}

// Listen waits for more events, unless the viewer has enough. A recording is always read on, to keep a pipe moving.
func (r *Run) Listen() tea.Cmd {
	f := r.Feed
	if f.listening || f.Ended || r.Goal == nil && r.Source.Recording == nil && f.Store.Steps() >= r.Step+lookAhead {
		return nil
	}
	f.listening = true
	return func() tea.Msg { return batchMsg{f, <-f.Stream.Batches()} }
}

func (f *Feed) receive(batch *trace.Batch) {
	if f.listening = false; f.Ended {
		return
	}
	f.take(batch)
	f.Drain(Slice)
	if !f.large && f.Store.Nodes() > largeTree {
		f.large = true
		debug.SetGCPercent(largeTreeGCPercent)
	}
}

// Drain takes what arrives within a time.
func (f *Feed) Drain(within time.Duration) {
	deadline := time.NewTimer(within)
	defer deadline.Stop()
	for !f.Ended {
		select {
		case batch := <-f.Stream.Batches():
			f.take(batch)
		case <-deadline.C:
			return
		}
	}
}

func (f *Feed) take(batch *trace.Batch) {
	if batch == nil {
		f.Ended, f.Err = true, f.Stream.Err()
		return
	}
	for i := range batch.Events {
		if err := f.Store.Append(&batch.Events[i]); err != nil {
			f.Stream.Close()
			if f.Ended, f.Full = true, errors.Is(err, trace.ErrFull); !f.Full {
				f.Err = err
			}
			return
		}
	}
	f.Stream.Recycle(batch)
}
