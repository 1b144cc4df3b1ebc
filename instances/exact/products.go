package exact

import (
	"cmp"
	"math"
	"math/bits"
)

// CmpProducts compares a×b with c×d in 128 bits, so it cannot overflow.
func CmpProducts(a, b, c, d int64) int {
	leftHigh, leftLow := product(a, b)
	rightHigh, rightLow := product(c, d)
	if leftHigh != rightHigh {
		return cmp.Compare(leftHigh, rightHigh)
	}
	return cmp.Compare(leftLow, rightLow)
}

// MulDiv returns ⌊a×b/c⌋ and the remainder, for a, b ≥ 0 and c > 0.
// A quotient past 63 bits comes back as math.MaxInt64.
func MulDiv(a, b, c int64) (quotient, remainder int64) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high >= uint64(c) {
		return math.MaxInt64, 0
	}
	q, r := bits.Div64(high, low, uint64(c))
	return int64(min(q, math.MaxInt64)), int64(r)
}

// GCD returns the greatest common divisor of the sizes of a and b.
func GCD(a, b int64) int64 {
	x, y := magnitude(a), magnitude(b)
	for y != 0 {
		x, y = y, x%y
	}
	return int64(x)
}

func product(a, b int64) (int64, uint64) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(high) - (a>>63)&b - (b>>63)&a, low
}

func magnitude(a int64) uint64 {
	if a < 0 {
		return -uint64(a)
	}
	return uint64(a)
}
