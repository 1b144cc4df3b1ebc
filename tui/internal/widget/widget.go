// Package widget holds the small parts that every screen draws.
package widget

import (
	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/progress"
	"github.com/charmbracelet/lipgloss"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Rect is a part of the screen.
type Rect struct{ X, Y, Width, Height int }

// Has reports whether a cell is inside.
func (r Rect) Has(x, y int) bool { return x >= r.X && x < r.X+r.Width && y >= r.Y && y < r.Y+r.Height }

// On returns that part of a canvas.
func (r Rect) On(c canvas.Canvas) canvas.Canvas { return c.Sub(r.X, r.Y, r.Width, r.Height) }

// SplitTop cuts rows off the top.
func (r Rect) SplitTop(rows int) (top, rest Rect) {
	return Rect{r.X, r.Y, r.Width, rows}, Rect{r.X, r.Y + rows, r.Width, r.Height - rows}
}

// SplitLeft cuts columns off the left.
func (r Rect) SplitLeft(columns int) (left, rest Rect) {
	return Rect{r.X, r.Y, columns, r.Height}, Rect{r.X + columns, r.Y, r.Width - columns, r.Height}
}

// Frame clears the canvas, draws a titled border round it, and returns the inside with a margin.
func Frame(c canvas.Canvas, title string) canvas.Canvas { return Tabs(c, []string{title}, 0) }

// Tabs is [Frame] for a place that several panes share.
func Tabs(c canvas.Canvas, titles []string, active int) canvas.Canvas {
	c.Clear()
	border, right, bottom := lipgloss.RoundedBorder(), c.Width-1, c.Height-1
	for y := range c.Height {
		c.Set(0, y, border.Left, tone.Line)
		c.Set(right, y, border.Right, tone.Line)
	}
	c.Repeat(0, 0, right, border.Top, tone.Line)
	c.Repeat(0, bottom, right, border.Bottom, tone.Line)
	c.Set(0, 0, border.TopLeft, tone.Line)
	c.Set(right, 0, border.TopRight, tone.Line)
	c.Set(0, bottom, border.BottomLeft, tone.Line)
	c.Set(right, bottom, border.BottomRight, tone.Line)

	heading := c.Sub(2, 0, c.Width-3, 1)
	first, needed := 0, 1
	for _, title := range titles[:active+1] {
		needed += c.Measure(title) + 2
	}
	for ; first < active && needed > heading.Width; first++ {
		needed -= c.Measure(titles[first]) + 2
	}
	x := 0
	for at := first; at < len(titles); at++ {
		title, t := " "+titles[at]+" ", tone.Faint
		if at == active {
			t = tone.Strong
			if len(titles) > 1 {
				title = "[" + titles[at] + "]"
			}
		}
		x = heading.Text(x, 0, heading.Fit(title, heading.Width-x), t)
	}
	return c.Sub(2, 1, c.Width-4, c.Height-2)
}

// Footnote writes on the bottom border of a framed canvas.
func Footnote(c canvas.Canvas, note string, t tone.Tone) {
	if note != "" {
		c.Right(c.Width-2, c.Height-1, " "+c.Fit(note, c.Width-6)+" ", t)
	}
}

// Key makes a binding with the words that hints and help show for it.
func Key(shown, does string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, does))
}

// Hints writes a row of keys. If they do not all fit, those before the last two give way.
func Hints(c canvas.Canvas, bindings ...key.Binding) {
	const gap = "  "
	width := func(b key.Binding) int { return c.Measure(b.Help().Key + " " + b.Help().Desc + gap) }
	room := c.Width - 2 + len(gap)
	for _, b := range bindings[max(0, len(bindings)-2):] {
		room -= width(b)
	}
	var shown []key.Binding
	for at, b := range bindings {
		if at >= len(bindings)-2 || width(b) <= room {
			room -= width(b)
			shown = append(shown, Key(b.Help().Key, b.Help().Desc, b.Help().Key)) // help hides one with no keys
		}
	}
	row := help.Model{
		ShortSeparator: gap, Styles: help.Styles{ShortKey: Style(tone.Accent), ShortDesc: Style(tone.Faint)},
	}
	Paint(c.Sub(1, 0, c.Width, 1), row.ShortHelpView(shown))
}

// Progress draws a thin bar across the canvas. Any progress at all shows.
func Progress(c canvas.Canvas, done, total int) {
	bar := progress.New(progress.WithWidth(c.Width), progress.WithoutPercentage(),
		progress.WithColorProfile(toneProfile),
		progress.WithFillCharacters('━', '─'), progress.WithSolidFill(toneColour(tone.Accent)))
	bar.EmptyColor = toneColour(tone.Line)
	filled := (c.Width*done + total - 1) / max(total, 1)
	Paint(c, bar.ViewAs(float64(filled)/float64(max(c.Width, 1))))
}
