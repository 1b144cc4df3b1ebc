package tui

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace/canvas"
	"github.com/fathom-bb/fathom/trace/tone"
)

// Theme is a set of colours.
type Theme string

// The themes. Auto follows the terminal's background, and None keeps only bold and reverse.
const (
	Auto  Theme = "auto"
	Dark  Theme = "dark"
	Light Theme = "light"
	None  Theme = "none"
)

// ThemeNames lists the themes.
func ThemeNames() []string { return []string{string(Auto), string(Dark), string(Light), string(None)} }

// ParseTheme reads the name of a theme.
func ParseTheme(name string) (Theme, error) {
	if !slices.Contains(ThemeNames(), name) {
		return "", fmt.Errorf("unknown theme %q: %s", name, text.Suggest(name, ThemeNames()))
	}
	return Theme(name), nil
}

// colours follow the hues of Okabe and Ito, which stay apart for colour-blind readers.
// Each has a true colour, the nearest good one of 256, and one of 16.
var colours = map[tone.Tone]struct{ dark, light [3]string }{
	tone.Faint:    {[3]string{"#9198a1", "246", "7"}, [3]string{"#636c76", "242", "8"}},
	tone.Line:     {[3]string{"#59626e", "240", "8"}, [3]string{"#a3abb5", "248", "8"}},
	tone.Accent:   {[3]string{"#f0e442", "227", "11"}, [3]string{"#6639ba", "56", "5"}},
	tone.Selected: {[3]string{"#f0e442", "227", "11"}, [3]string{"#6639ba", "56", "5"}},
	tone.Open:     {[3]string{"#56b4e9", "74", "12"}, [3]string{"#0067b0", "25", "4"}},
	tone.Good:     {[3]string{"#2fd0a0", "43", "14"}, [3]string{"#007a5a", "29", "6"}},
	tone.Cut:      {[3]string{"#e69f00", "214", "3"}, [3]string{"#9a6700", "136", "3"}},
	tone.Bad:      {[3]string{"#ff7350", "203", "9"}, [3]string{"#c43c00", "160", "1"}},
	tone.Info:     {[3]string{"#e39ac4", "175", "13"}, [3]string{"#a8407c", "132", "5"}},
}

// palette turns a theme's lipgloss styles into the escape codes that a canvas writes.
func (theme Theme) palette(profile termenv.Profile) *canvas.Palette {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(profile)
	palette := new(canvas.Palette)
	for t := range tone.Count {
		style := renderer.NewStyle().Bold(t == tone.Strong || t == tone.Selected).Reverse(t == tone.Selected)
		if pair, ok := colours[t]; ok && theme != None {
			colour := pair.dark
			if theme == Light {
				colour = pair.light
			}
			style = style.Foreground(lipgloss.CompleteColor{TrueColor: colour[0], ANSI256: colour[1], ANSI: colour[2]})
		}
		palette[t].Begin, palette[t].End, _ = strings.Cut(style.Render("|"), "|")
		palette[t.Reversed()].Begin, palette[t.Reversed()].End, _ = strings.Cut(style.Reverse(true).Render("|"), "|")
	}
	return palette
}

// guessTheme goes by COLORFGBG, which some terminals set, until the terminal itself answers.
func guessTheme() Theme {
	if pair := os.Getenv("COLORFGBG"); strings.HasSuffix(pair, ";15") || strings.HasSuffix(pair, ";7") {
		return Light
	}
	return Dark
}

// backgroundQuery asks for the background colour. Nothing waits for the reply, which arrives as keys.
const backgroundQuery = "\x1b]11;?\x07"

// themeFor reads a reply such as "11;rgb:ffff/ffff/dddd".
func themeFor(reply string) (Theme, bool) {
	channels := strings.Split(reply[strings.IndexByte(reply, ':')+1:], "/")
	if len(channels) < 3 {
		return "", false
	}
	brightness := 0.0
	for i, weight := range []float64{0.3, 0.59, 0.11} {
		level, err := strconv.ParseUint(channels[i], 16, 16)
		if err != nil {
			return "", false
		}
		brightness += weight * float64(level) / float64(uint64(1)<<(4*len(channels[i]))-1)
	}
	if brightness > 0.5 {
		return Light, true
	}
	return Dark, true
}
