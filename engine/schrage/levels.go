package schrage

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fathom-bb/fathom/engine/internal/knapsack"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
	"github.com/fathom-bb/fathom/instances/text"
	"github.com/fathom-bb/fathom/trace"
)

// levels reads a choice instance: the items of a class, by rising weight, are the levels of one variable.
//
// A class that must be used starts at its lightest item and climbs. A class that may go without stays empty
// until it takes an item whole, since a trace has no restriction that says "some item of this class".
type levels struct {
	*knapsack.Problem
	classes  [][]knapsack.Item
	optional bool
	rises    []step // those that gain value, best ratio first
}

// step is the way to an item: what it adds in value and weight, under that item's index.
type step struct {
	knapsack.Item
	class, level int
}

// levelState is a node's steps. The rest of it is rebuilt from its choices, which keeps a waiting node small.
type levelState struct {
	value, room int64
	latest      *levelChoice
}

// classLevel is where a class stands: the levels before this one are out, and if it is settled, it has this one.
type classLevel struct {
	level   int
	settled bool
}

type levelChoice struct {
	class int
	classLevel
	earlier *levelChoice
}

func newLevels(p *knapsack.Problem, in *instances.Instance) *levels {
	l := &levels{Problem: p, optional: in.Optional}
	for class, group := range in.Groups() {
		items := make([]knapsack.Item, len(group))
		for at, i := range group {
			items[at] = p.Items[i]
		}
		slices.SortStableFunc(items, func(a, b knapsack.Item) int { return cmp.Compare(a.Weight, b.Weight) })
		l.classes = append(l.classes, items)
		for level := 1; level < len(items); level++ {
			if rise := l.rise(class, level); rise.Value > 0 {
				l.rises = append(l.rises, rise)
			}
		}
	}
	slices.SortStableFunc(l.rises, compareSteps)
	return l
}

func compareSteps(a, b step) int {
	if (a.Value > 0) != (b.Value > 0) {
		return cmp.Compare(b.Value, a.Value)
	}
	return knapsack.CompareRatios(a.Item, b.Item)
}

// rise is the step to a level from the one before.
func (l *levels) rise(class, level int) step {
	from, to := l.classes[class][level-1], l.classes[class][level]
	return step{
		knapsack.Item{Value: to.Value - from.Value, Weight: to.Weight - from.Weight, Index: to.Index}, class, level,
	}
}

func (l *levels) classLevels(s levelState) []classLevel {
	classLevels := make([]classLevel, len(l.classes))
	for choice := s.latest; choice != nil; choice = choice.earlier {
		if r := &classLevels[choice.class]; !r.settled && choice.level >= r.level {
			*r = choice.classLevel
		}
	}
	return classLevels
}

// next returns the one step of a class that is assignable, if it has any.
func (l *levels) next(class int, r classLevel) (step, bool) {
	switch items := l.classes[class]; {
	case !r.settled && l.optional && r.level < len(items):
		return step{items[r.level], class, r.level}, true
	case !r.settled && !l.optional && r.level+1 < len(items):
		return l.rise(class, r.level+1), true
	}
	return step{}, false
}

// held returns the items that the steps taken so far lead to.
func (l *levels) held(s levelState) (items []knapsack.Item) {
	for class, r := range l.classLevels(s) {
		if r.settled || !l.optional {
			items = append(items, l.classes[class][r.level])
		}
	}
	return items
}

// fill reports the free steps that fit whole, best ratio first.
// It returns the first that does not, with the room left for it.
func (l *levels) fill(s levelState, whole func(step)) (critical step, room int64) {
	classLevels := l.classLevels(s)
	var entries []step // into classes that are still empty
	for class := 0; l.optional && class < len(classLevels); class++ {
		if entry, ok := l.next(class, classLevels[class]); ok && entry.Value > 0 {
			entries = append(entries, entry)
		}
	}
	slices.SortStableFunc(entries, compareSteps)
	for rises := l.rises; len(rises)+len(entries) > 0; {
		var best step
		if len(rises) == 0 || len(entries) > 0 && compareSteps(entries[0], rises[0]) <= 0 {
			best, entries = entries[0], entries[1:]
		} else if best, rises = rises[0], rises[1:]; classLevels[best.class].settled ||
			best.level <= classLevels[best.class].level {
			continue
		}
		if best.Weight > s.room {
			return best, s.room
		}
		whole(best)
		s.room -= best.Weight
	}
	return step{}, 0
}

func (l *levels) root() levelState {
	s := levelState{room: l.Capacity}
	for _, item := range l.held(s) {
		s.value, s.room = s.value+item.Value, s.room-item.Weight
	}
	return s
}

func (l *levels) holds(s levelState) (value, room int64) { return s.value, s.room }

func (l *levels) bound(s levelState) exact.Number {
	value := s.value
	if critical, room := l.fill(s, func(whole step) { value += whole.Value }); room > 0 {
		return exact.Int(value).Add(critical.Worth(room))
	}
	return exact.Int(value)
}

// assignable returns the one step of each class that can come next.
func (l *levels) assignable(s levelState) (steps []step) {
	for class, r := range l.classLevels(s) {
		if next, free := l.next(class, r); free {
			steps = append(steps, next)
		}
	}
	return steps
}

func (l *levels) split(s levelState) (without, with levelState, ok bool) {
	steps := l.assignable(s)
	if len(steps) == 0 {
		return s, s, false
	}
	without, with = l.decide(s, slices.MinFunc(steps, compareSteps))
	return without, with, true
}

func (l *levels) decide(s levelState, pivot step) (without, with levelState) {
	refused, taken := classLevel{pivot.level - 1, true}, classLevel{pivot.level, false}
	if l.optional {
		refused, taken = classLevel{pivot.level + 1, false}, classLevel{pivot.level, true}
	}
	return levelState{s.value, s.room, &levelChoice{pivot.class, refused, s.latest}},
		levelState{s.value + pivot.Value, s.room - pivot.Weight, &levelChoice{pivot.class, taken, s.latest}}
}

func (l *levels) ties(s levelState) (items []int) {
	steps := l.assignable(s)
	for _, other := range steps {
		pivot := slices.MinFunc(steps, compareSteps)
		if other != pivot && exact.CmpProducts(other.Value, pivot.Weight, pivot.Value, other.Weight) == 0 {
			without, _ := l.decide(s, other)
			items = append(items, l.set(without)[0].Var.Index())
		}
	}
	return items
}

func (l *levels) set(child levelState) []trace.Restriction {
	choice := child.latest
	items := l.classes[choice.class]
	if !choice.settled {
		set := []trace.Restriction{trace.Assign(items[choice.level-1].Index, 0)}
		if !l.optional && choice.level == len(items)-1 {
			set = append(set, trace.Assign(items[choice.level].Index, 1))
		}
		return set
	}
	set := []trace.Restriction{trace.Assign(items[choice.level].Index, 1)}
	for _, heavier := range items[choice.level+1:] {
		set = append(set, trace.Assign(heavier.Index, 0))
	}
	return set
}

func (l *levels) load(s levelState) (int64, []exact.Number) {
	x := make([]exact.Number, len(l.Items))
	for _, item := range l.held(s) {
		x[item.Index] = exact.Int(1)
	}
	return s.value, x
}

func (l *levels) worksheet(v trace.View, s levelState) (entries []knapsack.Entry) {
	for _, item := range l.held(s) {
		entries = append(entries, knapsack.Entry{Item: item, Role: knapsack.FixedIn, Remark: "reached"})
	}
	if s.room < 0 {
		return entries
	}
	critical, room := l.fill(s, func(whole step) {
		entries = append(entries, whole.entry(l, knapsack.Whole, exact.Number{}, "whole step"))
	})
	if room > 0 {
		share := exact.Frac(room, critical.Weight)
		entries = append(entries, critical.entry(l, knapsack.Part, share, v.Num(share)+" step"))
	}
	return entries
}

func (s step) entry(l *levels, role knapsack.Role, amount exact.Number, remark string) knapsack.Entry {
	increment := s.Item != l.classes[s.class][s.level]
	return knapsack.Entry{Item: s.Item, Role: role, Amount: amount, Remark: remark, Increment: increment}
}

func (l *levels) story(worksheet knapsack.Worksheet, s levelState) string {
	v := worksheet.View
	var parts []string
	if whole := worksheet.Indices(knapsack.Whole); len(whole) > 0 {
		parts = append(parts, "steps up to "+v.Items(whole...))
	}
	if part := worksheet.Indices(knapsack.Part); len(part) > 0 {
		parts = append(parts, "takes "+v.Num(worksheet.Entries[len(worksheet.Entries)-1].Amount)+" of the step to "+
			v.Items(part...))
	}
	if len(parts) == 0 {
		parts = []string{"gains from no free step"}
	}
	return fmt.Sprintf("from a value of %s, room %s %s",
		v.Num(l.Value(s.value)), v.Num(l.Weight(s.room)), text.Join(parts))
}

func (l *levels) decision(v trace.View, child levelState) string {
	choice := child.latest
	name := func(level int) string { return v.Items(l.classes[choice.class][level].Index) }
	switch {
	case l.optional && choice.settled:
		return "takes " + name(choice.level) + " for its class"
	case l.optional:
		return "passes over " + name(choice.level-1)
	case choice.settled:
		return fmt.Sprintf("stays at %s, refusing the step to %s", name(choice.level), name(choice.level+1))
	}
	return fmt.Sprintf("steps up from %s to %s", name(choice.level-1), name(choice.level))
}
