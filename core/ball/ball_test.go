package ball

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"limbic/core/edge"
	"limbic/core/float"
	ft "limbic/core/float/floattest"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

func draw(r edge.Rand) *Ball {
	x := &Ball{Mid: *ft.Draw(r, ft.Prec(r), edge.Pick[int64](r, 1, 100))}
	x.Rad = edge.Pick(r, radius.Radius{}, radius.Of(nil, &x.Mid), radius.LowerOf(&x.Mid),
		radius.Upper(r.Limb(), x.Mid.Exp-64-r.Int64N(x.Mid.Prec+20)), radius.Upper(r.Limb(), x.Mid.Exp-62))
	if r.IntN(20) == 0 {
		x.Mid.SetZero(false)
	}
	return x
}

func (x *Ball) ends() [2]*big.Rat {
	mid, rad := ft.Rat(&x.Mid), ft.Scaled(new(big.Int).SetUint64(x.Rad.Man), x.Rad.Exp-radius.Prec)
	return [2]*big.Rat{new(big.Rat).Sub(mid, rad), new(big.Rat).Add(mid, rad)}
}

func within(v *big.Rat, ends [2]*big.Rat) bool { return ends[0].Cmp(v) <= 0 && v.Cmp(ends[1]) <= 0 }

func onEnds(op func(z, x, y *big.Rat) *big.Rat) func(z [2]*big.Rat, x, y *big.Rat) bool {
	return func(z [2]*big.Rat, x, y *big.Rat) bool { return within(op(new(big.Rat), x, y), z) }
}

func always(_, _ [2]*big.Rat) bool { return true }

// The extremes of each operation lie at the ends of its operands.
var operations = []struct {
	name    string
	run     func(z *Ball, c *work.Context, x, y *Ball)
	defined func(x, y [2]*big.Rat) bool
	holds   func(z [2]*big.Rat, x, y *big.Rat) bool
}{
	{"add", (*Ball).Add, always, onEnds((*big.Rat).Add)},
	{"sub", (*Ball).Sub, always, onEnds((*big.Rat).Sub)},
	{"mul", (*Ball).Mul, always, onEnds((*big.Rat).Mul)},
	{"div", (*Ball).Div, func(_, y [2]*big.Rat) bool { return !within(new(big.Rat), y) }, onEnds((*big.Rat).Quo)},
	{"sqrt", func(z *Ball, c *work.Context, x, _ *Ball) { z.Sqrt(c, x) },
		func(x, _ [2]*big.Rat) bool { return x[0].Sign() >= 0 },
		func(z [2]*big.Rat, x, _ *big.Rat) bool {
			square := func(v *big.Rat) *big.Rat { return new(big.Rat).Mul(v, new(big.Rat).Abs(v)) }
			return within(x, [2]*big.Rat{square(z[0]), square(z[1])})
		}},
	{"abs", func(z *Ball, c *work.Context, x, _ *Ball) { z.Abs(c, x) }, always,
		onEnds(func(z, x, _ *big.Rat) *big.Rat { return z.Abs(x) })},
}

func TestOperationsContainTheirResults(t *testing.T) {
	c := worktest.Context()
	edge.Check(t, 6000, func(t *rapid.T) {
		r, op := edge.Draw(t), rapid.SampledFrom(operations).Draw(t, "operation")
		x, y := draw(r), draw(r)
		z := edge.Pick(r, draw(r), x, y)
		xs, ys := x.ends(), y.ends()
		if op.run(z, c, x, y); z.IsFinite() != op.defined(xs, ys) {
			t.Fatalf("%s of %v and %v: finite is %v", op.name, xs, ys, z.IsFinite())
		}
		for i := range 4 {
			if z.IsFinite() && !op.holds(z.ends(), xs[i/2], ys[i%2]) {
				t.Fatalf("%s of %v and %v gives %v", op.name, xs, ys, z.ends())
			}
		}
	})
}

func TestShortRadiiAreExact(t *testing.T) {
	c := worktest.Context()
	for i := range uint64(1 << 12) {
		a, r, b, s := i&7, i>>3&7, i>>6&7, i>>9
		x, y, z := New(c, 200), New(c, 200), New(c, 200)
		x.SetFloat64(c, float64(a))
		y.SetFloat64(c, -float64(b))
		x.Rad, y.Rad = radius.Upper(r, 0), radius.Upper(s, 0)
		for k, want := range []uint64{r + s, r + s, a*s + b*r + r*s} {
			if operations[k].run(&z, c, &x, &y); z.Rad != radius.Upper(want, 0) {
				t.Fatalf("%s of %v and %v has the radius %v", operations[k].name, x.ends(), y.ends(), z.Rad)
			}
		}
	}
}

func TestRelationsAreExact(t *testing.T) {
	c := worktest.Context()
	edge.Check(t, 4000, func(t *rapid.T) {
		r := edge.Draw(t)
		x, y := draw(r), draw(r)
		if lower, upper := ft.New(ft.Prec(r)), ft.New(ft.Prec(r)); r.IntN(2) == 0 {
			x.Lower(c, lower)
			x.Upper(c, upper)
			if y.SetBounds(c, lower, upper); !y.Contains(c, x) {
				t.Fatalf("the ball from the bounds of %v is %v", x.ends(), y.ends())
			}
			if r.IntN(2) == 0 {
				y.SetMidRad(c, edge.Pick(r, lower, upper), radius.Radius{})
			}
		}
		xs, ys := x.ends(), y.ends()
		orders := Compare(c, x, y)
		if x.Contains(c, y) != (within(ys[0], xs) && within(ys[1], xs)) ||
			(orders&Less != 0) != (xs[0].Cmp(ys[1]) < 0) || (orders&Greater != 0) != (xs[1].Cmp(ys[0]) > 0) ||
			(orders&Equal != 0) != (within(xs[0], ys) || within(ys[0], xs)) {
			t.Fatalf("%v and %v: contains %v, orders %b", xs, ys, x.Contains(c, y), orders)
		}
	})
}

func TestUnderflowWidensAndOverflowGivesEverything(t *testing.T) {
	c := worktest.Context()
	x, z := New(c, 64), New(c, 64)
	x.Mid.SetFloat64(c, 0.75, round.Nearest)
	x.Mid.Exp = -float.MaxExp
	if z.Mul(c, &x, &x); !z.Mid.IsZero() || z.Rad != radius.Upper(1, -float.MaxExp-1) {
		t.Errorf("underflow gives %s +/- %v", ft.Show(&z.Mid), z.Rad)
	}
	x.Mid.Exp = float.MaxExp
	if z.Mul(c, &x, &x); z.IsFinite() || !z.Mid.IsZero() {
		t.Errorf("overflow gives %s +/- %v", ft.Show(&z.Mid), z.Rad)
	}
}
