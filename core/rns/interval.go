package rns

import (
	"math"
	"slices"

	"limbic/core/work"
)

// An interval is (middle +/- radius) * 2^scale.
type interval struct {
	middle, radius float64
	scale          int64
}

const (
	// Slop is added to the radius of every sum and product, at the scale of its operands. It covers the rounding of the
	// middle, which is 2^-52 if that of a sum reaches 2, and that of two operands, each below 13 * 2^-Short < 2^-54. One
	// that a sum leaves out is below 2^-Short. So the interval of a result does not depend on whether its operands are rounded.
	Slop = 0x1p-51
	// Growth multiplies every new radius. It covers the roundings in its formula, and the bits that the length replaces.
	Growth = 1 + 0x1p-32
)

func (x Number) interval() interval {
	return interval{x.middle(), math.Float64frombits(x[BoundWord] &^ lengthMask), x.length()}
}

// setInterval takes the interval of the mantissa.
func (z Number) setInterval(i interval) {
	z[MiddleWord], z[BoundWord] = math.Float64bits(i.middle), math.Float64bits(i.radius)&^lengthMask|uint64(max(i.scale, 0))
}

// normalised returns the interval at the least scale that is above it, or at most, if that is less. A rounded sum is
// below a power of two only if the exact one is.
func (i interval) normalised(most int64) interval {
	radius := float64(i.radius * Growth)
	by := min(int64(math.Float64bits(math.Abs(i.middle)+radius)>>52)-1022, most-i.scale)
	return interval{i.middle * power(-by), radius * power(-by), i.scale + by}
}

func (i interval) times(j interval) interval {
	radius := math.FMA(math.Abs(j.middle)+j.radius, i.radius, math.FMA(math.Abs(i.middle), j.radius, Slop))
	return interval{float64(i.middle * j.middle), radius, i.scale + j.scale}.normalised(math.MaxInt32)
}

// Beyond this gap between two scales, the smaller term of a sum is taken as zero: it is far below what Slop has to spare.
const widestGap = 512

func (i interval) plus(j interval) interval {
	scale := max(i.scale, j.scale)
	weight := func(own int64) float64 {
		if scale-own > widestGap {
			return 0
		}
		return power(own - scale)
	}
	a, b := weight(i.scale), weight(j.scale)
	radius := math.FMA(i.radius, a, math.FMA(j.radius, b, Slop))
	return interval{math.FMA(i.middle, a, j.middle*b), radius, scale}.normalised(scale + 2)
}

// MostRefinements is how often an interval is recomputed from the residues before mixed radix takes over. Each time
// gains some 40 bits on a sum that has cancelled.
const MostRefinements = 8

// RefinedRadius bounds the error of weigh, at the scale of 2^Top, with the roundings of Span and of the product by it.
func (b *Basis) RefinedRadius() float64 { return b.Span * float64(len(b.Moduli)+1) * 0x1p-51 }

// settle narrows the interval of z, whose length is right as a bound, until it meets the conditions of a Number.
func (b *Basis) settle(c *work.Context, z Number) {
	for round := 0; IsWide(z[BoundWord]); round++ {
		if round == MostRefinements {
			b.SettleExactly(c, z)
			return
		}
		t := work.Slice[float64](c, len(b.Moduli)+1)
		fraction := b.weigh(t, z.residues(), b.Top-z.length())
		if !slices.ContainsFunc(t, func(term float64) bool { return term != 0 }) {
			z.setSpecial(0)
			return
		}
		middle := float64(fraction) * (b.Span / (1 << FractionBits))
		z.setInterval(interval{float64(middle), b.RefinedRadius(), z.length()}.normalised(z.length()))
	}
}

// SettleExactly finds the interval of a mantissa M other than zero from its digits in mixed radix, by Garner's method:
// M = v[0] + p[0] (v[1] + p[1] (v[2] + ...)), with each digit least in size.
//
// Horner's rule then has a rounding of 2^-53 in each step. A digit takes away at most 1/(2|A|) of the product before it,
// where A is the integer so far; so all steps together do little more than double an error.
func (b *Basis) SettleExactly(c *work.Context, z Number) {
	digits := work.Slice[float64](c, len(b.Moduli))
	for i, r := range z.residues() {
		known := 0.0
		for j := i - 1; j >= 0; j-- {
			known = b.reduce(i, b.product(i, known, b.Primes[j])+digits[j])
		}
		digits[i] = b.reduce(i, b.product(i, b.reduce(i, r-known), b.Moduli[i].Factor(b.radices[i])))
	}
	m := interval{radius: float64(len(digits)) * 0x1p-51}
	for i, digit := range slices.Backward(digits) {
		middle, exp := math.Frexp(math.FMA(m.middle, b.Primes[i], digit*power(-min(m.scale, widestGap))))
		m.middle, m.scale = middle, m.scale+int64(exp)
	}
	z.setInterval(m.normalised(z.length()))
}
