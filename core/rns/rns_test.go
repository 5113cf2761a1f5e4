package rns

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

var precisions = []int64{MinPrec, 66, 67, 239, 256, 1000, MaxPrec}

func scaled(m *big.Int, exp int64) *big.Rat {
	if exp >= 0 {
		return new(big.Rat).SetInt(new(big.Int).Lsh(m, uint(exp)))
	}
	return new(big.Rat).SetFrac(m, new(big.Int).Lsh(big.NewInt(1), uint(-exp)))
}

// checked returns the value of x, once its residues and its interval are seen to agree with it.
func checked(t *testing.T, c *work.Context, f Format, x Number) *big.Rat {
	t.Helper()
	value, m := f.Float(c, x), new(big.Int)
	if x.IsZero() {
		if x[ExponentWord]|x[BoundWord] != 0 || slices.ContainsFunc(x.residues(), func(r float64) bool { return r != 0 }) {
			t.Fatalf("a zero has the words %x", x)
		}
		return new(big.Rat)
	}
	mantissa, exp := value.Exact(c)
	for _, limb := range slices.Backward(mantissa.Abs) {
		m.Lsh(m, 64).Add(m, new(big.Int).SetUint64(limb))
	}
	if m.Lsh(m, uint(max(exp-x.Exponent(), 0))).Rsh(m, uint(max(x.Exponent()-exp, 0))); mantissa.Neg {
		m.Neg(m)
	}
	for i, r := range x.residues() {
		if want := new(big.Int).Mod(m, big.NewInt(int64(f.Moduli[i].P))); want.Uint64() != f.Residue(x, i) || max(r, -r) > 1.25*f.Primes[i] {
			t.Fatalf("%d bits: residue %d of %v is %v", f.Prec, i, m, r)
		}
	}
	middle, radius, length := x.Characteristic()
	off := scaled(m, -length)
	off.Sub(off, new(big.Rat).SetFloat64(middle)).Abs(off)
	if off.Cmp(new(big.Rat).SetFloat64(radius)) > 0 || radius > MaxRadius || max(middle, -middle)+radius < 0.5-0x1p-50 ||
		int64(m.BitLen()) > length || length > f.Long {
		t.Fatalf("%d bits: %x has the interval (%x +/- %x) 2^%d", f.Prec, m, middle, radius, length)
	}
	return scaled(m, x.Exponent())
}

// sample favours the ends of the range of mantissas, and long runs of equal bits.
func sample(c *work.Context, r *rand.Rand, f Format) Number {
	lengths := []int64{1, 2, 50, f.Prec, f.Prec, f.Short, f.Short + 1, f.Long - 1, f.Long, 1 + r.Int64N(f.Long)}
	limbs, style := make([]uint64, float.Words(f.Long)), r.IntN(4)
	for k := range limbs {
		limbs[k] = [...]uint64{^uint64(0), 0, r.Uint64(), r.Uint64()}[style]
	}
	value, z := float.New(c, lengths[r.IntN(len(lengths))]), f.New(c)
	limbs[len(limbs)-1] |= 1 << 63
	value.Round(c, r.IntN(2) == 0, limbs, r.Int64N([]int64{1, 3, 60, 2 * f.Long}[r.IntN(4)]), false, round.ToZero)
	*value.D |= uint64(r.IntN(2)) << (uint(-value.Prec) % 64)
	f.Set(c, z, &value)
	return z
}

func TestChainsKeepTheBoundAndTheOrder(t *testing.T) {
	for _, prec := range precisions {
		c, r, f := worktest.Context(), rand.New(rand.NewPCG(6, uint64(prec))), Of(prec)
		var pool [6]Number
		var values [len(pool)]*big.Rat
		for k := range pool {
			pool[k] = sample(c, r, f)
			values[k] = checked(t, c, f, pool[k])
		}
		for step, mark := int64(0), c.Mark(); step < min(6000, 600_000/prec); step++ {
			to, i, j, k, op := r.IntN(len(pool)), r.IntN(len(pool)), r.IntN(len(pool)), r.IntN(len(pool)), r.IntN(8)
			z, want := pool[to], new(big.Rat)
			if got := f.Cmp(c, pool[i], pool[j]); got != values[i].Cmp(values[j]) {
				t.Fatalf("%d bits, step %d: the order is %d", prec, step, got)
			}
			switch {
			case op == 0:
				f.Add(c, z, pool[i], pool[j])
				want.Add(values[i], values[j])
			case op == 1:
				f.Sub(c, z, pool[i], pool[j])
				want.Sub(values[i], values[j])
			case op == 2:
				f.Mul(c, z, pool[i], pool[j])
				want.Mul(values[i], values[j])
			case op == 3:
				f.FMA(c, z, pool[i], pool[j], pool[k])
				want.Mul(values[i], values[j]).Add(want, values[k])
			case op == 4 && values[j].Sign() != 0:
				f.Div(c, z, pool[i], pool[j])
				want.Quo(values[i], values[j])
			case op == 5 || op == 6:
				// What is subtracted is near the product, or near the first operand.
				near, factor := f.New(c), pool[j]
				if op == 6 {
					one := float.New(c, 2)
					one.SetFloat64(c, 1, round.Nearest)
					factor = f.New(c)
					f.Set(c, factor, &one)
				}
				f.Mul(c, near, pool[i], factor)
				exact, cut := f.Float(c, near), float.New(c, 2+r.Int64N([]int64{8, f.Long}[r.IntN(2)]))
				cut.Set(c, &exact, round.Nearest)
				f.Set(c, near, &cut)
				want.Mul(values[i], checked(t, c, f, factor)).Sub(checked(t, c, f, near), want)
				f.SubMul(c, z, pool[i], factor, near)
			default:
				copy(z, sample(c, r, f))
				want = checked(t, c, f, z)
			}
			values[to] = checked(t, c, f, z)
			off := new(big.Rat).Sub(values[to], want)
			if off.Abs(off).Cmp(want.Abs(want).Mul(want, scaled(big.NewInt(1), 2-prec))) > 0 {
				t.Fatalf("%d bits, step %d: operation %d is out of its bound", prec, step, op)
			}
			if e := z.Exponent(); max(e, -e) > 3*f.Long {
				copy(z, sample(c, r, f))
				values[to] = checked(t, c, f, z)
			}
			c.Release(mark)
		}
	}
}

func TestMixedRadixEnclosesEveryLength(t *testing.T) {
	for _, prec := range precisions {
		c, r, f := worktest.Context(), rand.New(rand.NewPCG(7, uint64(prec))), Of(prec)
		for range 40 {
			x := sample(c, r, f)
			want := checked(t, c, f, x)
			x.setInterval(interval{0, 1, f.Long})
			if f.SettleExactly(c, x); checked(t, c, f, x).Cmp(want) != 0 {
				t.Fatalf("%d bits: the value has changed", prec)
			}
		}
	}
}

func TestEveryPrecisionMeetsTheConditionsOfTheProofs(t *testing.T) {
	for prec := int64(MinPrec); prec <= MaxPrec; prec++ {
		if prec > 300 && prec < MaxPrec-60 {
			continue
		}
		if f := Of(prec); f.Span < 4 || f.Long > f.Top || f.Drop+f.Short < f.Long || f.Drop+f.Short > f.Top ||
			f.roundingError() > 12.95 || f.RefinedRadius() > 0x1p-35 {
			t.Fatalf("%d bits: top %d, drop %d, span %v, rounding error %v", prec, f.Top, f.Drop, f.Span, f.roundingError())
		}
	}
	worktest.Fails(t, work.Argument, func(*work.Context) { Of(MinPrec - 1) })
	worktest.Fails(t, work.Limit, func(*work.Context) { Of(MaxPrec + 1) })
}
