package series

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/radius"
	"limbic/core/split"
	"limbic/core/work"
)

// A taylor is the series F(y) = 1 + sum of y^k r(1) ... r(k), where 0 < r(k) = p(k)/q(k) <= 1. It is summed only
// for |y| < 1/4. There 2/3 < F < 4/3, and |F'| < 1/(1 - 1/4)^2 < 2. The same holds of the series that starts at any r(k).
type taylor int

const (
	exponential taylor = iota // exp x = F(x)
	sine                      // sinh x = x F(x^2), and sin x = x F(-x^2)
	versine                   // 1 - cos x = x^2/2 F(-x^2)
	arctangent                // atanh x = x F(x^2), and atan x = x F(-x^2)
)

// ratio returns p(k) and q(k), which are below 2^62 for k <= mostTerms.
func (f taylor) ratio(k int) (p, q uint64) {
	switch j := uint64(k); f {
	case exponential:
		return 1, j
	case sine:
		return 1, 2 * j * (2*j + 1)
	case versine:
		return 1, (2*j + 1) * (2*j + 2)
	default:
		return 2*j - 1, 2*j + 1
	}
}

const mostTerms = 1<<30 - 2

// gain returns a g with r(k) <= 2^-g.
func (f taylor) gain(k int) int64 {
	if f == arctangent {
		return 0
	}
	_, q := f.ratio(k)
	return int64(bits.Len64(q) - 1)
}

// terms returns the least n >= 1 for which term n is seen to be below 2^(-prec-1), given |y| < 2^-r; and the g that
// shows it: term n is below 2^-g. The terms from n on then come to less than 4/3 of that, and so than 2^-prec.
func (f taylor) terms(c *work.Context, r, prec int64) (n int, g int64) {
	if r < 2 {
		work.Fail(work.Engine, "the argument of a series is not below 1/4")
	}
	for g <= prec {
		if n++; n > mostTerms {
			work.Fail(work.Limit, "a series of %d bits has too many terms", prec)
		}
		g += r + f.gain(n)
		c.Spend(4)
	}
	return n, g
}

// bySplitting returns F(y) as a fraction, with an error of about 2^-k.prec, for an exact y that is short and not zero.
func (f taylor) bySplitting(k calc, y *float.Float) (numerator, denominator ball.Ball) {
	n, _ := f.terms(k.c, -y.Exp, k.prec)
	mantissa, exp := y.Exact(k.c)
	zeros := nat.TrailingZeros(k.c, mantissa.Abs)
	series := split.Series{X: nat.ShiftRight(k.c, mantissa.Abs, zeros), Shift: -exp - int64(zeros), Alternating: y.Neg(), Term: splitTerms[f]}
	sum := series.Sum(k.c, max(n-1, 1), k.prec)
	numerator = k.add(sum.T, sum.Q)
	tail := radius.Add(radius.Of(k.c, &sum.Q.Mid), sum.Q.Rad).Shift(-k.prec)
	numerator.Rad = radius.Add(numerator.Rad, tail)
	return numerator, sum.Q
}

var splitTerms = [...]func(uint64) split.Term{exponential: exponential.splitTerm, sine: sine.splitTerm}

func (f taylor) splitTerm(k uint64) split.Term {
	p, q := f.ratio(int(k))
	return split.Term{P: [5]uint64{p}, Q: [5]uint64{q}, A: [3]uint64{2: 1}}
}

// odd returns x F(x^2), or x F(-x^2), with an error of about 2^-k.prec beyond that of x.
func (f taylor) odd(k calc, x ball.Ball, alternating bool) ball.Ball {
	x = k.cut(x)
	r := k.smallness(x)
	short := k.with(-2 * r)
	root := short.cut(x)
	y := short.with(-r).mul(root, root)
	k = k.with(-r)
	return k.mul(x, f.byRectangles(k, negatedIf(alternating, y)))
}
