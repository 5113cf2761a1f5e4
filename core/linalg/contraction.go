package linalg

import (
	"math"
	"slices"

	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/floats"
	"limbic/core/radius"
	"limbic/core/reduce"
	"limbic/core/work"
)

// A contraction is bounds C >= |F| for a matrix F of balls, with a column v > 0 such that C v <= rate * v. So the rate
// bounds the spectral radius of C, and of each point of F (Collatz, 1942). If it is below 1, then I + F is regular, and
// (I - C)^-1 = I + C + C^2 + ... has no negative element. Every proof in this package rests on one.
type contraction struct {
	size, weights matrix
	rate          radius.Radius
}

// contract bounds f, whose rounding errors are of about prec bits. The weights come from the power method, which makes
// the rate nearly independent of how the rows are scaled.
func contract(c *work.Context, f matrix, prec int64) contraction {
	k := contraction{size: magnitudes(c, f), rate: radius.Inf}
	v, floor := filled(c, bounds, height(f), 1, powerOfTwo(0)), filled(c, bounds, 1, 1, powerOfTwo(-prec))
	for range 6 {
		// The floor keeps the next weights positive.
		w := computed(c, bounds, element.Mul, v, floor)
		apply(c, element.Add, w, w, product(c, bounds, k.size, v))
		rate := magnitude(c, get(c, greatestRatios(c, w, v), 0, 0))
		gains := radius.Less(rate.Shift(1), k.rate)
		if radius.Less(rate, k.rate) {
			k.weights, k.rate = v, rate
		}
		if v = w; !gains && k.holds() {
			break
		}
	}
	return k
}

// greatestRatios returns, as a row, the greatest x[i][j] / v[i] of each column. It is NaN if any is.
func greatestRatios(c *work.Context, x, v matrix) matrix {
	z := array.New(c, bounds, 1, width(x))
	reduce.Extreme(c, element.Maximum, z.Select(c, 0, 0), computed(c, bounds, element.Div, x, v), 0)
	return z
}

// holds reports whether the rate is below 31/32.
func (k *contraction) holds() bool { return radius.Less(k.rate, radius.Upper(31, -5)) }

// gain is the number of bits that a multiplication by F takes from an error.
func (k *contraction) gain() int64 { return -k.rate.Exp }

// geometricSum bounds 1 / (1 - rate) <= 32. The doubles err by less than 2^-20, and the last unit covers that.
func (k *contraction) geometricSum() radius.Radius {
	rate := math.Ldexp(float64(k.rate.Man), int(max(k.rate.Exp, -64))-radius.Prec)
	return radius.Upper(uint64(1<<20/(1-rate))+2, -20)
}

// tail bounds (C + C^2 + ...) d = C (I - C)^-1 d, for bounds d.
//
// Any e with d + C e <= e is at least (I - C)^-1 d. Inflating d usually finds one that follows each element of d (Rump,
// 1983). If not, a column of d is at most m v for some number m, and e = m v / (1 - rate) serves.
func (k *contraction) tail(c *work.Context, d matrix) matrix {
	inflation, e := filled(c, bounds, 1, 1, radius.Upper(5, -2)), converted(c, bounds, d)
	orders := work.Slice[byte](c, d.Count)
	for range 4 {
		apply(c, element.Mul, e, e, inflation)
		mark := c.Mark()
		t := product(c, bounds, k.size, e)
		sum := computed(c, bounds, element.Add, d, t)
		if array.Compare(c, orders, sum, e); !slices.ContainsFunc(orders, mayExceed) {
			return t
		}
		apply(c, element.Convert, e, sum)
		c.Release(mark)
	}
	m := computed(c, bounds, element.Mul, greatestRatios(c, d, k.weights), filled(c, bounds, 1, 1, k.geometricSum()))
	return product(c, bounds, product(c, bounds, k.size, k.weights), m)
}

func mayExceed(orders byte) bool { return orders == 0 || ball.Orders(orders)&ball.Greater != 0 }

// A search raises the precision of a preconditioner until its contraction gains the bits that are wanted.
type search struct {
	wanted, most int64
}

// guardBits are carried beyond a result's precision.
const guardBits = 16

// newSearch is for a result of prec bits, whose error falls by the gain in each of so many steps. The data have
// dataPrec bits, and twice as many are the limit for finding a contraction that holds.
func newSearch(prec, dataPrec int64, steps int) search {
	return search{wanted: (prec+guardBits)/int64(steps) + 1, most: 2*max(prec, dataPrec) + 128}
}

// run calls try with rising precisions, and returns the last contraction, which may not hold. Only the scratch of that
// try is kept. A try that finds no preconditioner returns nil. A gain that does not rise is due to the radii of the data.
//
// A contraction that barely holds gives a ball with hardly a correct bit, whose midpoint would pass for the result. So
// the limit does not bind once one holds. That ends, since each further try must raise the gain by guardBits/2.
func (s search) run(c *work.Context, try func(prec int64) (f matrix)) contraction {
	const usualLoss = 26
	mark, before, progress := c.Mark(), int64(math.MinInt64), stagesOf(c, attemptUnits)
	defer progress.Done()
	for prec := max(s.wanted+usualLoss, floats.DigitBits); ; c.Release(mark) {
		k := contraction{rate: radius.Inf}
		progress.attempt()
		if f := try(prec); f != nil {
			progress.next(0)
			k = contract(c, f, prec)
		}
		switch {
		case !k.holds() && prec < s.most:
			prec = min(2*prec, s.most)
		case !k.holds() || k.gain() >= s.wanted || k.gain() < before+guardBits/2:
			return k
		default:
			prec, before = prec+s.wanted-k.gain()+guardBits, k.gain()
		}
	}
}
