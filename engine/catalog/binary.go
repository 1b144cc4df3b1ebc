package catalog

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/kolesar"
	"github.com/fathom-bb/fathom/engine/mtbound"
)

var binaryEngines = []*engine.Engine{
	kolesar.Engine,
	mtbound.Engine,
}
