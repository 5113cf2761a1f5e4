package integer

import (
	"math/bits"

	"limbic/core/nat"
	"limbic/core/work"
)

// complement returns x in two's complement, in n limbs, which are more than it has.
func complement(c *work.Context, x Int, n int) []uint64 {
	z := c.Zeros(n)
	if x.Neg {
		nat.SubTo(c, z, z, x.Abs)
	} else {
		nat.AddTo(c, z, z, x.Abs)
	}
	return z
}

// fromComplement is the inverse of complement.
func fromComplement(c *work.Context, x []uint64) Int {
	if int64(x[len(x)-1]) >= 0 {
		return checked(false, nat.TrimAny(c, x))
	}
	return checked(true, nat.TrimAny(c, complement(c, Int{true, x}, len(x))))
}

// bitwise returns (x & y & both) ^ ((x ^ y) & one), which is each of the three operations for some pair of masks.
func bitwise(c *work.Context, x, y Int, both, one uint64) Int {
	n := max(len(x.Abs), len(y.Abs)) + 1
	z, other := complement(c, x, n), complement(c, y, n)
	for i, w := range other {
		z[i] = z[i]&w&both ^ (z[i]^w)&one
		c.Spend(1)
	}
	return fromComplement(c, z)
}

func And(c *work.Context, x, y Int) Int { return bitwise(c, x, y, ^uint64(0), 0) }
func Or(c *work.Context, x, y Int) Int  { return bitwise(c, x, y, ^uint64(0), ^uint64(0)) }
func Xor(c *work.Context, x, y Int) Int { return bitwise(c, x, y, 0, ^uint64(0)) }
func Not(c *work.Context, x Int) Int    { return Sub(c, FromInt64(c, -1), x) }

// Bit returns bit i of x in two's complement. Negation flips every bit above the lowest one.
func (x Int) Bit(c *work.Context, i uint64) bool {
	place := int(min(i, 64*uint64(len(x.Abs))))
	return nat.Bit(x.Abs, place) != (x.Neg && place > nat.TrailingZeros(c, x.Abs))
}

// OnesCount returns the number of ones in |x|.
func (x Int) OnesCount(c *work.Context) (count uint64) {
	for _, w := range x.Abs {
		count += uint64(bits.OnesCount64(w))
		c.Spend(1)
	}
	return count
}
