// Package nat is arithmetic on unsigned numbers, held as little-endian limbs. B stands for 2^64.
//
// A number is trimmed if its top limb is not zero; zero is then empty. Operands need not be trimmed.
// A function that takes a context and returns a number puts it in scratch, trimmed and apart from every operand.
package nat

import (
	"math/bits"

	"limbic/core/work"
)

// Trim returns x without its zero top limbs, which are few enough to pass over with no poll.
func Trim(x []uint64) []uint64 {
	n := len(x)
	for n > 0 && x[n-1] == 0 {
		n--
	}
	return x[:n]
}

// BitLen returns the least n with x < 2^n.
func BitLen(x []uint64) int {
	if x = Trim(x); len(x) == 0 {
		return 0
	}
	return 64*len(x) - bits.LeadingZeros64(x[len(x)-1])
}

// Bit reports whether bit i of x is set. Bits outside x, on either side, are not.
func Bit(x []uint64, i int) bool {
	return uint(i)/64 < uint(len(x)) && x[uint(i)/64]>>(uint(i)%64)&1 != 0
}

// BitsAt returns 64 bits of x, from a position that may be outside it.
func BitsAt(x []uint64, position int) (word uint64) {
	k, shift := position>>6, uint(position&63)
	if uint(k) < uint(len(x)) {
		word = x[k] >> shift
	}
	if uint(k+1) < uint(len(x)) {
		word |= x[k+1] << (64 - shift)
	}
	return word
}

// FromUint64 returns v.
func FromUint64(c *work.Context, v uint64) []uint64 {
	z := c.Words(1)
	z[0] = v
	return Trim(z)
}

// Add returns x + y.
func Add(c *work.Context, x, y []uint64) []uint64 {
	if len(x) < len(y) {
		x, y = y, x
	}
	z := c.Words(len(x) + 1)
	z[len(x)] = AddTo(c, z[:len(x)], x, y)
	return Trim(z)
}

// Sub returns x - y, for x >= y.
func Sub(c *work.Context, x, y []uint64) []uint64 {
	z := c.Words(len(x))
	SubTo(c, z, x, Trim(y))
	return TrimAny(c, z)
}

// Add1 returns x + w.
func Add1(c *work.Context, x []uint64, w uint64) []uint64 { return Add(c, x, []uint64{w}) }

// Sub1 returns x - w, for x >= w.
func Sub1(c *work.Context, x []uint64, w uint64) []uint64 { return Sub(c, x, []uint64{w}) }

// ShiftLeft returns x * 2^n, for n >= 0.
func ShiftLeft(c *work.Context, x []uint64, n int) []uint64 {
	if x = Trim(x); len(x) == 0 {
		return nil
	}
	z := c.Words(n/64 + len(x) + 1)
	placeShifted(c, z, x, n)
	return Trim(z)
}

// placeShifted sets z = x * 2^n. z is apart from x; it holds the result, with at most one limb above those of x.
func placeShifted(c *work.Context, z, x []uint64, n int) {
	skip := int(uint(n) / 64)
	zero(c, z[:skip])
	out := ShiftLeftTo(c, z[skip:skip+len(x)], x, uint(n)%64)
	if skip+len(x) < len(z) {
		z[skip+len(x)] = out
	}
}

// ShiftRight returns the floor of x / 2^n, for n >= 0.
func ShiftRight(c *work.Context, x []uint64, n int) []uint64 {
	x = x[min(n/64, len(x)):]
	z := c.Words(len(x))
	ShiftRightTo(c, z, x, uint(n)%64)
	return Trim(z)
}
