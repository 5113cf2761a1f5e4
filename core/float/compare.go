package float

import (
	"cmp"
	"math"

	"limbic/core/nat"
	"limbic/core/work"
)

// size orders the magnitudes of floats by their exponents, with zero first and infinity last.
func (x *Float) size() int64 {
	if x.IsInf() {
		return math.MaxInt64
	}
	return x.Exp
}

// CmpAbs compares |x| and |y|, which are not NaN.
func CmpAbs(c *work.Context, x, y *Float) int {
	if order := cmp.Compare(x.size(), y.size()); order != 0 || !x.IsRegular() {
		return order
	}
	xs, ys := x.Limbs(), y.Limbs()
	n := min(len(xs), len(ys))
	switch order := nat.Cmp(c, xs[len(xs)-n:], ys[len(ys)-n:]); {
	case order != 0:
		return order
	case !nat.IsZero(c, xs[:len(xs)-n]):
		return 1
	case !nat.IsZero(c, ys[:len(ys)-n]):
		return -1
	}
	return 0
}

// Signum is -1, 0 or 1 for an x that is not NaN.
func (x *Float) Signum() int {
	if x.IsZero() {
		return 0
	}
	return int(x.Sign)
}

// Cmp compares x and y, which are not NaN.
func Cmp(c *work.Context, x, y *Float) int {
	if order := cmp.Compare(x.Signum(), y.Signum()); order != 0 {
		return order
	}
	return x.Signum() * CmpAbs(c, x, y)
}
