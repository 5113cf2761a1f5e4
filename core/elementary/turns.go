package elementary

import (
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/hull"
	"limbic/core/round"
	"limbic/core/work"
)

// Angles in units of which u make a turn. Such an angle is a rational multiple of pi, so by Niven's theorem its sine is
// rational only if it is 0, 1/2 or 1 in magnitude, and its tangent only if it is 0 or 1.

// A Wave is a circular function of such an angle.
type Wave int

const (
	SinU Wave = iota
	CosU
	TanU
)

// remainder returns x less the nearest multiple of y, exactly, for a y of 64 bits that is a multiple of 1/4. It is at
// most |x| and at most y, and a multiple of 1/4 or of the last place of x.
func remainder(c *work.Context, x, y *float.Float) *float.Float {
	r := float.Alloc(c, max(x.Prec, 66))
	r.Remainder(c, x, y, round.Nearest, round.Nearest)
	return r
}

// share returns n u / 24, which is exact if any float is, for |n| <= 24.
func (k calc) share(n int64, u uint64) *ball.Ball {
	k = k.more(72 - k.prec)
	return k.div(k.mul(k.of(n), k.unsigned(u)), k.of(24))
}

// inQuarters returns a finite x as t and so many quarter turns, less whole turns, with |t| <= u/8. Each step is exact.
func inQuarters(c *work.Context, x *float.Float, u uint64) (t *float.Float, quarters int64) {
	exact := calc{c, max(x.Prec, 66) + 6}
	quarter := calc{c, 0}.share(6, u)
	r := remainder(c, x, &exact.unsigned(u).Mid)
	t = remainder(c, r, &quarter.Mid)
	count, _ := exact.div(exact.sub(exact.point(r), exact.point(t)), quarter).Mid.Int(c, round.Nearest)
	quarters, _ = count.Int64()
	return t, quarters
}

// Float sets z to the function of x, rounded.
func (w Wave) Float(c *work.Context, z, x *float.Float, u uint64, mode round.Mode) round.Side {
	return w.turned(c, z, x, 0, u, mode)
}

// turned is Float at so many quarter turns past x.
func (w Wave) turned(c *work.Context, z, x *float.Float, past int64, u uint64, mode round.Mode) round.Side {
	if u == 0 || !x.IsFinite() {
		return z.SetFloat64(c, nan, mode)
	}
	defer c.Release(c.Mark())
	t, quarters := inQuarters(c, x, u)
	if quarters += past; w == CosU {
		quarters++
	}
	exact := calc{c, t.Prec + 6}
	turn := exact.unsigned(u)
	across, opposite := quarters&1 != 0, quarters&2 != 0
	if t.IsZero() {
		zero := withSign(0, x)
		values := [...][4]float64{SinU: {zero, 1, zero, -1}, CosU: {0, 1, 0, -1}, TanU: {zero, inf, -zero, -inf}}
		return z.SetFloat64(c, values[w][quarters&3], mode)
	}
	isPart := func(n int64) bool {
		return float.CmpAbs(c, &exact.mul(exact.point(t), exact.of(n)).Mid, &turn.Mid) == 0
	}
	half, one := w != TanU && !across && isPart(12), w == TanU && isPart(8)
	return refine(c, z, t, mode, func(k calc, t *float.Float) enclosure {
		switch {
		case half:
			return enclosure{Ball: *k.of(1), scale: -1}.signed(t.Neg() != opposite)
		case one:
			return plain(k.of(1)).signed(t.Neg() != across)
		case w == TanU && across:
			return k.reciprocal(TanU.enclose(k, t, turn)).signed(!t.Neg())
		case w == TanU:
			return TanU.enclose(k, t, turn).signed(t.Neg())
		case across:
			return CosU.enclose(k, t, turn).signed(opposite)
		}
		return SinU.enclose(k, t, turn).signed(t.Neg() != opposite)
	})
}

// enclose encloses the function of |t|, which is at most an eighth of a turn. The sine and the cosine have slopes of at
// most 1.
func (w Wave) enclose(k calc, t *float.Float, turn *ball.Ball) enclosure {
	k = k.more(4)
	angle, scale := k.div(k.mul(k.pi(), k.mantissa(t)), turn), t.Exp+1
	if angle.Mid.Exp+scale < -k.prec/2-2 {
		if w == CosU {
			return k.nearOne(false, -1)
		}
		return k.beside(enclosure{Ball: *angle, scale: scale}, 0)
	}
	angle = k.ldexp(angle, scale)
	sin, cos := k.sinCos(&angle.Mid, w != CosU, w != SinU)
	switch w {
	case SinU:
		return plain(k.widen(&sin, angle.Rad))
	case CosU:
		return plain(k.widen(&cos, angle.Rad))
	}
	return plain(k.div(k.widen(&sin, angle.Rad), k.widen(&cos, angle.Rad)))
}

// Ball makes z contain the function of x. Its extremes and poles are at quarter turns. The nearest of those becomes the
// origin, so that the ends of a ball about a zero of the function are exact, however narrow it is. Those within a turn
// of the origin are then all that x holds, or a full set.
func (w Wave) Ball(c *work.Context, z, x *ball.Ball, u uint64) {
	if u == 0 || !x.IsFinite() {
		z.SetEverything()
		return
	}
	defer c.Release(c.Mark())
	k := calc{c, 0}
	t, quarters := inQuarters(c, &x.Mid, u)
	points := hull.Ends(c, z, k.keep(ball.Ball{Mid: *t, Rad: x.Rad}))
	for n := int64(-24); n <= 24 && len(points) > 1; n += 6 {
		if point := &k.share(n, u).Mid; float.Cmp(c, points[0], point) < 0 && float.Cmp(c, point, points[1]) < 0 {
			points = append(points, point)
		}
	}
	hull.At(c, z, points, func(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
		return w.turned(c, z, x, quarters, u, mode)
	})
}

// inUnits converts an angle from radians.
func (k calc) inUnits(e enclosure, u uint64) enclosure {
	return enclosure{Ball: *k.div(k.mul(&e.Ball, k.unsigned(u)), k.pi()), scale: e.scale - 1}
}

// isHalf reports whether |x| is 1/2.
func isHalf(c *work.Context, x *float.Float) bool { return x.Exp == 0 && isPowerOfTwo(c, x) }

// AsinU sets z to asin x, rounded, in units of which u make a turn.
func AsinU(c *work.Context, z, x *float.Float, u uint64, mode round.Mode) round.Side {
	switch {
	case x.IsNaN() || cmpOne(c, x) > 0:
		return z.SetFloat64(c, nan, mode)
	case x.IsZero() || u == 0:
		return z.SetFloat64(c, withSign(0, x), mode)
	}
	return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure {
		switch {
		case cmpOne(c, x) == 0:
			return plain(k.share(6*int64(x.Sign), u))
		case isHalf(c, x):
			return plain(k.share(2*int64(x.Sign), u))
		}
		return k.inUnits(encloseAsin(k, x), u)
	})
}

// AcosU sets z to acos x, rounded, in units of which u make a turn.
func AcosU(c *work.Context, z, x *float.Float, u uint64, mode round.Mode) round.Side {
	switch {
	case x.IsNaN() || cmpOne(c, x) > 0:
		return z.SetFloat64(c, nan, mode)
	case cmpOne(c, x) == 0 && !x.Neg() || u == 0:
		return z.SetFloat64(c, 0, mode)
	}
	return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure {
		switch {
		case x.IsZero():
			return plain(k.share(6, u))
		case cmpOne(c, x) == 0:
			return plain(k.share(12, u))
		case isHalf(c, x):
			return plain(k.share(6-2*int64(x.Sign), u))
		case k.tiny(x, 1):
			return k.beside(plain(k.share(6, u)), -int(x.Sign)) // |asin x| <= |x| pi/2
		}
		return k.inUnits(encloseAcos(k, x), u)
	})
}

// AtanU sets z to atan x, rounded, in units of which u make a turn.
func AtanU(c *work.Context, z, x *float.Float, u uint64, mode round.Mode) round.Side {
	defer c.Release(c.Mark())
	return Atan2U(c, z, x, &calc{c, 0}.of(1).Mid, u, mode)
}

// Atan2U sets z to the angle of the point (x, y), rounded, in units of which u make a turn.
func Atan2U(c *work.Context, z, y, x *float.Float, u uint64, mode round.Mode) round.Side {
	switch {
	case x.IsNaN() || y.IsNaN():
		return z.SetFloat64(c, nan, mode)
	case u == 0 || isZeroAngle(y, x):
		return z.SetFloat64(c, withSign(0, y), mode)
	}
	return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure { return encloseAtan2U(k, y, x, u).signed(y.Neg()) })
}

// encloseAtan2U is for |y|. A point is off an axis by an angle less than the ratio of its coordinates.
func encloseAtan2U(k calc, y, x *float.Float, u uint64) enclosure {
	switch eighths := eighthsAtEdge(y, x); {
	case eighths != 0:
		return plain(k.share(3*eighths, u))
	case float.CmpAbs(k.c, x, y) == 0:
		return plain(k.share(6-3*int64(x.Sign), u))
	case y.Exp-x.Exp > k.prec:
		return k.beside(plain(k.share(6, u)), -int(x.Sign))
	case x.Exp-y.Exp > k.prec && x.Neg():
		return k.beside(plain(k.share(12, u)), -1)
	}
	return k.inUnits(encloseAtan2(k, y, x), u)
}

// Atan2UBall makes z contain the angle of (x, y), in units of which u make a turn.
func Atan2UBall(c *work.Context, z, y, x *ball.Ball, u uint64) {
	overAngles(c, z, y, x, func(z *float.Float, c *work.Context, y, x *float.Float, mode round.Mode) round.Side {
		return Atan2U(c, z, y, x, u, mode)
	})
}
