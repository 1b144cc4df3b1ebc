package catalog

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/dkw"
	"github.com/fathom-bb/fathom/engine/unbounded"
)

var countedEngines = []*engine.Engine{
	unbounded.MTU1,
	unbounded.MTU2,
	unbounded.Seong,
	dkw.Engine,
}
