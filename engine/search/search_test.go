package search_test

import (
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/engine/enginetest"
	"github.com/fathom-bb/fathom/engine/search"
	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/trace"
)

// TestAnyMethodCanBeTakenOverAtAnyStep hands a search back from each of its steps, and expects the same run.
func TestAnyMethodCanBeTakenOverAtAnyStep(t *testing.T) {
	for _, options := range []string{
		"", "search=best", "search=breadth,evaluate=picked", "search=dive,stop=proved",
		"search=stack,skip,start=greedy", "search=stack,evaluate=picked,skip,start=3",
	} {
		for seed := range uint64(12) {
			job := enginetest.Job(t, method.Engine(), options, enginetest.Random(instances.Binary, seed))
			job.Limits.Nodes = 60
			store, result := enginetest.Record(t, job)
			tutor, _ := search.NewTutor(job)
			for step := 1; step < store.Steps() && result.Status == trace.StatusOptimal; step++ {
				hand, err := tutor.TakeOver(store.At(step))
				if err == nil && !hand.Done() {
					err = hand.HandBack(t.Context())
				}
				got, want := enginetest.Tree(hand.Store()), enginetest.Tree(store)
				if err != nil || strings.Join(got, "\n") != strings.Join(want, "\n") {
					t.Fatalf("%s, seed %d, from step %d: %v\n%q\nwant %q", options, seed, step, err, got, want)
				}
			}
		}
	}
}
