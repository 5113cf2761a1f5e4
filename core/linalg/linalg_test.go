package linalg

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"limbic/core/array"
	"limbic/core/array/arraytest"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/radius"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// The results are checked against rationals in ctests/linalg.cpp.

// dominant returns a matrix of small integers, with a heavy diagonal.
func dominant(c *work.Context, t element.Type, rows, columns int) matrix {
	z, random := array.New(c, t, rows, columns), rand.New(rand.NewPCG(1, 2))
	visit(c, z, func(i, j int) {
		value := random.Int64N(2001) - 1000
		if i == j {
			value += 1000 * int64(rows)
		}
		set(c, z, i, j, ball.Ball{Mid: float.FromInt(c, integer.FromInt64(c, value))})
	})
	return z
}

func TestInterruptionsLeaveTheDestination(t *testing.T) {
	const n = 24
	c, kind := worktest.Context(), ballsOf(200)
	a, tall, z, w := dominant(c, kind, n, n), dominant(c, kind, n+3, n), array.New(c, kind, n, n), array.New(c, kind, n, n)
	zero := array.New(c, kind, 1, 1)
	reset := func() { apply(c, element.Convert, z, zero); apply(c, element.Convert, w, zero) }
	intact := func() (all bool) {
		all = true
		visit(c, z, func(i, j int) {
			all = all && magnitude(c, get(c, z, i, j)).IsZero() && magnitude(c, get(c, w, i, j)).IsZero()
		})
		return all
	}
	for name, op := range map[string]func(*work.Context){
		"solve":    func(c *work.Context) { Solve(c, z, a, a) },
		"lstsq":    func(c *work.Context) { LeastSquares(c, z, tall, tall) },
		"det":      func(c *work.Context) { Determinant(c, diagonal(c, z).Select(c, 1, 0), a) },
		"lu":       func(c *work.Context) { LU(c, z, w, make([]uint64, n), a) },
		"cholesky": func(c *work.Context) { Cholesky(c, z, a) },
	} {
		op(c) // fills the caches of constants, which would change the count of polls
		t.Run(name, func(t *testing.T) { worktest.Interrupt(t, op, reset, intact) })
	}
}

// A watcher keeps what a call reports, at equal intervals of its work.
type watcher struct {
	worktest.Host
	shares []float64
}

func (w *watcher) Poll(share float64) { w.shares = append(w.shares, share) }

func TestProgressFollowsTheWork(t *testing.T) {
	defer func(before int) { work.Threads = before }(work.Threads)
	work.Threads = 1
	const n = 96
	c, kind := worktest.Context(), ballsOf(239)
	defer c.End() // which keeps the matrices alive
	a, tall, z, w := dominant(c, kind, n, n), dominant(c, kind, n+3, n), array.New(c, kind, n, n), array.New(c, kind, n, n)
	for name, op := range map[string]func(*work.Context){
		"solve":    func(c *work.Context) { Solve(c, z.Select(c, 0, 0), a, a.Select(c, 0, 0)) },
		"inv":      func(c *work.Context) { Invert(c, z, a) },
		"lstsq":    func(c *work.Context) { LeastSquares(c, z.Select(c, 0, 0), tall, tall.Select(c, 1, 0)) },
		"det":      func(c *work.Context) { Determinant(c, diagonal(c, z).Select(c, 1, 0), a) },
		"lu":       func(c *work.Context) { LU(c, z, w, make([]uint64, n), a) },
		"cholesky": func(c *work.Context) { Cholesky(c, z, a) },
	} {
		var host watcher
		var watched work.Context
		watched.Begin(&host, nil)
		op(&watched)
		for k, share := range host.shares {
			if done := float64(k+1) / float64(len(host.shares)); math.Abs(share-done) > 0.4 || share > 1 {
				t.Errorf("%s reports %.2f after %.2f of its work", name, share, done)
				break
			}
		}
		if len(host.shares) < 10 || !slices.IsSorted(host.shares) {
			t.Errorf("%s reports %v", name, host.shares)
		}
	}
}

func TestIntegerDeterminantMayBeInterrupted(t *testing.T) {
	const n = 40
	c := worktest.Context()
	a := array.New(c, element.Type{Kind: element.Int}, n, n)
	for i := range n {
		*integerAt(a, i, i) = integer.Stored{Limbs: &c.Clone([]uint64{1 << 50})[0], Length: 1}
	}
	want := integer.ShiftLeft(c, integer.FromInt64(c, 1), 50*n)
	intact := func() bool { return integer.Cmp(c, integerDeterminant(c, a), want) == 0 }
	worktest.Interrupt(t, func(c *work.Context) { integerDeterminant(c, a) }, func() {}, intact)
}

// unimodular returns the identity of order n, but for a leading block of order 7 that is the product of unit triangles
// of integers of so many bits. Its condition number has about 14 times as many.
func unimodular(c *work.Context, r *rand.Rand, n, bits int) matrix {
	lower, upper := identity(c, ballsOf(53), n), identity(c, ballsOf(53), n)
	draw := func() ball.Ball {
		return ball.Ball{Mid: float.FromInt(c, integer.FromInt64(c, r.Int64N(2<<bits)-1<<bits))}
	}
	for i := range 7 {
		for j := range i {
			set(c, lower, i, j, draw())
			set(c, upper, j, i, draw())
		}
	}
	return product(c, lower.Type, lower, upper)
}

// The condition numbers cross the limit at which a proof gives up. Just short of it the proof barely holds, and the
// result must still have its bits, as other kinds take its midpoint.
func TestExactDataGiveATightResultOrNone(t *testing.T) {
	const n, large, prec = 7, 33, 53
	c, r, kind := worktest.Context(), rand.New(rand.NewPCG(3, 4)), ballsOf(prec)
	for trial, mark := 0, c.Mark(); trial < 24; trial++ {
		padded := unimodular(c, r, large, 13+trial/2)
		a, tall := columnsOf(c, rowsOf(c, padded, 0, n), 0, n), columnsOf(c, rowsOf(c, padded, 0, n+1), 0, n)
		z, w, inverse := array.New(c, kind, n, n), array.New(c, kind, n, n), array.New(c, kind, large, large)
		check := func(name string, x matrix, i int, op func(c *work.Context)) {
			failure := work.Try(func() { op(arraytest.Context()) })
			if got := get(c, x, i, i); failure != nil && failure.Code != work.Undecided {
				t.Errorf("trial %d, %s: %v", trial, name, failure)
			} else if failure == nil && !got.Mid.IsZero() && radius.Less(radius.Of(c, &got.Mid), got.Rad.Shift(prec-3)) {
				t.Errorf("trial %d, %s: only %d bits are right", trial, name, got.Mid.Exp-got.Rad.Exp)
			}
		}
		check("inv", inverse, 0, func(c *work.Context) { Invert(c, inverse, padded) })
		check("det", z, 0, func(c *work.Context) { Determinant(c, diagonal(c, z).Select(c, 1, 0), a) })
		check("lu", w, n-1, func(c *work.Context) { LU(c, z, w, make([]uint64, n), a) })
		check("cholesky", z, n-1, func(c *work.Context) { Cholesky(c, z, product(c, ballsOf(110), a, a.Transpose(c))) })
		check("lstsq", z, 0, func(c *work.Context) { LeastSquares(c, z, tall, columnsOf(c, identity(c, kind, n+1), 0, n)) })
		c.Release(mark)
	}
}

// With C = 3/4 times a cyclic shift, element i of (C + C^2 + ...) e_0 is (3/4)^i / (1 - (3/4)^n), for i from 1 to n.
// Inflation fills in one element at a time, so the long cycle needs the bound by weights.
func TestTailBoundsTheSeries(t *testing.T) {
	for _, n := range []int{1, 2, 9} {
		c := worktest.Context()
		f, d, whole := array.New(c, ballsOf(30), n, n), array.New(c, bounds, n, 1), 1.0
		for i := range n {
			set(c, f, (i+1)%n, i, point(c, radius.Upper(3, -2)))
			whole *= 0.75
		}
		set(c, d, 0, 0, point(c, powerOfTwo(0)))
		k := contract(c, f, 50)
		tail := k.tail(c, d)
		for i, power := 1, 0.75; i <= n; i, power = i+1, power*0.75 {
			bound := get(c, tail, i%n, 0)
			if got, _ := bound.Mid.Float64(c, bounds.Mode); !k.holds() || got < power/(1-whole) || got > 5 {
				t.Errorf("order %d: element %d is %v, for %v", n, i%n, got, power/(1-whole))
			}
		}
	}
}
