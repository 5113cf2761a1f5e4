package calls

import (
	"limbic/core/element"
	"limbic/core/kinds"
	"limbic/core/text"
	"limbic/core/work"
)

// A room is a caller's buffer for text. If the caller does not ask for the length, text that cannot fit need not be made.
type room struct {
	buf    *byte
	size   uint64
	length *uint64
}

// binds reports whether the call can only succeed or fail by the size of the buffer.
func (r room) binds() bool { return r.length == nil && r.buf != nil }

// lacks reports whether it binds, and so many characters and a NUL would not fit.
func (r room) lacks(count int64) bool { return r.binds() && count > 0 && uint64(count) >= r.size }

// need fails if it lacks room for text of at least this length.
func (r room) need(least int64) {
	if !r.lacks(least) {
		return
	}
	if r.size > 0 {
		*r.buf = 0
	}
	work.Fail(work.Buffer, "the buffer has room for %d, and at least %d are needed", r.size, least+1)
}

// needElement is need for the text of one element. An integer's does not follow the digits asked.
func (r room) needElement(c *work.Context, one element.Run, digits int64) {
	if !r.lacks(digits) || one.Kind == element.Int {
		return
	}
	defer c.Release(c.Mark())
	if value := kinds.Of(one.Kind).Get(c, one, 0); one.Kind.Encloses() {
		r.need(text.LeastBall(&value, digits))
	} else {
		r.need(text.LeastFloat(&value.Mid, digits))
	}
}

// needElements is needElement for each element of x.
func (r room) needElements(c *work.Context, x *Array, digits int64) {
	if r.lacks(digits) {
		x.Each(c, func(one element.Run, _ int) { r.needElement(c, one, digits) })
	}
}
