package integer

import (
	"math"
	"math/bits"

	"limbic/core/nat"
	"limbic/core/work"
)

// Log2 estimates log2|x|, for an x that is not zero. It serves to refuse absurd sizes, and reaches no result.
func (x Int) Log2() float64 {
	n := len(x.Abs)
	top := float64(x.Abs[n-1])
	if n > 1 {
		top += float64(x.Abs[n-2]) * 0x1p-64
	}
	return 64*float64(n-1) + math.Log2(top)
}

// CheckEstimate fails if a result of about this many bits, or more, is clearly past the limit or the memory.
func CheckEstimate(c *work.Context, bits float64) {
	c.Foresee(uint64(min(max(bits*(1-0x1p-30), 0), 0x1p63)))
}

// Pow returns x^n, where 0^0 is 1.
func Pow(c *work.Context, x Int, n uint64) Int {
	if x.Sign() != 0 {
		CheckEstimate(c, x.Log2()*float64(n))
	}
	return checked(x.Neg && n&1 != 0, nat.Pow(c, x.Abs, n))
}

// Root returns s, the n-th root of x rounded towards zero, and r = x - s^n.
func Root(c *work.Context, x Int, n uint64) (s, r Int) {
	switch {
	case n == 0:
		work.Fail(work.Domain, "there is no 0th root")
	case x.Neg && n%2 == 0:
		work.Fail(work.Domain, "a negative integer has no root of even degree")
	case n == 1 || x.Sign() == 0:
		return x, Int{}
	case n == 2:
		root, rest := nat.SqrtRem(c, x.Abs)
		return New(false, root), New(false, rest)
	}
	// Every degree from the length of x on gives the root 1.
	root, power := floorRoot(c, x.Abs, int(min(n, uint64(nat.BitLen(x.Abs)+1))))
	return New(x.Neg, root), New(x.Neg, nat.Sub(c, x.Abs, power))
}

// floorRoot returns the floor of the n-th root of x > 0, and its n-th power.
//
// A step of Newton's method, s -> ((n-1) s + x / s^(n-1)) / n rounded down, never falls below that floor, by the
// inequality of means, and from above it always falls. It starts from the root of the top of x, whose relative
// error d is so small that the next, about n d^2 / 2, is under one unit.
func floorRoot(c *work.Context, x []uint64, n int) (s, power []uint64) {
	mark, length := c.Mark(), (nat.BitLen(x)+n-1)/n
	low := (length - bits.Len(uint(n)) - 2) / 2
	if low < 1 {
		return shortRoot(c, x, n, length)
	}
	steps := c.Steps(2)
	steps.At(0, 1)
	s, _ = floorRoot(c, nat.ShiftRight(c, x, n*low), n)
	steps.At(1, 1)
	defer steps.Done()
	s = nat.ShiftLeft(c, nat.Add1(c, s, 1), low)
	for power = nat.Pow(c, s, uint64(n-1)); ; {
		q, _ := nat.DivMod(c, x, power)
		s, _ = nat.DivMod(c, nat.Add(c, nat.Mul(c, s, nat.FromUint64(c, uint64(n-1))), q), nat.FromUint64(c, uint64(n)))
		c.Keep(mark, &s)
		power = nat.Pow(c, s, uint64(n-1))
		if full := nat.Mul(c, power, s); nat.Cmp(c, full, x) <= 0 {
			c.Keep(mark, &s, &full)
			return s, full
		}
	}
}

// shortRoot is floorRoot, bit by bit, for a root of the given length, which fits in a limb.
func shortRoot(c *work.Context, x []uint64, n, length int) (s, power []uint64) {
	root := uint64(1) << (length - 1)
	for bit := root >> 1; bit != 0; bit >>= 1 {
		mark := c.Mark()
		if nat.Cmp(c, nat.Pow(c, nat.FromUint64(c, root|bit), uint64(n)), x) <= 0 {
			root |= bit
		}
		c.Release(mark)
	}
	s = nat.FromUint64(c, root)
	return s, nat.Pow(c, s, uint64(n))
}
