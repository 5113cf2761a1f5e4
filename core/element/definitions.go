package element

import (
	"limbic/core/ball"
	"limbic/core/elementary"
	"limbic/core/float"
	"limbic/core/hull"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// This file fits the scalar functions to the table of operations, and defines the few that only arrays have.

type (
	unaryBall  = func(z *ball.Ball, c *work.Context, x *ball.Ball)
	binaryBall = func(z *ball.Ball, c *work.Context, x, y *ball.Ball)
)

func unary(name string, f hull.Unary, b unaryBall) operation {
	return operation{name, 1,
		func(c *work.Context, z *float.Float, x *Operands, mode round.Mode) { f(z, c, &x[0].Mid, mode) },
		func(c *work.Context, z *ball.Ball, x *Operands) { b(z, c, &x[0]) }}
}

func binary(name string, f hull.Binary, b binaryBall) operation {
	return operation{name, 2,
		func(c *work.Context, z *float.Float, x *Operands, mode round.Mode) {
			f(z, c, &x[0].Mid, &x[1].Mid, mode)
		},
		func(c *work.Context, z *ball.Ball, x *Operands) { b(z, c, &x[0], &x[1]) }}
}

func unaryHull(b func(c *work.Context, z, x *ball.Ball)) unaryBall {
	return func(z *ball.Ball, c *work.Context, x *ball.Ball) { b(c, z, x) }
}

func binaryHull(b func(c *work.Context, z, x, y *ball.Ball)) binaryBall {
	return func(z *ball.Ball, c *work.Context, x, y *ball.Ball) { b(c, z, x, y) }
}

func function(name string, f *elementary.Function) operation {
	return unary(name, func(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
		return f.Float(c, z, x, mode)
	}, unaryHull(f.Ball))
}

func binaryFunction(name string, f func(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side,
	b func(c *work.Context, z, x, y *ball.Ball)) operation {
	return binary(name, func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
		return f(c, z, x, y, mode)
	}, binaryHull(b))
}

func integral(name string, direction round.Mode) operation {
	return unary(name, func(z *float.Float, c *work.Context, x *float.Float, _ round.Mode) round.Side {
		return z.Rint(c, x, direction)
	}, func(z *ball.Ball, c *work.Context, x *ball.Ball) { hull.Integer(c, z, x, direction) })
}

// extreme is IEEE 754's minimum or maximum, which keeps a NaN.
func extreme(name string, direction int) operation {
	return binary(name, func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
		if x.IsNaN() || y.IsNaN() {
			z.SetNaN()
			return round.Exact
		}
		return z.Extreme(c, x, y, direction, mode)
	}, func(z *ball.Ball, c *work.Context, x, y *ball.Ball) { hull.Extreme(c, z, x, y, direction) })
}

func square(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
	return z.Mul(c, x, x, mode)
}

func fma(c *work.Context, z *float.Float, x *Operands, mode round.Mode) {
	z.FMA(c, &x[0].Mid, &x[1].Mid, &x[2].Mid, mode)
}

func ballFMA(c *work.Context, z *ball.Ball, x *Operands) { z.FMA(c, &x[0], &x[1], &x[2]) }

func cbrt(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
	return elementary.Root(c, z, x, 3, mode)
}

func ballCbrt(z *ball.Ball, c *work.Context, x *ball.Ball) { elementary.RootBall(c, z, x, 3) }

func roundAway(z *float.Float, c *work.Context, x *float.Float, _ round.Mode) round.Side {
	return z.RintAway(c, x)
}

// ballRoundAway rests on the function's being monotone. The nearest integer to a float fits that float's precision.
func ballRoundAway(z *ball.Ball, c *work.Context, x *ball.Ball) {
	hull.Span(c, z, x, hull.Ends, func(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
		whole := float.New(c, x.Prec)
		whole.RintAway(c, x)
		return z.Set(c, &whole, mode)
	})
}

// floorDiv gives the greatest integer that z can hold and that is at most x / y.
func floorDiv(z *float.Float, c *work.Context, x, y *float.Float, _ round.Mode) round.Side {
	z.Div(c, x, y, round.Floor)
	return z.Rint(c, z, round.Floor)
}

func fmod(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
	return z.Remainder(c, x, y, round.ToZero, mode)
}

// mod is x - floor(x / y) y, which has the sign of y. Where the signs differ it is fmod + y, unless fmod is zero.
//
// The wider operand's precision holds fmod exactly. Its last bit may lie below the exponent range, by no more than a
// precision, so it is found from operands that are scaled up by that much.
func mod(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
	if x.Neg() == y.Neg() {
		return fmod(z, c, x, y, mode)
	}
	top, bottom, rest, scale := *x, *y, float.New(c, max(x.Prec, y.Prec)), int64(0)
	if x.IsRegular() && y.IsRegular() && y.Exp < 0 {
		scale = work.MaxBits
		top.Exp, bottom.Exp = x.Exp+scale, y.Exp+scale
	}
	if rest.Remainder(c, &top, &bottom, round.ToZero, mode); rest.IsRegular() {
		rest.Exp -= scale
		return z.Add(c, &rest, y, mode)
	}
	rest = rest.WithSign(y.Neg())
	return z.Set(c, &rest, mode)
}

// quotient returns a ball that contains x / y rounded to an integer, for all points of x and y.
func quotient(c *work.Context, prec int64, x, y *ball.Ball, direction round.Mode) *ball.Ball {
	q := &work.Slice[ball.Ball](c, 1)[0]
	*q = ball.New(c, max(prec, x.Mid.Prec, y.Mid.Prec)+64)
	q.Div(c, x, y)
	hull.Integer(c, q, q, direction)
	return q
}

func ballFloorDiv(z *ball.Ball, c *work.Context, x, y *ball.Ball) {
	z.Set(c, quotient(c, z.Mid.Prec, x, y, round.Floor))
}

// ballRest encloses x - n y, where n is x / y rounded in a direction. On exact operands that is the function exact.
// Where n is too uncertain to help, it is still below |y| in size.
func ballRest(direction round.Mode, exact hull.Binary) binaryBall {
	return func(z *ball.Ball, c *work.Context, x, y *ball.Ball) {
		if x.Rad.IsZero() && y.Rad.IsZero() {
			z.Finish(exact(&z.Mid, c, &x.Mid, &y.Mid, round.Nearest), x.Rad)
			return
		}
		n := quotient(c, z.Mid.Prec, x, y, direction)
		n.Neg(c, n)
		if !n.IsFinite() {
			z.SetEverything()
			return
		}
		bound := radius.Add(radius.Of(c, &y.Mid), y.Rad)
		if z.FMA(c, n, y, x); radius.Less(bound, z.Rad) {
			z.Mid.SetZero(false)
			z.Finish(round.Exact, bound)
		}
	}
}

// Orders returns the orders in which two values of Methods.Get may stand. A NaN has none.
func Orders(c *work.Context, x, y *ball.Ball) ball.Orders {
	switch {
	case x.Mid.IsNaN() || y.Mid.IsNaN():
		return 0
	case x.Rad.IsZero() && y.Rad.IsZero() || x.Mid.IsInf() && y.IsFinite() || y.Mid.IsInf() && x.IsFinite():
		return 1 << (1 + float.Cmp(c, &x.Mid, &y.Mid))
	}
	return ball.Compare(c, x, y)
}
