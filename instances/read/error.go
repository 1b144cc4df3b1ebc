package read

import (
	"errors"
	"strings"

	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// Error is a mistake at a known place in a text. [errors.As] finds it in the errors of [Instance] and [Model].
type Error struct {
	Line   int    // from 1
	Text   string // that line
	Offset int    // of the mistake within Text, in bytes, or -1 if only the line is known
	Err    error  // what is wrong, with the number of the line
}

func (e *Error) Error() string { return e.Err.Error() }

func (e *Error) Unwrap() error { return e.Err }

// place adds the text of its line to an error that names one.
func place(err error, content string) error {
	at, ok := errors.AsType[*fault.Error](err)
	if !ok {
		return err
	}
	number, start := 0, 0
	for line := range strings.Lines(content) {
		if number++; number < at.Line {
			start += len(line)
			continue
		}
		placed := &Error{Line: number, Text: strings.TrimSuffix(line, "\n"), Offset: -1, Err: err}
		if at.Offset >= 0 {
			placed.Offset = min(at.Offset-start, len(placed.Text))
		} else if at.Word != "" && strings.Count(line, at.Word) == 1 {
			placed.Offset = strings.Index(line, at.Word)
		}
		return placed
	}
	return err
}
