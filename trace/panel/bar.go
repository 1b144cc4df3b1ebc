package panel

import (
	"math"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Bar shows how a whole is filled, such as a knapsack by its items.
type Bar struct {
	Segments []Segment
	Total    float64 // if the segments pass it, a mark shows where it ends
	Caption  string  // follows the bar
}

// Segment is one stretch of a bar.
type Segment struct {
	Label   string
	Size    float64
	Tone    tone.Tone
	Partial bool // drawn hatched
}

// Heights implements [Block].
func (Bar) Heights(canvas.Canvas) (least, most int) { return 1, 1 }

// Draw implements [Block].
func (b Bar) Draw(c canvas.Canvas) {
	width := c.Width
	if b.Caption != "" {
		width = c.Right(c.Width, 0, c.Fit(b.Caption, c.Width/2), tone.Faint) - 1
	}
	sum := 0.0
	for _, segment := range b.Segments {
		sum += max(segment.Size, 0)
	}
	c.Repeat(0, 0, width, "░", tone.Line)
	whole := max(sum, b.Total)
	if !(whole > 0) || math.IsInf(whole, 0) {
		return
	}
	column := func(amount float64) int { return int(math.Round(amount / whole * float64(width))) }
	filled := 0.0
	for _, segment := range b.Segments {
		from := column(filled)
		filled += max(segment.Size, 0)
		segment.draw(c.Sub(from, 0, column(filled)-from, 1))
	}
	if sum > b.Total*(1+1e-9) {
		c.Set(min(column(max(b.Total, 0)), width-1), 0, "┃", tone.Strong)
	}
}

func (s Segment) draw(c canvas.Canvas) {
	glyph := "█"
	if s.Partial {
		glyph = "▒"
	}
	c.Repeat(0, 0, c.Width, glyph, s.Tone)
	room, labelTone := c.Width, s.Tone
	if !s.Partial && room > 1 {
		room, labelTone = room-1, s.Tone.Reversed()
		c.Set(room, 0, "▌", s.Tone)
	}
	if width := c.Measure(s.Label); width <= room-1 || width <= room && c.Width > 1 || room >= 6 {
		c.Centre(room/2, 0, c.Fit(s.Label, room), labelTone)
	}
}
