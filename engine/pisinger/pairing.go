package pisinger

import "github.com/fathom-bb/fathom/engine/internal/knapsack"

// pairing is the data of an incumbent that is a state with one more change.
type pairing struct {
	Item int `json:"item"` // from 1
}

// pair looks for the best solution that is a state with one item outside the core changed.
// For each item that is the heaviest state that fits with the change, since values rise with weights.
func (p *program) pair() {
	enough := p.weakestBound()
	best, bestState, bestPiece := p.best.value, 0, piece{}
	try := func(items []knapsack.Item, sign int64) {
		for i := 0; i < len(items) && best < enough; i++ {
			change := load{sign * items[i].Weight, sign * items[i].Value}
			if !p.mayChange(change, best) {
				continue
			}
			at := fitting(p.states, p.capacity-change.weight) - 1
			if at >= 0 && p.states[at].value+change.value > best {
				best, bestState = p.states[at].value+change.value, at
				bestPiece = piece{[]knapsack.Item{items[i]}, sign > 0}
			}
		}
	}
	try(p.items[p.window.end:], +1)
	try(p.items[p.weightless:p.window.first], -1)
	if best > p.best.value {
		p.search.At(stagePairing).With(pairing{bestPiece.items[0].Index + 1})
		changes := append(p.changes(p.states[bestState].trail), bestPiece)
		p.improve(p.node(bestState), incumbent{value: best, changes: changes})
	}
}
