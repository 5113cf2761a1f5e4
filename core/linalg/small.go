package linalg

import (
	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
)

// isSmall reports whether plain elimination finds a solution sooner than refinement does.
func isSmall(n, columns int) bool { return n <= 32 && columns <= 12000/(n*n)-n/3 }

// guessSmall returns exact balls of kept bits near A^-1 B, by elimination in scalar floats of prec bits; or nil.
func guessSmall(c *work.Context, a, b matrix, kept, prec int64) matrix {
	n, end := height(a), height(a)+width(b)
	z := array.New(c, ballsOf(kept), n, width(b))
	defer c.Release(c.Mark())
	values, term, inverse := work.Slice[float.Float](c, n*end), float.Alloc(c, prec), float.Alloc(c, prec)
	row := func(i int) []float.Float { return values[i*end : (i+1)*end] }
	for k := range values {
		values[k] = float.New(c, prec)
	}
	for side, x := range [...]matrix{a, b} {
		visit(c, x, func(i, j int) {
			value := get(c, x, i, j)
			row(i)[side*n+j].Set(c, &value.Mid, round.Nearest)
		})
	}
	one, mark := powerOfTwo(0).Float(c), c.Mark()
	// subtract takes row k from row i, in the columns from first on.
	subtract := func(i, k, first int) {
		for to, from, j := row(i), row(k), first; j < end; j++ {
			term.Mul(c, &to[k], &from[j], round.Nearest)
			to[j].Sub(c, &to[j], term, round.Nearest)
			c.Release(mark)
			c.Spend(64 + float.Words(prec))
		}
	}
	for k := range n {
		pivots := row(k)
		for i := k + 1; i < n; i++ {
			if other := row(i); other[k].IsRegular() && (!pivots[k].IsRegular() || float.CmpAbs(c, &other[k], &pivots[k]) > 0) {
				for j := k; j < end; j++ {
					pivots[j], other[j] = other[j], pivots[j]
				}
			}
		}
		inverse.Div(c, &one, &pivots[k], round.Nearest)
		for j := k + 1; j < end; j++ {
			pivots[j].Mul(c, &pivots[j], inverse, round.Nearest)
			c.Release(mark)
		}
		for i := k + 1; i < n; i++ {
			subtract(i, k, k+1)
		}
	}
	for k := n - 1; k > 0; k-- {
		for i := range k {
			subtract(i, k, n)
		}
	}
	finite, rounded := true, float.Alloc(c, kept)
	visit(c, z, func(i, j int) {
		rounded.Set(c, &row(i)[n+j], round.Nearest)
		finite = finite && rounded.IsFinite()
		set(c, z, i, j, ball.Ball{Mid: *rounded})
	})
	if !finite {
		return nil
	}
	return z
}
