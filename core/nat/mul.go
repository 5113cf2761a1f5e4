package nat

import (
	"math"
	"math/bits"
	"unsafe"

	"limbic/asm/limb"
	"limbic/core/ntt"
	"limbic/core/work"
)

// Mul returns x * y.
func Mul(c *work.Context, x, y []uint64) []uint64 {
	if x, y = Trim(x), Trim(y); len(x) == 0 || len(y) == 0 {
		return nil
	}
	z := c.Words(len(x) + len(y))
	MulTo(c, z, x, y)
	return Trim(z)
}

// MulTo sets z = x * y. Neither is empty, len(z) is len(x)+len(y), and z overlaps neither. It takes a square's saving
// if x and y are the same slice. Every product comes here for the choice of its method.
func MulTo(c *work.Context, z, x, y []uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if from := rungsFor(x, y); len(y) >= min(from.karatsuba, from.convolve) || len(x) > blockLimbs {
		mulLong(c, z, x, y, from)
		return
	}
	c.Spend(len(x) * len(y))
	limb.Mul(z, x, y)
}

// mulLong is MulTo beyond the scalar base case, for len(x) >= len(y).
func mulLong(c *work.Context, z, x, y []uint64, from *rungs) {
	switch m, n := len(x), len(y); {
	case n == 1:
		z[m] = mul1(c, z[:m], x, y[0], 0)
	case from.transforms(m, n):
		ntt.Mul(c, offStack(z), offStack(x), offStack(y))
	case n >= from.toom3 && 2*m < 5*n:
		mulToom(c, z, x, y, n >= from.toom4)
	case n >= from.toom3:
		mulPieces(c, z, x, y, 2*n)
	case n >= from.karatsuba && n > (m+1)/2:
		mulKaratsuba(c, z, x, y)
	case n >= from.karatsuba:
		mulPieces(c, z, x, y, n)
	case m <= blockLimbs:
		mulColumns(c, z, x, y, 0)
	default:
		// Whole multiples of n leave the kernel no ragged ends.
		mulPieces(c, z, x, y, blockLimbs/n*n)
	}
}

// offStack returns x, hidden from escape analysis. The transform shares its operands with other goroutines, for which
// the compiler would move every short operand of every product to the heap. Only numbers of 28 limbs or more come here,
// and no caller may keep one that long on a Go stack: they are in scratch or in the front's storage.
func offStack(x []uint64) []uint64 {
	address := uintptr(unsafe.Pointer(unsafe.SliceData(x)))
	return unsafe.Slice(*(**uint64)(unsafe.Pointer(&address)), len(x))
}

// same reports whether x and y, which are not empty, are one slice.
func same(x, y []uint64) bool { return &x[0] == &y[0] && len(x) == len(y) }

// Pow returns x^e, where 0^0 is 1. It fails at once if the result is sure to exceed work.MaxBits.
func Pow(c *work.Context, x []uint64, e uint64) []uint64 {
	x = Trim(x)
	if e == 0 || len(x) == 1 && x[0] == 1 {
		return FromUint64(c, 1)
	}
	if len(x) == 0 {
		return nil
	}
	over, least := bits.Mul64(uint64(BitLen(x)-1), e)
	if over != 0 {
		least = math.MaxUint64
	}
	work.CheckBits(least)

	// Only the odd part of x needs products.
	m, twos := c.Mark(), TrailingZeros(c, x)
	odd := ShiftRight(c, x, twos)
	z, above := odd, c.Mark()
	steps := c.Steps(int(e))
	for i := bits.Len64(e) - 2; i >= 0; i-- {
		steps.At(int(e>>(i+1)), int(e>>i-e>>(i+1)))
		if z = Mul(c, z, z); e>>i&1 != 0 {
			z = Mul(c, z, odd)
		}
		c.Keep(above, &z)
	}
	steps.Done()
	z = ShiftLeft(c, z, twos*int(e))
	c.Keep(m, &z)
	return z
}
