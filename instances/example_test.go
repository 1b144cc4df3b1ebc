package instances_test

import (
	"encoding/json"
	"fmt"

	"github.com/fathom-bb/fathom/instances"
	"github.com/fathom-bb/fathom/instances/exact"
)

func ExampleInstance_Evaluate() {
	var in instances.Instance
	_ = json.Unmarshal([]byte(`{"capacity": 6, "values": [6, 5, 4], "weights": [5, 3, 3]}`), &in)
	fmt.Println(in.Summary())
	fmt.Println(in.Evaluate(exact.Ints(0, 1, 1)))
	fmt.Println(in.Evaluate(exact.Ints(1, 1, 0)))
	// Output:
	// binary, 3 items, capacity 6
	// 9 <nil>
	// 11 it weighs 8, over the capacity 6
}
