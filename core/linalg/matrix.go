package linalg

import (
	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/floats"
	"limbic/core/kinds"
	"limbic/core/matmul"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

// A matrix is an array of two dimensions. Every function here that returns one leaves it in scratch.
type matrix = *array.Array

func floatsOf(prec int64) element.Type { return element.Type{Kind: element.Float, Prec: prec} }
func ballsOf(prec int64) element.Type  { return element.Type{Kind: element.Ball, Prec: prec} }

// bounds is the type of upper bounds: floats that are not negative, and round up.
var bounds = element.Type{Kind: element.Float, Mode: round.Ceiling, Prec: radius.Prec}

func height(x matrix) int { return x.Axes[0].Extent }
func width(x matrix) int  { return x.Axes[1].Extent }

// rowsOf and columnsOf are views of the positions from one to before another.
func rowsOf(c *work.Context, x matrix, from, to int) matrix { return x.Slice(c, 0, from, to-from, 1) }
func columnsOf(c *work.Context, x matrix, from, to int) matrix {
	return x.Slice(c, 1, from, to-from, 1)
}

// diagonal is a view of the diagonal of a square matrix, as one row.
func diagonal(c *work.Context, x matrix) matrix {
	z := rowsOf(c, x, 0, 1)
	z.Axes[1].Step += x.Axes[0].Step
	return z
}

// midpoints is a view of balls as floats. A ball starts with the words of its midpoint.
func midpoints(c *work.Context, x matrix) matrix {
	z := rowsOf(c, x, 0, height(x))
	z.Type = floatsOf(x.Prec)
	return z
}

func at(x matrix, i, j int) element.Run {
	return element.Run{Type: x.Type, Data: x.Data, Plane: x.Plane, Step: 1}.Part(i*x.Axes[0].Step+j*x.Axes[1].Step, 1)
}

func get(c *work.Context, x matrix, i, j int) ball.Ball {
	return kinds.Of(x.Kind).Get(c, at(x, i, j), 0)
}

func set(c *work.Context, z matrix, i, j int, value ball.Ball) {
	held := &work.Slice[ball.Ball](c, 1)[0]
	*held = value
	kinds.Of(z.Kind).Set(c, at(z, i, j), 0, held)
}

// point returns a bound as an exact ball.
func point(c *work.Context, r radius.Radius) ball.Ball { return ball.Ball{Mid: r.Float(c)} }

func powerOfTwo(exp int64) radius.Radius { return radius.Upper(1, exp) }

// visit calls f for each position of x, by rows. A call loses the scratch that it takes.
func visit(c *work.Context, x matrix, f func(i, j int)) {
	mark, units := c.Mark(), 128+float.Words(x.Prec)
	for i := range height(x) {
		for j := range width(x) {
			f(i, j)
			c.Spend(units)
			c.Release(mark)
		}
	}
}

// visitRows is visit for loops that are cheap for each element.
func visitRows(c *work.Context, x matrix, f func(i int, row *element.Run)) {
	row := &work.Slice[element.Run](c, 1)[0]
	for i, mark := 0, c.Mark(); i < height(x) && width(x) > 0; i++ {
		*row = rowOf(x, i)
		f(i, row)
		c.Spend(8 * row.Len)
		c.Release(mark)
	}
}

func rowOf(x matrix, i int) element.Run {
	row := at(x, i, 0)
	row.Step, row.Len = x.Axes[1].Step, width(x)
	return row
}

// apply is array.Apply, and leaves no scratch behind.
func apply(c *work.Context, op element.Op, z matrix, x ...matrix) {
	defer c.Release(c.Mark())
	array.Apply(c, op, z, x...)
}

// computed returns the result of an operation, in the shape of its first operand.
func computed(c *work.Context, t element.Type, op element.Op, x ...matrix) matrix {
	z := array.New(c, t, height(x[0]), width(x[0]))
	apply(c, op, z, x...)
	return z
}

func converted(c *work.Context, t element.Type, x matrix) matrix {
	return computed(c, t, element.Convert, x)
}

// exactly returns floats as balls.
func exactly(c *work.Context, x matrix) matrix {
	z := array.New(c, ballsOf(x.Prec), height(x), width(x))
	apply(c, element.Convert, midpoints(c, z), x)
	visitRows(c, z, func(i int, row *element.Run) {
		for j := range row.Len {
			// A ball has one form for zero, and one for all that is not finite.
			if size, _ := floats.Bounds(row, j); size.IsInf() || size.IsZero() && isNegative(row, j) {
				set(c, z, i, j, get(c, x, i, j))
			}
		}
	})
	return z
}

func isNegative(x *element.Run, i int) bool { return *x.Word(0, i)&1 != 0 }

func product(c *work.Context, t element.Type, x, y matrix) matrix {
	z := array.New(c, t, height(x), width(y))
	defer c.Release(c.Mark())
	matmul.Mul(c, z, x, y)
	return z
}

// residual returns b - a x, after rounding the product to at least long bits.
func residual(c *work.Context, t element.Type, long int64, b, a, x matrix) matrix {
	z := array.New(c, t, height(b), width(b))
	defer c.Release(c.Mark())
	rest := product(c, ballsOf(max(long, b.Prec)), a, x)
	apply(c, element.Sub, rest, b, rest)
	apply(c, element.Convert, z, rest)
	return z
}

// filled returns a matrix whose elements all equal a bound.
func filled(c *work.Context, t element.Type, rows, columns int, value radius.Radius) matrix {
	z := array.New(c, t, rows, columns)
	visit(c, z, func(i, j int) { set(c, z, i, j, point(c, value)) })
	return z
}

// addIdentity adds 1 to the diagonal of z, or subtracts it.
func addIdentity(c *work.Context, op element.Op, z matrix) {
	d := diagonal(c, z)
	apply(c, op, d, d, filled(c, z.Type, 1, 1, powerOfTwo(0)))
}

func identity(c *work.Context, t element.Type, n int) matrix {
	z := array.New(c, t, n, n)
	addIdentity(c, element.Add, z)
	return z
}

// keepLower sets to zero each element (i, j) with j >= i + from, for from = 0 or 1.
func keepLower(c *work.Context, z matrix, from int) {
	zero := array.New(c, z.Type, 1, 1)
	c.Serial(height(z), func(c *work.Context, i int) {
		apply(c, element.Convert, columnsOf(c, rowsOf(c, z, i, i+1), i+from, width(z)), zero)
	})
}

// permuted returns the matrix whose row i is row order[i] of x.
func permuted(c *work.Context, x matrix, order []int) matrix {
	z := array.New(c, x.Type, height(x), width(x))
	layout := kinds.Layout(x.Type)
	visitRows(c, z, func(i int, row *element.Run) {
		layout.Copy(*row, rowOf(x, order[i]))
		c.Spend(row.Len * layout.Words)
	})
	return z
}

// magnitude bounds the size of every point of a ball.
func magnitude(c *work.Context, x ball.Ball) radius.Radius {
	return radius.Add(radius.Of(c, &x.Mid), x.Rad)
}

// magnitudeAt is that for an element of floats or balls.
func magnitudeAt(x *element.Run, i int) radius.Radius { return radius.Add(floats.Bounds(x, i)) }

func magnitudes(c *work.Context, x matrix) matrix {
	z := array.New(c, bounds, height(x), width(x))
	visitRows(c, x, func(i int, row *element.Run) {
		to := rowOf(z, i)
		for j := range row.Len {
			floats.PutBound(&to, j, magnitudeAt(row, j))
		}
	})
	return z
}

// widen adds bounds to the radii of z.
func widen(c *work.Context, z, by matrix) {
	visitRows(c, z, func(i int, row *element.Run) {
		more := rowOf(by, i)
		for j := range row.Len {
			_, spread := floats.Bounds(row, j)
			if spread = radius.Add(spread, magnitudeAt(&more, j)); spread.IsInf() {
				set(c, z, i, j, ball.Ball{Mid: point(c, radius.Radius{}).Mid, Rad: spread})
			} else {
				floats.PutRadius(row, j, spread)
			}
		}
	})
}
