package elementary

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// parity reports whether y is an integer, and whether an odd one.
func parity(c *work.Context, y *float.Float) (whole, odd bool) {
	if !y.IsRegular() {
		return y.IsZero(), false
	}
	m, exp := y.Exact(c)
	last := exp + int64(nat.TrailingZeros(c, m.Abs))
	return last >= 0, last == 0
}

// Pow sets z to x^y, rounded.
func Pow(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	whole, odd := parity(c, y)
	neg, order := x.Neg() && odd, cmpOne(c, x)
	var value float64
	switch {
	case y.IsZero() || order == 0 && (!x.Neg() || whole || y.IsInf()):
		value = 1
	case x.IsNaN() || y.IsNaN() || x.IsRegular() && x.Neg() && y.IsRegular() && !whole:
		value = nan
	case x.IsRegular() && whole && !y.Neg() && y.Exp <= 4 && x.Prec<<y.Exp <= exactPowerBits && max(x.Exp, -x.Exp) < 1<<32:
		defer c.Release(c.Mark())
		m, exp := x.Exact(c)
		n := y.Limbs()[len(y.Limbs())-1] >> (64 - y.Exp)
		return z.SetInt(c, integer.New(neg, nat.Pow(c, m.Abs, n)), exp*int64(n), mode)
	case x.IsRegular() && y.IsRegular():
		return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure { return enclosePower(k, &k.magnitude(x).Mid, y).signed(neg) })
	case order > 0 != y.Neg():
		value = inf
	}
	if neg {
		value = -value
	}
	return z.SetFloat64(c, value, mode)
}

// exactPowerBits bounds the powers that are quicker to compute in full than to enclose.
const exactPowerBits = 4096

// shortExponentBits bounds the integer exponents for which repeated squaring beats exp and log.
const shortExponentBits = 36

// enclosePower encloses x^y, for regular x > 0 and y, with x not 1. It is exact when the value is a float of the
// working precision.
//
// Let x = m 2^e and y = n / 2^f, with m odd, and n odd or f = 0. The value is rational only if x has an exact 2^f-th
// root. For m > 1 it is then a float only if n > 0, and has more than n bits; so only short exponents give one that fits.
func enclosePower(k calc, x, y *float.Float) enclosure {
	if isPowerOfTwo(k.c, x) {
		return k.powerOfTwo(x.Exp-1, y)
	}
	root, n := *x, *y
	whole, _ := parity(k.c, &n)
	roots := k.minor()
	for !whole {
		next := float.New(k.c, root.Prec/2+2)
		if next.Sqrt(k.c, &root, round.Nearest) != round.Exact {
			break
		}
		root, n.Exp = next, n.Exp+1
		whole, _ = parity(k.c, &n)
	}
	if roots.Done(); whole && n.Exp <= shortExponentBits {
		count, _ := n.Int(k.c, round.Nearest)
		return k.power(&root, count.Abs[0], count.Neg)
	}
	// |log x| < 2^bits.Len(|Exp| + 1).
	k = k.more(min(y.Exp+int64(bits.Len64(uint64(max(x.Exp, -x.Exp))+1)), 64))
	progress := k.c.Steps(2)
	defer progress.Done()
	progress.At(0, 1)
	log := k.keep(k.log(x))
	progress.At(1, 1)
	return k.expOfProduct(log, y)
}

// expOfProduct encloses e^(ly), for a regular y.
func (k calc) expOfProduct(l *ball.Ball, y *float.Float) enclosure {
	if !narrow(l, 8) {
		return plain(k.everything())
	}
	// |ly| lies between 2^(exp-3) and 2^(exp+1).
	switch exp := l.Mid.Exp + y.Exp; {
	case exp > 66:
		return k.beyond(l.Mid.Neg() != y.Neg())
	case exp+2 <= -k.prec:
		return k.nearOne(false, int(l.Mid.Sign*y.Sign))
	}
	return k.exp(k.mul(l, k.point(y)))
}

// powerOfTwo encloses 2^(ey), for an e that is not zero, as 2^n times the power of what is left.
func (k calc) powerOfTwo(e int64, y *float.Float) enclosure {
	if y.Exp > 64 {
		return k.beyond(y.Neg() != (e < 0))
	}
	exact := calc{k.c, y.Prec + 64}
	t := exact.mul(k.of(e), k.point(y))
	whole, _ := t.Mid.Int(k.c, round.Nearest)
	n, fits := whole.Int64()
	if !fits {
		return k.beyond(whole.Neg)
	}
	result := plain(k.of(1))
	if rest := exact.sub(t, k.of(n)); !rest.Mid.IsZero() {
		result = k.expOfProduct(k.ln2(), &rest.Mid)
	}
	result.scale = float.AddExp(result.scale, n)
	return result
}

// power encloses x^n or its inverse, for n > 0.
func (k calc) power(x *float.Float, n uint64, inverse bool) enclosure {
	k = k.more(int64(bits.Len64(n)) + 1)
	base, z := k.fresh(), k.fresh()
	mantissa := *x
	mantissa.Exp = 0
	base.Set(k.c, k.point(&mantissa))
	z.Set(k.c, base)
	for bit := bits.Len64(n) - 2; bit >= 0; bit-- {
		if z.Mul(k.c, z, z); n>>bit&1 != 0 {
			z.Mul(k.c, z, base)
		}
	}
	scale, fits := integer.Mul(k.c, integer.FromInt64(k.c, x.Exp), integer.FromUint64(k.c, n)).Int64()
	switch scale = float.AddExp(scale, 0); {
	case !fits:
		return k.beyond(x.Exp < 0 != inverse)
	case inverse:
		return enclosure{Ball: *k.div(k.of(1), z), scale: -scale}
	}
	return enclosure{Ball: *z, scale: scale}
}

// lowDegree bounds the roots for which an integer root beats exp and log.
const lowDegree = 8

// Root sets z to the n-th root of x, rounded.
func Root(c *work.Context, z, x *float.Float, n uint64, mode round.Mode) round.Side {
	switch {
	case n == 0 || x.IsNaN() || n%2 == 0 && x.Signum() < 0:
		return z.SetFloat64(c, nan, mode)
	case n == 1 || !x.IsRegular():
		same := x.WithSign(x.Neg() && n%2 != 0)
		return z.Set(c, &same, mode)
	}
	defer c.Release(c.Mark())
	m, exp := oddPart(c, x)
	if n <= lowDegree {
		// Make the exponent a multiple of n, and the root longer than z. Cutting m changes no floor of a root.
		degree := int64(n)
		shift := degree*(z.Prec+2) - int64(nat.BitLen(m.Abs))
		if shift += ((exp-shift)%degree + degree) % degree; shift >= 0 {
			m.Abs = nat.ShiftLeft(c, m.Abs, int(shift))
		} else {
			m.Abs = nat.ShiftRight(c, m.Abs, int(-shift))
		}
		root, rest := integer.Root(c, m, n)
		return z.Round(c, x.Neg(), root.Abs, (exp-shift)/degree+64*int64(len(root.Abs)), shift < 0 || rest.Sign() != 0, mode)
	}
	if q, r := integer.DivMod(c, integer.FromInt64(c, exp), integer.FromUint64(c, n), round.Floor); r.Sign() == 0 {
		if root, rest := integer.Root(c, m, n); rest.Sign() == 0 {
			rootExp, _ := q.Int64()
			return z.SetInt(c, integer.New(x.Neg(), root.Abs), rootExp, mode)
		}
	}
	return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure { return k.root(x, k.unsigned(n)) })
}

// root encloses the root of a regular x that is not 1 or -1, with the sign of x.
func (k calc) root(x *float.Float, degree *ball.Ball) enclosure {
	k = k.more(64)
	return k.exp(k.div(k.keep(k.log(&k.magnitude(x).Mid)), degree)).signed(x.Neg())
}

// SignedRoot is Root for an n of either sign. A root of negative order is a float only if it is a power of two.
func SignedRoot(c *work.Context, z, x *float.Float, n int64, mode round.Mode) round.Side {
	defer c.Release(c.Mark())
	switch {
	case n >= 0:
		return Root(c, z, x, uint64(n), mode)
	case x.IsNaN() || n%2 == 0 && x.Signum() < 0:
		return z.SetFloat64(c, nan, mode)
	case n == -2:
		return z.Rsqrt(c, x, mode)
	case n == -1 || !x.IsRegular():
		divisor := x.WithSign(x.Neg() && n%2 != 0)
		return z.Div(c, &calc{c, 0}.of(1).Mid, &divisor, mode)
	case isPowerOfTwo(c, x) && (x.Exp-1)%n == 0:
		return z.SetInt(c, integer.FromInt64(c, int64(x.Sign)), (x.Exp-1)/n, mode)
	}
	return refine(c, z, x, mode, func(k calc, x *float.Float) enclosure { return k.root(x, k.of(n)) })
}

// Powr sets z to e^(y log x), rounded. That is x^y, but undefined where the logarithm or the product is.
func Powr(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	if x.IsNaN() || y.IsNaN() || x.Signum() < 0 || y.IsZero() && !x.IsRegular() || y.IsInf() && cmpOne(c, x) == 0 {
		return z.SetFloat64(c, nan, mode)
	}
	base := x.WithSign(false)
	return Pow(c, z, &base, y, mode)
}
