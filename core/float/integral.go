package float

import (
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/residue"
	"limbic/core/round"
	"limbic/core/work"
)

// Rint sets z to x rounded, once, to an integer that z can hold.
func (z *Float) Rint(c *work.Context, x *Float, mode round.Mode) round.Side {
	if !x.IsRegular() || x.Exp >= z.Prec {
		return z.Set(c, x, mode) // every float of z that large is an integer
	}
	defer c.Release(c.Mark())
	whole, side := x.Int(c, mode)
	z.Round(c, x.Neg(), c.Clone(whole.Abs), 64*int64(len(whole.Abs)), false, mode)
	return side
}

// RintAway is Rint to nearest with ties away from zero: it keeps one bit more than that, and rounds outward.
func (z *Float) RintAway(c *work.Context, x *Float) round.Side {
	if !x.IsRegular() || x.Exp < 0 {
		return z.Rint(c, x, round.ToZero)
	}
	defer c.Release(c.Mark())
	cut := New(c, min(x.Exp, z.Prec)+1)
	cutSide := cut.Set(c, x, round.ToZero)
	if side := z.Rint(c, &cut, round.FromZero); side != round.Exact {
		return side
	}
	return cutSide
}

// Remainder sets z to x - n y, rounded, where n is x / y rounded to an integer in the mode quotient.
func (z *Float) Remainder(c *work.Context, x, y *Float, quotient, mode round.Mode) round.Side {
	_, side := z.RemainderAndQuotient(c, x, y, 1, quotient, mode)
	return side
}

// RemainderAndQuotient is Remainder, and also returns the low bits of |n|: from 1 to 64 of them.
func (z *Float) RemainderAndQuotient(c *work.Context, x, y *Float, bits int, quotient, mode round.Mode) (low uint64, side round.Side) {
	switch {
	case !x.IsFinite() || y.IsNaN() || y.IsZero():
		z.SetNaN()
		return low, round.Exact
	case y.IsInf() || x.Exp < y.Exp-1:
		return low, z.Set(c, x, mode)
	}
	defer c.Release(c.Mark())
	top, topExp := x.Exact(c)
	bottom, exp := y.Exact(c)
	if topExp <= exp {
		bottom.Abs, exp = nat.ShiftLeft(c, bottom.Abs, int(exp-topExp)), topExp
	} else {
		// Working modulo 2^bits times the divisor keeps those bits of n, and never forms the shifted dividend.
		modulus := nat.ShiftLeft(c, bottom.Abs, bits)
		power := residue.Pow(c, nat.FromUint64(c, 2), nat.FromUint64(c, uint64(topExp-exp)), modulus)
		top = integer.New(top.Neg, residue.Mul(c, top.Abs, power, modulus))
	}
	n, rest := integer.DivMod(c, top, bottom, quotient)
	if n.Sign() != 0 {
		low = n.Abs[0] & (1<<bits - 1)
	}
	if rest.Sign() == 0 {
		z.SetZero(x.Neg())
		return low, round.Exact
	}
	return low, z.SetInt(c, rest, exp, mode)
}
