package read_test

import (
	"fmt"
	"strings"

	"github.com/fathom-bb/fathom/instances/read"
)

func ExampleInstance() {
	result, err := read.Instance("board", strings.NewReader("max 5x+4y; x+y<=5; 10x+6y<=45; x,y integer"),
		read.Options{})
	fmt.Println(result.Format, "|", result.Instance.Summary(), "|", err)
	// Output: algebra | integer, max, 2 variables, 2 constraints | <nil>
}
