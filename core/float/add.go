package float

import (
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// Sub sets z to x - y, rounded.
func (z *Float) Sub(c *work.Context, x, y *Float, mode round.Mode) round.Side {
	negated := y.WithSign(!y.Neg())
	return z.Add(c, x, &negated, mode)
}

// Add sets z to x + y, rounded.
func (z *Float) Add(c *work.Context, x, y *Float, mode round.Mode) round.Side {
	subtract := x.Sign != y.Sign
	if x.IsNaN() || y.IsNaN() || x.IsInf() && y.IsInf() && subtract {
		z.SetNaN()
		return round.Exact
	}
	switch order := CmpAbs(c, x, y); {
	case order == 0 && subtract:
		z.SetZero(mode == round.Floor)
		return round.Exact
	case order < 0:
		x, y = y, x
	}
	if !x.IsRegular() || y.IsZero() {
		return z.Set(c, x, mode)
	}

	mark := c.Mark()
	xs, ys, gap := x.Limbs(), y.Limbs(), x.Exp-y.Exp
	var side round.Side
	if n := max(len(xs), Words(z.Prec)) + 1; gap >= 64*int64(n) {
		// |y| is less than one unit of x at n limbs. So x + |y| is x and a part of that unit, and x - |y| is one
		// unit less and a part. Either has at least 64n - 1 bits, which is more than z has.
		sum, _ := leading(c, xs, n)
		if subtract {
			nat.Decrement(c, sum)
		}
		side = z.Round(c, x.Neg(), sum, x.Exp, true, mode)
	} else {
		side = z.Round(c, x.Neg(), exactSum(c, xs, ys, int(gap), subtract), x.Exp+64, false, mode)
	}
	c.Release(mark)
	return side
}

// exactSum returns 0.x + 0.y / 2^gap, or their difference, which must be positive. Its top limb is the integer part.
func exactSum(c *work.Context, x, y []uint64, gap int, subtract bool) []uint64 {
	n := max(len(x), gap/64+len(y)+1)
	both := c.Zeros(2*n + 1)
	sum, shifted := both[:n+1], both[n+1:]
	work.Copy(c, sum[n-len(x):], x)
	low := n - gap/64 - len(y)
	shifted[low-1] = nat.ShiftRightTo(c, shifted[low:low+len(y)], y, uint(gap%64))
	if subtract {
		nat.SubTo(c, sum[:n], sum[:n], shifted)
	} else {
		sum[n] = nat.AddTo(c, sum[:n], sum[:n], shifted)
	}
	return sum
}
