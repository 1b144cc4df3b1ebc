package cli

import (
	"os"
	"strings"
	"testing"
)

func TestExportAndExercise(t *testing.T) {
	for line, want := range map[string]string{
		"export kolesar-1967 --to text --step 6":                 "6 ○ 135",
		"export kolesar-1967 --to text --ascii":                  "15 * 133",
		"export kolesar-1967 --to text --decimals --items rank":  "133.333",
		"export kolesar-1967 --to svg --fold 5":                  "5 of its 15 nodes",
		"export kolesar-1967 --to lp --node 4":                   " b1: x7 = 1\n b2: x2 = 0\n",
		"export kolesar-1967 --to markdown":                      "| 7 | 5 | x1=1 |",
		"exercise -e kolesar":                                    `{"kind":"binary"`,
		"exercise -e kolesar --to latex":                         `\begin{forest}`,
		"exercise --kind integer --to markdown --part questions": "Solve this integer program",
	} {
		if stdout, stderr, status := fathom("", line); status != 0 || !strings.Contains(stdout, want) {
			t.Errorf("%s: status %d, and no %q in:\n%s%s", line, status, want, stdout, stderr)
		}
	}
}

func TestMarkdownKeepsItsPicturesBesideIt(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, picture := range map[string]string{
		"export winston-telfa -o a(1).md": "a(1)-figures/step-1.svg",
		"exercise -o sheet.md":            "sheet-figures/solution-1-tree.svg",
	} {
		_, stderr, _ := fathom("", line)
		document, _ := os.ReadFile(line[strings.LastIndex(line, " ")+1:])
		link := strings.NewReplacer("(", "%28", ")", "%29").Replace(picture)
		if _, err := os.Stat(picture); err != nil || !strings.Contains(string(document), "]: "+link+"\n") {
			t.Errorf("%s: %v, or no link to %s. %s", line, err, link, stderr)
		}
	}
}

func TestExportRefusalsLoseNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	const kept = `{"event":"develop","node":1}`
	if err := os.WriteFile("kept", []byte(kept), 0o644); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]string{
		"export kolesar-1967":                           "name a format",
		"export kolesar-1967 --to svh":                  `did you mean "svg"`,
		"export kolesar-1967 --to svg --step 99":        "there is no step 99",
		"export kolesar-1967 --to svg --step 0":         "counted from 1",
		"export kolesar-1967 --to svg --node 2":         "--to lp",
		"export kolesar-1967 --to lp --node 99":         "no node 99",
		"export kolesar-1967 --to lp --node 9 --step 2": "not made until",
		"export - --to lp":                              "does not carry its instance",
		"export kept --to csv":                          "is the source",
		"exercise --nodes 13..9":                        "from low to high",
		"exercise --nodes 2":                            "fewer than 3",
		"exercise --count 0":                            "--count",
	} {
		_, stderr, status := fathom(kept, line+" -o kept")
		if now, _ := os.ReadFile("kept"); status != 2 || !strings.Contains(stderr, want) || string(now) != kept {
			t.Errorf("%s: status %d, %q, and the file holds %.40q", line, status, stderr, now)
		}
	}
}
