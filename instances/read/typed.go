package read

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/model"
	"github.com/fathom-bb/fathom/instances/read/internal/table"
	"github.com/fathom-bb/fathom/instances/read/internal/typed"
)

var (
	senseWord = regexp.MustCompile(`(?i)(^|\PL)(max|min)(imi[sz](e|ar|er)|imum)?(\PL|$)`)
	algebraic = regexp.MustCompile(`\pL[\pN_{}]* *(<=|>=|≤|≥) *-?[\d\pL]|` +
		`\d ?\*?\pL\w* *\+ *[\d\pL]|\d ?\pL\d* - \d+ ?\pL\d*\b|\b\pL\pN* *\+ *\d*\pL\pN*\b`)
	tabular    = regexp.MustCompile(`(?m)(^|[\s,;|])\d[\d.]*[ \t,;|]+\d[\d.]*([\s,;|]|$)`)
	endWord    = regexp.MustCompile(`(?im)(^|[\s;])end\b`)
	cplexStart = regexp.MustCompile(`(?is)\A(\s|\\\*.*?\*\\|\\[^\n]*\n)*(max|min)(imi[sz]e|imum)?\s`)
	cplexMarks = regexp.MustCompile(`(?im)^(bounds|generals?|binar(y|ies))[ \t]*$|^\s*obj\w*:`)
	lindoMarks = regexp.MustCompile(
		`(?im)\bend\s+(!.*\s+)*(gin|inte?|integer|free|slb|sub|title)\b|!|^\s*\w+\)|[<>][^=]`,
	)
	// lpSolveStart is an objective that a semicolon ends, with no more than comments before it.
	lpSolveStart = regexp.MustCompile(`(?is)\A(\s|/\*.*?\*/|//[^\n]*\n)*((max|min)\w*\s*:|[^;\n]*;)`)
)

// Model is [Instance] for a text that is typed on a command line, where a semicolon may stand for a line break.
func Model(name, text string, options Options) (Result, error) {
	trimmed := strings.TrimSpace(text)
	whole, err := Instance(name, strings.NewReader(text), options)
	keepsSemicolons := err == nil && (whole.Format == "lp-solve" || whole.Format == "json") ||
		err == nil && strings.Contains(trimmed, "\n") && strings.HasPrefix(whole.Format, "csv") ||
		options.Format == "lp-solve" || strings.HasPrefix(trimmed, "{")
	if keepsSemicolons || !strings.Contains(text, ";") {
		return whole, err
	}
	parted := semicolon.ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '\\' { // LaTeX's space
			return found
		}
		return "\n"
	})
	result, partedErr := Instance(name, strings.NewReader(parted), options)
	if partedErr != nil && strings.HasSuffix(trimmed, ";") && lpSolveSense.MatchString(trimmed) {
		return whole, err
	}
	return result, partedErr
}

var (
	semicolon    = regexp.MustCompile(`\\.|; *`)
	lpSolveSense = regexp.MustCompile(`(?i)^(max|min)\w*:`)
)

func readAlgebra(f file, result *Result) error { return result.takeTyped(typed.Algebra(f.content)) }

func readLINDO(f file, result *Result) error { return result.takeTyped(typed.LINDO(f.content)) }

func readLPSolve(f file, result *Result) error {
	return result.takeTyped(typed.LPSolve(f.content, f.Format == "lp-solve" || f.extension() == ".lp"))
}

// takeTyped keeps a model a program, so that it is drawn as one, unless it is a 0-1 knapsack.
func (result *Result) takeTyped(reading model.Reading, err error) error {
	if err != nil {
		return err
	}
	in := reading.Instance
	result.Instance, result.Notes = in, append(result.Notes, reading.Notes...)
	isZeroOne := !slices.ContainsFunc(in.Upper, func(upper exact.Number) bool { return !upper.Equal(exact.Int(1)) })
	if knapsack, negated := asKnapsack(in); knapsack != nil && !negated && isZeroOne && len(in.Constraints) == 1 {
		result.knapsack = knapsack
	}
	return nil
}

func mayBeModel(f file) bool {
	return f.extension() == ".lp" || senseWord.MatchString(f.start()) || algebraic.MatchString(f.start())
}

// modelFormats lists the formats that a model may be in, the strictest first.
func modelFormats(f file) (names []string) {
	if f.extension() == ".lp" || cplexStart.MatchString(f.start()) {
		names = append(names, "lp")
	}
	if lpSolveStart.MatchString(f.start()) && strings.Contains(f.content, ";") {
		names = append(names, "lp-solve")
	}
	if endWord.MatchString(f.end()) && (lindoMarks.MatchString(f.start()) || lindoMarks.MatchString(f.end())) {
		names = append(names, "lindo")
	}
	return append(names, "algebra")
}

// readAnyModel tries each format that a model may be in. If all fail, the one that read furthest explains why.
func (result *Result) readAnyModel(f file) (furthest error) {
	cutOff, named := false, f.extension() == ".lp"
	for _, name := range modelFormats(f) {
		err := result.readAs(name, f)
		switch {
		case err == nil && cutOff && cplexMarks.MatchString(f.start()):
			result.note(`with no "End" it is read as algebra: if it is a CPLEX LP file, it is cut off`)
			return nil
		case err == nil:
			return nil
		case errors.Is(err, model.ErrCutOff) && named, name == "lp" && fault.Reach(err) < 0:
			return err
		case errors.Is(err, model.ErrCutOff):
			cutOff = true
		case name == "lp" && !named && !endWord.MatchString(f.end()):
		case errors.Is(furthest, model.ErrUnsupported):
		case furthest == nil || fault.Reach(err) > fault.Reach(furthest):
			furthest = err
		case fault.Reach(err) == fault.Reach(furthest) && name == "algebra" && !named:
			furthest = err
		}
	}
	return furthest
}

// blame chooses between the errors of a text that was read neither as a model nor as a table.
func blame(f file, asModel, asTable error) error {
	isModel := f.extension() == ".lp" || algebraic.MatchString(f.start())
	if isModel || errors.Is(asTable, table.ErrNoHeader) && !tabular.MatchString(f.start()) {
		return asModel
	}
	return asTable
}

// noteCrossedLimits tells why a program will be found infeasible at once.
func (result *Result) noteCrossedLimits() {
	in := result.Instance
	if in.Kind != instances.Integer {
		return
	}
	var crossed []string
	for i := range in.Len() {
		if lower, upper := in.Range(i); lower.Known() && upper.Known() && lower.Cmp(upper) > 0 {
			crossed = append(crossed, in.VariableName(i)+" is at least "+lower.Plain()+" and at most "+upper.Plain())
		}
	}
	if crossed != nil {
		result.note("limits cross, so there is no solution: %s", fault.Some(crossed))
	}
}
