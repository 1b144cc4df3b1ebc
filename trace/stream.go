package trace

import (
	"context"
	"fmt"
	"runtime/debug"
)

const (
	batchSize     = 512
	batchesQueued = 32 // how far a producer runs ahead of its reader
)

// Batch is a run of events. Their Set slices belong to the batch, and last until it is recycled.
type Batch struct {
	Events []Event
	sets   []Restriction
}

// Stream is the receiving end of a producer that runs in its own goroutine.
type Stream struct {
	batches chan *Batch
	spare   chan *Batch
	cancel  context.CancelFunc
	err     error
}

// Produce runs produce in a new goroutine and returns the stream of what it sends.
// The producer's context ends with ctx or when the stream is closed. A panic becomes the stream's error.
func Produce(ctx context.Context, produce func(context.Context, *Sender) error) *Stream {
	abandoned, abandon := context.WithCancel(context.Background())
	ctx, cancel := context.WithCancel(ctx)
	stream := &Stream{
		batches: make(chan *Batch, batchesQueued),
		spare:   make(chan *Batch, batchesQueued+2),
		cancel:  func() { cancel(); abandon() },
	}
	sender := &Sender{stream: stream, abandoned: abandoned.Done(), batch: new(Batch)}
	go func() {
		defer close(stream.batches)
		defer sender.Flush()
		defer func() {
			if fault := recover(); fault != nil {
				stream.err = fmt.Errorf("internal fault: %v\n%s", fault, debug.Stack())
			}
		}()
		stream.err = produce(ctx, sender)
	}()
	return stream
}

// Batches returns the channel of events. It is closed when the producer ends.
func (s *Stream) Batches() <-chan *Batch { return s.batches }

// Recycle hands a batch back to be filled again.
func (s *Stream) Recycle(batch *Batch) {
	batch.Events, batch.sets = batch.Events[:0], batch.sets[:0]
	select {
	case s.spare <- batch:
	default:
	}
}

// Err returns the producer's error. Call it only once Batches is closed.
func (s *Stream) Err() error { return s.err }

// Close stops the producer and discards what it has yet to send.
func (s *Stream) Close() { s.cancel() }

// Each calls visit for every event until the stream ends or visit fails, and then closes the stream.
func (s *Stream) Each(visit func(*Event) error) error {
	defer s.Close()
	for batch := range s.batches {
		for i := range batch.Events {
			if err := visit(&batch.Events[i]); err != nil {
				return err
			}
		}
		s.Recycle(batch)
	}
	return s.err
}

// Sender is the producer's end of a [Stream].
type Sender struct {
	stream    *Stream
	abandoned <-chan struct{}
	batch     *Batch
}

// Send queues a copy of e with a copy of set as its Set. It blocks while the reader is too far behind.
// The sender keeps e.X, e.Row and e.Data, so the caller must not change them afterwards.
func (s *Sender) Send(e *Event, set []Restriction) {
	batch := s.batch
	batch.Events = append(batch.Events, *e)
	if len(set) > 0 {
		start := len(batch.sets)
		batch.sets = append(batch.sets, set...)
		batch.Events[len(batch.Events)-1].Set = batch.sets[start:len(batch.sets):len(batch.sets)]
	}
	if len(batch.Events) >= batchSize || len(batch.sets) >= 8*batchSize || len(e.X) >= batchSize {
		s.Flush()
	}
}

// Flush delivers the queued events now.
func (s *Sender) Flush() {
	if len(s.batch.Events) == 0 {
		return
	}
	select {
	case s.stream.batches <- s.batch:
	case <-s.abandoned:
	}
	select {
	case s.batch = <-s.stream.spare:
	default:
		s.batch = new(Batch)
	}
}
