package canvas

import (
	"strings"
	"unicode/utf8"
)

// Stand-ins for the symbols that fathom writes. Users' own letters are left alone.
var standIns = map[rune]string{
	'○': "o", '◐': "%", '●': "@", '★': "*", '▼': "v", '✗': "x", '✓': "!", '◁': "<", '≈': "~", '◆': "#", '□': "?",
	'─': "-", '━': "=", '╸': "=", '│': "|", '┃': "#", '┆': ":", '┄': ".", '╭': ".", '╮': ".", '╰': "'", '╯': "'",
	'█': "#", '▓': "#", '▒': ":", '░': ".", '▌': "|", '▐': "|", '▀': "#", '▄': "#", '▲': "^", '△': "^",
	'▸': ">", '▶': ">", '◂': "<", '◀': "<", '▾': "v", '▴': "^", '›': ">", '‹': "<", '•': "*", '·': "-", '⋮': ":",
	'◇': "o", '≡': "=", '■': "#",
	'≤': "<=", '≥': ">=", '≠': "!=", '×': "*", '÷': "/", '−': "-", '–': "-", '—': "-", '…': "...", '±': "+-",
	'∞': "inf",
	'→': "->", '←': "<-", '↑': "^", '↓': "v", '⌊': "floor(", '⌋': ")", '⌈': "ceil(", '⌉': ")", '′': "'", '″': "''",
	'’': "'",
	'Σ': "sum ", 'λ': "lambda", 'α': "alpha", 'η': "eta", 'θ': "theta", 'π': "pi", 'µ': "u", 'Δ': "delta", '√': "sqrt",
	'∈': "in",
	'╱': "/", '┷': "=", '┯': "=",
	utf8.RuneError: "?",
}

func standIn(r rune) (string, bool) {
	if s, ok := standIns[r]; ok {
		return s, true
	}
	switch {
	case r >= 0x2500 && r <= 0x257f:
		return "+", true
	case r >= 0x2580 && r <= 0x25ff:
		return "#", true
	case r >= 0x2800 && r <= 0x28ff:
		return ".", true
	}
	return "", false
}

// Plain spells fathom's symbols in ASCII.
func Plain(s string) string {
	var out strings.Builder
	for _, r := range s {
		if plain, ok := standIn(r); ok {
			out.WriteString(plain)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func plainGlyph(glyph string) string {
	if len(glyph) <= 1 {
		return glyph
	}
	r, _ := utf8.DecodeRuneInString(glyph)
	if plain, ok := standIn(r); ok {
		return plain[:1]
	}
	return "?"
}
