package leaf

import (
	"math/big"
	"runtime"
	"testing"

	"limbic/asm/leaf/leaftest"
	"limbic/core/ball"
	"limbic/core/edge"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/work"
)

// Up to maxBallPrec, every precision is tested. The leaves take what the float leaves do.
const maxBallPrec = 512

var ballNames = []string{"ball_add", "ball_sub", "ball_mul"}

var ballQuotientNames = []string{"ball_div", "ball_sqrt"}

var ballTwins = map[string]func(z *ball.Ball, c *work.Context, x, y *ball.Ball){
	"ball_add": (*ball.Ball).Add, "ball_sub": (*ball.Ball).Sub, "ball_mul": (*ball.Ball).Mul,
}

// checkBalls compares each leaf with its twin. Zero midpoints become +0 first.
func (h *harness) checkBalls(roles [3]int, cells ...boxed) {
	for i := range cells {
		if cells[i].Mid.IsZero() {
			cells[i].Mid.Sign = 1
		}
	}
	z, x, y := &cells[roles[0]], &cells[roles[1]], &cells[roles[2]]
	usual := func(x *boxed) bool { return x.Mid.IsZero() || moderateExp(x.Mid.Exp) }
	for _, name := range ballNames {
		taken := x.Mid.Prec == z.Mid.Prec && y.Mid.Prec == z.Mid.Prec && moderateExp(x.Rad.Exp) && moderateExp(y.Rad.Exp) &&
			(usual(x) && usual(y) || name != "ball_mul" && (x.Mid.IsZero() || y.Mid.IsZero()))
		h.agree(name, cells, roles, taken, func(b [3]*boxed) int32 {
			defer runtime.KeepAlive(b)
			return leaftest.Call(h.T, h.entries[name], addresses(b)...)
		}, func(b [3]*boxed) int32 {
			ballTwins[name](&b[0].Ball, h.c, &b[1].Ball, &b[2].Ball)
			return 0
		})
	}
}

// radius draws a zero radius, or one with the given exponent.
func (h *harness) radius(exp int64) radius.Radius {
	const least = 1 << (radius.Prec - 1)
	man := edge.Pick(h.Rand, 0, least, 2*least-1, h.Limb()>>(64-radius.Prec)|least, h.Uint64()>>(64-radius.Prec)|least)
	if man == 0 {
		return radius.Radius{}
	}
	return radius.Radius{Man: man, Exp: exp}
}

// ball draws a midpoint that is zero, short, short but for one bit, or full; and a radius of any size beside it.
func (h *harness) ball(prec int) boxed {
	exp, short := h.Int64N(edge.Pick[int64](h.Rand, 2, 33, 300))-16, leading(h.mantissa(1+h.IntN(32)), prec)
	m := edge.Pick(h.Rand, h.mantissa(prec), h.mantissa(prec), short, new(big.Int).SetBit(short, h.IntN(prec), 1))
	b := box(prec, h.sign(), exp, m)
	b.Rad = h.radius(exp - edge.Pick(h.Rand, 0, int64(prec)) + h.Int64N(edge.Pick[int64](h.Rand, 3, 140)) - edge.Pick[int64](h.Rand, 1, 70))
	if h.IntN(10) == 0 {
		b.Mid.Exp = float.ExpZero
	}
	return b
}

func TestBalls(t *testing.T) {
	atEachPrecisionTo(t, maxBallPrec, func(h *harness, prec int) {
		for range 50 {
			h.checkBalls(edge.Pick(h.Rand, aliasings...), h.ball(prec), h.ball(prec), h.ball(prec))
		}
		cells := []boxed{h.ball(prec), h.ball(prec), h.ball(prec)}
		cells[h.IntN(3)] = h.ball(prec + 1)
		h.checkBalls(aliasings[0], cells...)
	})
}

func TestBallsWithExtremeExponents(t *testing.T) {
	onLeaves(t, "ball_mul", func(h *harness) {
		draw := func(prec int) boxed {
			b := h.boxed(prec, edge.Pick(h.Rand, extremeExps...))
			if b.Rad = h.radius(edge.Pick(h.Rand, extremeExps[1:]...)); h.IntN(20) == 0 {
				b.SetEverything()
			}
			return b
		}
		for range 20000 {
			prec := edge.Pick(h.Rand, 2, 64, 200, maxBallPrec)
			h.checkBalls(edge.Pick(h.Rand, aliasings...), draw(prec), draw(prec), draw(prec))
		}
	})
}

// checkBallQuotients compares the leaves of division and square root with their twins, unless they decline and change
// nothing. It returns how many took the call.
func (h *harness) checkBallQuotients(roles [3]int, cells ...boxed) (taken int) {
	for i, twin := range []func(b [3]*boxed){
		func(b [3]*boxed) { b[0].Div(h.c, &b[1].Ball, &b[2].Ball) },
		func(b [3]*boxed) { b[0].Sqrt(h.c, &b[1].Ball) },
	} {
		name, status := ballQuotientNames[i], int32(0)
		h.agree(name, cells, roles, true, func(b [3]*boxed) int32 {
			defer runtime.KeepAlive(b)
			status = leaftest.Call(h.T, h.entries[name], addresses(b)...)
			return status
		}, func(b [3]*boxed) int32 {
			if status == Declined {
				return Declined
			}
			twin(b)
			taken++
			return 0
		})
	}
	return taken
}

func TestBallQuotients(t *testing.T) {
	atEachPrecisionTo(t, maxBallPrec, func(h *harness, prec int) {
		usual := func() boxed {
			b := box(prec, 1, h.Int64N(99)-50, h.dense(prec))
			b.Rad = h.radius(b.Mid.Exp - 2 - h.Int64N(edge.Pick(h.Rand, 3, 70, int64(prec))))
			return b
		}
		extreme := func() boxed {
			exps := append([]int64{-1<<59 - 1, -1 << 59, -1 << 59, 1<<59 - 1, 1<<59 - 1, 1 << 59}, extremeExps...)
			b := box(prec, 1, edge.Pick(h.Rand, exps...), h.dense(prec))
			if b.Rad = h.radius(edge.Pick(h.Rand, exps[:6]...)); h.IntN(20) == 0 {
				b.SetEverything()
			}
			return b
		}
		for range 50 {
			if h.checkBallQuotients(aliasings[h.IntN(3)], usual(), usual(), usual()) != 2 && prec >= 64 {
				h.Fatalf("usual balls of %d bits are declined", prec)
			}
			h.checkBallQuotients(edge.Pick(h.Rand, aliasings...), h.ball(prec), h.ball(prec), h.ball(prec))
			h.checkBallQuotients(aliasings[0], usual(), h.ball(prec), usual())
			h.checkBallQuotients(aliasings[0], usual(), extreme(), extreme())
		}
	})
}

// A short midpoint makes the product search all of its limbs. Beyond the float leaf's lengths, it declines.
func TestLongBalls(t *testing.T) {
	onLeaves(t, "ball_mul", func(h *harness) {
		for range 300 {
			prec := edge.Pick(h.Rand, 513+h.Int64N(1536), 2048, 8193)
			for i := range longBalls {
				limbs := edge.Pick(h.Rand, h.Limbs(float.Words(prec)), make([]uint64, float.Words(prec)))
				limbs[h.IntN(len(limbs))] |= 1 << h.IntN(64)
				limbs[len(limbs)-1] |= 1 << 63
				limbs[0] &^= 1<<(-prec&63) - 1
				mid := float.Float{Prec: prec, Sign: h.sign(), Exp: h.Int64N(9), D: &limbs[0]}
				longBalls[i] = boxed{Ball: ball.Ball{Mid: mid, Rad: h.radius(h.Int64N(9) - prec)}}
			}
			z, x, y, want := &longBalls[0], &longBalls[1], &longBalls[2], &longBalls[3]
			for _, name := range ballNames {
				wantStatus := int32(0)
				if name == "ball_mul" && prec > 8192 {
					wantStatus = Declined
				} else {
					ballTwins[name](&want.Ball, h.c, &x.Ball, &y.Ball)
				}
				status := leaftest.Call(h.T, h.entries[name], addresses([3]*boxed{z, x, y})...)
				if status != wantStatus || z.Rad != want.Rad || float.Cmp(nil, &z.Mid, &want.Mid) != 0 {
					h.Fatalf("%s at %d bits has status %d and radius %v, want %v", name, prec, status, z.Rad, want.Rad)
				}
			}
		}
	})
}

var longBalls [4]boxed // off the stack; their limbs lie elsewhere
