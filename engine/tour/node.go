package tour

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/matrix"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

var kinds = []instances.Kind{kind}

type road struct{ from, to int }

// node is the tours of its parent that take some roads and avoid others.
// R is what a method finds in bounding it, which is kept since the children start from it.
type node[R any] struct {
	parent  *node[R]
	in, out []road
	relaxed *R
}

// roads is a problem with what its methods share.
type roads struct {
	*problem
	branches *matrix.Branches
}

func newRoads(in *instances.Instance) roads {
	p := in.Data.(*problem)
	return roads{p, &matrix.Branches{Shape: p.shape(), Label: func(from, to int, in bool) string {
		if in {
			return p.roadText(road{from, to})
		}
		return "not " + p.roadText(road{from, to})
	}}}
}

// child returns the part of a node that takes a road, or that avoids it.
func child[R any](s roads, parent *node[R], r road, in bool) search.Child[*node[R]] {
	c := search.Child[*node[R]]{Node: &node[R]{parent: parent}}
	if c.Set, c.Label = s.branches.On(r.from, r.to, in); in {
		c.Node.in = []road{r}
	} else {
		c.Node.out = []road{r}
	}
	return c
}

// partial is all that a node has decided. The roads that it takes form paths, and no round.
type partial struct {
	*problem
	next, previous []int
	taken          int
	closed         []bool // the roads ruled out, and those that would close a path into a subtour
}

func partialOf[R any](p *problem, n *node[R]) *partial {
	t := &partial{p, matrix.Unpicked(p.size()), matrix.Unpicked(p.size()), 0, make([]bool, p.Len())}
	for ; n != nil; n = n.parent {
		for _, r := range n.in {
			t.next[r.from], t.previous[r.to] = r.to, r.from
			t.taken++
		}
		for _, r := range n.out {
			t.closed[r.from*p.size()+r.to] = true
		}
	}
	for first, before := range t.previous {
		if before == matrix.None && t.taken < p.size()-1 {
			t.closed[t.end(first)*p.size()+first] = true
		}
	}
	return t
}

// end returns the last city of the path through a city.
func (t *partial) end(city int) int {
	for t.next[city] != matrix.None {
		city = t.next[city]
	}
	return city
}

// open returns the length of a road that may yet be added, and otherwise [exact.None].
func (t *partial) open(from, to int) exact.Number {
	if t.next[from] != matrix.None || t.previous[to] != matrix.None || t.closed[from*len(t.next)+to] {
		return exact.None
	}
	return t.cost(from, to)
}

// isDecided reports whether at most two paths are left, so that there is only one way to join them.
func (t *partial) isDecided() bool { return t.taken >= t.size()-2 }

// completed returns each city's successor in the one tour of a decided node. Its last roads may not exist.
func (t *partial) completed() []int {
	var round []int
	for first, before := range t.previous {
		if before == matrix.None {
			round = append(round, follow(t.next, first)...)
		}
	}
	return successors(round)
}

// unlinked returns the cities that have no successor, or no predecessor.
func unlinked(links []int) []int {
	cities := make([]int, 0, len(links))
	for city, link := range links {
		if link == matrix.None {
			cities = append(cities, city)
		}
	}
	return cities
}

// pathsText writes the paths that the node has built: "2→1→4 5→6".
func (t *partial) pathsText() string {
	var paths []string
	for _, first := range unlinked(t.previous) {
		if t.next[first] != matrix.None {
			paths = append(paths, matrix.Tail(t.cities().List(follow(t.next, first)), "→", matrix.CardWidth))
		}
	}
	if paths == nil {
		return "no road taken"
	}
	return matrix.Tail(paths, " ", matrix.CardWidth)
}

func (p *problem) solved(next []int) search.Relaxation {
	return search.Relaxation{Bound: p.length(next), Solution: p.shape().Vector(next), Solved: true}
}

func (p *problem) roadText(r road) string {
	return p.cities().Short(r.from) + " → " + p.cities().Short(r.to)
}

func (p *problem) roundText(round []int, width int) string {
	return matrix.Tail(p.cities().List(append(slices.Clip(round), round[0])), "→", width)
}

// explainTour words a node whose best tour is known. how says why it is, and leads up to "the tour".
func (p *problem) explainTour(v trace.View, x *search.Explanation, next []int, how string) {
	round, length := follow(next, 0), v.Num(p.length(next))
	var legs []exact.Number
	for _, city := range round {
		legs = append(legs, p.cost(city, next[city]))
	}
	x.Card = []string{"length " + length, p.roundText(round, matrix.CardWidth)}
	x.Finding = fmt.Sprintf("%s the tour %s, of length %s.", how, p.roundText(round, matrix.SentenceWidth), length)
	x.Source = fmt.Sprintf("That gives the tour %s", p.roundText(round, matrix.SentenceWidth))
	x.Feasible = "it holds the tour " + p.roundText(round, matrix.SentenceWidth)
	x.Working = []panel.Block{
		panel.Text{Text: "tour " + p.roundText(round, 4*matrix.SentenceWidth), Tone: tone.Good},
		matrix.Result("length " + matrix.Equation(v, legs...)),
	}
}

// explainConflict words a node that has no tour.
func explainConflict(x *search.Explanation, why string) {
	x.Card = append([]string{"no tour"}, x.Card[min(1, len(x.Card)):]...)
	x.Finding, x.Conflict = why, why
	x.Working = []panel.Block{panel.Text{Text: why, Tone: tone.Bad}}
}
