// Package read turns users' files into instances. Where a file could mean two things, it asks and does not guess.
package read

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/text"
)

// Options complete or override what a file says.
type Options struct {
	Format   string         // one of [Formats], or empty to detect it
	Kind     instances.Kind // empty to keep the file's
	Capacity *exact.Number  // nil to keep the file's
	Instance int            // which of several instances or sheets, from 1; 0 for the first
	Columns  string         // a table's columns, as "name,value,weight" or "value=cost"
	Decimal  string         // a table's decimal mark: "point", "comma", or empty to work it out
}

// Result is an instance with an account of how it was read.
type Result struct {
	Instance *instances.Instance
	Format   string
	Optimum  exact.Number // what the file states, or [exact.None]
	Notes    []string     // choices the reader made that the user should know
	// Companions are the files that were read beside the one named, in a format that has several.
	Companions []string

	several bool // the format can hold several instances, and has seen to Options.Instance
}

func (r *Result) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// file is what a format reads.
type file struct {
	name    string
	content string // decoded, with line feeds only; for a workbook, its bytes
	Options
}

// format reads a file into a result whose instance starts as an empty 0-1 knapsack with no capacity.
type format struct {
	name string
	read func(file, *Result) error
}

var formats = []format{
	{"json", readJSON}, {"table", readTable}, {"csv", readTable}, {"tsv", readTable}, {"xlsx", readWorkbook},
	{"lp", readLP}, {"mps", readMPS}, {"pisinger", readPisinger}, {"nc", readCounted}, {"kplib", readCounted},
	{"jooken", readJooken}, {"burkardt", readBurkardt}, {"ukp", readUKP}, {"sukp", readSimpleUKP},
}

// Formats lists the names that [Options.Format] takes.
func Formats() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// Instance reads the file called name from r. Its errors name the file, and the line where there is one.
func Instance(name string, r io.Reader, options Options) (Result, error) {
	result := Result{Instance: &instances.Instance{Kind: instances.Binary, Capacity: exact.None}, Optimum: exact.None}
	if err := result.read(name, r, options); err != nil {
		return Result{}, fmt.Errorf("%s: %w", name, err)
	}
	return result, nil
}

func (result *Result) read(name string, r io.Reader, options Options) error {
	f := file{name: name, Options: options}
	data, err := slurp(r)
	switch {
	case err != nil:
		return err
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		f.content, f.Format = string(data), "xlsx"
	default:
		if f.content, err = decode(data, result); err != nil {
			return err
		}
	}
	if strings.TrimSpace(f.content) == "" {
		return errors.New("the file is empty")
	}
	if f.Format == "" {
		if f.Format, err = detect(f); err != nil {
			return err
		}
	}
	at := slices.Index(Formats(), f.Format)
	if at < 0 {
		return fmt.Errorf("unknown format %q: %s", f.Format, text.Suggest(f.Format, Formats()))
	}
	result.Format = f.Format
	if err := formats[at].read(f, result); err != nil {
		return err
	}
	if !result.several {
		if _, err := result.pick(options, 1, "instance"); err != nil {
			return err
		}
	}
	if result.Instance.Len() > fault.MaxItems {
		return fault.ErrTooManyItems
	}
	return options.apply(result)
}

// pick returns the index of the instance or sheet asked for, and notes that there are others.
func (result *Result) pick(options Options, count int, noun string) (int, error) {
	result.several = true
	number := max(options.Instance, 1)
	if number > count {
		return 0, fmt.Errorf("--instance %d is past the end: the file holds %s", number, text.Count(count, noun))
	}
	if count > 1 {
		result.note("%s %d of %d (--instance picks another)", noun, number, count)
	}
	return number - 1, nil
}

// Apply puts the kind and the capacity of the options into in, and validates it.
func (o Options) Apply(in *instances.Instance) error { return o.apply(&Result{Instance: in}) }

func (o Options) apply(result *Result) error {
	in := result.Instance
	before := *in
	if in.Kind == instances.Integer && o.Kind != "" && o.Kind != instances.Integer {
		if err := in.Validate(); err != nil {
			return err
		}
		knapsack, negated := asKnapsack(in)
		if knapsack == nil {
			return fmt.Errorf("--kind %s does not fit: the model is not a knapsack", o.Kind)
		}
		if *in = *knapsack; negated {
			result.note("the objective is negated, to make a maximum")
		}
	}
	if o.Capacity != nil && in.Kind == instances.Integer {
		return errors.New("--capacity does not apply to an integer program: change its right-hand side in the file")
	} else if o.Capacity != nil {
		in.Capacity = *o.Capacity
	}
	if o.Kind != "" && o.Kind != in.Kind {
		if err := changeKind(in, o.Kind); err != nil {
			return err
		}
	}
	if in.Kind != before.Kind && in.Kind != instances.Integer || o.Capacity != nil && !o.Capacity.Equal(before.Capacity) {
		result.Optimum = exact.None // it was stated for another problem
	}
	return in.Validate()
}

func changeKind(in *instances.Instance, kind instances.Kind) error {
	switch {
	case kind == instances.Integer:
		if err := in.Validate(); err != nil {
			return err
		}
		*in = *in.AsProgram()
	case kind == instances.Bounded && in.Len() > 0:
		return errors.New("--kind bounded needs a count for each item: add a count column, or \"counts\" in JSON")
	case kind == instances.Choice && in.Len() > 0:
		return errors.New("--kind choice needs a class for each item: add a class column, or \"classes\" in JSON")
	default:
		in.Kind, in.Counts, in.Classes, in.Optional = kind, nil, nil, false
	}
	return nil
}
