package typed

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/fathom-bb/fathom/instances/exact"
)

// glyphs gives the usual spelling of the signs that boards and PDFs have. Those from U+F020 on are the Symbol font's.
var glyphs = spellings(map[string]string{
	"<=": "≤≦⩽\uf0a3", ">=": "≥≧⩾\uf0b3", "-": "−–—‐‑‒\uf02d", "+": "\uf02b", "=": "\uf03d", "*": "×·⋅∙∗", "/": "÷∕⁄",
	"∈": "∊ϵ\uf0ce", "...": "…⋯", "→": "⟶⇒", " ": "$&~`•◦▪⎧⎨⎩⎪\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\u00ad",
	"\n": "\u2028\u2029\f\v", "|": "∣",
})

func spellings(table map[string]string) map[rune]string {
	usual := map[rune]string{}
	for spelling, runes := range table {
		for _, r := range runes {
			usual[r] = spelling
		}
	}
	return usual
}

const (
	subscripts   = "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₗₘₙₜₐₑₒₓₕₚₛ"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁺⁻"
)

var (
	subjectTo = regexp.MustCompile(`(?i)^(s\. ?t\b\.?|s/t\b|s\.[ac]\.|sujeto a\b|(such|so)[ \\~\x{a0}]+that\b|` +
		`subj(ect|ected|\.)?[ \\~\x{a0}]+to\b( the\b)?( following\b)?( constraints?\b| restrictions\b| conditions\b)?)`)
	numberSet = regexp.MustCompile(`^(?:\\math(?:bb|bf|cal|rm) ?\{? ?([ZNRBQ]) ?\}?|\\?([ZNRBQℤℕℝ𝔹ℚ]))` +
		`((?:[_^](?:\{[^{}\n]{0,30}\}|\\[a-z]+|[^\s{])|[\d+*≥>n₀₊₋⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁺⁻]){0,8})(?:$|[^\pL\d])`)
	// thousands is a group of digits after a comma, a thin space, or one of LaTeX's spellings of those.
	thousands = regexp.MustCompile(`^(?:,|\{,\}|\\,|[\x{2009}\x{202f}'])(\d{3})(?:$|\D)`)
	subscript = regexp.MustCompile(`^(?:_\{(?:\\[a-z]+\{([\pL\d, ]+)\}|([\pL\d, ]+))\}|` +
		`\((\d+(?:, ?\w+)*|[ijk](?:, ?\w+)*|\pL\w*(?:, ?\w+)+)\)|\[(\w+(?:, ?\w+)*)\])`)
)

// algebraScanner knows the ways of writing of boards, PDFs and LaTeX.
type algebraScanner struct {
	*scanner
	braces []bool // for each that is open, whether it only groups text for LaTeX
}

func scanAlgebra(c *cursor) {
	s := &algebraScanner{scanner: newScanner(c, 0)}
	for s.more() {
		s.scan()
	}
	s.noteExponents()
}

func (s *algebraScanner) last() token { return s.peek(len(s.tokens) - 1) }

func (s *algebraScanner) scan() {
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch usual := glyphs[r]; {
	case r == '\n':
		s.emit(symbolToken, "\n", 1)
	case usual == " ", usual == "" && unicode.IsSpace(r):
		s.pass(size)
	case usual != "":
		s.emit(symbolToken, usual, size)
	case strings.HasPrefix(rest, ".."), strings.HasPrefix(rest, ". . ."):
		s.emit(symbolToken, "...", len(strings.TrimRight(strings.TrimSuffix(rest, strings.TrimLeft(rest, ". ")), " ")))
	case startsNumber(rest):
		s.scanNumber()
	case (s.last().is("∈") || s.last().says("in")) && s.scanSet():
	case r == '\\':
		s.scanCommand()
	case r == '{' || r == '}':
		s.scanBrace(r == '{')
	case r == '%' && s.last().kind == numberToken && !s.spaced, strings.HasPrefix(rest, "!="):
		s.symbol()
	case s.comment("#", "//", "!", "%"):
	case strings.ContainsRune(superscripts, r):
		s.emit(symbolToken, "^", len(rest)-len(strings.TrimLeft(rest, superscripts)))
	case unicode.IsLetter(r):
		s.scanWord()
	case vulgarFraction(rest).Known():
		s.emit(numberToken, vulgarFraction(rest).String(), size)
	case unicode.Is(unicode.Sc, r) && leadingDigits(rest[size:]) > 0:
		s.pass(size)
	case r >= '！' && r <= '～' && !unicode.IsDigit(r): // a full-width sign
		s.emit(symbolToken, norm.NFKC.String(rest[:size]), size)
	default:
		s.symbol()
	}
}

// vulgarFraction returns the worth of a character such as ½ at the start of a text, or None.
func vulgarFraction(text string) exact.Number {
	r, _ := utf8.DecodeRuneInString(text)
	if !unicode.Is(unicode.No, r) {
		return exact.None
	}
	top, bottom, _ := strings.Cut(norm.NFKC.String(string(r)), "⁄")
	n, _ := exact.Parse(top + "/" + bottom)
	return n
}

func (s *algebraScanner) scanNumber() {
	rest := s.rest()
	length := decimalLength(rest)
	text := rest[:length]
	for grouped := length <= 3 && leadingDigits(rest) == length && rest[0] != '0'; grouped && len(text) < 30; {
		group := thousands.FindStringSubmatchIndex(rest[length:min(len(rest), length+8)])
		if grouped = group != nil; grouped {
			more := decimalLength(rest[length+group[2]:])
			text, length, grouped = text+rest[length+group[2]:][:more], length+group[2]+more, more == 3
			s.Notes.Add("a comma or a thin space before three digits groups thousands")
		}
	}
	if part := vulgarFraction(rest[length:]); part.Known() {
		if whole, err := exact.Parse(text); err == nil {
			_, size := utf8.DecodeRuneInString(rest[length:])
			s.emit(numberToken, whole.Add(part).String(), length+size)
			return
		}
	}
	more := s.exponent(length)
	s.emit(numberToken, text+rest[length:length+more], length+more)
}

func (s *algebraScanner) scanSet() bool {
	rest := s.rest()
	match := numberSet.FindStringSubmatchIndex(rest[:min(len(rest), 300)])
	if match != nil {
		letter := rest[max(match[2], match[4]):max(match[3], match[5])]
		marks := strings.ReplaceAll(rest[match[6]:match[7]], "₀", "_0_") // so that ℕ²₀ is not ℕ²⁰
		s.emit(setToken, norm.NFKC.String(letter+marks), match[7])
	}
	return match != nil
}

func (s *algebraScanner) scanWord() {
	rest := s.rest()
	if rest[0] == 's' || rest[0] == 'S' {
		if phrase := subjectTo.FindString(rest[:min(len(rest), 60)]); phrase != "" {
			s.emit(symbolToken, "s.t.", len(phrase))
			return
		}
	}
	length := wordLength(rest)
	name := norm.NFKC.String(rest[:length])
	if strings.EqualFold(name, "non") { // as in non-negative
		if after := strings.TrimLeft(rest[length:], "-‐‑– "); startsWithLetter(after) {
			name, length = "non"+after[:wordLength(after)], len(rest)-len(after)+wordLength(after)
		}
	}
	if _, isSense := (token{kind: nameToken, text: name}).sense(); !isSense {
		index, more := s.index(name, rest[length:])
		name, length = name+index, length+more
	}
	s.emit(nameToken, usualName(name), length)
}

func wordLength(text string) int {
	for at, r := range text {
		isPart := unicode.IsLetter(r) && r != 'ⁿ' && r != 'ϵ' || unicode.IsDigit(r) || unicode.IsMark(r) ||
			r > unicode.MaxASCII && strings.ContainsRune(subscripts, r) || r == '\'' || r == '′' ||
			r == '_' && !strings.HasPrefix(text[at+1:], "{")
		if !isPart && at > 0 {
			return at
		}
	}
	return len(text)
}

// index reads a subscript that is set apart from its name: _{12}, (1,2), [1], or the 1 of a PDF's "x 1".
func (s *algebraScanner) index(name, after string) (index string, length int) {
	if after == "" {
		return "", 0
	}
	if count := leadingDigits(after[1:]); after[0] == ' ' && count > 0 && len(name) == 1 {
		next := strings.TrimLeft(after[1+count:min(len(after), count+40)], " ")
		if r, _ := utf8.DecodeRuneInString(
			next,
		); next == "" || glyphs[r] != "" ||
			strings.ContainsRune("+-<>=,;\n", r) {
			s.Notes.Add("a number after a letter and a space is its subscript, as x 1 is x1")
			return after[1 : 1+count], 1 + count
		}
	}
	if !strings.ContainsRune("_([", rune(after[0])) {
		return "", 0
	}
	match := subscript.FindStringSubmatch(after[:min(len(after), 80)])
	if match == nil {
		return "", 0
	}
	if index = strings.ReplaceAll(strings.Join(match[1:], ""), " ", ""); strings.Contains(index, ",") {
		return "(" + index + ")", len(match[0])
	}
	return "_" + index, len(match[0])
}

// usualName writes x_1 as x1.
func usualName(name string) string {
	stem, index, found := strings.Cut(name, "_")
	if found && index != "" && leadingDigits(index) == len(index) && !strings.ContainsAny(stem, digits) {
		return stem + index
	}
	return name
}
