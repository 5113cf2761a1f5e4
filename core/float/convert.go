package float

import (
	"math"

	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// SetInt sets z to x * 2^exp, rounded.
func (z *Float) SetInt(c *work.Context, x integer.Int, exp int64, mode round.Mode) round.Side {
	return z.Round(c, x.Neg, x.Abs, AddExp(exp, 64*int64(len(x.Abs))), false, mode)
}

// FromInt returns x exactly, in scratch.
func FromInt(c *work.Context, x integer.Int) Float {
	z := New(c, max(64*int64(len(x.Abs)), 64))
	z.SetInt(c, x, 0, round.Nearest)
	return z
}

// Exact returns a finite x as mantissa * 2^exp. The mantissa shares the limbs of x.
func (x *Float) Exact(c *work.Context) (mantissa integer.Int, exp int64) {
	if x.IsZero() {
		return integer.Int{}, 0
	}
	limbs := x.significant(c)
	return integer.Int{Neg: x.Neg(), Abs: limbs}, x.Exp - 64*int64(len(limbs))
}

// Int returns a finite x rounded to an integer.
func (x *Float) Int(c *work.Context, mode round.Mode) (integer.Int, round.Side) {
	m, exp := x.Exact(c)
	if exp >= 0 {
		return integer.ShiftLeft(c, m, uint64(exp)), round.Exact
	}
	drop := int(min(-exp, 64*int64(len(m.Abs))+1)) // all values below 1/2 round alike
	whole := nat.ShiftRight(c, m.Abs, drop)
	up, side := mode.Decide(m.Neg, nat.Bit(m.Abs, drop), nat.Bit(m.Abs, drop-1), nat.TrailingZeros(c, m.Abs) < drop-1)
	if up {
		whole = nat.Add1(c, whole, 1)
	}
	return integer.New(m.Neg, whole), side
}

// A double is f * 2^e with f in [1/2, 1). Its last bit is worth 2^(e - 53), and never less than 2^leastDoubleExp.
const (
	doublePrec     = 53
	maxDoubleExp   = 1024
	leastDoubleExp = -1074
)

// SetFloat64 sets z to v, rounded.
func (z *Float) SetFloat64(c *work.Context, v float64, mode round.Mode) round.Side {
	switch {
	case math.IsNaN(v):
		z.SetNaN()
	case math.IsInf(v, 0):
		z.SetInf(v < 0)
	default:
		b := math.Float64bits(v)
		biased, mant := int64(b>>52&0x7ff), [1]uint64{b & (1<<52 - 1)}
		if biased != 0 {
			mant[0] |= 1 << 52
			biased--
		}
		return z.Round(c, math.Signbit(v), mant[:], biased+leastDoubleExp+64, false, mode)
	}
	return round.Exact
}

// Float64 returns x rounded to a double, once.
func (x *Float) Float64(c *work.Context, mode round.Mode) (float64, round.Side) {
	const infinity, quietNaN = 0x7ff << 52, 0xfff << 51
	var b uint64
	var side round.Side
	switch {
	case x.IsNaN():
		b = quietNaN
	case x.IsInf():
		b = infinity
	case x.IsZero():
	case x.Exp > maxDoubleExp:
		up := mode == round.Nearest || mode.Outward(x.Neg())
		if b, side = infinity, round.Inexact(x.Neg(), up); !up {
			b--
		}
	default:
		limbs := x.Limbs()
		top := limbs[len(limbs)-1]
		last := max(x.Exp-doublePrec, leastDoubleExp)
		drop := uint(min(last-(x.Exp-64), 65))
		sticky := nat.TrailingZeros(c, limbs) < 64*(len(limbs)-1)+int(drop)-1
		// The leading bit of a normal number adds one to the exponent field, and a carry out of it one more.
		b = uint64(last-leastDoubleExp)<<52 + top>>drop
		var up bool
		if up, side = mode.Decide(x.Neg(), b&1 != 0, top>>(drop-1)&1 != 0, sticky); up {
			b++
		}
	}
	if x.Neg() {
		b |= 1 << 63
	}
	return math.Float64frombits(b), side
}
