package nat

import (
	"math/bits"

	"limbic/core/work"
)

// A scan ends at the first limb that settles it, which may be the last. So it polls, once in work.Piece limbs: with
// fewer than that it cannot fail, and needs no context.

// TrimAny is Trim for an x that may have any number of zero top limbs, as a difference or a remainder may.
func TrimAny(c *work.Context, x []uint64) []uint64 {
	n := len(x)
	for ; n > 0 && x[n-1] == 0; n-- {
		c.Tick(n - 1)
	}
	return x[:n]
}

// IsZero reports whether every limb of x is zero.
func IsZero(c *work.Context, x []uint64) bool { return len(TrimAny(c, x)) == 0 }

// TrailingZeros returns the place of the lowest set bit of x, or 0 if there is none.
func TrailingZeros(c *work.Context, x []uint64) int {
	for i, w := range x {
		if w != 0 {
			return 64*i + bits.TrailingZeros64(w)
		}
		c.Tick(i)
	}
	return 0
}

// Cmp returns the sign of x - y. They are trimmed, or of equal length.
func Cmp(c *work.Context, x, y []uint64) int {
	if len(x) != len(y) {
		return order(len(x) < len(y))
	}
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return order(x[i] < y[i])
		}
		c.Tick(i)
	}
	return 0
}

func order(less bool) int {
	if less {
		return -1
	}
	return 1
}
