package export

import (
	"strings"
	"unicode/utf8"

	"github.com/fathom-bb/fathom/trace/layout"
	"github.com/fathom-bb/fathom/trace/tone"
)

// The measures of a drawn tree, in pixels.
const (
	foldHeight = 22
	leastWidth = 46
	boxGap     = 14
	nameSize   = 11
	boundSize  = 14
	branchSize = 13
	// A branch's label stands this many tenths of the way down its edge.
	labelTenths = 6
	// A small tree has room for slanting edges, which read better.
	smallTree, roomySpread = 31, 116
)

// shape is how tall boxes and levels are.
type shape struct{ boxHeight, levelPitch int }

var (
	stacked = shape{38, 84} // the bound goes under the number
	flat    = shape{22, 52} // one line to a node, since a slide is short of height
)

// paint is the colours of one tone, in hexadecimal. The inks are dark enough for a printer and a projector.
type paint struct{ name, ink, fill string }

var paints = [tone.Count]paint{
	tone.Normal: {"branched", "374151", "FFFFFF"},
	tone.Faint:  {"faint", "6B7280", "F3F4F6"},
	tone.Open:   {"open", "1D4ED8", "E6EEFF"},
	tone.Good:   {"good", "15733A", "DFF5E5"},
	tone.Cut:    {"cut", "A15207", "FEF3D7"},
	tone.Bad:    {"bad", "B91C1C", "FDE8E8"},
	tone.Info:   {"info", "7132C4", "F1E9FD"},
}

// textWidth estimates generously, since the reader's machine picks the font.
func textWidth(s string, size int) int {
	hundredths := 0
	for _, r := range s {
		switch {
		case r >= utf8.RuneSelf:
			hundredths += [...]int{0, 82, 105}[min(2, ruler.Measure(string(r)))]
		case strings.ContainsRune(" ,.:;/'|!iljtfr", r):
			hundredths += 38
		case strings.ContainsRune("MWmw%@", r):
			hundredths += 98
		case r >= '<' && r <= 'Z' || r == '+' || r == '&' || r == '#':
			hundredths += 76
		default:
			hundredths += 63
		}
	}
	return hundredths * size / 100
}

func (s shape) heightOf(it *item) int {
	if it.fold {
		return foldHeight
	}
	return s.boxHeight
}

func (s shape) widthOf(it *item, l look) int32 {
	const padding = 14
	top := textWidth(it.name, nameSize) + textWidth(l.marks(), nameSize) + 4
	if s == flat {
		top += textWidth(l.bound, l.boundSize()) + 4
	}
	return int32(max(leastWidth, top+padding, textWidth(l.bound, l.boundSize())+padding))
}

func (l look) boundSize() int {
	if l.bound == "infeasible" {
		return nameSize
	}
	return boundSize
}

func (it *item) branchWidth() int { return textWidth(it.branch, branchSize) + 4 }

// scene is a tree placed in pixels.
type scene struct {
	*tree
	shape
	history       map[*box][]period
	width, height int
	headroom      int // for the labels of restricted roots
}

// place lays a tree out, with room for every look in its history.
func place(t *tree, form shape, history map[*box][]period) scene {
	s := scene{tree: t, shape: form, history: history}
	leastSpread := 0
	if len(t.nodes) <= smallTree {
		leastSpread = roomySpread
	}
	t.walk(func(b, parent *box) {
		it := &b.Value
		it.width = s.widthOf(it, it.look)
		for _, p := range history[b] {
			it.width = max(it.width, s.widthOf(it, p.look))
		}
		// A label lies between its node and the parent, so it clears its cousins if both make room for it.
		reach := max(int(it.width), it.branchWidth())
		for at, child := range b.Children {
			reach = max(reach, child.Value.branchWidth())
			if at > 0 && !isFan(b) {
				apart := (child.Value.branchWidth()+b.Children[at-1].Value.branchWidth())/2 + 8
				b.Spread = max(b.Spread, apart*10/labelTenths, leastSpread)
			}
		}
		b.Left, b.Right = reach/2, reach/2
		if parent == nil && it.branch != "" {
			s.headroom = 22
		}
	})
	width, levels := layout.Place(t.top, boxGap)
	s.width, s.height = width, s.headroom+max(0, levels-2)*s.levelPitch+s.boxHeight
	return s
}

// y returns the top of a box.
func (s scene) y(b *box) int { return s.headroom + (b.Level-1)*s.levelPitch }

// isFan reports whether a box has so many children that straight edges would run together. Its edges then share a bar.
func isFan(b *box) bool { return len(b.Children) > 3 }

// barY returns the height of a fan's bar.
func (s scene) barY(parent *box) int { return s.y(parent) + s.boxHeight + (s.levelPitch-s.boxHeight)/5 }

// labelAt returns the centre of the label on the branch into a box.
func (s scene) labelAt(b, parent *box) (x, y int) {
	if parent == nil {
		return b.X, s.y(b) - 12
	}
	if isFan(parent) {
		return b.X, s.y(b) - (s.levelPitch-s.boxHeight)*2/5
	}
	return parent.X + (b.X-parent.X)*labelTenths/10, s.y(b) - (s.levelPitch-s.boxHeight)*(10-labelTenths)/10
}
