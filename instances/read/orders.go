package read

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/read/internal/orders"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
)

var (
	jsonObject  = regexp.MustCompile(`\A[\s\[]*\{\s*"`)
	valueWord   = regexp.MustCompile(`(?i)\b(values?|profits?)\b`)
	impliesKind = regexp.MustCompile(`(?i)"(values?|objective|items)"\s*:`)
)

func (f file) orderOptions() orders.Options {
	return orders.Options{Kind: f.Kind, Sense: f.Sense, Decimal: f.Decimal}
}

func readTSPLIB(f file, result *Result) error { return result.takeTable(orders.TSPLIB(f.content)) }

// mayBeMatrix reports whether a file's format leaves room for a tour, an assignment or a schedule as a table.
func (f file) mayBeMatrix() bool {
	return slices.Contains([]string{"", "json", "table", "csv", "tsv", "xlsx"}, f.Format) &&
		bySignature(f) != "tsplib" && !jsonObject.MatchString(f.start())
}

// readMatrix reads a table as the kind that the options give, or that it shows itself.
func readMatrix(f file, result *Result) error {
	if f.Columns != "" {
		return fmt.Errorf("--columns is for a knapsack's items, and not for --kind %s", f.Kind)
	}
	if f.Format == "xlsx" {
		return readSheets(f, result, func(rows []table.Row) (table.Reading, error) {
			if len(rows) == 0 {
				return table.Reading{}, errEmptySheet
			}
			return orders.FromRows(rows, f.orderOptions())
		})
	}
	reading, err := orders.FromText(f.content, f.orderOptions())
	result.Format = reading.Format
	return result.takeTable(reading, err)
}

// readFile tries a file with no kind as a matrix only once all else has failed, so that no table changes its meaning.
func (result *Result) readFile(f file) error {
	start := *result
	asMatrix := format{f.Format, readMatrix}
	if orders.Reads(f.Kind) && f.mayBeMatrix() {
		return result.finish(f, result.readWith(asMatrix, f))
	}
	contentErr := result.readContent(f)
	err := result.finish(f, contentErr)
	if err == nil || f.Kind != "" || f.Capacity != nil || f.Columns != "" || !f.mayBeMatrix() {
		return err
	}
	if contentErr == nil && valueWord.MatchString(f.start()) { // a knapsack, even under the title "Assignment"
		return err
	}
	*result = start
	matrixErr := result.finish(f, result.readWith(asMatrix, f))
	needs, needsKind := errors.AsType[*orders.NeedsKind](matrixErr)
	isHeadless := errors.Is(err, table.ErrNoHeader)
	switch {
	case matrixErr == nil:
		return nil
	case errors.Is(matrixErr, orders.ErrNotOne), f.Format != "xlsx" && algebraic.MatchString(f.start()):
		return err
	case !needsKind && (isHeadless || f.Format != "xlsx" && !strings.Contains(strings.ToLower(f.start()), "capacity")):
		return matrixErr
	case !needsKind, f.Format != "xlsx" && strings.ContainsAny(f.start(), "<>≤≥"): // signs make it a program
		return err
	case bySignature(f) == "json", isHeadless && needs.Columns > 3:
		return matrixErr
	case isHeadless:
		return fmt.Errorf("%w; or, if these are a knapsack's items, %w", needs, err)
	}
	return fmt.Errorf("%w; or else %w", err, needs)
}

// withKind gives a JSON object that names no kind a registered one.
func (v jsonValue) withKind(kind instances.Kind) jsonValue {
	if kind.Fields() != nil && instances.KindOf(v.raw) == "" && jsonObject.Match(v.raw) && v.raw[0] == '{' {
		v.raw = slices.Concat([]byte(fmt.Sprintf(`{"kind":%q,`, kind)), v.raw[1:])
	}
	return v
}

// possibleKinds returns the registered kinds as which an object is valid, if it is of no other kind.
func (v jsonValue) possibleKinds() (kinds []string) {
	if instances.KindOf(v.raw) != "" || v.raw[0] != '{' || impliesKind.Match(v.raw) {
		return nil
	}
	for _, kind := range instances.Kinds() {
		var in instances.Instance
		if kind.Fields() != nil && in.UnmarshalJSON(v.withKind(kind).raw) == nil && in.Validate() == nil {
			kinds = append(kinds, strconv.Quote(string(kind)))
		}
	}
	return kinds
}
