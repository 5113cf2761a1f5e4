package integer

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"limbic/core/edge"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

func draw(r edge.Rand, limbs int) Int { return New(r.IntN(2) == 0, r.Limbs(limbs)) }

func toBig(x Int) *big.Int {
	z := edge.Big(x.Abs)
	if x.Neg {
		z.Neg(z)
	}
	return z
}

// expect also holds got to the form of an Int: trimmed, and no negative zero.
func expect(t *rapid.T, name string, got Int, want *big.Int) {
	if got.Neg != (want.Sign() < 0) || !slices.Equal(got.Abs, edge.FromBig(want)) {
		t.Fatalf("%s: got %v, want %v", name, got, want)
	}
}

func TestArithmetic(t *testing.T) {
	c := worktest.Context()
	edge.Check(t, 20000, func(t *rapid.T) {
		defer c.Release(c.Mark())
		r := edge.Draw(t)
		x, y, s := draw(r, r.IntN(5)), draw(r, r.IntN(5)), uint(r.IntN(330))
		y = edge.Pick(r, y, y, y, x, x.Negated())
		a, b, z := toBig(x), toBig(y), new(big.Int)
		expect(t, "Add", Add(c, x, y), z.Add(a, b))
		expect(t, "Sub", Sub(c, x, y), z.Sub(a, b))
		expect(t, "Mul", Mul(c, x, y), z.Mul(a, b))
		expect(t, "Negated", x.Negated(), z.Neg(a))
		expect(t, "ShiftLeft", ShiftLeft(c, x, uint64(s)), z.Lsh(a, s))
		expect(t, "ShiftRight", ShiftRight(c, x, uint64(s)), z.Rsh(a, s))
		expect(t, "ShiftRight by the most", ShiftRight(c, x, math.MaxUint64), z.Rsh(a, 1000))
		v := int64(r.Limb())
		expect(t, "FromInt64", FromInt64(c, v), big.NewInt(v))
		if Cmp(c, x, y) != a.Cmp(b) || x.Sign() != a.Sign() {
			t.Fatalf("order of %x and %x", a, b)
		}
		if v, fits := x.Int64(); fits != a.IsInt64() || fits && v != a.Int64() {
			t.Fatalf("Int64(%x) = %x, %v", a, v, fits)
		}
		if v, fits := x.Uint64(); fits != a.IsUint64() || fits && v != a.Uint64() {
			t.Fatalf("Uint64(%x) = %x, %v", a, v, fits)
		}
	})
}

// rounded returns a/b in the mode, from the floor of the exact ratio.
func rounded(a, b *big.Int, mode round.Mode) *big.Int {
	ratio := new(big.Rat).SetFrac(a, b)
	floor := new(big.Int).Div(ratio.Num(), ratio.Denom())
	past := new(big.Rat).Sub(ratio, new(big.Rat).SetInt(floor)).Cmp(big.NewRat(1, 2))
	up := map[round.Mode]bool{round.Nearest: past > 0 || past == 0 && floor.Bit(0) == 1,
		round.Ceiling: true, round.ToZero: ratio.Sign() < 0, round.FromZero: ratio.Sign() > 0}
	if up[mode] && !ratio.IsInt() {
		floor.Add(floor, big.NewInt(1))
	}
	return floor
}

func TestDivMod(t *testing.T) {
	c := worktest.Context()
	edge.Check(t, 6000, func(t *rapid.T) {
		defer c.Release(c.Mark())
		r := edge.Draw(t)
		x, y := draw(r, r.IntN(6)), New(r.IntN(2) == 0, r.Nat(1+r.IntN(3)))
		if r.IntN(2) == 0 { // at or next to a tie or a multiple
			x, y = Add(c, Mul(c, x, y), FromInt64(c, r.Int64N(3)-1)), Add(c, y, y)
		}
		a, b := toBig(x), toBig(y)
		for _, mode := range round.Modes {
			q, rest := DivMod(c, x, y, mode)
			want := rounded(a, b, mode)
			expect(t, "quotient", q, want)
			expect(t, "remainder", rest, want.Sub(a, want.Mul(want, b)))
		}
	})
}

func TestRefusals(t *testing.T) {
	x := Int{Abs: []uint64{8800501504522337}}
	for _, bits := range []uint64{work.MaxBits - 52, 16907148584713995, math.MaxUint64} {
		worktest.Fails(t, work.Limit, func(c *work.Context) { ShiftLeft(c, x, bits) })
		if z := ShiftLeft(worktest.Context(), Int{}, bits); z.Sign() != 0 {
			t.Errorf("0 << %d = %v", bits, z)
		}
	}
	worktest.Fails(t, work.DivideByZero, func(c *work.Context) { DivMod(c, x, Int{}, round.Floor) })
}

func TestInterruptions(t *testing.T) {
	r := edge.New(1)
	x, y := New(true, r.Nat(150000)), New(false, r.Nat(3))
	a, b := toBig(x), toBig(y)
	for name, op := range map[string]func(*work.Context){
		"Add":        func(c *work.Context) { Add(c, x, x) },
		"Sub":        func(c *work.Context) { Sub(c, y, x) },
		"Mul":        func(c *work.Context) { Mul(c, x, y) },
		"DivMod":     func(c *work.Context) { DivMod(c, x, y, round.Floor) },
		"ShiftLeft":  func(c *work.Context) { ShiftLeft(c, y, 1<<24) },
		"ShiftRight": func(c *work.Context) { ShiftRight(c, x, 3) },
	} {
		t.Run(name, func(t *testing.T) {
			worktest.Interrupt(t, op, func() {}, func() bool { return toBig(x).Cmp(a) == 0 && toBig(y).Cmp(b) == 0 })
		})
	}
}
