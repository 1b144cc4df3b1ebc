package pane

import (
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
)

// Problem states an instance that has no search yet.
func Problem(in *instances.Instance) []panel.Block {
	store := trace.NewStore(trace.Header{Instance: in, Sense: in.Sense})
	return trace.View{Store: store, Notation: trace.DefaultNotation(in)}.StatementBlocks(nil, nil)
}
