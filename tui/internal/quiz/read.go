package quiz

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
)

// readNode reads "7" or "node 7".
func readNode(v trace.View, typed string) (trace.NodeID, error) {
	number, err := strconv.ParseInt(strings.TrimSpace(strings.TrimPrefix(strings.ToLower(typed), "node")), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%.20q is not a node's number", typed)
	}
	id := v.Store.Lookup(number)
	if !v.Has(id) {
		return 0, fmt.Errorf("the tree has no node %d yet: name the node that is taken up next, not its child", number)
	}
	return id, nil
}

// readBranching reads the name of a way to split a node, with any spacing or arrow, or else a variable.
func readBranching(v trace.View, ways []search.Branching, typed string) (search.Branching, error) {
	words := func(s string) []string {
		return strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) })
	}
	for _, way := range ways {
		if slices.Equal(words(way.Name), words(typed)) {
			return way, nil
		}
	}
	if first := ways[0]; first.Variable < 0 || first.Name != v.Var(first.Variable) {
		return search.Branching{}, fmt.Errorf("%.20q is not one of the ways to split this node", typed)
	}
	i, err := readVariable(v.Instance(), typed)
	if at := slices.IndexFunc(ways, func(way search.Branching) bool { return way.Variable == i }); at >= 0 {
		return ways[at], err
	}
	return search.Branching{}, err
}

// readVariable reads "3", "x3", "item 3" or a name, and returns an index.
func readVariable(in *instances.Instance, typed string) (int, error) {
	for i := range in.Labels {
		if strings.EqualFold(in.Label(i), typed) {
			return i, nil
		}
	}
	number, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(typed), "item"),
		"x")))
	if err != nil || number < 1 || number > in.Len() {
		return -1, fmt.Errorf("there is no variable %.20q: give a name, or a number from 1 to %d", typed, in.Len())
	}
	return number - 1, nil
}

// readNumber reads "400/3", "133 1/3" or "133.33", with its decimal places. "none" is [exact.None].
func readNumber(typed string) (n exact.Number, places int, err error) {
	if slices.Contains([]string{"none", "n", "infeasible", "i", "-"}, strings.ToLower(typed)) {
		return exact.None, 0, nil
	}
	words := strings.Fields(strings.NewReplacer(",", ".", " / ", "/").Replace(typed))
	n, err = exact.Parse(words[0])
	if len(words) == 2 && err == nil && n.IsInt() && strings.Contains(words[1], "/") {
		var part exact.Number
		if part, err = exact.Parse(words[1]); err == nil && strings.HasPrefix(words[0], "-") {
			return n.Sub(part), 0, nil
		} else if err == nil {
			return n.Add(part), 0, nil
		}
	}
	if err != nil || len(words) > 1 {
		return n, 0, fmt.Errorf("%.20q is not a number: write it like 135, 400/3 or 133.33, or none", typed)
	}
	_, decimals, _ := strings.Cut(words[0], ".")
	return n, len(decimals), nil
}

// isRounding reports whether a decimal is the truth rounded or cut off at its last place, and within 1% of it.
func isRounding(n exact.Number, places int, truth exact.Number) bool {
	miss := n.Sub(truth).Abs()
	if places == 0 || miss.Mul(exact.Int(100)).Cmp(truth.Abs()) > 0 {
		return false
	}
	for range places {
		miss = miss.Mul(exact.Int(10))
	}
	return miss.Cmp(exact.Frac(1, 2)) <= 0 || miss.Cmp(exact.Int(1)) < 0 && n.Abs().Cmp(truth.Abs()) < 0
}
