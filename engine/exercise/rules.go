package exercise

import "slices"

// Rules tells a student what to do to get the exercise's own tree.
func (e Exercise) Rules() []string {
	rules := e.Job.Rules()
	return slices.Concat(rules.Summary, rules.Details)
}
