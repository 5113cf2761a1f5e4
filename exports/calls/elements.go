package calls

import (
	"strings"
	"unsafe"

	"limbic/core/array"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/ints"
	"limbic/core/kinds"
	"limbic/core/qd"
	"limbic/core/round"
	"limbic/core/work"
)

// This file moves elements into and out of arrays.

func checkRange(x *Array, index, count uint64) {
	if n := uint64(x.Count); index > n || count > n-index {
		work.Fail(work.Argument, "%d elements from index %d are out of range for an array of %d", count, index, n)
	}
}

// at returns the run that starts at an element.
func at(x *Array, index uint64) element.Run {
	checkRange(x, index, 1)
	return x.Row(int(index))
}

func valueAt(c *work.Context, x *Array, index uint64) *ball.Ball {
	value := &work.Slice[ball.Ball](c, 1)[0]
	*value = kinds.Of(x.Kind).Get(c, at(x, index), 0)
	return value
}

func arraySetBall(c *work.Context, z *Array, index uint64, x *ball.Ball) {
	kinds.Of(z.Kind).Set(c, at(z, index), 0, x)
}

func arrayGetBall(c *work.Context, z *ball.Ball, x *Array, index uint64) {
	z.Set(c, valueAt(c, x, index))
}

func arraySetFloat(c *work.Context, z *Array, index uint64, x *float.Float) {
	arraySetBall(c, z, index, &ball.Ball{Mid: *x})
}

func arrayGetFloat(c *work.Context, z *float.Float, x *Array, index uint64, mode round.Mode) round.Side {
	value := valueAt(c, x, index)
	if !value.IsFinite() {
		value.Mid.SetNaN()
	}
	return z.Set(c, &value.Mid, mode)
}

func arraySetInt(c *work.Context, z *Array, index uint64, x *Int) {
	if z.Kind == element.Int {
		ints.At(at(z, index), 0).Store(c, x.value())
	} else {
		arraySetBall(c, z, index, &ball.Ball{Mid: float.FromInt(c, x.value())})
	}
}

func arrayGetInt(c *work.Context, z *Int, x *Array, index uint64) {
	if x.Kind == element.Int {
		z.store(c, ints.At(at(x, index), 0).Value())
	} else {
		z.store(c, ints.Exact(c, valueAt(c, x, index)))
	}
}

func arraySetStr(c *work.Context, z *Array, index uint64, source string) {
	kinds.Of(z.Kind).Read(c, at(z, index), 0, source)
}

func arrayGetStr(c *work.Context, buf *byte, size uint64, length *uint64, x *Array, index uint64, digits int64) {
	one := at(x, index)
	room{buf, size, length}.needElement(c, one, digits)
	putText(c, buf, size, length, kinds.Of(x.Kind).Text(c, one, 0, digits))
}

// raw returns a caller's values, each of which is some doubles, as a run.
func raw[T any](values *T, count uint64) element.Run {
	parts := int(unsafe.Sizeof(*values) / 8)
	return element.Run{Type: element.Type{Kind: element.Raw, Prec: int64(parts)}, Data: unsafe.Pointer(values), Plane: 1, Step: parts, Len: int(count)}
}

// copyBlock is how many elements are converted between two chances to cancel.
const copyBlock = 512

func setRaw[T any](c *work.Context, z *Array, index uint64, values *T, count uint64) {
	checkRange(z, index, count)
	z.Rows(c, int(index), int(count), copyBlock, func(run element.Run, done int) {
		kinds.Convert(c, run, raw(values, count).Part(done, run.Len))
	})
}

func getRaw[T any](c *work.Context, values *T, count uint64, x *Array, index uint64) {
	checkRange(x, index, count)
	x.Rows(c, int(index), int(count), copyBlock, func(run element.Run, done int) {
		kinds.Convert(c, raw(values, count).Part(done, run.Len), run)
	})
}

var (
	arraySetDoubles, arrayGetDoubles = setRaw[float64], getRaw[float64]
	arraySetDds, arrayGetDds         = setRaw[qd.DD], getRaw[qd.DD]
	arraySetQds, arrayGetQds         = setRaw[qd.QD], getRaw[qd.QD]
)

func arraySetText(c *work.Context, z *Array, source string) {
	lines := 0
	for done := 0; done < len(source); done += work.Piece {
		lines += strings.Count(source[done:min(done+work.Piece, len(source))], "\n")
		c.Spend(work.Piece / 8)
	}
	if source != "" && !strings.HasSuffix(source, "\n") {
		lines++
	}
	if lines != z.Count {
		work.Fail(work.Shape, "the text has %d lines, and the array %d elements", lines, z.Count)
	}
	z.Stage(c, func(fresh *array.Array) {
		fresh.Each(c, func(one element.Run, index int) {
			var line string
			line, source, _ = strings.Cut(source, "\n")
			if failure := work.Try(func() { kinds.Of(z.Kind).Read(c, one, 0, line) }); failure != nil {
				work.Fail(failure.Code, "line %d: %s", index+1, failure.Message)
			}
		})
	})
}

func arrayGetText(c *work.Context, buf *byte, size uint64, length *uint64, x *Array, digits int64) {
	room{buf, size, length}.needElements(c, x, digits)
	putPieces(c, buf, size, length, func(write func(string)) {
		x.Each(c, func(one element.Run, _ int) {
			line := kinds.Of(x.Kind).Text(c, one, 0, digits)
			write(unsafe.String(&line[0], len(line)))
			write("\n")
		})
	})
}
