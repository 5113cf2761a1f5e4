package nat

import (
	"limbic/asm/cpu"
	"limbic/asm/limb"
	"limbic/core/ntt"
	"limbic/core/work"
)

// WrapLimbs returns the least length, from n up, at which MulWrappedTo is cheap. It returns such a length unchanged.
func WrapLimbs(n int) int {
	t := &ladders[cpu.Active]
	unit := 1
	for n > unit*(t.splitWrapped-1) {
		unit *= 2
	}
	if rounded := (n + unit - 1) & -unit; rounded < t.wrapTransform {
		return rounded
	}
	return ntt.WrapLimbs(max(n, t.wrapTransform))
}

// MulWrappedTo sets z = x * y mod (B^len(z) - 1), where zero may come out as B^len(z) - 1. len(z) comes from WrapLimbs.
// The factors are not empty and no longer than z, which overlaps neither.
func MulWrappedTo(c *work.Context, z, x, y []uint64) {
	n, total, t, m := len(z), len(x)+len(y), &ladders[cpu.Active], c.Mark()
	switch {
	case total <= n:
		MulTo(c, z[:total], x, y)
		zero(c, z[total:])
	case n >= t.wrapTransform && 2*min(len(x), len(y)) >= t.wrapTransform:
		ntt.MulWrapped(c, offStack(z), offStack(x), offStack(y))
	case n >= t.splitWrapped && n < t.wrapTransform && n%2 == 0 && 4*min(len(x), len(y)) > n:
		mulWrappedHalves(c, z, x, y)
	default:
		p := c.Words(total)
		MulTo(c, p, x, y)
		addWrapped(c, z, p[:n], p[n:])
	}
	c.Release(m)
}

// addWrapped and subWrapped are AddTo and SubTo modulo B^len(z) - 1. The carry that comes around cannot carry again.
func addWrapped(c *work.Context, z, x, y []uint64) { ripple(c, z, z, AddTo(c, z, x, y), false) }
func subWrapped(c *work.Context, z, x, y []uint64) { ripple(c, z, z, SubTo(c, z, x, y), true) }

// mulWrappedHalves is MulWrappedTo modulo W^2 - 1, from the residues a modulo W - 1 and b modulo W + 1.
// The product is b + (W+1)*t for t = (a-b)/2 mod (W-1), and halving modulo W - 1 is a rotation.
func mulWrappedHalves(c *work.Context, z, x, y []uint64) {
	h := len(z) / 2
	xMinus, xPlus, xNegative := residues(c, x, h)
	yMinus, yPlus, yNegative := xMinus, xPlus, xNegative
	if !same(x, y) {
		yMinus, yPlus, yNegative = residues(c, y, h)
	}
	b, negative := c.Words(len(xPlus)+len(yPlus)), xNegative != yNegative
	MulTo(c, b, xPlus, yPlus)
	if len(b) > h {
		negative = negative != distance(c, b[:h], b[:h], b[h:])
		b = b[:h]
	}
	t := z[:h]
	MulWrappedTo(c, t, xMinus, yMinus)
	if negative {
		addWrapped(c, t, t, b)
	} else {
		subWrapped(c, t, t, b)
	}
	out := limb.ShiftRight(t, t, 1)
	t[h-1] |= out
	copy(z[h:], t)
	if negative {
		subWrapped(c, z, z, b)
	} else {
		addWrapped(c, z, z, b)
	}
}

// residues returns x modulo B^h - 1, and the size and sign of x modulo B^h + 1, for len(x) <= 2h.
func residues(c *work.Context, x []uint64, h int) (minus, plus []uint64, negative bool) {
	if len(x) <= h {
		return x, x, false
	}
	minus, plus = c.Words(h), c.Words(h)
	addWrapped(c, minus, x[:h], x[h:])
	return minus, plus, distance(c, plus, x[:h], x[h:])
}
