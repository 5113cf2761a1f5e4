package matmul

import (
	"fmt"
	"math"
	"math/big"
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
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// A style is a way to draw the entries of a matrix.
type style struct {
	spread   int64    // of the exponents
	short    bool     // entries are small multiples of a power of two, so that sums cancel and tie
	slope    [2]int64 // what the exponents gain from row to row, and from column to column
	zeros    int      // in sixteen
	specials bool     // a few entries are not finite, or are at the ends of the range of exponents
}

func (s style) draw(c *work.Context, r edge.Rand, t element.Type, m, n int) *array.Array {
	x := array.New(c, t, m, n)
	if r.IntN(3) == 0 {
		x = array.New(c, t, n, 2*m).Slice(c, 1, max(2*m-1, 0), m, -2).Transpose(c)
	}
	for i, mark := 0, c.Mark(); i < x.Count; i++ {
		v := ball.Ball{Mid: *ft.Draw(r, max(t.Prec, 230), s.spread)}
		if exp := v.Mid.Exp; s.short {
			v.Mid.SetFloat64(c, edge.Pick(r, -3., -1, 1, 2), round.Nearest)
			v.Mid.Exp += exp
		}
		if t.Kind == element.Int {
			v.Mid.Exp += 230 + s.spread
		} else {
			v.Mid.Exp += s.slope[0]*int64(i/n%5) + s.slope[1]*int64(i%n%5)
		}
		if t.Kind.Encloses() && r.IntN(4) != 0 {
			v.Rad = radius.Upper(r.Uint64(), v.Mid.Exp-64-r.Int64N(1+2*s.spread))
		}
		if r.IntN(16) < s.zeros {
			v.Mid.SetZero(!t.Kind.Encloses() && i%3 == 0)
		} else if s.specials && t.Kind != element.Int && r.IntN(x.Count) < 2 {
			spoil(r, &v, t.Kind)
		}
		kinds.Of(t.Kind).Set(c, x.Row(i), 0, &v)
		c.Release(mark)
	}
	return x
}

func spoil(r edge.Rand, v *ball.Ball, kind element.Kind) {
	switch {
	case r.IntN(2) == 0:
		v.Mid.Exp = edge.Pick[int64](r, float.MaxExp, -float.MaxExp, farthest-9, 9-farthest, 1<<40, -1<<40)
	case kind.Encloses():
		v.SetEverything()
	default:
		v.Mid.SetFloat64(nil, edge.Pick(r, math.Inf(1), math.Inf(-1), math.NaN()), round.Nearest)
	}
}

func drawType(r edge.Rand, kind element.Kind) element.Type {
	t := element.Type{Kind: kind}
	if kind.HasPrec() {
		t.Prec = edge.Pick[int64](r, 53, 64, 104, 239, 53+r.Int64N(600), 53+r.Int64N(1400))
	}
	if kind == element.Float {
		t.Mode = round.Mode(r.IntN(5))
	}
	return t
}

// A trial is z = x y.
type trial struct {
	element.Type
	x, y *array.Array
}

func drawTrial(c *work.Context, r edge.Rand, kind element.Kind, s style) trial {
	m, n, length := 1+r.IntN(10), 1+r.IntN(14), 1+r.IntN(12)
	if r.IntN(8) == 0 {
		m, n, length = edge.Pick(r, 1, 2), edge.Pick(r, 2, 3), 190+r.IntN(300)
	}
	left, right := s, s
	if r.IntN(3) == 0 {
		slope := r.Int64N(200)
		left.slope, right.slope = [2]int64{r.Int64N(50), slope}, [2]int64{-slope, r.Int64N(50)}
	}
	return trial{Type: drawType(r, kind), x: left.draw(c, r, drawType(r, kind), m, length), y: right.draw(c, r, drawType(r, kind), length, n)}
}

func (p trial) run(c *work.Context, way method) *array.Array {
	defer func() { forced = quicker }()
	forced = way
	z := array.New(c, p.Type, p.x.Axes[0].Extent, p.y.Axes[1].Extent)
	Mul(c, z, p.x, p.y)
	return z
}

func (p trial) String() string {
	return fmt.Sprintf("%+v from %v of %d bits and %v of %d", p.Type, p.x, p.x.Prec, p.y, p.y.Prec)
}

func allKinds(yield func(element.Kind) bool) {
	for kind := element.Int; kind <= element.RNS; kind++ {
		if kinds.Exists(kind) && !yield(kind) {
			return
		}
	}
}

// exact is the precision at which big.Float adds and multiplies the tests' numbers with no rounding.
const exact = 1 << 15

func number() *big.Float { return new(big.Float).SetPrec(exact) }

func values(c *work.Context, x *array.Array) (mids, radii []*big.Float) {
	for i := range x.Count {
		v := arraytest.Get(c, x, i)
		r := v.Rad.Float(c)
		mids, radii = append(mids, number().SetRat(ft.Rat(&v.Mid))), append(radii, number().SetRat(ft.Rat(&r)))
	}
	return mids, radii
}

// oracle returns the exact midpoints of the result, and how far the balls let each move.
func (p trial) oracle(c *work.Context) (mids, spreads []*big.Float) {
	a, r := values(c, p.x)
	b, s := values(c, p.y)
	length, n := p.y.Axes[0].Extent, p.y.Axes[1].Extent
	for at := range p.x.Axes[0].Extent * n {
		mid, spread := number(), number()
		for k := range length {
			u, v := at/n*length+k, k*n+at%n
			mid.Add(mid, number().Mul(a[u], b[v]))
			spread.Add(spread, number().Mul(number().Abs(a[u]), s[v]))
			spread.Add(spread, number().Mul(r[u], number().Add(number().Abs(b[v]), s[v])))
		}
		mids, spreads = append(mids, mid), append(spreads, spread)
	}
	return mids, spreads
}

func TestProductsAreExactThenRounded(t *testing.T) {
	c, r := arraytest.Context(), edge.New(1)
	for _, kind := range []element.Kind{element.Int, element.Float, element.Ball} {
		for range 40 {
			mark := c.Mark()
			p := drawTrial(c, r, kind, style{spread: edge.Pick[int64](r, 0, 16, 300, 2000), short: r.IntN(4) == 0, zeros: r.IntN(4)})
			mids, spreads := p.oracle(c)
			got, radii := values(c, p.run(c, residues))
			for i, mid := range mids {
				want, _ := mid.Rat(nil)
				if kind != element.Int {
					want, _ = ft.Round(want, p.Prec, p.Mode)
				}
				if got[i].Cmp(number().SetRat(want)) != 0 {
					t.Fatalf("%v: element %d is %g, want %g", p, i, got[i], mid)
				}
				least, most := number().Sub(got[i], mid), number().SetMantExp(got[i], -int(p.Prec))
				least.Add(least.Abs(least), spreads[i])
				most.Mul(most.Add(most.Abs(most), spreads[i]), big.NewFloat(1+0x1p-22))
				if kind == element.Ball && (radii[i].Cmp(least) < 0 || radii[i].Cmp(most) > 0) {
					t.Fatalf("%v: radius %d is %.9g, outside [%.9g, %.9g]", p, i, radii[i], least, most)
				}
			}
			c.Release(mark)
		}
	}
}

// agree requires the same midpoints, and radii that differ by at most the given share.
func agree(t *testing.T, c *work.Context, p trial, x, y *array.Array, share radius.Radius) {
	t.Helper()
	within := func(r, s radius.Radius) bool { return !radius.Less(radius.Add(s, radius.Mul(s, share)), r) }
	for i := range x.Count {
		mark := c.Mark()
		a, b := arraytest.Get(c, x, i), arraytest.Get(c, y, i)
		if !ft.Same(&a.Mid, &b.Mid) || !within(a.Rad, b.Rad) || !within(b.Rad, a.Rad) {
			t.Fatalf("%v on %v: element %d is %s +/- %v and %s +/- %v", p, cpu.Active, i, ft.Show(&a.Mid), a.Rad, ft.Show(&b.Mid), b.Rad)
		}
		c.Release(mark)
	}
}

func TestResiduesAgreeWithDotsOnEveryTier(t *testing.T) {
	c, r := arraytest.Context(), edge.New(2)
	for kind := range allKinds {
		for range 80 {
			mark := c.Mark()
			s := style{spread: edge.Pick[int64](r, 0, 16, 300, 600), short: r.IntN(3) == 0, zeros: edge.Pick(r, 0, 2, 14, 16), specials: r.IntN(3) == 0}
			p := drawTrial(c, r, kind, s)
			first := p.run(c, residues)
			agree(t, c, p, first, p.run(c, dots), radius.Upper(1, -22))
			for range cpu.Tiers {
				agree(t, c, p, first, p.run(c, residues), radius.Radius{})
			}
			c.Release(mark)
		}
	}
}

// Rows climb from where products underflow to where they overflow. The components of short entries tie.
func TestDoublesAtTheEndsOfTheirRange(t *testing.T) {
	c, r := arraytest.Context(), edge.New(8)
	for _, kind := range []element.Kind{element.DD, element.QD} {
		for _, slope := range []int64{-140, -125, -100, 0, 125, 130} {
			mark, of, s := c.Mark(), element.Type{Kind: kind}, style{spread: 27, short: slope%2 == 0, zeros: 2}
			left, right := s, s
			left.slope[0], right.slope[1] = slope, slope
			p := trial{Type: of, x: left.draw(c, r, of, 10, 4), y: right.draw(c, r, of, 4, 30)}
			want, got := p.run(c, dots), p.run(c, residues)
			for k := range components(kind) {
				for i := range want.Count {
					if a, b := want.Row(i), got.Row(i); *a.Word(k, 0) != *b.Word(k, 0) {
						t.Fatalf("%v, slope %d: component %d of element %d is %x, want %x", p, slope, k, i, *b.Word(k, 0), *a.Word(k, 0))
					}
				}
			}
			c.Release(mark)
		}
	}
}

// Equal entries with every bit set make the greatest sums that the primes must hold.
func TestExtremeSums(t *testing.T) {
	c := arraytest.Context()
	for prec := int64(1000); prec < 1024; prec++ {
		mark, of := c.Mark(), element.Type{Kind: element.Float, Prec: prec}
		one, value := array.New(c, of), ball.New(c, prec)
		value.Mid.SetInt(c, integer.New(prec&1 != 0, edge.FromBig(new(big.Int).Not(big.NewInt(0).Lsh(big.NewInt(-1), uint(prec))))), 0, round.Nearest)
		kinds.Of(of.Kind).Set(c, one.Row(0), 0, &value)
		x := one.Broadcast(c, array.New(c, of, 1, 511))
		p := trial{Type: element.Type{Kind: element.Float, Prec: 2100}, x: x, y: x.Transpose(c)}
		agree(t, c, p, p.run(c, residues), p.run(c, dots), radius.Radius{})
		c.Release(mark)
	}
}

func TestOppositeScalesCostNoBits(t *testing.T) {
	c, r, of := arraytest.Context(), edge.New(7), element.Type{Kind: element.Ball, Prec: 239}
	x := style{spread: 16, slope: [2]int64{1 << 20, 1 << 40}}.draw(c, r, of, 30, 30)
	y := style{spread: 16, slope: [2]int64{-1 << 40, -1 << 30}}.draw(c, r, of, 30, 30)
	if left, right := factors(c, x, y.Transpose(c)); max(left.span, right.span) > 239+3*32 {
		t.Errorf("the lines span %d and %d bits", left.span, right.span)
	}
	p := trial{Type: of, x: x, y: y}
	agree(t, c, p, p.run(c, residues), p.run(c, dots), radius.Upper(1, -22))
}

// The first two terms tie, or nearly, and the third, which is cut away, decides.
func TestCutBitsDecideTheRounding(t *testing.T) {
	c, of := arraytest.Context(), element.Type{Kind: element.Float, Prec: 53}
	for mode := range round.Mode(5) {
		for _, second := range []float64{0, 0x1p-53, -0x1p-54, 0x1p-53 + 0x1p-100} {
			x, y := array.New(c, of, 2, 3), array.New(c, of, 3, 2)
			for i, v := range []float64{1, second, 0x1p-900, 1, second, -0x1p-900} {
				value := ball.New(c, 53)
				value.SetFloat64(c, v)
				kinds.Of(of.Kind).Set(c, x.Row(i), 0, &value)
				value.SetFloat64(c, []float64{1, 0, 1, 0, 1, 1}[i])
				kinds.Of(of.Kind).Set(c, y.Row(i), 0, &value)
			}
			p := trial{Type: element.Type{Kind: element.Float, Prec: 53, Mode: mode}, x: x, y: y}
			agree(t, c, p, p.run(c, residues), p.run(c, dots), radius.Radius{})
		}
	}
}

func TestPrimesHaveTheirBits(t *testing.T) {
	if least := primes.First(maxPrimes)[maxPrimes-1].P; math.Log2(float64(least)) <= primeBits {
		t.Errorf("the least prime is %d", least)
	}
}

func TestLargeProductsOnAnyThreads(t *testing.T) {
	defer func(before int) { work.Threads = before }(work.Threads)
	c, r := arraytest.Context(), edge.New(3)
	for _, shape := range [][3]int{{131, 67, 101}, {9, 230, 301}, {200, 30, 9}} {
		of, s := element.Type{Kind: element.Ball, Prec: 239}, style{spread: 16}
		p := trial{Type: of, x: s.draw(c, r, of, shape[0], shape[1]), y: s.draw(c, r, of, shape[1], shape[2])}
		first := p.run(c, residues)
		agree(t, c, p, first, p.run(c, dots), radius.Upper(1, -22))
		for _, work.Threads = range []int{1, 3} {
			agree(t, c, p, first, p.run(c, residues), radius.Radius{})
		}
	}
}

func TestScratchIsBoundedForAnyExponents(t *testing.T) {
	c, r := arraytest.Context(), edge.New(4)
	for _, spread := range []int64{16, 1 << 50} {
		of, s := element.Type{Kind: element.Float, Prec: 239}, style{spread: spread}
		const order = 100
		z, x, y := array.New(c, of, order, order), s.draw(c, r, of, order, order), s.draw(c, r, of, order, order)
		var host worktest.Host
		failure := host.Run(func(c *work.Context) { Mul(c, z, x, y) })
		if words := int64(3 * z.Count * kinds.Layout(of).Words); failure != nil || host.Peak.Load() > 4*words {
			t.Errorf("spread %d: %d words of scratch for matrices of %d; failure: %v", spread, host.Peak.Load(), words, failure)
		}
	}
}

func TestInterruptionsLeaveAnOverlappingOperand(t *testing.T) {
	c, r := arraytest.Context(), edge.New(5)
	of := element.Type{Kind: element.Ball, Prec: 239}
	x, z := style{spread: 16}.draw(c, r, of, 60, 60), array.New(c, of, 60, 60)
	reset := func() { x.Each(c, func(one element.Run, i int) { kinds.Convert(c, z.Row(i).Part(0, 1), one) }) }
	reset()
	worktest.Interrupt(t, func(c *work.Context) { Mul(c, z, z, x) }, reset, func() bool {
		agree(t, c, trial{x: x, y: x}, z, x, radius.Radius{})
		return true
	})
}
