package series

import (
	"limbic/core/ball"
	"limbic/core/constant"
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A turn is a sum of cached arcs whose tangent is the exact fraction b/a, so taking it from an argument costs only
// short products. With u^2 = -1 for circular arcs and +1 for hyperbolic ones, 2^s + u has the arc of 2^-s as its
// angle, and angles add as numbers multiply. So a + b u is the product of 2^s ± u over the arcs of the sum.
type turn struct {
	a, b ball.Ball
	rest ball.Ball // what was asked for, less the turn
}

const mostDigit = 8

// arcs returns the table, and how many of its arcs to use on a number of size 2^-r; or 0 if it is better not to.
func (k calc) arcs(circular bool, r int64) (table *constant.ArcTable, count int) {
	if table = constant.Hyperbolic; circular {
		table = constant.Circular
	}
	if k.prec < arcsFrom {
		return table, 0
	}
	if count = arcCount(k.prec); 2*r > constant.ArcStride*int64(count) || !table.Pays(k.prec) {
		return table, 0
	}
	return table, count
}

// turnNear returns a turn within about 2^-(ArcStride count) of an exact |x| < 1.
//
// The rest is kept in two's complement, with n limbs after the point. x enters it with an error below 1 unit, and
// each arc with one of at most 2.
func (k calc) turnNear(x ball.Ball, table *constant.ArcTable, count int) (t turn) {
	c, n := k.c, float.Words(max(k.prec, constant.ArcStride*int64(count))+guard+2)
	rest, units := c.Zeros(n+1), uint64(1)
	accumulate(c, rest, toFixed(c, &x.Mid, n), 1, x.Mid.Neg())
	digits, steps := work.Slice[int](c, count), c.Steps(count)
	for i := range digits {
		steps.At(i, 1)
		// Any digit is sound. The nearest to rest * 2^s is small, and leaves a rest below about 2^(-s-1).
		at := uint(64*n - constant.ArcStride*(i+1) - 1)
		halves := int8(rest[at/64]>>(at%64) | rest[at/64+1]<<(64-at%64))
		digit := min(max((int(halves)+1)>>1, -mostDigit), mostDigit)
		if digits[i] = digit; digit != 0 {
			mark, size := c.Mark(), uint64(max(digit, -digit))
			accumulate(c, rest, fixed{table.Arc(c, i, n), -n}, size, digit > 0)
			units += 2 * size
			c.Release(mark)
		}
	}
	steps.Done()
	negative := int64(rest[n]) < 0
	if negative {
		complement(rest) // which is a unit short of the negation
		units++
	}
	t.rest = ball.Ball{Mid: float.New(c, 64*int64(n+1)), Rad: radius.Upper(units, -64*int64(n))}
	t.rest.Mid.Round(c, negative && !nat.IsZero(c, rest), rest, 64, false, round.Nearest) // exact
	a, b := tangent(c, digits, 0, table == constant.Circular)
	t.a, t.b = k.integer(a), k.integer(b)
	return t
}

// tangent returns a + b u for the sum of digits[i] times arc first+i.
func tangent(c *work.Context, digits []int, first int, circular bool) (a, b integer.Int) {
	if half := len(digits) / 2; half > 0 {
		a1, b1 := tangent(c, digits[:half], first, circular)
		a2, b2 := tangent(c, digits[half:], first+half, circular)
		bb := integer.Mul(c, b1, b2)
		bb = integer.New(bb.Neg != circular, bb.Abs)
		return integer.Add(c, integer.Mul(c, a1, a2), bb), integer.Add(c, integer.Mul(c, a1, b2), integer.Mul(c, a2, b1))
	}
	// By the binomial theorem, (2^s + u)^m has terms C(m, j) u^j 2^(s (m-j)). They go to a and b in turn. A negative
	// digit conjugates. The angle is at most mostDigit/8 = 1, so a and b are not negative.
	s, m := constant.ArcStride*(first+1), max(digits[0], -digits[0])
	n := s*m/64 + 3
	parts := [2][]uint64{c.Zeros(n), c.Zeros(n)}
	for j, choose := 0, uint64(1); j <= m; j++ {
		at := s * (m - j)
		power := [1]uint64{1 << (at % 64)}
		accumulate(c, parts[j%2], fixed{power[:], at/64 - (n - 1)}, choose, circular && j&2 != 0)
		choose = choose * uint64(m-j) / uint64(j+1)
	}
	return integer.New(false, parts[0]), integer.New(digits[0] < 0, parts[1])
}
