package float

import (
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// Div sets z to x / y, rounded.
func (z *Float) Div(c *work.Context, x, y *Float, mode round.Mode) round.Side {
	neg := x.Sign != y.Sign
	switch {
	case x.IsRegular() && y.IsRegular():
		mark := c.Mark()
		q, halved, inexact := z.quotient(c, x.Limbs(), y.significant(c))
		side := z.Round(c, neg, q, AddExp(x.Exp, halved-y.Exp), inexact, mode)
		c.Release(mark)
		return side
	case x.IsNaN() || y.IsNaN() || x.Exp == y.Exp:
		z.SetNaN()
	case x.IsZero() || y.IsInf():
		z.SetZero(neg)
	default:
		z.SetInf(neg)
	}
	return round.Exact
}

// highQuotientLimbs is the length of a divisor from which a quotient is faster without its remainder.
const highQuotientLimbs = 16

// quotient returns limbs after the point and a sticky bit, which round to z as 0.x / 0.y / 2^halved does.
// Cutting the dividend first changes nothing: floor(floor(a) / b) = floor(a / b) for an integer b.
func (z *Float) quotient(c *work.Context, x, y []uint64) (q []uint64, halved int64, inexact bool) {
	n := len(y)
	// dividend returns the u of nat.DivInPlace for k limbs. The quotient is at least B^k / 2.
	dividend := func(k int) []uint64 {
		u, lost := leading(c, x, n+k)
		if inexact = lost; nat.Cmp(c, u[k:], y) >= 0 {
			halved, inexact = 1, nat.ShiftRightTo(c, u, u, 1) != 0 || lost
		}
		return u
	}
	if n >= highQuotientLimbs {
		mark := c.Mark()
		q = c.Words(z.approximateWords())
		if nat.DivHighTo(c, q, dividend(len(q)), y) && z.decides(q) {
			return q, halved, true
		}
		c.Release(mark)
	}
	q = c.Words(z.guardedWords())
	u := dividend(len(q))
	nat.DivInPlace(c, q, u, y)
	return q, halved, inexact || !nat.IsZero(c, u[:n])
}
