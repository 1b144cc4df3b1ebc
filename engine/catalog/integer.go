package catalog

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/textbook"
)

var integerEngines = []*engine.Engine{
	textbook.Engine,
	textbook.Dakin,
}
