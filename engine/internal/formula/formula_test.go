package formula

import (
	"strings"
	"testing"

	"github.com/fathom-bb/fathom/instances/exact"
)

func evaluate(source string) (exact.Number, error) {
	f, err := Parse(source, []string{"room", "next.ratio"})
	if err != nil {
		return exact.None, err
	}
	return f.Evaluate(func(name string) (exact.Number, error) { return exact.Int(len(name)), nil })
}

func TestValuesAreExact(t *testing.T) {
	for source, want := range map[string]string{
		"room / next.ratio": "2/5", "0.1 + 0.2": "3/10", "1.00000000000000000001 - 1": "1/100000000000000000000",
		"-7 % 3":                         "2",
		"max(1, floor(7/2), -abs(room))": "3", "(2/3)^2": "4/9", "room > 4 && 1/0 > 0 ? 1/0 : ceil(1e-3)": "1",
	} {
		if got, err := evaluate(source); got.String() != want {
			t.Errorf("%s = %v (%v), want %s", source, got, err, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for source, want := range map[string]string{
		"room +": "character", "next.ration": "next.ratio", "sqrt(2)": `function "sqrt"`, "floor(1, 2)": "2 arguments",
		"room > 1": "true or false",
		`"a"`:      "not arithmetic", "1..3": "not arithmetic", "1/(room-4)": "divides by zero", "9^9^9": "too large",
		"2^0.5": "exponent",
	} {
		if _, err := evaluate(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", source, err, want)
		}
	}
}

func FuzzFormula(f *testing.F) {
	f.Add("room * next.ratio + (room > .5 ? min(1_0.5, 2) : 0x1f)")
	f.Fuzz(func(t *testing.T, source string) {
		if value, err := evaluate(source); err == nil && !value.Known() {
			t.Errorf("%q has neither a value nor an error", source)
		}
	})
}
