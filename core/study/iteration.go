package study

import (
	"limbic/core/integer"
	"limbic/core/round"
	"limbic/core/work"
)

// The fast methods approach 1/D, where D is d scaled into [1/2, 1), in fixed point.
type fixed struct {
	arithmetic
	point int // the bits after it: those of the quotient, and enough more to drown every truncation
	n, d  number
	D     number
}

func newFixed(a arithmetic, n, d number) fixed {
	point := length(n) - length(d) + 16
	return fixed{a, point, n, d, a.shift(d, point-length(d))}
}

func (f fixed) times(x, y number) number { return f.shift(f.mul(x, y), -f.point) }

func (f fixed) ratio(num, den int) number {
	q, _ := integer.DivMod(f.c, f.shift(f.of(num), f.point), f.of(den), round.Floor)
	return q
}

// turns is how often the good bits must be multiplied by order to reach the point.
func (f fixed) turns(good, order int) (turns int) {
	for ; good < f.point; good *= order {
		turns++
	}
	return turns
}

// settle turns an estimate of n / D, which is within one of the quotient after scaling, into the exact result.
func (f fixed) settle(estimate number) (q, r number) {
	q = f.shift(estimate, -f.point-length(f.d))
	if r = f.sub(f.n, f.mul(q, f.d)); r.Neg {
		q, r = f.sub(q, f.of(1)), f.add(r, f.d)
	} else if integer.Cmp(f.c, r, f.d) >= 0 {
		q, r = f.add(q, f.of(1)), f.sub(r, f.d)
	}
	if r.Neg || integer.Cmp(f.c, r, f.d) >= 0 {
		work.Fail(work.Engine, "internal error: the iteration did not converge")
	}
	return q, r
}

// newton starts from X = 48/17 - 32/17 D, where the error E = 1 - D X is at most 1/17. X + X E has the error E^2.
func newton(a arithmetic, n, d number) (q, r number) {
	f := newFixed(a, n, d)
	one := f.ratio(1, 1)
	X, _ := f.repeat(f.turns(4, 2), f.sub(f.ratio(48, 17), f.times(f.ratio(32, 17), f.D)), number{}, func(X, _ number) (number, number) {
		E := f.sub(one, f.times(f.D, X))
		return f.add(X, f.times(X, E)), E
	})
	return f.settle(f.mul(n, X))
}

// newtonCubic starts from X = 140/33 - 64/11 D + 256/99 D^2, where |E| <= 1/99. X + X E + X E^2 has the error E^3.
func newtonCubic(a arithmetic, n, d number) (q, r number) {
	f := newFixed(a, n, d)
	one, X := f.ratio(1, 1), f.add(f.ratio(140, 33), f.times(f.D, f.sub(f.times(f.D, f.ratio(256, 99)), f.ratio(64, 11))))
	X, _ = f.repeat(f.turns(6, 3), X, number{}, func(X, _ number) (number, number) {
		E := f.sub(one, f.times(f.D, X))
		Y := f.times(X, E)
		return f.add(f.add(X, Y), f.times(Y, E)), E
	})
	return f.settle(f.mul(n, X))
}

// goldschmidt multiplies both terms of N / D by 2 - D, which squares 1 - D, until the denominator is 1.
func goldschmidt(a arithmetic, n, d number) (q, r number) {
	f := newFixed(a, n, d)
	two := f.ratio(2, 1)
	N, _ := f.repeat(f.turns(1, 2), f.shift(n, f.point), f.D, func(N, D number) (number, number) {
		F := f.sub(two, D)
		return f.times(N, F), f.times(D, F)
	})
	return f.settle(N)
}
