package pane

import (
	"testing"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances/generate"
	"github.com/fathom-bb/fathom/trace/canvas"
)

func TestMapPaintsAFateOnlyAtItsDepth(t *testing.T) {
	in, err := generate.Instance("strong", generate.Params{N: 60, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range []string{"horowitz-sahni", "kolesar", "mt1", "pisinger"} {
		job, err := catalog.Job(spec, in)
		if err != nil {
			t.Fatal(err)
		}
		job.Limits.Nodes = 5000
		store, _, _ := job.Record(t.Context())
		for _, size := range [][2]int{{40, 17}, {74, 33}, {150, 44}} {
			m, v := Map{Tree: &Tree{}}, store.End()
			m.Draw(canvas.New(size[0], size[1], false), v, 1)
			for at, p := range m.pixels {
				if p.node == 0 {
					continue
				}
				row, level := at/m.frame.columns, v.Node(p.fate).Depth+1
				if row < m.frame.row(level)-1 || row >= m.frame.row(level+1) {
					t.Fatalf("%s in %v: row %d has the colour of node %d, of level %d", spec, size, row, p.fate, level)
				}
			}
		}
	}
}
