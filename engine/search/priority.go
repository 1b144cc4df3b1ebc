package search

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/text"
)

// parseVariables reads a list such as "x3/x1", "3 1 2" or "[chairs, tables]" as indices.
func parseVariables(in *instances.Instance, list string) (order []int, err error) {
	if list == "" {
		return nil, nil
	}
	names := strings.Split(strings.Trim(list, "[]"), "/")
	find := in.Finder()
	if len(names) == 1 && find(names[0]) < 0 {
		if names = strings.Split(names[0], ","); len(names) == 1 {
			names = strings.Fields(names[0])
		}
	}
	for _, name := range names {
		name = strings.TrimSpace(name)
		i := find(name)
		if number, err := strconv.Atoi(name); i < 0 && err == nil && number <= in.Len() {
			i = number - 1
		}
		if i < 0 {
			return nil, fmt.Errorf("option variables names %.40q, which is not one of the %s: "+
				"list names or numbers, as in variables=3/1/2", name, text.Count(in.Len(), "variable"))
		} else if slices.Contains(order, i) {
			return nil, fmt.Errorf("option variables lists %s twice", in.VariableName(i))
		}
		order = append(order, i)
	}
	return order, nil
}

// ways returns the ways to split a bounded node, with the choice of the rules first.
func (s *Solver[N]) ways(state N) []Split[N] {
	splits := s.space.Branchings(state)
	for _, variable := range s.priority {
		at := slices.IndexFunc(splits, func(split Split[N]) bool { return variableOf(split.Children) == variable })
		if at >= 0 {
			splits = slices.Concat(splits[at:at+1], splits[:at], splits[at+1:])
			for other := range splits {
				splits[other].Tied = false
			}
			break
		}
	}
	return splits
}

// priorityRule states the option variables, to go before the method's own rule for the rest.
func (s *Solver[N]) priorityRule(own string) string {
	var names []string
	for _, i := range s.priority {
		names = append(names, s.in.VariableName(i))
	}
	rule := fmt.Sprintf("A node is split on the first variable that allows it, in the order %s.",
		strings.Join(names, ", "))
	if len(names) < s.in.Len() && own != "" {
		rule += " Failing those, " + strings.ToLower(own[:1]) + own[1:]
	}
	return rule
}
