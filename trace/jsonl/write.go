// Package jsonl reads and writes traces as JSON Lines, the format of docs/traces.md.
package jsonl

import (
	"bufio"
	"io"
	"strconv"

	"github.com/go-faster/jx"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// version is the value of the header's "fathom" field.
const version = 1

// Writer writes a trace whose nodes are numbered from 1 as they are made.
type Writer struct {
	out  *bufio.Writer
	line jx.Writer

	instance *instances.Instance
	names    names
}

// NewWriter writes the header line, and returns a writer for the events.
func NewWriter(out io.Writer, header trace.Header) (*Writer, error) {
	w := &Writer{out: bufio.NewWriterSize(out, 1<<16), instance: header.Instance, names: namesOf(header.Instance)}
	w.line.RawStr(`{"fathom":` + strconv.Itoa(version))
	w.text("engine", header.Engine)
	w.text("sense", header.Sense.String())
	if header.Abridged {
		w.key("abridged").Bool(true)
	}
	if header.Instance != nil {
		instance, err := header.Instance.MarshalJSON()
		if err != nil {
			return nil, err
		}
		w.key("instance").Raw(instance)
	} else if header.UnknownInstance != "" {
		w.key("instance").RawStr(header.UnknownInstance)
	}
	return w, w.endLine()
}

// Write writes one event.
func (w *Writer) Write(e *trace.Event) error {
	w.line.RawStr(`{"event":`)
	w.line.Str(e.Kind.String())
	w.node("node", e.Node)
	w.node("parent", e.Parent)
	w.text("label", e.Label)
	w.set(e.Set)
	switch e.Kind {
	case trace.Develop, trace.Bound:
		if e.Value.Known() {
			w.line.Buf = e.Value.AppendJSON(w.key("bound").Buf)
		}
		if e.Parent != 0 && e.Last != trace.LastIfSecond {
			w.key("last").Bool(e.Last == trace.Last)
		}
	case trace.Prune, trace.Fix:
		w.text("reason", e.Reason.String())
		w.node("by", e.By)
	case trace.Incumbent:
		w.incumbent(e)
	case trace.Cut:
		w.numbers("coefficients", e.Row.Coefficients)
		w.key("op").RawStr(`"` + e.Row.Op.String() + `"`)
		w.line.Buf = e.Row.RHS.AppendJSON(w.key("rhs").Buf)
	}
	if e.Kind == trace.Done {
		w.text("status", e.Text)
	} else {
		w.text("text", e.Text)
	}
	w.text("stage", e.Stage)
	if e.Minor {
		w.key("minor").True()
	}
	if e.Data != nil {
		w.key("data").Raw(e.Data)
	}
	return w.endLine()
}

// Flush writes out what is buffered.
func (w *Writer) Flush() error { return w.out.Flush() }

func (w *Writer) endLine() error {
	w.line.RawStr("}\n")
	_, err := w.out.Write(w.line.Buf)
	w.line.Reset()
	return err
}

func (w *Writer) key(name string) *jx.Writer {
	w.line.Buf = append(append(append(w.line.Buf, `,"`...), name...), `":`...)
	return &w.line
}

func (w *Writer) text(name, value string) {
	if value != "" {
		w.key(name).Str(value)
	}
}

func (w *Writer) node(name string, id trace.NodeID) {
	if id != 0 {
		w.key(name).Int32(int32(id))
	}
}

// list writes a JSON array of n elements.
func (w *Writer) list(n int, element func(i int)) {
	w.line.ArrStart()
	for i := range n {
		if i > 0 {
			w.line.Comma()
		}
		element(i)
	}
	w.line.ArrEnd()
}

func (w *Writer) numbers(name string, list []exact.Number) {
	w.key(name)
	w.list(len(list), func(i int) { w.line.Buf = list[i].AppendJSON(w.line.Buf) })
}

func (w *Writer) incumbent(e *trace.Event) {
	w.line.Buf = e.Value.AppendJSON(w.key("value").Buf)
	x, order := e.X, e.Order
	if own := w.instance.Order(x); own != nil && order == nil {
		x, order = nil, own
	}
	if x != nil {
		w.numbers("x", x)
	}
	if order != nil {
		w.numbers("order", order)
	}
	w.node("scope", e.Scope)
}

func (w *Writer) set(set []trace.Restriction) {
	if len(set) == 0 {
		return
	}
	w.key("set").ArrStart()
	for len(set) > 0 {
		run := set[:trace.Run(set)]
		w.line.ArrStart()
		switch first := run[0]; {
		case len(run) > 1:
			w.list(len(run), func(i int) { w.variable(run[i].Var) })
		case first.Var == trace.Sum:
			w.line.Str("sum")
		case first.Var == trace.Objective:
			w.line.Str("objective")
		case first.Var == trace.Named:
			w.line.Str(first.Name)
		default:
			w.variable(first.Var)
		}
		w.line.RawStr(`,"` + run[0].Op.String() + `",`)
		w.line.Buf = run[0].Value.AppendJSON(w.line.Buf)
		w.line.ArrEnd()
		if set = set[len(run):]; len(set) > 0 {
			w.line.Comma()
		}
	}
	w.line.ArrEnd()
}

func (w *Writer) variable(v trace.Variable) {
	if name := w.names.name(v); name != "" {
		w.line.Str(name)
	} else {
		w.line.Int32(int32(v))
	}
}

// Save writes the steps that a store holds when it is called.
func Save(out io.Writer, store *trace.Store) error {
	steps := store.Steps()
	w, err := NewWriter(out, store.Header)
	for step := 1; err == nil && step <= steps; step++ {
		e := store.Event(step)
		err = w.Write(&e)
	}
	if err != nil {
		return err
	}
	return w.Flush()
}
