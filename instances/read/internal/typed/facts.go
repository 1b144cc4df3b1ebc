package typed

import (
	"strconv"
	"strings"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/read/internal/fault"
	"github.com/fathom-bb/fathom/instances/read/internal/model"
	"github.com/fathom-bb/fathom/instances/text"
)

type claimKind int

const (
	hasLimit claimKind = iota
	isWhole
	isContinuous
	isFree
	hasNoSign // it is in ℤ or ℝ, which may or may not be meant to allow negative values
	hasCount  // the vector has so many variables
)

// claim is one thing that a declaration says of each of its variables.
type claim struct {
	kind  claimKind
	op    instances.Op
	value exact.Number
}

// subject is a name in a declaration: a variable, a vector such as x or xj, or with last a run such as x1, …, x4.
type subject struct{ name, last token }

// fact is a declaration. It is applied when all the variables are known.
type fact struct {
	subjects []subject // nil for every variable
	claims   []claim
	indices  *indices
	words    [2]token // the first and the last of a declaration that has no names of its own
	implied  bool     // it has none
	guessed  bool     // and those of several declarations before it were taken
}

// declared is what the facts have said of a variable.
type declared struct {
	named, free, noSign bool
	namedWhole          bool
	namedFree           bool
	namedSign           bool // it is at least 0, by name
}

// applyFacts applies what is said of whole vectors first, so that what is said of one variable can be an exception.
func (p *algebra) applyFacts() {
	p.declared = make([]declared, len(p.Columns))
	var implied []string
	for _, byName := range []bool{false, true} {
		for _, f := range p.facts {
			var names []string
			p.eachSubject(f, byName, func(column int, at token) {
				if p.apply(column, f.claims, byName, at); f.implied {
					names = append(names, p.Columns[column].Name)
				}
			})
			if names != nil && (f.guessed || len(names) < len(p.Columns)) {
				implied = append(implied, p.written(f.words[0], f.words[1])+" to hold for "+fault.Some(names))
			}
		}
	}
	if p.unknown.kind != endToken { // only now is it known which variables the declarations have missed
		p.failUnused(p.unknown)
	}
	p.Notes.List("taking %s", implied)
	var negative, unsigned []string
	for column, d := range p.declared {
		switch c := &p.Columns[column]; {
		case c.HasLower:
		case d.free:
			c.Lower = exact.None
		case c.Upper.Equal(exact.Number{}):
			c.Lower, negative = exact.None, append(negative, c.Name)
		case d.noSign:
			unsigned = append(unsigned, c.Name)
		}
	}
	p.Notes.List("a variable that is at most 0 has no lower limit: %s", negative)
	p.Notes.List("no sign is given for %s: a variable is at least 0 until it is declared free", unsigned)
}

// eachSubject visits the variables that a fact names one by one, or else those that it names as a vector.
func (p *algebra) eachSubject(f fact, byName bool, visit func(column int, at token)) {
	if f.subjects == nil && !byName {
		p.eachOfVector(f, token{from: f.words[0].from}, visit)
	}
	for _, s := range f.subjects {
		if p.work++; p.work > model.MaxEntries {
			p.failTooMuchWork(s.name)
		}
		switch column, known := p.lookUp(s.name.text); {
		case p.err != nil:
			return
		case s.last.kind != endToken && byName:
			p.eachOfRun(s, visit)
		case known && byName:
			p.noteSpelling(column, s.name)
			visit(column, s.name)
		case !known && !byName:
			p.eachOfVector(f, s.name, visit)
		}
	}
}

// eachOfVector visits the variables for which a name such as x or xj stands. An empty name stands for all.
func (p *algebra) eachOfVector(f fact, name token, visit func(column int, at token)) {
	const cost = 10 // of a comparison of names, in terms
	if p.work += cost * len(p.Columns); p.work > model.MaxEntries {
		p.failTooMuchWork(name)
	}
	if p.err != nil {
		return
	}
	whole := key(name.text)
	stem, letters := "", ""
	if whole != "" {
		stem, letters = splitIndexLetters(whole)
	}
	count := 0
	for column, c := range p.Columns {
		own, subscripts := splitIndices(key(c.Name))
		if subscripts == "" && strings.Contains(c.Name, "_") { // as in x_a
			own, subscripts, _ = strings.Cut(strings.ToLower(c.Name), "_")
		}
		if whole == "" || subscripts != "" && (own == whole || own == stem && f.indices.admit(letters, subscripts)) {
			count++
			visit(column, name)
		}
	}
	if count == 0 && name.text != "" && name.text == p.objectiveName.text {
		p.fail(name, "%s names the objective, and cannot be a variable too: write its terms out", p.written(name, name))
	} else if count == 0 && p.unknown.kind == endToken {
		p.unknown = name
	}
	if len(letters) == 1 {
		p.checkListed(stem, f.indices.spans[letters[0]], f.indices.at)
	}
	for _, c := range f.claims {
		if c.kind == hasCount && count > 0 && len(f.subjects) == 1 && letters == "" &&
			!c.value.Equal(exact.Int(count)) {
			p.fail(name, "%s is said to have %s parts, but the model has %s for it",
				p.written(name, name), c.value, text.Count(count, "variable"))
		}
	}
}

// checkListed refuses subscripts for which there is no variable.
func (p *algebra) checkListed(stem string, spans []span, at token) {
	for _, s := range spans {
		for n := s.first; n <= s.last && s.last != endless && p.err == nil; n++ {
			at.text = stem + strconv.FormatInt(n, 10)
			if _, known := p.lookUp(at.text); !known {
				p.failUnused(at)
			}
		}
	}
}

// eachOfRun visits x1, …, x4, or with x1, …, xn as many as there are.
func (p *algebra) eachOfRun(s subject, visit func(column int, at token)) {
	stem, from := splitIndices(key(s.name.text))
	lastStem, to := splitIndices(key(s.last.text))
	first, errFirst := strconv.Atoi(from)
	last, errLast := strconv.Atoi(to)
	open := to == "" && len(lastStem) == len(stem)+1 && strings.HasPrefix(lastStem, stem) && !p.isVariable(s.last)
	if errFirst != nil || !open && (errLast != nil || stem != lastStem || last < first) {
		p.fail(s.name, "a run of names must count upwards, as x1, ..., x4 does")
	}
	for n := first; (open || n <= last) && p.err == nil; n++ {
		at := s.name
		at.text = stem + strconv.Itoa(n)
		if column, known := p.lookUp(at.text); known {
			visit(column, at)
		} else if open && n > first {
			return
		} else {
			p.failUnused(at)
		}
		if p.work++; p.work > model.MaxEntries {
			p.failTooMuchWork(at)
		}
	}
}

func (p *algebra) apply(column int, claims []claim, byName bool, at token) {
	c, d := &p.Columns[column], &p.declared[column]
	if p.work += len(claims); p.work > model.MaxEntries {
		p.failTooMuchWork(at)
		return
	}
	d.named, p.variables[column].meant = d.named || byName, p.variables[column].meant || at.text != ""
	for _, claim := range claims {
		switch claim.kind {
		case hasLimit:
			c.Tighten(claim.op, claim.value)
			d.namedSign = d.namedSign || byName && claim.op == instances.AtLeast && claim.value.Sign() == 0
		case isWhole:
			c.Whole, d.namedWhole = true, d.namedWhole || byName
		case isContinuous:
			c.Whole = c.Whole && (d.namedWhole || !byName)
		case hasNoSign:
			d.noSign = true
		case isFree:
			d.free, d.namedFree = true, d.namedFree || byName
			c.HasLower = c.HasLower && (c.Lower.Sign() != 0 || !byName)
		}
	}
	if d.namedFree && d.namedSign {
		p.fail(at, "%s is declared both free and at least 0: drop one of the two", c.Name)
	}
}
