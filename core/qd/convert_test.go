package qd

import (
	"math"
	"math/big"
	"testing"

	"limbic/core/edge"
	ft "limbic/core/float/floattest"
	"limbic/core/work/worktest"
)

func TestEachComponentIsNearestToTheRest(t *testing.T) {
	c, r := worktest.Context(), edge.New(1)
	for range 5000 {
		x := ft.Draw(r, edge.Pick[int64](r, 0, 0, 0, spanBits-200)+1+r.Int64N(400), 60)
		if limbs := x.Limbs(); len(limbs) > 8 && r.IntN(2) == 0 {
			clear(limbs[1 : len(limbs)-1-r.IntN(4)]) // only the last limb can break a tie
		}
		x.Exp += edge.Pick[int64](r, 0, 960, -850, -950, -1030)
		rest := ft.Rat(x)
		for k, got := range FromFloat(c, x) {
			want, _ := rest.Float64()
			if got != want || k > 0 && got == 0 && math.Signbit(got) {
				t.Fatalf("component %d of %s is %x, want %x", k, ft.Show(x), got, want)
			}
			rest.Sub(rest, new(big.Rat).SetFloat64(got))
		}
	}
}

func TestFloatIsTheExactSum(t *testing.T) {
	c, r := worktest.Context(), edge.New(2)
	for range 5000 {
		var x QD
		mark, want := c.Mark(), new(big.Rat)
		for k := range x {
			x[k] = edge.Pick(r, 0, -x[0], x[0]*0x1p-53, -math.MaxFloat64, math.Float64frombits(r.Limb()&^(1<<(52+r.IntN(11)))))
			want.Add(want, new(big.Rat).SetFloat64(x[k]))
		}
		if got := x.Float(c); !ft.WellFormed(&got) || ft.Rat(&got).Cmp(want) != 0 || got.IsZero() && got.Neg() && x != (QD{}) {
			t.Fatalf("%x gives %s", x, ft.Show(&got))
		}
		c.Release(mark)
	}
}
