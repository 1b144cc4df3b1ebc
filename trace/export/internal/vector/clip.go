package vector

import (
	"math"
	"slices"
)

// rectangle is the points between two corners.
type rectangle struct{ min, max Point }

func (r rectangle) width() float64  { return r.max.X - r.min.X }
func (r rectangle) height() float64 { return r.max.Y - r.min.Y }

// sides returns, for each side, how far inside it a point lies.
func (r rectangle) sides() [4]func(Point) float64 {
	return [...]func(Point) float64{
		func(p Point) float64 { return p.X - r.min.X }, func(p Point) float64 { return r.max.X - p.X },
		func(p Point) float64 { return p.Y - r.min.Y }, func(p Point) float64 { return r.max.Y - p.Y },
	}
}

func (r rectangle) holds(p Point) bool {
	return p.X >= r.min.X && p.X <= r.max.X && p.Y >= r.min.Y && p.Y <= r.max.Y
}

func (r rectangle) grown(by float64) rectangle {
	return rectangle{At(r.min.X-by, r.min.Y-by), At(r.max.X+by, r.max.Y+by)}
}

func between(a, b Point, share float64) Point { return At(a.X+(b.X-a.X)*share, a.Y+(b.Y-a.Y)*share) }

func distance(a, b Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// clipPolygon is Sutherland and Hodgman's method.
func (r rectangle) clipPolygon(corners []Point) []Point {
	for _, depth := range r.sides() {
		var kept []Point
		for i, a := range corners {
			b := corners[(i+1)%len(corners)]
			if depth(a) >= 0 {
				kept = append(kept, a)
			}
			if depth(a)*depth(b) < 0 {
				kept = append(kept, between(a, b, depth(a)/(depth(a)-depth(b))))
			}
		}
		corners = kept
	}
	return slices.DeleteFunc(corners, func(p Point) bool { return !r.grown(1).holds(p) }) // not numbers
}

func (r rectangle) clipSegment(a, b Point) (from, to Point, ok bool) {
	for _, depth := range r.sides() {
		switch da, db := depth(a), depth(b); {
		case da < 0 && db < 0:
			return a, b, false
		case da < 0:
			a = between(a, b, da/(da-db))
		case db < 0:
			b = between(a, b, da/(da-db))
		}
	}
	return a, b, r.grown(1).holds(a) && r.grown(1).holds(b)
}

// hatching returns the ends of the rising strokes that fill a polygon. Those of neighbouring polygons line up.
func hatching(corners []Point) (ends []Point) {
	const pitch = 7
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range corners {
		low, high = min(low, p.X+p.Y), max(high, p.X+p.Y)
	}
	for sum := math.Ceil(low/pitch) * pitch; sum < high; sum += pitch {
		var crossings []float64
		for i, a := range corners {
			b := corners[(i+1)%len(corners)]
			if da, db := a.X+a.Y-sum, b.X+b.Y-sum; (da > 0) != (db > 0) {
				crossings = append(crossings, between(a, b, da/(da-db)).X)
			}
		}
		slices.Sort(crossings)
		for _, x := range crossings {
			ends = append(ends, At(x, sum-x))
		}
	}
	return ends
}
