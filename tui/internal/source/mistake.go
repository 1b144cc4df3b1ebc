package source

import (
	"errors"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/fathom-bb/fathom/instances/read"
	"github.com/fathom-bb/fathom/instances/text"
)

// Excerpt returns the line of a text that an error is about, in at most so many columns,
// and under it a caret if the place is known. spell says how text will be shown. With no such line it returns nil.
func Excerpt(err error, width int, spell func(string) string) []string {
	mistake, ok := errors.AsType[*read.Error](err)
	if !ok || strings.TrimSpace(mistake.Text) == "" {
		return nil
	}
	const cut = "…"
	at, most := max(mistake.Offset, 0), 8*width // bytes enough to fill the columns
	shown := func(part string) []rune { return []rune(spell(text.Clean(strings.ToValidUTF8(part, "")))) }
	before, after := shown(mistake.Text[max(0, at-most):at]), shown(mistake.Text[at:min(len(mistake.Text), at+most)])
	columns := func(part []rune) int { return uniseg.StringWidth(string(part)) }
	lead, trail := "", ""
	for len(before) > 0 && columns(before) > max(width*2/3, width-columns(after)-1) {
		before, lead = before[1:], spell(cut)
	}
	lead += string(before)
	for len(after) > 0 && uniseg.StringWidth(lead+trail)+columns(after) > width {
		after, trail = after[:len(after)-1], spell(cut)
	}
	if mistake.Offset < 0 {
		return []string{lead + string(after) + trail}
	}
	return []string{lead + string(after) + trail, strings.Repeat(" ", uniseg.StringWidth(lead)) + "^"}
}
