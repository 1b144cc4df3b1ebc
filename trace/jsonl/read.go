package jsonl

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// maxLine leaves room for a header that carries some millions of items.
const maxLine = 256 << 20

var (
	byteOrderMark = []byte("\xef\xbb\xbf")
	traceLine     = regexp.MustCompile(`(?m)^\s*\{(.*,)?\s*"(event"\s*:\s*"|fathom"\s*:\s*\d)`)
)

// Sniff reports whether the start of a file looks like a trace.
func Sniff(start []byte) bool { return traceLine.Match(bytes.TrimPrefix(start, byteOrderMark)) }

// Reader reads one trace.
type Reader struct {
	Header trace.Header

	name    string
	lines   *bufio.Scanner
	line    int
	held    bool // the current line is an event that has yet to be read
	sender  *trace.Sender
	decoder decoder
}

// NewReader reads up to the header or the first event. Its errors and the stream's name the file and the line.
func NewReader(name string, in io.Reader) (*Reader, error) {
	r := &Reader{name: name}
	r.lines = bufio.NewScanner(flushing{in, r})
	r.lines.Buffer(make([]byte, 1<<16), maxLine)
	for r.scan() {
		if !Sniff(r.lines.Bytes()) {
			continue
		}
		isHeader, err := r.readHeader(bytes.TrimPrefix(r.lines.Bytes(), byteOrderMark))
		r.held = !isHeader
		return r, r.at(err)
	}
	return r, r.scanError()
}

// flushing delivers the events so far before each read that might block, which keeps a pipe live.
type flushing struct {
	in     io.Reader
	reader *Reader
}

func (f flushing) Read(p []byte) (int, error) {
	if f.reader.sender != nil {
		f.reader.sender.Flush()
	}
	return f.in.Read(p)
}

func (r *Reader) scan() bool {
	r.line++
	return r.lines.Scan()
}

func (r *Reader) scanError() error {
	if errors.Is(r.lines.Err(), bufio.ErrTooLong) {
		return r.at(fmt.Errorf("the line is past the limit of %d MiB", maxLine>>20))
	}
	return r.at(r.lines.Err())
}

func (r *Reader) at(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: line %d: %w", r.name, r.line, err)
}

func (r *Reader) readHeader(line []byte) (bool, error) {
	var header struct {
		Fathom   int
		Event    string
		Engine   string
		Sense    *instances.Sense
		Instance *instances.Instance
	}
	if err := json.Unmarshal(line, &header); err != nil || header.Event != "" {
		return header.Event == "", err
	}
	if header.Fathom > version {
		return true, fmt.Errorf("the trace has format %d, and this fathom reads up to %d: update fathom", header.Fathom, version)
	}
	r.Header = trace.Header{Engine: text.Clean(header.Engine), Instance: header.Instance}
	if header.Instance != nil {
		r.Header.Sense = header.Instance.Sense
		if err := header.Instance.Validate(); err != nil {
			return true, fmt.Errorf("the header's instance: %w", err)
		}
		if header.Sense != nil && *header.Sense != r.Header.Sense {
			return true, fmt.Errorf("the header says %q, but its instance says %q", *header.Sense, r.Header.Sense)
		}
	}
	if header.Sense != nil {
		r.Header.Sense = *header.Sense
	}
	return true, nil
}

// Stream reads the events in a new goroutine. Lines and events that it does not know are passed over.
func (r *Reader) Stream(ctx context.Context) *trace.Stream {
	return trace.Produce(ctx, func(ctx context.Context, sender *trace.Sender) error {
		r.sender = sender
		if r.Header.Instance != nil {
			r.decoder.variables = r.Header.Instance.Len()
		}
		for ; (r.held || r.scan()) && ctx.Err() == nil; r.held = false {
			line := bytes.TrimSpace(bytes.TrimPrefix(r.lines.Bytes(), byteOrderMark))
			if len(line) == 0 || line[0] != '{' {
				continue
			}
			event, set, err := r.decoder.decode(line)
			if err != nil {
				return r.at(err)
			}
			if event.Kind != 0 {
				sender.Send(event, set)
			}
		}
		return r.scanError()
	})
}
