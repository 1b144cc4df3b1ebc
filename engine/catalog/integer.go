package catalog

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/munapo"
	"github.com/fathom-bb/fathom/engine/textbook"
)

var integerEngines = []*engine.Engine{
	textbook.Engine,
	textbook.Dakin,
	munapo.Engine,
}
