package generate

import (
	"cmp"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

var binaryFamilies = []Family{
	{Name: "uncorrelated", About: "0-1; values and weights drawn apart", build: uncorrelated},
}

func uncorrelated(p Params, random *Random) (*instances.Instance, error) {
	top := cmp.Or(p.Range, 1000)
	in := &instances.Instance{Kind: instances.Binary}
	for range p.N {
		in.Weights = append(in.Weights, exact.Int(random.Between(1, top)))
		in.Values = append(in.Values, exact.Int(random.Between(1, top)))
	}
	in.Capacity = p.capacity(in.Weights, exact.Frac(1, 2))
	return in, nil
}
