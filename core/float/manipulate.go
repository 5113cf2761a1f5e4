package float

import (
	"limbic/core/round"
	"limbic/core/work"
)

// Ldexp sets z to x * 2^exp, rounded.
func (z *Float) Ldexp(c *work.Context, x *Float, exp int64, mode round.Mode) round.Side {
	if !x.IsRegular() {
		return z.Set(c, x, mode)
	}
	defer c.Release(c.Mark())
	return z.Round(c, x.Neg(), c.Clone(x.Limbs()), AddExp(x.Exp, exp), false, mode)
}

// Frexp sets z to x / 2^exp, rounded, for the exp that puts |z| in [1/2, 1). For a special value exp is 0.
func (z *Float) Frexp(c *work.Context, x *Float, mode round.Mode) (exp int64, side round.Side) {
	if !x.IsRegular() {
		return 0, z.Set(c, x, mode)
	}
	exp = x.Exp
	side = z.Ldexp(c, x, -exp, mode)
	exp, z.Exp = exp+z.Exp, 0
	return exp, side
}

// NextUp sets z to the least float of its precision that is above x.
func (z *Float) NextUp(c *work.Context, x *Float) { z.next(c, x, false, round.Ceiling) }

// NextDown sets z to the greatest float of its precision that is below x.
func (z *Float) NextDown(c *work.Context, x *Float) { z.next(c, x, true, round.Floor) }

// next adds a step too small for x or z to hold, and rounds in its direction.
func (z *Float) next(c *work.Context, x *Float, down bool, mode round.Mode) {
	defer c.Release(c.Mark())
	step := New(c, 2)
	*step.D, step.Exp = 1<<63, max(x.Exp, -MaxExp)-max(x.Prec, z.Prec)-2
	step.setSign(down)
	switch {
	case x.IsZero():
		z.Set(c, &step, mode)
	case x.IsInf() && x.Neg() != down:
		z.Sign = x.Sign
		z.overflow(c, mode)
	default:
		z.Add(c, x, &step, mode)
	}
}

// Extreme sets z to the greater of x and y if direction is 1, and the lesser if it is -1, rounded. -0 is below +0,
// and NaN gives way to any number.
func (z *Float) Extreme(c *work.Context, x, y *Float, direction int, mode round.Mode) round.Side {
	if x.IsNaN() || !y.IsNaN() && (Cmp(c, y, x) == direction || x.Sign != y.Sign && int(y.Sign) == direction) {
		x = y
	}
	return z.Set(c, x, mode)
}
