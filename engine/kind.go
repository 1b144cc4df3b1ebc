package engine

import (
	"io/fs"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/generate"
)

// Kind is all that a new kind of problem brings. Give it to catalog.Register, and every command takes it.
type Kind struct {
	Name instances.Kind
	// New returns a pointer to an empty struct, whose fields are those of the kind's JSON.
	New     func() instances.Problem
	Engines []*Engine
	// Default names the engine for an instance, as NAME[:option=value,…]. If it is nil, the first is taken.
	Default func(*instances.Instance) string
	// Families make random instances. The first also serves exercises and the agreement test,
	// so it must take any size from 1 and a small range.
	Families []generate.Family
	// Examples is a folder of built-in examples, or nil.
	Examples fs.FS
}
