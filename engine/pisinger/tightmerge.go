package pisinger

import (
	"math"
	"runtime"
	"sync"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
)

// statesForTwoCores is the length of list from which a second core saves more than it costs to wake.
const statesForTwoCores = 16_000

// canMergeTightly reports whether a level needs no events, no check of the node limit, and no more than 64 bits.
func (p *program) canMergeTightly() bool {
	return p.options.tightMerge && !p.search.Listening() && p.search.NodesLeft() >= 2*int64(len(p.states)) &&
		productFits(max(p.total.value, p.best.value)+p.unit, p.largest.weight|1) &&
		productFits(max(p.total.weight, p.capacity), p.largest.value|1)
}

// mergeTightly makes the same level as [program.merge], in two passes: the children that fit, and the rest.
// All that the second needs from the first is its heaviest child, so they can run at once.
func (p *program) mergeTightly(change load, bit uint32) {
	states := p.states
	out := p.next[:2*len(states)]
	kept, flipped := fitting(states, p.capacity), fitting(states, p.capacity-change.weight)
	light := pass{kept: states[:kept], flipped: states[:flipped], change: change, bit: bit, richest: -1}
	heavy := pass{kept: states[kept:], flipped: states[flipped:], change: change, bit: bit, richest: -1}
	light.price(&p.stated, &p.stated.add, p.best.value)
	if kept > 0 {
		heavy.richest = states[kept-1].value
	}
	if flipped > 0 {
		fullest := states[flipped-1]
		value := fullest.value + change.value
		if heavy.richest = max(heavy.richest, value); value > p.best.value {
			p.improve(0, incumbent{value: value, changes: p.changes(trail{fullest.changed | bit, fullest.earlier})})
		}
	}
	heavy.price(&p.stated, &p.stated.remove, p.best.value)
	heavy.best = math.MaxInt64 // what is overweight improves nothing

	if int64(len(states)) >= p.eagerly(statesForTwoCores) && runtime.GOMAXPROCS(0) > 1 {
		light, heavy = runTogether(light, heavy, out)
	} else {
		light.run(out)
		heavy.run(out[light.made:])
	}
	p.next = out[:light.made+heavy.made]
	p.dominated += int64(2*len(states) - light.undominated - heavy.undominated)
	p.search.Count(2 * int64(len(states)))
}

func runTogether(light, heavy pass, out []state) (pass, pass) {
	var both sync.WaitGroup
	rest := out[len(light.kept)+len(light.flipped):]
	both.Go(func() { heavy.run(rest) })
	light.run(out)
	both.Wait()
	copy(out[light.made:], rest[:heavy.made])
	return light, heavy
}

// fitting counts the states that weigh no more than a capacity. Its bisection has no branch to mispredict.
func fitting(states []state, capacity int64) (count int) {
	for left := len(states); left > 0; left /= 2 {
		step := (left + 1) / 2
		count += step &^ int((capacity-states[count+step-1].weight)>>63)
	}
	return count
}

// pass merges two runs of states whose bounds are all priced at one ratio.
type pass struct {
	kept, flipped []state
	change        load
	bit           uint32

	// A state can beat the best if perValue × value − perWeight × weight is at least the threshold.
	perValue, perWeight, threshold int64
	best, richest                  int64

	made, undominated int
}

func (m *pass) price(s *slopes, at *knapsack.Item, best int64) {
	m.perValue, m.perWeight, m.best = at.Weight, at.Value, best
	m.threshold = at.Weight*(best+s.unit) - at.Value*s.capacity
}

// run makes each flipped child in turn, after the kept children that come before it.
func (m *pass) run(out []state) {
	kept, flipped, richest := m.kept, m.flipped, m.richest
	made, undominated := 0, 0
	for i, j := 0, 0; ; j++ {
		weight, value := int64(math.MaxInt64), int64(0)
		if j < len(flipped) {
			weight, value = flipped[j].weight+m.change.weight, flipped[j].value+m.change.value
		}
		for ; uint(i) < uint(len(kept)); i++ {
			a := &kept[i]
			if a.weight > weight || a.weight == weight && a.value < value {
				break
			}
			if a.value > richest {
				richest = a.value
				if undominated++; m.perValue*a.value-m.perWeight*a.weight >= m.threshold {
					out[made] = *a
					made++
				}
			}
		}
		if j >= len(flipped) {
			break
		}
		if value <= richest {
			continue
		}
		if richest = value; value > m.best {
			m.threshold, m.best = m.threshold+m.perValue*(value-m.best), value
		}
		if undominated++; m.perValue*value-m.perWeight*weight >= m.threshold {
			out[made] = state{load{weight, value}, trail{flipped[j].changed | m.bit, flipped[j].earlier}}
			made++
		}
	}
	m.made, m.undominated = made, undominated
}
