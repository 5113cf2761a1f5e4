// Package gcd finds greatest common divisors, and what follows from them, in subquadratic time.
package gcd

import (
	"math/bits"

	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/work"
)

// Of returns the greatest common divisor of x and y.
func Of(c *work.Context, x, y integer.Int) integer.Int {
	a, b := x.Abs, y.Abs
	if len(a) < len(b) {
		a, b = b, a
	}
	switch len(b) {
	case 0:
		return integer.New(false, a)
	case 1:
		if b[0] == 1 {
			return integer.New(false, b)
		}
		_, rest := nat.DivMod(c, a, b)
		w, _ := integer.New(false, rest).Uint64()
		return integer.FromUint64(c, ofWords(w, b[0]))
	}
	mark := c.Mark()
	r := newReduction(c, a, b, 0)
	r.reduce(c, 0)
	c.Keep(mark, &r.pair[0])
	return integer.New(false, r.pair[0])
}

// ofWords is Stein's binary algorithm, for b > 0.
func ofWords(a, b uint64) uint64 {
	twos := bits.TrailingZeros64(a | b)
	for b >>= bits.TrailingZeros64(b); a != 0; {
		a >>= bits.TrailingZeros64(a)
		a, b = max(a, b)-min(a, b), min(a, b)
	}
	return b << twos
}

// cofactor returns g = gcd(x, y) and the s of least size with s x = g modulo y, for a y that is not zero.
// On a tie s has the sign of x.
func cofactor(c *work.Context, x, y integer.Int) (g, s integer.Int) {
	a := integer.Mod(c, x.Magnitude(), y)
	if a.Sign() == 0 {
		return y.Magnitude(), integer.Int{}
	}
	// The pair ends as (g, g), so |y| = (m10 + m11) g, and g = m11 a - m01 |y| = m00 |y| - m10 a.
	r := newReduction(c, a.Abs, y.Abs, 1)
	r.reduce(c, 0)
	g, row := integer.New(false, r.pair[0]), r.rows[1]
	if nat.Cmp(c, row[1], row[0]) <= 0 {
		return g, integer.New(x.Neg, row[1])
	}
	return g, integer.New(!x.Neg, row[0])
}

// Extended returns g = gcd(x, y) = s x + t y, with the s of least size. It leaves t zero unless it is wanted.
func Extended(c *work.Context, x, y integer.Int, wantT bool) (g, s, t integer.Int) {
	if y.Sign() == 0 {
		return x.Magnitude(), integer.FromInt64(c, int64(x.Sign())), t
	}
	if g, s = cofactor(c, x, y); wantT {
		// The product may be longer than an integer may be, though t is not.
		sx := nat.Mul(c, s.Abs, x.Abs)
		if s.Sign()*x.Sign() > 0 {
			return g, s, integer.DivExact(c, integer.New(true, nat.Sub(c, sx, g.Abs)), y)
		}
		t = integer.DivExact(c, integer.New(false, nat.Add(c, sx, g.Abs)), y)
	}
	return g, s, t
}

// Inverse returns the inverse of x modulo m, from 0 to |m| - 1.
func Inverse(c *work.Context, x, m integer.Int) integer.Int {
	g, s := cofactor(c, x, m)
	if !g.IsOne() {
		work.Fail(work.NoInverse, "there is no inverse: the number and the modulus have a common factor")
	}
	return integer.Mod(c, s, m)
}

// LCM returns the least common multiple of x and y.
func LCM(c *work.Context, x, y integer.Int) integer.Int {
	if x.Sign() == 0 || y.Sign() == 0 {
		return integer.Int{}
	}
	return integer.Mul(c, integer.DivExact(c, x, Of(c, x, y)), y).Magnitude()
}
