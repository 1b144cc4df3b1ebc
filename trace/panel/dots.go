package panel

import (
	"math"

	"github.com/fathom-bb/fathom/trace/canvas"
)

// dots draws lines in braille, which has two columns and four rows of dots to a cell.
type dots struct {
	field canvas.Canvas
	bits  []uint8
}

var (
	dotBits = [4][2]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}
	braille = func() (glyphs [256]string) {
		for bits := range glyphs {
			glyphs[bits] = string(rune(0x2800 + bits))
		}
		return glyphs
	}()
)

func newDots(field canvas.Canvas) dots { return dots{field, make([]uint8, field.Width*field.Height)} }

// line draws the part of a segment, given in cells, that lies in the field.
func (d dots) line(from, to Point, style Line) {
	start, end := 0.0, 1.0
	clip := func(from, change, size float64) {
		if change != 0 {
			a, b := -from/change, (size-from)/change
			start, end = max(start, min(a, b)), min(end, max(a, b))
		} else if from < 0 || from > size {
			end = -1
		}
	}
	dx, dy := to.X-from.X, to.Y-from.Y
	clip(from.X, dx, float64(d.field.Width))
	clip(from.Y, dy, float64(d.field.Height))
	if !(start <= end) || math.IsInf(dx+dy, 0) {
		return
	}
	count := math.Ceil(max(math.Abs(dx)*2, math.Abs(dy)*4, 1)*(end-start)) + 1e-9
	stride := 1.0
	if style.Dotted {
		stride = 3
	}
	for i := 0.0; i <= count; i += stride {
		along := start + (end-start)*i/count
		d.set(int((from.X+dx*along)*2), int((from.Y+dy*along)*4), style)
	}
}

func (d dots) set(x, y int, style Line) {
	if x < 0 || y < 0 || x/2 >= d.field.Width || y/4 >= d.field.Height {
		return
	}
	bits := &d.bits[y/4*d.field.Width+x/2]
	*bits |= dotBits[y%4][x%2]
	d.field.Set(x/2, y/4, braille[*bits], style.Tone)
}
