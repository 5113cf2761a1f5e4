package nat

import (
	"limbic/asm/limb"
	"limbic/core/work"
)

// mulKaratsuba is MulTo by Karatsuba's method, for len(x) >= len(y) > h = ceil(len(x)/2).
//
// With W = B^h, x = x0 + x1*W and y likewise, x*y = L + (L + H - D)*W + H*W^2 for L = x0*y0, H = x1*y1 and
// D = (x0-x1)*(y0-y1). In halves of h limbs, with T = L1 + H0, the middle of L + (L + H)*W + H*W^2 is T + L0 and T + H1.
func mulKaratsuba(c *work.Context, z, x, y []uint64) {
	h, m := (len(x)+1)/2, c.Mark()
	d := c.Words(2 * h)
	dx, dy, negative := z[:h], z[:h], false
	if below := distance(c, dx, x[:h], x[h:]); !same(x, y) {
		dy = z[h : 2*h]
		negative = below != distance(c, dy, y[:h], y[h:])
	}
	MulTo(c, d, dx, dy)
	MulTo(c, z[:2*h], x[:h], y[:h])
	MulTo(c, z[2*h:], x[h:], y[h:])

	// The carries out of the top cancel, since the product fits.
	second, third, top := z[h:2*h], z[2*h:3*h], z[3*h:]
	carry := limb.Add(third, third, second, 0)
	intoThird := carry + limb.Add(second, third, z, 0)
	carry += addShort(third, third, top)
	carry += limb.Add1(third, third, intoThird)
	if negative {
		limb.Add1(top, top, carry+limb.Add(z[h:3*h], z[h:], d, 0))
	} else if borrow := limb.Sub(z[h:3*h], z[h:], d, 0); borrow > carry {
		limb.Sub1(top, top, 1)
	} else {
		limb.Add1(top, top, carry-borrow)
	}
	c.Release(m)
}

// addShort and subShort are AddTo and SubTo without polls, for passes that are short beside the products around them.
func addShort(z, x, y []uint64) uint64 {
	return limb.Add1(z[len(y):], x[len(y):], limb.Add(z[:len(y)], x, y, 0))
}

func subShort(z, x, y []uint64) uint64 {
	return limb.Sub1(z[len(y):], x[len(y):], limb.Sub(z[:len(y)], x, y, 0))
}

// distance sets z = |x - y|, and reports whether x < y. len(z) = len(x) >= len(y).
func distance(c *work.Context, z, x, y []uint64) bool {
	if !IsZero(c, x[len(y):]) || Cmp(c, x[:len(y)], y) >= 0 {
		subShort(z, x, y)
		return false
	}
	limb.Sub(z[:len(y)], y, x, 0)
	clear(z[len(y):])
	return true
}
