package nat

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"limbic/asm/cpu"
	"limbic/core/edge"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// An operation takes two numbers and a small parameter. Its oracle may change its own operands.
type operation struct {
	name   string
	linear bool
	run    func(c *work.Context, x, y []uint64, k int) (a, b []uint64)
	oracle func(x, y *big.Int, k int) (a, b *big.Int)
}

func small(k int) *big.Int { return big.NewInt(int64(k)) }

func base(k int) int { return 2 + k%35 }

const alphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

func digitsOf(x *big.Int, base int) []byte {
	digits := []byte(strings.TrimLeft(x.Text(base), "0"))
	for i, letter := range digits {
		digits[i] = byte(strings.IndexByte(alphabet, letter))
	}
	return digits
}

var operations = []operation{
	{"Add", true,
		func(c *work.Context, x, y []uint64, k int) (a, b []uint64) {
			return Add(c, x, y), Add1(c, x, uint64(k))
		},
		func(x, y *big.Int, k int) (a, b *big.Int) { return y.Add(x, y), x.Add(x, small(k)) }},
	{"Sub", true,
		func(c *work.Context, x, y []uint64, k int) (a, b []uint64) {
			return Sub(c, Add(c, x, y), y), Sub1(c, Add1(c, x, uint64(k)), uint64(k))
		},
		func(x, _ *big.Int, _ int) (a, b *big.Int) { return x, x }},
	{"Shift", true,
		func(c *work.Context, x, _ []uint64, k int) (a, b []uint64) {
			return ShiftLeft(c, x, k), ShiftRight(c, x, k)
		},
		func(x, y *big.Int, k int) (a, b *big.Int) { return y.Lsh(x, uint(k)), x.Rsh(x, uint(k)) }},
	{"Mul", false,
		func(c *work.Context, x, y []uint64, _ int) (a, b []uint64) { return Mul(c, x, y), Mul(c, y, y) },
		func(x, y *big.Int, _ int) (a, b *big.Int) { return x.Mul(x, y), y.Mul(y, y) }},
	{"Pow", false,
		func(c *work.Context, x, y []uint64, k int) (a, b []uint64) {
			return Pow(c, x, uint64(k%4)), Pow(c, y[:min(len(y), 2)], uint64(k%70))
		},
		func(x, y *big.Int, k int) (a, b *big.Int) {
			y.Mod(y, edge.Big([]uint64{0, 0, 1}))
			return x.Exp(x, small(k%4), nil), y.Exp(y, small(k%70), nil)
		}},
	{"DivMod", false,
		func(c *work.Context, x, y []uint64, _ int) (a, b []uint64) { return DivMod(c, x, Add1(c, y, 1)) },
		func(x, y *big.Int, _ int) (a, b *big.Int) { return x.QuoRem(x, y.Add(y, small(1)), new(big.Int)) }},
	{"DivMod next to a multiple", false,
		func(c *work.Context, x, y []uint64, k int) (a, b []uint64) {
			d := Add1(c, y, 1)
			return DivMod(c, Add(c, Mul(c, x, d), y[:k%2*len(y)]), d)
		},
		func(x, y *big.Int, k int) (a, b *big.Int) { return x, y.Mul(y, small(k%2)) }},
	{"SqrtRem", false,
		func(c *work.Context, x, _ []uint64, _ int) (a, b []uint64) { return SqrtRem(c, x) },
		func(x, y *big.Int, _ int) (a, b *big.Int) { return y.Sqrt(x), x.Sub(x, new(big.Int).Mul(y, y)) }},
	{"SqrtRem next to a square", false,
		func(c *work.Context, x, _ []uint64, k int) (a, b []uint64) {
			return SqrtRem(c, Mul(c, x, Add1(c, x, uint64(k%3))))
		},
		func(x, y *big.Int, k int) (a, b *big.Int) { return x, y.Mul(x, small(k%3)) }},
	{"Digits and FromDigits", false,
		func(c *work.Context, x, _ []uint64, k int) (a, b []uint64) {
			want := digitsOf(edge.Big(x), base(k))
			if !slices.Equal(Digits(c, x, base(k)), want) {
				work.Fail(work.Engine, "wrong digits in base %d", base(k))
			}
			return FromDigits(c, want, base(k)), FromDigits(c, append(make([]byte, k), want...), base(k))
		},
		func(x, _ *big.Int, _ int) (a, b *big.Int) { return x, x }},
}

func (op operation) check(t *testing.T, c *work.Context, r edge.Rand, m, n int) {
	t.Helper()
	defer c.Release(c.Mark())
	x, y, k := r.Limbs(m), r.Limbs(n), edge.Pick(r, r.IntN(700), 64*r.IntN(4), 8)
	if m == n && r.IntN(4) == 0 {
		y = x
	}
	before := slices.Concat(x, y)
	var a, b []uint64
	if failure := work.Try(func() { a, b = op.run(c, x, y, k) }); failure != nil {
		t.Fatalf("%v %s(%x, %x, %d): %v", cpu.Active, op.name, x, y, k, failure)
	}
	wantA, wantB := op.oracle(edge.Big(x), edge.Big(y), k)
	if !slices.Equal(before, slices.Concat(x, y)) {
		t.Fatalf("%s changed an operand", op.name)
	}
	// The results must outlive both their operands and later use of scratch.
	clear(x)
	clear(y)
	c.Zeros(64)
	if !slices.Equal(a, edge.FromBig(wantA)) || !slices.Equal(b, edge.FromBig(wantB)) {
		t.Fatalf("%v %s(%x, %x, %d) = %x, %x", cpu.Active, op.name, before[:m], before[m:], k, a, b)
	}
}

func TestShortOperands(t *testing.T) {
	for range cpu.Tiers {
		c, r, usual := worktest.Context(), edge.New(1), *tuned()
		// The least thresholds put every recursion to work on short operands, where rare cases are common.
		for _, tuned().splitSqrt = range []int{1, usual.splitSqrt} {
			for _, op := range operations {
				for range 4000 {
					op.check(t, c, r, r.IntN(14), r.IntN(9))
				}
			}
		}
	}
}

func TestThresholds(t *testing.T) {
	for range cpu.Tiers {
		c, r, at := worktest.Context(), edge.New(2), tuned()
		var sizes []int
		for _, n := range []int{at.splitSqrt, blockLimbs} {
			sizes = append(sizes, n-1, n, n+1, 2*n, 2*n+1)
		}
		for _, op := range operations {
			for _, m := range sizes {
				for _, n := range []int{1, 2, m, m / 2, edge.Pick(r, sizes...)} {
					op.check(t, c, r, m, n)
				}
			}
		}
	}
}

func TestPieces(t *testing.T) {
	c, r := worktest.Context(), edge.New(3)
	for _, op := range operations {
		for _, m := range []int{piece - 1, piece, piece + 1, 2*piece + 1} {
			if op.linear {
				for range 12 {
					op.check(t, c, r, m, edge.Pick(r, 1, piece, m))
				}
			} else if op.name == "Mul" || strings.HasPrefix(op.name, "DivMod") {
				op.check(t, c, r, m, 1)
				op.check(t, c, r, m, 3)
			}
		}
	}
	for range 20 {
		z, x, w := r.Limbs(2*piece+1), r.Limbs(2*piece+1), r.Limb()
		want := edge.Big([]uint64{w})
		want.Mul(want, edge.Big(x)).Add(want, edge.Big(z))
		if carry := addMul1(c, z, x, w); edge.Big(append(z, carry)).Cmp(want) != 0 {
			t.Fatal("addMul1 lost a carry between pieces")
		}
	}
}

func TestRunsOfDigits(t *testing.T) {
	c, r := worktest.Context(), edge.New(4)
	for i := range 700 {
		m, b := c.Mark(), base(i)
		digits := []byte{1}
		for range r.IntN(5) {
			digits = append(digits, slices.Repeat([]byte{byte(edge.Pick(r, 0, 0, 1, b-1))}, r.IntN(900))...)
		}
		x := FromDigits(c, digits, b)
		if !slices.Equal(digitsOf(edge.Big(x), b), digits) || !slices.Equal(Digits(c, x, b), digits) {
			t.Fatalf("base %d: %v", b, digits)
		}
		c.Release(m)
	}
}

func TestQueries(t *testing.T) {
	r := edge.New(5)
	for range 5000 {
		x, y, i := r.Limbs(r.IntN(4)), r.Limbs(r.IntN(4)), r.IntN(300)
		a := edge.Big(x)
		if BitLen(x) != a.BitLen() || TrailingZeros(nil, x) != int(a.TrailingZeroBits()) || IsZero(nil, x) != (a.Sign() == 0) ||
			Bit(x, i) != (a.Bit(i) == 1) || Bit(x, -1-i) || Cmp(nil, Trim(x), Trim(y)) != a.Cmp(edge.Big(y)) {
			t.Fatalf("x = %x, y = %x, i = %d", x, y, i)
		}
	}
}

func TestInterruptions(t *testing.T) {
	r := edge.New(6)
	for _, op := range operations {
		n := 700
		if op.linear {
			n = 20 * piece
		}
		x, y := make([]uint64, 2*n), make([]uint64, n)
		for i := range x {
			x[i], y[i/2] = r.Uint64(), r.Uint64()
		}
		before := slices.Concat(x, y)
		t.Run(op.name, func(t *testing.T) {
			worktest.Interrupt(t, func(c *work.Context) { op.run(c, x, y, 43) }, func() {},
				func() bool { return slices.Equal(before, slices.Concat(x, y)) })
		})
	}
}

type progressHost struct {
	worktest.Host
	seen []float64
}

func (h *progressHost) Poll(progress float64) { h.seen = append(h.seen, progress) }

// Only the leading thread reports, so with several the size of a leap depends on the scheduler.
func TestProgressRises(t *testing.T) {
	defer func(before int) { work.Threads = before }(work.Threads)
	work.Threads = 1
	x, digits := slices.Repeat([]uint64{0x9e3779b97f4a7c15}, 60000), slices.Repeat([]byte{7}, 1000000)
	d := Pow(worktest.Context(), []uint64{3}, 1200000)
	for name, op := range map[string]func(*work.Context){
		"Mul":        func(c *work.Context) { Mul(c, x, d) },
		"DivMod":     func(c *work.Context) { DivMod(c, x, d) },
		"SqrtRem":    func(c *work.Context) { SqrtRem(c, x) },
		"Digits":     func(c *work.Context) { Digits(c, x, 10) },
		"FromDigits": func(c *work.Context) { FromDigits(c, digits, 10) },
	} {
		var c work.Context
		var host progressHost
		c.Begin(&host, nil)
		op(&c)
		peak, leap := 0.0, 0.0
		for _, progress := range host.seen {
			peak, leap = max(peak, progress), max(leap, progress-peak)
		}
		if !slices.IsSorted(host.seen) || leap > 0.25 || peak < 0.75 || peak > 1 {
			t.Errorf("%s reported %v", name, host.seen)
		}
	}
}

func TestRefusals(t *testing.T) {
	worktest.Fails(t, work.DivideByZero, func(c *work.Context) { DivMod(c, []uint64{1}, []uint64{0}) })
	worktest.Fails(t, work.Limit, func(c *work.Context) { Pow(c, []uint64{3}, 1<<40) })
	worktest.Fails(t, work.Limit, func(c *work.Context) { Pow(c, []uint64{0, 1}, 1<<58) })
}

func TestNoHeapAllocation(t *testing.T) {
	c := worktest.Context()
	if n := testing.AllocsPerRun(10, func() {
		defer c.Release(c.Mark())
		x, y := []uint64{1, 2, 3, 4, 5}, []uint64{6, 7}
		DivMod(c, Sub1(c, Add1(c, x, 1), 1), y)
		SqrtRem(c, Mul(c, ShiftLeft(c, x, 3), ShiftRight(c, y, 3)))
		FromDigits(c, Digits(c, Pow(c, x, 20), 10), 10)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
