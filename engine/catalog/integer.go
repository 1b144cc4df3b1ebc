package catalog

import "github.com/fathom-bb/fathom/engine"

var integerEngines []*engine.Engine
