package elementary

import (
	"math"

	"limbic/core/approx"
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

var (
	Exp   = &Function{expSpecial, encloseExp, overExp}
	Exp2  = &Function{expSpecial, powersOf(2), bySlope(expSlope(math.Ln2), overMonotone)}
	Exp10 = &Function{expSpecial, powersOf(10), bySlope(expSlope(math.Ln10), overMonotone)}
	Expm1 = &Function{expm1Special, encloseExpm1, bySlope(expm1Slope(1), overMonotone)}
	Log   = &Function{logSpecial, encloseLog, overLog(1)}
	Log2  = &Function{logSpecial, encloseLog2, overLog(math.Ln2)}
	Log10 = &Function{logSpecial, encloseLog10, overLog(math.Ln10)}
	Log1p = &Function{log1pSpecial, encloseLog1p, bySlope(log1pSlope(1), overMonotone)}
)

func expSpecial(_ *work.Context, x *float.Float) (float64, bool) {
	if x.IsInf() {
		return max(withSign(inf, x), 0), true
	}
	return 1, x.IsZero()
}

func encloseExp(k calc, x *float.Float) enclosure {
	switch {
	case k.more(1).tiny(x, 1):
		return k.nearOne(false, int(x.Sign)) // |e^x - 1| <= 2|x|
	case x.Exp > 62:
		return k.beyond(x.Neg())
	}
	b, scale := approx.Exp(k.c, x, k.prec)
	return enclosure{Ball: b, scale: scale}
}

// padded returns an upper bound of man * 2^exp * (1 + 2^(2-narrowBits)), for a man of 40 to 63 bits.
func padded(man uint64, exp int64) radius.Radius {
	return radius.Upper(man+man>>(narrowBits-2)+1, exp)
}

// overExp uses |e^(a+d) - e^a| <= e^a r (1 + r) on a narrow ball. Both 1 + r and the ratio of e^a to the top bits of
// its rounding are at most about 1 + 2^-narrowBits, which padded covers. Nothing here overflows or underflows.
func overExp(f *Function, c *work.Context, z, x *ball.Ball) {
	r := x.Rad
	if !atMost(r, -narrowBits) || z.Mid.Prec < narrowBits || x.Mid.Exp > 60 {
		overMonotone(f, c, z, x)
		return
	}
	side := f.Float(c, &z.Mid, &x.Mid, round.Nearest)
	value := radius.LowerOf(&z.Mid)
	z.Finish(side, padded(value.Man*r.Man, value.Exp+r.Exp-2*radius.Prec))
}

func powersOf(base int64) encloser {
	return func(k calc, x *float.Float) enclosure { return enclosePower(k, &k.of(base).Mid, x) }
}

func expm1Special(c *work.Context, x *float.Float) (float64, bool) {
	value, ok := odd(inf)(c, x)
	return max(value, -1), ok
}

// past reports whether n|x| is safely above 0.7 (prec + 1), so that e^-n|x| < 2^-(prec+1).
func (k calc) past(x *float.Float, n int64) bool {
	return float.CmpAbs(k.c, x, &k.of(7*(k.prec+1)/(10*n)+1).Mid) >= 0
}

func encloseExpm1(k calc, x *float.Float) enclosure {
	switch {
	case k.tiny(x, 1):
		return k.near(x, int(x.Sign)) // x (1 + x/2 + ...)
	case x.Neg() && k.past(x, 1):
		return k.nearOne(true, -1)
	}
	k = k.more(2 - x.Exp)
	e := k.exp(k.point(x))
	if e.isBeyond() {
		return e
	}
	e.Ball = *k.sub(&e.Ball, k.ldexp(k.of(1), -e.scale))
	return e
}

func logSpecial(c *work.Context, x *float.Float) (float64, bool) {
	switch {
	case x.IsZero():
		return -inf, true
	case x.Neg():
		return nan, true
	case x.IsInf():
		return inf, true
	}
	return 0, cmpOne(c, x) == 0
}

func encloseLog(k calc, x *float.Float) enclosure { return enclosure{Ball: k.log(x)} }

// overLog is for a logarithm that is the natural one over log, which lies in [1/2, 4]. It uses
// |log(a+d) - log a| <= u (1 + u), with u = r/a <= 2^-narrowBits. The quotient u is cut by under 2^-32 of it, and the
// inverse of log by under 2^-22, which padded covers too.
func overLog(log float64) ranger {
	inverse := uint64(0x1p24 / log)
	return func(f *Function, c *work.Context, z, x *ball.Ball) {
		if x.Rad.IsZero() || !narrow(x, narrowBits) {
			overMonotone(f, c, z, x)
			return
		}
		a := radius.LowerOf(&x.Mid)
		spread := padded(x.Rad.Man<<33/a.Man*inverse, float.AddExp(x.Rad.Exp, -a.Exp-33-24))
		z.Finish(f.Float(c, &z.Mid, &x.Mid, round.Nearest), spread)
	}
}

func encloseLog2(k calc, x *float.Float) enclosure {
	if isPowerOfTwo(k.c, x) {
		return plain(k.of(x.Exp - 1))
	}
	return plain(k.div(k.keep(k.log(x)), k.ln2()))
}

// oddPart returns a regular |x| as m * 2^exp with an odd m.
func oddPart(c *work.Context, x *float.Float) (m integer.Int, exp int64) {
	m, exp = x.Exact(c)
	zeros := nat.TrailingZeros(c, m.Abs)
	return integer.New(false, nat.ShiftRight(c, m.Abs, zeros)), exp + int64(zeros)
}

func encloseLog10(k calc, x *float.Float) enclosure {
	// 10^n is 5^n * 2^n, and 5^n has more than 2n bits and at most 3n.
	m, n := oddPart(k.c, x)
	if length := int64(nat.BitLen(m.Abs)); n <= length/2 && n >= length/3 &&
		integer.Cmp(k.c, m, integer.Pow(k.c, integer.FromInt64(k.c, 5), uint64(n))) == 0 {
		return plain(k.of(n))
	}
	return plain(k.div(k.keep(k.log(x)), k.logOf(10)))
}

func log1pSpecial(c *work.Context, x *float.Float) (float64, bool) {
	if order := cmpOne(c, x); x.Neg() && order >= 0 {
		return [...]float64{-inf, nan}[order], true
	}
	return odd(inf)(c, x)
}

// logOfHuge encloses a value within 1/x of log x, for x >= 2^prec, where x + 1 or x^2 might overflow.
func (k calc) logOfHuge(x *float.Float) *ball.Ball {
	return k.widen(k.keep(k.log(x)), radius.Upper(1, -k.prec))
}

func encloseLog1p(k calc, x *float.Float) enclosure {
	switch {
	case k.tiny(x, 1):
		return k.near(x, -int(x.Sign)) // x (1 - x/2 + ...)
	case x.Exp > k.prec:
		return plain(k.logOfHuge(x))
	}
	return plain(k.log1p(k.point(x)))
}
