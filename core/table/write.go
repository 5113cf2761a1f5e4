package table

import (
	"cmp"
	"strings"

	"limbic/core/array"
	"limbic/core/element"
	"limbic/core/kinds"
	"limbic/core/work"
)

// Write writes a matrix, or a vector as one column, so that Open is left in no doubt. It first tells expect the digits
// that the options ask for.
func Write(c *work.Context, write func(string), expect func(digits int64), x *array.Array, settings string) {
	o, width := parseOptions(c, settings, writerOptions), 1
	if len(x.Axes) > 2 {
		work.Fail(work.Shape, "a table has at most two dimensions, and the array has shape %v", x)
	} else if len(x.Axes) == 2 {
		width = x.Axes[1].Extent
	}
	if o.delimiter == none && width > 1 {
		work.Fail(work.Argument, "delimiter=none is for one column, and the array has shape %v", x)
	}
	expect(int64(o.digits))
	delimiter := string(cmp.Or(o.delimiter, ','))
	padded := delimiter == "," && x.Count > 0 && firstRowIsNumber(c, x, width, o.digits)
	doubted := delimiter == ";" && width > 1
	x.Each(c, func(one element.Run, index int) {
		cell := cellOf(c, one, o.digits)
		c.Spend(512 + len(cell))
		write(cell)
		// Among semicolons, 1.234 could have a group of digits. One exponent shows that it has not.
		if doubted && strings.Contains(cell, ".") && isNumber(c, cell, ',') && !strings.Contains(cell, "x") {
			if doubted = strings.HasPrefix(cell, "["); !doubted {
				write("e0")
			}
		}
		if (index+1)%width == 0 {
			write("\n")
		} else if write(delimiter); padded && index < width {
			write(" ")
		}
	})
}

func cellOf(c *work.Context, one element.Run, digits int) string {
	m := kinds.Of(one.Kind)
	if exact, ok := m.(element.ExactWriter); ok && digits == 0 {
		return asString(exact.ExactText(c, one, 0))
	}
	return asString(m.Text(c, one, 0, int64(digits)))
}

// firstRowIsNumber reports whether commas would make one number of the first row, as of 1,5 or 1,234,567.
func firstRowIsNumber(c *work.Context, x *array.Array, width, digits int) bool {
	if width == 1 {
		return false
	}
	defer c.Release(c.Mark())
	first, last := cellOf(c, x.Row(0), digits), cellOf(c, x.Row(width-1), digits)
	row := append(work.Slice[byte](c, len(first)+len(last)+4*width)[:0], first...)
	for column, mark := 1, c.Mark(); column < width-1; column++ {
		cell := cellOf(c, x.Row(column), digits)
		if c.Spend(512); len(cell) > 3 {
			return false
		}
		row = append(append(row, ','), cell...)
		c.Release(mark)
	}
	return isNumber(c, asString(append(append(row, ','), last...)), 0)
}
