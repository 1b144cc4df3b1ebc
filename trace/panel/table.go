package panel

import (
	"slices"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Table is rows in aligned columns. When it is too tall, the rows around Focus stay.
// Keep it to some dozens of rows: building it is part of drawing a frame.
type Table struct {
	Header []string
	Rows   []Row
	Left   []int // the columns aligned to the left; the rest go to the right
	Spare  []int // the columns to drop, in this order, when it is too wide
	Focus  int
}

// Row is one line of a table. In a table of several columns, a row of one cell runs across it.
type Row struct {
	Cells []string
	Tone  tone.Tone
}

func (t Table) headerRows() int { return min(len(t.Header), 1) }

// Heights implements [Block].
func (t Table) Heights(canvas.Canvas) (least, most int) {
	return t.headerRows() + min(len(t.Rows), 2), t.headerRows() + len(t.Rows)
}

// Draw implements [Block].
func (t Table) Draw(c canvas.Canvas) {
	widths, gap := t.fit(c)
	top := t.headerRows()
	if top > 0 {
		t.drawRow(c, 0, Row{t.Header, tone.Faint}, widths, gap)
	}
	shown := min(len(t.Rows), c.Height-top)
	first := max(0, min(t.Focus+1+shown/4-shown, len(t.Rows)-shown))
	for at := range shown {
		t.drawRow(c, top+at, t.Rows[first+at], widths, gap)
	}
	if first > 0 {
		c.Set(c.Width-1, top, "▴", tone.Faint)
	}
	if first+shown < len(t.Rows) {
		c.Set(c.Width-1, c.Height-1, "▾", tone.Faint)
	}
}

// fit returns the width of each column, with 0 for a dropped one, and the gap between columns.
func (t Table) fit(c canvas.Canvas) (widths []int, gap int) {
	measure := func(cells []string) {
		for i, cell := range cells {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			if len(cells) > 1 {
				widths[i] = max(widths[i], c.Measure(cell))
			}
		}
	}
	measure(t.Header)
	for _, row := range t.Rows {
		measure(row.Cells)
	}
	over := func(gap int) bool {
		total := -gap
		for _, width := range widths {
			if width > 0 {
				total += width + gap
			}
		}
		return total > c.Width
	}
	if !over(2) {
		return widths, 2
	}
	for _, column := range t.Spare {
		if over(1) {
			widths[column] = 0
		}
	}
	for over(1) && slices.Max(widths) > 1 {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	if !over(2) {
		return widths, 2
	}
	return widths, 1
}

func (t Table) drawRow(c canvas.Canvas, y int, row Row, widths []int, gap int) {
	if len(row.Cells) == 1 {
		c.Text(0, y, c.Fit(row.Cells[0], c.Width), row.Tone)
		return
	}
	x := 0
	for i, cell := range row.Cells {
		if widths[i] == 0 {
			continue
		}
		if cell = c.Fit(cell, widths[i]); slices.Contains(t.Left, i) {
			c.Text(x, y, cell, row.Tone)
		} else {
			c.Right(x+widths[i], y, cell, row.Tone)
		}
		x += widths[i] + gap
	}
}
