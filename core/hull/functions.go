package hull

import (
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
)

// Sqr makes z contain x^2.
func Sqr(c *work.Context, z, x *ball.Ball) {
	if x.AccurateBits() > 16 {
		z.Mul(c, x, x) // too wide by r^2 at most
		return
	}
	Span(c, z, x, EndsAndZero, func(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
		return z.Mul(c, x, x, mode)
	})
}

// Rsqrt makes z contain 1 / sqrt(x).
func Rsqrt(c *work.Context, z, x *ball.Ball) { Span(c, z, x, Ends, (*float.Float).Rsqrt) }

// Hypot makes z contain sqrt(x^2 + y^2).
func Hypot(c *work.Context, z, x, y *ball.Ball) {
	defer c.Release(c.Mark())
	if Finite(z, x, y) {
		Grid(c, z, EndsAndZero(c, z, x), EndsAndZero(c, z, y), (*float.Float).Hypot)
	}
}

// Integer makes z contain each point of x rounded to an integer in the given mode.
func Integer(c *work.Context, z, x *ball.Ball, direction round.Mode) {
	Span(c, z, x, Ends, func(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side {
		whole := float.New(c, x.Prec)
		whole.Rint(c, x, direction)
		return z.Set(c, &whole, mode)
	})
}

// Extreme makes z contain the greater of any points of x and y if direction is 1, and the lesser if it is -1.
func Extreme(c *work.Context, z, x, y *ball.Ball, direction int) {
	defer c.Release(c.Mark())
	switch orders := ball.Compare(c, x, y); {
	case !Finite(z, x, y):
	case orders&(1<<(1-direction)) == 0:
		z.Set(c, x)
	case orders&(1<<(1+direction)) == 0:
		z.Set(c, y)
	default:
		Grid(c, z, Ends(c, z, x), Ends(c, z, y), func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side {
			return z.Extreme(c, x, y, direction, mode)
		})
	}
}

// Union makes z contain both x and y.
func Union(c *work.Context, z, x, y *ball.Ball) { combine(c, z, x, y, 1) }

// Intersection makes z contain what x and y have in common, and fails if that is nothing.
func Intersection(c *work.Context, z, x, y *ball.Ball) {
	if ball.Compare(c, x, y)&ball.Equal == 0 {
		work.Fail(work.Domain, "the balls have no point in common")
	}
	combine(c, z, x, y, -1)
}

// combine takes the outer ends of x and y if direction is 1, and the inner ones if it is -1.
func combine(c *work.Context, z, x, y *ball.Ball, direction int) {
	if y.Contains(c, x) {
		x, y = y, x
	}
	if x.Contains(c, y) {
		z.Set(c, [...]*ball.Ball{y, x}[(direction+1)/2])
		return
	}
	defer c.Release(c.Mark())
	xs, ys := Ends(c, z, x), Ends(c, z, y)
	lower, upper := xs[0], xs[len(xs)-1]
	if float.Cmp(c, lower, ys[0]) == direction {
		lower = ys[0]
	}
	if float.Cmp(c, ys[len(ys)-1], upper) == direction {
		upper = ys[len(ys)-1]
	}
	z.SetBounds(c, lower, upper)
}
