package series

import (
	"math/big"
	"testing"

	"limbic/core/ball"
	"limbic/core/constant"
	"limbic/core/edge"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
	"limbic/core/work/worktest"
)

// An outcome is an enclosure, and the oracle's way to the value in it.
type outcome struct {
	got  ball.Ball
	want func(o oracle) *big.Int
}

var functions = []struct {
	name    string
	mostExp int64
	run     func(c *work.Context, x *float.Float, prec int64) []outcome
}{
	{"exp", 62, func(c *work.Context, x *float.Float, prec int64) []outcome {
		b, scale := Exp(c, x, prec)
		if b.Mid.Exp < -1 || b.Mid.Exp > 2 {
			b.SetEverything()
		}
		return []outcome{{b, func(o oracle) *big.Int {
			re, _ := o.exp(o.sub(o.of(x, 0), o.log2Times(scale)), new(big.Int))
			return re
		}}}
	}},
	{"log", float.MaxExp, func(c *work.Context, x *float.Float, prec int64) []outcome {
		a := x.WithSign(false)
		return []outcome{{Log(c, &a, prec), func(o oracle) *big.Int { return o.add(o.log(o.of(&a, -a.Exp)), o.log2Times(a.Exp)) }}}
	}},
	{"sincos", 1500, func(c *work.Context, x *float.Float, prec int64) []outcome {
		var turned [2]*big.Int
		part := func(i int) func(oracle) *big.Int {
			return func(o oracle) *big.Int {
				if turned[0] == nil {
					extra := max(x.Exp, 0)
					wide := oracle{o.bits + uint(extra)}
					angle := new(big.Int).Rem(wide.of(x, 0), shifted(wide.pi(), 1))
					turned[0], turned[1] = o.exp(new(big.Int), shifted(angle, -extra))
				}
				return turned[i]
			}
		}
		sin, cos := SinCos(c, x, prec, true, true)
		onlySin, _ := SinCos(c, x, prec, true, false)
		_, onlyCos := SinCos(c, x, prec, false, true)
		return []outcome{{sin, part(1)}, {cos, part(0)}, {onlySin, part(1)}, {onlyCos, part(0)}}
	}},
	{"atan", float.MaxExp, func(c *work.Context, x *float.Float, prec int64) []outcome {
		return []outcome{{Atan(c, x, prec), func(o oracle) *big.Int {
			return o.arc(o.of(x, min(0, int64(o.bits)-max(x.Exp, 0))), -1) // beyond 2^bits, x makes no difference
		}}}
	}},
}

// check demands containment, and the radius that the package promises.
func check(t *testing.T, c *work.Context, name string, x *float.Float, prec int64, outcomes []outcome) {
	t.Helper()
	o := oracle{uint(prec + 2*oracleGuard)}
	for i, out := range outcomes {
		allowed := radius.Upper(1, -prec)
		if name == "log" && out.got.Mid.Exp > 1 {
			allowed = allowed.Shift(out.got.Mid.Exp - 1)
		}
		if rad := out.got.Rad; rad.IsZero() || radius.Less(allowed, rad) || out.got.Mid.Prec < prec {
			t.Fatalf("%s[%d] of %x at 2^%d, %d bits: radius %v, %d bits", name, i, leading(x), x.Exp, prec, rad, out.got.Mid.Prec)
		}
		rad := out.got.Rad.Float(c)
		if miss := o.sub(o.of(&out.got.Mid, 0), out.want(o)); miss.CmpAbs(o.of(&rad, 0)) > 0 {
			t.Fatalf("%s[%d] of %x at 2^%d, %d bits: off by 2^%d, radius %v", name, i, leading(x), x.Exp, prec, miss.BitLen()-int(o.bits), out.got.Rad)
		}
	}
}

func number(c *work.Context, neg bool, limbs []uint64, exp int64) float.Float {
	x := float.New(c, 64*int64(len(limbs)))
	x.Round(c, neg, limbs, 0, false, round.Nearest)
	x.Exp = exp
	return x
}

// argument draws short and long numbers of every size, and neighbours of 1, of pi/2 and of log 2 times powers of two.
func argument(c *work.Context, r edge.Rand, prec, mostExp int64) float.Float {
	words := float.Words(prec)
	limbs := r.Nat(edge.Pick(r, 1, 1+r.IntN(words), words, 3*words))
	exp := edge.Pick(r, 0, 1, r.Int64N(9)-4, r.Int64N(9)-4, r.Int64N(9)-4, r.Int64N(63), -r.Int64N(prec/8+1), -r.Int64N(prec+80), r.Int64N(prec+80), -float.MaxExp, mostExp)
	switch o := (oracle{uint(64 + r.IntN(int(min(prec, 2000))))}); r.IntN(12) {
	case 0:
		limbs = edge.FromBig(o.pi())
	case 1:
		limbs = edge.FromBig(o.log2Times(1))
	case 2:
		limbs, exp = edge.FromBig(o.add(o.one(), edge.Big(r.Nat(1)))), 1
	case 3:
		limbs, exp = edge.FromBig(o.sub(o.one(), edge.Big(r.Nat(1)))), 0
	}
	return number(c, r.IntN(2) == 0, limbs, min(exp, mostExp))
}

func sweep(t *testing.T, seed uint64, rounds int, precision func(r edge.Rand) int64) {
	c, r := worktest.Context(), edge.New(seed)
	for _, f := range functions {
		for range rounds {
			mark, prec := c.Mark(), precision(r)
			x := argument(c, r, prec, f.mostExp)
			check(t, c, f.name, &x, prec, f.run(c, &x, prec))
			c.Release(mark)
		}
	}
}

func TestAgainstOracle(t *testing.T) {
	sweep(t, 1, 400, func(r edge.Rand) int64 { return 1 + r.Int64N(edge.Pick[int64](r, 70, 400, 1200, 2500)) })
}

// set changes thresholds until the test ends.
func set(t *testing.T, values map[*int64]int64) {
	for threshold, value := range values {
		before := *threshold
		*threshold = value
		t.Cleanup(func() { *threshold = before })
	}
}

// methods lower the thresholds, so that each method runs at sizes that the oracle affords.
var methods = map[string]map[*int64]int64{
	"sinh":            {&sinhFrom: 0, &directTerms: 8, &seedShare: 4},
	"arcs":            {&arcsFrom: 200, &directTerms: 20},
	"every arc":       {&arcsFrom: 700, &directTerms: 20, &arcTenths: 40},
	"bursts":          {&expBurstFrom: 0, &sinBurstFrom: 0, &burstTerms: 4, &expRestTerms: 3, &sinRestTerms: 3, &burstHalvings: 3},
	"arcs and bursts": {&arcsFrom: 200, &arcSeedBelow: 0, &expBurstFrom: 0, &sinBurstFrom: 0, &burstTerms: 4, &expRestTerms: 2, &sinRestTerms: 2},
}

func TestEveryMethod(t *testing.T) {
	for name, values := range methods {
		t.Run(name, func(t *testing.T) {
			set(t, values)
			sweep(t, 2, 100, func(r edge.Rand) int64 { return 1 + r.Int64N(2000) })
		})
	}
}

func TestAroundThresholds(t *testing.T) {
	constant.Clear()
	sweep(t, 3, 40, func(r edge.Rand) int64 { return edge.Pick(r, sinhFrom, arcsFrom) + r.Int64N(40) - 30 })
}

// At sizes beyond the oracle, each function is undone by its inverse, with the table of arcs and without.
func TestLongIdentities(t *testing.T) {
	c, r := worktest.Context(), edge.New(4)
	for _, prec := range []int64{12000, expBurstFrom, sinBurstFrom + 100} {
		for _, warm := range []bool{false, true} {
			constant.Clear()
			for _, table := range []*constant.ArcTable{constant.Circular, constant.Hyperbolic} {
				for warm && !table.Pays(prec) {
				}
			}
			mark, k := c.Mark(), calc{c, prec + guard}
			limbs := make([]uint64, float.Words(prec))
			for i := range limbs {
				limbs[i] = r.Uint64()
			}
			x := ball.Ball{Mid: number(c, warm, limbs, 0)}
			power, _ := Exp(c, &x.Mid, prec)
			log := Log(c, &power.Mid, prec)
			log.Rad = radius.Add(log.Rad, power.Rad.Shift(2)) // the slope is below 4
			sin, cos := SinCos(c, &x.Mid, prec, true, true)
			tan := k.div(sin, cos)
			arc := Atan(c, &tan.Mid, prec)
			arc.Rad = radius.Add(arc.Rad, tan.Rad)
			for i, pair := range [][2]ball.Ball{{log, x}, {arc, x}, {k.add(k.mul(sin, sin), k.mul(cos, cos)), one}} {
				if got := pair[0]; !got.Contains(c, &pair[1]) || got.Rad.Exp > 3-prec {
					t.Errorf("identity %d at %d bits, warm %v: radius %v", i, prec, warm, got.Rad)
				}
			}
			c.Release(mark)
		}
	}
}

func TestInterruption(t *testing.T) {
	const prec = 14000
	c := worktest.Context()
	x := number(c, false, edge.FromBig(oracle{prec}.pi()), 3)
	x.Limbs()[len(x.Limbs())-1] = 0xa3456789abcdef12
	for name, values := range map[string]map[*int64]int64{"plain": nil, "bursts": methods["bursts"]} {
		t.Run(name, func(t *testing.T) {
			set(t, values)
			for _, f := range functions {
				want := f.run(c, &x, prec)[0].got
				worktest.Interrupt(t, func(c *work.Context) { constant.Clear(); f.run(c, &x, prec) }, func() {}, func() bool {
					defer c.Release(c.Mark())
					gap := calc{c, 64}.sub(f.run(c, &x, prec)[0].got, want)
					return gap.Rad.Exp < -prec+4 && !radius.Less(gap.Rad, radius.LowerOf(&gap.Mid))
				})
			}
		})
	}
}
