package elementary

import (
	"math"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A slope is given a point t and the value v there, each within a relative 2^-28. It returns |f'(t)| within a relative
// 2^-16, or else zero or infinity; and a reach such that |f”/f'| <= 4/reach within reach/2^15 of t. It uses only
// correctly rounded operations, and converts each product so that none is fused: its bits are the same on any machine.
type slope func(t, v float64) (steepness, reach float64)

// slopeExp bounds the exponents of t and v, so that no slope leaves the range of doubles.
const slopeExp = 200

// leading returns a regular x, cut to a radius's length, if it is fit for a slope.
func leading(x *float.Float) (t float64, ok bool) {
	if !x.IsRegular() || max(x.Exp, -x.Exp) > slopeExp {
		return 0, false
	}
	top := int64(x.Limbs()[len(x.Limbs())-1] >> (64 - radius.Prec))
	return float64(top*int64(x.Sign)) * math.Float64frombits(uint64(1023+x.Exp-radius.Prec)<<52), true
}

// split returns a positive normal d as man * 2^exp.
func split(d float64) (man uint64, exp int64) {
	word := math.Float64bits(d)
	return word&(1<<52-1) | 1<<52, int64(word>>52) - 1075
}

// bySlope bounds a function of a narrow ball with one evaluation, and leaves other balls to another way. Over a radius of
// at most reach/2^16, f' grows by a factor of at most e^(2^-14). With the slope's own error that is under 1 + 2^-13.
func bySlope(s slope, otherwise ranger) ranger {
	return func(f *Function, c *work.Context, z, x *ball.Ball) {
		if !f.overNarrow(c, z, x, s) {
			otherwise(f, c, z, x)
		}
	}
}

func (f *Function) overNarrow(c *work.Context, z, x *ball.Ball, s slope) bool {
	t, ok := leading(&x.Mid)
	if !ok || !narrow(x, narrowBits) || z.Mid.Prec < 2*narrowBits {
		return false
	}
	mark := c.Mark()
	value := float.New(c, z.Mid.Prec)
	side := f.Float(c, &value, &x.Mid, round.Nearest)
	v, ok := leading(&value)
	if ok {
		steepness, reach := s(t, v)
		_, reachExp := split(reach)
		if ok = steepness > 0 && steepness < inf && reach > 0 && atMost(x.Rad, reachExp+52-narrowBits); ok {
			man, exp := split(steepness)
			man = man>>22 + man>>(22+13) + 2
			z.Mid.Sign, z.Mid.Exp = value.Sign, value.Exp
			work.Copy(c, z.Mid.Limbs(), value.Limbs())
			z.Finish(side, radius.Upper(man*x.Rad.Man, x.Rad.Exp+exp+22-radius.Prec))
		}
	}
	c.Release(mark)
	return ok
}

// onePlus returns 1 + t, or 0 if more than 10 bits cancel.
func onePlus(t float64) float64 {
	if sum := 1 + t; math.Abs(sum) >= 0x1p-10 {
		return sum
	}
	return 0
}

// fromOne returns the distance from |t| to 1, and squareFromOne that from t^2. Both are 0 where onePlus is.
func fromOne(t float64) float64       { return math.Abs(onePlus(-math.Abs(t))) }
func squareFromOne(t float64) float64 { return fromOne(t) * (1 + math.Abs(t)) }
func squarePlusOne(t float64) float64 { return 1 + float64(t*t) }

// Each takes the logarithm of a base of at most 10, which is |f”/f'| for the powers.
func expSlope(log float64) slope {
	return func(_, v float64) (float64, float64) { return v * log, 1 }
}
func expm1Slope(log float64) slope {
	return func(_, v float64) (float64, float64) { return onePlus(v) * log, 1 }
}
func log1pSlope(log float64) slope {
	return func(t, _ float64) (float64, float64) { return 1 / (onePlus(t) * log), onePlus(t) }
}

// |f”/f'| is 2|v| for tan and tanh, at most 1 for sinh, and at most 1 + 1/|t| for cosh.
func tanSlope(_, v float64) (float64, float64)  { return squarePlusOne(v), 1 / (1 + math.Abs(v)) }
func tanhSlope(_, v float64) (float64, float64) { return squareFromOne(v), 1 }
func sinhSlope(_, v float64) (float64, float64) { return math.Sqrt(squarePlusOne(v)), 1 }
func coshSlope(t, v float64) (float64, float64) {
	return math.Sqrt(squareFromOne(v)), min(math.Abs(t), 1)
}

// |f”/f'| is at most 2|t| / |1 +/- t^2|. legSlope serves asin, acos and acosh.
func atanSlope(t, _ float64) (float64, float64)  { return 1 / squarePlusOne(t), math.Abs(t) }
func asinhSlope(t, _ float64) (float64, float64) { return 1 / math.Sqrt(squarePlusOne(t)), math.Abs(t) }
func atanhSlope(t, _ float64) (float64, float64) { return 1 / squareFromOne(t), fromOne(t) }
func legSlope(t, _ float64) (float64, float64)   { return 1 / math.Sqrt(squareFromOne(t)), fromOne(t) }
