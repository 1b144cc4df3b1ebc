package generate

import (
	"strings"
	"testing"
)

func TestMunapoClasses(t *testing.T) {
	for family, want := range map[string]string{
		"munapo-1": `[2,2,2,1],"op":"=","rhs":3}],"upper":[1,1,1,1]}`,
		"munapo-2": `[2,2,2,3],"op":"=","rhs":3}],"upper":[1,1,1,1]}`,
		"munapo-3": `[2,2,2,1],"op":"=","rhs":3}]}`,
		"munapo-4": `[2,2,2,91],"op":"=","rhs":97}]}`,
	} {
		in, err := Instance(family, Params{N: 4})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := in.MarshalJSON(); !strings.HasSuffix(string(got),
			`"sense":"min","objective":[0,0,0,1],"constraints":[{"coefficients":`+want) {
			t.Errorf("%s is %s", family, got)
		}
	}
	for want, params := range map[string]Params{
		"must be even": {N: 5}, "must be odd": {N: 6, Range: 4}, "at least 8": {N: 6, Range: 7},
	} {
		if _, err := Instance("munapo-2", params); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, want %q", params, err, want)
		}
	}
}
