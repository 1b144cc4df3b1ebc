package trace

import (
	"iter"
	"slices"
	"sort"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// inheritReach bounds the climb for the bound of a node that states none.
const inheritReach = 1000

// View is a store as it stood after Step events, with the way its numbers are to be written.
type View struct {
	Store    *Store
	Step     int
	Notation Notation
}

// At returns the view after a step, which must be from 0 to [Store.Steps].
func (s *Store) At(step int) View { return View{Store: s, Step: step} }

// End returns the view after the last recorded step.
func (s *Store) End() View { return s.At(s.Steps()) }

// At returns the same view at another step.
func (v View) At(step int) View {
	v.Step = step
	return v
}

// Instance returns the problem, or nil if the trace does not carry it.
func (v View) Instance() *instances.Instance { return v.Store.Header.Instance }

// Sense returns the direction of the objective.
func (v View) Sense() instances.Sense { return v.Store.Header.Sense }

// Event returns the event of the view's step, or the zero event at step 0.
func (v View) Event() Event {
	if v.Step == 0 {
		return Event{}
	}
	return v.Store.Event(v.Step)
}

// reached reports whether a recorded step, which is 0 for never, has happened.
func (v View) reached(step int32) bool { return step != 0 && int(step) <= v.Step }

// State is how far a node has come.
type State uint8

// The states. Waiting and Splitting nodes are open.
const (
	Unmade    State = iota
	Waiting         // it has no child yet
	Splitting       // it has a child, and more to come
	Branched        // its last child is made
	Pruned
)

// Node is a node as of one step.
type Node struct {
	ID, Parent NodeID
	Depth      int
	State      State
	Made       int // the step that makes it
	Closed     int // the step that pruned it or else made its last child, or 0
	Reason     Reason
	By         NodeID

	// Bound is its own latest bound, or failing that an ancestor's. It may be [exact.None].
	Bound    exact.Number
	OwnBound bool
	Improved bool // an incumbent was found at it
}

// Node returns a recorded node as of the view's step.
func (v View) Node(id NodeID) Node {
	n := v.Store.node(id)
	node := Node{
		ID: id, Parent: n.parent, Depth: int(n.depth), Made: int(n.made),
		Bound: v.ownBound(id), Improved: v.reached(v.Store.extra(n).improved),
	}
	node.OwnBound = node.Bound.Known()
	for up := n.parent; !node.Bound.Known() && up != 0; up = v.Store.node(up).parent {
		if n.depth-v.Store.node(up).depth > inheritReach {
			up = n.root
		}
		node.Bound = v.ownBound(up)
	}
	switch {
	case !v.reached(n.made):
	case v.reached(n.pruned):
		node.State, node.Closed, node.Reason, node.By = Pruned, int(n.pruned), v.Store.reason(n), v.Store.dominator(n)
	case v.reached(n.split):
		node.State, node.Closed = Branched, int(n.split)
	case v.FirstChild(id) != 0:
		node.State = Splitting
	default:
		node.State = Waiting
	}
	return node
}

func (v View) ownBound(id NodeID) exact.Number {
	n := v.Store.node(id)
	for at := v.Store.extra(n).lastBound; at != 0; {
		revision := v.Store.amendments.At(int(at) - 1)
		if at = revision.earlier; v.reached(revision.step) && revision.value.known() {
			return v.Store.unpack(revision.value)
		}
	}
	return v.Store.unpack(n.bound)
}

// Has reports whether a node has been made by the view's step.
func (v View) Has(id NodeID) bool {
	return id > 0 && int(id) <= v.Store.Nodes() && v.reached(v.Store.node(id).made)
}

func (v View) ifMade(id NodeID) NodeID {
	if v.Has(id) {
		return id
	}
	return 0
}

// Parent returns a node's parent, or 0 for a root.
func (v View) Parent(id NodeID) NodeID { return v.Store.node(id).parent }

// Root returns the root of a node's tree.
func (v View) Root(id NodeID) NodeID { return v.Store.node(id).root }

// FirstChild returns a node's first child, or 0. The roots are the children of node 0.
func (v View) FirstChild(id NodeID) NodeID { return v.ifMade(v.Store.node(id).firstChild) }

// LastChild returns the latest child of a node, or 0.
func (v View) LastChild(id NodeID) NodeID {
	if v.FirstChild(id) == 0 {
		return 0
	}
	last := v.Store.node(v.FirstChild(id)).previous
	for !v.Has(last) {
		last = v.Store.node(last).previous
	}
	return last
}

// IsWithin reports whether a node is top or lies below it. Every node lies below 0.
func (v View) IsWithin(id, top NodeID) bool {
	for id > top && top != 0 {
		id = v.Parent(id)
	}
	return id == top || top == 0
}

// NextSibling returns the child of the same parent that was made next, or 0.
func (v View) NextSibling(id NodeID) NodeID { return v.ifMade(v.Store.node(id).next) }

// PreviousSibling returns the child of the same parent that was made before, or 0.
func (v View) PreviousSibling(id NodeID) NodeID {
	if previous := v.Store.node(id).previous; previous < id {
		return previous
	}
	return 0
}

// Children yields a node's children in the order they were made, or with 0 the roots.
func (v View) Children(id NodeID) iter.Seq[NodeID] {
	return func(yield func(NodeID) bool) {
		for child := v.FirstChild(id); child != 0 && yield(child); child = v.NextSibling(child) {
		}
	}
}

// Path returns the nodes from the root down to id.
func (v View) Path(id NodeID) []NodeID {
	path := make([]NodeID, v.Store.node(id).depth+1)
	for at := len(path) - 1; at >= 0; at-- {
		path[at], id = id, v.Parent(id)
	}
	return path
}

// Set returns what the branch into a node restricts.
func (v View) Set(id NodeID) []Restriction { return v.Store.appendSet(nil, v.Store.node(id).set) }

// PathSet returns what the branches from the root down to a node restrict, in that order.
func (v View) PathSet(id NodeID) []Restriction {
	path := v.Path(id)
	set := make([]Restriction, 0, len(path))
	for _, on := range path {
		set = v.Store.appendSet(set, v.Store.node(on).set)
	}
	return set
}

// Fixes returns the steps of the fix events so far that hold at a node, in order.
// With 0 it returns those that hold everywhere.
func (v View) Fixes(id NodeID) []int {
	var steps []int
	for ; v.Store.amendments.Len() > 0; id = v.Parent(id) {
		for at := v.Store.extra(v.Store.node(id)).lastFix; at != 0; {
			fix := v.Store.amendments.At(int(at) - 1)
			if at = fix.earlier; v.reached(fix.step) {
				steps = append(steps, int(fix.step))
			}
		}
		if id == 0 {
			break
		}
	}
	slices.Sort(steps)
	return steps
}

// Problem returns every restriction on a node's problem: its path, and then the fixes so far.
func (v View) Problem(id NodeID) []Restriction {
	set := v.PathSet(id)
	for _, step := range v.Fixes(id) {
		set = append(set, v.Store.Event(step).Set...)
	}
	return set
}

// Focus returns the node that the search is at: that of the latest step to name one, or at the end the incumbent's.
func (v View) Focus() NodeID {
	if v.Status() != "" && v.Incumbent().Node != 0 {
		return v.Incumbent().Node
	}
	for step := v.Step; step > max(0, v.Step-checkpointEvery); step-- {
		if id := v.Store.steps.At(step - 1).node; id != 0 {
			return id
		}
	}
	return NodeID(v.Tally().Nodes)
}

// Phases returns the steps of the phase events so far. The slice must not be changed.
func (v View) Phases() []int32 {
	count, _ := slices.BinarySearch(v.Store.phases, int32(v.Step+1))
	return v.Store.phases[:count]
}

// Status returns how the search ended, or "" if the view's step is not its end.
func (v View) Status() Status {
	if v.Step == 0 || v.Store.steps.At(v.Step-1).kind != Done {
		return ""
	}
	return v.Event().Status()
}

// Solution is an incumbent. The event of its step has the rest.
type Solution struct {
	Value exact.Number // [exact.None] if there is none
	Step  int
	Node  NodeID
}

func (v View) incumbentCount() int {
	all := v.Store.incumbents
	return sort.Search(len(all), func(i int) bool { return int(all[i].step) > v.Step })
}

// Incumbent returns the best solution so far, whatever its scope.
func (v View) Incumbent() Solution {
	count := v.incumbentCount()
	if count == 0 {
		return Solution{Value: exact.None}
	}
	return v.Store.solution(int(v.Store.incumbents[count-1].best))
}

// Incumbents yields the incumbent events so far, latest first.
func (v View) Incumbents(yield func(Solution) bool) {
	for at := v.incumbentCount() - 1; at >= 0 && yield(v.Store.solution(at)); at-- {
	}
}

// NextIncumbent returns the step of the first recorded incumbent after the view's, or 0.
func (v View) NextIncumbent() int {
	if at := v.incumbentCount(); at < len(v.Store.incumbents) {
		return int(v.Store.incumbents[at].step)
	}
	return 0
}

func (s *Store) solution(at int) Solution {
	record := s.incumbents[at]
	return Solution{Value: record.value, Step: int(record.step), Node: s.steps.At(int(record.step) - 1).node}
}

// Gap returns the distance between the global bound and the incumbent, or [exact.None] without both.
func (v View) Gap() exact.Number {
	bound, value := v.Bound(), v.Incumbent().Value
	if !bound.Known() || !value.Known() {
		return exact.None
	}
	return bound.Sub(value).Abs()
}
