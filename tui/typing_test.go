//go:build unix

package tui_test

import (
	"path/filepath"
	"testing"

	"github.com/fathom-bb/fathom/tui/internal/terminaltest"
)

func TestTypingAModel(t *testing.T) {
	dir := t.TempDir()
	term := terminaltest.Start(t, terminaltest.Setup{Dir: dir})
	converse(term, []exchange{
		{"", "type a model"},
		{"m", "Model or table"},
		{"max 5x+4y\rx*y<=5", "not linear"},
		{"\x15x+y<=5\r10x+6y<=45\rx, y integer", "Read as algebra"},
		{"\x13\r", "Saved as model.txt"},
		{"\r", "step 1/"},
		{"E", "x, y integer"},
		{"\r", "step 1/"},
		{"e7\r", "before:"},
		{"\x1bE", "max  7x + 4y"},
		{"; y <= 1\r", "step 1/"},
		{"GE", "y <= 1"},
		{"\x1b", "Incumbent"},
		{"\x1b", "max 5x+4y"},
		{"\x1b", "Examples"},
		{"\x1b[200~value\tweight\r9\t5\r3\t2\rW = 7\x1b[201~", "Read as tsv"},
		{"\r", "step 1/"},
	})
	expectOutput(t, `"value":23`, "solve", "--json", filepath.Join(dir, "model.txt"))
}
