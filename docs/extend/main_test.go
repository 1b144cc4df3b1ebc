package main

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/tui/cli"
)

func TestSharesAgreesWithEnumeration(t *testing.T) {
	for _, options := range []string{"", "search=best", "search=breadth,evaluate=picked", "stop=proved,prune=worse"} {
		enginetest.Agree(t, shares, options, 40)
	}
}

func TestTheKindHasEveryCommand(t *testing.T) {
	saved := filepath.Join(t.TempDir(), "run.jsonl")
	for _, c := range []struct{ command, input, want string }{
		{"solve example.json --json --trace " + saved, "", `"value":9`},
		{"audit " + saved, "", "no fault"},
		{"stats " + saved, "", "optimal"},
		{"quiz example.json", strings.Repeat("?\n", 99), "On what is node 1 split?"},
		{"export example.json --to markdown", "", "west harbour centre east"},
		{"export example.json --to svg", "", "</svg>"},
		{"compare example.json -e shares -e shares:search=best", "", "search=best"},
		{"generate sets -n 4", "", `"kind":"cover"`},
		{"exercise --kind cover --nodes 5..15 --to markdown", "", "Choose the cheapest sets"},
		{"list", "", "shares"},
	} {
		var out bytes.Buffer
		status := cli.Main(strings.Fields(c.command), strings.NewReader(c.input), &out, &out)
		if shown := strings.ReplaceAll(out.String(), `": `, `":`); status != 0 || !strings.Contains(shown, c.want) {
			t.Errorf("%s ends with status %d, and should print %q:\n%s", c.command, status, c.want, shown)
		}
	}
}
