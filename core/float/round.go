package float

import (
	"math/bits"

	"limbic/asm/limb"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// farExp is so far outside the exponent range that no count of bits brings it back, nor overflows when added.
const farExp = 1<<62 + 1<<61

// AddExp returns a + b, held to a range in which every exponent that overflows or underflows still does.
func AddExp(a, b int64) int64 {
	sum := a + b
	if (a < 0) == (b < 0) && (sum < 0) != (a < 0) {
		sum = a>>63 ^ (1<<63 - 1)
	}
	return min(max(sum, -farExp), farExp)
}

// Round sets z to 0.mant * 2^exp with the given sign, rounded. mant may have zero limbs on top, and must not overlap
// z. sticky says that the magnitude is greater than that by a part of mant's last unit; mant must then have more
// significant bits than z, so that this part lies below the rounding bit. exp is within the range of AddExp.
func (z *Float) Round(c *work.Context, neg bool, mant []uint64, exp int64, sticky bool, mode round.Mode) round.Side {
	top := nat.TrimAny(c, mant)
	if len(top) == 0 {
		z.SetZero(neg)
		return round.Exact
	}
	shift := uint(bits.LeadingZeros64(top[len(top)-1])) % 64
	exp -= 64*int64(len(mant)-len(top)) + int64(shift)

	limbs := z.Limbs()
	var next, rest uint64 // the limb after the last of z, and something that is zero if all below it is
	switch extra := len(top) - len(limbs); {
	case extra > 0:
		for i := extra - 2; i >= 0 && rest == 0; i-- {
			rest = top[i]
			c.Tick(i)
		}
		next = top[extra-1] << shift
		shiftUp(c, limbs, top[extra:], top[extra-1], shift)
	case extra < 0:
		work.Clear(c, limbs[:-extra])
		fallthrough
	default:
		shiftUp(c, limbs[-extra:], top, 0, shift)
	}

	// The bits to drop, with the last one set if any after it is, are a fraction of the last place. The magnitude goes
	// up if adding a bias to that carries. Data decide it by no branch, since none could be predicted.
	pad := uint(-z.Prec) % 64
	unit := uint64(1) << pad
	dropped := limbs[0]<<1<<(63-pad) | next>>pad | bit(rest|next&(unit-1) != 0) | bit(sticky)
	bias := 1<<63 - 1 + limbs[0]>>pad&1
	if mode != round.Nearest {
		bias = -bit(mode.Outward(neg))
	}
	_, up := bits.Add64(dropped, bias, 0)
	side := round.Side((uint64(round.Below) - (up ^ bit(neg))) & -bit(dropped != 0))
	var carry uint64
	if limbs[0], carry = bits.Add64(limbs[0]&-unit, up<<pad, 0); carry != 0 && increment(c, limbs[1:]) != 0 {
		limbs[len(limbs)-1] = 1 << 63
		exp++
	}
	z.Sign, z.Held, z.Exp = 1-2*int32(bit(neg)), 0, exp
	switch {
	case exp > MaxExp:
		return z.overflow(c, mode)
	case exp < -MaxExp:
		return z.underflow(c, mode, side != round.Exact && up == 0)
	}
	return side
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// inlineLimbs is the length up to which a loop in Go is faster than the call of a kernel.
const inlineLimbs = 8

// shiftUp sets z = x << s, for s < 64, and brings in the top bits of below.
func shiftUp(c *work.Context, z, x []uint64, below uint64, s uint) {
	if len(z) > inlineLimbs {
		if len(z) < work.Piece {
			limb.ShiftLeft(z, x, s)
		} else {
			nat.ShiftLeftTo(c, z, x, s)
		}
		z[0] |= below >> (64 - s)
		return
	}
	factor := uint64(1) << (s % 64)
	in, _ := bits.Mul64(below, factor)
	for i, w := range x[:len(z)] {
		out, kept := bits.Mul64(w, factor)
		z[i], in = kept|in, out
	}
}

// increment adds 1 to z and returns the carry. Like shiftUp, it polls only in a long float.
func increment(c *work.Context, z []uint64) uint64 {
	if len(z) < work.Piece {
		return limb.Add1(z, z, 1)
	}
	return nat.Increment(c, z)
}

// approximateWords is the length of an approximation that seldom fails to decide the rounding to z.
func (z *Float) approximateWords() int { return Words(z.Prec + 24) }

// decides reports whether every number strictly between a - 1 and a + 2 rounds to z as a and a sticky bit do. a has
// approximateWords limbs, and at most two leading zeros.
//
// The rounding bit of a is bit 64*len(a) - prec - 3 or a higher one. Take m = 2^j for a j no greater. If a mod m lies in
// [1, m-2], those numbers lie strictly between the same multiples of m as a does: so they have its length and its bits
// down to the rounding bit, and some set bit after that.
func (z *Float) decides(a []uint64) bool {
	mask := uint64(1)<<min(64*int64(len(a))-z.Prec-3, 63) - 1
	return a[0]&mask-1 < mask-1
}

func (z *Float) overflow(c *work.Context, mode round.Mode) round.Side {
	up := mode == round.Nearest || mode.Outward(z.Neg())
	z.Exp = ExpInf
	if !up {
		limbs := z.Limbs()
		for i := range limbs {
			limbs[i] = ^uint64(0)
			c.Tick(i)
		}
		limbs[0] <<= uint(-z.Prec) % 64
		z.Held, z.Exp = 1, MaxExp
	}
	return round.Inexact(z.Neg(), up)
}

// underflow replaces z, rounded as if exponents had no end, by zero or the least float. cut says that the
// rounding made its magnitude smaller. To nearest, only values above half the least float go up.
func (z *Float) underflow(c *work.Context, mode round.Mode, cut bool) round.Side {
	limbs := z.Limbs()
	aboveHalf := z.Exp == -MaxExp-1 && (cut || nat.TrailingZeros(c, limbs) < 64*len(limbs)-1)
	up := mode.Outward(z.Neg()) || mode == round.Nearest && aboveHalf
	z.Exp = ExpZero
	if up {
		work.Clear(c, limbs)
		limbs[len(limbs)-1] = 1 << 63
		z.Held, z.Exp = 1, -MaxExp
	}
	return round.Inexact(z.Neg(), up)
}

// Set sets z to x, rounded.
func (z *Float) Set(c *work.Context, x *Float, mode round.Mode) round.Side {
	if !x.IsRegular() || z.D == x.D && z.Prec == x.Prec {
		z.Sign, z.Exp = x.Sign, x.Exp
		return round.Exact
	}
	return z.Round(c, x.Neg(), x.Limbs(), x.Exp, false, mode)
}

// Negate sets z to -x, rounded.
func (z *Float) Negate(c *work.Context, x *Float, mode round.Mode) round.Side {
	view := x.WithSign(!x.Neg())
	return z.Set(c, &view, mode)
}

// Abs sets z to |x|, rounded.
func (z *Float) Abs(c *work.Context, x *Float, mode round.Mode) round.Side {
	view := x.WithSign(false)
	return z.Set(c, &view, mode)
}

// leading returns the top n limbs of x in scratch, with zeros after them if x is shorter, and whether any bit is lost.
func leading(c *work.Context, x []uint64, n int) (top []uint64, lost bool) {
	top = c.Words(n)
	c.Spend(n)
	if extra := len(x) - n; extra > 0 {
		work.Copy(c, top, x[extra:])
		return top, !nat.IsZero(c, x[:extra])
	}
	work.Clear(c, top[:n-len(x)])
	work.Copy(c, top[n-len(x):], x)
	return top, false
}

// guardedWords is the least number of limbs with more bits than z.
func (z *Float) guardedWords() int { return int(z.Prec>>6) + 1 }

// A Source is a real number that can round itself into any float.
type Source interface {
	Round(c *work.Context, z *Float, mode round.Mode) round.Side
}

// ToOdd returns x cut down to n limbs, with the last bit set if anything was lost. Rounding that to any unit of four
// or more last places gives what rounding x does.
func ToOdd(c *work.Context, x Source, n int) Float {
	z := New(c, 64*int64(n))
	if x.Round(c, &z, round.ToZero) != round.Exact && z.IsRegular() {
		*z.D |= 1
	}
	return z
}
