package radius

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"limbic/core/edge"
	"limbic/core/float"
	ft "limbic/core/float/floattest"
	"limbic/core/round"
)

func draw(r edge.Rand) Radius {
	return Radius{r.Limb()>>(64-Prec) | 1<<(Prec-1), r.Int64N(edge.Pick[int64](r, 2, 40, 200)) - 20}
}

func (r Radius) rat() *big.Rat { return ft.Scaled(new(big.Int).SetUint64(r.Man), r.Exp-Prec) }

func TestOperationsRoundUpCorrectly(t *testing.T) {
	edge.Check(t, 5000, func(t *rapid.T) {
		r := edge.Draw(t)
		x, y, f := draw(r), draw(r), ft.Draw(r, ft.Prec(r), 100)
		for name, row := range map[string]struct {
			got   Radius
			exact *big.Rat
			mode  round.Mode
		}{
			"Add":     {Add(x, y), new(big.Rat).Add(x.rat(), y.rat()), round.Ceiling},
			"Mul":     {Mul(x, y), new(big.Rat).Mul(x.rat(), y.rat()), round.Ceiling},
			"Div":     {Div(x, y), new(big.Rat).Quo(x.rat(), y.rat()), round.Ceiling},
			"Of":      {Of(nil, f), new(big.Rat).Abs(ft.Rat(f)), round.Ceiling},
			"LowerOf": {LowerOf(f), new(big.Rat).Abs(ft.Rat(f)), round.Floor},
		} {
			if want, _ := ft.Round(row.exact, Prec, row.mode); row.got.rat().Cmp(want) != 0 || row.got.Man>>(Prec-1) != 1 {
				t.Fatalf("%s of %v, %v, %s gives %v", name, x, y, ft.Show(f), row.got)
			}
		}
	})
}

func TestSumsAreTightUpperBounds(t *testing.T) {
	edge.Check(t, 5000, func(t *rapid.T) {
		r := edge.Draw(t)
		var terms []Term
		exact := new(big.Rat)
		for range r.IntN(17) {
			x, y, f := edge.Pick(r, draw(r), draw(r), Radius{}), draw(r), ft.Draw(r, ft.Prec(r), 100)
			kind := r.IntN(3)
			terms = append(terms, []Term{x.Term(), Product(x, y), Scaled(nil, f, x)}[kind])
			factor := []*big.Rat{big.NewRat(1, 1), y.rat(), Of(nil, f).rat()}[kind]
			exact.Add(exact, factor.Mul(factor, x.rat()))
		}
		got := Sum(terms...)
		most := new(big.Rat).Mul(exact, big.NewRat(1<<54+1, 1<<54))
		if exact.Sign() != 0 {
			most, _ = ft.Round(most, Prec, round.Ceiling)
		}
		if got.rat().Cmp(exact) < 0 || got.rat().Cmp(most) > 0 || got != (Radius{}) && got.Man>>(Prec-1) != 1 {
			t.Fatalf("%v gives %v", terms, got)
		}
	})
}

func TestLowerSqrtSum(t *testing.T) {
	root := func(r Radius) *big.Rat { // rounded down, far below the last place of any result
		return ft.Scaled(new(big.Int).Sqrt(new(big.Int).Lsh(new(big.Int).SetUint64(r.Man), uint(r.Exp-Prec+800))), -400)
	}
	edge.Check(t, 3000, func(t *rapid.T) {
		r := edge.Draw(t)
		x, y := draw(r), edge.Pick(r, draw(r), Radius{})
		if Less(x, y) {
			x, y = y, x
		}
		got := LowerSqrtSum(x, y)
		ratio := new(big.Rat).Quo(got.rat(), new(big.Rat).Add(root(x), root(y)))
		if ratio.Cmp(big.NewRat(1, 1)) > 0 || ratio.Cmp(big.NewRat(1<<27-1, 1<<27)) < 0 || got.Man>>(Prec-1) != 1 {
			t.Fatalf("%v, %v gives %v", x, y, got)
		}
	})
}

func TestEndsOfTheRange(t *testing.T) {
	least, most := Radius{1 << (Prec - 1), -float.MaxExp}, Radius{1<<Prec - 1, float.MaxExp}
	for i, row := range [][2]Radius{
		{Mul(least, least), least}, {Div(least, most), least}, {Mul(most, most), Inf}, {Div(most, least), Inf},
		{Add(most, least), Inf}, {Add(least, Inf), Inf}, {Mul(Inf, least), Inf}, {Mul(Inf, Radius{}), {}},
		{Upper(1<<64-1, math.MaxInt64), Inf}, {Upper(1, math.MinInt64), least}, {Upper(1<<Prec-1, float.MaxExp-Prec), most},
		{Upper(2<<Prec-1, float.MaxExp-Prec-1), Inf}, {Upper(3, -float.MaxExp-2), {3 << (Prec - 2), -float.MaxExp}},
		{Sum(Product(least, least)), least}, {Sum(Product(most, most), Product(least, least)), Inf},
		{Sum(Inf.Term(), least.Term()), Inf}, {Sum(most.Term()), most}, {Sum(most.Term(), Product(least, least)), Inf},
	} {
		if row[0] != row[1] {
			t.Errorf("row %d gives %v, want %v", i, row[0], row[1])
		}
	}
}
