// Package orders reads tours, assignments and schedules: matrices as people type or save them, lists of points,
// tables of jobs, and TSPLIB's files. It makes their JSON, which the kinds themselves then check.
package orders

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
	"github.com/fathom-bb/fathom/instances/text"
)

// The kinds.
const (
	tour       instances.Kind = "tour"
	assignment instances.Kind = "assignment"
	flowshop   instances.Kind = "flowshop"
	tardiness  instances.Kind = "tardiness"
)

// mostLines is the most cities, rows or columns that any of the kinds takes.
const mostLines = 500

var errTooLarge = fmt.Errorf("the file is past the limit of %d cities, rows or columns", mostLines)

// ErrNotOne says that a text with no kind given does not look like any of the kinds.
var ErrNotOne = errors.New("it is not a tour, an assignment or a schedule")

// Reads reports whether a kind is one of this package's.
func Reads(kind instances.Kind) bool {
	return slices.Contains([]instances.Kind{tour, assignment, flowshop, tardiness}, kind)
}

// Options settle what a file leaves unclear.
type Options struct {
	Kind    instances.Kind // empty to go by the first line, or by the headings
	Sense   *instances.Sense
	Decimal string
}

// NeedsKind is the error for a matrix that does not say what it is.
type NeedsKind struct {
	Rows, Columns int
	Kinds         []string // those that it could be
}

func (e *NeedsKind) Error() string {
	kinds := e.Kinds[len(e.Kinds)-1]
	if len(e.Kinds) > 1 {
		kinds = strings.Join(e.Kinds[:len(e.Kinds)-1], ", ") + " or " + kinds
	}
	return fmt.Sprintf("a matrix of %d × %d does not say what problem it is: give --kind %s, "+
		"or write that word on a first line", e.Rows, e.Columns, kinds)
}

// document is the JSON of any of the kinds. Times is a matrix for a flow shop, and otherwise a list.
type document struct {
	Kind    instances.Kind   `json:"kind"`
	Name    string           `json:"name,omitempty"`
	Sense   *instances.Sense `json:"sense,omitempty"`
	Costs   [][]exact.Number `json:"costs,omitempty"`
	Times   any              `json:"times,omitempty"`
	Due     []exact.Number   `json:"due,omitempty"`
	Weights []exact.Number   `json:"weights,omitempty"`
	Labels  []string         `json:"labels,omitempty"`
	Columns []string         `json:"columns,omitempty"`
	Points  [][]exact.Number `json:"points,omitempty"`
}

func (d document) reading(format string, notes fault.Notes) (table.Reading, error) {
	in := new(instances.Instance)
	saved, err := json.Marshal(d)
	if err == nil {
		err = in.UnmarshalJSON(saved)
	}
	if err == nil {
		err = in.Validate()
	}
	return table.Reading{Instance: in, Format: format, Notes: notes}, err
}

var kindLine = regexp.MustCompile(`(?i)^[\s",;|]*(?:kind[\s:=,;"]+)?(tour|tsp|assignment|flow ?shop|tardiness)` +
	`(?:[\s,;:"(]+(min|max)(?:imi[sz]e)?)?[\s",;:|)]*$`)

// takeKind reports whether a line names the kind, as in "assignment max", and puts that into the options.
func (o *Options) takeKind(line string) (bool, error) {
	parts := kindLine.FindStringSubmatch(strings.ToLower(line))
	if parts == nil {
		return false, nil
	}
	kind := instances.Kind(strings.NewReplacer(" ", "", "tsp", "tour").Replace(parts[1]))
	if o.Kind = cmp.Or(o.Kind, kind); o.Kind != kind {
		return true, fmt.Errorf("--kind is %s, but the file says %s", o.Kind, kind)
	}
	if sense := new(instances.Sense); parts[2] != "" && sense.UnmarshalText([]byte(parts[2])) == nil {
		o.Sense = sense
	}
	return true, nil
}

// FromText reads a matrix, a list of points or a table of jobs.
func FromText(content string, options Options) (table.Reading, error) {
	g, err := split(content, &options)
	if err != nil && options.Kind == "" {
		return table.Reading{}, ErrNotOne
	} else if err != nil {
		return table.Reading{}, err
	}
	return g.read(options)
}

// FromRows is [FromText] for the rows of a sheet.
func FromRows(rows []table.Row, options Options) (table.Reading, error) {
	g := &grid{format: "xlsx", openEnded: true}
	for _, row := range rows {
		if named, err := options.takeKind(strings.Join(row.Cells, " ")); err != nil {
			return table.Reading{}, err
		} else if !named {
			g.add(row.Line, slices.Clone(row.Cells))
		}
	}
	return g.read(options)
}

func (g *grid) read(options Options) (table.Reading, error) {
	if err := g.tidy(options.Decimal); err != nil && options.Kind == "" {
		return table.Reading{}, ErrNotOne
	} else if err != nil {
		return table.Reading{}, err
	}
	if options.Kind == "" {
		switch {
		case g.hasJobHeadings():
			options.Kind = tardiness
			g.notes.Add("with times and due dates, it is read as --kind tardiness")
		case g.hasPointHeadings():
			options.Kind = tour
			g.notes.Add("with coordinates, it is read as --kind tour")
		default:
			return table.Reading{}, g.needsKind()
		}
	}
	d, err := g.as(options)
	if err != nil {
		return table.Reading{}, err
	}
	g.numbers.Note(&g.notes)
	return d.reading(g.format, g.notes)
}

func (g *grid) as(options Options) (d document, err error) {
	switch options.Kind {
	case tour:
		d, err = g.tour()
	case assignment:
		d, err = g.assignment(options.Sense)
	case flowshop:
		d, err = g.flowshop()
	default:
		d, err = g.tardiness()
	}
	d.Kind, d.Sense = options.Kind, options.Sense
	return d, err
}

// needsKind finds the kinds as which the grid can be read.
func (g *grid) needsKind() error {
	needs := new(NeedsKind)
	for _, kind := range []instances.Kind{tour, assignment, flowshop, tardiness} {
		attempt := *g
		d, err := attempt.as(Options{Kind: kind, Sense: new(instances.Min)})
		if err == nil {
			_, err = d.reading("", nil)
		}
		if err == nil && len(d.Costs) > 0 && (needs.Rows == 0 || kind == assignment) {
			needs.Rows, needs.Columns = len(d.Costs), len(d.Costs[0])
		}
		if err == nil {
			needs.Kinds = append(needs.Kinds, string(kind))
		}
	}
	if min(needs.Rows, needs.Columns) < 2 {
		return ErrNotOne
	}
	return needs
}

var gainWord = regexp.MustCompile(`(?i)\b(max(imi[sz]e|imum)?|(profit|score|sale|revenue|benefit|rating)s?)\b`)

func (g *grid) assignment(sense *instances.Sense) (document, error) {
	m, err := g.matrix(assignment)
	if err != nil {
		return document{}, err
	}
	costs, err := g.rectangle(m, "cost", false)
	if word := gainWord.FindString(g.title + " " + m.corner); sense == nil && word != "" && err == nil {
		err = fmt.Errorf("the table speaks of %s: give --sense max, or --sense min", fault.Quote(word))
	} else if sense == nil {
		g.notes.Add("the total is minimised (--sense max says otherwise)")
	}
	if err == nil && len(costs) != len(costs[0]) {
		g.notes.Add("it has %s and %s, so some go unused",
			text.Count(len(costs), "row"), text.Count(len(costs[0]), "column"))
	}
	return document{Costs: costs, Labels: m.side, Columns: m.top}, err
}

var (
	jobName     = regexp.MustCompile(`(?i)^(j|jobs?|tasks?|orders?)[ _]?(\d+|\pL)?$`)
	machineName = regexp.MustCompile(`(?i)^(m[ _]?\d+|(machines?|stages?)\b.*|machine\d+)$`)
)

func all(cells []string, is func(string) bool) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !is(cell) })
}

func (g *grid) flowshop() (document, error) {
	m, err := g.matrix(flowshop)
	if err != nil {
		return document{}, err
	}
	for _, name := range slices.Concat(m.top, m.side) {
		if role := roleOf(name); len(name) > 2 && role != timeRole && role != noRole {
			return document{}, fmt.Errorf("%s is no machine's time, and a flow shop has only those: remove it, "+
				"or rename it if it is a machine", fault.Quote(name))
		}
	}
	times, err := g.rectangle(m, "time", true)
	switch {
	case err != nil:
		return document{}, err
	case all(m.side, machineName.MatchString) || all(m.top, jobName.MatchString) || machineName.MatchString(m.corner) &&
		!all(m.side, jobName.MatchString) && !all(m.top, machineName.MatchString) && !m.topCounts:
		g.notes.Add("by its names, each column is a job and each row a machine")
		return document{Times: transposed(times), Labels: m.top, Columns: m.side}, nil
	case !all(m.side, jobName.MatchString) && !all(m.top, machineName.MatchString):
		g.notes.Add("each row is a job, and each column a machine")
	}
	return document{Times: times, Labels: m.side, Columns: m.top}, nil
}

// transposed turns rows into columns. Short rows are filled with zero values.
func transposed[T any](rows [][]T) (columns [][]T) {
	for i, row := range rows {
		for j, cell := range row {
			if j == len(columns) {
				columns = append(columns, make([]T, len(rows)))
			}
			columns[j][i] = cell
		}
	}
	return columns
}
