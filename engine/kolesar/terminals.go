package kolesar

import (
	"cmp"
	"slices"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/internal/queue"
	"github.com/fathom-bb/fathom/trace"
)

// terminals holds the waiting nodes, best first. With dominance, none of them dominates another.
type terminals struct {
	queue     *queue.Queue[terminal]
	dominance bool
	levels    []level        // by rising depth; none is empty
	closed    map[int64]bool // dominated nodes that the queue still holds
}

// level is the waiting nodes that have the same items decided. Along it, room rises and so value falls.
type level struct {
	decided int
	nodes   []holding
}

type holding struct{ room, value, number int64 }

// withRoom returns the position of the first node that has at least the given room.
func (l *level) withRoom(room int64) int {
	at, _ := slices.BinarySearchFunc(l.nodes, room,
		func(h holding, room int64) int { return cmp.Compare(h.room, room) })
	return at
}

func newTerminals(dominance bool) *terminals {
	return &terminals{queue: queue.New(before), dominance: dominance, closed: map[int64]bool{}}
}

func (t *terminals) count() int { return t.queue.Len() - len(t.closed) }

func (t *terminals) first() *terminal {
	for t.closed[t.queue.First().number] {
		delete(t.closed, t.queue.Pop().number)
	}
	return t.queue.First()
}

func (t *terminals) take() terminal {
	t.first()
	node := t.queue.Pop()
	if t.dominance {
		depth, _ := t.find(node.decided)
		l := &t.levels[depth]
		at := l.withRoom(node.room)
		if l.nodes = slices.Delete(l.nodes, at, at+1); len(l.nodes) == 0 {
			t.levels = slices.Delete(t.levels, depth, depth+1)
		}
	}
	return node
}

func (t *terminals) find(decided int) (int, bool) {
	return slices.BinarySearchFunc(t.levels, decided, func(l level, decided int) int { return l.decided - decided })
}

// add lets a node wait, unless it is dominated. Of two equal nodes the older stays.
func (t *terminals) add(search *engine.Search, node terminal) {
	if t.dominance {
		if by := t.dominator(node); by != 0 {
			search.At(stageDominance).Dominate(node.id(), trace.NodeID(by))
			return
		}
		t.displace(search, node)
	}
	t.queue.Push(node)
}

// dominator returns the number of a waiting node with at least as much value, room and free items, or 0.
func (t *terminals) dominator(node terminal) int64 {
	for _, l := range t.levels {
		if l.decided > node.decided {
			break
		}
		if at := l.withRoom(node.room); at < len(l.nodes) && l.nodes[at].value >= node.value {
			return l.nodes[at].number
		}
	}
	return 0
}

// displace enters a node in its level, and closes the waiting nodes that it dominates.
func (t *terminals) displace(search *engine.Search, node terminal) {
	own, exists := t.find(node.decided)
	if !exists {
		t.levels = slices.Insert(t.levels, own, level{decided: node.decided})
	}
	for depth := len(t.levels) - 1; depth >= own; depth-- {
		l := &t.levels[depth]
		end := l.withRoom(node.room + 1)
		from := end
		for ; from > 0 && l.nodes[from-1].value <= node.value; from-- {
			t.closed[l.nodes[from-1].number] = true
			search.At(stageDominance).Dominate(trace.NodeID(l.nodes[from-1].number), node.id())
		}
		if depth == own {
			l.nodes = slices.Replace(l.nodes, from, end, holding{node.room, node.value, node.number})
		} else if l.nodes = slices.Delete(l.nodes, from, end); len(l.nodes) == 0 {
			t.levels = slices.Delete(t.levels, depth, depth+1)
		}
	}
}
