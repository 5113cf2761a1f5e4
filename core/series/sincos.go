package series

import (
	"limbic/core/ball"
	"limbic/core/constant"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/work"
)

// SinCos encloses those of sin x and cos x that are wanted, with radii of at most 2^-prec. x.Exp is at most 2^32.
func SinCos(c *work.Context, x *float.Float, prec int64, wantSin, wantCos bool) (sin, cos ball.Ball) {
	k := calc{c, prec}.with(guard)
	n, t := k.reduce(x, constant.Pi, -1)
	// A quarter turn takes (sin, cos) to (cos, -sin), and a half turn negates both. Neither has a slope above 1.
	quarter, half := n.Bit(c, 0), n.Bit(c, 1)
	s, v := k.sinVersine(point(t), quarter && wantCos || !quarter && wantSin, quarter && wantSin || !quarter && wantCos)
	if wantSin {
		if sin = s; quarter {
			sin = k.sub(one, v)
		}
		sin = k.result(negatedIf(half, sin), t.Rad)
	}
	if wantCos {
		if cos = s; !quarter {
			cos = k.sub(one, v)
		}
		cos = k.result(negatedIf(half != quarter, cos), t.Rad)
	}
	return sin, cos
}

// sinVersine returns those of s = sin x and v = 1 - cos x that are wanted, for an exact |x| < 1. Twice a circular
// turn has the cosine (a^2 - b^2) / (a^2 + b^2) and the sine 2ab / (a^2 + b^2).
func (k calc) sinVersine(x ball.Ball, wantSin, wantVersine bool) (s, v ball.Ball) {
	table, count := k.arcs(true, k.smallness(x))
	if count == 0 {
		return k.sinByHalving(x, wantSin)
	}
	t := k.turnNear(scaled(x, -1), table, count)
	short := calc{k.c, min(2*max(t.a.Mid.Prec, t.b.Mid.Prec)+1, k.prec)}
	aa, bb := short.mul(t.a, t.a), short.mul(t.b, t.b)
	cos, sin, norm := short.sub(aa, bb), scaled(short.mul(t.a, t.b), 1), short.add(aa, bb)
	restSin, restVersine := k.sinByHalving(scaled(point(t.rest), 1), true)
	restCos, moved := k.sub(one, restVersine), t.rest.Rad.Shift(1)
	if wantSin {
		s = k.div(k.add(k.mul(sin, restCos), k.mul(cos, restSin)), norm)
		s.Rad = radius.Add(s.Rad, moved)
	}
	if wantVersine {
		v = k.sub(one, k.div(k.sub(k.mul(cos, restCos), k.mul(sin, restSin)), norm))
		v.Rad = radius.Add(v.Rad, moved)
	}
	return s, v
}

// sinByHalving returns v and, if it is wanted, s. It starts from x / 2^h.
// Doubling an angle takes v to 4v - 2v^2, and s^2 = 2v - v^2. Neither cancels, so v keeps its relative accuracy.
func (k calc) sinByHalving(x ball.Ball, wantSin bool) (s, v ball.Ball) {
	c, r := k.c, k.smallness(x)
	if 2*r >= k.prec {
		// |x - sin x| and 1 - cos x are at most x^2.
		s, v = x, ball.New(c, 2)
		s.Rad = radius.Upper(1, -2*r)
		v.Rad = s.Rad
		return s, v
	}
	burst, target := k.prec >= sinBurstFrom && max(r, burstHalvings)*burstTerms < k.prec, halvedTo(k.prec)
	if burst {
		target = burstHalvings
	}
	h := max(target-r, 0)
	k, x = k.with(4-r), scaled(x, -h)
	steps := c.Steps(int(h) + 64)
	steps.At(0, 64)
	if burst {
		v = k.with(2*(r+h) + burstGuard).versineByBursts(x)
	} else {
		v = k.versineSmall(x)
	}
	square := ball.New(c, k.prec)
	for i := range int(h) {
		steps.At(64+i, 1)
		square.Mul(c, &v, &v)
		twice := scaled(v, 1)
		v.Sub(c, &twice, &square)
		v = scaled(v, 1)
	}
	steps.Done()
	if wantSin {
		s = k.sineOf(v, x.Mid.Neg())
	}
	return s, v
}

// versineSmall returns 1 - cos x for |x| < 1/2, to k.prec bits of its own size.
func (k calc) versineSmall(x ball.Ball) ball.Ball {
	y := k.mul(x, x)
	return scaled(k.mul(y, versine.byRectangles(k, negatedIf(true, y))), -1)
}

// sineOf returns the sine, of the given sign, that goes with a versine.
func (k calc) sineOf(v ball.Ball, neg bool) ball.Ball {
	return negatedIf(neg, k.sqrt(k.sub(scaled(v, 1), k.mul(v, v))))
}

// versineByBursts returns 1 - cos x for an exact |x| < 1/2, by turning through each of its pieces.
func (k calc) versineByBursts(x ball.Ball) ball.Ball {
	c := k.c
	steps := c.Steps(8)
	defer steps.Done()
	steps.At(0, 7)
	sin, cos := ball.New(c, k.prec), k.set(one)
	rest := k.bursts(x, k.prec/sinRestTerms, func(piece *float.Float) {
		angle := ball.Ball{Mid: *piece}
		y := negatedIf(true, calc{c, 2 * piece.Prec}.mul(angle, angle)) // exact
		n, d := sine.bySplitting(k, &y.Mid)
		s := k.div(k.mul(n, angle), d)
		t := k.sqrt(k.sub(one, k.mul(s, s)))
		// A complex product in three real ones.
		ss, ct, all := k.mul(sin, s), k.mul(cos, t), k.mul(k.add(sin, cos), k.add(s, t))
		cos.Sub(c, &ct, &ss)
		both := k.add(ct, ss)
		sin.Sub(c, &all, &both)
	})
	steps.At(7, 1)
	if rest.Mid.IsZero() {
		return k.sub(one, cos)
	}
	short := k.with(-k.smallness(rest))
	v := short.versineSmall(rest)
	return k.add(k.sub(one, cos), k.add(k.mul(cos, v), k.mul(sin, short.sineOf(v, rest.Mid.Neg()))))
}
