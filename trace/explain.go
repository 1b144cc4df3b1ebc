package trace

import (
	"slices"
	"testing"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace/panel"
)

// Explainer puts an engine's steps into words, from the instance, the path and the event alone.
// Where a method returns nothing, the plain explanation stands in.
type Explainer interface {
	// Sentence says what the view's step does and why, with its numbers, in about 140 characters.
	Sentence(v View) string
	// Working shows where the bound of a node comes from. [Guide.Working] adds why it was closed.
	Working(v View, node NodeID) []panel.Block
}

// Illustrator is an [Explainer] with panes of its own, such as a plot.
type Illustrator interface {
	// Figures returns the panes for a step and the selected node, which is 0 before the first.
	// Their number and order stay the same from step to step.
	Figures(v View, node NodeID) []panel.Figure
}

// Judge is an [Explainer] that closes nodes by rules of its own.
type Judge interface {
	// Verdict gives the comparison that closed a pruned node. The view is at the step that did so.
	Verdict(v View, node NodeID) string
}

// CardWriter is an [Explainer] that says what stands inside a node.
type CardWriter interface {
	// Card returns two or three short lines, the most telling first, or nil for the usual ones.
	Card(v View, node NodeID) []string
}

// Relaxer is an [Explainer] that knows the optimum of a node's relaxation.
type Relaxer interface {
	// Point returns that optimum, or nil.
	Point(v View, node NodeID) []exact.Number
}

// Stage is one step of an algorithm.
type Stage struct {
	Name  string // what events carry as their stage
	Title string // what stands before a sentence, if not the name
	Text  string
}

// Guide is all that explains one trace. The zero value gives plain explanations.
type Guide struct {
	Explainer Explainer
	Stages    []Stage
	// Foreign says that the trace came from a file, which may name an engine and hold events that it never sends.
	Foreign bool
}

// attempt lets the viewer outlive an explainer's panic, and fall back on the plain wording. In a test the panic goes
// through, unless the trace is foreign.
func attempt[T any](g Guide, explain func() T) T {
	if g.Foreign || !testing.Testing() {
		defer func() { _ = recover() }()
	}
	return explain()
}

// Sentence explains the view's step.
func (g Guide) Sentence(v View) string {
	if g.Explainer != nil && v.Step > 0 {
		if sentence := attempt(g, func() string { return g.Explainer.Sentence(v) }); sentence != "" {
			return sentence
		}
	}
	return PlainSentence(v)
}

// Caption returns the short heading of the view's step: its stage, or else its kind.
func (g Guide) Caption(v View) string {
	e := v.Event()
	at := slices.IndexFunc(g.Stages, func(stage Stage) bool { return stage.Name == e.Stage })
	switch {
	case at >= 0 && g.Stages[at].Title != "":
		return g.Stages[at].Title
	case e.Stage != "":
		return e.Stage
	}
	return Capital(e.Kind.String())
}

// Working shows where a node's bound comes from and, if it is pruned, the comparison that closed it.
func (g Guide) Working(v View, id NodeID) []panel.Block {
	var blocks []panel.Block
	if g.Explainer != nil {
		blocks = attempt(g, func() []panel.Block { return g.Explainer.Working(v, id) })
	}
	if len(blocks) == 0 {
		blocks = plainWorking(v, id)
	}
	if node := v.Node(id); node.State == Pruned {
		symbol, tone := node.Mark()
		blocks = append(blocks, panel.Text{Text: symbol + " " + g.Verdict(v, id), Tone: tone})
	}
	return blocks
}

// Verdict gives the comparison that closed a pruned node, with the incumbent of that moment.
func (g Guide) Verdict(v View, id NodeID) string {
	v = v.At(v.Node(id).Closed)
	if judge, ok := g.Explainer.(Judge); ok {
		if verdict := attempt(g, func() string { return judge.Verdict(v, id) }); verdict != "" {
			return verdict
		}
	}
	return plainVerdict(v, id)
}

// Figures returns the engine's own panes, and one for what another program printed.
func (g Guide) Figures(v View, id NodeID) []panel.Figure {
	figures := v.outputFigures()
	if illustrator, ok := g.Explainer.(Illustrator); ok {
		figures = append(figures, attempt(g, func() []panel.Figure { return illustrator.Figures(v, id) })...)
	}
	return figures
}
