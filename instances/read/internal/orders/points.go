package orders

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
	"github.com/fathom-bb/fathom/instances/text"
)

const earthRadius = 6371.0 // km

func axis(names string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(` + names + `)([ _-]?coord(inate)?s?\.?)?\s*([(\[].*[)\]])?$`)
}

var (
	xHeading, yHeading, zHeading = axis("x|east(ing)?"), axis("y|north(ing)?"), axis("z")
	lonHeading, latHeading       = axis("lon|long|lng|longitude"), axis("lat|latitude")
)

// pointColumns returns the columns of the coordinates, or nil. With onGlobe they are longitude and latitude.
func (g *grid) pointColumns() (columns []int, onGlobe bool) {
	header := g.rows[0].Cells
	find := func(heading *regexp.Regexp) int { return slices.IndexFunc(header, heading.MatchString) }
	if lon, lat := find(lonHeading), find(latHeading); lon >= 0 && lat >= 0 {
		return []int{lon, lat}, true
	}
	x, y, z := find(xHeading), find(yHeading), find(zHeading)
	namesCities := x >= 0 && (slices.Contains(column(g.rows[1:], 0), header[x]) ||
		z >= 0 && len(header) == len(g.rows)-1 &&
			(isMark(at(g.rows[1].Cells, 0)) || at(g.rows[1].Cells, 0) == "0"))
	switch {
	case x < 0 || y < 0 || len(g.rows) < 2 || namesCities || slices.ContainsFunc(header, table.IsNumber):
		return nil, false
	case z >= 0:
		return []int{x, y, z}, false
	}
	return []int{x, y}, false
}

func (g *grid) hasPointHeadings() bool {
	columns, _ := g.pointColumns()
	return columns != nil
}

func (g *grid) headedPoints() (document, error) {
	columns, onGlobe := g.pointColumns()
	header, rows := g.underHeader()
	for at := range columns {
		columns[at] += len(header) - len(g.rows[0].Cells)
	}
	if err := g.checkWidths(header, rows); err != nil {
		return document{}, err
	}
	return g.points(rows, columns, g.takeNames(header, rows, columns), onGlobe)
}

// underHeader returns the first row and the others. A header that lacks a heading for the names gets an empty one.
func (g *grid) underHeader() (header []string, rows []table.Row) {
	header, rows = g.rows[0].Cells, g.rows[1:]
	if firsts := column(rows, 0); len(header) == width(rows)-1 && (areNames(firsts) || counts(firsts)) {
		header = append([]string{""}, header...)
	}
	if last := len(rows) - 1; last > 0 && slices.ContainsFunc(rows[last].Cells, totalWord.MatchString) {
		g.notes.Add("the totals on line %d are passed over", rows[last].Line)
		rows = rows[:last]
	}
	return header, rows
}

func (g *grid) checkWidths(header []string, rows []table.Row) error {
	for _, row := range rows {
		if len(filled(row.Cells[min(len(header), len(row.Cells)):])) > 0 ||
			len(row.Cells) < len(header) && g.separator == ' ' {
			return fault.At(row.Line, "the row has %s, and the header has %d",
				text.Count(len(row.Cells), "cell"), len(header))
		}
	}
	return nil
}

// takeNames returns the names in the first column that is not used, and notes the others.
func (g *grid) takeNames(header []string, rows []table.Row, used []int) (names []string) {
	var unused []string
	for index, heading := range header {
		cells := column(rows, index)
		switch {
		case slices.Contains(used, index) || all(cells, isEmpty):
		case index == 0 && counts(cells) && cells[0] == "1":
		case names == nil && (areNames(cells) || heading == "" || cornerWord.MatchString(heading)):
			names = cells
		default:
			unused = append(unused, fault.Quote(heading))
		}
	}
	g.notes.List("not used: %s", unused)
	return names
}

// isPoints reports whether rows that make no square are pairs, perhaps after a count.
func (m matrix) isPoints() bool {
	columns := width(m.rows)
	return m.headed == 0 && columns != len(m.rows) &&
		!slices.ContainsFunc(m.rows, func(row table.Row) bool { return !all(row.Cells, table.IsNumber) }) &&
		(columns == 2 || columns == 3 && counts(column(m.rows, 0)))
}

func (g *grid) barePoints(m matrix) (document, error) {
	g.notes.Add("each row is read as a city's x and y")
	return g.points(m.rows, []int{width(m.rows) - 2, width(m.rows) - 1}, m.side, false)
}

// points makes a tour of some columns of coordinates. A length is seldom rational, so it is rounded.
func (g *grid) points(rows []table.Row, columns []int, names []string, onGlobe bool) (document, error) {
	if len(rows) > mostLines {
		return document{}, errTooLarge
	}
	d, places := document{Labels: names}, make([][]float64, len(rows))
	for i, row := range rows {
		var point []exact.Number
		for _, index := range columns {
			n, err := g.number("coordinate", at(row.Cells, index), row.Line)
			if err != nil {
				return d, err
			}
			point, places[i] = append(point, n), append(places[i], n.Float())
		}
		if onGlobe && (math.Abs(places[i][1]) > 90 || math.Abs(places[i][0]) > 360) {
			return d, fault.At(row.Line, "no place has latitude %s and longitude %s",
				point[1].Plain(), point[0].Plain())
		}
		d.Points = append(d.Points, point[:2])
	}
	length, how, longest := straight, "straight lines", 0.0
	if onGlobe {
		length, how = greatCircle, "great circles in km"
	}
	for _, place := range places {
		longest = max(longest, length(places[0], place))
	}
	if !(longest < mostCoordinate) {
		return d, errors.New("the points are too far apart to measure")
	}
	decimals := 2
	for ; longest > 0 && longest*math.Pow10(decimals) < 1000 && decimals < 20; decimals++ {
	}
	g.notes.Add("lengths are %s, rounded to %d decimal places", how, decimals)
	d.Costs = symmetric(len(rows), func(i, j int) exact.Number {
		rounded, _ := exact.Parse(strconv.FormatFloat(length(places[i], places[j]), 'f', decimals, 64))
		return rounded
	})
	return d, nil
}

// squared converts each product, so that no machine fuses it with the sum and rounds differently.
func squared(a, b []float64) (sum float64) {
	for k := range a {
		sum += float64((a[k] - b[k]) * (a[k] - b[k]))
	}
	return sum
}

func straight(a, b []float64) float64 { return math.Sqrt(squared(a, b)) }

func greatCircle(a, b []float64) float64 {
	const radians = math.Pi / 180
	across, up := math.Sin((a[0]-b[0])*radians/2), math.Sin((a[1]-b[1])*radians/2)
	half := up*up + math.Cos(a[1]*radians)*math.Cos(b[1]*radians)*across*across
	return 2 * earthRadius * math.Asin(math.Sqrt(min(half, 1)))
}
