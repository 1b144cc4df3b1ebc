package munapo

import (
	"context"
	"math"
	"runtime"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// mostSizes bounds the list of the parts' sizes, since there may be billions of parts.
const mostSizes = 10_000

// parts is step 4. Each part is searched in a goroutine of its own, and their events are passed on in order of sum,
// so neither the trace nor the effect of a node limit depends on the scheduling.
type parts struct {
	*solver
	search      *engine.Search
	first, last exact.Number

	value exact.Number
	x     []exact.Number
	sizes []exact.Number
}

// running is a part under way.
type running struct {
	sum    exact.Number
	stream *trace.Stream
	// finished is safe to read once the stream has ended.
	finished bool
}

// solveAll reports whether it came to the end.
func (p *parts) solveAll() bool {
	width := runtime.GOMAXPROCS(0) + 1
	if p.share {
		width = 1
	}
	var window []*running
	defer func() {
		for _, part := range window {
			part.stream.Close()
		}
	}()
	for next := p.first; ; window = window[1:] {
		for ; len(window) < width && next.Cmp(p.last) <= 0; next = next.Add(one) {
			window = append(window, p.start(next))
		}
		if len(window) == 0 {
			return true
		}
		if !p.forward(window[0]) {
			return false
		}
	}
}

func (p *parts) start(sum exact.Number) *running {
	part, rival, listening := &running{sum: sum}, exact.None, p.search.Listening()
	if p.share {
		rival = p.value
	}
	part.stream = trace.Produce(p.search.Context(), func(ctx context.Context, sender *trace.Sender) error {
		sink := &search.Listener{Limit: math.MaxInt64, Stop: func() bool { return ctx.Err() != nil }}
		// With no listener, a run of nodes is sent as one event that counts them, and a part need not wait its turn.
		var told int64
		tell := func() {
			sender.Send(&trace.Event{Kind: trace.Note, Value: exact.Int(sink.Nodes - told)}, nil)
			told = sink.Nodes
		}
		sink.Listen = func(e *trace.Event) {
			switch {
			case listening:
				sender.Send(e, e.Set)
			case e.Kind == trace.Incumbent:
				tell()
				sender.Send(e, nil)
			case sink.Nodes-told >= nodesPerCount:
				tell()
				sender.Flush()
			}
		}
		if part.finished = p.partSolver(sum).Run(sink, rival).Status != trace.StatusLimit; !listening {
			tell()
		}
		return nil
	})
	return part
}

// nodesPerCount is how many nodes a part makes between reports when nobody listens.
const nodesPerCount = 1 << 14

// forward passes on a part's events under the whole search's numbers, and reports whether it came to their end.
func (p *parts) forward(part *running) bool {
	before := p.search.Nodes()
	for batch := range part.stream.Batches() {
		for i := range batch.Events {
			if !p.pass(&batch.Events[i], part.sum, trace.NodeID(before)) {
				return false
			}
		}
		part.stream.Recycle(batch)
	}
	if err := part.stream.Err(); err != nil {
		panic(err)
	}
	if part.stream.Close(); part.finished && len(p.sizes) < mostSizes {
		p.sizes = append(p.sizes, exact.Int(p.search.Nodes()-before))
	}
	return part.finished
}

func (p *parts) pass(e *trace.Event, sum exact.Number, offset trace.NodeID) bool {
	e.Node, e.Stage = e.Node+offset, stageSolve
	switch e.Kind {
	case trace.Note:
		for count, _ := e.Value.Int64(); count > 0; count-- {
			if p.search.Stopped() {
				return false
			}
			p.search.Count(1)
		}
		return true
	case trace.Develop:
		if p.search.Stopped() {
			return false
		}
		if e.Parent != 0 {
			e.Parent += offset
			break
		}
		if offset != root {
			p.search.At(stageSplit).Backtrack(root)
		}
		e.Parent, e.Stage, e.Set = root, stageSplit, []trace.Restriction{{Var: trace.Sum, Value: sum}}
		if sum.Equal(p.last) {
			e.Last = trace.Last
		}
	case trace.Incumbent:
		if e.X = e.X[:p.in.Len()]; !p.share {
			e.Scope = offset + 1
		}
		if instances.Min.Better(e.Value, p.value) {
			p.value, p.x = e.Value, e.X
		}
	}
	search.EngineSink{Search: p.search}.Send(e)
	return true
}
