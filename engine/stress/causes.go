package stress

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/engine/internal/slip"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

// A slip is named only on more evidence than one failure gives.
const (
	furtherRuns  = 40   // on ordinary instances
	aimedRuns    = 12   // in each round, on instances that put the slips to the test
	mostSearched = 3000 // for those
	leastShown   = 3    // the traces, or the different wrong answers, that a slip must explain
)

// finding is a cause with a sentence on its evidence. The zero value is none.
type finding struct {
	cause    audit.Cause
	evidence string
}

// evidenceCase makes instance k of those that serve as evidence. They are past the small ones, and of the usual size.
func (t *tester) evidenceCase(k int) (*testCase, error) {
	usual := *t.maker
	usual.largest = min(usual.usual, usual.largest)
	return usual.draw(1<<20 + k)
}

// further runs the program on some more instances, if its failure is of a kind that a slip could explain.
func (t *tester) further(ctx context.Context, tried []outcome) ([]outcome, error) {
	if !tried[len(tried)-1].answered {
		return nil, nil
	}
	t.begin("looking for the cause", furtherRuns)
	outcomes, err := t.runUntil(ctx, furtherRuns, t.evidenceCase, func(o outcome) bool { return o.tookAllTime })
	if err != nil {
		return nil, err
	}
	return outcomes, nil
}

// commonCause returns the cause that the audit names for most of the traces with faults.
func commonCause(outcomes []outcome) finding {
	faulty, counts := 0, map[audit.Cause]int{}
	for _, o := range outcomes {
		if !o.fails() || o.failure.Fault == nil {
			continue
		}
		named := map[audit.Cause]bool{"": true}
		for _, f := range o.failure.Audit.Faults {
			if !named[f.Cause] {
				named[f.Cause] = true
				counts[f.Cause]++
			}
		}
		faulty++
	}
	var best audit.Cause
	for _, cause := range slices.Sorted(maps.Keys(counts)) {
		if counts[cause] > counts[best] {
			best = cause
		}
	}
	if counts[best] < leastShown || 2*counts[best] <= faulty {
		return finding{}
	}
	return finding{best, fmt.Sprintf("The audit finds it in %d of the %d faulty traces seen.", counts[best], faulty)}
}

// suspect is a slip, by its place in the list of each instance.
type suspect struct {
	at    int
	cause audit.Cause
}

func answers(c *testCase, suspects []suspect) (values []exact.Number) {
	slips := slip.Of(c.instance)
	for _, s := range suspects {
		values = append(values, slips[s.at].Answer(func(in *instances.Instance) (exact.Number, []exact.Number) {
			truth, solution := solve(in)
			return truth.Value, solution
		}))
	}
	return values
}

// slipInAnswers returns the slip that gives the program's answer on every instance, if there is one. Those that fit
// so far are put to the test: on instances where they go wrong, and then on instances where they part.
func (t *tester) slipInAnswers(ctx context.Context, outcomes []outcome) (finding, error) {
	var suspects []suspect
	for at, s := range slip.Of(outcomes[0].instance) {
		if s.Answer != nil {
			suspects = append(suspects, suspect{at, audit.Cause(s.Cause)})
		}
	}
	compared, wrong, different := map[string]bool{}, 0, map[string]bool{}
	compare := func(outcomes []outcome) {
		for _, o := range outcomes {
			if len(suspects) == 0 || ctx.Err() != nil || compared[key(o.instance)] {
				continue
			}
			var fitting []suspect
			for i, value := range answers(o.testCase, suspects) {
				if o.answered && o.answer.is(value) {
					fitting = append(fitting, suspects[i])
				}
			}
			if suspects, compared[key(o.instance)] = fitting, true; !o.isRight() {
				wrong, different[o.answer.value.String()] = wrong+1, true
			}
		}
	}
	compare(outcomes)
	searched := 0
	for _, isTelling := range []func(*testCase) bool{
		func(c *testCase) bool { return !answers(c, suspects[:1])[0].Equal(c.optimum) },
		func(c *testCase) bool {
			values := answers(c, suspects)
			return slices.ContainsFunc(values, func(value exact.Number) bool { return !value.Equal(values[0]) })
		},
	} {
		var aimed []*testCase
		for tries := 0; len(suspects) > 0 && len(aimed) < aimedRuns && tries < mostSearched && ctx.Err() == nil; tries++ {
			c, err := t.evidenceCase(furtherRuns + searched)
			if searched++; err == nil && isTelling(c) {
				aimed = append(aimed, c)
			}
		}
		t.begin("looking for the cause", len(aimed))
		more, err := t.runUntil(ctx, len(aimed), func(i int) (*testCase, error) { return aimed[i], nil },
			func(o outcome) bool { return !o.answered })
		if err != nil {
			return finding{}, err
		}
		if compare(more); !slices.ContainsFunc(suspects, func(s suspect) bool { return s.cause != suspects[0].cause }) {
			break
		}
	}
	if len(suspects) == 0 || len(different) < leastShown {
		return finding{}, nil
	}
	return finding{suspects[0].cause, fmt.Sprintf("That slip gives the program's answer on all %d instances compared, "+
		"and %d of those answers are wrong.", len(compared), wrong)}, ctx.Err()
}
