package approx

import (
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"

	"limbic/asm/cpu"
	"limbic/asm/fixed"
	"limbic/core/ball"
	"limbic/core/edge"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// A truth finds the values that enclosures must hold.
type truth func(oracle) []*big.Int

// A function is one of the four under test.
type function struct {
	name     string
	geometry geometry
	maxExp   int64
	run      func(c *work.Context, x *float.Float, prec int64) ([]ball.Ball, truth)
	// at returns the argument that leads to the point (1, ratio).
	at func(o oracle, ratio *big.Int) *big.Int
}

var functions = []function{
	{"exp", hyperbola, 62, func(c *work.Context, x *float.Float, prec int64) ([]ball.Ball, truth) {
		b, scale := Exp(c, x, prec)
		if b.Mid.Exp < -1 || b.Mid.Exp > 2 {
			b.SetEverything()
		}
		return []ball.Ball{b}, func(o oracle) []*big.Int { return []*big.Int{o.scaledExp(x, scale)} }
	}, func(o oracle, ratio *big.Int) *big.Int { return times(o.arc(ratio, 1), 2) }},
	{"log", hyperbola, float.MaxExp, func(c *work.Context, x *float.Float, prec int64) ([]ball.Ball, truth) {
		y := x.WithSign(false)
		return []ball.Ball{Log(c, &y, prec)}, func(o oracle) []*big.Int { return []*big.Int{o.log(&y)} }
	}, func(o oracle, ratio *big.Int) *big.Int { return o.div(add(o.of(1), ratio), sub(o.of(1), ratio)) }},
	{"sincos", circle, 5000, func(c *work.Context, x *float.Float, prec int64) ([]ball.Ball, truth) {
		sin, cos := SinCos(c, x, prec, true, true)
		sinAlone, _ := SinCos(c, x, prec, true, false)
		_, cosAlone := SinCos(c, x, prec, false, true)
		return []ball.Ball{sin, cos, sinAlone, cosAlone}, func(o oracle) []*big.Int {
			sin, cos := o.sinCos(x)
			return []*big.Int{sin, cos, sin, cos}
		}
	}, func(o oracle, ratio *big.Int) *big.Int { return times(o.arc(ratio, -1), 2) }},
	{"atan", circle, float.MaxExp, func(c *work.Context, x *float.Float, prec int64) ([]ball.Ball, truth) {
		return []ball.Ball{Atan(c, x, prec)}, func(o oracle) []*big.Int { return []*big.Int{o.atan(x)} }
	}, func(_ oracle, ratio *big.Int) *big.Int { return ratio }},
}

// oracleFor has bits to spare, so that its own error, which counts against the enclosure, is far below any radius.
func oracleFor(prec int64) oracle { return oracle{uint(prec) + 2*oracleLoss} }

// fault says what is wrong with f at x, if anything is.
func (f *function) fault(c *work.Context, x *float.Float, prec int64) error {
	defer c.Release(c.Mark())
	o := oracleFor(prec)
	balls, values := f.run(c, x, prec)
	for i, want := range values(o) {
		b, allowed := &balls[i], radius.Upper(1, -prec)
		if f.name == "log" && b.Mid.Exp > 0 {
			allowed = allowed.Shift(b.Mid.Exp)
		}
		problem := ""
		if b.Rad.IsZero() || radius.Less(allowed, b.Rad) || b.Mid.Prec < prec {
			problem = fmt.Sprint("has ", b.Mid.Prec, " bits and the radius ", b.Rad)
		} else if rad := b.Rad.Float(c); sub(o.fix(&b.Mid, 0), want).CmpAbs(sub(o.fix(&rad, 0), big.NewInt(1<<oracleLoss))) > 0 {
			problem = "misses the value"
		} else if limbs := b.Mid.Limbs(); !b.Mid.IsZero() && limbs[len(limbs)-1]>>63 == 0 {
			problem = "is not normalized"
		}
		if problem != "" {
			return fmt.Errorf("%s(%d * %x * 2^%d), %d bits, %v: result %d %s", f.name, x.Sign, x.Limbs(), x.Exp, prec, cpu.Active, i, problem)
		}
	}
	return nil
}

func (f *function) check(t *testing.T, c *work.Context, x float.Float, prec int64) {
	t.Helper()
	if err := f.fault(c, &x, prec); err != nil {
		t.Fatal(err)
	}
}

func floatOf(r edge.Rand, limbs []uint64, exp int64) float.Float {
	limbs[len(limbs)-1] |= 1 << 63
	return float.Float{Prec: 64 * int64(len(limbs)), Sign: edge.Pick[int32](r, 1, -1), Exp: exp, D: &limbs[0]}
}

// near returns a float beside the magnitude of x, or at it, with either sign.
func (o oracle) near(r edge.Rand, x *big.Int) float.Float {
	x = add(x, shifted(big.NewInt(r.Int64N(3)-1), edge.Pick(r, 0, r.Int64N(2*oracleLoss), r.Int64N(int64(o.bits)))))
	if x.Sign() == 0 {
		x.SetInt64(1)
	}
	return floatOf(r, edge.FromBig(shifted(x, int64(-x.BitLen()&63))), int64(x.BitLen())-int64(o.bits))
}

func uniform(r edge.Rand, n int) float.Float {
	limbs := make([]uint64, n)
	for i := range limbs {
		limbs[i] = r.Uint64()
	}
	return floatOf(r, limbs, r.Int64N(8)-3)
}

// fullPrec is the precision that leaves no spare bit in n limbs.
func fullPrec(n int) int64 { return 64*int64(n) - guardBits }

func TestEveryLength(t *testing.T) {
	c, r := worktest.Context(), edge.New(1)
	for range cpu.Tiers {
		for n := 1; n <= maxLimbs+1; n++ {
			for _, f := range functions {
				f.check(t, c, uniform(r, n+1), fullPrec(n))
				for range 2500 / max(n*n*n/5, 50) {
					prec := max(2, fullPrec(n)-edge.Pick(r, 0, 63, r.Int64N(64)))
					exp := edge.Pick(r, 0, 1, r.Int64N(10)-4, r.Int64N(140)-70, -r.Int64N(2*prec))
					f.check(t, c, floatOf(r, r.Limbs(1+r.IntN(n+3)), min(exp, f.maxExp)), prec)
				}
			}
		}
	}
}

func TestExtremeArguments(t *testing.T) {
	c, r := worktest.Context(), edge.New(2)
	for _, f := range functions {
		for _, exp := range []int64{-float.MaxExp, -1 << 40, -1, 0, 1, 2, 61, 62, 63, 64, 65, 127, 128, 997, f.maxExp} {
			for _, prec := range []int64{2, fullPrec(5), fullPrec(9), fullPrec(17)} {
				for _, limbs := range [][]uint64{{0}, {1, 0, 0}, slices.Repeat([]uint64{1<<64 - 1}, 200), r.Limbs(6)} {
					f.check(t, c, floatOf(r, limbs, min(exp, f.maxExp)), prec)
				}
			}
		}
	}
}

func TestBesideMultiplesOfThePeriod(t *testing.T) {
	c, r := worktest.Context(), edge.New(3)
	for _, f := range functions {
		for range 400 {
			prec := fullPrec(edge.Pick(r, 2, 5, 7, 9, 17))
			o := oracleFor(prec)
			f.check(t, c, o.near(r, o.multiple(f.geometry, 1+r.Int64N(edge.Pick[int64](r, 9, 1<<61)))), prec)
		}
	}
}

// Each argument lies where the digit of one level changes, after any digits at the levels before.
func TestBesideTheEdgesOfDigits(t *testing.T) {
	c, r := worktest.Context(), edge.New(4)
	for _, f := range functions {
		sign, first := int64(-1), int64(255)
		if f.geometry == hyperbola {
			sign, first = 1, 85
		}
		for _, class := range classes {
			prec := fullPrec(class.Limbs)
			o := oracleFor(prec)
			for i := range max(2*class.Levels, 600/class.Limbs) {
				ratio := new(big.Int)
				for level := 1; level <= 1+i%class.Levels; level++ {
					a := edge.Pick(r, 0, 1, 255, 256, r.Int64N(256))
					if level == 1 {
						a = edge.Pick(r, 0, first, r.Int64N(first))
					}
					step := shifted(o.of(a), int64(-digitBits*level))
					ratio = o.div(add(ratio, step), add(o.of(1), times(o.mul(ratio, step), sign)))
				}
				f.check(t, c, o.near(r, f.at(o, ratio)), prec)
			}
		}
	}
}

func TestShortKernelsEqualTheGeneralCode(t *testing.T) {
	c, r := worktest.Context(), edge.New(10)
	for i := range 20000 {
		f, x, mark := &functions[i%len(functions)], uniform(r, 12), c.Mark()
		if r.IntN(2) == 0 {
			x = floatOf(r, r.Limbs(1+r.IntN(13)), min(f.maxExp, edge.Pick(r, r.Int64N(8)-4, r.Int64N(140)-70)))
		}
		var want []ball.Ball
		prec := fullPrec(edge.Pick(r, fixed.Shapes[:]...).Limbs) - r.Int64N(100)
		for tier := range cpu.Tiers {
			got, _ := f.run(c, &x, prec)
			if tier == cpu.Portable {
				want = got
			}
			if !slices.EqualFunc(got, want, func(a, b ball.Ball) bool { return float.Cmp(c, &a.Mid, &b.Mid) == 0 }) {
				t.Fatalf("%v: %s(%x * 2^%d) differs", tier, f.name, x.Limbs(), x.Exp)
			}
		}
		c.Release(mark)
	}
}

func TestShortKernelsTakeOrdinaryArguments(t *testing.T) {
	if cpu.Best == cpu.Portable {
		t.Skip("no short kernels on this CPU")
	}
	c, r, declined := worktest.Context(), edge.New(11), 0
	for range 1000 {
		n := edge.Pick(r, fixed.Shapes[:]...).Limbs
		x, prec := uniform(r, n), fullPrec(n)
		for _, f := range functions {
			f.run(c, &x, prec)
		}
		u, v, z := c.Words(n), c.Words(n), c.Words(n+1)
		_, _, exp := fixed.ShortExp(u, x.Limbs(), x.Exp, x.Neg(), shortTable(hyperbola, prec))
		_, log := fixed.ShortLog(z, x.Limbs(), x.Exp, shortTable(hyperbola, prec))
		_, point := fixed.ShortPoint(u, v, x.Limbs(), x.Exp-1, shortTable(circle, prec))
		_, wave := fixed.ShortWave(z[:n], u, v, x.Neg())
		if !exp || !log || !point || !wave {
			declined++
		}
	}
	if declined > 10 {
		t.Errorf("%d of 1,000 arguments are declined", declined)
	}
}

func TestEntries(t *testing.T) {
	c, r := worktest.Context(), edge.New(5)
	for g, sign := range [geometries]int64{circle: -1, hyperbola: 1} {
		for _, class := range classes {
			var f frame
			f.begin(c, geometry(g), fullPrec(class.Limbs))
			if terms := 64 * class.Limbs / (2 * (digitBits*class.Levels - 1)); terms > maxTerms || class.Levels > maxLevels {
				t.Fatalf("%v leaves %d terms", class, terms)
			}
			o := oracle{uint(64*class.Limbs) + oracleLoss}
			for level := 1; level <= class.Levels; level++ {
				last := int64(digits - 1)
				if level == 1 {
					last = [geometries]int64{circle: 255, hyperbola: 85}[g]
				}
				for a := int64(1); a <= last; a++ {
					if class.Limbs > 5 && a != 1 && a != last && r.IntN(10*class.Limbs) != 0 {
						continue
					}
					want := o.arc(shifted(o.of(a), int64(-digitBits*level)), sign)
					if sub(shifted(edge.Big(f.entry(level, uint64(a))), oracleLoss), want).CmpAbs(big.NewInt(3<<oracleLoss)) >= 0 {
						t.Fatalf("geometry %d, %v: digit %d of level %d is wrong", g, class, a, level)
					}
				}
			}
		}
	}
}

// forget empties the tables, and spoils what they held.
func forget() {
	for g := range tables {
		for i := range tables[g] {
			t := &tables[g][i]
			t.ready.Store(false)
			clear(t.known[:])
		}
	}
	clear(storage[:])
}

func TestInterruptedWhileTablesFill(t *testing.T) {
	c, r := worktest.Context(), edge.New(6)
	for _, f := range functions {
		var xs [100]float.Float
		for i := range xs {
			xs[i] = uniform(r, maxLimbs)
		}
		var last *float.Float
		forget()
		worktest.Interrupt(t, func(c *work.Context) {
			for i := range xs {
				last = &xs[i]
				f.run(c, last, maxPrec)
			}
		}, forget, func() bool {
			defer forget()
			return f.fault(c, last, maxPrec) == nil
		})
	}
}

func TestThreadsFillTablesTogether(t *testing.T) {
	forget()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			c, r := worktest.Context(), edge.New(7)
			for i := range 400 {
				x := uniform(r, 5)
				if err := functions[i%len(functions)].fault(c, &x, fullPrec(2+i%7)); err != nil {
					t.Error(err)
					return
				}
			}
		})
	}
	group.Wait()
}

var timed = map[string]func(c *work.Context, x *float.Float, prec int64){
	"exp":  func(c *work.Context, x *float.Float, prec int64) { Exp(c, x, prec) },
	"log":  func(c *work.Context, x *float.Float, prec int64) { Log(c, x, prec) },
	"sin":  func(c *work.Context, x *float.Float, prec int64) { SinCos(c, x, prec, true, false) },
	"atan": func(c *work.Context, x *float.Float, prec int64) { Atan(c, x, prec) },
}

func TestNoHeapAllocation(t *testing.T) {
	c, x := worktest.Context(), uniform(edge.New(8), 4)
	x.Sign = 1
	for name, run := range timed {
		for _, class := range classes {
			if n := testing.AllocsPerRun(10, func() {
				mark := c.Mark()
				run(c, &x, fullPrec(class.Limbs))
				c.Release(mark)
			}); n != 0 {
				t.Errorf("%s allocates %v times at %d limbs", name, n, class.Limbs)
			}
		}
	}
}

func BenchmarkFunctions(b *testing.B) {
	c, r := worktest.Context(), edge.New(9)
	for _, prec := range []int64{256, 512, 1024, 4096} {
		var xs [1024]float.Float
		for i := range xs {
			xs[i] = uniform(r, int(prec/64))
			xs[i].Sign = 1
		}
		for name, run := range timed {
			b.Run(fmt.Sprint(name, "/", prec), func(b *testing.B) {
				c.Words(1)
				mark := c.Mark()
				for i := range len(xs) + b.N {
					if i == len(xs) {
						b.ResetTimer()
					}
					run(c, &xs[i%len(xs)], prec+24)
					c.Release(mark)
				}
			})
		}
	}
}
