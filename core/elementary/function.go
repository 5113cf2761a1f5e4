package elementary

import (
	"math"

	"limbic/core/ball"
	"limbic/core/constant"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A Function is a function of one real number.
type Function struct {
	// special gives the values that are 0, 1, -1, infinite or NaN, for any x but NaN. At every other float the
	// value is irrational (by Lindemann's theorem, or by unique factorisation for the bases 2 and 10), unless enclose is exact there.
	special specials
	enclose encloser
	over    ranger
}

type specials = func(c *work.Context, x *float.Float) (value float64, ok bool)

// An encloser encloses a function's value at a point that is not special.
type encloser func(k calc, x *float.Float) enclosure

// A ranger sets z to contain the range of f on a finite x that is not exact.
type ranger func(f *Function, c *work.Context, z, x *ball.Ball)

// Float sets z to f(x), rounded.
func (f *Function) Float(c *work.Context, z, x *float.Float, mode round.Mode) round.Side {
	if x.IsNaN() {
		return z.SetFloat64(c, nan, mode)
	}
	if value, ok := f.special(c, x); ok {
		return z.SetFloat64(c, value, mode)
	}
	return refine(c, z, x, mode, f.enclose)
}

// roundPair sets s and t to two functions of x, rounded, or on failure neither. One evaluation of enclose, which is for a
// regular x that is not tiny, nearly always serves both.
func roundPair(c *work.Context, s, t, x *float.Float, mode round.Mode, functions [2]*Function, enclose func(calc, *float.Float) [2]enclosure) (sides [2]round.Side) {
	defer c.Release(c.Mark())
	k := calc{c, max(s.Prec, t.Prec) + guardBits}
	var both [2]enclosure
	if x.IsRegular() && !k.tiny(x, 2) {
		both = enclose(k, x)
	}
	results := work.Slice[float.Float](c, 2)
	results[0], results[1] = float.New(c, s.Prec), float.New(c, t.Prec)
	for i, f := range functions {
		done := false
		if both[i].Mid.Prec != 0 {
			sides[i], done = both[i].round(c, &results[i], mode)
		}
		if !done {
			sides[i] = f.Float(c, &results[i], x, mode)
		}
	}
	s.Set(c, &results[0], mode)
	t.Set(c, &results[1], mode)
	return sides
}

var nan, inf = math.NaN(), math.Inf(1)

// withSign returns v with the sign of x.
func withSign(v float64, x *float.Float) float64 { return math.Copysign(v, float64(x.Sign)) }

// cmpOne compares |x| with 1.
func cmpOne(c *work.Context, x *float.Float) int {
	switch {
	case x.IsInf() || x.Exp > 1:
		return 1
	case x.Exp < 1:
		return -1
	case isPowerOfTwo(c, x):
		return 0
	}
	return 1
}

func isPowerOfTwo(c *work.Context, x *float.Float) bool {
	m, _ := x.Exact(c)
	return len(m.Abs) == 1 && m.Abs[0] == 1<<63
}

// odd is special for an odd function that is 0 at 0, with the given limit at infinity.
func odd(limit float64) specials {
	return func(_ *work.Context, x *float.Float) (float64, bool) {
		if x.IsZero() {
			return withSign(0, x), true
		}
		return withSign(limit, x), x.IsInf()
	}
}

// even is special for an even function that is 1 at 0.
func even(limit float64) specials {
	return func(_ *work.Context, x *float.Float) (float64, bool) {
		if x.IsZero() {
			return 1, true
		}
		return limit, x.IsInf()
	}
}

// A Constant gives its enclosure at a precision.
type Constant func(c *work.Context, prec int64) ball.Ball

// No one has proved that the last two are irrational, but neither is a float of any precision within reach.
var (
	Pi      Constant = constant.Pi
	E       Constant = constant.E
	Ln2     Constant = constant.Log2
	Euler   Constant = constant.Euler
	Catalan Constant = constant.Catalan
)

// Round sets z to the constant, rounded.
func (value Constant) Round(c *work.Context, z *float.Float, mode round.Mode) round.Side {
	return refine(c, z, nil, mode, func(k calc, _ *float.Float) enclosure { return enclosure{Ball: value(k.c, k.prec)} })
}

// Ball makes z contain the constant.
func (value Constant) Ball(c *work.Context, z *ball.Ball) { z.SetNear(c, value, radius.Radius{}) }
