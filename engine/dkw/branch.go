package dkw

import "github.com/fathom-bb/fathom/trace"

// branch restricts the split class by reference to one of its points.
type branch struct {
	keep keep
	at   int
}

// keep says which points a branch leaves in the class.
type keep uint8

const (
	only    keep = iota // x = 1
	others              // x = 0
	heavier             // Beale and Tomlin's right half
	upTo                // their left half
)

func (lp *relaxation) impose(b branch) {
	lp.suspend(lp.points[b.at].class, func(at int) bool {
		switch b.keep {
		case only:
			return at != b.at
		case others:
			return at == b.at
		}
		return (at > b.at) != (b.keep == heavier) && !lp.points[at].empty()
	})
}

// branches returns the two ways to cut off a fractional solution, in the order of the rule.
func (lp *relaxation) branches(rule string) [2]branch {
	light, heavy := lp.split()
	if (rule == branchSplit || rule == branchBetter) && !lp.points[light].empty() && !lp.points[heavy].empty() {
		middle := lp.bestFitting(lp.mix, light)
		halves := [2]branch{{heavier, middle}, {upTo, middle}}
		if rule == branchBetter {
			return lp.betterFirst(halves)
		}
		return halves
	}
	if lp.points[heavy].empty() {
		heavy = light
	}
	switch pair := [2]branch{{only, heavy}, {others, heavy}}; rule {
	case branchZero:
		return [2]branch{pair[1], pair[0]}
	case branchBetter:
		return lp.betterFirst(pair)
	default:
		return pair
	}
}

// betterFirst solves both children and comes back. It stands in for the rule of Armstrong et al.
func (lp *relaxation) betterFirst(pair [2]branch) [2]branch {
	var bounds [2]mix
	var feasible [2]bool
	for i, b := range pair {
		length := len(lp.trail)
		lp.impose(b)
		feasible[i] = lp.solve()
		bounds[i] = lp.mix
		lp.reinstate(length)
		lp.solve()
	}
	if feasible[1] && (!feasible[0] || lp.worth(bounds[1]).Cmp(lp.worth(bounds[0])) > 0) {
		return [2]branch{pair[1], pair[0]}
	}
	return pair
}

// zeros sets the items of some points to 0.
func (p *problem) zeros(points []int) []trace.Restriction {
	set := make([]trace.Restriction, len(points))
	for i, at := range points {
		set[i] = trace.Assign(p.points[at].Index, 0)
	}
	return set
}
