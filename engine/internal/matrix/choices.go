package matrix

import (
	"fmt"

	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Choices is a node of a search that fills one place after another. The root is nil.
type Choices struct {
	Before *Choices
	Last   int
}

// List returns the choices, the first first.
func (c *Choices) List() []int {
	count := 0
	for on := c; on != nil; on = on.Before {
		count++
	}
	list := make([]int, count)
	for on := c; on != nil; on = on.Before {
		count--
		list[count] = on.Last
	}
	return list
}

// Unchosen returns the numbers below n that a list lacks.
func Unchosen(list []int, n int) []int {
	chosen, rest := make([]bool, n), make([]int, 0, n)
	for _, i := range list {
		if i != None {
			chosen[i] = true
		}
	}
	for i := range n {
		if !chosen[i] {
			rest = append(rest, i)
		}
	}
	return rest
}

// OnlySplit returns the branchings of a method that has one way to split a node.
func OnlySplit[N any](name string, children []search.Child[N]) []search.Split[N] {
	if children == nil {
		return nil
	}
	return []search.Split[N]{{Name: name, Children: children}}
}

// Result is the line of a working that has its answer.
func Result(line string) panel.Block { return panel.Text{Text: line, Tone: tone.Strong} }

// Remark is a line of a working that says how to read the rest.
func Remark(line string) panel.Block { return panel.Text{Text: line, Tone: tone.Faint} }

// Minimised is part of a problem that only minimises, so that JSON which asks for more is refused and not misread.
type Minimised struct {
	Asked *instances.Sense `json:"sense,omitempty"`
}

// Sense implements [instances.Problem].
func (Minimised) Sense() instances.Sense { return instances.Min }

// CheckSense refuses "max". what is the thing that is minimised.
func (m Minimised) CheckSense(what string) error {
	if m.Asked != nil && *m.Asked != instances.Min {
		return fmt.Errorf(`%s can only be minimised, and "sense" says %s`, what, *m.Asked)
	}
	return nil
}
