package canvas

import (
	"slices"
	"testing"

	"github.com/fathom-bb/fathom/trace/tone"
)

func TestUsersTextStaysInItsCells(t *testing.T) {
	for written, want := range map[string]string{
		"帐篷":               "帐篷  |",
		"a帐篷炉":             "a帐篷 |",
		"👨‍👩‍👧é":           "👨‍👩‍👧é   |",
		"\x1b[2J\n\u009b!": "�[2J �|",
	} {
		c := New(7, 1, false)
		c.Sub(0, 0, 6, 1).Text(0, 0, written, tone.Normal)
		if c.Set(6, 0, "|", tone.Normal); c.String() != want {
			t.Errorf("%q is drawn as %q, want %q", written, c.String(), want)
		}
	}
}

func TestOverwritingHalfAWideGlyphRemovesIt(t *testing.T) {
	c := New(5, 1, false)
	c.Text(0, 0, "帐篷x", tone.Normal)
	c.Set(1, 0, "a", tone.Normal)
	if c.Set(2, 0, "b", tone.Normal); c.String() != " ab x" {
		t.Errorf("got %q", c.String())
	}
}

func TestWrapMeasuresTheSpelling(t *testing.T) {
	if got, want := New(9, 1, true).Wrap("⌊x⌋ ≤ 12 abcdefghijk"), []string{"floor(x)", "<= 12", "abcdefghi",
		"jk"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
