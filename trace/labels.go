package trace

import "github.com/fathom-bb/fathom/instances/text"

// labelRecord is kept apart from the nodes, so that a node with no label pays nothing.
type labelRecord struct {
	node NodeID
	text string
}

func (s *Store) addLabel(id NodeID, label string) {
	*s.labels.Grow() = labelRecord{id, text.Clean(label)}
	s.bulk += labelBytes + len(label)
}

// Label returns the words that the trace gives for the branch into a node, or "".
func (v View) Label(id NodeID) string {
	labels := &v.Store.labels
	if at := labels.Count(func(l *labelRecord) bool { return l.node <= id }); at > 0 && labels.At(at-1).node == id {
		return labels.At(at - 1).text
	}
	return ""
}

// BranchText names the branch into a node: by its label, or else by what it restricts.
func (v View) BranchText(id NodeID) string {
	if label := v.Label(id); label != "" {
		return label
	}
	return v.SetText(v.Set(id))
}
