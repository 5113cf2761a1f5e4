package calls

import (
	"limbic/core/array"
	"limbic/core/element"
	"limbic/core/round"
	"limbic/core/table"
	"limbic/core/work"
)

func arrayReadTable(c *work.Context, z *Handle, kind int32, prec int64, mode round.Mode, bytes *byte, count uint64, options string) {
	elements := typeOf(kind, prec)
	if elements.Kind == element.Float {
		elements.Mode = mode
	}
	t, front := table.Open(c, bytesOf(bytes, count), options), c.Host.(Front)
	model, words := array.Plan(c, elements, t.Shape())
	handle := &work.Slice[Handle](c, 1)[0]
	*handle = front.MakeArray(model, nil, words)
	if failure := work.Try(func() { t.Read(lookUp[Array](c, ArrayHandle, "z", handle, 1)[0]) }); failure != nil {
		front.FreeArray(*handle)
		panic(failure)
	}
	*z = *handle
}

func tableInspect(c *work.Context, buf *byte, size uint64, length *uint64, bytes *byte, count uint64, options string) {
	putPieces(c, buf, size, length, func(write func(string)) { table.Open(c, bytesOf(bytes, count), options).Describe(write) })
}

func arrayWriteTable(c *work.Context, buf *byte, size uint64, length *uint64, x *Array, options string) {
	putPieces(c, buf, size, length, func(write func(string)) {
		table.Write(c, write, func(digits int64) { room{buf, size, length}.needElements(c, x, digits) }, x, options)
	})
}
