package instances

import (
	"strconv"
	"strings"
)

// Finder returns a function that gives the index of the variable that people call by a name, or -1. A name is what
// [Instance.VariableName] gives or, if the variables have no names of their kind's own, one such as "x3".
// Where that leaves no doubt, case, spaces, underscores and subscripts do not matter.
func (in *Instance) Finder() func(name string) int {
	exactly, loosely := map[string]int{}, map[string]int{}
	add := func(names map[string]int, name string, i int) {
		if _, taken := names[name]; taken {
			i = -1
		}
		names[name] = i
	}
	_, ownNames := in.Data.(Namer)
	numbered := true // no label such as x0 or x2 makes a number mean something else
	for i := range in.Len() {
		name := in.VariableName(i)
		add(exactly, name, i)
		add(loosely, looseName(name), i)
		if at, ok := numberedName(name); ok && at != i {
			numbered = false
		}
	}
	return func(name string) int {
		if i, ok := exactly[name]; ok {
			return i
		} else if i, ok := loosely[looseName(name)]; ok {
			return i
		} else if i, ok := numberedName(name); ok && numbered && !ownNames && i >= 0 && i < in.Len() {
			return i
		}
		return -1
	}
}

func numberedName(name string) (index int, ok bool) {
	digits, ok := strings.CutPrefix(looseName(name), "x")
	number, err := strconv.ParseUint(digits, 10, 31)
	return int(number) - 1, ok && err == nil
}

func looseName(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune(" _{}", r):
			return -1
		case r >= '₀' && r <= '₉':
			return r - '₀' + '0'
		}
		return r
	}, strings.ToLower(name))
}
