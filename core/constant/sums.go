package constant

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/integer"
	"limbic/core/radius"
	"limbic/core/split"
	"limbic/core/work"
)

// pi sums the series of the Chudnovskys ("Approximations and complex multiplication according to Ramanujan", 1988):
//
//	426880 sqrt(10005) / pi = a(0) + sum of a(k) r(1) ... r(k),
//	a(k) = 545140134 k + 13591409,   r(k) = -(6k-5) (2k-1) (6k-1) / (k^3 640320^3 / 24).
//
// |r(k)| < 1728 / 640320^3 < 2^-47.1. The terms alternate and shrink, so the tail is less than its first, which after
// n terms is below 2^(30+35) 2^(-47.1 (n+1)), for any n < 2^35.
func pi(c *work.Context, prec int64) ball.Ball {
	series := split.Series{Shift: 15, Alternating: true, Term: func(k uint64) split.Term {
		return split.Term{P: [5]uint64{6*k - 5, 2*k - 1, 6*k - 1}, Q: [5]uint64{k, k, k, 333833583375}, A: [3]uint64{545140134, k, 13591409}}
	}}
	steps := c.Steps(10)
	defer steps.Done()
	steps.At(0, 7)
	f := series.Sum(c, int((prec+65)*10/471), prec)
	steps.At(7, 1)
	z, root := ball.New(c, prec), ball.New(c, prec)
	z.Mul(c, &f.Q, word(c, 13591409))
	z.Add(c, &z, &f.T)
	z.Rad = radius.Add(z.Rad, radius.Add(radius.Of(c, &f.Q.Mid), f.Q.Rad).Shift(-prec)) // the tail, times Q
	root.Sqrt(c, word(c, 426880*426880*10005))
	steps.At(8, 2)
	root.Mul(c, &root, &f.Q)
	z.Div(c, &root, &z)
	return z
}

// e sums 1/k!. The tail after k = n is below 1/n!, and n! >= 2^(the sum of floor(log2 k) up to n).
func e(c *work.Context, prec int64) ball.Ball {
	n, gained := int64(1), int64(0)
	for width := int64(1); gained < prec; width++ {
		more := min(1<<width, (prec-gained+width-1)/width)
		n, gained = n+more, gained+more*width
	}
	z := sum(c, n, prec, split.Series{Term: func(k uint64) split.Term {
		return split.Term{Q: [5]uint64{k}, A: [3]uint64{2: 1}}
	}})
	z.Add(c, &z, word(c, 1))
	return widened(z, -prec)
}

// log2 sums the series of Zuniga (2023), with
//
//	a(k) = 1794 k - 297,   r(1) = 1 / 2160,   r(k) = (k-1) (2k-3) / (216 (6k-1) (6k-5)).
//
// r(k) < 1/3888 < 2^-11.9 from k = 2. Each term is under half the one before, so for n < 2^35 the tail is below
// 2 a(n+1) r(1) 2^(-11.9 n) < 2^(36 - 11.9 n).
func log2(c *work.Context, prec int64) ball.Ball {
	return widened(sum(c, (prec+36)*10/119+1, prec, split.Series{Shift: 3, Term: func(k uint64) split.Term {
		if k == 1 {
			return split.Term{Q: [5]uint64{270}, A: [3]uint64{2: 1497}}
		}
		return split.Term{P: [5]uint64{k - 1, 2*k - 3}, Q: [5]uint64{27, 6*k - 1, 6*k - 5}, A: [3]uint64{2: 1794*k - 297}}
	}}), -prec)
}

// catalan sums the series of Hessami Pilehrood and Hessami Pilehrood ("Series acceleration formulas for beta
// values", 2010), with
//
//	a(k) = 580 k^2 - 184 k + 15,   r(1) = 1 / 450,   r(k) = 32 (k-1)^3 (2k-3) / (9 (6k-1)^2 (6k-5)^2).
//
// r(k) < 64 / (9 * 6^4) < 2^-7.5 from k = 2. Each term is under half the one before, so for n < 2^35 the tail is below
// 2 a(n+1) r(1) 2^(-7.5 n) < 2^(72 - 7.5 n).
func catalan(c *work.Context, prec int64) ball.Ball {
	return widened(sum(c, (prec+72)*10/75+1, prec, split.Series{Term: func(k uint64) split.Term {
		a := [3]uint64{580*k - 184, k, 15}
		if k == 1 {
			return split.Term{Q: [5]uint64{450}, A: a}
		}
		return split.Term{P: [5]uint64{32 * (k - 1), k - 1, k - 1, 2*k - 3}, Q: [5]uint64{9 * (6*k - 1), 6*k - 1, 6*k - 5, 6*k - 5}, A: a}
	}}), -prec)
}

// euler is algorithm B3 of Brent and McMillan. With H(k) = 1 + 1/2 + ... + 1/k and u(k) = (n^k / k!)^2, let
//
//	I = sum of u(k) and S = sum of H(k) u(k), for 0 <= k < N;
//	K = 1/(4n) times the sum of (2k)!^3 / (k!^4 (16n)^(2k)), for 0 <= k < 2n.
//
// Brent and Johansson ("A bound for the error term in the Brent-McMillan algorithm", 2015) prove that
// |S/I - K/I^2 - log n - gamma| < 24 e^(-8n), which is below 2^(5 - 11.5 n), if N >= alpha n + 1. There
// alpha = 4.9706... solves alpha (log alpha - 1) = 3. Here N = 5n + 1.
//
// Putting (k + ε)^2 for k^2 turns u(k) into u(k) (1 - 2 H(k) ε). So if I - 2 S ε = (V + DV ε) / (Q + DQ ε), then
// 2 S/I = DQ/Q - DV/V.
func euler(c *work.Context, prec int64) ball.Ball {
	// n has five significant bits, which makes its logarithm cheap.
	n := uint64((prec+5)*10/115 + 32)
	twos := bits.Len64(n) - 5
	lead := (n-1)>>twos + 1
	n = lead << twos

	steps := c.Steps(16)
	defer steps.Done()
	steps.At(0, 12)
	bessel := split.Series{
		Term: func(k uint64) split.Term {
			return split.Term{P: [5]uint64{n, n}, Q: [5]uint64{k, k}, A: [3]uint64{2: 1}}
		},
		Slope: func(k uint64) uint64 { return 2 * k },
	}
	f := bessel.Sum(c, int(5*n), prec)
	z, v, t := ball.New(c, prec), ball.New(c, prec), ball.New(c, prec)
	v.Add(c, &f.T, &f.Q)
	t.Add(c, &f.DT, &f.DQ)
	t.Div(c, &t, &v)
	z.Div(c, &f.DQ, &f.Q)
	z.Sub(c, &z, &t)
	z.Div(c, &z, word(c, 2))

	// K/I^2 is about e^(-4n), so half the precision serves.
	steps.At(12, 2)
	k := sum(c, int64(2*n-1), prec/2+64, split.Series{Shift: int64(5 + 2*twos), Term: func(k uint64) split.Term {
		return split.Term{P: [5]uint64{2*k - 1, 2*k - 1, 2*k - 1}, Q: [5]uint64{k, lead * lead}, A: [3]uint64{2: 1}}
	}})
	inverse := ball.New(c, k.Mid.Prec)
	inverse.Div(c, &f.Q, &v)
	inverse.Mul(c, &inverse, &inverse)
	k.Add(c, &k, word(c, 1))
	k.Div(c, &k, word(c, 4*n))
	k.Mul(c, &k, &inverse)
	z.Sub(c, &z, &k)

	steps.At(14, 2)
	log := logScaled(c, lead, twos, prec)
	z.Sub(c, &z, &log)
	return widened(z, -prec)
}

// logScaled returns log(m 2^twos), for 16 <= m <= 32. It is (twos+5) log 2 - 2 atanh(u/v), with u = 32 - m and
// v = 32 + m. As (u/v)^2 <= 2^-gain <= 1/8, the tail of atanh(x)/x after the term in x^(2n) is below 2^(-gain (n+1)).
func logScaled(c *work.Context, m uint64, twos int, prec int64) ball.Ball {
	z := Log2(c, prec)
	z.Mul(c, &z, word(c, uint64(twos+5)))
	if u, v := 32-m, 32+m; u != 0 {
		gain := int64(bits.Len64(v*v/(u*u)) - 1)
		t := widened(sum(c, prec/gain, prec, split.Series{Term: func(k uint64) split.Term {
			return split.Term{P: [5]uint64{u * u, 2*k - 1}, Q: [5]uint64{v * v, 2*k + 1}, A: [3]uint64{2: 1}}
		}}), -prec)
		t.Add(c, &t, word(c, 1))
		t.Mul(c, &t, word(c, 2*u))
		t.Div(c, &t, word(c, v))
		z.Sub(c, &z, &t)
	}
	return z
}

// sum returns the sum of the first n terms.
func sum(c *work.Context, n, prec int64, series split.Series) ball.Ball {
	steps := c.Steps(8)
	defer steps.Done()
	steps.At(0, 7)
	z, f := ball.New(c, prec), series.Sum(c, int(n), prec)
	steps.At(7, 1)
	z.Div(c, &f.T, &f.Q)
	return z
}

// widened returns x with 2^exp more radius.
func widened(x ball.Ball, exp int64) ball.Ball {
	x.Rad = radius.Add(x.Rad, radius.Upper(1, exp))
	return x
}

// word returns v exactly.
func word(c *work.Context, v uint64) *ball.Ball {
	z := ball.New(c, 64)
	z.SetInt(c, integer.FromUint64(c, v))
	return &z
}
