// Package fault words what is wrong with a file, and holds the limits that all readers share.
package fault

import (
	"fmt"

	"github.com/fathom-bb/fathom/instances/text"
)

// The limits of docs/formats.md.
const (
	MaxBytes = 256 << 20
	MaxItems = 10_000_000
)

// ErrTooManyItems says that a file is past MaxItems.
var ErrTooManyItems = fmt.Errorf("the file is past the limit of %s items", text.Thousands(MaxItems))

// At returns an error about a line, counted from 1.
func At(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}
