// Package text makes users' text safe to show, and words messages about it.
package text

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Clean returns s on one line with no character that a terminal would obey.
// Line breaks and tabs become spaces, and other controls a replacement mark.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// EscapeControls escapes the control characters that encoders leave as they are in JSON, and that some terminals obey.
func EscapeControls(json []byte) []byte {
	if bytes.IndexByte(json, 0xc2) < 0 && bytes.IndexByte(json, 0x7f) < 0 {
		return json
	}
	return highControls.ReplaceAllFunc(json, func(control []byte) []byte {
		return fmt.Appendf(nil, `\u%04x`, bytes.Runes(control)[0])
	})
}

var highControls = regexp.MustCompile(`[\x7f-\x9f]`)

// Suggest completes a message about an unknown name: the nearest known one, or else the whole list.
func Suggest(name string, known []string) string {
	if nearest, ok := Nearest(name, known); ok {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "choose from " + strings.Join(known, ", ")
}

// Nearest returns the known name that name most resembles, if any is close.
func Nearest(name string, known []string) (string, bool) {
	name = strings.ToLower(name)
	if len(name) > 100 {
		return "", false
	}
	nearest, least := "", max(2, len(name)/3)+1
	for _, candidate := range known {
		distance := levenshtein.ComputeDistance(name, candidate)
		if len(name) >= 3 && strings.HasPrefix(candidate, name) {
			distance = min(distance, 2)
		}
		if distance < least && distance < max(len(name), len(candidate)) {
			nearest, least = candidate, distance
		}
	}
	return nearest, nearest != ""
}

// Join lists words as a sentence does: "a", "a and b", "a, b and c".
func Join(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

// Count writes n with a noun that takes an s in the plural: "1 node", "1,200 nodes".
func Count[T ~int | ~int32 | ~int64](n T, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Thousands(n) + " " + noun + "s"
}

// Thousands writes n with commas between groups of digits.
func Thousands[T ~int | ~int32 | ~int64](n T) string {
	s := strconv.FormatInt(int64(n), 10)
	for at := len(s) - 3; at > 0 && s[at-1] != '-'; at -= 3 {
		s = s[:at] + "," + s[at:]
	}
	return s
}
