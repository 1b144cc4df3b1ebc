package source

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances/read"
	"github.com/fathom-bb/fathom/trace"
)

// randomLPSolve writes a bounded model with the quirks of lp_solve's format.
func randomLPSolve(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	name := func() string { return pick("x", "y2", "z_[1]") }
	term := func() string {
		return fmt.Sprint(pick("+", "+", "-", "- -", "+ -"), 1+random.IntN(6), pick(" ", " ", ".5 ", " * ", ""), name())
	}
	sum := func() string { return term() + " " + term() + pick("", " "+term(), " + 2", " 2 x") }
	var out strings.Builder
	line := func(parts ...any) { fmt.Fprintln(&out, fmt.Sprint(parts...)+";") }
	line(pick("max: ", "min: ", "MAXIMISE: ", ""), "x + y2 - z_[1] ", sum())
	for at, name := range []string{"x", "y2", "z_[1]"} {
		line("box", at, ": -9 <= ", name, " <= 9")
	}
	for at := range 1 + random.IntN(3) {
		switch size := random.IntN(15); random.IntN(5) {
		case 0:
			line("r", at, ": ", sum(), " <= ", size, ";\nr", at, ": >= -4")
		case 1:
			line("-5 <= ", sum(), " <= ", size)
		case 2:
			line(size, pick(" >= ", " > "), sum(), " /* turned */")
		case 3:
			line("r", at, ": ", term(), " <= ", size)
		default:
			line(sum(), pick(" <= ", " < ", " >= "), size, " ", term())
		}
	}
	for range random.IntN(4) {
		line(pick("", "2 ", "3"), name(), pick(" >= -6", " >= 0", " >= 6", " <= 6", " <= 12", " + 1 <= 7"))
	}
	if random.IntN(3) == 0 {
		line("-2 ", name(), " >= -8")
	}
	// lp_solve 5.5.2.5 fails to branch on a variable whose lower bound is missing, or negative and fractional.
	line(pick("int x", "int x, y2", "int x y2 z_[1]", "int x;\nbin y2", "bin x, y2", "int y2;\nfree z_[1], x",
		"x >= -1e30;\nint y2"))
	return out.String()
}

func TestAgreesWithLPSolve(t *testing.T) {
	if _, err := exec.LookPath("lp_solve"); err != nil {
		t.Skip("lp_solve is not installed")
	}
	objective, compared := regexp.MustCompile(`Value of objective function: (\S+)`), 0
	for seed := range uint64(150) {
		text := randomLPSolve(rand.New(rand.NewPCG(seed, 0)))
		command := exec.Command("lp_solve", "-S1", "-g", "0")
		command.Stdin = strings.NewReader(text)
		printed, _ := command.CombinedOutput() // its status says how the search ended
		found, infeasible := objective.FindSubmatch(printed), strings.Contains(string(printed), "infeasible")
		if found == nil && !infeasible {
			continue // it refuses bounds that contradict each other
		}
		got, err := read.Instance("model.lp", strings.NewReader(text), read.Options{})
		if err != nil || got.Format != "lp-solve" {
			t.Fatalf("%s, %v:\n%s", got.Format, err, text)
		}
		job, _ := catalog.Job("dakin", got.Instance)
		result, err := job.Solve(t.Context())
		agrees := infeasible == (result.Status == trace.StatusInfeasible)
		if agrees && !infeasible {
			want, _ := strconv.ParseFloat(string(found[1]), 64)
			agrees = math.Abs(result.Value.Float()-want) < 1e-4
		}
		if compared++; err != nil || !agrees {
			t.Errorf("seed %d: %s %s, %v; lp_solve says %s\n%s", seed, result.Status, result.Value, err, printed, text)
		}
	}
	if compared < 120 {
		t.Errorf("only %d models were compared", compared)
	}
}
