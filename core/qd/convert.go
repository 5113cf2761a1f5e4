package qd

import (
	"math"
	"math/bits"

	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// FromFloat rounds x: each component is the double nearest to what those before it leave. Each rest is
// at most 2^-53 of the one before, so the relative error is at most 2^-212.
func FromFloat(c *work.Context, x *float.Float) QD { return Leading(c, x, len(QD{})) }

// Leading returns the first n components of FromFloat, and zeros.
func Leading(c *work.Context, x *float.Float, n int) (z QD) {
	first, side := x.Float64(c, round.Nearest)
	if z = Single(first); side == round.Exact || first == 0 || !finite(first) {
		return z
	}
	// The rest is sign * rest * 2^base. The first component is made again on the way.
	mark := c.Mark()
	if x.Prec > spanBits {
		cut := float.New(c, spanBits)
		if cut.Set(c, x, round.ToZero) != round.Exact {
			*cut.D |= 1
		}
		x = &cut
	}
	rest, sign := c.Clone(x.Limbs()), uint64(x.Sign)>>63
	base := x.Exp - 64*int64(len(rest))
	for k := 0; k < n && len(rest) > 0; k++ {
		last := max(base+int64(nat.BitLen(rest))-53, leastExp)
		place := int(last - base)
		man, up := nat.BitsAt(rest, place), nat.BitsAt(rest, place-1)&1
		if nat.TrailingZeros(c, rest) == place-1 {
			up &= man
		}
		if man+up == 0 {
			break
		}
		// The leading bit of a normal number adds one to the exponent field, and a carry out of it one more.
		z[k] = math.Float64frombits(sign<<63 | (uint64(last-leastExp)<<52 + man + up))
		rest, sign = remainder(rest, place, up), sign^up
	}
	c.Release(mark)
	return z
}

// spanBits reach from 2^1024 to well below half of 2^leastExp. Every boundary between two choices of components is a
// multiple of that half, so of the later bits it only matters whether any is set.
const spanBits = 34 * 64

// leastExp is the exponent of the last place of the smallest doubles.
const leastExp = -1074

// remainder replaces x by x modulo 2^length or, if negate is 1, by -x modulo that. x has at least that many bits.
func remainder(x []uint64, length int, negate uint64) []uint64 {
	if length <= 0 {
		return nil
	}
	x = x[:(length+63)/64]
	negateIf(x, negate)
	x[len(x)-1] &= ^uint64(0) >> (-length & 63)
	return nat.Trim(x)
}

// negateIf takes the two's complement of x if yes is 1, with no branch to mispredict.
func negateIf(x []uint64, yes uint64) {
	carry := yes
	for i, w := range x {
		x[i], carry = bits.Add64(w^-yes, 0, carry)
	}
}

// Below is Leading, but rounds the last component down, and keeps a positive x finite. x does not underflow.
func Below(c *work.Context, x *float.Float, n int) QD {
	defer c.Release(c.Mark())
	z := Leading(c, x, n)
	if math.IsInf(z[0], 1) && x.IsFinite() {
		for k := range n {
			z[k] = math.Ldexp(math.MaxFloat64, -54*k)
		}
	} else if value := z.Float(c); z.IsFinite() && float.Cmp(c, &value, x) > 0 {
		z[n-1] = math.Nextafter(z[n-1], math.Inf(-1))
	}
	return z
}

// Float returns the exact value of x, with its limbs in scratch. A zero has the sign of x[0] if all four
// components are zero, and is positive if they cancel.
func (x QD) Float(c *work.Context) float.Float {
	if s := x.special(); s != 0 {
		return exactSum(c, []float64{s})
	}
	return exactSum(c, x[:])
}

// exactSum adds from one to eight doubles without rounding. Only a lone term may be other than finite. Zeros after the
// first term are passed over.
func exactSum(c *work.Context, terms []float64) float.Float {
	// A double is an integer below 2^53, times 2^(leastExp + place).
	place := func(v float64) int { return max(int(math.Float64bits(v)<<1>>53)-1, 0) }
	low, high := math.MaxInt, -1
	for _, v := range terms {
		if v != 0 {
			low, high = min(low, place(v)), max(high, place(v))
		}
	}
	if high < 0 || !finite(terms[0]) {
		sum := float.New(c, 56)
		sum.SetFloat64(c, terms[0], round.Nearest)
		return sum
	}
	sum := float.New(c, int64(high-low+56))
	mark := c.Mark()
	total := c.Zeros(int(sum.Prec)/64 + 2) // in two's complement
	for _, v := range terms {
		if v == 0 {
			continue
		}
		b, at := math.Float64bits(v), place(v)-low
		minus := int64(b) >> 63
		man := (int64(b<<1>>1) - int64(place(v))<<52) ^ minus - minus
		word, next, carry := uint64(man)<<(at&63), uint64(man>>1>>(63-at&63)), uint64(0)
		for i := at >> 6; i < len(total); i++ {
			total[i], carry = bits.Add64(total[i], word, carry)
			word, next = next, uint64(minus)
		}
	}
	negative := total[len(total)-1] >> 63
	negateIf(total, negative)
	sum.Round(c, negative != 0, total, int64(leastExp+low+64*len(total)), false, round.Nearest)
	c.Release(mark)
	return sum
}

// From returns what FromFloat makes of the exact value of x. Every rounding boundary of a component is a multiple
// of 2^-1075, and 34 limbs reach from 2^1024 down to 2^-1152.
func From(c *work.Context, x float.Source) QD {
	defer c.Release(c.Mark())
	odd := float.ToOdd(c, x, Span/64)
	return FromFloat(c, &odd)
}
