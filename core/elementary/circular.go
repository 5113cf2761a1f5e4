package elementary

import (
	"limbic/core/approx"
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
)

// For |x| <= 1/2, each odd function here is x (1 + d) with |d| < x^2, and 1 - cos x < x^2.
var (
	Sin  = &Function{special: odd(nan), enclose: encloseSin}
	Cos  = &Function{special: even(nan), enclose: encloseCos}
	Tan  = &Function{odd(nan), encloseTan, bySlope(tanSlope, overQuotient(Cos, nil))}
	Asin = &Function{asinSpecial, encloseAsin, bySlope(legSlope, overMonotone)}
	Acos = &Function{acosSpecial, encloseAcos, bySlope(legSlope, overMonotone)}
	Atan = &Function{atanSpecial, encloseAtan, bySlope(atanSlope, overMonotone)}
)

func init() { Sin.over, Cos.over = overWave, overWave } // each uses the other

// MaxAngleExp is LMB_MAX_ANGLE_EXPONENT. Reducing an angle takes that many bits of pi.
const MaxAngleExp = 1 << 32

// sinCos encloses the sine, the cosine or both. Near a multiple of pi/2 one of them has few good bits, and refine
// asks again.
func (k calc) sinCos(x *float.Float, wantSin, wantCos bool) (sin, cos ball.Ball) {
	if x.Exp > MaxAngleExp {
		work.Fail(work.Limit, "the angle has the exponent %d, and the limit is %d", x.Exp, int64(MaxAngleExp))
	}
	if wantSin {
		k = k.more(-x.Exp)
	}
	return approx.SinCos(k.c, x, k.prec+4, wantSin, wantCos)
}

func encloseSin(k calc, x *float.Float) (e enclosure) {
	if k.tiny(x, 2) {
		return k.near(x, -1)
	}
	e.Ball, _ = k.sinCos(x, true, false)
	return e
}

func encloseCos(k calc, x *float.Float) (e enclosure) {
	if k.tiny(x, 2) {
		return k.nearOne(false, -1)
	}
	_, e.Ball = k.sinCos(x, false, true)
	return e
}

func encloseTan(k calc, x *float.Float) enclosure {
	if k.tiny(x, 2) {
		return k.near(x, 1)
	}
	sin, cos := k.sinCos(x, true, true)
	return plain(k.div(&sin, &cos))
}

// SinCos sets s to sin x and t to cos x, rounded, or on failure neither.
func SinCos(c *work.Context, s, t, x *float.Float, mode round.Mode) [2]round.Side {
	return roundPair(c, s, t, x, mode, [2]*Function{Sin, Cos}, func(k calc, x *float.Float) (both [2]enclosure) {
		both[0].Ball, both[1].Ball = k.sinCos(x, true, true)
		return both
	})
}

func asinSpecial(c *work.Context, x *float.Float) (float64, bool) {
	if cmpOne(c, x) > 0 {
		return nan, true
	}
	return odd(nan)(c, x)
}

// otherLeg encloses sqrt(1 - x^2), as a product in which nothing cancels but exact numbers.
func (k calc) otherLeg(x *float.Float) *ball.Ball {
	one, a := k.of(1), k.magnitude(x)
	return k.sqrt(k.mul(k.sub(one, a), k.add(one, a)))
}

func encloseAsin(k calc, x *float.Float) enclosure {
	if k.tiny(x, 2) {
		return k.near(x, 1)
	}
	return plain(k.angle(k.magnitude(x), k.otherLeg(x))).signed(x.Neg())
}

func acosSpecial(c *work.Context, x *float.Float) (float64, bool) {
	if cmpOne(c, x) > 0 {
		return nan, true
	}
	return 0, cmpOne(c, x) == 0 && !x.Neg()
}

func encloseAcos(k calc, x *float.Float) enclosure { return plain(k.angle(k.otherLeg(x), k.point(x))) }

func atanSpecial(_ *work.Context, x *float.Float) (float64, bool) { return withSign(0, x), x.IsZero() }

func encloseAtan(k calc, x *float.Float) enclosure {
	switch {
	case x.IsInf():
		return enclosure{Ball: *k.pi(), scale: -1}.signed(x.Neg())
	case k.tiny(x, 2):
		return k.near(x, -1)
	}
	k = k.more(2 - min(x.Exp, 0))
	return enclosure{Ball: approx.Atan(k.c, x, k.prec)}
}

// Atan2 sets z to the angle of the point (x, y), rounded.
func Atan2(c *work.Context, z, y, x *float.Float, mode round.Mode) round.Side {
	switch {
	case x.IsNaN() || y.IsNaN():
		return z.SetFloat64(c, nan, mode)
	case isZeroAngle(y, x):
		return z.SetFloat64(c, withSign(0, y), mode)
	}
	return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure { return encloseAtan2(k, y, x).signed(y.Neg()) })
}

func isZeroAngle(y, x *float.Float) bool { return !x.Neg() && (y.IsZero() || x.IsInf() && !y.IsInf()) }

// eighthsAtEdge returns the angle of (x, |y|), which is not zero, in eighths of a turn; or 0 if both are regular.
func eighthsAtEdge(y, x *float.Float) int64 {
	switch {
	case x.IsInf() && y.IsInf():
		return 2 - int64(x.Sign)
	case y.IsZero() || x.IsInf():
		return 4
	case x.IsZero() || y.IsInf():
		return 2
	}
	return 0
}

func encloseAtan2(k calc, y, x *float.Float) enclosure {
	if eighths := eighthsAtEdge(y, x); eighths != 0 {
		return enclosure{Ball: *k.mul(k.pi(), k.of(eighths)), scale: -2}
	}
	if gap := x.Exp - y.Exp; !x.Neg() && gap > k.prec/2+2 {
		// The angle is q (1 - d), with q = |y|/x and 0 < d < q^2 < 2^-prec. q itself may underflow.
		return k.beside(enclosure{Ball: *k.div(k.mantissa(y), k.mantissa(x)), scale: float.AddExp(0, -gap)}, -1)
	}
	return plain(k.angle(k.magnitude(y), k.point(x)))
}
