package nat

import "limbic/core/work"

// divide is DivInPlace by the recursion of Burnikel and Ziegler ("Fast Recursive Division", 1998), which halves a long
// quotient and cuts a divisor that is longer than the quotient.
func (h *head) divide(c *work.Context, q, u, d []uint64) {
	switch m, n := len(q), len(d); {
	case n <= tuned().splitDiv && m <= blockLimbs:
		h.divLong(c, q, u, d)
	case m+1 < n:
		divByTop(c, h, q, u, d)
	default:
		half, steps := m/2, c.Steps(m)
		if half > 2*divBlock {
			half = (half + divBlock/2) &^ (divBlock - 1)
		}
		steps.At(0, m-half)
		h.divide(c, q[half:], u[half:], d)
		steps.At(m-half, half)
		h.divide(c, q[:half], u[:half+n], d)
		steps.Done()
	}
}

// reach bounds how many top limbs of a divisor of n limbs divide hands to long division.
func reach(n int) int { return min(n, tuned().splitDiv) }

// divByTop is DivInPlace for a quotient of m limbs and a divisor of more than m+1. It divides by the top m+1 limbs
// alone, which gives the quotient or one more, and settles the rest with a product. h may be nil.
func divByTop(c *work.Context, h *head, q, u, d []uint64) {
	if len(q) == 0 {
		return
	}
	m, n := len(q), len(d)
	k := n - m - 1
	steps := c.Steps(n)
	steps.At(0, m+1)
	var carry uint64
	switch below := Cmp(c, u[k+m:], d[k:]) < 0; {
	case below && h != nil:
		h.divide(c, q, u[k:], d[k:])
	case below:
		DivInPlace(c, q, u[k:], d[k:])
	default:
		// The tops are equal. Take q = B^m - 1, which leaves u[k:k+m] + d[k:].
		zero(c, q)
		Decrement(c, q)
		carry = AddTo(c, u[k:n], d[k:], u[k:k+m])
	}
	steps.At(m+1, k)
	mark := c.Mark()
	product := c.Words(m + k)
	MulTo(c, product, q, d[:k])
	if SubTo(c, u[:n], u[:n], product) > carry {
		AddTo(c, u[:n], u[:n], d)
		Decrement(c, q)
	}
	c.Release(mark)
	steps.Done()
}
