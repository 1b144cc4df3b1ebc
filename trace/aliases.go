package trace

import (
	"fmt"

	"github.com/fathom-bb/fathom/trace/internal/column"
)

// aliases holds the numbers that another program gave its nodes, as runs with the same offset from ours.
type aliases struct {
	runs   column.Column[aliasRun]
	offset int64
}

type aliasRun struct {
	offset int64
	from   NodeID
}

func (a *aliases) add(id NodeID, offset int64) {
	if offset != a.offset {
		*a.runs.Grow(), a.offset = aliasRun{offset, id}, offset
	}
}

// Number returns the number by which users know a node. For our own engines it is the ID.
func (s *Store) Number(id NodeID) int64 {
	runs := &s.aliases.runs
	if at := runs.Count(func(run *aliasRun) bool { return run.from <= id }); at > 0 {
		return int64(id) + runs.At(at-1).offset
	}
	return int64(id)
}

// Lookup is the inverse of [Store.Number]. It returns 0 if no node has the number.
func (s *Store) Lookup(number int64) NodeID {
	runs := &s.aliases.runs
	end := int64(s.Nodes()) + 1
	for at := runs.Len() - 1; at >= 0; at-- {
		run := runs.At(at)
		if id := number - run.offset; id >= int64(run.from) && id < end {
			return NodeID(id)
		}
		end = int64(run.from)
	}
	if number >= 1 && number < end {
		return NodeID(number)
	}
	return 0
}

// Numbering gives IDs to the nodes of another program, which may number them as it likes.
// The zero value is ready. Consecutive numbers cost no memory.
type Numbering struct {
	made   NodeID
	first  int64  // the number of node 1
	inTurn NodeID // how many nodes at the start are numbered consecutively
	rest   map[int64]NodeID
}

// Add gives the next ID to a new node, and returns it with the event's Alias.
func (n *Numbering) Add(number int64) (id NodeID, alias int64, err error) {
	if n.Find(number) != 0 {
		return 0, 0, fmt.Errorf("node %d is developed twice: every node needs a number of its own", number)
	}
	if n.made == 0 {
		n.first, n.rest = number, map[int64]NodeID{}
	}
	if n.inTurn == n.made && number == n.first+int64(n.made) {
		n.inTurn++
	} else {
		n.rest[number] = n.made + 1
	}
	n.made++
	return n.made, number - int64(n.made), nil
}

// Find returns the ID of the node with a number, or 0.
func (n *Numbering) Find(number int64) NodeID {
	if offset := number - n.first; offset >= 0 && offset < int64(n.inTurn) {
		return NodeID(offset + 1)
	}
	return n.rest[number]
}
