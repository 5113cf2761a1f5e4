package nat

import (
	"limbic/asm/limb"
	"limbic/asm/montgomery"
	"limbic/core/work"
)

// DivExact returns x / y, for a y that divides x; otherwise the result means nothing. It fails if y is zero.
//
// A quotient of m limbs is x / y modulo B^m once y is odd, and so depends on the low m limbs of each alone
// (Jebelean, "An Algorithm for Exact Division", 1993).
func DivExact(c *work.Context, x, y []uint64) []uint64 {
	x, y = Trim(x), trimDivisor(y)
	size := BitLen(x) - BitLen(y) + 1
	if size <= 0 {
		return nil
	}
	q := c.Words((size + 63) / 64)
	m, twos := c.Mark(), TrailingZeros(c, y)
	low := func(z []uint64) []uint64 {
		z = z[twos/64 : min(len(z), twos/64+len(q)+1)]
		shifted := c.Words(len(z))
		ShiftRightTo(c, shifted, z, uint(twos%64))
		return shifted[:min(len(z), len(q))]
	}
	DivLowInPlace(c, q, low(x), TrimAny(c, low(y)))
	c.Release(m)
	return TrimAny(c, q)
}

// DivIfExact returns x / y and true if y divides x, and otherwise false. It fails if y is zero.
func DivIfExact(c *work.Context, x, y []uint64) (q []uint64, ok bool) {
	if y = trimDivisor(y); !IsZero(c, x) && TrailingZeros(c, x) < TrailingZeros(c, y) {
		return nil, false
	}
	// The remainder costs no more than the product that would check DivExact.
	q, r := DivMod(c, x, y)
	if len(r) != 0 {
		return nil, false
	}
	return q, true
}

// DivLowInPlace sets q = u / d modulo B^len(q), for an odd d, by Hensel's division. u is as long as q, and is
// destroyed. None overlap.
func DivLowInPlace(c *work.Context, q, u, d []uint64) {
	m := len(q)
	if d = d[:min(len(d), m)]; len(d) <= tuned().splitExact {
		divLowByRows(c, q, u, d)
		return
	}
	blocks := max((m+len(d)-1)/len(d), 2)
	block := (m + blocks - 1) / blocks
	mark, steps := c.Mark(), c.Steps(m+block)
	steps.At(0, block)
	inverse, upper := c.Words(block), c.Words(len(d))
	inverseLowTo(c, inverse, d)
	for {
		k := min(block, len(q))
		steps.At(block+m-len(q), k)
		if MulLowTo(c, q[:k], u[:k], inverse[:k]); k == len(q) {
			break
		}
		h := upper[:min(len(d), len(u)-k)]
		mulAbove(c, h, d, q[:k], u[:k])
		q, u = q[k:], u[k:]
		SubTo(c, u, u, h)
	}
	steps.Done()
	c.Release(mark)
}

// mulAbove sets z = floor(d*y / B^k) modulo B^len(z), given low = d*y modulo B^k, where y has k limbs. Neither y nor
// z is longer than d, and low may be trimmed.
func mulAbove(c *work.Context, z, d, y, low []uint64) {
	k, m := len(y), c.Mark()
	d = d[:min(len(d), k+len(z))]
	if k < tuned().wrappedRemainder || WrapLimbs(len(d)+1) >= len(d)+k || 2*len(z) < k {
		product := c.Words(k + len(z))
		MulLowTo(c, product, d, y)
		assign(c, z, product[k:])
	} else {
		// d*y - low is B^k times a number below d, whose limbs a wrapped product holds in rotation.
		product := c.Words(WrapLimbs(len(d) + 1))
		MulWrappedTo(c, product, d, y)
		if ripple(c, product, product, SubTo(c, product, product, low), true); product[k-1] == ^uint64(0) {
			zero(c, product)
		}
		straight := min(len(z), len(product)-k)
		assign(c, z[:straight], product[k:k+straight])
		assign(c, z[straight:], product[:len(z)-straight])
	}
	c.Release(m)
}

// divLowByRows is DivLowInPlace for a short d. It adds the multiples of d that clear u, as Montgomery's reduction
// does, and so finds -q.
func divLowByRows(c *work.Context, q, u, d []uint64) {
	const strip = montgomery.StripLimbs
	inverse := -InverseLimb(d[0])
	for i := 0; i < len(q); {
		n, step := min(len(d), len(q)-i), 1
		t, above := u[i:i+n], u[i+n:]
		if n >= strip {
			step = strip
			montgomery.Strip((*[strip]uint64)(q[i:]), t, d[:n], inverse)
		} else {
			q[i] = t[0] * inverse
			t[0] = limb.AddMul1(t, d, q[i])
		}
		if k := min(step, len(above)); k > 0 {
			// A long carry leaves zeros behind it, so all of them together take linear time.
			ripple(c, above[k:], above[k:], limb.Add(above[:k], above, t, 0), false)
		}
		i += step
		c.Spend(step * (n + 8))
	}
	complementTo(c, q, q)
	ripple(c, q, q, 1, false)
}

// inverseLowTo sets z = 1 / d modulo B^len(z), for an odd d at least as long. If y is the inverse modulo B^h and
// d*y = 1 + e*B^h, then y - y*e*B^h is the inverse modulo B^2h.
func inverseLowTo(c *work.Context, z, d []uint64) {
	n, m := len(z), c.Mark()
	if d = d[:n]; n <= tuned().splitExact {
		one := c.Zeros(n)
		one[0] = 1
		divLowByRows(c, z, one, d)
	} else {
		h := (n + 1) / 2
		inverseLowTo(c, z[:h], d)
		product, upper := c.Words(n-h), z[h:]
		mulAbove(c, upper, d, z[:h], FromUint64(c, 1))
		MulLowTo(c, product, upper, z[:n-h])
		zero(c, upper)
		SubTo(c, upper, upper, product)
	}
	c.Release(m)
}

// InverseLimb returns 1 / w modulo B, for an odd w. 3w xor 2 is right to 5 bits, and each step doubles that.
func InverseLimb(w uint64) uint64 {
	y := 3*w ^ 2
	for range 4 {
		y *= 2 - w*y
	}
	return y
}
