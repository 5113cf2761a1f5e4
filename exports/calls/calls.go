// Package calls holds the Go body of each function of limbic.h that the front passes to the engine.
//
// The body of lmb_float_add is floatAdd. It takes the context and then the function's own parameters, with handles
// turned into objects, and it returns the rounding side or nothing. The front has checked handles, null pointers
// and rounding modes. A body checks the rest, calls the core, and fails through work.Fail.
package calls

import (
	"bytes"
	"unsafe"

	"limbic/core/integer"
	"limbic/core/round"
	"limbic/core/work"
)

// Arguments is the arguments of the front's struct call.
type Arguments [10]uint64

// argument reads the value that starts at word i.
func argument[T any](a *Arguments, i int) T { return *(*T)(unsafe.Pointer(&a[i])) }

// LongText is the length at which the front stops looking for the end of a string.
const LongText = 1 << 20

// textArgument reads the string that starts at word i. Memory that holds a byte of it is readable to the end of its page.
func textArgument(c *work.Context, a *Arguments, i int) string {
	const page = 4096
	text := argument[string](a, i)
	if len(text) < LongText {
		return text
	}
	start := unsafe.StringData(text)
	for n := len(text); ; {
		next := unsafe.Add(unsafe.Pointer(start), n)
		rest := unsafe.Slice((*byte)(next), page-uintptr(next)%page)
		if end := bytes.IndexByte(rest, 0); end >= 0 {
			return unsafe.String(start, n+end)
		}
		n += len(rest)
		c.Spend(page / 8)
	}
}

// A Front is the host of a call from C.
type Front interface {
	work.Host
	integer.Keeper
	// Find looks up count handles of one kind, writes their objects to found, and returns how many, from the first,
	// are live.
	Find(kind HandleKind, found unsafe.Pointer, handles *Handle, count int) int
	// MakeArray returns a handle to a copy of model. It shares the storage of owner or, with none, has so many words
	// of its own.
	MakeArray(model, owner *Array, words int) Handle
	// FreeArray undoes MakeArray.
	FreeArray(z Handle)
	// MakeRNS returns a handle to a copy of model, with zero words of its own.
	MakeRNS(model *RNS) Handle
}

// A Handle is one that the front has not checked: an element of a caller's list, or a place for a new one.
type Handle uint64

// A HandleKind has the values of the front's enum handle_kind.
type HandleKind int32

const (
	FloatHandle HandleKind = 3
	ArrayHandle HandleKind = 5
)

// lookUp finds the objects of a caller's list of handles.
func lookUp[T any](c *work.Context, kind HandleKind, name string, handles *Handle, count uint64) []*T {
	if count > work.MaxBits {
		work.Fail(work.Limit, "%d handles are more than the limit of %d", count, uint64(work.MaxBits))
	}
	found := work.Slice[*T](c, int(count))
	for done, list := 0, unsafe.Slice(handles, count); done < len(found); done += work.Piece {
		n := min(len(found)-done, work.Piece)
		if live := c.Host.(Front).Find(kind, unsafe.Pointer(&found[done]), &list[done], n); live < n {
			want := [...]string{FloatHandle: "lmb_float", ArrayHandle: "lmb_array"}[kind]
			work.Fail(work.Handle, "%s[%d] is a zero, freed or foreign handle, or not an %s", name, done+live, want)
		}
		c.Spend(n)
	}
	return found
}

// putText hands text to the caller by the header's rule.
func putText(c *work.Context, buf *byte, size uint64, length *uint64, text []byte) {
	if buf != nil && size > 0 {
		*buf = 0
	}
	putItems(c, buf, size, length, text, 1)
}

// putPieces is putText for text that is made a piece at a time.
func putPieces(c *work.Context, buf *byte, size uint64, length *uint64, produce func(write func(string))) {
	var out []byte
	if buf != nil {
		out = unsafe.Slice(buf, min(size, 1<<47))
	}
	total, whole := 0, false
	defer func() {
		if len(out) > 0 && !whole {
			out[0] = 0
		}
	}()
	produce(func(piece string) {
		if total+len(piece) < len(out) {
			work.Copy(c, out[total:], unsafe.Slice(unsafe.StringData(piece), len(piece)))
		}
		total += len(piece)
		room{buf, size, length}.need(int64(total))
	})
	if length != nil {
		*length = uint64(total)
	}
	if whole = total < len(out); whole {
		out[total] = 0
	} else if buf != nil {
		failBuffer(size, total+1)
	}
}

// putItems hands over items, and so many zeros after them.
func putItems[T any](c *work.Context, buf *T, size uint64, length *uint64, items []T, zeros int) {
	if length != nil {
		*length = uint64(len(items))
	}
	if buf == nil {
		return
	}
	if size < uint64(len(items)+zeros) {
		failBuffer(size, len(items)+zeros)
	}
	out := unsafe.Slice(buf, len(items)+zeros)
	clear(out[len(items):])
	if len(items) > 0 {
		// The first goes last, so that text which is cancelled stays empty.
		work.Copy(c, out[1:], items[1:])
		out[0] = items[0]
	}
}

func failBuffer(size uint64, needed int) {
	work.Fail(work.Buffer, "the buffer has room for %d, and %d are needed", size, needed)
}

func failSameDestination() { work.Fail(work.Argument, "two results have the same destination") }
func failDivideByZero()    { work.Fail(work.DivideByZero, "division by zero") }

func truth(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

type body = func(*work.Context, *Arguments) round.Side

// Run runs the operation with the given number.
func Run(c *work.Context, operation int32, a *Arguments) round.Side {
	if c.Monitored {
		if onlyPasses[operation] {
			c.ExpectPasses()
		}
		if r := &resultsOf[operation]; r.areLong(a) {
			return runStaged(c, bodies[operation], a, r)
		}
	}
	return bodies[operation](c, a)
}
