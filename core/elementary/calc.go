package elementary

import (
	"limbic/core/approx"
	"limbic/core/ball"
	"limbic/core/constant"
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/radius"
	"limbic/core/work"
)

// A calc does ball arithmetic at a working precision, with results in scratch. Its functions are meant for narrow
// balls, and keep their relative accuracy; for others they are still right, if only by returning everything.
type calc struct {
	c    *work.Context
	prec int64
}

// more returns a calc with more bits, if that is positive.
func (k calc) more(bits int64) calc { return calc{k.c, k.prec + max(bits, 0)} }

// tiny reports whether |x|^power <= 2^-prec, for a regular x and a power of 1 or 2.
func (k calc) tiny(x *float.Float, power int64) bool { return x.Exp*power <= -k.prec }

func (k calc) keep(x ball.Ball) *ball.Ball {
	z := &work.Slice[ball.Ball](k.c, 1)[0]
	*z = x
	return z
}

func (k calc) fresh() *ball.Ball { return k.keep(ball.New(k.c, k.prec)) }

// point returns the exact ball of a finite x, or of its magnitude.
func (k calc) point(x *float.Float) *ball.Ball     { return k.keep(ball.Ball{Mid: *x}) }
func (k calc) magnitude(x *float.Float) *ball.Ball { return k.keep(ball.Ball{Mid: x.WithSign(false)}) }

func (k calc) of(n int64) *ball.Ball {
	return k.keep(ball.Ball{Mid: float.FromInt(k.c, integer.FromInt64(k.c, n))})
}

func (k calc) unsigned(n uint64) *ball.Ball {
	return k.keep(ball.Ball{Mid: float.FromInt(k.c, integer.FromUint64(k.c, n))})
}

// mantissa returns |x| / 2^x.Exp, for a regular x.
func (k calc) mantissa(x *float.Float) *ball.Ball {
	m := k.magnitude(x)
	m.Mid.Exp = 0
	return m
}

func (k calc) everything() *ball.Ball {
	z := k.fresh()
	z.SetEverything()
	return z
}

// watchedPrec is the precision from which one product shows in a report of progress.
const watchedPrec = 1 << 14

// minor gives plain arithmetic a small part of the progress, which leaves most for the series that tend to follow.
func (k calc) minor() work.Steps {
	progress := k.c.Steps(16)
	progress.At(0, 1)
	return progress
}

func (k calc) apply(op func(z *ball.Ball, c *work.Context, x, y *ball.Ball), x, y *ball.Ball) *ball.Ball {
	if k.prec >= watchedPrec {
		progress := k.minor()
		defer progress.Done()
	}
	z := k.fresh()
	op(z, k.c, x, y)
	return z
}

func (k calc) add(x, y *ball.Ball) *ball.Ball { return k.apply((*ball.Ball).Add, x, y) }
func (k calc) sub(x, y *ball.Ball) *ball.Ball { return k.apply((*ball.Ball).Sub, x, y) }
func (k calc) mul(x, y *ball.Ball) *ball.Ball { return k.apply((*ball.Ball).Mul, x, y) }
func (k calc) div(x, y *ball.Ball) *ball.Ball { return k.apply((*ball.Ball).Div, x, y) }

func (k calc) sqrt(x *ball.Ball) *ball.Ball {
	progress := k.minor()
	defer progress.Done()
	z := k.fresh()
	z.Sqrt(k.c, x)
	return z
}

func (k calc) ldexp(x *ball.Ball, exp int64) *ball.Ball {
	z := k.fresh()
	z.Ldexp(k.c, x, exp)
	return z
}

func (k calc) widen(x *ball.Ball, by radius.Radius) *ball.Ball {
	z := k.fresh()
	z.SetMidRad(k.c, &x.Mid, radius.Add(x.Rad, by))
	return z
}

func (k calc) pi() *ball.Ball  { return k.keep(constant.Pi(k.c, k.prec)) }
func (k calc) ln2() *ball.Ball { return k.keep(constant.Log2(k.c, k.prec)) }

// size bounds the magnitude of every point of x.
func size(c *work.Context, x *ball.Ball) radius.Radius {
	return radius.Add(radius.Of(c, &x.Mid), x.Rad)
}

// atMost reports whether r <= 2^exp.
func atMost(r radius.Radius, exp int64) bool {
	return r.IsZero() || r.Exp <= exp || r.Exp == exp+1 && r.Man == 1<<(radius.Prec-1)
}

// expSpread bounds e^r - 1, for r <= 1: the series after r is at most r^2 (e - 2).
func expSpread(r radius.Radius) radius.Radius { return radius.Add(r, radius.Mul(r, r)) }

// logSpread bounds log a - log(a - r), for a positive x = a +/- r with r <= a/2. With u = r/a, it is at most u + u^2.
func logSpread(x *ball.Ball) radius.Radius {
	return expSpread(radius.Div(x.Rad, radius.LowerOf(&x.Mid)))
}

// narrow reports whether x is within 2^-bits of its midpoint's size.
func narrow(x *ball.Ball, bits int64) bool {
	return x.Mid.IsRegular() && (x.Rad.IsZero() || x.Mid.Exp-x.Rad.Exp > bits)
}

// exp encloses e^t: |e^(a+d) - e^a| <= e^a (e^r - 1).
func (k calc) exp(t *ball.Ball) enclosure {
	switch {
	case narrow(t, 8) && t.Mid.Exp > 62:
		return k.beyond(t.Mid.Neg()) // |t| > 0.99 * 2^62, and the range ends at log(2) * 2^62
	case !atMost(t.Rad, 0) || !t.Mid.IsRegular():
		return plain(k.everything())
	}
	b, scale := approx.Exp(k.c, &t.Mid, k.prec)
	return enclosure{Ball: *k.widen(&b, radius.Mul(size(k.c, &b), expSpread(t.Rad))), scale: scale}
}

// log1p encloses log(1 + t). For |t| <= 1/2 it is within t^2 of t.
func (k calc) log1p(t *ball.Ball) *ball.Ball {
	s := size(k.c, t)
	if atMost(s, -k.prec) {
		return k.widen(t, radius.Mul(s, s))
	}
	k = k.more(2 - s.Exp)
	x := k.add(k.of(1), t)
	if !narrow(x, 1) || x.Mid.Neg() {
		return k.everything()
	}
	b := approx.Log(k.c, &x.Mid, k.prec)
	return k.widen(&b, logSpread(x))
}

// log encloses log x, for a positive regular x that is not 1.
func (k calc) log(x *float.Float) ball.Ball {
	const close = 6 // x is within 2^-close of 1, or |log x| > 2^-(close+1)
	limbs := x.Limbs()
	if top := limbs[len(limbs)-1]; x.Exp == 0 && ^top>>(64-close) == 0 || x.Exp == 1 && top<<1>>(64-close) == 0 {
		return *k.log1p(k.sub(k.point(x), k.of(1)))
	}
	return approx.Log(k.c, x, k.prec+close+1)
}

// atan encloses atan t, whose slope is at most 1, and which is within |t|^3 of t.
func (k calc) atan(t *ball.Ball) *ball.Ball {
	s := size(k.c, t)
	if t.Mid.IsZero() || atMost(s, -k.prec/2) {
		return k.widen(t, radius.Mul(s, radius.Mul(s, s)))
	}
	k = k.more(2 - s.Exp)
	b := approx.Atan(k.c, &t.Mid, k.prec)
	return k.widen(&b, t.Rad)
}

// angle encloses the angle of the point (x, y), for y >= 0. A ball whose sign matters is a divisor, so if the sign is
// in doubt the result is everything.
func (k calc) angle(y, x *ball.Ball) *ball.Ball {
	if float.CmpAbs(k.c, &y.Mid, &x.Mid) > 0 {
		return k.sub(k.ldexp(k.pi(), -1), k.atan(k.div(x, y)))
	}
	a := k.atan(k.div(y, x))
	if x.Mid.Neg() {
		a = k.add(a, k.pi())
	}
	return a
}
