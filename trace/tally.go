package trace

// checkpointEvery trades memory for the steps that [View.Tally] must recount.
const checkpointEvery = 256

// Tally counts the tree as of one step.
type Tally struct {
	Nodes  int
	Open   int
	Depth  int // of the deepest node; a root's is 0
	pruned [reasonCount]int32
}

// Pruned returns how many nodes were closed for a reason.
func (t Tally) Pruned(reason Reason) int { return int(t.pruned[reason]) }

func (t *Tally) count(s *Store, record *stepRecord) {
	if record.kind == Develop {
		t.Nodes++
		t.Open++
		t.Depth = max(t.Depth, int(s.node(record.node).depth))
	}
	if record.flags&flagClosed != 0 {
		t.Open--
	}
	if record.flags&flagPruned != 0 {
		t.pruned[record.flags>>flagBits]++
	}
}

// Tally returns the counts as of the view's step.
func (v View) Tally() Tally {
	if v.Step == v.Store.Steps() {
		return v.Store.tally
	}
	tally := *v.Store.checkpoints.At(v.Step / checkpointEvery)
	for i := v.Step / checkpointEvery * checkpointEvery; i < v.Step; i++ {
		tally.count(v.Store, v.Store.steps.At(i))
	}
	return tally
}
