package jsonl

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// FuzzQuickAgreesWithGeneral holds the two ways of reading a line to the same event and the same error.
func FuzzQuickAgreesWithGeneral(f *testing.F) {
	spaced := strings.NewReplacer(",", ", ", ":", ": ").Replace(version1)
	for line := range strings.Lines(version1 + additions + spaced) {
		f.Add(strings.TrimSpace(line))
	}
	for _, value := range []string{
		"0", "01", "-1", "1.5", "1e2", "1 2", "9223372036854775808", "null", "true", "truer",
		`"1/0"`, `"3"`, `"\u0031"`,
		`[[1,"=",1],[9,"<=",2]]`, `[[1,"=",1],[2,">=",-2]]`, `[[1,"=",1],]`, `[[1,"=",1]`, "[]", "", "1}", "1,",
		"-0", "-01", "0.50", "1.", ".5", "-", "-2.25e1", "1.2.3",
	} {
		for _, key := range []string{"event", "node", "parent", "bound", "set", "last", "stage", "reason", "other"} {
			f.Add(fmt.Sprintf(`{"event":"develop","node":7,"bound":2,%q:%s}`, key, value))
		}
	}
	f.Fuzz(func(t *testing.T, line string) {
		if line = strings.TrimSpace(line); line == "" {
			return
		}
		quick, general := decoder{variables: 4}, decoder{variables: 4}
		for number := range int64(3) {
			_, _, _ = quick.numbering.Add(number + 1)
			_, _, _ = general.numbering.Add(number + 1)
		}
		event, set, err := quick.decode([]byte(line))
		wantEvent, wantSet, wantErr := general.general([]byte(line))
		if fmt.Sprint(err) != fmt.Sprint(wantErr) ||
			err == nil && (!reflect.DeepEqual(event, wantEvent) || fmt.Sprint(set) != fmt.Sprint(wantSet)) {
			t.Errorf("%s: got %v %v %v, want %v %v %v", line, event, set, err, wantEvent, wantSet, wantErr)
		}
	})
}
