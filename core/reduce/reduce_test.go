package reduce_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"limbic/asm/cpu"
	"limbic/core/array"
	"limbic/core/array/arraytest"
	"limbic/core/ball"
	"limbic/core/edge"
	"limbic/core/element"
	"limbic/core/float"
	ft "limbic/core/float/floattest"
	"limbic/core/integer"
	"limbic/core/kinds"
	"limbic/core/radius"
	"limbic/core/reduce"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

func set(c *work.Context, x *array.Array, i int, v ball.Ball) {
	kinds.Of(x.Kind).Set(c, x.Row(i), 0, &v)
}

func double(v float64) ball.Ball {
	x := ft.New(53)
	x.SetFloat64(nil, v, round.Nearest)
	return ball.Ball{Mid: *x}
}

func same(x, y *ball.Ball) bool { return ft.Same(&x.Mid, &y.Mid) && x.Rad == y.Rad }

// draw returns a vector whose exponents are within spread of 0. Some elements are zero, and some balls are exact.
func draw(c *work.Context, r edge.Rand, t element.Type, count int, spread int64) *array.Array {
	x := array.New(c, t, count)
	for i := range count {
		v := ball.Ball{Mid: *ft.Draw(r, max(t.Prec, 230), spread)}
		if t.Kind == element.Int {
			v.Mid.Exp = 230 + r.Int64N(spread+1)
		}
		if t.Kind.Encloses() && r.IntN(4) != 0 {
			v.Rad = radius.Upper(r.Uint64(), v.Mid.Exp-64-r.Int64N(1+2*spread))
		}
		if r.IntN(16) == 0 {
			v.Mid.SetZero(false)
		}
		mark := c.Mark()
		set(c, x, i, v)
		c.Release(mark)
	}
	return x
}

// exact is the precision at which big.Float adds and multiplies the tests' numbers with no rounding.
const exact = 1 << 15

func number() *big.Float { return new(big.Float).SetPrec(exact) }

func values(c *work.Context, x *array.Array, i int) (mid, rad *big.Float) {
	v := arraytest.Get(c, x, i)
	r := v.Rad.Float(c)
	return number().SetRat(ft.Rat(&v.Mid)), number().SetRat(ft.Rat(&r))
}

func rat(x *big.Float) *big.Rat { v, _ := x.Rat(nil); return v }

// oracle returns the sum of the midpoints of x, or of x * y, and the bound that ball arithmetic gives it.
func oracle(c *work.Context, x, y *array.Array) (sum, spread *big.Rat) {
	mid, rad := number(), number()
	for i := range x.Count {
		a, r := values(c, x, i)
		b, s := number().SetInt64(1), number()
		if y != nil {
			b, s = values(c, y, i)
		}
		mid.Add(mid, number().Mul(a, b))
		outer := number().Mul(r.Add(r, a.Abs(a)), s.Add(s, b.Abs(b)))
		rad.Add(rad, outer.Sub(outer, a.Mul(a, b)))
	}
	return rat(mid), rat(rad)
}

func types(r edge.Rand) (z, x, y element.Type) {
	kind := element.Int + element.Kind(r.IntN(6))
	all := [3]element.Type{}
	for k := range all {
		if all[k].Kind = kind; kind.HasPrec() {
			all[k].Prec = []int64{2, 52, 53, 104, 128, 256, 256, 520, 1024, 1025}[r.IntN(10)]
		}
	}
	if kind == element.Float {
		all[0].Mode = round.Mode(r.IntN(5))
	}
	return all[0], all[1], all[2]
}

// check compares z with the exact sum, rounded once, and its radius with the least that holds the spread.
func check(t *testing.T, c *work.Context, z *array.Array, sum, spread *big.Rat) {
	t.Helper()
	mid, rad := values(c, z, 0)
	want := sum
	if z.Kind.HasPrec() {
		want, _ = ft.Round(sum, z.Prec, z.Mode)
	} else if z.Kind != element.Int {
		all, rounded := float.New(c, exact), array.New(c, z.Type)
		all.SetInt(c, integer.New(sum.Sign() < 0, edge.FromBig(sum.Num())), 1-int64(sum.Denom().BitLen()), round.Nearest)
		set(c, rounded, 0, ball.Ball{Mid: all})
		want = ft.Rat(&arraytest.Get(c, rounded, 0).Mid)
	}
	if rat(mid).Cmp(want) != 0 {
		t.Fatalf("%v: got %.70g, want %.70g", z.Type, mid, number().SetRat(want))
	}
	if !z.Kind.Encloses() {
		return
	}
	off := new(big.Rat).Sub(want, sum)
	least, most := new(big.Rat).Add(spread, off.Abs(off)), new(big.Rat).Set(spread)
	if off.Sign() != 0 && z.Kind == element.Ball {
		off = ft.Scaled(big.NewInt(1), ft.Exponent(want)-z.Prec-1)
	}
	most.Add(most, off).Mul(most, big.NewRat(1<<24+1, 1<<24))
	if z.Kind == element.QDBall {
		most.Add(most, ft.Scaled(big.NewInt(1), -1074))
	}
	if rat(rad).Cmp(least) < 0 || rat(rad).Cmp(most) > 0 {
		t.Fatalf("%v: the radius is %.12g, and must be %.12g", z.Type, rad, number().SetRat(least))
	}
}

func fold(c *work.Context, z, x, y *array.Array, axis int) *array.Array {
	if y == nil {
		reduce.Sum(c, z, x, axis)
	} else {
		reduce.Dot(c, z, x, y, axis)
	}
	return z
}

func TestSumsAndDotsAreRoundedOnceOnEveryTierAndInAnyOrder(t *testing.T) {
	c, r := arraytest.Context(), edge.New(1)
	for trial := range 280 {
		mark := c.Mark()
		zt, xt, yt := types(r)
		n, spread := trial%140, []int64{0, 4, 30, 30, 200, 200, 2000}[r.IntN(7)]
		if !xt.Kind.HasPrec() {
			spread = min(spread, 480)
		}
		x, y := draw(c, r, xt, n, spread), draw(c, r, yt, n, spread)
		for _, y := range []*array.Array{nil, y} {
			want := fold(c, array.New(c, zt), x, y, 0)
			sum, rad := oracle(c, x, y)
			check(t, c, want, sum, rad)
			for tier := range cpu.Tiers {
				a, b := x.Slice(c, 0, n-1, n, -1), y
				if y != nil {
					b = y.Slice(c, 0, n-1, n, -1)
				}
				if !same(arraytest.Get(c, fold(c, array.New(c, zt), a, b, reduce.AllAxes), 0), arraytest.Get(c, want, 0)) {
					t.Fatalf("%v, %v, %d terms: the reverse order differs on %v", xt, yt, n, tier)
				}
			}
		}
		c.Release(mark)
	}
}

func vector(c *work.Context, t element.Type, count int, value func(i int) ball.Ball) *array.Array {
	x := array.New(c, t, count)
	for i := range count {
		set(c, x, i, value(i))
	}
	return x
}

var (
	floats = element.Type{Kind: element.Float, Prec: 256}
	balls  = element.Type{Kind: element.Ball, Prec: 256}
	points = []element.Type{floats, {Kind: element.Float, Prec: 53, Mode: round.Floor}, {Kind: element.DD}, {Kind: element.QD}}
)

func TestSpecialValuesAndZerosAreThoseOfTheScalarSum(t *testing.T) {
	c, r := arraytest.Context(), edge.New(2)
	pool := []float64{math.Copysign(0, -1), 0, 1, -1, math.Inf(1), math.Inf(-1), math.NaN()}
	for trial := range 2000 {
		mark, kind, n := c.Mark(), points[trial%4], r.IntN(70)
		pick := func() *array.Array {
			from, common, rare := r.IntN(3), 1+r.IntN(2), r.IntN(n+1)
			return vector(c, kind, n, func(i int) ball.Ball {
				if i == rare {
					return double(pool[r.IntN(len(pool))])
				}
				return double(pool[from+r.IntN(common)])
			})
		}
		x, y := pick(), pick()
		sums := [2]float.Sum{float.NewSum(c, n), float.NewSum(c, n)}
		for i := range n {
			sums[0].Add(&arraytest.Get(c, x, i).Mid)
			sums[1].AddProduct(&arraytest.Get(c, x, i).Mid, &arraytest.Get(c, y, i).Mid)
		}
		for k, y := range []*array.Array{nil, y} {
			got := &arraytest.Get(c, fold(c, array.New(c, kind), x, y, 0), 0).Mid
			want := ft.New(got.Prec)
			if sums[k].Round(want, kind.Mode); !ft.Same(got, want) {
				t.Fatalf("trial %d: got %s, want %s", trial, ft.Show(got), ft.Show(want))
			}
		}
		c.Release(mark)
	}
}

func TestOneBallOfEverythingTakesOver(t *testing.T) {
	c, r := arraytest.Context(), edge.New(3)
	for _, kind := range []element.Type{balls, {Kind: element.QDBall}} {
		x, zeros, z := draw(c, r, kind, 100, 3), array.New(c, kind, 100), array.New(c, kind)
		set(c, x, 40, ball.Ball{Mid: *ft.New(2), Rad: radius.Inf})
		for k, op := range []func(){
			func() { reduce.Sum(c, z, x, 0) }, func() { reduce.Dot(c, z, zeros, x, 0) }, func() { reduce.Norm(c, z, x, 0) },
			func() { reduce.Extreme(c, element.Minimum, z, x, 0) },
		} {
			set(c, z, 0, double(1))
			if op(); arraytest.Get(c, z, 0).IsFinite() {
				t.Errorf("%v: operation %d is finite", kind, k)
			}
		}
	}
}

func TestExponentsAtTheEndsOfTheRange(t *testing.T) {
	c := arraytest.Context()
	for _, kind := range []element.Type{floats, balls} {
		for _, exp := range []int64{float.MaxExp - 4, 1 << 60, -1 << 60, 40 - float.MaxExp} {
			scaled := func(v float64, exp int64) ball.Ball { x := double(v); x.Mid.Exp += exp; return x }
			x := vector(c, kind, 64, func(i int) ball.Ball { return scaled(float64(1-i%2*2), exp) })
			y := vector(c, kind, 64, func(i int) ball.Ball { return scaled(float64(1-i%2*2), -exp) })
			z, want := array.New(c, kind), scaled(8, exp)
			if reduce.Norm(c, z, x, 0); float.Cmp(c, &arraytest.Get(c, z, 0).Mid, &want.Mid) != 0 && exp != float.MaxExp-4 {
				t.Errorf("the norm at 2^%d is %s", exp, ft.Show(&arraytest.Get(c, z, 0).Mid))
			}
			if want = double(64); float.Cmp(c, &arraytest.Get(c, fold(c, z, x, y, 0), 0).Mid, &want.Mid) != 0 || !arraytest.Get(c, z, 0).Rad.IsZero() {
				t.Errorf("the dot at 2^%d is %s", exp, ft.Show(&arraytest.Get(c, z, 0).Mid))
			}
			set(c, x, 62, double(3))
			set(c, x, 63, double(0))
			if want = double(3); float.Cmp(c, &arraytest.Get(c, fold(c, z, x, nil, 0), 0).Mid, &want.Mid) != 0 {
				t.Errorf("the sum at 2^%d is %s", exp, ft.Show(&arraytest.Get(c, z, 0).Mid))
			}
		}
	}
}

func TestNormsAreRoundedOnceAndTight(t *testing.T) {
	c, r := arraytest.Context(), edge.New(4)
	for trial := range 150 {
		zt, xt, _ := types(r)
		if zt.Kind == element.Int {
			continue
		}
		x, z := draw(c, r, xt, trial%50, int64(trial%40)), array.New(c, zt)
		reduce.Norm(c, z, x, 0)
		sum, spread := oracle(c, x, x)
		root := func(v *big.Rat) *big.Rat { return rat(new(big.Float).SetPrec(4000).Sqrt(number().SetRat(v))) }
		rise := root(spread.Add(spread, sum))
		check(t, c, z, root(sum), rise.Sub(rise, root(sum)))
	}
}

func TestExtremesHoldTheExtremeOfEachEnd(t *testing.T) {
	c, r := arraytest.Context(), edge.New(5)
	for trial := range 200 {
		_, kind, _ := types(r)
		x, z, direction := draw(c, r, kind, 1+trial%40, 1), array.New(c, kind), trial%2*2-1
		reduce.Extreme(c, element.Minimum+element.Op(trial%2), z, x, 0)
		ends := func(x *array.Array, i int) [2]*big.Float {
			mid, rad := values(c, x, i)
			return [2]*big.Float{number().Sub(mid, rad), number().Add(mid, rad)}
		}
		want, got := ends(x, 0), ends(z, 0)
		for i := range x.Count {
			for k, end := range ends(x, i) {
				if end.Cmp(want[k]) == direction {
					want[k] = end
				}
			}
		}
		slack := number()
		if kind.Kind.Encloses() {
			slack.SetFloat64(0x1p-20 + math.Ldexp(64, -int(arraytest.Get(c, z, 0).Mid.Prec)))
		}
		for _, gap := range []*big.Float{number().Sub(want[0], got[0]), number().Sub(got[1], want[1])} {
			if gap.Sign() < 0 || gap.Cmp(slack) > 0 {
				t.Fatalf("%v: got %.20g, want %.20g", kind, got, want)
			}
		}
	}
}

func TestThreadsAndAxesChangeNothing(t *testing.T) {
	defer func(before int) { work.Threads = before }(work.Threads)
	c, r := arraytest.Context(), edge.New(6)
	for _, kind := range []element.Type{balls, {Kind: element.QDBall}, {Kind: element.Int}} {
		row, column := draw(c, r, kind, 300, 20), draw(c, r, kind, 400, 20).Reshape(c, []int{400, 1})
		x, y := array.Together(c, row, column)
		sumRow, sumColumn := fold(c, array.New(c, kind), row, nil, 0), fold(c, array.New(c, kind), column, nil, reduce.AllAxes)
		var first []*ball.Ball
		for _, work.Threads = range []int{1, 2, 5} {
			z, lines := array.New(c, kind, 3), array.New(c, kind, 300)
			reduce.Dot(c, z.Select(c, 0, 0), row, column, reduce.AllAxes)
			reduce.Sum(c, z.Select(c, 0, 1), y, reduce.AllAxes)
			reduce.Extreme(c, element.Maximum, z.Select(c, 0, 2), x.Slice(c, 0, 0, 60, 1), reduce.AllAxes)
			reduce.Dot(c, lines, row, column, 0)
			last := fold(c, array.New(c, kind), row.Slice(c, 0, 299, 1, 1), column, reduce.AllAxes)
			got := []*ball.Ball{arraytest.Get(c, z, 0), arraytest.Get(c, z, 1), arraytest.Get(c, z, 2), arraytest.Get(c, lines, 299)}
			if first == nil {
				first = append(got[:3:3], arraytest.Get(c, last, 0))
			}
			if !slices.EqualFunc(got, first, same) {
				t.Fatalf("%v: %d threads differ", kind, work.Threads)
			}
		}
		product := ball.New(c, 2000)
		if product.Mul(c, arraytest.Get(c, sumRow, 0), arraytest.Get(c, sumColumn, 0)); ball.Compare(c, &product, first[0])&ball.Equal == 0 {
			t.Errorf("%v: the sum of all products is not the product of the sums", kind)
		}
	}
}

func TestScratchDoesNotGrowWithTheLength(t *testing.T) {
	c, r := arraytest.Context(), edge.New(7)
	for _, kind := range []element.Type{balls, {Kind: element.Float, Prec: 1100}} {
		x, y := array.Together(c, draw(c, r, kind, 100, 30), draw(c, r, kind, 1000, 30).Reshape(c, []int{1000, 1}))
		var host worktest.Host
		z := array.New(c, kind)
		if failure := host.Run(func(c *work.Context) { fold(c, z, x, y, reduce.AllAxes) }); failure != nil || host.Peak.Load() > int64(work.Threads)<<18 {
			t.Errorf("%v: failure %v, %d words", kind, failure, host.Peak.Load())
		}
	}
}

func TestInterruptionsLeaveTheDestination(t *testing.T) {
	c, r := arraytest.Context(), edge.New(8)
	for _, kind := range []element.Type{balls, {Kind: element.QD}} {
		x := draw(c, r, kind, 40000, 40).Reshape(c, []int{2, 20000})
		z, old := x.Select(c, 1, 0), double(7)
		reset := func() { set(c, z, 0, old) }
		intact := func() bool { return float.Cmp(c, &arraytest.Get(c, z, 0).Mid, &old.Mid) == 0 }
		for _, op := range []func(*work.Context){
			func(c *work.Context) { reduce.Sum(c, z, x, 1) }, func(c *work.Context) { reduce.Dot(c, z, x, x, 1) },
			func(c *work.Context) { reduce.Norm(c, z, x, 1) }, func(c *work.Context) { reduce.Extreme(c, element.Minimum, z, x, 1) },
		} {
			reset()
			worktest.Interrupt(t, op, reset, intact)
		}
	}
}
