package float

import (
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// Rsqrt sets z to 1 / sqrt(x), rounded.
func (z *Float) Rsqrt(c *work.Context, x *Float, mode round.Mode) round.Side {
	switch {
	case x.IsZero():
		z.SetInf(false)
	case x.IsNaN() || x.Neg():
		z.SetNaN()
	case x.IsInf():
		z.SetZero(false)
	default:
		// With x = m 2^exp, the result is sqrt(2^shift / m) / 2^((shift+exp)/2). That root has more bits than z, and
		// cutting the quotient first does not change its floor.
		defer c.Release(c.Mark())
		m, exp := x.Exact(c)
		shift := 64*int64(len(m.Abs)+2*z.guardedWords()) + exp&1
		q, r := nat.DivMod(c, nat.ShiftLeft(c, nat.FromUint64(c, 1), int(shift)), m.Abs)
		root, rest := nat.SqrtRem(c, q)
		return z.Round(c, false, root, 64*int64(len(root))-(shift+exp)/2, len(r) != 0 || len(rest) != 0, mode)
	}
	return round.Exact
}

// Hypot sets z to sqrt(x^2 + y^2), rounded.
func (z *Float) Hypot(c *work.Context, x, y *Float, mode round.Mode) round.Side {
	switch {
	case x.IsInf() || y.IsInf():
		z.SetInf(false)
		return round.Exact
	case x.IsNaN() || y.IsNaN():
		z.SetNaN()
		return round.Exact
	case x.Exp < y.Exp:
		x, y = y, x
	}
	if y.IsZero() {
		return z.Abs(c, x, mode)
	}
	defer c.Release(c.Mark())
	n, gap := max(Words(x.Prec), z.guardedWords()), x.Exp-y.Exp
	if gap > 32*int64(n) {
		// The result exceeds |x| by less than y^2 / 2|x| < 2^(Exp - 2 gap), a part of its unit at n limbs.
		padded, _ := leading(c, x.Limbs(), n)
		return z.Round(c, false, padded, x.Exp, true, mode)
	}
	a, b := *x, *y
	a.Exp, b.Exp = 0, -gap
	square, root := New(c, 2*max(x.Prec, y.Prec+gap)+1), New(c, 64*int64(z.guardedWords()))
	s := NewSum(c, 2)
	s.AddProduct(&a, &a)
	s.AddProduct(&b, &b)
	s.Round(&square, round.Nearest) // exact
	side := root.Sqrt(c, &square, round.ToZero)
	return z.Round(c, false, root.Limbs(), x.Exp+root.Exp, side != round.Exact, mode)
}
