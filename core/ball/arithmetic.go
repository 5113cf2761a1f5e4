package ball

import (
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// Below, the operands are a +/- r and b +/- s, and a + d and b + e are any points of them.

// Neg makes z contain -x.
func (z *Ball) Neg(c *work.Context, x *Ball) {
	z.Finish(z.Mid.Negate(c, &x.Mid, round.Nearest), x.Rad)
}

// Abs makes z contain |x|. If x holds zero inside it, z has no negative point.
func (z *Ball) Abs(c *work.Context, x *Ball) {
	if !x.IsFinite() || !radius.Less(radius.LowerOf(&x.Mid), x.Rad) {
		z.Finish(z.Mid.Abs(c, &x.Mid, round.Nearest), x.Rad) // ||a + d| - |a|| <= r
		return
	}
	z.setFromZero(c, radius.Add(radius.Scale(c, &x.Mid, radius.Upper(1, -1)), x.Rad.Shift(-1)))
}

// Add makes z contain x + y: |d + e| <= r + s.
func (z *Ball) Add(c *work.Context, x, y *Ball) {
	side := z.Mid.Add(c, &x.Mid, &y.Mid, round.Nearest)
	z.setRadius(radius.Sum(x.Rad.Term(), y.Rad.Term(), z.roundingError(side)))
}

// Sub makes z contain x - y: |d - e| <= r + s.
func (z *Ball) Sub(c *work.Context, x, y *Ball) {
	side := z.Mid.Sub(c, &x.Mid, &y.Mid, round.Nearest)
	z.setRadius(radius.Sum(x.Rad.Term(), y.Rad.Term(), z.roundingError(side)))
}

// Mul makes z contain x * y: |(a + d)(b + e) - ab| = |ae + bd + de| <= |a| s + |b| r + r s.
func (z *Ball) Mul(c *work.Context, x, y *Ball) {
	as, br, rs := productSpread(c, x, y)
	side := z.Mid.Mul(c, &x.Mid, &y.Mid, round.Nearest)
	z.setRadius(radius.Sum(as, br, rs, z.roundingError(side)))
}

func productSpread(c *work.Context, x, y *Ball) (as, br, rs radius.Term) {
	if !x.IsFinite() || !y.IsFinite() {
		return as, br, radius.Inf.Term()
	}
	return radius.Scaled(c, &x.Mid, y.Rad), radius.Scaled(c, &y.Mid, x.Rad), radius.Product(x.Rad, y.Rad)
}

// FMA makes z contain x * y + w.
func (z *Ball) FMA(c *work.Context, x, y, w *Ball) {
	as, br, rs := productSpread(c, x, y)
	side := z.Mid.FMA(c, &x.Mid, &y.Mid, &w.Mid, round.Nearest)
	z.setRadius(radius.Sum(as, br, rs, w.Rad.Term(), z.roundingError(side)))
}

// Ldexp makes z contain x * 2^exp.
func (z *Ball) Ldexp(c *work.Context, x *Ball, exp int64) {
	z.Finish(z.Mid.Ldexp(c, &x.Mid, exp, round.Nearest), x.Rad.Shift(exp))
}

// Div makes z contain x / y. If |b| > s,
//
//	|(a + d)/(b + e) - a/b| = |d - (a/b) e| / |b + e| <= (r + |a/b| s) / (|b| - s).
func (z *Ball) Div(c *work.Context, x, y *Ball) {
	xs, xExp := x.normalized()
	ys, yExp := y.normalized()
	least, sign := ys.clearance(c)
	if sign <= 0 {
		z.SetEverything()
		return
	}
	spread := radius.Scale(c, &xs.Mid, radius.Div(ys.Rad, radius.LowerOf(&ys.Mid)))
	spread = radius.Div(radius.Add(xs.Rad, spread), least).Shift(xExp - yExp)
	z.Finish(z.Mid.Div(c, &x.Mid, &y.Mid, round.Nearest), spread)
}

// Sqrt makes z contain the square root of x. If a >= r,
//
//	|sqrt(a + d) - sqrt(a)| = |d| / (sqrt(a + d) + sqrt(a)) <= r / (sqrt(a - r) + sqrt(a)).
func (z *Ball) Sqrt(c *work.Context, x *Ball) {
	least, sign := x.clearance(c)
	if sign < 0 || x.Mid.Neg() {
		z.SetEverything()
		return
	}
	spread := x.Rad
	if !spread.IsZero() {
		spread = radius.Div(spread, radius.LowerSqrtSum(radius.LowerOf(&x.Mid), least))
	}
	z.Finish(z.Mid.Sqrt(c, &x.Mid, round.Nearest), spread)
}

// clearance returns the exact sign of |a| - r and, unless that is negative, a lower bound of it.
func (x *Ball) clearance(c *work.Context) (least radius.Radius, sign int) {
	mark := c.Mark()
	mid, rad, gap := x.Mid.WithSign(false), x.Rad.Float(c), float.New(c, radius.Prec)
	if sign = float.Cmp(c, &mid, &rad); sign > 0 {
		gap.Sub(c, &mid, &rad, round.ToZero)
		least = radius.LowerOf(&gap)
	}
	c.Release(mark)
	return least, sign
}

// normalized returns a view of x / 2^exp whose size is about 1, so that the steps of a bound stay in range where
// the bound does. A midpoint that falls below the range is only read by routines that allow it.
func (x *Ball) normalized() (view Ball, exp int64) {
	if view = *x; !x.IsFinite() || x.Mid.IsZero() && x.Rad.IsZero() {
		return view, 0
	}
	if exp = x.Mid.Exp; !x.Rad.IsZero() {
		exp = max(exp, x.Rad.Exp)
	}
	if view.Rad = x.Rad.Shift(-exp); !x.Mid.IsZero() {
		view.Mid.Exp = float.AddExp(x.Mid.Exp, -exp)
	}
	return view, exp
}
