package source

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/fathom-bb/fathom/instances/read"
	"github.com/fathom-bb/fathom/trace/jsonl"
)

// sniffLength is how far into a file its first event may lie.
const sniffLength = 1 << 16

// readFrom tells a trace from an instance by content. A trace keeps the file open.
func (s *Source) readFrom(file io.ReadCloser, options read.Options) error {
	unwrapped, err := read.Unwrap(file)
	if err != nil {
		return fmt.Errorf("%s: %w", s.Name, err)
	}
	in := bufio.NewReaderSize(unwrapped, sniffLength)
	isTrace, err := sniff(in)
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", s.Name, err)
	}
	if isTrace {
		reader, err := jsonl.NewReader(s.Name, in)
		s.Recording = &Recording{Header: reader.Header, Stream: reader.Stream}
		return err
	}
	defer file.Close()
	result, err := read.Instance(s.Name, in, options)
	if err != nil {
		return err
	}
	s.Job.Instance, s.Optimum, s.Notes = result.Instance, result.Optimum, result.Notes
	s.Reading = result.Format + ": " + result.Instance.Summary()
	return nil
}

// sniff decides as soon as it can, so that a slow pipe is not waited for.
func sniff(in *bufio.Reader) (isTrace bool, err error) {
	for in.Buffered() < sniffLength && err == nil {
		_, err = in.Peek(in.Buffered() + 1)
		if start, _ := in.Peek(in.Buffered()); jsonl.Sniff(start) {
			return true, nil
		}
	}
	switch err {
	case io.EOF:
		err = nil
	case io.ErrUnexpectedEOF:
		err = errors.New("the gzip data are cut off")
	}
	return false, err
}
