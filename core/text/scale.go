package text

import (
	"math/bits"

	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// timesOddPower returns x * odd^e, for x > 0, as t * 2^exp, where t is cut down to whole limbs of at least prec bits,
// and whether that lost anything. The power may lie outside the range of floats, if its exponent fits 64 bits.
//
// A large power is not computed in full. The product is bracketed by rounding every step down, and every step up.
// If both ends cut down to the same float and the lower end is above it, that is the answer. Otherwise the working
// precision doubles, until the exact power costs no more.
func (r *radix) timesOddPower(c *work.Context, x *float.Float, e, prec int64) (t float.Float, exp int64, inexact bool) {
	t = float.New(c, (prec+63)&^63)
	if r.odd == 1 || e == 0 {
		inexact = t.Set(c, x, round.Floor) != round.Exact
		return t, 0, inexact
	}
	defer c.Release(c.Mark())
	apply, down, up, sign := (*float.Float).Mul, round.Floor, round.Ceiling, int64(1)
	if e < 0 {
		apply, down, up, sign, e = (*float.Float).Div, up, down, -1, -e
	}
	// Each squaring doubles the relative error, which costs up to 63 bits in all.
	for w := t.Prec + 128; e > 2*w; w *= 2 {
		mark := c.Mark()
		lower, lowerExp := r.oddPower(c, e, w, down)
		upper, upperExp := r.oddPower(c, e, w, up)
		upper.Exp += upperExp - lowerExp
		apply(&lower, c, x, &lower, round.Floor)
		apply(&upper, c, x, &upper, round.Ceiling)
		other := float.New(c, t.Prec)
		other.Set(c, &upper, round.Floor)
		if t.Set(c, &lower, round.Floor) != round.Exact && float.Cmp(c, &t, &other) == 0 {
			return t, sign * lowerExp, true
		}
		c.Release(mark)
	}
	power := float.FromInt(c, integer.New(false, nat.Pow(c, nat.FromUint64(c, uint64(r.odd)), uint64(e))))
	inexact = apply(&t, c, x, &power, round.Floor) != round.Exact
	return t, 0, inexact
}

// oddPower returns a bound z * 2^exp of odd^e, for e > 0, on the side to which mode rounds.
func (r *radix) oddPower(c *work.Context, e, prec int64, mode round.Mode) (z float.Float, exp int64) {
	odd, z := float.FromInt(c, integer.FromInt64(c, r.odd)), float.New(c, prec)
	z.Set(c, &odd, mode)
	for bit := bits.Len64(uint64(e)) - 2; bit >= 0; bit-- {
		if z.Mul(c, &z, &z, mode); e>>bit&1 != 0 {
			z.Mul(c, &z, &odd, mode)
		}
		exp, z.Exp = 2*exp+z.Exp, 0
	}
	return z, exp
}

// scaled sets z to num * odd^e * 2^exp2 with the given sign, rounded, for num > 0.
func (r *radix) scaled(c *work.Context, z *float.Float, neg bool, num []uint64, e, exp2 int64, mode round.Mode) round.Side {
	x := float.FromInt(c, integer.New(false, num))
	t, exp, inexact := r.timesOddPower(c, &x, e, z.Prec+1)
	return z.Round(c, neg, t.Limbs(), float.AddExp(t.Exp+exp, exp2), inexact, mode)
}
