// Package column provides a list that grows without copying, so that memory never doubles.
package column

import "sort"

const (
	chunkBits = 12
	chunkSize = 1 << chunkBits
)

// Column is an append-only list. The zero value is empty, and pointers into it stay valid.
type Column[T any] struct {
	chunks []*[chunkSize]T
	length int
}

// Len returns the number of elements.
func (c *Column[T]) Len() int { return c.length }

// At returns element i, counted from 0.
func (c *Column[T]) At(i int) *T { return &c.chunks[i>>chunkBits][i&(chunkSize-1)] }

// Grow adds a zero element and returns it.
func (c *Column[T]) Grow() *T {
	if c.length == len(c.chunks)*chunkSize {
		c.chunks = append(c.chunks, new([chunkSize]T))
	}
	c.length++
	return c.At(c.length - 1)
}

// Count returns the length of the prefix whose elements satisfy within.
func (c *Column[T]) Count(within func(*T) bool) int {
	return sort.Search(c.length, func(i int) bool { return !within(c.At(i)) })
}
