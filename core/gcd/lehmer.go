package gcd

import (
	"math/bits"

	"limbic/asm/limb"
	"limbic/core/nat"
	"limbic/core/work"
)

// topBits returns bits n-128 to n-1 of x, where those below bit 0 are zero.
func topBits(x []uint64, n int) (high, low uint64) {
	at := func(i int) uint64 {
		if uint(i) < uint(len(x)) {
			return x[i]
		}
		return 0
	}
	i, shift := (n-1)/64, uint(-n)%64
	return at(i)<<shift | at(i-1)>>(64-shift), at(i-1)<<shift | at(i-2)>>(64-shift)
}

// stepByTwoLimbs takes the steps that the top 128 bits of a pair of n bits allow, as Lehmer's algorithm does.
// They reduce the top to t >= 65 bits, so the entries of their matrix are below 2^63.
func (r *reduction) stepByTwoLimbs(c *work.Context, n, s int) bool {
	t := max(65, s-(n-128)+1)
	if t >= 127 {
		return false
	}
	least := uint64(1) << (t - 64)
	a1, a0 := topBits(r.pair[0], n)
	b1, b0 := topBits(r.pair[1], n)
	// (u0, u1) and (v0, v1) are the columns of M that belong to a and to b. a is kept the greater by swapping.
	u0, u1, v0, v1, swapped := uint64(1), uint64(0), uint64(0), uint64(1), false
	for min(a1, b1) >= least {
		if a1 < b1 {
			a1, a0, b1, b0, u0, u1, v0, v1, swapped = b1, b0, a1, a0, v0, v1, u0, u1, !swapped
		}
		// q b < q (b1 + 1) B <= (a1 - least) B. A multiple that is too small only costs another turn.
		if a1-least <= b1 {
			break
		}
		q := (a1 - least) / (b1 + 1)
		high, low := bits.Mul64(q, b0)
		var borrow uint64
		a0, borrow = bits.Sub64(a0, low, 0)
		a1 -= q*b1 + high + borrow
		v0, v1 = v0+q*u0, v1+q*u1
	}
	if swapped {
		u0, u1, v0, v1 = v0, v1, u0, u1
	}
	if u1|v0 == 0 {
		return false
	}
	r.transform(c, &r.pair, v1, v0, u0, u1, true)
	for i := r.first; i < 2; i++ {
		r.transform(c, &r.rows[i], u0, u1, v1, v0, false)
	}
	return true
}

// transform sets (x, y) to (xx x + xy y, yy y + yx x), or the same with differences, which must not be negative.
func (r *reduction) transform(c *work.Context, p *pair, xx, xy, yy, yx uint64, subtract bool) {
	n := max(len(p[0]), len(p[1])) + 1
	x, y, z := p[0][:n], p[1][:n], r.spare[:n]
	clear(x[len(p[0]):])
	clear(y[len(p[1]):])
	combine(c, z, x, xx, y, xy, subtract)
	combine(c, y, y, yy, x, yx, subtract)
	p[0], p[1], r.spare = nat.TrimAny(c, z), nat.TrimAny(c, y), x
}

// combine sets z = x u + y v, or x u - y v, which fits. u and v are below 2^63, so carries add without overflow.
func combine(c *work.Context, z, x []uint64, u uint64, y []uint64, v uint64, subtract bool) {
	const piece = 1 << 13
	var carry, other uint64
	for i := 0; i < len(z); i += piece {
		part := z[i:min(i+piece, len(z))]
		carry = limb.Mul1(part, x[i:], u, carry)
		if subtract {
			other = limb.SubMul1(part, y[i:], v) + limb.Sub1(part, part, other)
		} else {
			other = limb.AddMul1(part, y[i:], v) + limb.Add1(part, part, other)
		}
		c.Spend(2*len(part) + 100)
	}
}
