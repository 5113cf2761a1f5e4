package elementary

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"limbic/core/ball"
	"limbic/core/constant"
	"limbic/core/edge"
	"limbic/core/float"
	ft "limbic/core/float/floattest"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// The harnesses in ctests compare every function with MPFR. These tests cover the machinery.

// Whatever an enclosure decides must be the rounding of both of its ends, or of points just inside an open one.
func TestEnclosuresRoundOnlyWhenSure(t *testing.T) {
	c, decided := worktest.Context(), 0
	edge.Check(t, 20000, func(t *rapid.T) {
		defer c.Release(c.Mark())
		r := edge.Draw(t)
		z, mode, lean := ft.New(2+r.Int64N(130)), edge.Pick(r, round.Modes...), r.IntN(3)-1
		mid := ft.Draw(r, max(2, z.Prec+r.Int64N(140)-10), 3)
		rad := radius.Upper(r.Limb()|1<<63, mid.Exp-64-z.Prec+2-r.Int64N(edge.Pick[int64](r, 8, 200)))
		e := enclosure{Ball: ball.Ball{Mid: *mid, Rad: rad}, lean: lean}
		side, done := e.round(c, z, mode)
		if !done {
			return
		}
		decided++
		for _, direction := range []int{-1, 1} {
			offset := ft.Scaled(big.NewInt(int64(direction)*int64(mid.Sign)*int64(rad.Man)), rad.Exp-radius.Prec)
			if direction == -lean {
				offset = ft.Scaled(big.NewInt(int64(lean)*int64(mid.Sign)), -1000)
			}
			if want, wantSide := ft.Round(offset.Add(offset, ft.Rat(mid)), z.Prec, mode); side != wantSide || ft.Rat(z).Cmp(want) != 0 {
				t.Fatalf("%s +/- %v, leaning %d, in mode %d gives %s", ft.Show(mid), rad, lean, mode, ft.Show(z))
			}
		}
	})
	if decided < 5000 {
		t.Errorf("only %d enclosures were decided", decided)
	}
}

var functions = map[string]struct {
	*Function
	double func(float64) float64
}{
	"exp": {Exp, math.Exp}, "exp2": {Exp2, math.Exp2}, "exp10": {Exp10, func(x float64) float64 { return math.Pow(10, x) }},
	"expm1": {Expm1, math.Expm1}, "log": {Log, math.Log}, "log2": {Log2, math.Log2}, "log10": {Log10, math.Log10},
	"log1p": {Log1p, math.Log1p}, "sin": {Sin, math.Sin}, "cos": {Cos, math.Cos}, "tan": {Tan, math.Tan},
	"asin": {Asin, math.Asin}, "acos": {Acos, math.Acos}, "atan": {Atan, math.Atan}, "sinh": {Sinh, math.Sinh},
	"cosh": {Cosh, math.Cosh}, "tanh": {Tanh, math.Tanh}, "asinh": {Asinh, math.Asinh}, "acosh": {Acosh, math.Acosh},
	"atanh": {Atanh, math.Atanh},
}

func TestFunctionsFollowDoubles(t *testing.T) {
	c, x, z := worktest.Context(), ft.New(53), ft.New(53)
	for name, f := range functions {
		for _, size := range []float64{0, 1e-200, 1e-9, 0.3, 0.75, 1, 2, 3, 100, math.Inf(1), math.NaN()} {
			for _, v := range []float64{size, -size} {
				x.SetFloat64(c, v, round.Nearest)
				f.Float(c, z, x, round.Nearest)
				got, _ := z.Float64(c, round.Nearest)
				want := f.double(v)
				if math.IsNaN(got) != math.IsNaN(want) || !math.IsNaN(want) && (math.Signbit(got) != math.Signbit(want) || got != want && !(math.Abs(got/want-1) < 1e-14)) {
					t.Errorf("%s(%v) = %v, want about %v", name, v, got, want)
				}
			}
		}
	}
}

// At the ends of the exponent range, any evaluation but through a series' first term would never end.
func TestExtremeArgumentsAreCheap(t *testing.T) {
	for name, f := range functions {
		for _, exp := range []int64{-float.MaxExp, -1 << 40, 1 << 40, float.MaxExp} {
			for _, mode := range round.Modes {
				x, z := ft.Draw(edge.New(uint64(mode)), 100, 0), ft.New(100)
				x.Exp = exp
				host := worktest.Host{FailPoll: 20}
				failure := host.Run(func(c *work.Context) { f.Float(c, z, x, mode) })
				wave := f.Function == Sin || f.Function == Cos || f.Function == Tan
				if (failure != nil) != (wave && exp > 0) || failure != nil && failure.Code != work.Limit || !ft.WellFormed(z) {
					t.Errorf("%s at exponent %d: %v, %s", name, exp, failure, ft.Show(z))
				}
			}
		}
	}
}

func TestInterruptionsLeaveOperandsIntact(t *testing.T) {
	before, r := ft.New(30000), edge.New(1)
	for i := range before.Limbs()[1:] {
		before.Limbs()[i+1] = r.Uint64() | 1<<63
	}
	*before.D, before.Exp = 0, 0
	var x ball.Ball
	reset := func() {
		x = ball.Ball{Mid: *ft.Clone(before), Rad: radius.Upper(1, -29000)}
	}
	for _, op := range []func(*work.Context){
		func(c *work.Context) { Asinh.Float(c, &x.Mid, &x.Mid, round.Nearest) },
		func(c *work.Context) { Exp.Ball(c, &x, &x) },
		func(c *work.Context) { SinCosBall(c, &x, &ball.Ball{Mid: *ft.New(53)}, &x) },
	} {
		reset()
		worktest.Interrupt(t, func(c *work.Context) { constant.Clear(); op(c) }, reset, func() bool { return ft.Same(&x.Mid, before) })
	}
}

func TestBallsStayTightAtExtremeSizes(t *testing.T) {
	c := worktest.Context()
	power := func(exp int64, rad radius.Radius) *ball.Ball {
		x := &ball.Ball{Mid: *ft.New(53), Rad: rad}
		x.Mid.SetFloat64(c, 1, round.Nearest)
		x.Mid.Exp += exp
		return x
	}
	z := power(0, radius.Radius{})
	if Log.Ball(c, z, power(5e9, radius.Radius{})); z.Rad != radius.Upper(1, z.Mid.Exp-54) {
		t.Errorf("the logarithm of an exact huge number has the radius %v", z.Rad)
	}
	if PowBall(c, z, power(0, radius.Upper(1, -10000)), power(9000, radius.Radius{})); !atMost(z.Rad, -999) || atMost(z.Rad, -1000) {
		t.Errorf("(1 +/- 2^-10000)^(2^9000) has the radius %v", z.Rad)
	}
}
