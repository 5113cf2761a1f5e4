// Package ints holds the elements of integer arrays. Each is an integer.Stored, whose limbs the host owns.
package ints

import (
	"unsafe"

	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/form"
	"limbic/core/integer"
	"limbic/core/round"
	"limbic/core/text"
	"limbic/core/work"
)

// Methods is the kind.
var Methods element.Methods = &kind{}

type kind struct{}

// Words is the size of an element.
const Words = int(unsafe.Sizeof(integer.Stored{}) / 8)

// At returns element i.
func At(x element.Run, i int) *integer.Stored { return (*integer.Stored)(unsafe.Pointer(x.Word(0, i))) }

// mostInBatch bounds the allocations between two polls.
const mostInBatch = 1 << 12

// Fill sets the elements of z, a batch at a time. It may fail between two, so a z of several elements is apart from
// the operands.
func Fill(c *work.Context, z element.Run, value func(i int) integer.Int) {
	batch, limbs := work.Slice[integer.Result](c, min(z.Len, mostInBatch))[:0], 0
	for i := range z.Len {
		x := value(i)
		batch, limbs = append(batch, integer.Result{To: At(z, i), Value: x}), limbs+len(x.Abs)
		if c.Spend(32 + len(x.Abs)); len(batch) == cap(batch) || limbs >= integer.LongLimbs {
			integer.Commit(c, batch)
			batch, limbs = batch[:0], 0
		}
	}
	integer.Commit(c, batch)
}

func (*kind) Layout(int64) element.Layout { return element.Layout{Words: Words} }

func (*kind) Release(c *work.Context, block []uint64) {
	all := unsafe.Slice((*integer.Stored)(unsafe.Pointer(&block[0])), len(block)/Words)
	free := func(h work.Host) {
		for _, z := range all {
			if z.Capacity != 0 {
				h.Free(unsafe.Slice(z.Limbs, z.Capacity))
			}
		}
		h.Free(block)
	}
	// One call of the host takes as long as giving back some hundreds of words.
	words := 256 * len(all)
	for i := 0; i < len(all) && words < work.VastWords; i++ {
		words += all[i].Capacity
	}
	if words < work.VastWords {
		free(c.Host)
	} else {
		c.Discard(free)
	}
}

func (*kind) Get(c *work.Context, x element.Run, i int) ball.Ball {
	return ball.Ball{Mid: float.FromInt(c, At(x, i).Value())}
}

// Exact returns a value of Methods.Get as an integer, and fails if it is none.
func Exact(c *work.Context, x *ball.Ball) integer.Int {
	if x.Mid.IsFinite() && x.Rad.IsZero() {
		if value, side := x.Mid.Int(c, round.ToZero); side == round.Exact {
			return value
		}
	}
	work.Fail(work.Domain, "an element is not exactly an integer: round it first")
	return integer.Int{}
}

func (*kind) Set(c *work.Context, z element.Run, i int, x *ball.Ball) { At(z, i).Store(c, Exact(c, x)) }

func (*kind) Convert(c *work.Context, z, x element.Run) bool {
	if z.Kind != x.Kind {
		return false
	}
	Fill(c, z, func(i int) integer.Int { return At(x, i).Value() })
	return true
}

func (*kind) Compare(c *work.Context, orders []byte, x, y element.Run) bool {
	for i := range orders {
		orders[i] = 1 << (1 + integer.Cmp(c, At(x, i).Value(), At(y, i).Value()))
		c.Spend(At(x, i).Length)
	}
	return true
}

func (*kind) Read(c *work.Context, z element.Run, i int, source string) {
	At(z, i).Store(c, text.ReadInt(c, source, 0))
}

func (*kind) Text(c *work.Context, x element.Run, i int, _ int64) []byte {
	return text.Int(c, At(x, i).Value(), 10)
}

func (*kind) Encode(_ *work.Context, w *form.Writer, x element.Run, i int) { w.Int(At(x, i).Value()) }
func (*kind) Decode(c *work.Context, r *form.Reader, z element.Run, i int) {
	At(z, i).Store(c, r.Int())
}
