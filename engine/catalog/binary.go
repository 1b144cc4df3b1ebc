package catalog

import (
	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/kolesar"
	"github.com/fathom-bb/fathom/engine/martellototh"
	"github.com/fathom-bb/fathom/engine/mtbound"
	"github.com/fathom-bb/fathom/engine/network"
	"github.com/fathom-bb/fathom/engine/schrage"
)

var binaryEngines = []*engine.Engine{
	kolesar.Engine,
	schrage.Engine,
	network.Engine,
	martellototh.HorowitzSahni,
	martellototh.MT1,
	mtbound.Engine,
	martellototh.MT2,
}
