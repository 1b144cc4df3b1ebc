package pisinger

import "math/bits"

// state is the break solution with some pieces of the core changed.
// It holds no pointer, so the collector never walks a list of them.
type state struct {
	load
	trail
}

// trail says which levels a state changed: a bit for each in the latest block, and a record of the blocks before.
type trail struct {
	changed uint32
	earlier uint32 // a place in [history.records], or 0 for none
}

const levelsPerBlock = 32

type record struct {
	trail
	block uint32
}

// history holds the pieces of the levels, and the records that states share with their descendants.
type history struct {
	levels  []piece
	records []record // each after the one that it leads to; the first is not used
	live    int      // how many were left by the last collection
}

// begin starts a level, and returns the bit that stands for it.
func (h *history) begin(level piece, states []state) uint32 {
	at := len(h.levels)
	h.levels = append(h.levels, level)
	if at > 0 && at%levelsPerBlock == 0 {
		h.closeBlock(uint32(at/levelsPerBlock-1), states)
	}
	return 1 << (at % levelsPerBlock)
}

func (h *history) closeBlock(block uint32, states []state) {
	if h.records == nil {
		h.records = make([]record, 1, 1+2*len(states))
	}
	if len(h.records) > 2*h.live+4*len(states) {
		h.collect(states)
	}
	for i := range states {
		if t := &states[i].trail; t.changed != 0 {
			h.records = append(h.records, record{*t, block})
			*t = trail{earlier: uint32(len(h.records) - 1)}
		}
	}
}

// collect drops the records to which no state leads.
func (h *history) collect(states []state) {
	moved := make([]uint32, len(h.records)) // first a mark, and then the new place
	for i := range states {
		moved[states[i].earlier] = 1
	}
	for at := len(moved) - 1; at > 0; at-- {
		moved[h.records[at].earlier] |= moved[at]
	}
	moved[0] = 0
	kept := h.records[:1]
	for at, r := range h.records {
		if moved[at] != 0 {
			moved[at], r.earlier = uint32(len(kept)), moved[r.earlier]
			kept = append(kept, r)
		}
	}
	for i := range states {
		states[i].earlier = moved[states[i].earlier]
	}
	h.records, h.live = kept, len(kept)
}

// changes lists the pieces in which a state of the latest level departs from the break solution.
func (h *history) changes(t trail) (pieces []piece) {
	for r := (record{t, uint32(max(len(h.levels)-1, 0) / levelsPerBlock)}); ; r = h.records[r.earlier] {
		for word := r.changed; word != 0; word &= word - 1 {
			pieces = append(pieces, h.levels[int(r.block)*levelsPerBlock+bits.TrailingZeros32(word)])
		}
		if r.earlier == 0 {
			return pieces
		}
	}
}
