package float_test

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"limbic/asm/cpu"
	"limbic/core/edge"
	"limbic/core/float"
	ft "limbic/core/float/floattest"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

type operation struct {
	name string
	run  func(z *float.Float, c *work.Context, x, y *float.Float, mode round.Mode) round.Side
	// exact returns the result, or a value that rounds like it at any precision up to prec.
	exact  func(x, y *big.Rat, prec int64) *big.Rat
	double func(x, y float64) float64
}

func rational(op func(z, x, y *big.Rat) *big.Rat) func(x, y *big.Rat, _ int64) *big.Rat {
	return func(x, y *big.Rat, _ int64) *big.Rat { return op(new(big.Rat), x, y) }
}

// root returns sqrt|x| to many more bits than prec, with one more bit set if that is not exact.
func root(x, _ *big.Rat, prec int64) *big.Rat {
	shift := prec + 2 + int64(x.Denom().BitLen())
	square := new(big.Int).Lsh(x.Num(), uint(2*shift))
	square.Abs(square)
	r := new(big.Int).Sqrt(new(big.Int).Div(square, x.Denom()))
	back := new(big.Int).Mul(r, r)
	inexact := back.Mul(back, x.Denom()).Cmp(square) != 0
	if r.Lsh(r, 1); inexact {
		r.SetBit(r, 0, 1)
	}
	return ft.Scaled(r, -shift-1)
}

var operations = []operation{
	{"add", (*float.Float).Add, rational((*big.Rat).Add), func(x, y float64) float64 { return x + y }},
	{"sub", (*float.Float).Sub, rational((*big.Rat).Sub), func(x, y float64) float64 { return x - y }},
	{"mul", (*float.Float).Mul, rational((*big.Rat).Mul), func(x, y float64) float64 { return x * y }},
	{"div", (*float.Float).Div, rational((*big.Rat).Quo), func(x, y float64) float64 { return x / y }},
	{"sqrt", func(z *float.Float, c *work.Context, x, _ *float.Float, mode round.Mode) round.Side {
		abs := x.WithSign(false)
		return z.Sqrt(c, &abs, mode)
	}, root, func(x, _ float64) float64 { return math.Sqrt(math.Abs(x)) }},
}

func TestOperationsRoundCorrectly(t *testing.T) {
	c := worktest.Context()
	for range cpu.Tiers {
		edge.Check(t, 8000, func(t *rapid.T) {
			r, op := edge.Draw(t), rapid.SampledFrom(operations).Draw(t, "operation")
			spread, mode := edge.Pick[int64](r, 0, 1, 70, 700), edge.Pick(r, round.Modes...)
			x, y := ft.Draw(r, ft.Prec(r), spread), ft.Draw(r, ft.Prec(r), spread)
			if r.IntN(4) == 0 {
				y.Set(c, x, edge.Pick(r, round.Modes...))
			}
			z := edge.Pick(r, ft.New(ft.Prec(r)), ft.New(x.Prec), x, y)
			operands := ft.Show(x) + ft.Show(y)
			want, wantSide := ft.Round(op.exact(ft.Rat(x), ft.Rat(y), z.Prec), z.Prec, mode)
			mark := c.Mark()
			if side := op.run(z, c, x, y, mode); side != wantSide || !ft.WellFormed(z) || ft.Rat(z).Cmp(want) != 0 || c.Mark() != mark {
				t.Fatalf("%s %s in mode %d gives %s, side %d; want side %d", op.name, operands, mode, ft.Show(z), side, wantSide)
			}
		})
	}
}

func TestSpecialValuesFollowDoubles(t *testing.T) {
	c, x, y, z := worktest.Context(), ft.New(53), ft.New(53), ft.New(53)
	values := []float64{0, math.Copysign(0, -1), 1, -1, 3, math.Inf(1), math.Inf(-1), math.NaN()}
	for _, op := range operations {
		for _, a := range values {
			for _, b := range values {
				x.SetFloat64(c, a, round.Nearest)
				y.SetFloat64(c, b, round.Nearest)
				op.run(z, c, x, y, round.Nearest)
				got, _ := z.Float64(c, round.Nearest)
				if want := op.double(a, b); math.Float64bits(got) != math.Float64bits(want) && !(math.IsNaN(got) && math.IsNaN(want)) {
					t.Errorf("%s(%v, %v) = %v, want %v", op.name, a, b, got, want)
				}
			}
		}
	}
}

func TestFloat64RoundsOnce(t *testing.T) {
	edge.Check(t, 4000, func(t *rapid.T) {
		r := edge.Draw(t)
		x, mode := ft.Draw(r, ft.Prec(r), 8), edge.Pick(r, round.Modes...)
		x.Exp += edge.Pick[int64](r, 0, -1022, -1050, -1074, 1014)
		want, wantSide := ft.RoundToUnit(ft.Rat(x), ft.Scaled(big.NewInt(1), max(x.Exp-53, -1074)), mode)
		if got, side := x.Float64(nil, mode); side != wantSide || new(big.Rat).SetFloat64(got).Cmp(want) != 0 || math.Signbit(got) != x.Neg() {
			t.Fatalf("%s in mode %d gives %x, side %d", ft.Show(x), mode, got, side)
		}
	})
}

func TestIntRounds(t *testing.T) {
	c := worktest.Context()
	edge.Check(t, 4000, func(t *rapid.T) {
		defer c.Release(c.Mark())
		r := edge.Draw(t)
		x, mode := ft.Draw(r, ft.Prec(r), edge.Pick[int64](r, 2, 200)), edge.Pick(r, round.Modes...)
		want, wantSide := ft.RoundToUnit(ft.Rat(x), big.NewRat(1, 1), mode)
		if got, side := x.Int(c, mode); side != wantSide || got.Sign() != want.Sign() || edge.Big(got.Abs).CmpAbs(want.Num()) != 0 {
			t.Fatalf("%s in mode %d gives %v, side %d", ft.Show(x), mode, got, side)
		}
	})
}

func TestSignOfSum(t *testing.T) {
	c := worktest.Context()
	edge.Check(t, 4000, func(t *rapid.T) {
		r, sum := edge.Draw(t), new(big.Rat)
		var terms []float.Float
		for i := range 1 + r.IntN(5) {
			term := *ft.Draw(r, ft.Prec(r), edge.Pick[int64](r, 1, 70, 2000))
			if i > 0 && r.IntN(2) == 0 {
				term.Negate(c, &terms[r.IntN(i)], round.Nearest)
			}
			terms, sum = append(terms, term), sum.Add(sum, ft.Rat(&term))
		}
		if got := float.SignOfSum(c, terms...); got != sum.Sign() {
			t.Fatalf("the sign is %d, want %d", got, sum.Sign())
		}
	})
}

func TestInterruptionsLeaveOperandsIntact(t *testing.T) {
	r := edge.New(1)
	for _, op := range operations {
		prec := int64(64 * 9000)
		if op.name == "add" || op.name == "sub" {
			prec = 64 * (work.Piece - 1) // the most that is not long; package calls guards a longer destination
		}
		before, y := ft.Draw(r, prec, 8), ft.Draw(r, prec, 8)
		for i := range y.Limbs()[1:] {
			before.Limbs()[i], y.Limbs()[i] = r.Uint64(), r.Uint64()
		}
		x := ft.Clone(before)
		worktest.Interrupt(t, func(c *work.Context) { op.run(x, c, x, y, round.Nearest) },
			func() { x = ft.Clone(before) }, func() bool { return ft.Same(x, before) })
	}
}
