package trace

// Level counts the nodes of the whole recording at one depth.
type Level struct {
	Nodes  int32
	pruned [reasonCount]int32
}

// Pruned returns how many of them were closed for a reason.
func (l Level) Pruned(reason Reason) int { return int(l.pruned[reason]) }

// Profile returns the counts at each depth, from the roots down. The slice must not be changed.
func (s *Store) Profile() []Level { return s.levels }

// NodesAfterBest counts the nodes made once the view's incumbent was known: the cost of proving it.
func (v View) NodesAfterBest() int {
	best := v.Incumbent()
	if !best.Value.Known() {
		return 0
	}
	return v.Tally().Nodes - v.At(best.Step).Tally().Nodes
}
