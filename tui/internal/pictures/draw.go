//go:build unix

package main

import (
	"fmt"
	"html"
	"image/color"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"
)

// The size of a cell and of the margin, in pixels.
const cellWidth, cellHeight, margin = 9, 18, 10

// blocks gives the part of a cell that each block character fills, as x, y, width and height, and its opacity.
// A font would leave seams between them.
var blocks = map[string][5]float64{
	"█": {0, 0, 1, 1, 1}, "▀": {0, 0, 1, .5, 1}, "▄": {0, .5, 1, .5, 1}, "▌": {0, 0, .5, 1, 1},
	"░": {0, 0, 1, 1, .25}, "▒": {0, 0, 1, 1, .5},
}

func hex(c color.Color, otherwise string) string {
	if c == nil {
		return otherwise
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

func (s scene) draw(screen *vt.Emulator) string {
	ink, paper := "#e6edf3", "#0d1117"
	if s.light {
		ink, paper = "#1f2328", "#ffffff"
	}
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-size="15" `+
		`font-family="DejaVu Sans Mono"><rect width="100%%" height="100%%" fill="%s"/>`,
		s.width*cellWidth+2*margin, s.height*cellHeight+2*margin, paper)
	for row := range s.height {
		for column := range s.width {
			if cell := screen.CellAt(column, row); cell != nil {
				drawCell(&svg, cell, float64(margin+column*cellWidth), float64(margin+row*cellHeight), ink, paper)
			}
		}
	}
	return svg.String() + "</svg>"
}

func drawCell(svg *strings.Builder, cell *uv.Cell, x, y float64, ink, paper string) {
	fill := func(part [5]float64, colour string) {
		fmt.Fprintf(svg, `<rect x="%g" y="%g" width="%g" height="%g" opacity="%g" fill="%s"/>`,
			x+part[0]*cellWidth, y+part[1]*cellHeight, part[2]*cellWidth, part[3]*cellHeight, part[4], colour)
	}
	if ink = hex(cell.Style.Fg, ink); cell.Style.Attrs&uv.AttrReverse != 0 {
		fill([5]float64{0, 0, float64(cell.Width), 1, 1}, ink)
		ink = paper
	}
	first := []rune(cell.Content + " ")[0]
	switch part, isBlock := blocks[cell.Content]; {
	case first == ' ':
	case isBlock:
		fill(part, ink)
	case first >= '⠀' && first <= '⣿':
		for bit, dot := range [8][2]float64{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
			if first&(1<<bit) != 0 {
				fill([5]float64{(1 + 4*dot[0]) / cellWidth, (1 + 4.5*dot[1]) / cellHeight, .25, .125, 1}, ink)
			}
		}
	default:
		weight := map[bool]string{true: "bold", false: "normal"}[cell.Style.Attrs&uv.AttrBold != 0]
		fmt.Fprintf(svg, `<text x="%g" y="%g" font-weight="%s" fill="%s">%s</text>`,
			x, y+14, weight, ink, html.EscapeString(cell.Content))
	}
}
