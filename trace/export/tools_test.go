package export_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// runOn gives a file to another program, and skips the test if that is absent.
func runOn(t testing.TB, name, content, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program, "is not installed")
	}
	cmd := exec.Command(program, append(args, name)...)
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s\n%s", program, err, output, content)
	}
	return string(output)
}

func TestGlpsolAgrees(t *testing.T) {
	for document, want := range models {
		file, _ := write(t, "lp", search(t, "dakin", parse(t, document), 0))
		if report := runOn(t, "model.lp", file, "glpsol", "-o", "/dev/stdout", "--lp"); !strings.Contains(report, "obj = "+want+" ") {
			t.Errorf("the optimum is not %s:\n%s", want, report)
		}
	}
}

func TestGraphvizShowsNames(t *testing.T) {
	file, _ := write(t, "dot", search(t, "kolesar", parse(t, awkward), 0))
	if drawn := runOn(t, "tree.dot", file, "dot", "-q", "-Tsvg"); !strings.Contains(drawn, "a_b &amp; 50% &lt;x&gt;") {
		t.Errorf("the name is lost:\n%s", drawn)
	}
}

func TestPdflatexCompiles(t *testing.T) {
	r := search(t, "kolesar", parse(t, awkward), 0)
	if exec.Command("kpsewhich", "forest.sty", "standalone.cls", "trimclip.sty").Run() != nil {
		t.Skip("TeX with forest is not installed")
	}
	file, notes := write(t, "tikz", r)
	if runOn(t, "tree.tex", file, "pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error"); len(notes) != 1 {
		t.Errorf("the notes should tell of the Chinese letters: %q", notes)
	}
}
