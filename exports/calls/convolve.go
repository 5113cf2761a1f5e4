package calls

import (
	"limbic/core/element"
	"limbic/core/integer"
	"limbic/core/ints"
	"limbic/core/sequence"
	"limbic/core/work"
)

func integersOf(c *work.Context, vector *Array) []integer.Int {
	values, run := work.Slice[integer.Int](c, vector.Count), vector.Row(0)
	for i := range values {
		values[i] = ints.At(run, i).Value()
		c.Tick(i)
	}
	return values
}

func arrayConvolve(c *work.Context, z, x, y *Array) {
	if z.NeedKind(x, y); z.Kind != element.Int {
		work.Fail(work.Unsupported, "this takes an array of integers, not of %v", z.Kind)
	}
	length := x.Count + y.Count - 1
	if x.Count == 0 || y.Count == 0 {
		length = 0
	}
	if len(x.Axes) != 1 || len(y.Axes) != 1 || len(z.Axes) != 1 || z.Count != length {
		work.Fail(work.Shape, "the shapes are %v, %v and %v: they must be vectors, the first of length %d", z, x, y, length)
	}
	sums := sequence.Convolve(c, integersOf(c, x), integersOf(c, y))
	z.Write(c, []*Array{x, y}, func(z *Array) { ints.Fill(c, z.Row(0), func(i int) integer.Int { return sums[i] }) })
}
