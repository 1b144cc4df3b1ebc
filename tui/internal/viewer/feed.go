package viewer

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
	// slice is how long events are taken in before keys get their turn.
	slice = 12 * time.Millisecond
	// firstLook lets a small search finish before its first frame.
	firstLook = 25 * time.Millisecond
	// The collector would let garbage grow as large as the store. A large store holds few pointers, so collecting often is cheap.
	largeTree, largeTreeGCPercent = 500_000, 10
)

// feed moves events from the stream into the store, on the viewer's goroutine.
type feed struct {
	source.Feed
	listening bool // a command is waiting for a batch
	large     bool
	ended     bool
	full      bool // the store reached its limit
	err       error
}

// batchMsg carries the next batch, or nil at the end.
type batchMsg struct {
	feed  *feed
	batch *trace.Batch
}

// listen waits for more events, unless the viewer has enough. A recording is always read on, to keep a pipe moving.
func (m *Model) listen() tea.Cmd {
	f := m.feed
	if f.listening || f.ended || m.goal == nil && m.source.Recording == nil && f.Store.Steps() >= m.step+lookAhead {
		return nil
	}
	f.listening = true
	return func() tea.Msg { return batchMsg{f, <-f.Stream.Batches()} }
}

func (f *feed) receive(batch *trace.Batch) {
	f.listening = false
	f.take(batch)
	f.drain(slice)
	if !f.large && f.Store.Nodes() > largeTree {
		f.large = true
		debug.SetGCPercent(largeTreeGCPercent)
	}
}

// drain takes what arrives within a time.
func (f *feed) drain(within time.Duration) {
	deadline := time.NewTimer(within)
	defer deadline.Stop()
	for !f.ended {
		select {
		case batch := <-f.Stream.Batches():
			f.take(batch)
		case <-deadline.C:
			return
		}
	}
}

func (f *feed) take(batch *trace.Batch) {
	if batch == nil {
		f.ended, f.err = true, f.Stream.Err()
		return
	}
	for i := range batch.Events {
		if err := f.Store.Append(&batch.Events[i]); err != nil {
			f.Stream.Close()
			if f.ended, f.full = true, errors.Is(err, trace.ErrFull); !f.full {
				f.err = err
			}
			return
		}
	}
	f.Stream.Recycle(batch)
}
