package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	edges := []int64{0, 1, -1, 2, 3, math.MaxInt64, math.MinInt64, math.MinInt64 + 1, 1 << 62, 1 << 32}
	word := func() int64 {
		if random.IntN(3) == 0 {
			return edges[random.IntN(len(edges))]
		}
		return int64(random.Uint64()) >> random.IntN(64)
	}
	draw := func() (Number, *big.Rat) {
		num, den := word(), word()
		if den == 0 || random.IntN(3) == 0 {
			den = 1
		}
		return Frac(num, den), big.NewRat(num, den)
	}
	for range 20000 {
		a, x := draw()
		b, y := draw()
		check := func(op string, got Number, want *big.Rat) {
			if !got.Equal(FromRat(want)) {
				t.Fatalf("%v %s %v = %v, want %v", a, op, b, got, want)
			}
		}
		check("+", a.Add(b), new(big.Rat).Add(x, y))
		check("-", a.Sub(b), new(big.Rat).Sub(x, y))
		check("×", a.Mul(b), new(big.Rat).Mul(x, y))
		check("floor", a.Floor(), new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())))
		if y.Sign() != 0 {
			check("/", a.Div(b), new(big.Rat).Quo(x, y))
		}
		if a.Cmp(b) != x.Cmp(y) {
			t.Fatalf("%v and %v compare as %d", a, b, a.Cmp(b))
		}
		var back Number
		if err := back.UnmarshalJSON(a.AppendJSON(nil)); err != nil || !back.Equal(a) {
			t.Fatalf("%v came back from JSON as %v (%v)", a, back, err)
		}
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"12": "12", "-0.25": "-1/4", "800/6": "400/3", "1e3": "1000", ".5": "1/2", "+7": "7", "010/4": "5/2",
		"1.5/0.5": "3", "9223372036854775811": "9223372036854775811",
	} {
		if got, err := Parse(text); err != nil || got.String() != want {
			t.Errorf("Parse(%q) = %v, %v; want %s", text, got, err, want)
		}
	}
	for text, cause := range map[string]string{
		"": "not a number", "0x10": "not a number", "1_0": "not a number", "1/2/3": "not a number",
		"NaN": "not a number",
		"1/0": "divides by zero", "1e99999999999999999999": "exponent", strings.Repeat("9", 2000): "digits",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("Parse(%.20q) gave %v, want %q", text, err, cause)
		}
	}
}
