package float

import (
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// Sqrt sets z to the square root of x, rounded.
func (z *Float) Sqrt(c *work.Context, x *Float, mode round.Mode) round.Side {
	if x.Neg() && !x.IsZero() {
		z.SetNaN()
		return round.Exact
	}
	if !x.IsRegular() {
		return z.Set(c, x, mode)
	}
	// With an even exponent the mantissa lies in [1/4, 1), so 2k limbs of it have a root of exactly 64k bits.
	// Cutting it first changes nothing: floor(sqrt(floor(a))) = floor(sqrt(a)).
	mark := c.Mark()
	square, lost := leading(c, x.Limbs(), 2*z.guardedWords())
	if x.Exp&1 != 0 && nat.ShiftRightTo(c, square, square, 1) != 0 {
		lost = true
	}
	root, rest := nat.SqrtRem(c, square)
	side := z.Round(c, false, root, (x.Exp+1)>>1, lost || len(rest) != 0, mode)
	c.Release(mark)
	return side
}
