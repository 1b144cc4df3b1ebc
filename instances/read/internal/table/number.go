package table

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

// figure is a number as people write it, taken apart.
type figure struct {
	digits string // with its sign, and its points and commas
	unit   string // a currency or a unit of measure
}

var (
	written = regexp.MustCompile(`^([-+−]?)\s*((?:US|[ARC])?\p{Sc}|USD|EUR|GBP|CHF)?\s*([-−]?)` +
		`([.,]?\d[\d.,]*(?:[eE][-+]?\d+|/\d+)?)\s*(\p{Sc}|\p{L}{1,8})?$`)
	spacing = regexp.MustCompile(`(\d)[ '’\x{a0}\x{202f}\x{2009}_](\d{3})\b`)
	grouped = map[byte]*regexp.Regexp{
		',': regexp.MustCompile(`^-?[1-9]\d{0,2}(,\d{2})*(,\d{3})+$`), // also as in India
		'.': regexp.MustCompile(`^-?[1-9]\d{0,2}(\.\d{3})+$`),
	}
	measures = strings.Fields("kg g t lb lbs oz l ml m cm km h min s kb mb gb " +
		"usd eur gbp chf kr zł pts points units pcs kcal")
)

func isPlain(cell string) bool {
	for i := range len(cell) {
		if c := cell[i]; (c < '0' || c > '9') && (c != '.' && c != ',' || i == 0 || i == len(cell)-1) {
			return false
		}
	}
	return cell != ""
}

func takeApart(cell string) (figure, bool) {
	if isPlain(cell) {
		return figure{digits: cell}, true
	}
	if len(cell) > 1100 {
		return figure{}, false
	}
	cell = strings.TrimPrefix(width.Narrow.String(cell), "'") // this and ="…" are how spreadsheets force text
	cell = strings.TrimSuffix(strings.TrimPrefix(cell, `="`), `"`)
	for range 2 { // neighbouring groups share a digit
		cell = spacing.ReplaceAllString(cell, "$1$2")
	}
	parts := written.FindStringSubmatch(strings.NewReplacer("\u00a0", " ", "\u202f", " ").Replace(cell))
	if parts == nil {
		return figure{}, false
	}
	f := figure{digits: parts[4], unit: strings.ToLower(parts[2] + parts[5])}
	if sign := parts[1] + parts[3]; sign != "" && sign != "+" {
		f.digits = "-" + f.digits
	}
	isWord := parts[5] != "" && !strings.ContainsAny(parts[5], "$€£¥₹₽₩¢")
	return f, !isWord || slices.Contains(measures, strings.ToLower(parts[5]))
}

func looksNumeric(cell string) bool {
	_, ok := takeApart(cell)
	return ok
}

// decimalMark returns the mark that a figure's own form proves, or 0.
func (f figure) decimalMark() byte {
	at := strings.LastIndexAny(f.digits, ".,")
	if at < 0 {
		return 0
	}
	mark := f.digits[at]
	switch {
	case !grouped[mark].MatchString(f.digits):
		return mark
	case strings.Count(f.digits, string(mark)) > 1:
		return other(mark)
	case f.unit == "$" || f.unit == "£":
		return '.'
	}
	return 0
}

func other(mark byte) byte { return '.' + ',' - mark }

// notation reads the figures of one table, all with one decimal mark.
type notation struct {
	mark      byte // 0 while nothing has shown which it is
	separator rune
	guessed   bool // a comma was taken to group thousands on the separator's word alone
}

func (n *notation) isAligned() bool { return n.separator == wideSpaces || n.separator == anySpace }

// chooseMark takes the user's decimal mark, or the first that some number proves.
func (n *notation) chooseMark(option string, cells iter.Seq[string]) error {
	if option != "" {
		if n.mark = map[string]byte{"point": '.', ".": '.', "comma": ',', ",": ','}[option]; n.mark == 0 {
			return fmt.Errorf("--decimal is %q: it must be point or comma", option)
		}
		return nil
	}
	if n.separator == preSplit { // a sheet's own numbers have points, whatever the locale
		n.separator = ','
	}
	for cell := range cells {
		if !strings.ContainsAny(cell, ".,") {
			continue
		}
		if f, _ := takeApart(cell); f.decimalMark() != 0 {
			n.mark = f.decimalMark()
			break
		}
	}
	return nil
}

func (n *notation) noteGuess(notes *fault.Notes) {
	if n.guessed {
		notes.Add("commas in numbers group thousands (--decimal comma says otherwise)")
	}
}

// BareFormula stands in a sheet's cell whose formula has no stored value.
const BareFormula = "=(formula)"

// read reads a cell that must hold a number. name says what the number is.
func (n *notation) read(name string, e entry) (number exact.Number, unit string, err error) {
	f, ok := takeApart(e.text)
	switch {
	case e.text == "":
		err = fault.At(e.line, "the %s is empty: fill the cell in, or the file is cut off", name)
	case !ok && len(e.text) > 1 && e.text[0] == '=':
		err = fault.Near(e.line, e.text, "the %s is a formula with no stored value: "+
			"open the file in a spreadsheet and save it again, or type the number", name)
	case !ok:
		err = fault.Near(e.line, e.text, "the %s %.40q is not a number", name, e.text)
	default:
		if number, err = n.parse(f); err != nil {
			err = fault.Near(e.line, e.text, "the %s: %w", name, err)
		}
	}
	return number, f.unit, err
}

func (n *notation) parse(f figure) (exact.Number, error) {
	at := strings.LastIndexAny(f.digits, ".,")
	if at < 0 {
		return exact.Parse(f.digits)
	}
	mark := n.mark
	if mark == 0 {
		// Where commas part the cells they are not decimal marks, and only semicolons cast doubt on a point.
		if isComma := f.digits[at] == ','; isComma && n.separator != ',' || !isComma && n.separator == ';' {
			return exact.None, fmt.Errorf("%q could be %s or %s: settle it with --decimal point or --decimal comma",
				f.digits, f.digits[:at]+f.digits[at+1:], f.digits[:at]+"."+f.digits[at+1:])
		} else if isComma {
			n.guessed = true
		}
		mark = '.'
	}
	whole, fraction, hasFraction := strings.Cut(f.digits, string(mark))
	group := string(other(mark))
	if strings.ContainsAny(fraction, ".,") ||
		strings.Contains(whole, group) && !grouped[other(mark)].MatchString(whole) {
		return exact.None, fmt.Errorf("%.40q is not a number where the decimal mark is %q", f.digits, string(mark))
	}
	if mark == '.' && !strings.Contains(whole, group) {
		return exact.Parse(f.digits)
	}
	if whole = strings.ReplaceAll(whole, group, ""); hasFraction {
		whole += "." + fraction
	}
	return exact.Parse(whole)
}
