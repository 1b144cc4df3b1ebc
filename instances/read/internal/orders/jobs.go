package orders

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
)

// What a column of a table of jobs holds.
const (
	timeRole = iota
	dueRole
	weightRole
	releaseRole
	noRole
)

var (
	roleNames = []string{"time", "due date", "weight"}
	// jobHeadings are tried in this order, since "due time" and "release time" are not times of work.
	jobHeadings = []struct {
		role    int
		pattern *regexp.Regexp
	}{
		{releaseRole, regexp.MustCompile(`\b(release|ready|arrival|setup|set up|predecessors?)\b|^r ?[ij]?$`)},
		{dueRole, regexp.MustCompile(`\b(due|duedates?|deadlines?)\b|^dd? ?[ij]?$`)},
		{weightRole, regexp.MustCompile(`\b(weights?|penalty|penalties|priority|importance)\b|^w ?[ij]?$`)},
		{noRole, regexp.MustCompile(`\b(completion|flow|start|finish|end|waiting|slack|late|tardy)\b`)},
		{timeRole, regexp.MustCompile(`\b(times?|processing|durations?|length|days|hours)\b|^(p|t|pt) ?[ij]?$`)},
	}
	inBrackets = regexp.MustCompile(`\s*[(\[].*[)\]]`)
	camelCase  = regexp.MustCompile(`([a-z])([A-Z][a-z])`)
)

func roleOf(heading string) int {
	heading = camelCase.ReplaceAllString(inBrackets.ReplaceAllString(norm.NFKC.String(heading), ""), "$1 $2")
	heading = strings.ToLower(strings.NewReplacer("_", " ", ":", "").Replace(heading))
	for _, h := range jobHeadings {
		if h.pattern.MatchString(heading) {
			return h.role
		}
	}
	return noRole
}

func headsJobs(headings []string) bool {
	has := func(role int) bool {
		return slices.ContainsFunc(headings, func(heading string) bool { return roleOf(heading) == role })
	}
	return has(timeRole) && has(dueRole) && len(headings) <= 12
}

// hasJobHeadings looks on the top and the side. Names that stand on both, such as P and D, are cities.
func (g *grid) hasJobHeadings() bool {
	return headsJobs(g.rows[0].Cells) != headsJobs(column(g.rows, 0))
}

// turn makes the grid's columns its rows. Each then counts as being on the first line.
func (g *grid) turn() {
	var cells [][]string
	for _, row := range g.rows {
		cells = append(cells, row.Cells)
	}
	if first := cells[0]; len(first) == width(g.rows)-1 && roleOf(first[0]) == noRole { // it has no corner
		cells[0] = append([]string{""}, first...)
	}
	line := g.rows[0].Line
	g.rows = nil
	for _, turned := range transposed(cells) {
		g.rows = append(g.rows, table.Row{Line: line, Cells: turned})
	}
}

func (g *grid) tardiness() (document, error) {
	if !g.hasJobHeadings() {
		return g.bareJobs()
	} else if !headsJobs(g.rows[0].Cells) {
		g.turn()
	}
	header, rows := g.underHeader()
	columns := []int{-1, -1, -1}
	for index, heading := range header {
		switch role := roleOf(heading); {
		case role == noRole:
		case role == releaseRole:
			if !all(column(rows, index), func(cell string) bool { return cell == "0" || isMark(cell) }) {
				return document{}, fault.At(g.rows[0].Line,
					"the kind tardiness has no %s: all jobs are ready at time 0, "+
						"in any order", fault.Quote(heading))
			}
		case columns[role] >= 0:
			return document{}, fault.At(g.rows[0].Line, "both %s and %s could be the %s: rename or remove one",
				fault.Quote(header[columns[role]]), fault.Quote(heading), roleNames[role])
		default:
			columns[role] = index
		}
	}
	if err := g.checkWidths(header, rows); err != nil {
		return document{}, err
	}
	return g.jobs(rows, columns, g.takeNames(header, rows, columns))
}

// bareJobs reads times, due dates and perhaps weights, in that order.
func (g *grid) bareJobs() (document, error) {
	const advice = `head the columns "job", "time", "due" and, if there is one, "weight"`
	line := "column"
	if len(g.rows) <= 3 && width(g.rows) > 3 && !isWord(g.rows[0].Cells[0]) {
		g.turn()
		line = "row"
	}
	first, names := 0, column(g.rows, 0)
	if areNames(names) || counts(names) && width(g.rows) == 4 {
		first = 1
	}
	if !areNames(names) {
		names = nil
	}
	switch count := width(g.rows) - first; {
	case count < 2 || count > 3 || slices.ContainsFunc(g.rows[0].Cells[first:], isWord):
		return document{}, errors.New("it is unclear which numbers are the times and which the due dates: " + advice)
	case count == 3 && first == 0 && len(g.rows) > 2 && counts(column(g.rows, 0)):
		return document{}, errors.New("the first " + line + " could be the jobs' numbers or their times: " + advice)
	case count == 3:
		g.notes.Add("with no headings, the %ss are read as time, due date and weight", line)
		return g.jobs(g.rows, []int{first, first + 1, first + 2}, names)
	}
	g.notes.Add("with no headings, the %ss are read as time and due date", line)
	return g.jobs(g.rows, []int{first, first + 1, -1}, names)
}

// jobs reads the column of each role, or nothing for -1.
func (g *grid) jobs(rows []table.Row, columns []int, names []string) (document, error) {
	lists := make([][]exact.Number, len(columns))
	for role, index := range columns {
		if role == weightRole { // which is not a time
			g.unit = ""
		}
		for i := 0; index >= 0 && i < len(rows); i++ {
			n, err := g.number(roleNames[role], at(rows[i].Cells, index), rows[i].Line)
			if err != nil {
				return document{}, err
			}
			lists[role] = append(lists[role], n)
		}
	}
	return document{Times: lists[timeRole], Due: lists[dueRole], Weights: lists[weightRole], Labels: names}, nil
}
