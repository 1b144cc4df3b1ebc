package exercise

import (
	"context"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/fathom-bb/fathom/engine"
	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace/export"
)

// everyExercise has an exercise for each engine and kind that gives one soon, in a fixed number of tries.
var everyExercise = sync.OnceValue(func() (all []Exercise) {
	for _, e := range catalog.All() {
		for _, kind := range e.Kinds {
			settings, _ := catalog.Parse(e.Name)
			r := Request{Settings: settings, Kind: kind, Least: 5, Most: 15}
			s := searcher{Request: r, random: rand.New(rand.NewPCG(1, 0))}
			for range 600 {
				job := engine.Job{Settings: settings, Instance: s.draw(0), Limits: engine.Limits{Nodes: 16}}
				if store, flaw, err := s.check(context.Background(), job); err == nil && flaw == none {
					all = append(all, Exercise{job, store})
					break
				}
			}
		}
	}
	return all
})

func sheetOf(t *testing.T, exercises ...Exercise) export.Sheet {
	sheet := export.Sheet{Rules: exercises[0].Rules(), Questions: true, Solutions: true}
	for _, e := range exercises {
		guide, err := e.Job.Guide()
		if err != nil {
			t.Fatal(err)
		}
		sheet.Exercises = append(sheet.Exercises, export.Request{View: e.Store.End(), Guide: guide})
	}
	return sheet
}

var boundRule = regexp.MustCompile(`To bound a|(The|A node.*s) bound is`)

func TestEverySheetSaysHowToBound(t *testing.T) {
	var names []string
	for _, e := range everyExercise() {
		names = append(names, e.Job.Settings.Engine.Name)
		var markdown, latex strings.Builder
		if sheet := sheetOf(t, e); sheet.Markdown(&markdown) != nil || sheet.LaTeX(&latex) != nil {
			t.Fatal("a sheet cannot be written")
		}
		for _, sheet := range []string{markdown.String(), latex.String()} {
			rules, _, _ := strings.Cut(sheet, "Question 1")
			if !boundRule.MatchString(rules) || strings.Contains(rules, "Use the options") {
				t.Errorf("%s on %s does not say how to bound, or leaves a rule to its options:\n%s",
					e.Job.Settings.Engine.Name, e.Job.Instance.Kind, strings.Join(e.Rules(), "\n"))
			}
		}
	}
	for _, name := range []string{"textbook", "dakin", "kolesar", "schrage", "pisinger", "dkw"} {
		if !slices.Contains(names, name) {
			t.Errorf("%s has no exercise", name)
		}
	}
}

// Every option that can change a tree changes the rules, so none is printed when it is off or missing when it is on.
func TestRulesFollowTheOptions(t *testing.T) {
	rulesOf := func(spec string, in *instances.Instance) string {
		job, err := catalog.Job(spec, in)
		if err == nil {
			_, err = job.Solver()
		}
		if err != nil {
			return ""
		}
		return strings.Join(Exercise{Job: job}.Rules(), "\n")
	}
	treeOf := func(spec string, in *instances.Instance) string {
		job, _ := catalog.Job(spec, in)
		job.Limits.Nodes = 100
		store, _, _ := job.Record(context.Background())
		var tree strings.Builder
		format, _ := export.Parse("text")
		_, _ = format.Write(&tree, export.Request{View: store.End()})
		return tree.String()
	}
	for _, e := range everyExercise() {
		name, in := e.Job.Settings.Engine.Name, e.Job.Instance
		usualRules, usualTree := rulesOf(name, in), treeOf(name, in)
		for _, option := range e.Job.Settings.Engine.Options {
			values := option.Words
			if option.Type == engine.Flag {
				values = []string{"true", "false"}
			}
			for _, value := range values {
				spec := name + ":" + option.Name + "=" + value
				if rulesOf(spec, in) == usualRules && treeOf(spec, in) != usualTree {
					t.Errorf("%s changes the tree of a %s exercise, and not the rules", spec, in.Kind)
				}
			}
		}
		for spec, absent := range map[string][]string{
			"kolesar": {"tolerance", "dominance"}, "dkw:single=false,peg=off": {"SINGLE", "PEGTO0"},
			"pisinger": {"divisors", "outside the core"}, "pisinger:grown=1,divisors=false": {"divisors"},
		} {
			rules := rulesOf(spec, in)
			if slices.ContainsFunc(absent, func(s string) bool { return strings.Contains(rules, s) }) {
				t.Errorf("%s states a rule that is off:\n%s", spec, rules)
			}
		}
	}
}

func TestNoQuestionOrTableIsSplit(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("pdftotext"); err != nil || exec.Command("kpsewhich", "forest.sty").Run() != nil {
		t.Skip("TeX with forest, or pdftotext, is not installed")
	}
	all := everyExercise()
	questions, solutions := sheetOf(t, all...), sheetOf(t, all[0], all[1])
	questions.Solutions, solutions.Questions = false, false
	for _, sheet := range []export.Sheet{questions, solutions} {
		var source strings.Builder
		folder := t.TempDir()
		if sheet.LaTeX(&source) != nil || os.WriteFile(filepath.Join(folder, "s.tex"), []byte(source.String()),
			0o644) != nil {
			t.Fatal("the sheet cannot be written")
		}
		var output []byte
		for _, line := range []string{"pdflatex -interaction=nonstopmode s.tex", "pdftotext -layout s.pdf -"} {
			cmd := exec.Command(strings.Fields(line)[0], strings.Fields(line)[1:]...)
			cmd.Dir = folder
			var err error
			if output, err = cmd.Output(); err != nil || strings.Contains(string(output), "Overfull") {
				t.Fatalf("%s: %v\n%s", line, err, output)
			}
		}
		for page := range strings.SplitSeq(string(output), "\f") {
			count := func(s string) int { return strings.Count(page, s) }
			if count("Question ") != count("(c) State") || count("Nodes\n") != count("Outcome") ||
				count("Steps\n") != count("What happens") {
				t.Errorf("a page has a part of a question or of a table:\n%s", page)
			}
		}
	}
}
