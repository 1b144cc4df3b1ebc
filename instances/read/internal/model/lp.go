package model

import (
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
)

type lpReader struct {
	model
	*scanner
}

// LP reads the CPLEX LP format.
func LP(content string) (Reading, error) {
	r := &lpReader{scanner: newScanner(content)}
	if err := r.readObjective(); err != nil {
		return Reading{}, err
	}
	for {
		section := r.take()
		var readOne func() error
		switch {
		case section.kind == endToken:
			return Reading{}, fault.At(section.line, "\"End\" is missing: the file is cut off")
		case section.kind != sectionToken:
			return Reading{}, unexpected(section, "a section such as \"Subject To\"")
		case section.text == "end":
			return r.reading()
		case section.text == "constraints":
			readOne = r.readConstraint
		case section.text == "bounds":
			readOne = r.readBound
		case section.text == "generals" || section.text == "binaries":
			readOne = func() error { return r.readWhole(section.text == "binaries") }
		default:
			return Reading{}, fault.At(section.line, "the section %q is not supported: fathom takes one linear objective, linear rows, bounds and integers", section.text)
		}
		for r.now.kind != sectionToken && r.now.kind != endToken {
			if err := readOne(); err != nil {
				return Reading{}, err
			}
		}
	}
}

func unexpected(t token, wanted string) error {
	if t.kind == otherToken {
		return fault.At(t.line, "quadratic terms (%q) are not supported", t.text)
	}
	return fault.At(t.line, "%s should stand here, not %.40q", wanted, t.text)
}

func (r *lpReader) readObjective() error {
	sense := r.take()
	if sense.kind == nameToken && r.now.kind == colonToken {
		return fault.At(sense.line, "this looks like lp_solve's format, which is not supported: write CPLEX LP, which begins with Maximize or Minimize")
	}
	if sense.kind != sectionToken || r.sense.UnmarshalText([]byte(sense.text)) != nil {
		return unexpected(sense, "Maximize or Minimize")
	}
	r.skipLabel()
	terms, constant, err := r.expression()
	if r.objective = terms; err == nil && constant.Sign() != 0 {
		err = fault.At(sense.line, "a constant in the objective (%s) is not supported: remove it, and add it to the answer", constant.Plain())
	}
	return err
}

func (r *lpReader) skipLabel() {
	if r.ahead.kind == colonToken && (r.now.kind == nameToken || r.now.kind == numberToken) {
		r.take()
		r.take()
	}
}

// expression reads terms up to whatever cannot go on a sum.
func (r *lpReader) expression() (terms []term, constant exact.Number, err error) {
	for first := true; ; first = false {
		if r.now.kind != signToken && (!first || r.now.kind != nameToken && r.now.kind != numberToken) {
			if r.now.kind == otherToken {
				err = unexpected(r.now, "")
			}
			return terms, constant, err
		}
		coefficient := exact.Int(r.signs())
		hasNumber := r.now.kind == numberToken
		if hasNumber {
			written := r.take()
			size, err := exact.Parse(written.text)
			if err != nil {
				return nil, constant, fault.At(written.line, "%w", err)
			}
			coefficient = coefficient.Mul(size)
		}
		switch {
		case r.now.kind == nameToken && r.ahead.kind != colonToken:
			terms = append(terms, term{r.column(r.take().text), coefficient})
		case hasNumber:
			constant = constant.Add(coefficient)
		default:
			return nil, constant, unexpected(r.now, "a number or a variable")
		}
	}
}

func (r *lpReader) signs() int {
	sign := 1
	for r.now.kind == signToken {
		if r.take().text == "-" {
			sign = -sign
		}
	}
	return sign
}

func (r *lpReader) op() (instances.Op, error) {
	t := r.take()
	op, ok := map[string]instances.Op{
		"<": instances.AtMost, "<=": instances.AtMost, "=<": instances.AtMost,
		">": instances.AtLeast, ">=": instances.AtLeast, "=>": instances.AtLeast, "=": instances.Equal, "==": instances.Equal,
	}[t.text]
	if !ok {
		return op, unexpected(t, "+, -, <=, >= or =")
	}
	return op, nil
}

func flipped(op instances.Op) instances.Op {
	return [...]instances.Op{op, instances.AtLeast, instances.AtMost}[op]
}

// limit reads a signed number, or an infinity as None with its sign.
func (r *lpReader) limit() (n exact.Number, infinite int, err error) {
	sign := map[int]string{-1: "-"}[r.signs()]
	t := r.take()
	if n, infinite, err = limit(sign + t.text); err != nil && t.kind != numberToken {
		return n, 0, unexpected(t, "a number")
	} else if err != nil {
		return n, 0, fault.At(t.line, "%w", err)
	}
	return n, infinite, nil
}

func (r *lpReader) readConstraint() error {
	r.skipLabel()
	line := r.now.line
	terms, constant, err := r.expression()
	if err != nil {
		return err
	}
	op, err := r.op()
	if err != nil {
		return err
	}
	if terms == nil { // a range: 2 <= x + y <= 5
		low := constant
		if terms, constant, err = r.expression(); err != nil {
			return err
		}
		r.rows = append(r.rows, row{terms, flipped(op), low.Sub(constant)})
		if r.now.kind != opToken {
			return nil
		}
		if op, err = r.op(); err != nil {
			return err
		}
	}
	rhs, infinite, err := r.limit()
	switch {
	case err != nil:
		return err
	case r.now.text == "-" && r.ahead.text == ">":
		return fault.At(line, "indicator constraints (->) are not supported")
	case r.now.line == r.last && r.now.kind != endToken && r.now.kind != sectionToken && r.ahead.kind != colonToken:
		return unexpected(r.now, "a new line, with variables on the left side only,")
	case infinite == 0:
		r.rows = append(r.rows, row{terms, op, rhs.Sub(constant)})
	case op == instances.Equal || (infinite > 0) != (op == instances.AtMost):
		return fault.At(line, "no value is %s that infinity", op)
	}
	return nil
}

func (r *lpReader) readBound() error {
	isInfinity := func(t token) bool { return strings.EqualFold(t.text, "inf") || strings.EqualFold(t.text, "infinity") }
	before := func(int) error { return nil }
	leads := r.now.kind != nameToken || isInfinity(r.now)
	if leads {
		line := r.now.line
		value, infinite, err := r.limit()
		if err != nil {
			return err
		}
		op, err := r.op()
		if err != nil {
			return err
		}
		before = func(column int) error { return r.bound(line, column, flipped(op), value, infinite) }
	}
	name := r.take()
	if name.kind != nameToken {
		return unexpected(name, "a variable")
	}
	column := r.column(name.text)
	if err := before(column); err != nil || leads && r.now.kind != opToken {
		return err
	}
	if strings.EqualFold(r.now.text, "free") {
		r.take()
		r.columns[column].lower, r.columns[column].upper = exact.None, exact.None
		return nil
	}
	op, err := r.op()
	if err != nil {
		return err
	}
	value, infinite, err := r.limit()
	if err != nil {
		return err
	}
	return r.bound(name.line, column, op, value, infinite)
}

func (r *lpReader) bound(line, at int, op instances.Op, value exact.Number, infinite int) error {
	if infinite > 0 && op != instances.AtMost || infinite < 0 && op != instances.AtLeast {
		return fault.At(line, "no value is %s that infinity", op)
	}
	if op != instances.AtMost {
		r.columns[at].lower = value
	}
	if op != instances.AtLeast {
		r.columns[at].upper = value
	}
	return nil
}

func (r *lpReader) readWhole(binary bool) error {
	name := r.take()
	if name.kind != nameToken {
		return unexpected(name, "a variable")
	}
	at := r.column(name.text)
	c := &r.columns[at]
	if c.whole = true; binary {
		if !c.lower.Known() || c.lower.Sign() < 0 {
			c.lower = exact.Number{}
		}
		if !c.upper.Known() || c.upper.Cmp(exact.Int(1)) > 0 {
			c.upper = exact.Int(1)
		}
	}
	return nil
}
