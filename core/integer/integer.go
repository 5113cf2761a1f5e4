// Package integer is exact arithmetic on signed integers of at most work.MaxBits bits.
//
// Its functions change no operand. A result lies in scratch, or shares the limbs of an operand.
package integer

import (
	"math"

	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// An Int is a sign and a magnitude. Abs is trimmed, and zero is never Neg.
type Int struct {
	Neg bool
	Abs []uint64
}

// New returns the integer with the given sign and limbs, which it shares.
func New(neg bool, abs []uint64) Int {
	abs = nat.Trim(abs)
	return Int{neg && len(abs) > 0, abs}
}

// checked is New for a result that may have outgrown the limit.
func checked(neg bool, abs []uint64) Int {
	if len(abs) > work.MaxBits/64 {
		work.CheckBits(uint64(nat.BitLen(abs)))
	}
	return New(neg, abs)
}

// FromInt64 returns v.
func FromInt64(c *work.Context, v int64) Int {
	abs := uint64(v)
	if v < 0 {
		abs = -abs
	}
	return Int{v < 0, nat.FromUint64(c, abs)}
}

// FromUint64 returns v.
func FromUint64(c *work.Context, v uint64) Int { return Int{Abs: nat.FromUint64(c, v)} }

// Int64 returns x, and whether it fits. If it does not, the value is 0.
func (x Int) Int64() (int64, bool) {
	abs, fits := Int{Abs: x.Abs}.Uint64()
	switch {
	case x.Neg && abs <= 1<<63:
		return int64(-abs), fits
	case abs <= math.MaxInt64:
		return int64(abs), fits
	}
	return 0, false
}

// Uint64 returns x, and whether it fits. If it does not, the value is 0.
func (x Int) Uint64() (uint64, bool) {
	if len(x.Abs) == 1 && !x.Neg {
		return x.Abs[0], true
	}
	return 0, len(x.Abs) == 0
}

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.Neg {
		return -1
	}
	return min(len(x.Abs), 1)
}

// Negated returns -x.
func (x Int) Negated() Int { return New(!x.Neg, x.Abs) }

// Magnitude returns |x|.
func (x Int) Magnitude() Int { return Int{Abs: x.Abs} }

// IsOne reports whether x is 1.
func (x Int) IsOne() bool { return !x.Neg && len(x.Abs) == 1 && x.Abs[0] == 1 }

// Cmp returns the sign of x - y.
func Cmp(c *work.Context, x, y Int) int {
	switch {
	case x.Neg && y.Neg:
		return nat.Cmp(c, y.Abs, x.Abs)
	case x.Neg:
		return -1
	case y.Neg:
		return 1
	}
	return nat.Cmp(c, x.Abs, y.Abs)
}

// Add returns x + y.
func Add(c *work.Context, x, y Int) Int {
	if x.Neg == y.Neg {
		return checked(x.Neg, nat.Add(c, x.Abs, y.Abs))
	}
	if nat.Cmp(c, x.Abs, y.Abs) < 0 {
		x, y = y, x
	}
	return New(x.Neg, nat.Sub(c, x.Abs, y.Abs))
}

// Sub returns x - y.
func Sub(c *work.Context, x, y Int) Int { return Add(c, x, y.Negated()) }

// Mul returns x * y.
func Mul(c *work.Context, x, y Int) Int {
	if len(x.Abs) == 0 || len(y.Abs) == 0 {
		return Int{}
	}
	work.CheckBits(uint64(nat.BitLen(x.Abs) + nat.BitLen(y.Abs) - 1))
	return checked(x.Neg != y.Neg, nat.Mul(c, x.Abs, y.Abs))
}

// DivMod returns q, which is x / y rounded to an integer, and r = x - q*y. It fails if y is zero.
func DivMod(c *work.Context, x, y Int, mode round.Mode) (q, r Int) {
	quotient, rest := nat.DivMod(c, x.Abs, y.Abs)
	return RoundQuotient(c, x, y, quotient, rest, mode)
}

// RoundQuotient is DivMod, given the floor of |x| / |y| and its remainder.
func RoundQuotient(c *work.Context, x, y Int, quotient, rest []uint64, mode round.Mode) (q, r Int) {
	neg := x.Neg != y.Neg
	if len(rest) == 0 || mode != round.Nearest && !mode.Outward(neg) {
		return New(neg, quotient), New(x.Neg, rest)
	}
	lack := nat.Sub(c, y.Abs, rest)
	past := nat.Cmp(c, rest, lack) // the sign of the dropped fraction less a half
	if up, _ := mode.Decide(neg, nat.Bit(quotient, 0), past >= 0, past != 0); up {
		return New(neg, nat.Add1(c, quotient, 1)), New(!x.Neg, lack)
	}
	return New(neg, quotient), New(x.Neg, rest)
}

// DivExact returns x / y, for a y that divides x.
func DivExact(c *work.Context, x, y Int) Int {
	if y.IsOne() {
		return x
	}
	return New(x.Neg != y.Neg, nat.DivExact(c, x.Abs, y.Abs))
}

// DivChecked is DivExact for any operands: it fails unless y divides x.
func DivChecked(c *work.Context, x, y Int) Int {
	if y.Sign() == 0 {
		work.Fail(work.DivideByZero, "division by zero")
	}
	quotient, exact := nat.DivIfExact(c, x.Abs, y.Abs)
	if !exact {
		work.Fail(work.Domain, "the divisor does not divide the dividend")
	}
	return New(x.Neg != y.Neg, quotient)
}

// Mod returns x modulo m, from 0 to |m| - 1.
func Mod(c *work.Context, x, m Int) Int {
	_, r := DivMod(c, x, m.Magnitude(), round.Floor)
	return r
}

// ShiftLeft returns x * 2^bits.
func ShiftLeft(c *work.Context, x Int, bits uint64) Int {
	if len(x.Abs) == 0 {
		return x
	}
	work.CheckBits(max(bits, bits+uint64(nat.BitLen(x.Abs)))) // the sum may wrap
	return Int{x.Neg, nat.ShiftLeft(c, x.Abs, int(bits))}
}

// ShiftRight returns the floor of x / 2^bits.
func ShiftRight(c *work.Context, x Int, bits uint64) Int {
	n := int(min(bits, 64*uint64(len(x.Abs))))
	abs := nat.ShiftRight(c, x.Abs, n)
	if x.Neg && nat.TrailingZeros(c, x.Abs) < n {
		abs = nat.Add1(c, abs, 1)
	}
	return New(x.Neg, abs)
}
