package catalog

import "github.com/fathom-bb/fathom/engine"

var countedEngines []*engine.Engine
