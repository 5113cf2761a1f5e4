package ball

import (
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// Lower sets z to the least point of x, rounded down. A zero is +0.
func (x *Ball) Lower(c *work.Context, z *float.Float) {
	defer c.Release(c.Mark())
	rad := x.Rad.Float(c)
	if z.Sub(c, &x.Mid, &rad, round.Floor); z.IsZero() {
		z.SetZero(false)
	}
}

// Upper sets z to the greatest point of x, rounded up.
func (x *Ball) Upper(c *work.Context, z *float.Float) {
	defer c.Release(c.Mark())
	rad := x.Rad.Float(c)
	z.Add(c, &x.Mid, &rad, round.Ceiling)
}

// SetBounds makes z contain every number from lower to upper.
func (z *Ball) SetBounds(c *work.Context, lower, upper *float.Float) {
	if !lower.IsNaN() && !upper.IsNaN() && float.Cmp(c, lower, upper) > 0 {
		work.Fail(work.Domain, "the lower bound is above the upper bound")
	}
	if !lower.IsFinite() || !upper.IsFinite() {
		z.SetEverything()
		return
	}
	defer c.Release(c.Mark())
	// Any midpoint will do, since the radius is measured from it. Halving first keeps the sum in range.
	halves := [2]float.Float{*lower, *upper}
	for i := range halves {
		if halves[i].IsRegular() {
			halves[i].Exp--
		}
	}
	mid, below, above := float.New(c, z.Mid.Prec), float.New(c, radius.Prec), float.New(c, radius.Prec)
	mid.Add(c, &halves[0], &halves[1], round.Nearest)
	below.Sub(c, &mid, lower, round.FromZero)
	above.Sub(c, upper, &mid, round.FromZero)
	rad := radius.Of(c, &below)
	if other := radius.Of(c, &above); radius.Less(rad, other) {
		rad = other
	}
	if lower.Signum() >= 0 && z.Mid.Prec >= radius.Prec && mid.IsFinite() && radius.Less(radius.LowerOf(&mid), rad) {
		z.setFromZero(c, radius.Of(c, upper).Shift(-1)) // no wider at this precision, and within the domain of a root
	} else {
		z.SetMidRad(c, &mid, rad)
	}
}

// setFromZero makes z contain [0, 2 half] and no negative number: its midpoint and its radius are the same.
func (z *Ball) setFromZero(c *work.Context, half radius.Radius) {
	defer c.Release(c.Mark())
	least, h := half.Float(c), float.New(c, min(z.Mid.Prec, radius.Prec))
	h.Set(c, &least, round.Ceiling)
	z.SetMidRad(c, &h, radius.Of(c, &h))
}
