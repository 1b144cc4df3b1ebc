package trace

import (
	"encoding/json"
	"math"

	"github.com/fathom-bb/fathom/instances/exact"
)

// The records that there are millions of hold no pointers, so the collector never walks them.

// nodeRecord is a node's whole life. Its steps are 0 until they happen.
type nodeRecord struct {
	bound packedNumber // the bound it was made with

	parent, root, by NodeID
	firstChild       NodeID
	next, previous   NodeID // siblings; the first child's previous is the last
	depth            int32

	made, split, pruned int32 // split is the step that made the last child
	improved            int32 // the first incumbent found at the node
	improvedBelow       int32 // the first incumbent found at or below it

	size   int32  // nodes in the subtree, once summarised
	newest NodeID // the last of them to be made

	standingAt int32 // 1 + its place in its tree's standing heap

	lastBound, lastFix int32 // 1 + the index of its latest amendment of each kind

	set    packedSet
	reason Reason
}

// amendmentRecord is a bound or a fix event. Those of one node and kind form a list, latest first.
type amendmentRecord struct {
	value         packedNumber
	set           packedSet
	step, earlier int32
}

// closed returns the step at which the node stopped being open, or 0.
func (n *nodeRecord) closed() int32 {
	if n.split != 0 && (n.pruned == 0 || n.split < n.pruned) {
		return n.split
	}
	return n.pruned
}

type stepRecord struct {
	node  NodeID
	stage uint16 // index into Store.stages
	kind  Kind
	flags uint8 // the bits below, and above them the reason or the finality
}

const (
	flagMinor  = 1 << iota
	flagDetail // the step has a detailRecord
	flagClosed // a node stopped being open
	flagPruned // a node was pruned for the first time
	flagBits   = iota
)

// detailRecord holds what few steps have.
type detailRecord struct {
	step  int32
	other NodeID // the scope of an incumbent
	value exact.Number
	x     solution
	text  string
	data  json.RawMessage
}

// solution holds small whole amounts in a byte each.
type solution struct {
	small []byte
	any   []exact.Number
}

func packSolution(x []exact.Number) solution {
	if x == nil {
		return solution{}
	}
	small := make([]byte, len(x))
	for i, amount := range x {
		n, whole := amount.Int64()
		if !whole || n < 0 || n > math.MaxUint8 {
			return solution{any: x}
		}
		small[i] = byte(n)
	}
	return solution{small: small}
}

func (s solution) unpack() []exact.Number {
	if s.small == nil {
		return s.any
	}
	x := make([]exact.Number, len(s.small))
	for i, amount := range s.small {
		x[i] = exact.Int(int(amount))
	}
	return x
}

// packedNumber is a fraction, or with a negative denominator an index into Store.wide.
type packedNumber struct{ num, den int64 }

type timedNumber struct {
	value packedNumber
	step  int32
}

func (s *Store) pack(n exact.Number) packedNumber {
	if num, den, ok := n.Parts(); ok {
		return packedNumber{num, den}
	}
	s.wide = append(s.wide, n)
	return packedNumber{int64(len(s.wide) - 1), -1}
}

func (s *Store) unpack(p packedNumber) exact.Number {
	if p.den < 0 {
		return s.wide[p.num]
	}
	return exact.Reduced(p.num, p.den)
}
