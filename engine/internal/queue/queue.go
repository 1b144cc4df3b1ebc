// Package queue provides a priority queue that, unlike container/heap, does not allocate for each element.
package queue

// Queue gives back its elements in the order of a comparison.
type Queue[T any] struct {
	before func(a, b *T) bool
	heap   []T
}

// New returns an empty queue from which a comes before b if before says so.
func New[T any](before func(a, b *T) bool) *Queue[T] { return &Queue[T]{before: before} }

// Len returns the number of elements.
func (q *Queue[T]) Len() int { return len(q.heap) }

// First returns the element that Pop would.
func (q *Queue[T]) First() *T { return &q.heap[0] }

// Push adds an element.
func (q *Queue[T]) Push(element T) {
	q.heap = append(q.heap, element)
	for at := len(q.heap) - 1; at > 0 && q.before(&q.heap[at], &q.heap[(at-1)/2]); at = (at - 1) / 2 {
		q.heap[at], q.heap[(at-1)/2] = q.heap[(at-1)/2], q.heap[at]
	}
}

// Pop removes and returns the first element.
func (q *Queue[T]) Pop() T {
	first, last := q.heap[0], len(q.heap)-1
	q.heap[0] = q.heap[last]
	clear(q.heap[last:])
	q.heap = q.heap[:last]
	for at, child := 0, 1; child < last; at, child = child, 2*child+1 {
		if child+1 < last && q.before(&q.heap[child+1], &q.heap[child]) {
			child++
		}
		if !q.before(&q.heap[child], &q.heap[at]) {
			break
		}
		q.heap[at], q.heap[child] = q.heap[child], q.heap[at]
	}
	return first
}
