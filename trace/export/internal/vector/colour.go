package vector

import "github.com/fathom-bb/fathom/trace/tone"

// Colour has a name for TeX and a value in hexadecimal.
type Colour struct{ Name, Hex string }

// White is the colour of the page.
var White = Colour{"white", "FFFFFF"}

// Paint is the colours of one tone. The inks are dark enough for a printer and a projector.
type Paint struct {
	Name      string
	Ink, Tint Colour
}

func newPaint(name, ink, tint string) Paint {
	return Paint{name, Colour{"bb" + name, ink}, Colour{"bb" + name + "fill", tint}}
}

// Paints has the paint of each tone.
var Paints = [tone.Count]Paint{
	tone.Normal:   newPaint("branched", "374151", "F3F4F6"),
	tone.Faint:    newPaint("faint", "6B7280", "F3F4F6"),
	tone.Line:     newPaint("line", "9CA3AF", "E9EBEF"),
	tone.Strong:   newPaint("strong", "111827", "E5E7EB"),
	tone.Accent:   newPaint("accent", "A21CAF", "FAE8FF"),
	tone.Selected: newPaint("selected", "A21CAF", "FAE8FF"),
	tone.Open:     newPaint("open", "1D4ED8", "DCE7FF"),
	tone.Good:     newPaint("good", "15733A", "D5F2DE"),
	tone.Cut:      newPaint("cut", "A15207", "FEF0CD"),
	tone.Bad:      newPaint("bad", "B91C1C", "FDE3E3"),
	tone.Info:     newPaint("info", "7132C4", "F1E9FD"),
}

// Ink returns the colour of a tone's text and lines.
func Ink(t tone.Tone) Colour { return Paints[t%tone.Count].Ink }

// Tint returns the pale colour of a tone's areas.
func Tint(t tone.Tone) Colour { return Paints[t%tone.Count].Tint }
