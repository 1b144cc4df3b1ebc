package typed

import (
	"slices"

	"github.com/fathom-bb/fathom/instances/text"
)

// findSense moves to the start of the objective's line, and returns how far along it the word max or min stands.
func (p *algebra) findSense() (ahead int, found bool) {
	for ; !p.done(); p.at += ahead + 1 {
		for ahead = 0; !p.peek(ahead).endsLine(); ahead++ {
			_, isSense := p.peek(ahead).sense()
			if isSense && !p.isSentence(ahead+1) {
				return ahead, true
			}
		}
		if ahead > 0 {
			p.titles = append(p.titles, p.tokens[p.at:p.at+ahead])
		}
	}
	return 0, false
}

// isSentence reports whether the rest of a line is words, as in "Maximise the firm's profit."
func (p *algebra) isSentence(ahead int) bool {
	words := 0
	for ; p.peek(ahead+words).kind == nameToken && words < maxLookAhead; words++ {
		if p.leadsIn(p.peek(ahead + words)) {
			return false
		}
	}
	after := p.peek(ahead + words)
	return words > 1 && (after.endsLine() || after.is(".", ","))
}

// readObjective reports whether the model is written as a set: max { … : … }.
func (p *algebra) readObjective() (braced bool) {
	ahead, found := p.findSense()
	if !found {
		p.failNoSense()
		return false
	}
	p.Sense, _ = p.peek(ahead).sense()
	senseLast := p.peek(ahead - 1).is("→")
	if !senseLast {
		if ahead > 1 && p.peek(ahead-1).is("=") {
			p.objectiveName = p.now()
		} else if ahead > 0 {
			p.titles = append(p.titles, p.tokens[p.at:p.at+ahead])
		}
		p.at += ahead + 1
		p.skip(":", ".", "\n", ";")
		braced = p.accept("{")
	}
	p.readObjectiveName()
	objective := p.sum()
	p.Objective, p.Constant = objective.terms, objective.constant
	switch {
	case senseLast && p.accept("→"):
		p.at++
	case p.now().is("=") && p.peek(1).kind == nameToken && p.peek(2).endsLine():
		p.objectiveName, p.at = p.peek(1), p.at+2
	case p.accept(":", "|"):
	case !p.atSeparator():
		p.expected("+, - or the end of the objective")
	}
	return braced
}

func (p *algebra) failNoSense() {
	p.at = 0
	p.skip("\n", ";")
	for _, title := range p.titles {
		nearest, ok := text.Nearest(title[0].text, []string{"max", "min", "maximize", "minimize"})
		if ok && len(title[0].text) > 2 && title[0].kind == nameToken {
			p.fail(title[0], "a model begins with max or min: did you mean %q?", nearest)
		}
	}
	p.fail(p.now(), "a model begins with max or min and its objective, as in: max 5x + 4y")
}

// readObjectiveName takes "z =", "f(x, y) =" or "total profit:".
func (p *algebra) readObjectiveName() {
	for ahead, depth := 0, 0; ahead < maxLookAhead; ahead++ {
		switch t := p.peek(ahead); {
		case t.is("("):
			depth++
		case t.is(")"):
			depth--
		case depth == 0 && ahead > 0 && t.is("=", ":"):
			if t.is("=") && ahead == 1 {
				p.objectiveName = p.now()
			}
			p.at += ahead + 1
			p.skip("\n")
			if t.is(":") && p.peek(1).is("=") {
				p.readObjectiveName()
			}
			return
		case t.endsLine(), p.leadsIn(t), t.isSign(), depth == 0 && t.kind != nameToken && !t.is("*", "^"):
			return
		case t.is("*") && !p.peek(ahead+1).is("="):
			return
		}
	}
}

// checkTitles refuses a line before the objective that seems to be a part of the model.
func (p *algebra) checkTitles() {
	var titles []string
	for _, title := range p.titles {
		has := func(test func(token) bool) bool { return slices.ContainsFunc(title, test) }
		compares := has(func(t token) bool { return t.is("<=", ">=", "<", ">", "∈") }) ||
			has(token.isRelation) && (has(token.isSign) || title[len(title)-1].kind == numberToken)
		declares := has(p.isDomainWord) && has(func(t token) bool { return p.isVariable(t) && t.text != "a" })
		if compares || declares {
			p.fail(title[0], "the objective comes first: move this line below it, or put # before a remark")
		}
		if has(func(t token) bool { return t.kind == nameToken }) {
			titles = append(titles, p.written(title[0], title[len(title)-1]))
		}
	}
	p.Notes.List("passed over before the objective: %s", titles)
}
