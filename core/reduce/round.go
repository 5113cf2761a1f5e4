package reduce

import (
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/ints"
	"limbic/core/kinds"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// Store rounds a total once, into the first element of z, and uses it up.
func Store(c *work.Context, z element.Run, t *element.Total) {
	if z.Kind == element.Int {
		ints.At(z, 0).Store(c, t.Mid.Int())
		return
	}
	spread := float.New(c, radius.Prec)
	t.Spread.Round(&spread, round.Ceiling)
	value, mode := destination(c, z.Type)
	finish(c, z, value, t.Mid.Round(&value.Mid, mode), radius.Of(c, &spread))
}

// doublesPrec reaches from 2^1024 down to 2^-1152, and every rounding boundary of a sum of doubles is a multiple of
// 2^-1075. So such a kind makes of a value that is rounded to odd at this precision what it would of the value itself.
const doublesPrec = 34 * 64

// destination returns the float into which to round a result of a type, and the mode.
func destination(c *work.Context, t element.Type) (*ball.Ball, round.Mode) {
	prec, mode := t.Prec, round.Nearest
	if t.Kind == element.Float {
		mode = t.Mode
	} else if !t.Kind.HasPrec() {
		prec, mode = doublesPrec, round.ToZero
	}
	value := &work.Slice[ball.Ball](c, 1)[0]
	*value = ball.New(c, prec)
	return value, mode
}

// finish stores a destination whose midpoint has just been rounded.
func finish(c *work.Context, z element.Run, value *ball.Ball, side round.Side, spread radius.Radius) {
	if !z.Kind.HasPrec() && side != round.Exact {
		*value.Mid.D |= 1
		// That is off by less than a unit, and Finish adds only half of one.
		spread = radius.Add(spread, radius.Upper(1, value.Mid.Exp-doublesPrec))
	}
	if z.Kind.Encloses() {
		value.Finish(side, spread)
	}
	kinds.Of(z.Kind).Set(c, z, 0, value)
}

// storeRoot is Store for the square root of a total of squares.
//
// The result of p bits changes only where the root crosses a number of p + 1 bits, whose square has at most 2p + 2. So
// the total may first be rounded to odd at 2p + 4 bits.
func storeRoot(c *work.Context, z element.Run, t *element.Total) {
	value, mode := destination(c, z.Type)
	square := float.New(c, 64*int64(float.Words(2*value.Mid.Prec+4)))
	half, side := t.Mid.RoundScaled(&square, round.ToZero)
	spread := rootSpread(c, &square, half, &t.Spread)
	if side != round.Exact {
		*square.D |= 1
	}
	side = value.Mid.Sqrt(c, &square, mode)
	if beyond := value.Mid.Ldexp(c, &value.Mid, limbBits(half), mode); beyond != round.Exact {
		side = beyond
	}
	finish(c, z, value, side, spread)
}

// limbBits returns the bits in so many limbs, held to a range beyond which every float overflows or underflows.
func limbBits(limbs int64) int64 { return 64 * min(max(limbs, -3<<55), 3<<55) }

// rootSpread bounds how far a norm can move. S, the sum of the squares of the midpoints, is at least
// square * 2^(128 half), and the sum D of 2|a|r + r^2 is at most spread.
//
// The norm rises by at most sqrt(S + D) - sqrt(S) = D / (sqrt(S + D) + sqrt(S)), which it attains; that grows with D and
// falls with S. It can fall by no more, since it is convex: f(a) - f(a - d) <= f(a + d) - f(a).
func rootSpread(c *work.Context, square *float.Float, half int64, spread *float.Sum) radius.Radius {
	d := float.New(c, 64)
	dHalf, _ := spread.RoundScaled(&d, round.Ceiling)
	if !d.IsRegular() {
		return radius.Of(c, &d)
	}
	common := dHalf
	if !square.IsZero() {
		common = max(half, dHalf)
	}
	low, high := float.New(c, 64), float.New(c, 64)
	low.Ldexp(c, square, limbBits(2*(half-common)), round.Floor)
	high.Ldexp(c, &d, limbBits(2*(dHalf-common)), round.Floor)
	high.Add(c, &high, &low, round.Floor)
	high.Sqrt(c, &high, round.Floor)
	low.Sqrt(c, &low, round.Floor)
	low.Add(c, &low, &high, round.Floor)
	d.Div(c, &d, &low, round.Ceiling)
	d.Ldexp(c, &d, limbBits(2*dHalf-common), round.Ceiling)
	return radius.Of(c, &d)
}
