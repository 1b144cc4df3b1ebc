package tui_test

import (
	"context"
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/golden"

	"github.com/fathom-bb/fathom/instances/examples"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/jsonl"
	"github.com/fathom-bb/fathom/tui"
	"github.com/fathom-bb/fathom/tui/internal/picker"
	"github.com/fathom-bb/fathom/tui/internal/source"
	"github.com/fathom-bb/fathom/tui/internal/viewer"
)

// "go test ./tui -run Golden -update" renews the files that these tests compare with.

var specialKeys = map[rune]tea.KeyType{
	'→': tea.KeyRight, '←': tea.KeyLeft, '↓': tea.KeyDown, '\r': tea.KeyEnter, '\t': tea.KeyTab, '\x1b': tea.KeyEsc,
}

// settle runs a command and all that follows from it, so that a view never depends on timing.
func settle(program tea.Model, cmd tea.Cmd) {
	for pending := []tea.Cmd{cmd}; len(pending) > 0; pending = pending[1:] {
		if pending[0] == nil {
			continue
		}
		switch msg := pending[0]().(type) {
		case tea.BatchMsg:
			pending = append(pending, msg...)
		case nil:
		default:
			_, next := program.Update(msg)
			pending = append(pending, next)
		}
	}
}

// views returns a screen at some sizes, after some keys.
func views(screen tui.Screen, keys string, sizes ...[2]int) string {
	program := tui.NewPlainShell(screen, sizes[0][0], sizes[0][1])
	settle(program, program.Init())
	for _, r := range keys {
		msg := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}}
		if special, ok := specialKeys[r]; ok {
			msg = tea.KeyMsg{Type: special}
		}
		_, cmd := program.Update(msg)
		settle(program, cmd)
	}
	var out strings.Builder
	for _, size := range sizes {
		program.Update(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
		fmt.Fprintf(&out, "=== %d×%d\n%s\n", size[0], size[1], program.View())
	}
	return out.String()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func exampleSource(name string) source.Source {
	example, _ := examples.Find(name)
	return must(source.Example(example))
}

var laptop, projector = [2]int{80, 24}, [2]int{160, 45}

// TestGoldenExamples holds each example's trace, by its digest, and its screen two thirds of the way through.
func TestGoldenExamples(t *testing.T) {
	for _, name := range examples.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			store, _, err := exampleSource(name).Job.Record(t.Context())
			digest := sha256.New()
			if err != nil || jsonl.Save(digest, store) != nil {
				t.Fatal("the example does not run: ", err)
			}
			keys := fmt.Sprintf(":%d\r", (2*store.Steps()+2)/3)
			shown := views(must(viewer.New(exampleSource(name))), keys, laptop, projector)
			golden.RequireEqual(t, fmt.Sprintf("trace %x\n%s", digest.Sum(nil), shown))
		})
	}
}

func TestGoldenModes(t *testing.T) {
	const knapsack, program = "levitin", "winston-telfa"
	for _, mode := range []struct{ name, example, keys string }{
		{"help", knapsack, "?"},
		{"working", knapsack, "→→b"},
		{"command-line", knapsack, ":"},
		{"unknown-command", knapsack, ":stop\r"},
		{"options", knapsack, "o↓→"},
		{"what-if", knapsack, "ej+"},
		{"what-if-program", program, "ejl7\r"},
		{"export-menu", knapsack, "s↓"},
		{"save-menu", knapsack, "S"},
		{"file-name", knapsack, "St"},
		{"by-hand", program, "t"},
		{"by-hand-branch", program, "t\r"},
		{"by-hand-refusal", program, "t\r\rds"},
		{"by-hand-leave", program, "t\r\r\x1b"},
		{"by-hand-handed-back", knapsack, "t\r\rt"},
		{"quiz", knapsack, "Q100\r"},
		{"quiz-paper", "kolesar-1967", "Q?\r"},
		{"audit", program, "Ga"},
		{"fault", knapsack, ":set formula=value\rgx"},
		{"breakpoint", knapsack, "Binfeasible\rm"},
		{"filter", knapsack, "GFdepth > 2\r"},
		{"outline", knapsack, "Gv"},
		{"map", knapsack, "Gvv"},
		{"profile", knapsack, "Gvvv"},
		{"enlarged", program, "Gw"},
	} {
		t.Run(mode.name, func(t *testing.T) {
			t.Parallel()
			golden.RequireEqual(t, views(must(viewer.New(exampleSource(mode.example))), mode.keys, laptop, projector))
		})
	}
}

func TestGoldenScreens(t *testing.T) {
	silent := func(ctx context.Context) *trace.Stream {
		return trace.Produce(ctx, func(context.Context, *trace.Sender) error { return nil })
	}
	empty := source.Source{Name: "empty", Recording: &source.Recording{Stream: silent}}
	pair := [2]source.Source{exampleSource("neapolitan-depth"), exampleSource("neapolitan-best")}
	for name, shown := range map[string]string{
		"empty":   views(must(viewer.New(empty)), "", laptop, projector),
		"cramped": views(must(viewer.New(exampleSource("kolesar-1967"))), "G", [2]int{60, 18}, [2]int{40, 10}),
		"wide":    views(must(viewer.New(exampleSource("winston-telfa"))), "G", [2]int{120, 40}, [2]int{200, 50}),
		"picker":  views(picker.New(), "", laptop, projector),
		"compare": views(must(viewer.NewComparison(pair, [2]string{"depth", "best"})), "G", laptop, projector),
	} {
		t.Run(name, func(t *testing.T) { golden.RequireEqual(t, shown) })
	}
}
