// Package rational is exact arithmetic on fractions. As in package integer, a result lies in scratch or shares
// the limbs of an operand.
package rational

import (
	"cmp"

	"limbic/core/float"
	"limbic/core/gcd"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// A Rat is in lowest terms, with a positive denominator.
type Rat struct{ Num, Den integer.Int }

// New returns num / den.
func New(c *work.Context, num, den integer.Int) Rat {
	num, den = cancel(c, num, den)
	return Rat{den, num}.Inverse()
}

// FromInt returns x.
func FromInt(c *work.Context, x integer.Int) Rat { return Rat{x, integer.FromInt64(c, 1)} }

// cancel divides x and y by their greatest common divisor, unless both are zero.
func cancel(c *work.Context, x, y integer.Int) (integer.Int, integer.Int) {
	if g := gcd.Of(c, x, y); g.Sign() != 0 {
		return integer.DivExact(c, x, g), integer.DivExact(c, y, g)
	}
	return x, y
}

// Negated returns -x.
func (x Rat) Negated() Rat { return Rat{x.Num.Negated(), x.Den} }

// Inverse returns 1 / x.
func (x Rat) Inverse() Rat {
	if x.Num.Sign() == 0 {
		work.Fail(work.DivideByZero, "division by zero")
	}
	return Rat{integer.New(x.Num.Neg != x.Den.Neg, x.Den.Abs), x.Num.Magnitude()}
}

// Add returns x + y. Only a factor that the denominators share can cancel (Knuth, volume 2, section 4.5.1).
func Add(c *work.Context, x, y Rat) Rat {
	g := gcd.Of(c, x.Den, y.Den)
	xPart, yPart := integer.DivExact(c, x.Den, g), integer.DivExact(c, y.Den, g)
	num, g := cancel(c, integer.Add(c, integer.Mul(c, x.Num, yPart), integer.Mul(c, y.Num, xPart)), g)
	return Rat{num, integer.Mul(c, integer.Mul(c, xPart, g), yPart)}
}

// Sub returns x - y.
func Sub(c *work.Context, x, y Rat) Rat { return Add(c, x, y.Negated()) }

// Mul returns x * y.
func Mul(c *work.Context, x, y Rat) Rat {
	x.Num, y.Den = cancel(c, x.Num, y.Den)
	y.Num, x.Den = cancel(c, y.Num, x.Den)
	return Rat{integer.Mul(c, x.Num, y.Num), integer.Mul(c, x.Den, y.Den)}
}

// Div returns x / y.
func Div(c *work.Context, x, y Rat) Rat { return Mul(c, x, y.Inverse()) }

// Pow returns x^n, where 0^0 is 1.
func Pow(c *work.Context, x Rat, n int64) Rat {
	e := uint64(n)
	if n < 0 {
		x, e = x.Inverse(), -e
	}
	if x.Num.Sign() != 0 {
		integer.CheckEstimate(c, max(x.Num.Log2(), x.Den.Log2())*float64(e))
	}
	return Rat{integer.Pow(c, x.Num, e), integer.Pow(c, x.Den, e)}
}

// Cmp returns the sign of x - y.
func Cmp(c *work.Context, x, y Rat) int {
	if order := cmp.Compare(x.Num.Sign(), y.Num.Sign()); order != 0 {
		return order
	}
	defer c.Release(c.Mark())
	return x.Num.Sign() * nat.Cmp(c, nat.Mul(c, x.Num.Abs, y.Den.Abs), nat.Mul(c, y.Num.Abs, x.Den.Abs))
}

// Scaled returns x * 2^exp2 * 5^exp5.
func Scaled(c *work.Context, x integer.Int, exp2, exp5 int64) Rat {
	if x.Sign() == 0 {
		return FromInt(c, x)
	}
	twos := nat.TrailingZeros(c, x.Abs)
	x, exp2 = integer.ShiftRight(c, x, uint64(twos)), exp2+int64(twos)
	work.CheckBits(uint64(max(exp2, -exp2)))
	const log2Of5 = 2.321928 // rounded down
	above := float64(max(exp2, 0)) + log2Of5*float64(max(exp5, 0))
	below := float64(max(-exp2, 0)) + log2Of5*float64(max(-exp5, 0)) - float64(nat.BitLen(x.Abs))
	integer.CheckEstimate(c, max(above, below))
	z := Mul(c, FromInt(c, x), Pow(c, FromInt(c, integer.FromInt64(c, 5)), exp5))
	return Rat{integer.ShiftLeft(c, z.Num, uint64(max(exp2, 0))), integer.ShiftLeft(c, z.Den, uint64(max(-exp2, 0)))}
}

// FromFloat returns x exactly.
func FromFloat(c *work.Context, x *float.Float) Rat {
	if !x.IsFinite() {
		work.Fail(work.Domain, "an infinity or NaN has no rational value")
	}
	mantissa, exp := x.Exact(c)
	return Scaled(c, mantissa, exp, 0)
}

// Round sets z to x, rounded. x need not be in lowest terms.
func (x Rat) Round(c *work.Context, z *float.Float, mode round.Mode) round.Side {
	defer c.Release(c.Mark())
	num, den := float.FromInt(c, x.Num), float.FromInt(c, x.Den)
	return z.Div(c, &num, &den, mode)
}
