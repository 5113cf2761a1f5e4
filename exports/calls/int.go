package calls

import (
	"unsafe"

	"limbic/core/combinatorics"
	"limbic/core/gcd"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/study"
	"limbic/core/text"
	"limbic/core/work"
)

// The front does these copies itself, unless they are long.

func intSet(c *work.Context, z, x *Int) { z.store(c, x.value()) }
func intNeg(c *work.Context, z, x *Int) { z.store(c, x.value().Negated()) }
func intAbs(c *work.Context, z, x *Int) { z.store(c, x.value().Magnitude()) }

func intSetLimbs(c *work.Context, z *Int, limbs *uint64, count uint64, negative int32) {
	z.store(c, integer.New(negative != 0, nat.TrimAny(c, unsafe.Slice(limbs, count))))
}

func intGetLimbs(c *work.Context, limbs *uint64, size uint64, length *uint64, x *Int) {
	putItems(c, limbs, size, length, x.value().Abs, 0)
}

func intSetStr(c *work.Context, z *Int, source string, base int32) {
	z.store(c, text.ReadInt(c, source, int(base)))
}

func intGetStr(c *work.Context, buf *byte, size uint64, length *uint64, x *Int, base int32) {
	if r := (room{buf, size, length}); r.binds() {
		r.need(text.LeastInt(nat.BitLen(x.value().Abs), int(base)))
	}
	putText(c, buf, size, length, text.Int(c, x.value(), int(base)))
}

func intCmp(c *work.Context, order *int32, x, y *Int) {
	*order = int32(integer.Cmp(c, x.value(), y.value()))
}

func intAdd(c *work.Context, z, x, y *Int) {
	z.storeWithRoom(c, integer.Add(c, x.value(), y.value()), max(x.Length, y.Length)+1)
}

func intSub(c *work.Context, z, x, y *Int) {
	z.storeWithRoom(c, integer.Sub(c, x.value(), y.value()), max(x.Length, y.Length)+1)
}

func intMul(c *work.Context, z, x, y *Int) {
	z.storeWithRoom(c, integer.Mul(c, x.value(), y.value()), x.Length+y.Length)
}

func intDivmod(c *work.Context, q, r, x, y *Int, mode round.Mode) {
	quotient, remainder := integer.DivMod(c, x.value(), y.value(), mode)
	storeAll(c, result{q, quotient}, result{r, remainder})
}

func intShiftLeft(c *work.Context, z, x *Int, bits uint64) {
	z.store(c, integer.ShiftLeft(c, x.value(), bits))
}

func intShiftRight(c *work.Context, z, x *Int, bits uint64) {
	z.store(c, integer.ShiftRight(c, x.value(), bits))
}

func intSetBytes(c *work.Context, z *Int, bytes *byte, count uint64, layout integer.Layout) {
	work.CheckBits(8 * (min(max(count, 1), work.MaxBits) - 1)) // one more byte may hold a sign
	z.store(c, integer.FromBytes(c, unsafe.Slice(bytes, count), layout))
}

func intGetBytes(c *work.Context, bytes *byte, size uint64, length *uint64, x *Int, layout integer.Layout) {
	putItems(c, bytes, size, length, x.value().Bytes(c, layout), 0)
}

func intDivmodBy(c *work.Context, q, r, x, y *Int, mode round.Mode, method study.Method) {
	quotient, remainder := study.DivMod(c, x.value(), y.value(), mode, method)
	storeAll(c, result{q, quotient}, result{r, remainder})
}

func intDivExact(c *work.Context, z, x, y *Int) {
	z.store(c, integer.DivChecked(c, x.value(), y.value()))
}

func intPow(c *work.Context, z, x *Int, n uint64) { z.store(c, integer.Pow(c, x.value(), n)) }
func intSqrt(c *work.Context, s, r, x *Int)       { intRoot(c, s, r, x, 2) }

func intRoot(c *work.Context, s, r, x *Int, n uint64) {
	root, rest := integer.Root(c, x.value(), n)
	storeAll(c, result{s, root}, result{r, rest})
}

func intGcd(c *work.Context, z, x, y *Int) { z.store(c, gcd.Of(c, x.value(), y.value())) }
func intLcm(c *work.Context, z, x, y *Int) { z.store(c, gcd.LCM(c, x.value(), y.value())) }

func intGcdExt(c *work.Context, g, s, t, x, y *Int) {
	divisor, ofX, ofY := gcd.Extended(c, x.value(), y.value(), t != nil)
	storeAll(c, result{g, divisor}, result{s, ofX}, result{t, ofY})
}

func intFactorial(c *work.Context, z *Int, n uint64) { z.store(c, combinatorics.Factorial(c, n)) }

func intBinomial(c *work.Context, z, n *Int, k uint64) {
	z.store(c, combinatorics.Binomial(c, n.value(), k))
}

func intAnd(c *work.Context, z, x, y *Int) { z.store(c, integer.And(c, x.value(), y.value())) }
func intOr(c *work.Context, z, x, y *Int)  { z.store(c, integer.Or(c, x.value(), y.value())) }
func intXor(c *work.Context, z, x, y *Int) { z.store(c, integer.Xor(c, x.value(), y.value())) }
func intNot(c *work.Context, z, x *Int)    { z.store(c, integer.Not(c, x.value())) }

func intGetBit(c *work.Context, bit *int32, x *Int, index uint64) {
	*bit = truth(x.value().Bit(c, index))
}
func intBitCount(c *work.Context, count *uint64, x *Int) { *count = x.value().OnesCount(c) }

func wordDivisor(c *work.Context, multiplier *uint64, overflow, shift *int32, divisor uint64, bits int32) {
	m, over, s := integer.WordDivisor(c, divisor, int(bits))
	*multiplier, *overflow, *shift = m, truth(over), int32(s)
}
