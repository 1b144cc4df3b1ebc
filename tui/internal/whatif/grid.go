// Package whatif holds the two ways of making an instance on the screen: changing its numbers, and typing a new one.
package whatif

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
	"github.com/fathom-bb/fathom/tui/internal/widget"
)

var (
	retype = widget.Key("0-9", "type", "enter")
	raise  = widget.Key("+ -", "by one", "+", "=")
	lower  = widget.Key("", "", "-", "_")
	accept = widget.Key("enter", "accept", "enter", "ctrl+j")
	cancel = widget.Key("esc", "cancel", "esc")

	moves = map[string]Cell{
		"up": {-1, 0}, "k": {-1, 0}, "down": {1, 0}, "j": {1, 0}, "pgup": {-10, 0}, "pgdown": {10, 0},
		"left": {0, -1}, "h": {0, -1}, "right": {0, 1}, "l": {0, 1},
	}
)

// Cell names one number of an instance. Row 0 is a knapsack's capacity or a program's objective.
// The items follow, with value and weight, or the constraints, each with its right-hand side last.
type Cell struct{ Row, Column int }

func rows(in *instances.Instance) int {
	if in.Kind == instances.Integer {
		return 1 + len(in.Constraints)
	}
	return 1 + in.Len()
}

func columns(in *instances.Instance, row int) int {
	if in.Kind == instances.Integer {
		return in.Len() + min(row, 1)
	}
	return 1 + min(row, 1)
}

func (c Cell) in(in *instances.Instance) *exact.Number {
	switch program := in.Kind == instances.Integer; {
	case program && c.Row == 0:
		return &in.Objective[c.Column]
	case program && c.Column == in.Len():
		return &in.Constraints[c.Row-1].RHS
	case program:
		return &in.Constraints[c.Row-1].Coefficients[c.Column]
	case c.Row == 0:
		return &in.Capacity
	case c.Column == 0:
		return &in.Values[c.Row-1]
	}
	return &in.Weights[c.Row-1]
}

// With returns a copy of an instance in which one number is changed, and whose name says so.
func With(in *instances.Instance, cell Cell, n exact.Number) *instances.Instance {
	const mark = " (changed)"
	changed := *in
	changed.Values, changed.Weights, changed.Objective = slices.Clone(in.Values), slices.Clone(in.Weights), slices.Clone(in.Objective)
	if changed.Constraints = slices.Clone(in.Constraints); in.Kind == instances.Integer && cell.Row > 0 {
		changed.Constraints[cell.Row-1].Coefficients = slices.Clone(in.Constraints[cell.Row-1].Coefficients)
	}
	if in.Name != "" {
		changed.Name = strings.TrimSuffix(in.Name, mark) + mark
	}
	*cell.in(&changed) = n
	return &changed
}

// Grid is a cursor over the numbers of an instance.
type Grid struct {
	at     Cell
	typing *widget.Input
}

// Typing reports whether a number is being typed, so that every key belongs to the grid.
func (g *Grid) Typing() bool { return g.typing != nil }

// Hints returns the grid's keys.
func (g *Grid) Hints() []key.Binding {
	if g.Typing() {
		return []key.Binding{accept, cancel}
	}
	return []key.Binding{widget.Key("hjkl", "move"), retype, raise}
}

// Key handles a key, and returns the changed instance if it made one.
func (g *Grid) Key(msg tea.KeyMsg, in *instances.Instance) (*instances.Instance, error) {
	if by, isMove := moves[msg.String()]; isMove && !g.Typing() {
		g.at.Row = min(max(g.at.Row+by.Row, 0), rows(in)-1)
		g.at.Column = max(min(g.at.Column+by.Column, columns(in, g.at.Row)-1), 0)
		return nil, nil
	}
	if columns(in, g.at.Row) == 0 {
		return nil, nil
	}
	switch old := *g.at.in(in); {
	case g.Typing() && key.Matches(msg, accept):
		n, err := exact.Parse(strings.TrimSpace(g.typing.Value()))
		if g.typing = nil; err != nil || n.Equal(old) {
			return nil, err
		}
		return With(in, g.at, n), nil
	case g.Typing() && key.Matches(msg, cancel):
		g.typing = nil
	case g.Typing():
		g.typing.Key(msg)
	case key.Matches(msg, raise):
		return With(in, g.at, old.Add(exact.Int(1))), nil
	case key.Matches(msg, lower):
		return With(in, g.at, old.Sub(exact.Int(1))), nil
	case key.Matches(msg, retype):
		g.typing = widget.NewInput(old.Plain())
	case msg.Type == tea.KeyRunes && strings.ContainsAny(string(msg.Runes), "0123456789."):
		g.typing = widget.NewInput(string(msg.Runes))
	}
	return nil, nil
}

// Draw draws the numbers around the cursor, and marks those that differ from an earlier instance of the same shape.
func (g *Grid) Draw(c canvas.Canvas, in, original *instances.Instance) {
	const mostNameWidth = 14
	shown := max(1, c.Height-1)
	first := max(0, min(g.at.Row-shown/2, rows(in)-shown))
	last, widest := min(first+shown, rows(in)), columns(in, 1)
	nameWidth, width := 0, len("weight")+2
	for row := first; row < last; row++ {
		nameWidth = min(max(nameWidth, c.Measure(rowName(in, row))), mostNameWidth, c.Width/2)
		for column := max(0, g.at.Column-c.Width); column < min(columns(in, row), g.at.Column+c.Width); column++ {
			width = max(width, min(len(Cell{row, column}.in(in).Plain())+3, c.Width-nameWidth))
		}
	}
	across := max(1, (c.Width-nameWidth)/width)
	left := max(0, min(g.at.Column-across/2, widest-across))
	for row := first; row < last; row++ {
		c.Text(0, 1+row-first, c.Fit(rowName(in, row), nameWidth), tone.Faint)
	}
	for column := left; column < min(left+across, widest); column++ {
		place := c.Sub(nameWidth+(column-left)*width, 0, width, c.Height)
		place.Right(width-1, 0, place.Fit(columnName(in, column), width-2), tone.Faint)
		for row := first; row < last; row++ {
			if column < columns(in, row) {
				g.drawCell(place.Sub(0, 1+row-first, width, 1), Cell{row, column}, in, original)
			}
		}
	}
	if last < rows(in) {
		c.Set(c.Width-1, c.Height-1, "▾", tone.Faint)
	}
	if left+across < widest {
		c.Set(c.Width-1, 0, "▸", tone.Faint)
	}
}

func (g *Grid) drawCell(c canvas.Canvas, cell Cell, in, original *instances.Instance) {
	number, t := cell.in(in).Plain(), tone.Normal
	if in.Kind == instances.Integer && cell.Column == in.Len() {
		number = in.Constraints[cell.Row-1].Op.Symbol() + " " + number
	}
	if !cell.in(in).Equal(*cell.in(original)) {
		number, t = "•"+number, tone.Accent
	}
	switch {
	case cell == g.at && g.Typing():
		g.typing.Draw(c.Sub(1, 0, c.Width-1, 1))
	case cell == g.at:
		c.Right(c.Width, 0, "["+number+"]", tone.Selected)
	default:
		c.Right(c.Width-1, 0, number, t)
	}
}

func rowName(in *instances.Instance, row int) string {
	switch program := in.Kind == instances.Integer; {
	case program && row == 0:
		return in.Sense.String()
	case program:
		return fmt.Sprintf("row %d", row)
	case row == 0:
		return "capacity"
	case in.Labels == nil:
		return "item " + in.Label(row-1)
	}
	return in.Label(row - 1)
}

func columnName(in *instances.Instance, column int) string {
	switch {
	case in.Kind != instances.Integer:
		return [...]string{"value", "weight"}[column]
	case column == in.Len():
		return "limit"
	case in.Labels == nil:
		return "x" + in.Label(column)
	}
	return in.Label(column)
}
