// Package classic is the branch and bound of a first course, with every choice on which the books differ made a rule.
// The engines textbook, dakin and munapo are built on it.
package classic

import (
	"fmt"
	"strings"
)

// Selection says which waiting node is next.
type Selection string

// The selections.
const (
	Depth   Selection = "depth"
	Breadth Selection = "breadth"
	Best    Selection = "best"
	Dive    Selection = "dive" // the deepest, and of those the better bound
)

// Branching says on which variable a node is split.
type Branching string

// The branchings.
const (
	Next           Branching = "next" // the next 0-1 variable, whole or not
	Fractional     Branching = "fractional"
	LastFractional Branching = "last-fractional"
	MostFractional Branching = "most-fractional"
)

// Bounding says how a node is bounded.
type Bounding string

// The boundings.
const (
	LP           Bounding = "lp"
	MartelloToth Bounding = "martello-toth"
	NextRatio    Bounding = "next-ratio"
	Sum          Bounding = "sum"
)

// Source says where incumbents come from, besides the leaves.
type Source string

// The sources.
const (
	Partial  Source = "partial"
	Leaf     Source = "leaf"
	Integral Source = "integral"
	Greedy   Source = "greedy"
)

// Rules is one book's way of doing it. An empty Branch or Incumbent is chosen to suit the instance.
type Rules struct {
	Search    Selection
	Branch    Branching
	Bound     Bounding
	Incumbent Source
	Formula   string // replaces Bound
	Pick      string // paths such as "u/ud/d", which go before all other nodes in that order

	ByRatio    bool // Next takes a knapsack's items by ratio
	UpFirst    bool
	Newest     bool // breaks ties between bounds
	Lazy       bool // a child is bounded when it is picked, and not when its parent is split
	Round      bool
	KeepTies   bool
	Recheck    bool
	StopProved bool
}

// Dakin returns the rules of Dakin's method.
func Dakin() Rules { return Rules{Search: Depth, Branch: Fractional, Bound: LP, Lazy: true} }

// listing is a node of the tree of paths in a pick order.
type listing struct {
	place    int // from 1, or 0 for a path that only leads to listed ones
	down, up *listing
}

func (l *listing) child(up bool) *listing {
	switch {
	case l == nil:
		return nil
	case up:
		return l.up
	}
	return l.down
}

func parsePick(order string) (*listing, error) {
	root := new(listing)
	for at, path := range strings.FieldsFunc(order, func(r rune) bool { return strings.ContainsRune("/ ,[]", r) }) {
		l := root
		for _, turn := range path {
			next := &l.down
			if turn == 'u' {
				next = &l.up
			} else if turn != 'd' {
				return nil, fmt.Errorf("option pick has the path %.40q: write each path in u (up) and d (down), as in pick=u/ud/d", path)
			}
			if *next == nil {
				*next = new(listing)
			}
			l = *next
		}
		if l.place != 0 {
			return nil, fmt.Errorf("option pick lists the path %.40s twice", path)
		}
		l.place = at + 1
	}
	return root, nil
}

// The stages that events carry.
const (
	StageSelect    = "select"
	StageBound     = "bound"
	StageBranch    = "branch"
	StageIncumbent = "incumbent"
	StageClose     = "close"
	StageStop      = "stop"
	StageHand      = "By hand"
)
