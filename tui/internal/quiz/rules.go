package quiz

import (
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace"
	"github.com/fathom-bb/fathom/trace/panel"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/pane"
)

func (q *Quiz) isBestFirst() bool { return q.engine == "kolesar" || q.engine == "schrage" }

func (q *Quiz) isByRatio() bool {
	return slices.Contains([]string{"kolesar", "mt-bound", "horowitz-sahni", "mt1", "mtu1", "mtu2", "seong"}, q.engine)
}

// branchRule is textbook's option branch, with its default made out.
func (q *Quiz) branchRule() string {
	if rule := q.job.Settings.Word("branch"); rule != "" {
		return rule
	}
	in := q.job.Instance
	for i := range in.Len() {
		if lower, upper := in.Range(i); !in.IsContinuous(i) && !(lower.Known() && upper.Known() && upper.Sub(lower).Cmp(exact.Int(1)) <= 0) {
			return "fractional"
		}
	}
	return "next"
}

func (q *Quiz) nodeRule() string {
	search := ""
	switch {
	case q.isTextbook() && q.job.Settings.Given("pick"):
		return fmt.Sprintf("Nodes go in the order %s, as paths of up and down branches.", q.job.Settings.Word("pick"))
	case q.isTextbook():
		search = q.job.Settings.Word("search")
	case q.isBestFirst():
		search = "best"
	case q.isByRatio():
		search = "depth"
	}
	return map[string]string{
		"best":    "The open node with the best bound is next.",
		"depth":   "Depth first: the search goes on below its latest split that has work left.",
		"breadth": "Breadth first: the node that has waited longest is next.",
		"dive":    "The deepest open node is next, and of two the one with the better bound.",
	}[search]
}

func (q *Quiz) variableRule() string {
	const byRatio = "A node is split on its free item with the best ratio of value to weight."
	switch {
	case q.engine == "mt-bound":
		return "The items of the core are split on in falling order of ratio."
	case q.isByRatio():
		return byRatio
	case !q.isTextbook():
		return ""
	case q.branchRule() == "next" && q.job.Instance.Kind != instances.Integer && q.job.Settings.Word("order") == "ratio":
		return byRatio
	}
	return "A node is split on its " + map[string]string{
		"next": "first free variable.", "fractional": "first fractional variable.",
		"last-fractional": "last fractional variable.", "most-fractional": "variable nearest to a half.",
	}[q.branchRule()]
}

// rules states what the student needs to know about the algorithm.
func (q *Quiz) rules() (lines []string) {
	if !q.isTextbook() {
		for _, stage := range q.guide.Stages {
			lines = append(lines, stage.Text)
		}
		if q.engine == "mt-bound" {
			lines = append(lines, "The root has Dantzig's bound. Every bound is rounded down, and a leaf is closed as frontier.")
		}
		return lines
	}
	settings := q.job.Settings
	bound := map[string]string{
		"lp": "the optimum of the LP relaxation", "martello-toth": "Martello and Toth's of 1977",
		"next-ratio": "the value fixed in, plus all the room at the best free ratio", "sum": "the value of all items not left out",
	}[settings.Word("bound")]
	if settings.Given("formula") {
		bound = settings.Word("formula")
	}
	closing := "A node is closed by bound if it cannot beat the incumbent"
	if settings.Word("prune") == "worse" {
		closing = "A node is closed by bound if it is worse than the incumbent"
	}
	if settings.Flag("round") {
		closing += ", once its bound is rounded"
	}
	children := "Both children are bounded at once, the %s branch first."
	if settings.Word("evaluate") == "picked" {
		children = "Each child is bounded when its turn comes, the %s branch first."
	}
	return []string{q.nodeRule(), q.variableRule(), fmt.Sprintf(children, settings.Word("first")), "The bound is " + bound + ".", closing + "."}
}

// problem states the instance in input order, with what a node has fixed.
func (q *Quiz) problem(fixed []trace.Restriction) []panel.Block {
	v, in := q.view(), q.job.Instance
	blocks := pane.Problem(in)
	table, isTable := blocks[len(blocks)-1].(panel.Table)
	if !isTable {
		return blocks
	}
	if in.Kind == instances.Integer {
		return []panel.Block{table, panel.Text{Text: limits(v), Tone: tone.Faint}}
	}
	table.Header, table.Spare = append(table.Header, "ratio", ""), []int{len(table.Header) + 1, len(table.Header)}
	for i := range table.Rows {
		if row := &table.Rows[i]; len(row.Cells) > 1 {
			state := ""
			for _, r := range fixed {
				if r.Var.Index() == i {
					state, row.Tone = state+r.Op.Symbol()+v.Num(r.Value), tone.Accent
				}
			}
			row.Cells = append(row.Cells, v.Short(ratio(in, i)), state)
		}
	}
	return []panel.Block{table, panel.Text{Text: in.Summary(), Tone: tone.Strong}}
}

// limits states the ranges of a program's variables.
func limits(v trace.View) string {
	var parts []string
	for i := range v.Instance().Len() {
		part := fmt.Sprintf("x%d", i+1)
		lower, upper := v.Instance().Range(i)
		if lower.Known() {
			part = v.Num(lower) + "≤" + part
		}
		if upper.Known() {
			part += "≤" + v.Num(upper)
		}
		if v.Instance().IsContinuous(i) {
			part += " (continuous)"
		}
		if label := v.Var(i); label != fmt.Sprintf("x%d", i+1) {
			part += " (" + label + ")"
		}
		parts = append(parts, part)
	}
	return "whole: " + list(parts)
}
