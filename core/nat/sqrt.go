package nat

import (
	"math"
	"math/bits"

	"limbic/asm/limb"
	"limbic/core/work"
)

// SqrtRem returns s, the floor of the square root of x, and r = x - s^2.
func SqrtRem(c *work.Context, x []uint64) (s, r []uint64) {
	if x = Trim(x); len(x) == 0 {
		return nil, nil
	}
	n := (len(x) + 1) / 2
	s, r = c.Words(n), c.Words(n+1)
	m := c.Mark()
	k := uint(128*n-BitLen(x)) / 2 // less than 64
	a := c.Words(2 * n)
	placeShifted(c, a, x, int(2*k))
	a[n] = sqrtNormal(c, s, a, r)

	// Now x * 4^k = S^2 + R. With S = s * 2^k + t, r * 4^k = R + 2*S*t - t^2; and t^2 < 4^k, so the shift drops it.
	if k != 0 {
		a[n] += addMul1(c, a[:n], s, 2*(s[0]&(1<<k-1)))
		ShiftRightTo(c, s, s, k)
	}
	r = r[:n+1-int(k/32)]
	ShiftRightTo(c, r, a[k/32:], 2*k%64)
	c.Release(m)
	return s, TrimAny(c, r)
}

// sqrtNormal sets the n limbs of s to the root of the 2n limbs of a, whose top limb is at least B/4. It leaves the
// remainder in a[:n] and returns its top bit. t is room for n/2+1 limbs.
//
// The method is Zimmermann's ("Karatsuba Square Root", 1999). With b = B^l and a = a2*b^2 + a1*b + a0:
//
//	a2 = s1^2 + r1;   r1*b + a1 = q * 2*s1 + u;   s = s1*b + q;   r = u*b + a0 - q^2.
//
// Since 2*s1 >= b, q <= b, and s is the root or one more.
func sqrtNormal(c *work.Context, s, a, t []uint64) uint64 {
	n := len(s)
	if n <= tuned().splitSqrt {
		c.Spend(n * (n + 32))
		return sqrtLong(s, a)
	}
	l := n / 2
	q, s1, u, r := s[:l], s[l:], a[l:n], a[:n]
	steps := c.Steps(4)
	steps.At(0, 1)
	a[n+l] = sqrtNormal(c, s1, a[2*l:], t)

	// Divide by s1, whose top bit is set, and halve the quotient.
	steps.At(1, 2)
	DivInPlace(c, t[:l+1], a[l:n+l+1], s1)
	var top uint64
	if t[0]&1 != 0 {
		top = AddTo(c, u, u, s1)
	}
	ShiftRightTo(c, q, t, 1)
	q[l-1] |= t[l] << 63
	if t[l] > 1 {
		// q = b is too large, as the root is less than (s1+1) * b.
		Decrement(c, q)
		top += addMul1(c, u, s1, 2)
	}

	steps.At(3, 1)
	square := a[n : n+2*l]
	MulTo(c, square, q, q)
	if top -= SubTo(c, r, r, square); int64(top) < 0 {
		top += AddTo(c, r, r, s)
		Decrement(c, s)
		top += AddTo(c, r, r, s)
	}
	steps.Done()
	return top
}

// sqrtLong is sqrtNormal by its step with b = B, one limb of the root at a time. As in long division, q comes from
// the top limb of s1 alone and may be too large by 2 more. Until the end s holds twice the root, less its top bit.
func sqrtLong(s, a []uint64) (top uint64) {
	n := len(s)
	var lead uint64
	lead, top, a[2*n-2] = sqrt2(a[2*n-1], a[2*n-2])
	s[n-1] = lead << 1
	for i := n - 2; i >= 0; i-- {
		twice, r, high := s[i:], a[2*i:n+i], a[n+i]
		q := ^uint64(0)
		if half := top<<63 | high>>1; half < lead {
			q, _ = bits.Div64(half, high<<63|r[len(r)-1]>>1, lead)
		}
		// (top, high, r) -= q * (2*s1*B + q).
		twice[0] = q
		high, borrow := bits.Sub64(high, limb.SubMul1(r, twice, q), 0)
		top -= borrow
		high, borrow = bits.Sub64(high, q, 0)
		top -= borrow
		twice[0] = q << 1
		twice[1] |= q >> 63
		for top != 0 {
			// The remainder is negative: add 2*s - 1 and lower s.
			limb.Sub1(twice, twice, 1)
			high, borrow = bits.Add64(high, 1, limb.Add(r, r, twice, 0))
			top += borrow
			twice[0]--
		}
		top = high
	}
	limb.ShiftRight(s, s, 1)
	s[n-1] = lead
	return top
}

// sqrt2 returns the root and the remainder of a1*B + a0, for a1 >= B/4, by the step of sqrtNormal with b = 2^32.
func sqrt2(a1, a0 uint64) (s, r1, r0 uint64) {
	const most = 1<<32 - 1
	// The seed only saves time: the loops make s1 the root of a1 from any start.
	s1 := min(uint64(int64(math.Sqrt(2*float64(int64(a1>>1))))), most)
	for s1*s1 > a1 {
		s1--
	}
	for a1-s1*s1 > 2*s1 {
		s1++
	}
	s = s1<<32 + min(((a1-s1*s1)<<31|a0>>33)/s1, most)
	hi, lo := bits.Mul64(s, s)
	_, borrow := bits.Sub64(a0, lo, 0)
	_, borrow = bits.Sub64(a1, hi, borrow)
	s -= borrow
	hi, lo = bits.Mul64(s, s)
	r0, borrow = bits.Sub64(a0, lo, 0)
	return s, a1 - hi - borrow, r0
}
