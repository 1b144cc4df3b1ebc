package layout

import (
	"math/rand/v2"
	"testing"
)

func TestBoxesKeepTheirOrderAndDistance(t *testing.T) {
	const gap = 2
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		boxes := []*Box[int]{{}}
		for range random.IntN(60) {
			parent, child := boxes[random.IntN(len(boxes))], &Box[int]{
				Left: random.IntN(5), Right: random.IntN(9), Spread: random.IntN(12),
			}
			parent.Children, boxes = append(parent.Children, child), append(boxes, child)
		}
		width, levels := Place(boxes[0], gap)
		next := make([]int, levels)
		boxes[0].Walk(func(b *Box[int]) {
			if b.X-b.Left < next[b.Level] || b.X+b.Right >= width {
				t.Fatalf("seed %d: a box at %d on level %d overlaps its neighbour or the edge", seed, b.X, b.Level)
			}
			next[b.Level] = b.X + b.Right + gap + 1
			if n := len(b.Children); n > 0 && b.X != (b.Children[0].X+b.Children[n-1].X)/2 {
				t.Fatalf("seed %d: a parent is off the middle of its children", seed)
			}
		})
	}
}
