package elementary

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// Factorial sets z to n!, rounded.
func Factorial(c *work.Context, z *float.Float, n uint64, mode round.Mode) round.Side {
	return refine(c, z, nil, mode, func(k calc, _ *float.Float) enclosure {
		// The product's cost grows with n, and that of the series with the square of its terms. Where the series
		// serves, n > prec, and the odd part of n! is too long for the result to be exact.
		if prec := uint64(k.prec); n/prec <= 1+prec/256 {
			return plain(k.more(int64(bits.Len64(n))).product(0, n))
		}
		return k.stirling(n)
	})
}

// product encloses (from + 1) (from + 2) ... to. It is exact if that fits.
func (k calc) product(from, to uint64) *ball.Ball {
	count, length := to-from, uint64(bits.Len64(to))
	if count <= 64 && count*length <= 64 {
		word := uint64(1)
		for i := range count {
			word *= to - i
		}
		return k.unsigned(word)
	}
	z := calc{k.c, int64(min(count*length, uint64(k.prec)))}.fresh()
	defer k.c.Release(k.c.Mark())
	k.c.Spend(64)
	z.Mul(k.c, k.product(from, from+count/2), k.product(from+count/2, to))
	return z
}

// stirling encloses n!, for n > prec, as sqrt(2 pi n) e^(n log n - n + S). The j-th term of S is
//
//	B_2j / (2j (2j-1) n^(2j-1)) = (-1)^(j-1) T_j / (4^j (4^j - 1) (2j-1) n^(2j-1)),
//
// with T_j a tangent number. The error is less than the first term left out (DLMF 5.11(ii)). Since
// |B_2j| <= 4 (2j)! / (2 pi)^2j, a term is at most (2j-2)! / (4n)^(2j-1), which falls below e^-4n.
func (k calc) stirling(n uint64) enclosure {
	x := k.unsigned(n)
	step := radius.Div(radius.Upper(1, -2), radius.LowerOf(&x.Mid))
	rest, terms := step, 0
	for ; !atMost(rest, -k.prec); terms++ {
		j := uint64(terms + 1)
		rest = radius.Mul(radius.Mul(rest, radius.Mul(step, radius.Upper(2*j, 0))), radius.Mul(step, radius.Upper(2*j-1, 0)))
		k.c.Spend(16)
	}
	k = k.more(72) // n log n < 2^70
	one, square := k.of(1), k.mul(x, x)
	sum, power := k.mul(x, k.sub(k.keep(k.log(&x.Mid)), one)), k.ldexp(x, 0)
	for i, tangent := range k.tangentNumbers(terms) {
		mark, j := k.c.Mark(), int64(i+1)
		divisor := k.mul(k.mul(power, k.of((2*j-1)*(j%2*2-1))), k.sub(k.ldexp(one, 2*j), one))
		sum.Add(k.c, sum, k.ldexp(k.div(k.keep(tangent), divisor), -2*j))
		power.Mul(k.c, power, square)
		k.c.Release(mark)
	}
	e := k.exp(k.widen(sum, rest))
	e.Ball = *k.mul(&e.Ball, k.sqrt(k.ldexp(k.mul(k.pi(), x), 1)))
	return e
}

// tangentNumbers encloses 1, 2, 16, 272, ..., by a recurrence in which nothing cancels (Brent and Harvey, "Fast
// computation of Bernoulli, tangent and secant numbers", 2011).
func (k calc) tangentNumbers(count int) []ball.Ball {
	t := work.Slice[ball.Ball](k.c, count)
	for j := range t {
		if t[j] = ball.New(k.c, k.prec); j == 0 {
			t[j].SetFloat64(k.c, 1)
		} else {
			t[j].Mul(k.c, &t[j-1], k.of(int64(j)))
		}
	}
	for i := 1; i < count; i++ {
		for j := i; j < count; j++ {
			mark := k.c.Mark()
			t[j].FMA(k.c, &t[j], k.of(int64(j-i+2)), k.mul(&t[j-1], k.of(int64(j-i))))
			k.c.Release(mark)
		}
	}
	return t
}
