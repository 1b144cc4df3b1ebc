package dkw

// slopeHeap orders the classes by one edge of each. Every class stays in it, and its edge changes in place.
// With container/heap, BenchmarkEightThousand is a tenth slower.
type slopeHeap struct {
	edges    []edge // by class
	order    []int  // the classes, as a heap
	position []int  // of each class in order
	backward bool   // the flattest edge is on top, not the steepest
}

// newSlopeHeap gives every class the edge that stands for having none.
func newSlopeHeap(classes int, backward bool) slopeHeap {
	h := slopeHeap{make([]edge, classes), make([]int, classes), make([]int, classes), backward}
	for class := range classes {
		h.edges[class], h.order[class], h.position[class] = h.none(), class, class
	}
	return h
}

func (h *slopeHeap) none() edge {
	if h.backward {
		return vertical
	}
	return flat
}

func (h *slopeHeap) top() edge {
	if len(h.order) == 0 {
		return h.none()
	}
	return h.edges[h.order[0]]
}

func (h *slopeHeap) above(a, b int) bool {
	if h.backward {
		a, b = b, a
	}
	return h.edges[a].steeper(h.edges[b])
}

// set changes the edge of a class, in time log m.
func (h *slopeHeap) set(class int, e edge) {
	if h.edges[class] == e {
		return
	}
	h.edges[class] = e
	at := h.position[class]
	fill := func(from int) {
		h.order[at] = h.order[from]
		h.position[h.order[at]], at = at, from
	}
	for at > 0 && h.above(class, h.order[(at-1)/2]) {
		fill((at - 1) / 2)
	}
	for child := 2*at + 1; child < len(h.order); child = 2*at + 1 {
		if child+1 < len(h.order) && h.above(h.order[child+1], h.order[child]) {
			child++
		}
		if !h.above(h.order[child], class) {
			break
		}
		fill(child)
	}
	h.order[at], h.position[class] = class, at
}
