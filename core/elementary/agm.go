package elementary

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/hull"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// AGM sets z to the arithmetic-geometric mean of x and y, rounded. For distinct positive floats it is transcendental
// (Schneider, 1937).
func AGM(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	zero := x.IsZero() || y.IsZero()
	switch {
	case zero && x.IsFinite() && y.IsFinite():
		return z.SetFloat64(c, 0, mode)
	case zero || x.IsNaN() || y.IsNaN() || x.Neg() || y.Neg():
		return z.SetFloat64(c, nan, mode)
	case x.IsInf() || y.IsInf():
		return z.SetFloat64(c, inf, mode)
	}
	switch float.Cmp(c, x, y) {
	case 0:
		return z.Set(c, x, mode)
	case -1:
		x, y = y, x
	}
	return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure {
		return enclosure{Ball: *k.more(8).agm(k.mantissa(x), k.mantissa(y), x.Exp-y.Exp), scale: x.Exp}
	})
}

// agm encloses the mean of a and b / 2^gap, for exact a and b in [1/2, 1).
func (k calc) agm(a, b *ball.Ball, gap int64) *ball.Ball {
	if gap > k.prec/2+2 {
		// With q the ratio of the two, the mean is a pi / 2K, where 1 < K / log(4/q) < 1 + q^2/4 (Alzer, "Sharp
		// inequalities for the complete elliptic integral of the first kind", 1998).
		log := k.sub(k.keep(k.log(&a.Mid)), k.keep(k.log(&b.Mid)))
		log = k.add(log, k.mul(k.unsigned(uint64(gap)+2), k.ln2()))
		mean := k.beside(plain(k.div(k.mul(a, k.pi()), k.ldexp(log, 1))), 0)
		return k.keep(mean.Ball)
	}
	a, b = k.ldexp(a, 0), k.ldexp(b, -gap)
	// The gap halves in each step, and then the correct bits double.
	total := bits.Len64(uint64(max(gap, 0))) + bits.Len64(uint64(k.prec))
	progress := k.c.Steps(total)
	defer progress.Done()
	for step, mark := 0, k.c.Mark(); ; step++ {
		k.c.Release(mark)
		progress.At(min(step, total-1), 1)
		// The limit lies between the next two means A and G, and A - G = (a - b)^2 / 4(A + G).
		mean, difference := k.ldexp(k.add(a, b), -1), k.sub(a, b)
		if difference.Mid.IsZero() || mean.Mid.Exp-difference.Mid.Exp > k.prec/2 {
			d := size(k.c, difference)
			return k.widen(mean, radius.Div(radius.Mul(d, d), radius.LowerOf(&mean.Mid)))
		}
		b.Sqrt(k.c, k.mul(a, b))
		a.Set(k.c, mean)
	}
}

// AGMBall makes z contain the arithmetic-geometric mean, which grows with each operand.
func AGMBall(c *work.Context, z, x, y *ball.Ball) {
	hull.Corners(c, z, x, y, func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
		return AGM(c, z, x, y, mode)
	})
}
