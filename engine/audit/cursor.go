package audit

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/engine/audit/internal/oracle"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

// cursor keeps one region at the problem of one node. Moving it costs the distance moved, and not the depth.
type cursor struct {
	tree     trace.View
	region   *oracle.Region
	path     []pathEntry // from the whole problem down
	depths   []int32     // of each node, counting the whole problem as 0
	fixes    map[trace.NodeID]clause
	fixCount int32
	labels   map[string]int
	noSets   bool // no branch in the trace says what it restricts
	ascent   []trace.NodeID
}

type pathEntry struct {
	node       trace.NodeID
	mark       int    // of the region before the node's limits
	unreadable string // why the problem is not known, from here down
}

// clause is a set of restrictions as limits, or the reason why it cannot be read.
type clause struct {
	limits     []oracle.Limit
	unreadable string
}

func (c *cursor) start(end trace.View) {
	in := end.Instance()
	c.tree, c.region, c.path = end, oracle.NewRegion(in), []pathEntry{{}}
	c.fixes, c.labels = map[trace.NodeID]clause{}, map[string]int{}
	c.depths, c.noSets = make([]int32, end.Store.Nodes()+1), true
	for i, label := range slices.Backward(in.Labels) {
		c.labels[label], c.labels[in.Label(i)] = i, i
	}
	for id := trace.NodeID(1); end.Has(id); id++ {
		c.depths[id] = c.depths[end.Parent(id)] + 1
		c.noSets = c.noSets && len(end.Set(id)) == 0
	}
}

// moveTo makes the region a node's problem, and reports whether the trace says what that is.
func (c *cursor) moveTo(id trace.NodeID) bool {
	c.ascent = c.ascent[:0]
	for ; !c.isOn(id); id = c.tree.Parent(id) {
		c.ascent = append(c.ascent, id)
	}
	c.retreat(int(c.depths[id]) + 1)
	for _, next := range slices.Backward(c.ascent) {
		c.path = append(c.path, pathEntry{next, c.region.Mark(), c.unreadable()})
		c.impose(c.branch(next))
		c.impose(c.fixes[next])
	}
	return c.unreadable() == ""
}

func (c *cursor) isOn(id trace.NodeID) bool {
	return int(c.depths[id]) < len(c.path) && c.path[c.depths[id]].node == id
}

func (c *cursor) retreat(length int) {
	if length < len(c.path) {
		c.region.Undo(c.path[length].mark)
		c.path = c.path[:length]
	}
}

func (c *cursor) unreadable() string { return c.path[len(c.path)-1].unreadable }

func (c *cursor) impose(cl clause) {
	last := &c.path[len(c.path)-1]
	last.unreadable = cmp.Or(last.unreadable, cl.unreadable)
	for _, limit := range cl.limits {
		c.region.Narrow(limit)
	}
}

// fix imposes a clause at a node from now on.
func (c *cursor) fix(id trace.NodeID, cl clause) {
	c.moveTo(id)
	c.impose(cl)
	old := c.fixes[id]
	c.fixes[id] = clause{append(old.limits, cl.limits...), cmp.Or(old.unreadable, cl.unreadable)}
	c.fixCount++
}

// branch returns what the branch into a node restricts. Only a root or an only child may restrict nothing.
func (c *cursor) branch(id trace.NodeID) clause {
	set, parent := c.tree.Set(id), c.tree.Parent(id)
	switch {
	case len(set) > 0 || parent == 0:
	case c.tree.Store.Header.Abridged:
		return clause{unreadable: noBranchesHint}
	case c.noSets || c.tree.FirstChild(parent) != c.tree.LastChild(parent):
		return clause{unreadable: `a branch does not say what it fixes: ` +
			`give each develop event a "set", such as [[3,"=",1]]`}
	}
	return c.read(set)
}

func (c *cursor) read(set []trace.Restriction) clause {
	in := c.tree.Instance()
	cl := clause{limits: make([]oracle.Limit, 0, 2*len(set))}
	for _, r := range set {
		axis, value, flipped := r.Var.Index(), r.Value, false
		switch r.Var {
		case trace.Sum:
			axis = c.region.Sum()
		case trace.Objective:
			if axis, flipped = c.region.Objective(), in.Sense == instances.Min; flipped {
				value = value.Neg()
			}
		case trace.Named:
			if axis = c.lookUp(r.Name); axis < 0 && c.tree.Store.Header.Abridged {
				return clause{unreadable: fmt.Sprintf(presolvedNameHint, r.Name)}
			} else if axis < 0 {
				example := "x3"
				if _, named := in.Data.(instances.Namer); named {
					example = in.VariableName(in.Len() - 1)
				}
				return clause{unreadable: fmt.Sprintf("the instance has no variable %.40q: "+
					"use its number from 1, its label, or a name such as %s", r.Name, example)}
			}
		default:
			if axis < 0 || axis >= in.Len() {
				return clause{unreadable: fmt.Sprintf("the instance has no variable %d: "+
					"its variables are numbered from 1 to %d", r.Var, in.Len())}
			}
		}
		if r.Op != instances.AtLeast {
			cl.limits = append(cl.limits, oracle.Limit{Axis: axis, Upper: !flipped, Value: value})
		}
		if r.Op != instances.AtMost {
			cl.limits = append(cl.limits, oracle.Limit{Axis: axis, Upper: flipped, Value: value})
		}
	}
	return cl
}

// lookUp returns the index of the variable with a label, or else with a name such as x3, or -1.
func (c *cursor) lookUp(name string) int {
	if i, ok := c.labels[name]; ok {
		return i
	}
	number, err := strconv.Atoi(strings.TrimPrefix(name, "x"))
	// A solver's x3 that is not the instance's own name for a variable is one that presolving made.
	isOwn := !c.tree.Store.Header.Abridged || len(c.labels) == 0
	if isOwn && err == nil && number >= 1 && number <= c.tree.Instance().Len() {
		return number - 1
	}
	return -1
}
