// Package hull finds the range of a function over balls from its correctly rounded values at a few points: the ends,
// and any extremes between them. That is as tight as can be, for wide balls and for narrow ones.
package hull

import (
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A Hull gathers correctly rounded values, for a destination. An infinity or NaN among them makes it everything.
type Hull struct {
	c                   *work.Context
	lower, upper, Value *float.Float
	undefined           bool
}

// New returns an empty hull for z.
func New(c *work.Context, z *ball.Ball) *Hull {
	prec := z.Mid.Prec + radius.Prec
	h := &Hull{c: c, lower: float.Alloc(c, prec), upper: float.Alloc(c, prec), Value: float.Alloc(c, prec)}
	h.lower.SetInf(false)
	h.upper.SetInf(true)
	return h
}

// Include takes in h.Value, which has just been rounded down with the given outcome.
func (h *Hull) Include(side round.Side) {
	if h.undefined = h.undefined || !h.Value.IsFinite(); h.undefined {
		return
	}
	if float.Cmp(h.c, h.Value, h.lower) < 0 {
		h.lower.Set(h.c, h.Value, round.Floor)
	}
	if side != round.Exact {
		h.Value.NextUp(h.c, h.Value)
	}
	if float.Cmp(h.c, h.Value, h.upper) > 0 {
		h.upper.Set(h.c, h.Value, round.Ceiling)
	}
}

// Store makes z contain every value so far.
func (h *Hull) Store(z *ball.Ball) {
	if h.undefined {
		z.SetEverything()
	} else {
		z.SetBounds(h.c, h.lower, h.upper)
	}
}

// EndPrec is a precision that holds the ends of x exactly, unless its midpoint and its radius are very far apart.
// Then they are rounded outward, so that the cost does not follow the exponents.
func EndPrec(z, x *ball.Ball) int64 {
	const cheap = 1 << 13 // bits whose cost hardly shows
	most := 3*max(z.Mid.Prec, x.Mid.Prec) + cheap
	if x.Mid.IsZero() {
		return radius.Prec
	}
	gap := min(max(x.Mid.Exp-x.Rad.Exp, x.Rad.Exp-x.Mid.Exp), most)
	return min(max(x.Mid.Prec, radius.Prec)+gap+1, most)
}

// Ends returns the ends of a finite x, rounded outward, or its one point. A zero is +0.
func Ends(c *work.Context, z, x *ball.Ball) []*float.Float {
	if x.Rad.IsZero() {
		return []*float.Float{&x.Mid}
	}
	lower, upper := float.Alloc(c, EndPrec(z, x)), float.Alloc(c, EndPrec(z, x))
	x.Lower(c, lower)
	if x.Upper(c, upper); upper.IsZero() {
		upper.SetZero(false)
	}
	return []*float.Float{lower, upper}
}

// HoldsZero reports whether 0 lies between the ends.
func HoldsZero(ends []*float.Float) bool { return ends[0].Signum()*ends[len(ends)-1].Signum() <= 0 }

// EndsAndZero adds 0 to the ends, if it lies between them.
func EndsAndZero(c *work.Context, z, x *ball.Ball) []*float.Float {
	points := Ends(c, z, x)
	if len(points) > 1 && HoldsZero(points) {
		points = append(points, float.Alloc(c, 2))
	}
	return points
}

// A Unary or a Binary is a correctly rounded function.
type Unary func(z *float.Float, c *work.Context, x *float.Float, mode round.Mode) round.Side

type Binary func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side

// Span makes z contain f at each point that one chooses from x.
func Span(c *work.Context, z, x *ball.Ball, choose func(c *work.Context, z, x *ball.Ball) []*float.Float, f Unary) {
	if !x.IsFinite() {
		z.SetEverything()
		return
	}
	defer c.Release(c.Mark())
	At(c, z, choose(c, z, x), f)
}

// At makes z contain f at each of the points.
func At(c *work.Context, z *ball.Ball, points []*float.Float, f Unary) {
	Grid(c, z, points, points[:1], func(z *float.Float, c *work.Context, x, _ *float.Float, mode round.Mode) round.Side {
		return f(z, c, x, mode)
	})
}

// Grid makes z contain f at each pair of points.
func Grid(c *work.Context, z *ball.Ball, xs, ys []*float.Float, f Binary) {
	if len(xs) == 1 && len(ys) == 1 {
		z.Finish(f(&z.Mid, c, xs[0], ys[0], round.Nearest), radius.Radius{})
		return
	}
	h := New(c, z)
	for _, x := range xs {
		for _, y := range ys {
			h.Include(f(h.Value, c, x, y, round.Floor))
		}
	}
	h.Store(z)
}

// Corners makes z contain f(x, y), for an f that is monotone in each operand.
func Corners(c *work.Context, z, x, y *ball.Ball, f Binary) {
	defer c.Release(c.Mark())
	if Finite(z, x, y) {
		Grid(c, z, Ends(c, z, x), Ends(c, z, y), f)
	}
}

// Finite reports whether both operands are, and otherwise makes z everything.
func Finite(z, x, y *ball.Ball) bool {
	if x.IsFinite() && y.IsFinite() {
		return true
	}
	z.SetEverything()
	return false
}
