// Package float is correctly rounded binary floating point of any precision.
//
// Each operation computes its exact result, or enough leading bits and whether any others are set, in scratch,
// and ends in Round. So the destination may be any operand, and a failure leaves it as it was, unless it IsLong.
package float

import (
	"math"
	"unsafe"

	"limbic/core/nat"
	"limbic/core/work"
)

// A Float is Sign * 0.limbs * 2^Exp. It has Words(Prec) limbs, least significant first, with the top bit set and
// the bits below the precision clear, and |Exp| <= MaxExp. Exp marks the special values, whose limbs mean nothing.
// The layout is that of MPFR's public type, and the front and the leaves share it.
type Float struct {
	Prec int64
	Sign int32 // +1 or -1; +1 for NaN
	// Held says, of a result at an end of the exponent range, that it overflowed or underflowed to there.
	Held int32
	Exp  int64
	D    *uint64
}

const (
	MaxExp = 1<<62 - 1

	ExpZero = math.MinInt64 + 1
	ExpNaN  = math.MinInt64 + 2
	ExpInf  = math.MinInt64 + 3
)

// Words is the number of limbs of a float of prec bits.
func Words(prec int64) int { return int((prec + 63) >> 6) }

// New returns +0, with limbs in scratch.
func New(c *work.Context, prec int64) Float {
	return Float{Prec: prec, Sign: 1, Exp: ExpZero, D: &c.Words(Words(prec))[0]}
}

// Alloc is New, with the float itself in scratch too.
func Alloc(c *work.Context, prec int64) *Float {
	z := &work.Slice[Float](c, 1)[0]
	*z = New(c, prec)
	return z
}

// Limbs returns the mantissa.
func (x *Float) Limbs() []uint64 { return unsafe.Slice(x.D, Words(x.Prec)) }

// significant returns the mantissa of a regular x without its low zero limbs.
func (x *Float) significant(c *work.Context) []uint64 {
	limbs := x.Limbs()
	return limbs[nat.TrailingZeros(c, limbs)>>6:]
}

// IsLong reports whether Round polls while it writes z, so that a cancel can leave z half written.
func (z *Float) IsLong() bool { return z.Prec > 64*(work.Piece-1) }

func (x *Float) IsZero() bool    { return x.Exp == ExpZero }
func (x *Float) IsInf() bool     { return x.Exp == ExpInf }
func (x *Float) IsNaN() bool     { return x.Exp == ExpNaN }
func (x *Float) IsRegular() bool { return x.Exp > ExpInf }
func (x *Float) IsFinite() bool  { return x.IsRegular() || x.IsZero() }

// Neg reports whether the sign is minus, as it is for -0.
func (x *Float) Neg() bool { return x.Sign < 0 }

// WithSign returns a view of x, sharing its limbs, with the given sign.
func (x *Float) WithSign(neg bool) Float {
	view := *x
	view.setSign(neg && !x.IsNaN())
	return view
}

func (z *Float) SetZero(neg bool) { z.setSign(neg); z.Exp = ExpZero }
func (z *Float) SetInf(neg bool)  { z.setSign(neg); z.Exp = ExpInf }
func (z *Float) SetNaN()          { z.Sign, z.Exp = 1, ExpNaN }

func (z *Float) setSign(neg bool) {
	z.Sign = 1
	if neg {
		z.Sign = -1
	}
}
