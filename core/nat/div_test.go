package nat

import (
	"math/big"
	"slices"
	"testing"

	"limbic/asm/cpu"
	"limbic/core/edge"
	"limbic/core/ntt"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// A division is checked on x = q*y + r, against that q and r. An exact one is given r = 0.
var divisions = []struct {
	name  string
	exact bool
	run   func(c *work.Context, x, y []uint64) (q, r []uint64)
}{
	{"DivMod", false, DivMod},
	{"Divisor", false, func(c *work.Context, x, y []uint64) (q, r []uint64) {
		d := NewDivisor(c, y)
		moved := Divisor(c.Clone(d))
		if clear(d); !slices.Equal(moved.Value(), Trim(y)) {
			work.Fail(work.Engine, "the value is %x", moved.Value())
		}
		return moved.DivMod(c, x)
	}},
	{"Divider", false, func(c *work.Context, x, y []uint64) (q, r []uint64) {
		// The quotient that was announced may be wrong either way.
		d := NewDivider(c, y, max(len(x)-len(y), 1)*(1+len(x)%3)/2+1, 1+len(y)%2*99)
		r = c.Words(len(Trim(y)))
		return d.DivModTo(c, r, x), Trim(r)
	}},
	{"DivExact", true, func(c *work.Context, x, y []uint64) (q, r []uint64) { return DivExact(c, x, y), nil }},
}

// checkDivisions divides by n limbs for a quotient of m. An estimate falls short when the remainder is small, and a
// cut divisor overshoots when it is large, so most remainders are at one end.
func checkDivisions(t *testing.T, c *work.Context, r edge.Rand, m, n int) {
	t.Helper()
	y, q, one := edge.Big(r.Nat(n)), edge.Big(r.Limbs(m)), big.NewInt(1)
	rest := edge.Big(r.Limbs(edge.Pick(r, 0, 1, n)))
	if rest.Mod(rest, y); r.IntN(3) == 0 {
		rest.Sub(y, rest).Sub(rest, one)
	}
	multiple := new(big.Int).Mul(q, y)
	sum := new(big.Int).Add(multiple, rest)
	defer c.Release(c.Mark())
	for _, op := range divisions {
		dividend, want := sum, rest
		if op.exact {
			dividend, want = multiple, new(big.Int)
		}
		x, d := append(edge.FromBig(dividend), 0), append(edge.FromBig(y), 0)
		var gotQ, gotR []uint64
		failure := work.Try(func() { gotQ, gotR = op.run(c, x, d) })
		intact := edge.Big(x).Cmp(dividend) == 0 && edge.Big(d).Cmp(y) == 0
		clear(x)
		clear(d)
		c.Zeros(64)
		if failure != nil || !intact || !slices.Equal(gotQ, edge.FromBig(q)) || !slices.Equal(gotR, edge.FromBig(want)) {
			t.Fatalf("%v %+v %s, %d and %d limbs (%.200s / %.200s): failure %v, operands intact: %v",
				cpu.Active, *tuned(), op.name, m, n, dividend.Text(16), y.Text(16), failure, intact)
		}
	}
	if got, ok := DivIfExact(c, edge.FromBig(sum), edge.FromBig(y)); ok != (rest.Sign() == 0) || ok && edge.Big(got).Cmp(q) != 0 {
		t.Fatalf("DivIfExact(%x, %x) = %x, %v", sum, y, got, ok)
	}
}

// lowered runs f under thresholds that put every method, and every mixture of them, to work on short operands.
func lowered(r edge.Rand, rounds int, f func()) {
	at := tuned()
	defer func(usual thresholds) { *at = usual }(*at)
	from := func(least int) int { return least + edge.Pick(r, 0, 0, 1, 3, 9, 99) }
	for range rounds {
		*at = thresholds{reciprocal: from(1), blockDiv: from(9), blockQuotient: from(0), splitDiv: from(2) + 30*r.IntN(2),
			barrett: from(2), splitReciprocal: from(2),
			wrappedRemainder: from(1), keepTransform: from(4), keepWrapped: from(4),
			splitExact: from(1), splitDigits: from(1), splitFromDigits: from(1)}
		at.newton = from(2)
		f()
	}
}

func TestShortDivisions(t *testing.T) {
	for range cpu.Tiers {
		c, r := worktest.Context(), edge.New(11)
		lowered(r, 2000, func() {
			most := edge.Pick(r, 6, 12, 40)
			checkDivisions(t, c, r, r.IntN(2*most), 1+r.IntN(most))
		})
	}
}

func TestDivisionThresholds(t *testing.T) {
	for range cpu.Tiers {
		c, r, at := worktest.Context(), edge.New(12), tuned()
		for _, size := range []int{at.reciprocal, min(at.blockDiv, 9), max(at.blockQuotient, 9), at.splitDiv, at.barrett, at.newton, at.splitReciprocal, at.wrappedRemainder,
			at.keepTransform, at.keepWrapped, at.splitExact, blockLimbs} {
			for n := size - 1; n <= size+1; n++ {
				for _, shape := range [][2]int{{n, 1}, {n, n}, {n, 2 * n}, {2 * n, n}} {
					checkDivisions(t, c, r, shape[0], shape[1])
				}
				if size == at.barrett {
					checkDivisions(t, c, r, at.newton*at.newton/n, n)
				}
			}
		}
	}
}

func TestLongDivisions(t *testing.T) {
	c, r := worktest.Context(), edge.New(13)
	for _, shape := range [][2]int{{piece + 1, piece + 1}, {3, 2 * piece}, {2 * piece, 3}, {2 * piece, 900}, {2000, 9000}} {
		checkDivisions(t, c, r, shape[0], shape[1])
	}
}

func TestReciprocalBound(t *testing.T) {
	for range cpu.Tiers {
		c, r := worktest.Context(), edge.New(14)
		lowered(r, 2000, func() {
			defer c.Release(c.Mark())
			d := r.Limbs(1 + r.IntN(40))
			d[len(d)-1] |= 1 << 63
			v := r.Limbs(1 + r.IntN(len(d)+1))
			reciprocalTo(c, v, d)
			// The error in units, times d.
			gap := new(big.Int).Lsh(big.NewInt(1), uint(64*(len(d)+len(v))))
			gap.Sub(gap, new(big.Int).Mul(edge.Big(append(v, 1)), edge.Big(d)))
			if gap.Sign() <= 0 || gap.Cmp(new(big.Int).Mul(edge.Big(d), big.NewInt(reciprocalError))) >= 0 {
				t.Fatalf("%v %+v: the reciprocal of %x is not %x", cpu.Active, *tuned(), d, v)
			}
		})
	}
}

// A multiple of B^w - 1 folds to the second form of zero, while its wrapped product may take the first.
func TestRemainderOfAWrappedZero(t *testing.T) {
	c := worktest.Context()
	for _, size := range []int{4 * tuned().wrappedRemainder, 2 * tuned().keepWrapped} {
		w := ntt.WrapLimbs(size)
		d := ShiftLeft(c, Add1(c, ShiftLeft(c, []uint64{1}, 32*w), 1), 16*w)
		q := ShiftLeft(c, Sub1(c, ShiftLeft(c, []uint64{1}, 32*w), 1), 16*w)
		u, f := Mul(c, d, q), newWrappedFactor(c, d, w-1, 2)
		if f.subProduct(c, u, q, w-1); !IsZero(c, u[:w]) {
			t.Errorf("%d limbs: the remainder is not zero", w)
		}
	}
}

func checkRadix(t *testing.T, c *work.Context, r edge.Rand, n, base int) {
	t.Helper()
	defer c.Release(c.Mark())
	x := edge.Big(r.Nat(n))
	if r.IntN(3) == 0 {
		// Next to a power of the base, every remainder is at one end.
		x.Exp(big.NewInt(int64(base)), big.NewInt(int64(n*radixes[base].digits-r.IntN(3))), nil)
		x.Sub(x, big.NewInt(r.Int64N(2)))
	}
	want := digitsOf(x, base)
	if !slices.Equal(Digits(c, edge.FromBig(x), base), want) || !slices.Equal(FromDigits(c, want, base), edge.FromBig(x)) {
		t.Fatalf("%v %+v: base %d, %d limbs: %.200s", cpu.Active, *tuned(), base, n, x.Text(16))
	}
}

func TestRadixThresholds(t *testing.T) {
	for range cpu.Tiers {
		c, r, at := worktest.Context(), edge.New(15), *tuned()
		lowered(r, 400, func() { checkRadix(t, c, r, 1+r.IntN(70), edge.Pick(r, 10, 2+r.IntN(MaxBase-1))) })
		for _, size := range []int{at.splitDigits, 2 * at.splitDigits, at.splitFromDigits, 2 * at.splitFromDigits} {
			for n := size - 1; n <= size+1; n++ {
				for base := 2; base <= MaxBase; base++ {
					checkRadix(t, c, r, n, base)
				}
			}
		}
		checkRadix(t, c, r, 4*at.keepTransform, 10)
	}
}

func TestEveryGroupOfDecimals(t *testing.T) {
	for group := range uint64(1e4) {
		w := group*1e4 + 9999 - group
		for i, rest := 7, w; i >= 0; i, rest = i-1, rest/10 {
			if got := eightDigits(w); got>>(8*i)&0xff != rest%10 {
				t.Fatalf("%d gave %016x", w, got)
			}
		}
	}
}

func TestDivisionInterruptions(t *testing.T) {
	r := edge.New(16)
	x, y := make([]uint64, 6000), make([]uint64, 3000)
	for i := range x {
		x[i], y[i/2] = r.Uint64(), r.Uint64()
	}
	before := slices.Concat(x, y)
	for _, op := range divisions {
		t.Run(op.name, func(t *testing.T) {
			worktest.Interrupt(t, func(c *work.Context) { op.run(c, x, y) }, func() {},
				func() bool { return slices.Equal(before, slices.Concat(x, y)) })
			worktest.Fails(t, work.DivideByZero, func(c *work.Context) { op.run(c, x, []uint64{0}) })
		})
	}
	worktest.Fails(t, work.DivideByZero, func(c *work.Context) { DivIfExact(c, nil, nil) })
}
