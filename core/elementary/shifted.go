package elementary

import (
	"math"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
)

// Powers less one, and logarithms and powers of one more than x.
var (
	Exp2m1  = &Function{expm1Special, powersLessOne(2), bySlope(expm1Slope(math.Ln2), overMonotone)}
	Exp10m1 = &Function{expm1Special, powersLessOne(10), bySlope(expm1Slope(math.Ln10), overMonotone)}
	Log2p1  = &Function{log1pSpecial, logsOfOneMore(2, encloseLog2), bySlope(log1pSlope(math.Ln2), overMonotone)}
	Log10p1 = &Function{log1pSpecial, logsOfOneMore(10, encloseLog10), bySlope(log1pSlope(math.Ln10), overMonotone)}
)

func (k calc) logOf(n int64) *ball.Ball {
	if n == 2 {
		return k.ln2()
	}
	return k.keep(k.log(&k.of(n).Mid))
}

// powersLessOne encloses base^x - 1, for a base from 2 to 10. It is exact where the power is, and the difference fits.
func powersLessOne(base int64) encloser {
	return func(k calc, x *float.Float) enclosure {
		switch {
		case k.more(2).tiny(x, 1): // t (1 + t/2 + ...), with t = x log base
			return k.beside(enclosure{Ball: *k.mul(k.mantissa(x), k.logOf(base)), scale: x.Exp}, 0).signed(x.Neg())
		case x.Neg() && x.Exp > 1 && float.CmpAbs(k.c, x, &k.of(k.prec).Mid) >= 0:
			return k.nearOne(true, -1)
		}
		k = k.more(2 - x.Exp)
		e := enclosePower(k, &k.of(base).Mid, x)
		if narrow(&e.Ball, 1) && float.AddExp(e.Mid.Exp, e.scale) > k.prec+2 {
			return k.beside(e, -1)
		}
		return enclosure{Ball: *k.sub(&e.Ball, k.ldexp(k.of(1), -e.scale)), scale: e.scale}
	}
}

// logsOfOneMore encloses the logarithm of 1 + x, given that of x. If 1 + x is a power of the base, it is no longer than x.
func logsOfOneMore(base int64, log encloser) encloser {
	return func(k calc, x *float.Float) enclosure {
		if k.tiny(x, 1) { // x (1 - x/2 + ...) / log base
			return k.beside(enclosure{Ball: *k.div(k.mantissa(x), k.logOf(base)), scale: x.Exp}, 0).signed(x.Neg())
		}
		if sum := (calc{k.c, x.Prec + 1}).add(k.of(1), k.point(x)); sum.Rad.IsZero() {
			return log(k, &sum.Mid)
		}
		if x.Exp > k.prec {
			return k.beside(log(k, x), 1) // log(1 + x) - log x < 1/x, and log x > 1
		}
		return plain(k.div(k.log1p(k.point(x)), k.logOf(base)))
	}
}

// Compound sets z to (1 + x)^n, rounded.
func Compound(c *work.Context, z, x *float.Float, n int64, mode round.Mode) round.Side {
	switch {
	case x.Neg() && cmpOne(c, x) > 0 || x.IsNaN() && n != 0:
		return z.SetFloat64(c, nan, mode)
	case n == 0 || x.IsZero():
		return z.SetFloat64(c, 1, mode)
	case x.IsInf() || x.Neg() && cmpOne(c, x) == 0:
		if x.IsInf() == (n > 0) {
			return z.SetFloat64(c, inf, mode)
		}
		return z.SetFloat64(c, 0, mode)
	}
	return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure {
		// For |t| <= 2^-(prec+65), (1 + t)^n is within 2 |nt| <= 2^-prec of 1.
		switch power := &k.of(n).Mid; {
		case x.Exp < -k.prec-65:
			return k.nearOne(false, int(x.Sign*power.Sign))
		case x.Exp > k.prec+65:
			return k.beside(enclosePower(k, x, power), int(power.Sign))
		default:
			exact := calc{c, x.Prec + max(x.Exp, -x.Exp) + 1}
			return enclosePower(k, &exact.add(k.of(1), k.point(x)).Mid, power)
		}
	})
}
