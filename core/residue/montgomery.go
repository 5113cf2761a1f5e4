package residue

import (
	"limbic/asm/montgomery"
	"limbic/core/nat"
	"limbic/core/work"
)

// Montgomery's form of x, for an odd m, is x*R modulo m, where R is a power of two. Dividing a product by R takes no
// estimate of a quotient.

// scaled returns x * 2^bits modulo m.
func scaled(c *work.Context, x []uint64, bits int, m []uint64) []uint64 {
	_, z := nat.DivMod(c, nat.ShiftLeft(c, x, bits), m)
	return z
}

// least returns z modulo m, for z <= m.
func least(z, m []uint64) []uint64 {
	if z = nat.Trim(z); nat.Cmp(nil, z, m) == 0 {
		return z[:0]
	}
	return z
}

// A limbRing has R = B^len(m), and numbers below R.
type limbRing struct {
	m, product []uint64
	inverse    uint64
}

func newLimbRing(c *work.Context, m []uint64) *limbRing {
	return &limbRing{m, c.Words(2 * len(m)), -nat.InverseLimb(m[0])}
}

func (r *limbRing) enter(c *work.Context, x []uint64) []uint64 {
	return padded(c, scaled(c, x, 64*len(r.m), r.m), len(r.m))
}

func (r *limbRing) mul(c *work.Context, z, x, y []uint64) {
	if len(z) <= montgomery.MulLimbs {
		montgomery.Mul(z, x, y, r.m, r.inverse)
	} else {
		nat.MulTo(c, r.product, x, y)
		montgomery.Reduce(z, r.product, r.m, r.inverse)
	}
	c.Spend(len(z) * (len(z) + 8))
}

func (r *limbRing) leave(c *work.Context, x []uint64) []uint64 {
	montgomery.Reduce(x, padded(c, x, 2*len(x)), r.m, r.inverse)
	return least(x, r.m)
}

// A digitRing has R = 2^(52n) > 4m, and numbers below 2m in n digits of 52 bits.
type digitRing struct {
	m, digits []uint64 // the modulus in both forms
	n         int
	inverse   uint64
}

const maxDigits = montgomery.MaxDigits

func digitsFor(m []uint64) int { return (nat.BitLen(m)+1)/montgomery.DigitBits + 1 }

func newDigitRing(c *work.Context, m []uint64) *digitRing {
	r := &digitRing{m: m, n: digitsFor(m), inverse: -nat.InverseLimb(m[0])}
	r.digits = r.cut(c, m)
	return r
}

func (r *digitRing) cut(c *work.Context, x []uint64) []uint64 {
	z := c.Aligned(montgomery.Padded(r.n))
	montgomery.ToDigits(z, x)
	return z
}

func (r *digitRing) enter(c *work.Context, x []uint64) []uint64 {
	return r.cut(c, scaled(c, x, montgomery.DigitBits*r.n, r.m))
}

func (r *digitRing) mul(c *work.Context, z, x, y []uint64) {
	montgomery.MulDigits(z, x, y, r.digits, r.n, r.inverse)
	c.Spend(r.n * (r.n/4 + 16))
}

// leave multiplies by a plain 1, which gives (x + q*m) / R < m + 1.
func (r *digitRing) leave(c *work.Context, x []uint64) []uint64 {
	r.mul(c, x, x, r.cut(c, []uint64{1}))
	z := c.Words(len(r.m))
	montgomery.FromDigits(z, x)
	return least(z, r.m)
}
