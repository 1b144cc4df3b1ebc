package textbook

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/instances/generate"
)

// BenchmarkNodeAgainstGlpsol sets an exact node beside a floating-point one, on Munapo's first class with n = 16.
// Each side counts its best of five runs.
func BenchmarkNodeAgainstGlpsol(b *testing.B) {
	const n, runs = 16, 5
	if _, err := exec.LookPath("glpsol"); err != nil {
		b.Skip("glpsol is not installed")
	}
	in, _ := generate.Instance("munapo-1", generate.Params{N: n})
	var row, names strings.Builder
	for i, coefficient := range in.Constraints[0].Coefficients {
		fmt.Fprintf(&row, " + %s x%d", coefficient, i+1)
		fmt.Fprintf(&names, " x%d", i+1)
	}
	model := filepath.Join(b.TempDir(), "class1.lp")
	content := fmt.Sprintf("Minimize\n x%d\nSubject To\n%s = %d\nBinary\n%s\nEnd\n", n, &row, n-1, &names)
	if err := os.WriteFile(model, []byte(content), 0o600); err != nil {
		b.Fatal(err)
	}
	closedNodes := regexp.MustCompile(`tree is empty.*\(0; (\d+)\)`)
	ours, theirs := time.Hour, time.Hour
	for b.Loop() {
		for range runs {
			result, _ := enginetest.Job(b, Dakin, "", in).Solve(b.Context())
			ours = min(ours, result.Elapsed()/time.Duration(result.Nodes))

			start := time.Now()
			log, err := exec.Command("glpsol", "--lp", model, "--nointopt", "--first", "--dfs").Output()
			elapsed, match := time.Since(start), closedNodes.FindSubmatch(log)
			if match == nil {
				b.Fatalf("glpsol: %v\n%s", err, log)
			}
			nodes, _ := strconv.Atoi(string(match[1]))
			theirs = min(theirs, elapsed/time.Duration(nodes))
		}
	}
	b.ReportMetric(float64(ours), "ns/node")
	b.ReportMetric(float64(theirs), "glpsol-ns/node")
	b.ReportMetric(float64(ours)/float64(theirs), "ours/glpsol")
}

// BenchmarkNode times a node of the search, with each way of bounding and of waiting.
func BenchmarkNode(b *testing.B) {
	for _, c := range []struct {
		family string
		n      int
		engine *engine.Engine
		search string
	}{
		{"strong", 200, Engine, "depth"}, {"strong", 200, Engine, "best"}, {"strong", 200, Dakin, "depth"},
		{"strong", 200, Dakin, "breadth"}, {"strong", 60, Engine, "depth,bound=sum"}, {"munapo-1", 16, Dakin, "depth"},
	} {
		b.Run(fmt.Sprint(c.engine.Name, "-", c.family, "-", c.search), func(b *testing.B) {
			in, _ := generate.Instance(c.family, generate.Params{N: c.n, Seed: 1})
			job := enginetest.Job(b, c.engine, "search="+c.search, in)
			job.Limits.Nodes = 200_000
			var nodes int64
			for b.Loop() {
				result, _ := job.Solve(b.Context())
				nodes += result.Nodes
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(nodes), "ns/node")
		})
	}
}
