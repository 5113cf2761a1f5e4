package rnsfloats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"limbic/asm/cpu"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/floats"
	"limbic/core/rns"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

var precisions = []int64{53, 67, 92, 239, 256, 288, 470, 1024}

// onTier runs f with a tier active.
func onTier(tier cpu.Tier, f func()) {
	defer func(was cpu.Tier) { cpu.Active = was }(cpu.Active)
	cpu.Active = tier
	f()
}

// vectorTiers runs a test for each such tier and precision.
func vectorTiers(t *testing.T, test func(c *work.Context, r *rand.Rand, prec int64)) {
	for tier := range cpu.Tiers {
		for _, prec := range precisions {
			if tier != cpu.Portable && !t.Failed() {
				test(worktest.Context(), rand.New(rand.NewPCG(8, uint64(prec))), prec)
			}
		}
	}
}

// sample favours the ends of the ranges of mantissas and of exponents.
func sample(c *work.Context, r *rand.Rand, f rns.Format) *ball.Ball {
	lengths := []int64{2, 52, 53, f.Prec, f.Prec, f.Short, f.Short + 1, f.Long - 1, f.Long, 2 + r.Int64N(f.Long-1)}
	limbs, style := make([]uint64, float.Words(f.Long)), r.IntN(4)
	for k := range limbs {
		limbs[k] = [...]uint64{math.MaxUint64, 0, r.Uint64(), r.Uint64()}[style]
	}
	limbs[len(limbs)-1] |= 1 << 63
	z, exp := ball.New(c, lengths[r.IntN(len(lengths))]), r.Int64N([]int64{1, 3, 60, 2 * f.Long}[r.IntN(4)])
	if r.IntN(30) == 0 {
		exp = []int64{float.MaxExp, -float.MaxExp, 1 << rns.TameBits, -1 << (rns.TameBits - 1)}[r.IntN(4)]
	}
	z.Mid.Round(c, r.IntN(2) == 0, limbs, exp, false, round.ToZero)
	*z.Mid.D |= uint64(r.IntN(2)) << (uint(-z.Mid.Prec) % 64)
	if specials := []float64{0, 0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1), math.NaN()}; r.IntN(12) == 0 {
		z.Mid.SetFloat64(c, specials[r.IntN(len(specials))], round.Nearest)
	}
	return &z
}

const sentinel = 0x5e5e5e5e5e5e5e5e

// newRun returns elements with sentinels after each plane.
func newRun(c *work.Context, r *rand.Rand, prec int64, count int) element.Run {
	layout := Methods.Layout(prec)
	z := layout.NewRun(c, element.Type{Kind: element.RNS, Prec: prec}, count+2).Part(0, count)
	for k := range layout.Words {
		*z.Word(k, count) = sentinel
	}
	for i := range count {
		Methods.Set(c, z, i, sample(c, r, rns.Of(prec)))
	}
	return z
}

func mustMatch(t *testing.T, c *work.Context, what any, got, want element.Run) {
	t.Helper()
	f := rns.Of(got.Prec)
	for i := range got.Len {
		a, b := load(c, &got, i), load(c, &want, i)
		same := slices.Equal(a[:rns.ResidueWords], b[:rns.ResidueWords])
		for k, p := range f.Primes {
			same = same && f.Residue(a, k) == f.Residue(b, k) && math.Abs(math.Float64frombits(a[rns.ResidueWords+k])) <= 1.25*p
		}
		if !same {
			t.Fatalf("%v, %d bits, %v, element %d of %d:\n%x\n%x", cpu.Active, got.Prec, what, i, got.Len, a, b)
		}
	}
	if slices.ContainsFunc(load(c, &got, got.Len), func(word uint64) bool { return word != sentinel }) {
		t.Fatalf("%v wrote past %d elements", what, got.Len)
	}
}

// makeNear sets some elements of z to those of x, or to their leading bits, with either sign.
func makeNear(c *work.Context, r *rand.Rand, z, x element.Run) {
	for i := range z.Len {
		value, near := Methods.Get(c, x, i), ball.New(c, 2+r.Int64N([]int64{8, 3 * z.Prec}[r.IntN(2)]))
		value.Mid = value.Mid.WithSign(r.IntN(2) == 0)
		if near.Mid.Set(c, &value.Mid, round.Nearest); r.IntN(2) == 0 {
			Methods.Set(c, z, i, &near)
		}
	}
}

func TestLanesMatchTheScalarCode(t *testing.T) {
	ops := []element.Op{element.Add, element.Sub, element.Mul, element.FMA, element.Sqr, element.Div, element.Neg, element.Abs,
		element.Minimum, element.Maximum, element.Sqrt}
	vectorTiers(t, func(c *work.Context, r *rand.Rand, prec int64) {
		for length, mark := 0, c.Mark(); length <= 71; length += 1 + int(prec/400)*9 {
			count := length + length/71*2*blockSize
			pool := []element.Run{newRun(c, r, prec, count), newRun(c, r, prec, count), newRun(c, r, prec, count)}
			want := newRun(c, r, prec, count)
			for _, k := range r.Perm(len(ops)) {
				op, z := ops[k], pool[r.IntN(3)]
				x := []element.Run{pool[r.IntN(3)], pool[r.IntN(3)], pool[r.IntN(3)]}[:op.Arity()]
				if r.IntN(2) == 0 && op == element.FMA {
					Methods.Apply(c, element.Mul, want, x[:2])
					makeNear(c, r, x[2], want)
				} else if r.IntN(2) == 0 {
					makeNear(c, r, x[len(x)-1], x[0])
				}
				orders, wanted := make([]byte, count), make([]byte, count)
				onTier(cpu.Portable, func() {
					Methods.Apply(c, op, want, x)
					kind{}.Compare(c, wanted, x[0], x[len(x)-1])
				})
				if (kind{}).Compare(c, orders, x[0], x[len(x)-1]); !slices.Equal(orders, wanted) {
					t.Fatalf("%v, %d bits: the orders are\n%v\n%v", cpu.Active, prec, orders, wanted)
				}
				Methods.Apply(c, op, z, x)
				mustMatch(t, c, op, z, want)
				for i := range count {
					if r.IntN(4) == 0 {
						Methods.Set(c, z, i, sample(c, r, rns.Of(prec)))
					}
				}
			}
			c.Release(mark)
		}
	})
}

// setPlain sets an element to an odd mantissa of the given length, times 2^exponent.
func setPlain(c *work.Context, r *rand.Rand, z element.Run, i int, length, exponent int64) {
	limbs, value := make([]uint64, float.Words(length)), ball.New(c, length)
	for k := range limbs {
		limbs[k] = r.Uint64() | 1<<63
	}
	value.Mid.Round(c, r.IntN(2) == 0, limbs, exponent+length, false, round.ToZero)
	*value.Mid.D |= 1 << (uint(-length) % 64)
	Methods.Set(c, z, i, &value)
}

// The ways for exact results and for whole blocks of rounded factors need long runs of like elements. A few elements
// stand at either side of each condition that ends such a run.
func TestRunsOfLikeElementsMatchTheScalarCode(t *testing.T) {
	vectorTiers(t, func(c *work.Context, r *rand.Rand, prec int64) {
		f, mark := rns.Of(prec), c.Mark()
		const tame, step = 1 << rns.TameBits, rns.StepBits
		edges := [][4]int64{{prec, 0, prec, step}, {prec, 0, prec, step + 1}, {prec, step, prec, 0}, {prec, step + 1, prec, 0},
			{prec, step + 7, prec, 0}, {prec, 0, prec, step + 7}, {prec, 1 << 32, prec, 0},
			{f.Long, 0, f.Long, 0}, {f.Long - 1, 1, 2, 0}, {f.Long, 1, 2, 0}, {2, 0, min(f.Long, 514), 0},
			{min(f.Long, 515), 0, 2, 0}, {f.Short + 1, 0, f.Short + 1, 0}, {f.Short + 2, 0, f.Short + 2, 0},
			{prec, tame - 1, prec, tame - 1}, {prec, tame - 1, prec, tame}, {prec, -tame - 1, prec, -tame}, {prec, tame/2 - 1, prec, tame / 2}}
		for trial := range 2 * len(edges) {
			count, lengths := 8+r.IntN(60), [2]int64{prec, prec}
			if trial < 2 && prec < 300 {
				count += mostExact
			}
			if trial >= len(edges) {
				lengths = [...][2]int64{{f.Long - 7, prec}, {prec, f.Long}, {f.Long, f.Short + 9}}[trial%3]
			}
			pool := []element.Run{newRun(c, r, prec, count), newRun(c, r, prec, count), newRun(c, r, prec, count)}
			want, old := newRun(c, r, prec, count), newRun(c, r, prec, count)
			for i := range count {
				for k, length := range lengths {
					setPlain(c, r, pool[k], i, length, r.Int64N(40))
				}
			}
			i, edge := r.IntN(count), edges[trial%len(edges)]
			setPlain(c, r, pool[0], i, edge[0], edge[1])
			setPlain(c, r, pool[1], i, edge[2], edge[3])
			if i = r.IntN(count); trial%4 == 0 {
				store(&pool[1], i, load(c, &pool[0], i))
			} else if trial%4 == 1 {
				Methods.Set(c, pool[r.IntN(2)], count-1-i/8, &ball.Ball{Mid: float.New(c, prec)})
			}
			for _, op := range []element.Op{element.Add, element.Sub, element.Mul, element.Sqr} {
				z, x := pool[r.IntN(3)], pool[:op.Arity()]
				onTier(cpu.Portable, func() { Methods.Apply(c, op, want, x) })
				Methods.Layout(prec).Copy(old, z)
				Methods.Apply(c, op, z, x)
				mustMatch(t, c, op, z, want)
				Methods.Layout(prec).Copy(z, old)
			}
			c.Release(mark)
		}
	})
}

func sameFloat(a, b float.Float) bool {
	return a.IsNaN() == b.IsNaN() && (a.IsNaN() || a.Sign == b.Sign && float.Cmp(nil, &a, &b) == 0)
}

func TestConversionsMatchGetAndSet(t *testing.T) {
	vectorTiers(t, func(c *work.Context, r *rand.Rand, prec int64) {
		for _, other := range []int64{2, 53, 104, prec, min(rns.Of(prec).Long, floats.LanePrec)} {
			const count = 37
			x, z, want := newRun(c, r, prec, 2*count), newRun(c, r, prec, count), newRun(c, r, prec, count)
			x.Step, x.Len = 2, count
			values, rounded, raw := newFloats(c, other, count), newFloats(c, other, count), make([]float64, count)
			values.Mode, rounded.Mode = round.Floor, round.Floor
			rawRun := element.Run{Type: doubles, Data: unsafe.Pointer(&raw[0]), Plane: 1, Step: 1, Len: count}
			quick := kind{}.Convert(c, values, x) && kind{}.Convert(c, rawRun, x)
			if !quick && prec < 500 {
				t.Fatalf("%d bits have no lanes to floats", prec)
			}
			for i := range count {
				value := Methods.Get(c, x, i)
				floats.Floats.Set(c, rounded, i, &value)
				double, _ := value.Mid.Float64(c, round.Nearest)
				value = floats.Floats.Get(c, rounded, i)
				if quick && (!sameFloat(value.Mid, floats.Floats.Get(c, values, i).Mid) || math.Float64bits(double) != math.Float64bits(raw[i])) {
					t.Fatalf("%v, %d to %d bits: element %d differs", cpu.Active, prec, other, i)
				}
				Methods.Set(c, want, i, &value)
			}
			if !(kind{}).Convert(c, z, rounded) {
				t.Fatalf("%d bits have no lanes from floats", prec)
			}
			mustMatch(t, c, "from floats", z, want)

			wide, wanted := newRun(c, r, min(other+prec, LanePrec), count), newRun(c, r, min(other+prec, LanePrec), count)
			for i := range count {
				value := Methods.Get(c, z, i)
				Methods.Set(c, wanted, i, &value)
			}
			if !(kind{}).Convert(c, wide, z) {
				t.Fatalf("%d bits have no lanes to more", prec)
			}
			mustMatch(t, c, "to more bits", wide, wanted)
		}
	})
}

func TestSumsAreExact(t *testing.T) {
	vectorTiers(t, func(c *work.Context, r *rand.Rand, prec int64) {
		for _, count := range []int{1, 2, 3, 5, 9, 300} {
			x, y := newRun(c, r, prec, count), newRun(c, r, 60, count)
			for i := range count {
				for _, run := range []element.Run{x, y} {
					for !load(c, &run, i).IsTame() {
						Methods.Set(c, run, i, sample(c, r, rns.Of(run.Prec)))
					}
				}
			}
			total := element.NewTotal(c)
			if quick := (kind{}).Accumulate(c, &total, x, y) && (kind{}).Accumulate(c, &total, x, element.Run{}); !quick {
				if prec < 500 {
					t.Fatalf("%d bits have no quick sums", prec)
				}
				continue
			}
			for i := range count {
				a, b := Methods.Get(c, x, i).Mid, Methods.Get(c, y, i).Mid
				a = a.WithSign(!a.Neg())
				total.Mid.Add(&a)
				total.Mid.AddProduct(&a, &b)
			}
			if total.Mid.Sign() != 0 {
				t.Fatalf("%v, %d bits: a sum of %d terms is wrong", cpu.Active, prec, count)
			}
		}
	})
}

func TestAFailureLeavesEachElementOldOrNew(t *testing.T) {
	const prec, count = 239, 2*blockSize + 3
	c, r := worktest.Context(), rand.New(rand.NewPCG(9, 9))
	x := []element.Run{newRun(c, r, prec, count), newRun(c, r, prec, count), newRun(c, r, prec, count)}
	makeNear(c, r, x[1], x[0])
	z, old, want, layout := newRun(c, r, prec, count), newRun(c, r, prec, count), newRun(c, r, prec, count), Methods.Layout(prec)
	for _, op := range []element.Op{element.Sub, element.Mul, element.FMA, element.Div} {
		Methods.Apply(c, op, want, x[:op.Arity()])
		reset := func() { layout.Copy(z, old) }
		worktest.Interrupt(t, func(c *work.Context) {
			Methods.Apply(c, op, z, x[:op.Arity()])
			c.Spend(1 << 20)
		}, reset, func() bool {
			defer reset()
			for i := range count {
				if got := load(c, &z, i); !slices.Equal(got, load(c, &old, i)) && !slices.Equal(got, load(c, &want, i)) {
					return false
				}
			}
			return true
		})
	}
}
