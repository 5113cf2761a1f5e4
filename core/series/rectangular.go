package series

import (
	"math/bits"

	"limbic/asm/limb"
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A fixed is limbs * B^exp, where B = 2^64. It keeps no zero limbs on top.
type fixed struct {
	limbs []uint64
	exp   int
}

// cut returns x rounded down to n limbs after the point.
func (x fixed) cut(n int) fixed {
	if drop := -n - x.exp; drop > 0 {
		return fixed{x.limbs[min(drop, len(x.limbs)):], -n}
	}
	return x
}

// times returns x * y in scratch, to n limbs after the point: never too large, and short by less than 2 units.
func (x fixed) times(c *work.Context, y fixed, n int) fixed {
	exp := max(x.exp+y.exp, -n)
	size := len(x.limbs) + len(y.limbs) + x.exp + y.exp - exp
	if size <= 0 || len(x.limbs) == 0 || len(y.limbs) == 0 {
		return fixed{nil, -n}
	}
	z := c.Words(size)
	if exp == x.exp+y.exp {
		nat.MulTo(c, z, x.limbs, y.limbs)
	} else {
		nat.MulHighTo(c, z, x.limbs, y.limbs)
	}
	return fixed{nat.Trim(z), exp}
}

const _ = uint(2 - nat.MulHighError)

// toFixed returns |y| < 1 rounded down to n limbs after the point.
func toFixed(c *work.Context, y *float.Float, n int) fixed {
	if y.Exp <= -64*int64(n) {
		return fixed{nil, -n}
	}
	limbs := y.Limbs()
	limbs = limbs[max(len(limbs)-n, nat.TrailingZeros(c, limbs)/64):]
	z := c.Words(len(limbs) + 1)
	z[0] = nat.ShiftRightTo(c, z[1:], limbs, uint(-y.Exp)%64)
	x := fixed{nat.Trim(z), -len(z) - int(-y.Exp/64)}
	if z[0] == 0 {
		x = x.cut(-x.exp - 1)
	}
	return x.cut(n)
}

// byRectangles returns F(y), with an error of about 2^-k.prec beyond that of y, by the rectangular splitting of
// Paterson and Stockmeyer (1973), in the form of Smith (1989): N terms take about 2 sqrt(N) long products.
//
// Let v = |mid y|, let m be even, and let H(j) be the series that starts at r(j+1), so that H(0) = F. With i = j mod m,
// G(j) = (±v)^i H(j) obeys
//
//	G(j) = (±v)^i + r(j+1) G(j+1),   where G(j+1) is first multiplied by v^m if m divides j+1.
//
// The loop runs from G(N) = 0 down to G(0). It holds s = d G for a word d, and divides only when d would overflow.
//
// Errors. An error in G(j), in the block that starts at b = j - i, reaches G(0) times at most v^b r(1) ... r(b),
// which is at most 2^-g(b), for the g of terms. The block works with floor(g(b) / 64) limbs fewer than n, so each of
// its units counts for at most B^-n. Every power is too small by less than 4 units of B^-n: v by 1, and a product of
// two by 4/4 + 4/4 + 2. Cut for a block, that is 5 of its units. So step j errs by less than
//
//	5 for its power,   1 for a division,   and 2*5 + 2 for a product with v^m,
//
// since a computed G is below 2. With the last division, the whole error is under 19 N units of B^-n.
//
// As g(b) <= prec < 64 n, every block has a limb after the point. So no G is off by as much as 19 N / B < 1/4. That keeps
// it below 2, and positive at the start of a block, where it is above 2/3.
func (f taylor) byRectangles(k calc, y ball.Ball) ball.Ball {
	c := k.c
	z := ball.New(c, k.prec+1)
	size := radius.Add(radius.Of(c, &y.Mid), y.Rad)
	r := k.prec + 1
	if !size.IsZero() {
		r = min(r, -size.Exp)
	}
	terms, g := f.terms(c, r, k.prec)
	n := float.Words(k.prec + int64(bits.Len(uint(19*terms))))
	m := blockTerms(terms)
	blocks := (terms + m - 1) / m

	mark, steps := c.Mark(), c.Steps(m+blocks)
	powers := work.Slice[fixed](c, m+1)
	powers[0], powers[1] = fixed{nat.FromUint64(c, 1), 0}, toFixed(c, &y.Mid, n)
	for i := 2; i <= min(m, terms-1); i++ {
		steps.At(i-2, 1)
		a := i / 2 // an even power is a square
		if i%2 != 0 {
			a = i - 1
		}
		powers[i] = powers[a].times(c, powers[i-a], n)
	}

	// s is in two's complement, with one limb before the point. As d < 2^62, it does not overflow.
	room := c.Zeros(n + 1)
	s, d := room[n:], uint64(1)
	for block := blocks - 1; block >= 0; block-- {
		steps.At(m+blocks-1-block, 1)
		first, end := block*m, min(block*m+m, terms)
		for j := end; j > first; j-- {
			g -= r + f.gain(j)
		}
		width := n - int(g/64)
		s = carryOver(c, room[n-width:], len(s), powers[m].cut(width))
		for j := end - 1; j >= first; j-- {
			if j < terms-1 {
				p, q := f.ratio(j + 1)
				if bits.Len64(d)+bits.Len64(q) > 62 {
					divide(c, s, d)
					d = 1
				}
				if d *= q; p != 1 {
					limb.Mul1(s, s, p, 0)
				}
			}
			accumulate(c, s, powers[j-first].cut(width), d, y.Mid.Neg() && j%2 != 0)
		}
	}
	divide(c, s, d)
	steps.Done()

	side := z.Mid.Round(c, false, s, 64, false, round.Nearest)
	z.Rad = radius.Add(radius.Upper(uint64(19*terms), -64*int64(n)), y.Rad.Shift(1))
	tail := uint64(1)
	if side != round.Exact {
		tail++ // the midpoint is below 2, so half its unit is at most 2^(-k.prec-1)
	}
	z.Rad = radius.Add(z.Rad, radius.Upper(tail, -k.prec))
	c.Release(mark)
	return z
}

// carryOver multiplies the number in the top held limbs of s, which is not negative, by power, and spreads it over s.
func carryOver(c *work.Context, s []uint64, held int, power fixed) []uint64 {
	mark, width := c.Mark(), len(s)-1
	product := fixed{nat.Trim(s[len(s)-held:]), 1 - held}.times(c, power, width)
	clear(s)
	copy(s[width+product.exp:], product.limbs)
	c.Release(mark)
	return s
}

// accumulate adds d * x to s, or subtracts it. x has no more limbs after the point than s.
func accumulate(c *work.Context, s []uint64, x fixed, d uint64, subtract bool) {
	s = s[len(s)-1+x.exp:]
	low, high := s[:len(x.limbs)], s[len(x.limbs):]
	if subtract {
		limb.Sub1(high, high, limb.SubMul1(low, x.limbs, d))
	} else {
		limb.Add1(high, high, limb.AddMul1(low, x.limbs, d))
	}
	c.Spend(len(s))
}

// divide sets s to the floor of s / d. For a negative s that is the complement of the quotient of its complement.
func divide(c *work.Context, s []uint64, d uint64) {
	if d == 1 {
		return
	}
	negative := int64(s[len(s)-1]) < 0
	if negative {
		complement(s)
	}
	mark := c.Mark()
	q, _ := nat.DivMod(c, s, []uint64{d})
	clear(s[copy(s, q):])
	c.Release(mark)
	if negative {
		complement(s)
	}
}

func complement(s []uint64) {
	for i := range s {
		s[i] = ^s[i]
	}
}
