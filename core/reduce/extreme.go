package reduce

import (
	"cmp"

	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/kinds"
	"limbic/core/work"
)

// Extreme sets z to the least of x if op is element.Minimum, and to the greatest if it is element.Maximum.
//
// The extreme of balls runs from the extreme of their lower ends to that of their upper ends. So two elements decide
// it, and op on those two is the only rounding.
func Extreme(c *work.Context, op element.Op, z, x *array.Array, axis int) {
	l, direction := plan(c, z, x, nil, axis), 1
	if op == element.Minimum {
		direction = -1
	}
	if l.length == 0 && z.Count != 0 {
		work.Fail(work.Domain, "there is no element to take the %v of", op)
	}
	l.units += 64
	l.run(c, z, func(c *work.Context, r *reader, z element.Run, index int) {
		operands := work.Slice[element.Run](c, 2)
		for end, at := range r.leaders(c, index, direction) {
			operands[end] = r.x.Row(at)
			operands[end].Step, operands[end].Len = 1, 1
		}
		z.Step = 1
		kinds.Of(z.Kind).Apply(c, op, z, operands)
	})
}

// leaders returns the indexes of the first elements of a line whose lower end, and whose upper end, go furthest.
func (r *reader) leaders(c *work.Context, index, direction int) [2]int {
	parts := tasks(c, r.length, r.units)
	if parts == 1 {
		return r.scan(c, index, index+r.length, direction)
	}
	found := work.Slice[[2]int](c, parts)
	c.Parallel(parts, func(c *work.Context, task int) {
		from, to := part(r.length, parts, task)
		found[task] = r.open(c).scan(c, index+min(from, r.length-1), index+to, direction)
	})
	best := found[0]
	for _, other := range found[1:] {
		for end := range best {
			if a, b := r.get(c, other[end]), r.get(c, best[end]); beats(c, &a, &b, end, direction) {
				best[end] = other[end]
			}
		}
	}
	return best
}

func (r *reader) get(c *work.Context, index int) ball.Ball {
	return kinds.Of(r.x.Kind).Get(c, r.x.Row(index), 0)
}

// scan is leaders for the elements from index to end, of which there is at least one.
func (r *reader) scan(c *work.Context, index, end, direction int) [2]int {
	m, base, first := kinds.Of(r.x.Kind), c.Mark(), r.get(c, index)
	best, values := [2]int{index, index}, [2]ball.Ball{first, first}
	r.blocks(c, index+1, end, func(x, _ element.Run, index int) {
		for i := range x.Len {
			mark, before := c.Mark(), best
			value := m.Get(c, x, i)
			if beats(c, &value, &values[0], 0, direction) {
				best[0] = index + i
			}
			if !x.Kind.Encloses() {
				best[1] = best[0]
			} else if beats(c, &value, &values[1], 1, direction) {
				best[1] = index + i
			}
			c.Spend(float.Words(value.Mid.Prec))
			if c.Release(mark); best != before {
				c.Release(base)
				values = [2]ball.Ball{r.get(c, best[0]), r.get(c, best[1])}
			}
		}
	})
	return best
}

// beats reports whether an end of x, 0 for the lower and 1 for the upper, goes further in a direction than that of y.
// NaN and the ball that holds everything go furthest, and -0 is below +0.
func beats(c *work.Context, x, y *ball.Ball, end, direction int) bool {
	switch {
	case y.Mid.IsNaN() || !y.IsFinite():
		return false
	case x.Mid.IsNaN() || !x.IsFinite():
		return true
	case x.Rad == y.Rad:
		return cmp.Or(float.Cmp(c, &x.Mid, &y.Mid), cmp.Compare(x.Mid.Sign, y.Mid.Sign)) == direction
	}
	r, s := x.Rad.Float(c), y.Rad.Float(c)
	return float.SignOfSum(c, x.Mid, y.Mid.WithSign(!y.Mid.Neg()), r.WithSign(end == 0), s.WithSign(end == 1)) == direction
}
