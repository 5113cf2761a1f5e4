// Package element says what an array needs of the numbers in it: a layout in words, and operations on runs of them.
package element

import (
	"unsafe"

	"limbic/core/ball"
	"limbic/core/form"
	"limbic/core/round"
	"limbic/core/work"
)

// A Kind has the values of lmb_kind.
type Kind int32

const (
	Int Kind = 1 + iota
	Float
	Ball
	DD
	QD
	QDBall
	RNS
	// Raw is a caller's doubles, lmb_dd or lmb_qd: the sum of any Prec doubles. It is only ever converted.
	Raw
)

var kindNames = [...]string{Int: "integers", Float: "floats", Ball: "balls", DD: "double-doubles", QD: "quad-doubles",
	QDBall: "quad-double balls", RNS: "RNS floats", Raw: "doubles"}

func (k Kind) String() string { return kindNames[k] }

// HasPrec reports whether the user chooses a precision for this kind.
func (k Kind) HasPrec() bool { return k == Float || k == Ball || k == RNS }

// Encloses reports whether elements have a radius.
func (k Kind) Encloses() bool { return k == Ball || k == QDBall }

// A Type is a kind with its parameters. Prec is 0 for a kind that has none, and only floats heed Mode.
type Type struct {
	Kind Kind
	Mode round.Mode
	Prec int64
}

// SameForm reports whether elements of t and u are stored alike.
func (t Type) SameForm(u Type) bool { return t.Kind == u.Kind && t.Prec == u.Prec }

// A Layout says how an element is stored. All-zero words are the value 0.
type Layout struct {
	Words int
	// Planar storage has one plane for each word, so that a vector lane is an element. Otherwise the words of an
	// element lie together, and Plane is 1.
	Planar bool
}

// A Run is elements at equal distances: word k of element i is Plane*k + Step*i words from Data. The words between
// and around them may be another thread's, or unmapped.
type Run struct {
	Type
	Data             unsafe.Pointer
	Plane, Step, Len int
}

// Word returns the address of word k of element i.
func (r *Run) Word(k, i int) *uint64 { return (*uint64)(unsafe.Add(r.Data, 8*(k*r.Plane+i*r.Step))) }

// Part returns count elements from element i on.
func (r Run) Part(i, count int) Run {
	r.Data, r.Len = unsafe.Pointer(r.Word(0, i)), count
	return r
}

// Room returns the geometry and the size in words of fresh storage for count elements. Planes are an odd number of
// cache lines apart, which keeps them out of each other's cache sets.
func (l Layout) Room(count int) (plane, step, words int) {
	if !l.Planar {
		return 1, l.Words, l.Words * count
	}
	if plane = (count+7)&^7 | 8; count <= 1 {
		plane = 1
	}
	return plane, 1, l.Words * plane
}

// NewRun returns count elements of type t in scratch, with any contents.
func (l Layout) NewRun(c *work.Context, t Type, count int) Run {
	plane, step, words := l.Room(count)
	return Run{t, unsafe.Pointer(&c.Aligned(max(words, 1))[0]), plane, step, count}
}

// Copy copies the words of x to z, which is apart from it.
func (l Layout) Copy(z, x Run) {
	switch {
	case !l.Planar && z.Plane == 1 && x.Plane == 1:
		for i := range z.Len {
			copy(unsafe.Slice(z.Word(0, i), l.Words), unsafe.Slice(x.Word(0, i), l.Words))
		}
	case z.Step == 1 && x.Step == 1 && z.Len >= 8:
		for k := range l.Words {
			copy(unsafe.Slice(z.Word(k, 0), z.Len), unsafe.Slice(x.Word(k, 0), z.Len))
		}
	default:
		for k := range l.Words {
			to, from, zStep, xStep := unsafe.Pointer(z.Word(k, 0)), unsafe.Pointer(x.Word(k, 0)), 8*z.Step, 8*x.Step
			for i := range z.Len {
				*(*uint64)(unsafe.Add(to, i*zStep)) = *(*uint64)(unsafe.Add(from, i*xStep))
			}
		}
	}
}

// Methods is one kind's implementation. A method may leave scratch behind: its caller releases it. A method that
// fails leaves each element of z old or new.
type Methods interface {
	Layout(prec int64) Layout
	// Get returns the exact value of an element, in scratch or as a view. A point has no radius, and its Mid may be
	// any float.
	Get(c *work.Context, x Run, i int) ball.Ball
	// Set rounds such a value into an element. A point takes the midpoint, or NaN for the ball that holds everything.
	Set(c *work.Context, z Run, i int, x *ball.Ball)
	Read(c *work.Context, z Run, i int, text string)
	Text(c *work.Context, x Run, i int, digits int64) []byte
	Encode(c *work.Context, w *form.Writer, x Run, i int)
	Decode(c *work.Context, r *form.Reader, z Run, i int)
	// Apply does any operation but Convert. The operands have the kind and the length of z, and any precision. Each
	// is z or is apart from it. A planar run has Step 1. An element has the bits that the scalar function gives.
	Apply(c *work.Context, op Op, z Run, x []Run)
	// Cost estimates the work of one element in the units of Spend, where prec is the greatest precision in the call.
	// A steady operation takes bounded time and scratch for each element, and fails only if its host does.
	Cost(op Op, prec int64) (units int, steady bool)
}

// A Converter has quick ways to or from some other types.
type Converter interface {
	// Convert does as Get and Set would, for runs that are apart and have any steps; or it returns false at once.
	Convert(c *work.Context, z, x Run) bool
}

// A Comparer has a quick way to compare its elements.
type Comparer interface {
	// Compare writes the possible ball.Orders of each pair, which are none for a NaN; or it returns false at once.
	// The runs are as for Apply.
	Compare(c *work.Context, orders []byte, x, y Run) bool
}

// An ExactWriter is a kind whose Text, with no count of digits, does not always read back as the same value.
type ExactWriter interface {
	// ExactText returns text that does. It is hexadecimal where decimal text will not do.
	ExactText(c *work.Context, x Run, i int) []byte
}

// An Owner is a kind whose elements own more memory. They must start as zero words, and must be released.
type Owner interface {
	// Release frees a block from the host, and what the elements in it own.
	Release(c *work.Context, block []uint64)
}
