package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/fathom-bb/fathom/instances/text"
)

// role is what a column holds.
type role int

const (
	valueRole role = iota
	weightRole
	countRole
	classRole
	capacityRole
	nameRole
	costRole    // could be the value or the weight
	priceRole   // the value, unless another column is
	letterCRole // c_j: the value, or beside another value a cost
	roleCount
)

var roleNames = []string{"value", "weight", "count", "class", "capacity", "name"}

// synonyms lists the headings of each role. Those after the bar count only where no better one is present.
var synonyms = [roleCount]string{
	valueRole:    "value profit benefit v p val | utility payoff gain worth revenue return reward npv score",
	weightRole:   "weight size w wt | mass volume",
	countRole:    "count copies | quantity qty",
	classRole:    "class classe group |",
	capacityRole: "capacity budget | cap limit",
	nameRole:     "name label | item object project product article description i j",
	costRole:     "cost |",
	priceRole:    "price |",
}

var (
	units     = regexp.MustCompile(`[(\[][^)\]]*[)\]]`)
	camelCase = regexp.MustCompile(`([a-z])([A-Z])`)
	subscript = regexp.MustCompile(`^([vpwabcs])[ _]?[ijk]$`)
	weightCap = regexp.MustCompile(`\b(max|maximum|total) (weight|size) (allowed|limit)|` +
		`\b(max|maximum) (weight|size|load)\b|\b(weight|size) (limit|capacity)\b`)
	derivation = regexp.MustCompile(`\b(ratio|density|total|cumulative|per|sum|old|rank)\b|/`)
)

// letterRoles are the textbooks' headings, such as c_j. With no subscript, a, b, c and s are more likely items.
var letterRoles = map[string]role{
	"v": valueRole, "p": valueRole, "b": valueRole, "c": letterCRole, "w": weightRole, "a": weightRole, "s": weightRole,
}

// classify returns the role that a heading names, and how surely: 0 for none.
func classify(heading string) (best role, score int) {
	if len(heading) > 80 {
		return 0, 0
	}
	heading = norm.NFKC.String(heading) // for a subscript
	heading = strings.ToLower(camelCase.ReplaceAllString(units.ReplaceAllString(heading, " "), "$1 $2"))
	parts := strings.FieldsFunc(heading, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	phrase := strings.Join(parts, " ")
	if letter := subscript.FindStringSubmatch(phrase); letter != nil {
		return letterRoles[letter[1]], map[bool]int{true: 8, false: 5}[strings.Contains("vpw", letter[1])]
	}
	parts = strings.Fields(phrase)
	if weightCap.MatchString(phrase) {
		return capacityRole, 8
	}
	var named [roleCount]bool
	for r, list := range synonyms {
		strong, weak, _ := strings.Cut(list, "|")
		for _, part := range parts {
			if strings.Trim(part, "0123456789") == "" { // "values: 40" holds data
				return 0, 0
			}
			matches := func(list string) bool {
				names := strings.Fields(list)
				singular := strings.TrimSuffix(part, "s")
				return slices.Contains(names, part) || len(part) > 3 && slices.Contains(names, singular)
			}
			points := 0
			if matches(strong) {
				points = 8
			} else if matches(weak) {
				points = 5
			}
			if points == 0 || len(parts) > 4 || len(part) == 1 && len(parts) > 2 {
				continue
			}
			if named[r] = true; len(parts) > 1 {
				points--
			}
			if derivation.MatchString(heading) {
				points -= 3
			}
			// "Item weight" is a weight, and "class name" a class.
			if score == 0 || role(r) == best && points > score {
				best, score = role(r), points
			}
		}
	}
	if named[valueRole] && named[weightRole] { // a ratio, or a title
		return 0, 0
	}
	return best, score
}

// columns holds the position of each role's column, or -1.
type columns [roleCount]int

func noColumns() (c columns) {
	for r := range c {
		c[r] = -1
	}
	return c
}

// ErrNoHeader says that no row names both a value and a weight.
var ErrNoHeader = errors.New("no header names the columns, so it is unclear which is the value and which the weight: " +
	"add a header such as \"name,value,weight\", or give --columns value,weight (in the file's order) " +
	"or --columns value=HEADING,weight=HEADING")

// findColumns reads a row as a header. chosen holds the headings that the user gave for some roles.
// The error is ErrNoHeader if the row is not one.
func findColumns(headings []string, chosen map[role]string) (c columns, notes []string, err error) {
	c = noColumns()
	var scores [roleCount]int
	var rival [roleCount]string
	for at, heading := range headings {
		r, score := classify(heading)
		if _, overridden := chosen[r]; overridden {
			score = 0
		}
		for wanted, name := range chosen {
			bare := strings.TrimSpace(units.ReplaceAllString(heading, ""))
			if strings.EqualFold(name, heading) || strings.EqualFold(name, bare) {
				r, score = wanted, 10
			}
		}
		if score > scores[r] {
			c[r], scores[r], rival[r] = at, score, ""
		} else if score > 0 && score == scores[r] {
			rival[r] = heading
		}
	}
	if letter := c[letterCRole]; letter >= 0 && (c[valueRole] < 0) != (c[weightRole] < 0) {
		r := map[bool]role{true: valueRole, false: weightRole}[c[valueRole] < 0]
		c[r], notes = letter, append(notes, fmt.Sprintf("%q is the %s", headings[letter], roleNames[r]))
	}
	money := c[costRole]
	if money < 0 {
		money = c[priceRole]
	}
	switch {
	case c[valueRole] >= 0 && c[weightRole] < 0 && money >= 0:
		c[weightRole], notes = money, append(notes, fmt.Sprintf("%q is the weight", headings[money]))
	case c[valueRole] < 0 && c[weightRole] >= 0 && c[priceRole] >= 0 && c[costRole] < 0:
		c[valueRole], notes = money, append(notes, fmt.Sprintf("%q is the value", headings[money]))
	case c[valueRole] < 0 && money >= 0 && len(headings) > 1:
		return c, nil, fmt.Errorf(
			"no column is named as the value, and %q could be a value to gain or a weight to spend: "+
				"settle it with --columns value=%[1]s or --columns weight=%[1]s,value=HEADING",
			headings[money],
		)
	}
	if c[valueRole] < 0 || c[weightRole] < 0 {
		return c, nil, ErrNoHeader
	}
	for r := valueRole; r <= nameRole; r++ {
		if name := chosen[r]; name != "" && c[r] < 0 {
			return c, nil, fmt.Errorf("--columns names %q, and the header has no such column", name)
		}
		if rival[r] != "" && r != nameRole {
			return c, nil, fmt.Errorf("both %q and %q could be the %s: "+
				"settle it with --columns %[3]s=%[1]q, after renaming one if they are the same",
				headings[c[r]], rival[r], roleNames[r])
		}
	}
	c[costRole], c[priceRole], c[letterCRole] = -1, -1, -1
	return c, notes, nil
}

// parseColumns reads --columns, which gives either positions or headings.
func parseColumns(option string) (positions *columns, chosen map[role]string, err error) {
	chosen = map[role]string{}
	placed := noColumns()
	for at, part := range strings.Split(option, ",") {
		name, heading, byHeading := strings.Cut(strings.TrimSpace(part), "=")
		r, score := classify(name)
		switch {
		case name == "" || name == "-" || name == "_" || name == "skip":
		case score == 0 || r > nameRole:
			return nil, nil, fmt.Errorf("--columns has no %q: %s", name, text.Suggest(name, roleNames))
		case byHeading:
			chosen[r] = strings.TrimSpace(heading)
		default:
			placed[r], positions = at, &placed
		}
	}
	if positions != nil && (placed[valueRole] < 0 || placed[weightRole] < 0 || len(chosen) > 0) {
		return nil, nil, errors.New("--columns needs every column in order, as in name,value,weight " +
			"(with - to skip one), or headings, as in value=cost")
	}
	return positions, chosen, nil
}
