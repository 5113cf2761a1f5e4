package residue

import (
	"limbic/core/nat"
	"limbic/core/work"
)

// powEven is Pow for m = odd * 2^k, with k > 0 and e > 0. It joins the powers modulo each factor (Koç, "Montgomery
// Reduction with Even Modulus", 1994): if they are a and b, the result is a + odd * ((b-a) / odd modulo 2^k).
func powEven(c *work.Context, x, e, m []uint64) []uint64 {
	k := nat.TrailingZeros(c, m)
	odd, low := nat.ShiftRight(c, m, k), newLowRing(c, k)
	n := len(low.product)
	steps := c.Steps(4*len(odd) + n)
	steps.At(0, 4*len(odd))
	a := Pow(c, x, e, odd)
	steps.At(4*len(odd), n)
	b := padded(c, low.pow(c, x, e), n)
	steps.Done()
	nat.SubTo(c, b, b, a[:min(len(a), n)])
	q := c.Words(n)
	nat.DivLowInPlace(c, q, b, odd)
	return nat.Add(c, a, nat.Mul(c, odd, low.leave(c, q)))
}

// A lowRing is the numbers modulo 2^k, in whole limbs whose bits from k up may be anything.
type lowRing struct {
	k       int
	product []uint64
}

func newLowRing(c *work.Context, k int) *lowRing { return &lowRing{k, c.Words((k + 63) / 64)} }

// pow is power with an exponent cut to k bits: an even x has x^k = 0, and an odd one has x^(2^k) = 1.
func (r *lowRing) pow(c *work.Context, x, e []uint64) []uint64 {
	if x[0]&1 == 0 && (len(e) > 1 || e[0] >= uint64(r.k)) {
		return nil
	}
	if e = r.leave(c, r.enter(c, e)); len(e) == 0 {
		return nat.FromUint64(c, 1)
	}
	return power(c, r, x, e)
}

func (r *lowRing) enter(c *work.Context, x []uint64) []uint64 { return padded(c, x, len(r.product)) }

func (r *lowRing) mul(c *work.Context, z, x, y []uint64) {
	nat.MulLowTo(c, r.product, x, y)
	work.Copy(c, z, r.product)
}

func (r *lowRing) leave(c *work.Context, x []uint64) []uint64 {
	x[len(x)-1] &= ^uint64(0) >> (-r.k & 63)
	return nat.TrimAny(c, x)
}
