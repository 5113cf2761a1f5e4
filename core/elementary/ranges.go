package elementary

import (
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/hull"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A function of a ball is the hull of its values at a few points. Most also have a bound through the
// derivative, which costs one evaluation, and serves balls narrower than 2^-narrowBits.
const narrowBits = 16

func (f *Function) unary(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
	return f.Float(c, z, x, mode)
}

func overMonotone(f *Function, c *work.Context, z, x *ball.Ball) {
	hull.Span(c, z, x, hull.Ends, f.unary)
}
func overEven(f *Function, c *work.Context, z, x *ball.Ball) {
	hull.Span(c, z, x, hull.EndsAndZero, f.unary)
}

// Ball makes z contain f(x).
func (f *Function) Ball(c *work.Context, z, x *ball.Ball) {
	switch {
	case !x.IsFinite():
		z.SetEverything()
	case x.Rad.IsZero() && x.Mid.Exp <= MaxAngleExp:
		z.Finish(f.Float(c, &z.Mid, &x.Mid, round.Nearest), radius.Radius{})
	default:
		f.over(f, c, z, x)
	}
}

// A Family is a correctly rounded function of a float and a machine integer.
type Family[N int64 | uint64] func(c *work.Context, z, x *float.Float, n N, mode round.Mode) round.Side

// Monotone makes z contain f(x, n), for an f that is monotone in x on an interval and undefined outside it.
func (f Family[N]) Monotone(c *work.Context, z, x *ball.Ball, n N) {
	hull.Span(c, z, x, hull.Ends, f.at(n))
}

func (f Family[N]) at(n N) hull.Unary {
	return func(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
		return f(c, z, x, n, mode)
	}
}

// RootBall makes z contain the n-th root of x.
func RootBall(c *work.Context, z, x *ball.Ball, n uint64) { Family[uint64](Root).Monotone(c, z, x, n) }

// SignedRootBall is RootBall for an n of either sign. Below zero, it has a pole.
func SignedRootBall(c *work.Context, z, x *ball.Ball, n int64) {
	hull.Span(c, z, x, hull.EndsAndZero, Family[int64](SignedRoot).at(n))
}

// Atan2Ball makes z contain the angle of (x, y).
func Atan2Ball(c *work.Context, z, y, x *ball.Ball) {
	overAngles(c, z, y, x, func(z *float.Float, c *work.Context, y, x *float.Float, mode round.Mode) round.Side {
		return Atan2(c, z, y, x, mode)
	})
}

// overAngles makes z contain an angle of (x, y). Off the cut along the negative x axis, where it jumps, the
// extreme angles of a rectangle are those of corners.
func overAngles(c *work.Context, z, y, x *ball.Ball, angle hull.Binary) {
	if !hull.Finite(z, x, y) {
		return
	}
	defer c.Release(c.Mark())
	ys, xs := hull.Ends(c, z, y), hull.Ends(c, z, x)
	if xs[0].Neg() && ys[0].Neg() && hull.HoldsZero(ys) {
		zero, halfTurn := float.Alloc(c, 2), float.Alloc(c, radius.Prec)
		angle(halfTurn, c, zero, xs[0], round.Ceiling)
		z.SetMidRad(c, zero, radius.Of(c, halfTurn))
		return
	}
	hull.Grid(c, z, ys, xs, angle)
}

// PowrBall makes z contain e^(y log x).
func PowrBall(c *work.Context, z, x, y *ball.Ball) {
	if !hull.Finite(z, x, y) {
		return
	}
	defer c.Release(c.Mark())
	if least := hull.Ends(c, z, x)[0]; least.Neg() || least.IsZero() && hull.HoldsZero(hull.Ends(c, z, y)) {
		z.SetEverything()
		return
	}
	PowBall(c, z, x, y)
}

// PowBall makes z contain x^y, which is monotone in each operand while x keeps its sign.
func PowBall(c *work.Context, z, x, y *ball.Ball) {
	if !hull.Finite(z, x, y) {
		return
	}
	defer c.Release(c.Mark())
	whole, _ := parity(c, &y.Mid)
	whole = whole && y.Rad.IsZero()
	if short := whole && y.Mid.Exp <= shortExponentBits; !short && powOfNarrow(c, z, x, y) {
		return
	}
	xs := hull.EndsAndZero(c, z, x)
	switch {
	case whole && cmpOne(c, &y.Mid) == 0 && !y.Mid.Neg():
		z.Set(c, x)
	case !whole && xs[0].Neg():
		z.SetEverything()
	default:
		hull.Grid(c, z, xs, hull.Ends(c, z, y), func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
			return Pow(c, z, x, y, mode)
		})
	}
}

// powOfNarrow makes z contain e^(y log |x|), if that is x^y, and is narrow and not exact. It costs less than four corners,
// and needs no ends, whose rounding a huge y would magnify.
func powOfNarrow(c *work.Context, z, x, y *ball.Ball) bool {
	if x.Rad.IsZero() && y.Rad.IsZero() || !narrow(x, narrowBits) || !narrow(y, narrowBits) {
		return false
	}
	whole, odd := parity(c, &y.Mid)
	if x.Mid.Neg() && !(whole && y.Rad.IsZero()) {
		return false
	}
	k := calc{c, max(z.Mid.Prec, narrowBits) + 80} // an exponent in range has at most 62 bits before the point
	base, t := *x, k.fresh()
	base.Mid.Sign = 1
	Log.Ball(c, t, &base)
	if t.Mul(c, t, y); !atMost(t.Rad, -narrowBits) {
		return false
	}
	neg := x.Mid.Neg() && odd
	if Exp.Ball(c, z, t); neg {
		z.Neg(c, z)
	}
	return true
}
