package elementary

import (
	"math"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/hull"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// The circular functions over a ball.

// samples returns points from the lower end of x to the upper one, less than 3 apart, for a radius of at most 4.
// Between two neighbours the sine and the cosine each have at most one zero.
func samples(c *work.Context, z, x *ball.Ball) []*float.Float {
	pieces, prec := 1, hull.EndPrec(z, x)+max(x.Mid.Exp, 0)+2
	if !atMost(x.Rad, 0) {
		pieces = 4
	}
	points := make([]*float.Float, pieces+1)
	for i := range points {
		mode, share := round.Floor, 2*float64(i)/float64(pieces)-1
		if share > 0 {
			mode = round.Ceiling
		}
		offset := x.Rad.Float(c)
		points[i] = float.Alloc(c, prec)
		points[i].SetFloat64(c, share, mode)
		offset.Mul(c, &offset, points[i], mode) // exact
		points[i].Add(c, &x.Mid, &offset, mode)
	}
	return points
}

// signAt returns the sign of f(x).
func (f *Function) signAt(c *work.Context, x *float.Float) int {
	z := float.Alloc(c, 2)
	f.Float(c, z, x, round.FromZero)
	return z.Signum()
}

// waveSpread bounds the change of a sine or cosine f over a radius r <= 2^-narrowBits, given f at the midpoint to 32 bits
// or more: it is at most r (|f'| + r/2), and f'^2 = 1 - f^2. Near a crest that says too little about f', and it declines.
func waveSpread(value *float.Float, r radius.Radius) (spread radius.Radius, ok bool) {
	const unit = 1 << 31
	top := radius.LowerOf(value)
	least := max(top.Man<<2>>uint64(1-top.Exp), 1) - 1 // at most |f| in units of 2^-31, since value is within one
	// The root of an integer up to 2^62 is off by less than 2^-20.
	slope := uint64(int64(math.Sqrt(float64(int64(unit*unit-least*least))))) + 2
	half := r.Man>>uint64(-r.Exp) + 1 // r/2, in the same units
	return radius.Upper(r.Man*(slope+half), r.Exp-radius.Prec-31), slope > unit>>8
}

func isNarrowAngle(z, x *ball.Ball) bool {
	return atMost(x.Rad, -narrowBits) && x.Mid.Exp <= MaxAngleExp && z.Mid.Prec >= 2*narrowBits
}

func overWave(f *Function, c *work.Context, z, x *ball.Ball) {
	defer c.Release(c.Mark())
	if isNarrowAngle(z, x) {
		value := float.New(c, z.Mid.Prec)
		side := f.Float(c, &value, &x.Mid, round.Nearest)
		if spread, ok := waveSpread(&value, x.Rad); ok {
			z.Mid.Sign, z.Mid.Exp = value.Sign, value.Exp
			work.Copy(c, z.Mid.Limbs(), value.Limbs())
			z.Finish(side, spread)
			return
		}
	}
	if !atMost(x.Rad, 2) || x.Mid.Exp >= MaxAngleExp {
		z.SetMidRad(c, float.Alloc(c, 2), radius.Upper(1, 0))
		return
	}
	other, direction := Cos, 1
	if f == Cos {
		other, direction = Sin, -1
	}
	h, before := hull.New(c, z), 0
	for _, point := range samples(c, z, x) {
		h.Include(f.Float(c, h.Value, point, round.Floor))
		// Where the slope turns, there is a crest or a trough. One at a sample has just been included.
		slope := direction * other.signAt(c, point)
		if slope*before < 0 {
			h.Include(h.Value.SetFloat64(c, float64(before), round.Floor))
		}
		before = slope
	}
	h.Store(z)
}

// overQuotient is for a function with poles at the zeros of divisor. Between them it is monotone, but for the value 1 or
// -1 at each zero of turning, if there is one.
func overQuotient(divisor, turning *Function) ranger {
	return func(f *Function, c *work.Context, z, x *ball.Ball) {
		defer c.Release(c.Mark())
		if !atMost(x.Rad, 1) || x.Mid.Exp >= MaxAngleExp {
			z.SetEverything()
			return
		}
		points := samples(c, z, x)
		h, sign := hull.New(c, z), divisor.signAt(c, points[0])
		for i, point := range points {
			if i > 0 && divisor.signAt(c, point) != sign {
				z.SetEverything() // a pole
				return
			}
			h.Include(f.Float(c, h.Value, point, round.Floor))
		}
		if turning != nil && turning.signAt(c, points[0]) != turning.signAt(c, points[len(points)-1]) {
			h.Include(h.Value.SetFloat64(c, float64(sign), round.Floor))
		}
		h.Store(z)
	}
}

// SinCosBall makes s contain sin x and t contain cos x, or on failure changes neither.
func SinCosBall(c *work.Context, s, t, x *ball.Ball) {
	defer c.Release(c.Mark())
	results := [2]*ball.Ball{calc{c, s.Mid.Prec}.fresh(), calc{c, t.Mid.Prec}.fresh()}
	var sides [2]round.Side
	together := isNarrowAngle(s, x) && isNarrowAngle(t, x)
	if together {
		sides = SinCos(c, &results[0].Mid, &results[1].Mid, &x.Mid, round.Nearest)
	}
	for i, f := range [...]*Function{Sin, Cos} {
		if together {
			if spread, ok := waveSpread(&results[i].Mid, x.Rad); ok {
				results[i].Finish(sides[i], spread)
				continue
			}
		}
		f.Ball(c, results[i], x)
	}
	s.Set(c, results[0])
	t.Set(c, results[1])
}
