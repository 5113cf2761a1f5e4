package matmul

import (
	"math/bits"
	"unsafe"

	"limbic/core/array"
	"limbic/core/element"
	"limbic/core/floats"
	"limbic/core/work"
)

// A factor is the rows of the left matrix or the columns of the right one. Each such line is a power of two times a
// vector of integers.
type factor struct {
	matrix
	side    int // 0 for the left, and 1 for the right
	lines   []line
	signs   []uint64 // for each line, a bit for each entry
	width   int      // every integer is below 2^width
	tame    int      // how many lines are not wild
	meanLen int      // the bits of an average entry
	longest int      // the most bits of an entry
	span    int64    // the most bits from the top of a line to its last set bit
}

type line struct {
	top, unit       int64 // every midpoint is below 2^top, and is taken as a multiple of 2^unit
	radiusTop       int64 // every radius is below 2^radiusTop
	length, longest int   // the sum and the greatest of the bits of the entries
	cut             bool  // some entry has bits below the unit, which are dropped
	wild            bool  // its products are left to dots
}

// Exponents within farthest can be added without overflow. A line with no midpoints or no radii has that top at none.
const (
	farthest = 1 << 60
	none     = -farthest
)

// scanLines are scanned side by side, which suits either order of storage.
const scanLines = 32

// factors returns the rows of x and of y.
//
// A column of x may be multiplied by any power of two, if that of y is divided by it. Where lines span much more than
// their entries do, it tries the powers that give each such pair the same greatest exponent.
func factors(c *work.Context, x, y *array.Array) (left, right *factor) {
	left, right = newFactor(c, x, 0, nil), newFactor(c, y, 1, nil)
	if x.Kind == element.Int || left.span+right.span <= int64(left.longest+right.longest)*5/4+128 {
		return left, right
	}
	up, down := work.Slice[int64](c, left.Len), work.Slice[int64](c, left.Len)
	mark := c.Mark()
	xs, ys := newFactor(c, x.Transpose(c), 0, nil), newFactor(c, y.Transpose(c), 1, nil)
	for k := range up {
		if up[k] = 0; xs.lines[k].top != none && ys.lines[k].top != none {
			up[k] = (ys.lines[k].top - xs.lines[k].top) >> 1
		}
		down[k] = -up[k]
		c.Tick(k)
	}
	c.Release(mark)
	if a, b := newFactor(c, x, 0, up), newFactor(c, y, 1, down); a.span+b.span < left.span+right.span {
		return a, b
	}
	return left, right
}

// newFactor finds the range of each row of x.
func newFactor(c *work.Context, x *array.Array, side int, shifts []int64) *factor {
	f := &factor{matrix: matrixOf(x), side: side}
	f.shifts = shifts
	f.lines, f.signs = work.Slice[line](c, f.count), c.Zeros(f.count*ceilDiv(f.Len, 64))
	share(c, ceilDiv(f.count, scanLines), 16*x.Count, func(c *work.Context, task int) {
		f.scan(c, task*scanLines, min((task+1)*scanLines, f.count))
	})
	for i, l := range f.lines {
		c.Tick(i)
		f.meanLen, f.longest, f.span = f.meanLen+l.length, max(f.longest, l.longest), max(f.span, l.top-l.unit)
	}
	f.meanLen /= x.Count
	return f
}

func (f *factor) signsOf(i int) []uint64 {
	words := ceilDiv(f.Len, 64)
	return f.signs[i*words:][:words]
}

func (f *factor) scan(c *work.Context, from, to int) {
	for i := from; i < to; i++ {
		f.lines[i] = line{top: none, unit: farthest, radiusTop: none}
	}
	for first, mark := 0, c.Mark(); first < f.Len; first += 64 {
		for i := from; i < to; i++ {
			f.signsOf(i)[first/64] = f.include(c, i, first, min(first+64, f.Len))
			c.Release(mark)
			c.Spend(1024)
		}
	}
}

func near(exp int64) bool { return -farthest < exp && exp < farthest }

// include widens the range of line i by some of its entries, and returns their signs.
func (f *factor) include(c *work.Context, i, from, to int) (signs uint64) {
	l := &f.lines[i]
	if f.digits != 0 && f.shifts == nil {
		if signs, tame := l.includePlanes(f.line(i).Part(from, to-from), f.digits); tame {
			return signs
		}
	}
	var e entry
	for k := from; k < to; k++ {
		f.read(c, &e, i, k)
		l.include(&e)
		signs |= e.sign << (k & 63)
	}
	return signs
}

// includePlanes is include for a run of floats or balls of n digits, unless one is wild: then it changes nothing.
func (l *line) includePlanes(x element.Run, n int) (signs uint64, tame bool) {
	top, unit, total, longest := l.top, l.unit, 0, l.longest
	plane := 8 * x.Plane
	for k := range x.Len {
		at := unsafe.Add(x.Data, 8*k*x.Step)
		head, first := *(*int64)(at), *(*uint64)(unsafe.Add(at, n*plane))
		if signs |= uint64(head&1) << (k & 63); first == 0 {
			continue
		}
		if first>>(floats.DigitBits-1) == 0 || !near(head>>1) {
			return 0, false
		}
		length := n * floats.DigitBits
		for at = unsafe.Add(at, plane); *(*uint64)(at) == 0; at = unsafe.Add(at, plane) {
			length -= floats.DigitBits
		}
		length -= bits.TrailingZeros64(*(*uint64)(at))
		top, unit, total, longest = max(top, head>>1), min(unit, head>>1-int64(length)), total+length, max(longest, length)
	}
	radiusTop := l.radiusTop
	for k := 0; k < x.Len && x.Kind == element.Ball; k++ {
		if exp := int64(*x.Word(n+2, k)); *x.Word(n+1, k) != 0 {
			if radiusTop = max(radiusTop, exp); !near(exp) {
				return 0, false
			}
		}
	}
	l.top, l.unit, l.length, l.longest, l.radiusTop = top, unit, l.length+total, longest, radiusTop
	return signs, true
}

func (l *line) include(e *entry) {
	if !e.radius.IsZero() {
		l.radiusTop, l.wild = max(l.radiusTop, e.radius.Exp), l.wild || !near(e.radius.Exp)
	}
	if e.special || e.count > 0 && !near(e.exp) {
		l.wild = true
	} else if e.count > 0 {
		k := 0
		for e.digit(k) == 0 {
			k++
		}
		length := floats.DigitBits*(e.count-k) - bits.TrailingZeros64(e.digit(k))
		l.top, l.unit = max(l.top, e.exp), min(l.unit, e.exp-int64(length))
		l.length, l.longest = l.length+length, max(l.longest, length)
	}
}

// limit holds the width to most. A line that spans more is cut if that is allowed, and is otherwise wild.
func (f *factor) limit(most int64, cuts bool) {
	f.width = 1
	for i := range f.lines {
		l := &f.lines[i]
		if l.top == none || f.Kind == element.Int {
			l.unit = 0
		}
		if l.top-l.unit > most {
			l.unit, l.cut, l.wild = l.top-most, true, l.wild || !cuts
		}
		if !l.wild {
			f.width, f.tame = max(f.width, int(l.top-l.unit)), f.tame+1
		}
	}
}

func (f *factor) halves() int { return ceilDiv(f.width, halfBits) }
