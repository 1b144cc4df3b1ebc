package generate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

var integerFamilies = []Family{
	{
		Name: "munapo-1", About: "integer; 0-1, min xn with 2(x1 + …) + xn = n − 1, for even n",
		build: munapoClass{number: 1, k: 1, binary: true}.build,
	},
	{
		Name: "munapo-2", About: "integer; the same with k·xn, where k is --range (3)",
		build: munapoClass{number: 2, k: 3, binary: true}.build,
	},
	{
		Name: "munapo-3", About: "integer; the same with general integers, and k = --range (1)",
		build: munapoClass{number: 3, k: 1}.build,
	},
	{
		Name: "munapo-4", About: "integer; general integers, 2(x1 + …) + k·xn = 2(n − 1) + k, k = --range (91)",
		build: munapoClass{number: 4, k: 91}.build,
	},
	{
		Name: "covering", About: "integer; the cheapest cover of a demand, with costs close to the sizes",
		build: covering,
	},
}

// munapoClass is one of the hard classes of Munapo 2020. Only the last variable can make the left side odd,
// which no LP can see. Nothing in them is random.
type munapoClass struct {
	number int
	k      int64
	binary bool
}

func (c munapoClass) build(p Params, _ *Random) (*instances.Instance, error) {
	n, k := int64(p.N), cmp.Or(p.Range, c.k)
	rhs := n - 1
	if c.number == 4 {
		rhs = 2*(n-1) + k
	}
	switch {
	case n%2 != 0:
		return nil, fmt.Errorf("-n is %d: it must be even", n)
	case p.Capacity.Sign() > 0 || p.Fill.Sign() > 0:
		return nil, fmt.Errorf("the right-hand side follows from -n, so --capacity and --fill do not apply")
	case c.number == 1 && k != 1:
		return nil, fmt.Errorf("--range is %d, and k is always 1 here: use munapo-2", k)
	case k%2 == 0:
		return nil, fmt.Errorf("--range gives k = %d: it must be odd", k)
	case k > rhs:
		return nil, fmt.Errorf("k is %d, so -n must be at least %d", k, k+1)
	}
	row := append(slices.Repeat(exact.Ints(2), p.N-1), exact.Int(k))
	in := &instances.Instance{
		Kind: instances.Integer, Name: fmt.Sprintf("Munapo's class %d, n = %d, k = %d",
			c.number, n, k), Sense: instances.Min,
		Objective:   append(make([]exact.Number, p.N-1), exact.Int(1)),
		Constraints: []instances.Constraint{{Coefficients: row, Op: instances.Equal, RHS: exact.Int(rhs)}},
	}
	if c.binary {
		in.Upper = slices.Repeat(exact.Ints(1), p.N)
	}
	return in, nil
}

// covering is shaped like the worked example of Munapo 2020. The capacity is the demand.
func covering(p Params, random *Random) (*instances.Instance, error) {
	in := &instances.Instance{Kind: instances.Integer, Sense: instances.Min}
	var sizes []exact.Number
	for range p.N {
		size := random.Between(1, cmp.Or(p.Range, 300))
		sizes = append(sizes, exact.Int(size))
		in.Objective = append(in.Objective, exact.Int(random.Between(size-size/4, size+size/4+1)))
	}
	demand := exact.Max(exact.Int(1), p.capacity(sizes, exact.Int(20)))
	in.Constraints = []instances.Constraint{{Coefficients: sizes, Op: instances.AtLeast, RHS: demand}}
	return in, nil
}
