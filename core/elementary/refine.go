// Package elementary has the elementary functions, correctly rounded on floats and tight on balls.
//
// Each function is written once, as an enclosure of its value at a point, in ball arithmetic on top of package approx.
// So it needs no error analysis of its own, but for the remainders that it names. The one loop in refine raises the
// precision until the enclosure rounds (Ziv's strategy). Functions of balls are built on the correctly rounded ones,
// and so have the same bits on every tier.
package elementary

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// An enclosure holds a value that is not zero: it lies in Ball * 2^scale. The scale keeps the ball clear of the ends
// of the exponent range.
type enclosure struct {
	ball.Ball
	scale int64
	// lean is 1 if the value is known to be strictly greater in magnitude than the midpoint, and -1 if less.
	// Without it, a value just beside a float could not be rounded at any affordable precision.
	lean int
}

// guardBits is the first excess of the working precision. About one argument in 2^(guardBits-4) needs a second try.
const guardBits = 20

// refine sets z to a value at x, rounded, given its enclosure at any working precision. The value must not be a float
// of one bit more than z has, unless its enclosure is exact.
func refine(c *work.Context, z, x *float.Float, mode round.Mode, enclose encloser) round.Side {
	mark := c.Mark()
	for guard := int64(guardBits); ; guard += max(guard, 64, z.Prec/8) {
		e := enclose(calc{c, z.Prec + guard}, x)
		side, done := e.round(c, z, mode)
		if c.Release(mark); done {
			return side
		}
		c.Spend(1 << 10)
	}
}

// round sets z to the value, rounded, if the enclosure decides that.
//
// Results and sides change only at floats of prec + 1 bits. Take the bits of the midpoint after those, down to the last
// that is worth more than the radius. Unless they are all zeros, the value is above the float below the midpoint.
// Unless they are all ones, it is below the next. Then it rounds as the midpoint does, with a sticky bit.
func (e *enclosure) round(c *work.Context, z *float.Float, mode round.Mode) (side round.Side, done bool) {
	if !e.Mid.IsRegular() {
		return 0, false
	}
	limbs, exp := e.Mid.Limbs(), float.AddExp(e.Mid.Exp, e.scale)
	if e.Rad.IsZero() {
		return z.Round(c, e.Mid.Neg(), limbs, exp, false, mode), true
	}
	first, good := z.Prec+1, float.AddExp(e.Mid.Exp, -e.Rad.Exp)
	if e.lean != 0 {
		padded := c.Zeros(max(len(limbs), float.Words(z.Prec)) + 1)
		work.Copy(c, padded[len(padded)-len(limbs):], limbs)
		// Just below the midpoint stands the number one padded unit less. It may have one leading bit fewer.
		if limbs = padded; e.lean < 0 {
			nat.Decrement(c, limbs)
			first += int64(bits.LeadingZeros64(limbs[len(limbs)-1]))
		}
	}
	zeros, ones := uniform(c, limbs, first, min(good, 64*int64(len(limbs))))
	if zeros && e.lean <= 0 || ones && e.lean >= 0 {
		return 0, false
	}
	return z.Round(c, e.Mid.Neg(), limbs, exp, true, mode), true
}

// uniform reports whether the bits of x from one place to before another, counted from the top, are all zeros, and
// whether they are all ones.
func uniform(c *work.Context, x []uint64, from, to int64) (zeros, ones bool) {
	zeros, ones = true, true
	for ; from < to && (zeros || ones); from = from&^63 + 64 {
		mask := ^uint64(0) >> (from % 64) &^ (^uint64(0) >> min(to-from&^63, 64))
		word := x[len(x)-1-int(from/64)] & mask
		zeros, ones = zeros && word == 0, ones && word == mask
		c.Tick(int(from / 64))
	}
	return zeros, ones
}

// near encloses a value that is x (1 + d), for a regular x and a d of the sign of lean with |d| <= 2^-prec.
func (k calc) near(x *float.Float, lean int) enclosure {
	e := enclosure{ball.Ball{Mid: *x, Rad: radius.Upper(1, -k.prec)}, x.Exp, lean}
	e.Mid.Exp = 0
	return e
}

// beside encloses a value that is that of e times 1 + d, with |d| <= 2^-prec. lean is the sign of d, or 0 if that is of no use.
func (k calc) beside(e enclosure, lean int) enclosure {
	if e.lean = lean; !e.Rad.IsZero() {
		e.lean = 0
	}
	e.Widen(size(k.c, &e.Ball).Shift(-k.prec))
	return e
}

// nearOne is near for x = 1 or -1.
func (k calc) nearOne(neg bool, lean int) enclosure {
	one := k.of(1).Mid.WithSign(neg)
	return k.near(&one, lean)
}

// beyond stands for any positive value that is far above the exponent range, or far below it.
func (k calc) beyond(below bool) enclosure {
	e := enclosure{Ball: *k.of(1), scale: float.MaxExp + 1<<60}
	if below {
		e.scale = -e.scale
	}
	return e
}

// isBeyond reports whether a value from exp overflows even when halved. Its ball may then stand for nothing.
func (e *enclosure) isBeyond() bool { return e.scale > float.MaxExp+64 }

func plain(x *ball.Ball) enclosure { return enclosure{Ball: *x} }

// signed negates the value if neg.
func (e enclosure) signed(neg bool) enclosure {
	e.Mid = e.Mid.WithSign(e.Mid.Neg() != neg)
	return e
}
