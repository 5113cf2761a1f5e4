package float

import (
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// Mul sets z to x * y, rounded.
func (z *Float) Mul(c *work.Context, x, y *Float, mode round.Mode) round.Side {
	neg := x.Sign != y.Sign
	switch {
	case x.IsRegular() && y.IsRegular():
		mark := c.Mark()
		xs, ys := x.significant(c), y.significant(c)
		product, inexact := z.product(c, xs, ys)
		side := z.Round(c, neg, product, AddExp(x.Exp, y.Exp), inexact, mode)
		c.Release(mark)
		return side
	case x.IsFinite() && y.IsFinite():
		z.SetZero(neg)
	case x.IsNaN() || y.IsNaN() || x.IsZero() || y.IsZero():
		z.SetNaN()
	default:
		z.SetInf(neg)
	}
	return round.Exact
}

// highProductLimbs is the number of limbs that a high product must leave out to be faster than the whole.
const highProductLimbs = 10

// product returns the top limbs of x * y and a sticky bit, which round to z as the product does.
func (z *Float) product(c *work.Context, x, y []uint64) (top []uint64, inexact bool) {
	n := len(x) + len(y)
	if k := z.approximateWords(); n >= k+highProductLimbs {
		const _ = uint(2 - nat.MulHighError) // as decides needs
		mark := c.Mark()
		top = c.Words(k)
		if nat.MulHighTo(c, top, x, y); z.decides(top) {
			return top, true
		}
		c.Release(mark)
	}
	top = c.Words(n)
	nat.MulTo(c, top, x, y)
	return top, false
}
