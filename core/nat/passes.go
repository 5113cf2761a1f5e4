package nat

import (
	"limbic/asm/limb"
	"limbic/core/work"
)

// The linear passes are the kernels of package limb, with their rules for aliasing, at any length.
// They work in pieces of this many limbs, and poll between them.
const piece = 1 << 13

// AddTo sets z = x + y and returns the carry. len(z) = len(x) >= len(y).
func AddTo(c *work.Context, z, x, y []uint64) (carry uint64) {
	if len(z) <= piece {
		carry = limb.Add(z[:len(y)], x, y, 0)
		c.Spend(len(z))
		return limb.Add1(z[len(y):], x[len(y):], carry)
	}
	for i := 0; i < len(y); i += piece {
		end := min(i+piece, len(y))
		carry = limb.Add(z[i:end], x[i:], y[i:], carry)
		c.Spend(end - i)
	}
	return ripple(c, z[len(y):], x[len(y):], carry, false)
}

// SubTo sets z = x - y and returns the borrow. len(z) = len(x) >= len(y).
func SubTo(c *work.Context, z, x, y []uint64) (borrow uint64) {
	if len(z) <= piece {
		borrow = limb.Sub(z[:len(y)], x, y, 0)
		c.Spend(len(z))
		return limb.Sub1(z[len(y):], x[len(y):], borrow)
	}
	for i := 0; i < len(y); i += piece {
		end := min(i+piece, len(y))
		borrow = limb.Sub(z[i:end], x[i:], y[i:], borrow)
		c.Spend(end - i)
	}
	return ripple(c, z[len(y):], x[len(y):], borrow, true)
}

// ripple is limb.Add1 or limb.Sub1 at any length.
func ripple(c *work.Context, z, x []uint64, w uint64, subtract bool) uint64 {
	for i := 0; i < len(z) && (w != 0 || &z[0] != &x[0]); i += piece {
		end := min(i+piece, len(z))
		if subtract {
			w = limb.Sub1(z[i:end], x[i:], w)
		} else {
			w = limb.Add1(z[i:end], x[i:], w)
		}
		c.Spend(end - i)
	}
	return w
}

// Increment adds 1 to z, and returns the carry.
func Increment(c *work.Context, z []uint64) uint64 { return ripple(c, z, z, 1, false) }

// Decrement takes 1 from z.
func Decrement(c *work.Context, z []uint64) { ripple(c, z, z, 1, true) }

// ShiftLeftTo is limb.ShiftLeft at any length.
func ShiftLeftTo(c *work.Context, z, x []uint64, s uint) (out uint64) {
	if len(z) <= piece {
		c.Spend(len(z))
		return limb.ShiftLeft(z, x, s)
	}
	for end := len(z); end > 0; end -= piece {
		i := max(end-piece, 0)
		if spill := limb.ShiftLeft(z[i:end], x[i:], s); end == len(z) {
			out = spill
		} else {
			z[end] |= spill
		}
		c.Spend(end - i)
	}
	return out
}

// ShiftRightTo is limb.ShiftRight at any length.
func ShiftRightTo(c *work.Context, z, x []uint64, s uint) (out uint64) {
	if len(z) <= piece {
		c.Spend(len(z))
		return limb.ShiftRight(z, x, s)
	}
	for i := 0; i < len(z); i += piece {
		end := min(i+piece, len(z))
		if spill := limb.ShiftRight(z[i:end], x[i:], s); i == 0 {
			out = spill
		} else {
			z[i-1] |= spill
		}
		c.Spend(end - i)
	}
	return out
}

func zero(c *work.Context, z []uint64) {
	for i := 0; i < len(z); i += piece {
		end := min(i+piece, len(z))
		clear(z[i:end])
		c.Spend(end - i)
	}
}

// assign sets z = x, for len(z) >= len(x). They do not overlap.
func assign(c *work.Context, z, x []uint64) {
	ShiftRightTo(c, z[:len(x)], x, 0)
	zero(c, z[len(x):])
}

// mul1 is limb.Mul1 at any length.
func mul1(c *work.Context, z, x []uint64, y, carry uint64) uint64 {
	for i := 0; i < len(z); i += piece {
		end := min(i+piece, len(z))
		carry = limb.Mul1(z[i:end], x[i:], y, carry)
		c.Spend(end - i)
	}
	return carry
}

// addMul1 is limb.AddMul1 at any length. A piece plus its product plus a limb fits in one limb more, so the two
// carries of a piece add without overflow.
func addMul1(c *work.Context, z, x []uint64, y uint64) (carry uint64) {
	for i := 0; i < len(z); i += piece {
		part := z[i:min(i+piece, len(z))]
		carry = limb.AddMul1(part, x[i:], y) + limb.Add1(part, part, carry)
		c.Spend(len(part))
	}
	return carry
}
