package linear

import (
	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// plainItems returns the items of a 0-1 knapsack whose data are whole, small and not negative, or nil.
func plainItems(in *instances.Instance) *knapsack.Problem {
	if in.Kind != instances.Binary {
		return nil
	}
	p, err := knapsack.Scale(in)
	if err != nil || !p.Value(1).IsInt() || !p.Weight(1).IsInt() {
		return nil
	}
	return p
}

// fillPlain is fill in machine integers, which is several times faster for the usual instance.
func (s *items) fillPlain(b box) fill {
	f := fill{best: -1, previous: -1, critical: -1, following: -1}
	value, room := int64(0), s.plain.Capacity
	copy(s.x, b.lower)
	for i, item := range s.plain.Items {
		if item.Weight == 0 && item.Value > 0 {
			s.x[i] = b.upper[i]
		}
		taken, _ := s.x[i].Int64()
		value, room = value+taken*item.Value, room-taken*item.Weight
	}
	f.value, f.room = exact.Int(value), exact.Int(room)
	for at := 0; at < len(s.movable) && room >= 0 && f.following < 0; at++ {
		i := s.movable[at]
		if b.lower[i] == b.upper[i] { // small whole numbers are equal only if they are identical
			continue
		}
		if f.best < 0 {
			f.best = i
		}
		switch item := s.plain.Items[i]; {
		case f.critical >= 0:
			f.following = i
		case item.Weight <= room:
			s.x[i], value, room, f.previous = one, value+item.Value, room-item.Weight, i
		default:
			s.x[i], f.critical = exact.Frac(room, item.Weight), i
		}
	}
	f.filled, f.left = exact.Int(value), exact.Int(room)
	return f
}
