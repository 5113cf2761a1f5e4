// Package array is arrays of any kind and any number of dimensions: their views, and the loops that run operations over
// them. An index counts elements in row-major order.
package array

import (
	"fmt"
	"slices"
	"unsafe"

	"limbic/core/element"
	"limbic/core/kinds"
	"limbic/core/work"
)

const (
	MaxDimensions = 32      // LMB_MAX_NDIM
	MaxCount      = 1 << 48 // of elements, and of words
)

// An Axis has Extent elements, which are Step words apart.
type Axis struct{ Extent, Step int }

// An Array is a view of storage. It is the start of the front's struct array, and holds no pointer into the Go heap.
type Array struct {
	element.Type
	Data         unsafe.Pointer // word 0 of the first element
	Plane, Count int
	Axes         []Axis
}

// Count returns the number of elements of a shape, and fails past the limits.
func Count(shape []int) int {
	if len(shape) > MaxDimensions {
		work.Fail(work.Limit, "%d dimensions are more than the limit of %d", len(shape), MaxDimensions)
	}
	count, present := 1, 1
	for _, extent := range shape {
		if uint(extent) > uint(MaxCount/count) {
			work.Fail(work.Limit, "the shape has more than the limit of 2^48 elements")
		}
		count, present = count*max(extent, 1), min(present, extent)
	}
	return count * present
}

// Plan returns a row-major array that has no storage yet, and the words that it needs.
func Plan(c *work.Context, t element.Type, shape []int) (z *Array, words int) {
	count, layout := Count(shape), kinds.Layout(t)
	if count > MaxCount/layout.Words {
		work.Fail(work.Limit, "%d elements of %d bytes are more than the limit of 2^51 bytes", count, 8*layout.Words)
	}
	plane, step, words := layout.Room(count)
	z = (&Array{Type: t, Plane: plane, Count: count}).view(c, len(shape))
	for k := len(shape) - 1; k >= 0; k-- {
		z.Axes[k] = Axis{shape[k], step}
		step *= max(shape[k], 1)
	}
	return z, words
}

// New returns an array of zeros in scratch. That of an element.Owner lies in a block of its own, so that freeing it
// can outlast the call: unless it cannot be one, the caller defers Release.
func New(c *work.Context, t element.Type, shape ...int) *Array {
	z, words := Plan(c, t, shape)
	c.Spend(min(words, work.Piece))
	var data []uint64
	if _, owns := kinds.Of(t.Kind).(element.Owner); owns {
		data = c.Block(max(words, 1), func(block []uint64) { work.Clear(c, block) })
	} else {
		data = c.Aligned(max(words, 1))
		work.Clear(c, data)
	}
	z.Data = unsafe.Pointer(&data[0])
	return z
}

// Release frees what the elements of an array from New own.
func (x *Array) Release(c *work.Context) {
	if owner, ok := kinds.Of(x.Kind).(element.Owner); ok {
		owner.Release(c, unsafe.Slice((*uint64)(x.Data), max(x.Count*kinds.Layout(x.Type).Words, 1)))
	}
}

// Vector returns a run as an array of one dimension.
func Vector(c *work.Context, x element.Run) *Array {
	z := (&Array{Type: x.Type, Data: x.Data, Plane: x.Plane, Count: x.Len}).view(c, 1)
	z.Axes[0] = Axis{x.Len, x.Step}
	return z
}

// Shape returns the extents, in scratch.
func (x *Array) Shape(c *work.Context) []int {
	shape := work.Slice[int](c, len(x.Axes))
	for k, a := range x.Axes {
		shape[k] = a.Extent
	}
	return shape
}

// HasShape reports whether x has these extents.
func (x *Array) HasShape(shape []int) bool {
	return slices.EqualFunc(x.Axes, shape, func(a Axis, extent int) bool { return a.Extent == extent })
}

// String gives the shape, for messages.
func (x *Array) String() string {
	shape := make([]int, len(x.Axes))
	for k, a := range x.Axes {
		shape[k] = a.Extent
	}
	return fmt.Sprint(shape)
}

// Row returns the elements from an index to the end of the last axis.
func (x *Array) Row(index int) element.Run {
	run := element.Run{Type: x.Type, Data: x.Data, Plane: x.Plane, Step: 1, Len: 1}
	for k := len(x.Axes) - 1; k >= 0; k-- {
		a, i := x.Axes[k], index
		if k > 0 {
			index, i = index/a.Extent, index%a.Extent
		}
		if run.Data = unsafe.Add(run.Data, 8*i*a.Step); k == len(x.Axes)-1 {
			run.Step, run.Len = a.Step, a.Extent-i
		}
	}
	return run
}

// Rows visits count elements from an index on, in runs of at most `most`. done counts the elements before each.
// A visit loses the scratch that it takes.
func (x *Array) Rows(c *work.Context, index, count, most int, visit func(run element.Run, done int)) {
	merged, steps := x.Merged(c), c.Steps(count)
	for done, mark := 0, c.Mark(); done < count; c.Release(mark) {
		run := merged.Row(index + done)
		run.Len = min(run.Len, count-done, most)
		steps.At(done, run.Len)
		c.Spend(16 + 8*run.Len)
		visit(run, done)
		done += run.Len
	}
	steps.Done()
}

// Each visits every element in order, as a run of one.
func (x *Array) Each(c *work.Context, visit func(one element.Run, index int)) {
	x.Rows(c, 0, x.Count, 1, visit)
}

// NeedKind fails unless the operands are of the kind of z.
func (z *Array) NeedKind(operands ...*Array) {
	for _, x := range operands {
		if x.Kind != z.Kind {
			work.Fail(work.Argument, "the arrays differ in kind: %v and %v", z.Kind, x.Kind)
		}
	}
}
