package export

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"
)

var (
	markdownActive = regexp.MustCompile("[\\\\`*_\\[\\]<>|&#~$]")
	markdownMarker = regexp.MustCompile(`^(\s*\d*)([-+]|[.)] )`) // would begin a list
)

func markdownText(s string) string { return markdownActive.ReplaceAllString(s, `\$0`) }

type markdown struct{ out *bufio.Writer }

func (d markdown) heading(level int, s string) {
	fmt.Fprintf(d.out, "%s %s\n\n", strings.Repeat("#", level), markdownText(s))
}

func (d markdown) paragraph(s string) { fmt.Fprintf(d.out, "%s\n\n", markdownText(s)) }

func (d markdown) list(lines []string) {
	for _, line := range lines {
		fmt.Fprintf(d.out, "- %s\n", markdownMarker.ReplaceAllString(markdownText(line), `$1\$2`))
	}
	fmt.Fprintln(d.out)
}

func (d markdown) table(header []string, rows [][]string) {
	row := func(cells []string) {
		for _, cell := range cells {
			fmt.Fprintf(d.out, "| %s ", markdownText(cell))
		}
		fmt.Fprintln(d.out, "|")
	}
	row(header)
	fmt.Fprintln(d.out, strings.Repeat("|---", len(header))+"|")
	for _, cells := range rows {
		row(cells)
	}
	fmt.Fprintln(d.out)
}

func (d markdown) verbatim(s string) {
	fence := "```"
	for strings.Contains(s, fence) {
		fence += "`"
	}
	fmt.Fprintf(d.out, "%stext\n%s\n%s\n\n", fence, s, fence)
}

func (d markdown) figure(j *job, t *tree) {
	drawing := j.characters(t) + "\n"
	for _, mark := range t.legend(nil) {
		drawing += "\n" + j.spell(mark.Symbol) + " " + mark.Meaning
	}
	d.verbatim(drawing)
}

func (d markdown) newPage() { fmt.Fprint(d.out, "---\n\n") }
