package approx

import (
	"math/bits"

	"limbic/asm/fixed"
	"limbic/asm/limb"
	"limbic/core/ball"
	"limbic/core/nat"
	"limbic/core/radius"
	"limbic/core/work"
)

// quarter is the top limb of the fraction 1/4.
const quarter = 1 << 62

// plainDivisionLimbs is the length up to which no method of package nat beats the kernel of long division.
const plainDivisionLimbs = 20

// A frame is one evaluation in fixed point. Its fractions are in scratch.
type frame struct {
	c        *work.Context
	geometry geometry
	table    *table
	prec     int64
	n        int // limbs in a fraction
	bits     int // a unit is 2^-bits
}

// begin readies f, unless the precision is beyond the tables.
func (f *frame) begin(c *work.Context, g geometry, prec int64) bool {
	if prec > maxPrec {
		return false
	}
	f.c, f.geometry, f.prec = c, g, prec
	f.bits = int(prec) + guardBits
	f.n = (f.bits + 63) >> 6
	f.table = tableFor(c, g, f.n)
	if f.n <= fixed.Shapes[len(fixed.Shapes)-1].Limbs {
		// As the short kernels do.
		f.n, f.bits = f.table.Limbs, 64*f.table.Limbs
	}
	c.Spend(8 * f.n * f.n)
	return true
}

// period returns the table's period with n+1 limbs. It is short by less than 3 in its last place.
func (f *frame) period() []uint64 { return f.table.period[f.table.Limbs-f.n:] }

// pair returns the point (0, 0), padded for fixed.Turn.
func (f *frame) pair() (u, v []uint64) {
	padded := f.n + fixed.TurnPad
	words := f.c.Zeros(2 * padded)
	return words[:padded], words[padded:]
}

// sumAndDifference returns u+v, which is less than 1, and |u-v|.
func (f *frame) sumAndDifference(u, v []uint64) (sum, difference []uint64) {
	words := f.c.Words(2 * f.n)
	sum, difference = words[:f.n], words[f.n:]
	limb.Add(sum, u, v, 0)
	if limb.Sub(difference, u, v, 0) != 0 {
		limb.Sub(difference, v, u, 0)
	}
	return sum, difference
}

// divide returns min(x/y, 1), short by at most an ulp. The top limb of y is not zero. It destroys y.
func (f *frame) divide(x, y []uint64) []uint64 {
	n := f.n
	q := f.c.Words(n)
	u := f.c.Zeros(2 * n)
	if nat.Cmp(f.c, x, y) >= 0 {
		limb.Sub1(q, u, 1)
		return q
	}
	shift := bits.LeadingZeros64(y[n-1])
	shiftUp(u[n:], x, shift)
	shiftUp(y, y, shift)
	if n <= plainDivisionLimbs {
		limb.Div(q, u, y, limb.Reciprocal(y[n-1], y[n-2]))
	} else {
		nat.DivInPlace(f.c, q, u, y)
	}
	return q
}

// cosine returns |u^2 - v^2| / (u^2 + v^2), the magnitude of the cosine of twice the angle of (u, v). The divisor
// lies in (1/17, 1). It and the dividend are each off by less than 2n <= 146 ulps, so the quotient, which is at most 1,
// is off by less than 2 * 146 * 17 + 1 < 5,000.
func (f *frame) cosine(u, v []uint64) []uint64 {
	words := f.c.Words(2*f.n + 2)
	uu, vv := words[:f.n+1], words[f.n+1:]
	fixed.MulHigh(uu, u, u)
	fixed.MulHigh(vv, v, v)
	sum, difference := f.sumAndDifference(uu[1:], vv[1:])
	return f.divide(difference, sum)
}

// ball returns the fraction x times 2^exp, with a sign, and the radius 2^-prec.
func (f *frame) ball(x []uint64, exp int64, neg bool) (z ball.Ball) {
	limbs, zeros := f.c.Words(len(x)), int64(leadingZeros(x))
	scaled(limbs, x, zeros)
	if setBall(&z, limbs, exp-zeros, neg, f.prec); limbs[len(limbs)-1] == 0 {
		z.Mid.SetZero(false)
	}
	return z
}

// setBall gives z the radius 2^-prec, and a midpoint on limbs whose top bit is set.
func setBall(z *ball.Ball, limbs []uint64, exp int64, neg bool, prec int64) {
	sign := int32(1)
	if neg {
		sign = -1
	}
	z.Mid.Prec, z.Mid.Sign, z.Mid.Exp, z.Mid.D = 64*int64(len(limbs)), sign, exp, &limbs[0]
	z.Rad = radius.Radius{Man: 1 << (radius.Prec - 1), Exp: 1 - prec}
}
