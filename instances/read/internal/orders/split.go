package orders

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
)

// mostBytes is far more than the largest matrix needs.
const mostBytes = 32 << 20

var (
	comment  = regexp.MustCompile(`(?m)^[ \t]*(#[ \t#]*\pL{2}|#[ \t#]*$|//|%).*$|[ \t]+(#|//) .*$`)
	rule     = regexp.MustCompile(`^[-=+:|_ \t─-╿]*(---|===|___|──|══)[-=+:|_ \t─-╿]*$`)
	latex    = regexp.MustCompile(`\\(begin|end)\{\w+\*?\}(\{[^}]*\})?|\\(hline|toprule|midrule|bottomrule)|\\\\|\$`)
	infinity = regexp.MustCompile(`(?i)\\infty|float\(["']\+?inf(inity)?["']\)|\b(np|numpy|math)\.inf\b`)
	group    = regexp.MustCompile(`[\[{(]([^\[\]{}()]*)[\]})]`)
	declared = regexp.MustCompile(`(\w)(?:\[\w*\])+[ \t]*=`) // the size of an array in C
	assigned = regexp.MustCompile(`^([^\d,;|\t=:][^,;|\t=:]*?)\s*[=:]\s+`)
	word     = regexp.MustCompile(`"[^"]*"|\S+`)
	twoWords = regexp.MustCompile(`\d\s+[-\d]`)
)

// split parts a text into cells, in whichever way it was written.
func split(content string, options *Options) (*grid, error) {
	if len(content) > mostBytes || strings.Count(content, "\n") > mostLines*(mostLines+5) {
		return nil, errTooLarge
	}
	if strings.Contains(content, `\\`) && strings.Contains(content, "&") {
		content = latex.ReplaceAllString(content, "")
	}
	content = strings.NewReplacer("│", "|", "\u00a0", " ").Replace(infinity.ReplaceAllString(content, "inf"))
	lines, written := strings.Split(content, "\n"), 0
	for at, line := range lines {
		if strings.ContainsAny(line, "#/%") && !strings.HasPrefix(line, "#,") {
			line = comment.ReplaceAllString(line, "")
		}
		if named, err := options.takeKind(line); err != nil {
			return nil, err
		} else if named || rule.MatchString(line) || strings.HasPrefix(line, "sep=") {
			line = ""
		}
		if lines[at] = strings.TrimRight(line, " "); lines[at] != "" {
			written++
		}
	}
	if g := splitBrackets(strings.Join(lines, "\n")); g != nil {
		return g, nil
	} else if written > 4*mostLines {
		return nil, errTooLarge
	}
	separator := separatorOf(lines)
	if separator == ' ' {
		return splitSpaces(lines), nil
	}
	g := &grid{separator: separator, format: "text table"}
	if format, ok := map[rune]string{'\t': "tsv", ';': "csv with semicolons", ',': "csv"}[separator]; ok {
		g.format = format
	}
	for at, line := range lines {
		if line == "" {
			continue
		} else if separator == ',' && strings.Contains(line, ",") {
			line = assigned.ReplaceAllString(strings.TrimSuffix(line, ";"), "$1,")
		}
		if next := at + 1; strings.Count(line, `"`)%2 == 1 && next < len(lines) &&
			strings.Count(lines[next], `"`)%2 == 1 &&
			(line[0] == '"' || strings.Contains(line, string(separator)+`"`)) { // a cell with a line break
			line, lines[next] = line+" "+lines[next], ""
		}
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.TrimLeadingSpace, reader.LazyQuotes = separator, separator != '\t', true
		cells, err := reader.Read()
		if err != nil {
			return nil, fault.At(at+1, "%w", err)
		}
		g.add(at+1, cells)
	}
	return g, nil
}

// separatorOf returns the first character that parts half of the lines that have digits, and leaves no two numbers
// in one cell. Otherwise it is a space.
func separatorOf(lines []string) rune {
	for _, separator := range "\t;|&," {
		numeric, parted, crowded := 0, 0, 0
		for _, line := range lines {
			if !strings.ContainsAny(line, "0123456789") {
				continue
			}
			cells := strings.Split(strings.TrimSuffix(line, ";"), string(separator))
			if numeric++; len(cells) > 1 || separator == ';' && strings.HasSuffix(line, ";;") {
				parted++
			}
			isCrowded := func(cell string) bool {
				return twoWords.MatchString(cell) && !table.IsNumber(strings.Trim(cell, `" `))
			}
			if !strings.Contains(line, `"`) && slices.ContainsFunc(cells, isCrowded) {
				crowded++
			}
		}
		if parted > 0 && 2*parted >= numeric && 2*crowded < numeric {
			return separator
		}
	}
	return ' '
}

// splitBrackets reads lists as programs write them: [[0, 1], [1, 0]], [0 1; 1 0], or due = [8, 4].
// It returns nil unless all the numbers are in brackets.
func splitBrackets(content string) *grid {
	g, end, line := &grid{separator: ',', format: "bracketed lists"}, 0, 1
	content = declared.ReplaceAllString(content, "$1=")
	groups := group.FindAllStringSubmatchIndex(content, mostLines*4)
	for _, at := range groups {
		before, inside := content[end:at[0]], content[at[2]:at[3]]
		line, end = line+strings.Count(before, "\n"), at[1]
		name := strings.Trim(before[strings.LastIndex(before, "\n")+1:], " \t,;=:\"'")
		if twoWords.MatchString(strings.ReplaceAll(before, ",", " ")) || !slices.ContainsFunc(listed(inside), isCell) {
			return nil
		}
		rows := []string{inside}
		if len(groups) == 1 {
			rows = strings.Split(strings.ReplaceAll(strings.ReplaceAll(inside, ";\n", "\n"), ";", "\n"), "\n")
		}
		for _, row := range rows {
			if cells := listed(row); name != "" && len(groups) > 1 && !strings.ContainsAny(name, "[]{}()") {
				g.add(line, append([]string{name}, cells...))
			} else {
				g.add(line, cells)
			}
			if len(groups) == 1 && strings.Contains(inside, "\n") {
				line++
			}
		}
		line += strings.Count(inside, "\n")
	}
	rest := content[end:]
	if len(groups) == 0 || strings.ContainsAny(rest, "0123456789") && !strings.Contains(rest, "dtype") {
		return nil
	}
	return g
}

func listed(list string) []string {
	cells := strings.Fields(list)
	if strings.Contains(list, ",") && !twoWords.MatchString(list) || strings.Contains(list, ", ") {
		cells = strings.Split(strings.TrimSuffix(strings.TrimSpace(list), ","), ",")
	}
	for at, cell := range cells {
		cells[at] = strings.Trim(cell, " \t\n\"',;")
	}
	return cells
}
