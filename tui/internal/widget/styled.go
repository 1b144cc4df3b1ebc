package widget

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

// A bubbles component draws into a string. It is given styles whose colours only stand for tones, and Paint reads
// them back, so that the theme, --ascii and the removal of control characters apply to it as to all else.
const (
	firstToneColour = 100
	toneProfile     = termenv.ANSI256
)

var (
	toneRenderer = func() *lipgloss.Renderer {
		renderer := lipgloss.NewRenderer(io.Discard)
		renderer.SetColorProfile(toneProfile)
		return renderer
	}()
	tonePalette = func() (palette canvas.Palette) {
		for t := range palette {
			palette[t].Begin, palette[t].End = fmt.Sprintf("\x1b[38;5;%sm", toneColour(tone.Tone(t))), "\x1b[0m"
		}
		return palette
	}()
)

func toneColour(t tone.Tone) string { return strconv.Itoa(firstToneColour + int(t)) }

// Style returns the style that [Paint] draws in a tone.
func Style(t tone.Tone) lipgloss.Style {
	return toneRenderer.NewStyle().Foreground(lipgloss.Color(toneColour(t)))
}

// Paint draws the view of a component whose styles come from [Style].
func Paint(c canvas.Canvas, view string) {
	for y, line := range strings.Split(view, "\n") {
		x, current := 0, tone.Normal
		for at, piece := range strings.Split(line, "\x1b[") {
			if at > 0 {
				var codes string
				codes, piece, _ = strings.Cut(piece, "m")
				colour, _ := strconv.Atoi(codes[strings.LastIndexByte(codes, ';')+1:])
				if current = tone.Normal; colour >= firstToneColour && colour < firstToneColour+len(tonePalette) {
					current = tone.Tone(colour - firstToneColour)
				}
			}
			x = c.Text(x, y, piece, current)
		}
	}
}
