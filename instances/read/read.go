// Package read turns users' files into instances.
package read

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// Options complete or override what a file says.
type Options struct {
	Format   string         // empty to detect it
	Kind     instances.Kind // empty to keep the file's
	Capacity *exact.Number  // nil to keep the file's
	Instance int            // which of several, from 1; 0 for the first
}

// Result is an instance with an account of how it was read.
type Result struct {
	Instance *instances.Instance
	Format   string
	Optimum  exact.Number // what the file states, or exact.None
	Notes    []string     // choices the reader made that the user should know
}

// Instance reads the file called name from r. Its errors name the file.
func Instance(name string, r io.Reader, options Options) (Result, error) {
	result, err := readJSON(r)
	if err == nil {
		err = options.Apply(result.Instance)
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", name, err)
	}
	return result, nil
}

func readJSON(r io.Reader) (Result, error) {
	result := Result{Instance: new(instances.Instance), Format: "json", Optimum: exact.None}
	data, err := io.ReadAll(r)
	if err != nil {
		return result, err
	}
	err = json.Unmarshal(data, result.Instance)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		err = fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	}
	return result, err
}

// Apply puts the kind and the capacity of the options into in, and validates it.
func (o Options) Apply(in *instances.Instance) error {
	if o.Kind != "" {
		in.Kind = o.Kind
	}
	if o.Capacity != nil {
		in.Capacity = *o.Capacity
	}
	return in.Validate()
}
