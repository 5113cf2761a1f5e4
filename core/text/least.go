package text

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/float"
)

// Each function here gives, in constant time, a lower bound of the length of some text. It checks its arguments as the
// writer does.

// LeastInt bounds Int for a number of so many bits. A digit holds at most ceil(log2(base)) bits.
func LeastInt(bitLen, base int) int64 {
	checkBase(base)
	return int64(bitLen / bits.Len(uint(base-1)))
}

// LeastFloat bounds Float, which writes all the digits of a regular number.
func LeastFloat(x *float.Float, digits int64) int64 {
	if checkDigits(digits); !x.IsRegular() {
		return 0
	}
	return digits
}

// LeastFormat bounds Format.
func LeastFormat(x *float.Float, style Style, digits int64) int64 {
	if checkFormat(style, digits); !x.IsFinite() {
		return 0
	}
	if style != Fixed || x.IsZero() || x.Exp < 0 && digits != Shortest {
		return digits
	}
	// The first digit has this exponent, or one or two more after rounding, and the text runs from it to the point.
	first := lowerLog10(x.Exp - 1)
	between := max(first, -first-2, 0)
	checkDigits(between)
	return between + digits
}

// LeastBall bounds Ball where digits are asked for. That writes them all, unless one of two things stops it.
//
// One is the radius, which is at most |mid| 2^-a for the accuracy a. If n <= a/4 - 2, then 2^a > 100 * 10^n, and the radius
// is under a hundredth of the unit of digit n. Rounding adds half a unit, so n digits are correct.
//
// The other is the end of an exact m 2^e, where m is odd and Exp - Prec <= e < Exp. If e < 0, its digits are those of
// m 5^-e. Otherwise k final zeros need 5^k to divide m, so k < Prec, and they leave a multiple of 2^(e-k). Either way it
// has at least (|Exp| - 2 Prec) / 4 digits.
func LeastBall(x *ball.Ball, digits int64) int64 {
	if checkDigits(digits); !x.IsFinite() || x.Mid.IsZero() {
		return 0
	}
	if x.Rad.IsZero() {
		return min(digits, (max(x.Mid.Exp, -x.Mid.Exp)-2*x.Mid.Prec)/4)
	}
	return min(digits, x.AccurateBits()/4-2)
}
