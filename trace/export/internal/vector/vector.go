// Package vector lays out panes and plots in pixels, once, for any pen to draw. The pens write SVG and TikZ.
package vector

import (
	"strings"
	"unicode/utf8"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/panel"
)

// Point is a place in pixels, from the top left.
type Point = panel.Point

// At makes a point.
func At[T int | float64](x, y T) Point { return Point{X: float64(x), Y: float64(y)} }

// Style says how a shape is outlined and filled. A zero colour leaves that part out.
type Style struct {
	Stroke, Fill Colour
	Width        float64 // of the outline; 0 for one pixel
	Dashed       bool
}

// Anchor is the part of a text that stands at its point.
type Anchor uint8

// The anchors.
const (
	Start Anchor = iota
	Middle
	End
)

// Font says how a text is set.
type Font struct {
	Size       float64
	Colour     Colour
	Anchor     Anchor
	Bold, Mono bool
	Angle      float64 // in degrees, clockwise
}

// Pen writes shapes in some language.
type Pen interface {
	// Path joins points. With a fill it is closed.
	Path(s Style, points ...Point)
	// Segments draws separate lines, each between two of the ends.
	Segments(s Style, ends ...Point)
	Box(s Style, corner, size Point, radius float64)
	Dots(colour Colour, radius float64, centres ...Point)
	// Text sets plain text on a baseline.
	Text(f Font, at Point, s string)
	// Shift moves all that draw draws.
	Shift(by Point, draw func())
}

// Drawing is shapes that have been laid out, with the room that they take.
type Drawing struct {
	Width, Height float64
	parts         []func(Pen)
}

// Add puts shapes on top of a drawing.
func (d *Drawing) Add(part func(Pen)) { d.parts = append(d.parts, part) }

// Put lays another drawing on this one, which grows to hold it.
func (d *Drawing) Put(at Point, other Drawing) {
	d.Add(func(p Pen) { p.Shift(at, func() { other.Draw(p) }) })
	d.Width, d.Height = max(d.Width, at.X+other.Width), max(d.Height, at.Y+other.Height)
}

// Append puts another drawing below this one, after a gap unless either is empty.
func (d *Drawing) Append(gap float64, other Drawing) {
	if d.Height == 0 {
		gap = 0
	}
	if other.Height > 0 {
		d.Put(Point{Y: d.Height + gap}, other)
	}
}

// Draw gives the shapes to a pen.
func (d Drawing) Draw(p Pen) {
	for _, part := range d.parts {
		part(p)
	}
}

func (d *Drawing) text(f Font, at Point, s string) {
	if s != "" {
		d.Add(func(p Pen) { p.Text(f, at, s) })
	}
}

func (d *Drawing) path(s Style, points ...Point) { d.Add(func(p Pen) { p.Path(s, points...) }) }

var ruler = canvas.New(0, 0, false)

// TextWidth is a little more than Helvetica takes, since the reader's machine picks the font.
func TextWidth(s string, size float64) float64 {
	hundredths := 0
	for _, r := range s {
		switch {
		case r >= '←' && r <= '⇿' || r == '…':
			hundredths += 104
		case r >= utf8.RuneSelf:
			hundredths += [...]int{0, 78, 105}[min(2, ruler.Measure(string(r)))]
		case strings.ContainsRune(" ,.:;/'|!iljtfr()", r):
			hundredths += 33
		case strings.ContainsRune("MWmw%@", r):
			hundredths += 92
		case r >= '<' && r <= 'Z' || r == '+' || r == '&' || r == '#':
			hundredths += 74
		default:
			hundredths += 57
		}
	}
	return float64(hundredths) * size / 100
}
