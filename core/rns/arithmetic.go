package rns

import (
	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
)

// In all operations z may be any operand, and is written after the last chance to fail. They leave no scratch.

// Mul sets z to x y: the paper's algorithm 5. If the product would not fit, each operand that is longer than Short is
// rounded, with a relative error of at most 0.81u; see MostCancelled. So that of the product is below 1.63u.
func (f Format) Mul(c *work.Context, z, x, y Number) {
	mark := c.Mark()
	if result := f.New(c); x.IsTame() && y.IsTame() {
		f.multiply(c, result, x, y)
		copy(z, result)
	} else {
		f.throughFloats(c, z, x, y, (*float.Float).Mul)
	}
	c.Release(mark)
}

// multiply takes tame operands that are apart from z.
func (f Format) multiply(c *work.Context, z, x, y Number) (rounded bool) {
	if x.IsZero() || y.IsZero() {
		z.setSpecial(x.middle() * y.middle())
		return false
	}
	i, exponent := x.interval().times(y.interval()), x.Exponent()+y.Exponent()
	rounded = i.scale > f.Long
	factor := func(x Number) []float64 {
		cut := x.length() - f.Short
		if !rounded || cut <= 0 {
			return x.residues()
		}
		i.scale, exponent = i.scale-cut, exponent+cut
		return f.shorten(c, x)
	}
	a, b, residues := factor(x), factor(y), z.residues()
	for k := range residues {
		residues[k] = f.product(k, a[k], b[k])
	}
	z[ExponentWord] = uint64(exponent)
	z.setInterval(i)
	f.settle(c, z)
	return rounded
}

// Add sets z to x + y.
func (f Format) Add(c *work.Context, z, x, y Number) { f.addSigned(c, z, x, y, 1, (*float.Float).Add) }

// Sub sets z to x - y.
func (f Format) Sub(c *work.Context, z, x, y Number) { f.addSigned(c, z, x, y, -1, (*float.Float).Sub) }

func (f Format) addSigned(c *work.Context, z, x, y Number, sign float64, wild floatOperation) {
	mark := c.Mark()
	if result := f.New(c); x.IsTame() && y.IsTame() {
		f.add(c, result, x, y, sign)
		copy(z, result)
	} else {
		f.throughFloats(c, z, x, y, wild)
	}
	c.Release(mark)
}

// value returns the interval of sign * x itself. That of zero has a scale below all others.
func (x Number) value(sign float64) interval {
	i := x.interval()
	if i.middle, i.scale = sign*i.middle, i.scale+x.Exponent(); x.IsZero() {
		i.scale = -1 << (TameBits + 2)
	}
	return i
}

// add sets z to x + sign * y, for tame operands that are apart from z: the paper's algorithms 3 and 4. It returns the
// T for which the first interval of the sum is below 2^T.
//
// The sum fits if its exponent is at least T - Long. An operand with such an exponent is taken exactly; it may overflow
// the moduli as it is raised, since only the sum need be in range. Any other is below 2^(T-1). So nothing has cancelled:
// the interval is narrow, and the sum is at least 2^(T-1) (1 - 2^-16). That operand is rounded to Short bits, which costs
// 0.81u of the sum. If that would not be enough it is below 2^(T-Long+Short-1), or u/127 of the sum, and is left out.
// So the relative error is below 1.63u.
func (f Format) add(c *work.Context, z, x, y Number, sign float64) (top int64) {
	sum := x.value(1).plus(y.value(sign))
	if x.IsZero() && y.IsZero() {
		z.setSpecial(sum.middle)
		return sum.scale
	}
	aligned := func(x Number) (residues []float64, exponent int64) {
		switch least, cut := sum.scale-f.Long, x.length()-f.Short; {
		case x.IsZero():
		case x.Exponent() >= least:
			return x.residues(), x.Exponent()
		case x.Exponent()+cut >= least:
			return f.shorten(c, x), x.Exponent() + cut
		}
		return nil, 1 << (TameBits + 2)
	}
	a, aExponent := aligned(x)
	b, bExponent := aligned(y)
	exponent, residues := min(aExponent, bExponent), z.residues()
	if clear(residues); a != nil {
		f.raise(residues, a, aExponent-exponent, 1)
	}
	if b != nil {
		raised := work.Slice[float64](c, len(b))
		f.raise(raised, b, bExponent-exponent, sign)
		for k, r := range raised {
			residues[k] += r
		}
	}
	z[ExponentWord] = uint64(exponent)
	z.setInterval(interval{sum.middle, sum.radius, sum.scale - exponent})
	f.settle(c, z)
	return sum.scale
}

// FMA sets z to x y + w. If the product has been rounded and then cancels, floats give the result instead.
func (f Format) FMA(c *work.Context, z, x, y, w Number) {
	mark := c.Mark()
	if result := f.New(c); x.IsTame() && y.IsTame() && w.IsTame() && f.fuse(c, result, x, y, w) {
		copy(z, result)
	} else {
		addend := f.Float(c, w)
		f.throughFloats(c, z, x, y, func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
			return z.FMA(c, x, y, &addend, mode)
		})
	}
	c.Release(mark)
}

// fuse reports whether its result is good.
func (f Format) fuse(c *work.Context, z, x, y, w Number) bool {
	product := f.New(c)
	rounded := f.multiply(c, product, x, y)
	if !product.IsTame() {
		return false
	}
	top := f.add(c, z, product, w, 1)
	return !rounded || product.value(1).scale-top <= f.MostCancelled()
}

// SubMul sets z to w - x y.
func (f Format) SubMul(c *work.Context, z, x, y, w Number) {
	mark := c.Mark()
	opposite := f.New(c)
	opposite.Negate(x)
	f.FMA(c, z, opposite, y, w)
	c.Release(mark)
}

// Div sets z to x / y: the paper's algorithm 6, which divides in a positional form. The operands and the quotient are
// rounded to nearest at Prec bits, so the relative error is below 3.01u.
func (f Format) Div(c *work.Context, z, x, y Number) {
	mark, tame := c.Mark(), x.IsTame() && y.IsTame()
	f.throughFloats(c, z, x, y, func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
		if tame {
			x, y = f.rounded(c, x), f.rounded(c, y)
		}
		return z.Div(c, x, y, mode)
	})
	c.Release(mark)
}

// Cmp returns the sign of x - y, for operands that are not NaN. If the intervals overlap it is that of their difference,
// whose relative error is below 1.
func (f Format) Cmp(c *work.Context, x, y Number) (sign int) {
	mark := c.Mark()
	defer c.Release(mark)
	if !x.IsTame() || !y.IsTame() {
		a, b := f.Float(c, x), f.Float(c, y)
		return float.Cmp(c, &a, &b)
	}
	d := x.value(1).plus(y.value(-1))
	if -d.radius <= d.middle && d.middle <= d.radius {
		difference := f.New(c)
		f.add(c, difference, x, y, -1)
		d = difference.interval()
	}
	switch {
	case d.middle < 0:
		return -1
	case d.middle > 0:
		return 1
	}
	return 0
}
