package float

import (
	"limbic/core/round"
	"limbic/core/work"
)

// Dim sets z to x - y, rounded, if that is positive, and otherwise to +0.
func (z *Float) Dim(c *work.Context, x, y *Float, mode round.Mode) round.Side {
	if x.IsNaN() || y.IsNaN() || Cmp(c, x, y) > 0 {
		return z.Sub(c, x, y, mode)
	}
	z.SetZero(false)
	return round.Exact
}

// Frac sets z to x less its whole part, rounded. It has the sign of x, and is zero for an infinity.
func (z *Float) Frac(c *work.Context, x *Float, mode round.Mode) round.Side {
	if x.IsInf() {
		z.SetZero(x.Neg())
		return round.Exact
	}
	defer c.Release(c.Mark())
	one := New(c, 2)
	one.SetFloat64(c, 1, mode)
	return z.Remainder(c, x, &one, round.ToZero, mode)
}
