package nat

import "limbic/core/work"

// DivHighTo approximates the quotient of DivInPlace, under its conditions, with no remainder:
//
//	q - 1 < (u + f) / d < q + 2 for 0 <= f < 1.
//
// It overwrites u. It seldom reports failure instead, when the top
// limbs of d equal those of a partial remainder.
//
// The method is Mulders's ("On short multiplications and divisions", 2000). A round with m limbs to go cuts d to m+1
// limbs, and u alike, which moves their ratio by less than 4/B. It finds the top of q exactly by the top of d, and takes
// a high product with the rest of d from the remainder, whose error moves the ratio by less than 2 * MulHighError / B.
// There are fewer than 64 rounds, so these sum to far less than 1. The last step is exact, or else short by one where its
// ratio is less than 2 * reciprocalError / B above an integer (see barrett.estimate). So (u + f) / d < q + 1 + 1/2.
func DivHighTo(c *work.Context, q, u, d []uint64) bool {
	defer c.Release(c.Mark())
	at, total := tuned(), len(q)
	steps := c.Steps(total)
	var h head
	for {
		m := len(q)
		if cut := len(d) - m - 1; cut > 0 {
			u, d = u[cut:], d[cut:]
		}
		n := len(d)
		if Cmp(c, u[m:], d) >= 0 {
			return false
		}
		if m == total {
			if n == 1 || min(m, n) >= at.newtonHigh || reciprocalPays(m-n, n) {
				steps.At(0, total)
				divHighNewton(c, q, u, offStack(d))
				break
			}
			h = newHead(c, d[n-reach(n):], m)
		}
		if m <= at.splitHighDiv {
			steps.At(total-m, m)
			h.divide(c, q, u, d)
			break
		}

		// l limbs are left for later rounds, and those of this one are whole blocks if they can be.
		l := min(m, n) / 2
		if whole := (m - l + divBlock - 1) &^ (divBlock - 1); whole < m {
			l = m - whole
		}
		steps.At(total-m, m-l)
		if !h.divideTop(c, q[l:], u[l:], d, l) {
			return false
		}
		q, u = q[:l], u[:l+n]
	}
	steps.Done()
	return true
}

// divideTop is a round of DivHighTo, which leaves a remainder below d in u[:len(d)] for l more limbs of the quotient.
// That is too large by less than MulHighError units of limb len(d)-l-1.
func (h *head) divideTop(c *work.Context, q, u, d []uint64, l int) bool {
	k, n := len(q), len(d)
	low := max(n-k-1, 0)
	if Cmp(c, u[low+k:], d[low:]) >= 0 {
		return false
	}
	h.divide(c, q, u[low:], d[low:])
	if low == 0 {
		return true
	}
	// q * d[:low] has n-1 limbs, and so is less than d: adding d once makes up for it.
	mark := c.Mark()
	product, r := c.Words(l), u[n-1-l:n]
	MulHighTo(c, product, q, d[:low])
	if SubTo(c, r, r, product) != 0 {
		AddTo(c, u[:n], u[:n], d)
		Decrement(c, q)
	}
	c.Release(mark)
	return true
}

// divHighNewton divides by a reciprocal, and only estimates the last block.
func divHighNewton(c *work.Context, q, u, d []uint64) {
	steps := c.Steps(3)
	steps.At(0, 1)
	b := newBarrett(c, d, len(q), 1)
	l := min(max(len(b.v.limbs)-1, 0), len(q))
	steps.At(1, 1)
	b.divide(c, q[l:], u[l:])
	steps.At(2, 1)
	if l > 0 {
		b.estimate(c, q[:l], u[:l+len(d)])
	}
	steps.Done()
}
