// Package ball is midpoint-radius interval arithmetic.
//
// An operation first bounds how far the exact result can lie from the exact result on the midpoints. Then it
// rounds that midpoint to nearest, its last chance to fail, and ends in Finish, which adds the rounding error.
// Sums and products put that error into one radius.Sum with their own terms, as their leaves do.
package ball

import (
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A Ball is the set of reals within Rad of Mid. Mid is finite and is not -0. The one ball with an infinite
// radius, "everything", has the midpoint 0; it also stands for an undefined result. The front shares the layout.
type Ball struct {
	Mid float.Float
	Rad radius.Radius
}

// New returns the exact ball 0, with limbs in scratch.
func New(c *work.Context, prec int64) Ball { return Ball{Mid: float.New(c, prec)} }

// IsFinite reports whether x is not everything.
func (x *Ball) IsFinite() bool { return !x.Rad.IsInf() }

// SetEverything makes z the ball that contains every number.
func (z *Ball) SetEverything() {
	z.Mid.SetZero(false)
	z.Rad = radius.Inf
}

// Finish completes z, whose midpoint has just been rounded to nearest with the given outcome.
func (z *Ball) Finish(side round.Side, spread radius.Radius) {
	if side != round.Exact {
		spread = radius.Sum(spread.Term(), z.roundingError(side))
	}
	z.setRadius(spread)
}

// roundingError bounds the error of a midpoint that has just been rounded to nearest with the given outcome.
//
// A midpoint f * 2^e is then off by at most half a unit, 2^(e - prec - 1). After an underflow it is off by at most
// the least float, and that is what radius.Upper makes of any smaller bound.
func (z *Ball) roundingError(side round.Side) radius.Term {
	if side == round.Exact {
		return radius.Term{}
	}
	return radius.Upper(1, max(z.Mid.Exp, -float.MaxExp)-z.Mid.Prec-1).Term()
}

// setRadius completes z. If the radius or the midpoint has overflowed, z is everything.
func (z *Ball) setRadius(r radius.Radius) {
	z.Rad = r
	if r.IsInf() || !z.Mid.IsFinite() {
		z.SetEverything()
	} else if z.Mid.IsZero() {
		z.Mid.SetZero(false)
	}
}

// SetNear makes z contain every number within spread of x.
func (z *Ball) SetNear(c *work.Context, x float.Source, spread radius.Radius) {
	z.Finish(x.Round(c, &z.Mid, round.Nearest), spread)
}

// Widen adds to the radius of z.
func (z *Ball) Widen(by radius.Radius) { z.Finish(round.Exact, radius.Add(z.Rad, by)) }

// SetMidRad makes z contain mid +/- rad.
func (z *Ball) SetMidRad(c *work.Context, mid *float.Float, rad radius.Radius) {
	z.Finish(z.Mid.Set(c, mid, round.Nearest), rad)
}

// Set makes z contain x.
func (z *Ball) Set(c *work.Context, x *Ball) { z.SetMidRad(c, &x.Mid, x.Rad) }

// SetInt makes z contain x.
func (z *Ball) SetInt(c *work.Context, x integer.Int) {
	z.Finish(z.Mid.SetInt(c, x, 0, round.Nearest), radius.Radius{})
}

// SetFloat64 makes z contain v.
func (z *Ball) SetFloat64(c *work.Context, v float64) {
	z.Finish(z.Mid.SetFloat64(c, v, round.Nearest), radius.Radius{})
}
