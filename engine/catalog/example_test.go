package catalog_test

import (
	"context"
	"fmt"

	"github.com/fathom-bb/fathom/engine/audit"
	"github.com/fathom-bb/fathom/engine/catalog"
	"github.com/fathom-bb/fathom/instances/examples"
)

// Solve an instance with a named engine, and audit the search.
func ExampleJob() {
	example, _ := examples.Find("winston-telfa")
	job, _ := catalog.Job("dakin:search=best", example.Instance)
	store, result, _ := job.Record(context.Background())
	report, _ := audit.Run(context.Background(), store, audit.Options{})
	fmt.Println(result.Value, result.X, "with", len(report.Faults), "faults")
	// Output: 40 [5 0] with 0 faults
}
