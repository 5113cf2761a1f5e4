package work

import "unsafe"

// The arena is a stack of words in a list of blocks. The first block is the caller's. The rest come from the
// host, and stay for reuse until the call ends or a larger one takes their place.
type arena struct {
	blocks  [][]uint64
	block   []uint64 // blocks[current]
	current int
	used    int // words taken from block
}

// A Mark is a height of the scratch stack.
type Mark struct{ block, used int }

// Mark returns the present height, for Release.
func (c *Context) Mark() Mark { return Mark{c.current, c.used} }

// Release gives back all scratch taken since m. A failure needs no Release.
func (c *Context) Release(m Mark) {
	c.current, c.used, c.block = m.block, m.used, c.blocks[m.block]
}

// Words takes n words of scratch, with any contents.
func (c *Context) Words(n int) []uint64 {
	if n > len(c.block)-c.used {
		c.nextBlock(n)
	}
	start := c.used
	c.used += n
	return c.block[start:c.used:c.used]
}

// Zeros takes n words of scratch that are zero.
func (c *Context) Zeros(n int) []uint64 {
	z := c.Words(n)
	Clear(c, z)
	return z
}

// Clone copies x into scratch.
func (c *Context) Clone(x []uint64) []uint64 {
	z := c.Words(len(x))
	Copy(c, z, x)
	return z
}

// Aligned takes n words of scratch that start on a 64-byte boundary.
func (c *Context) Aligned(n int) []uint64 {
	z := c.Words(n + 7)
	skip := int(-uintptr(unsafe.Pointer(&z[0])) % 64 / 8)
	return z[skip : skip+n : skip+n]
}

// Slice takes scratch for n values. T must hold no pointer into the Go heap. Bytes, integers and doubles have any
// contents. Other values are zero, since the collector inspects a pointer that is being overwritten.
func Slice[T any](c *Context, n int) []T {
	var value T
	words := c.Words((n*int(unsafe.Sizeof(value)) + 7) / 8)
	switch any((*T)(nil)).(type) {
	case *byte, *int, *uint32, *int64, *uint64, *float64:
	default:
		Clear(c, words)
	}
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), n)
}

// Keep releases all scratch taken since m but for the given values, which it moves down the stack.
// Each must have been taken since m, and they come in the order in which they were taken.
func (c *Context) Keep(m Mark, values ...*[]uint64) {
	c.Release(m)
	for _, v := range values {
		// The block that holds *v has room for it, so this stops there at the latest and frees nothing.
		for len(*v) > len(c.block)-c.used {
			c.Release(Mark{c.current + 1, 0})
		}
		*v = c.Clone(*v)
	}
}

// blockWords is the least size of a block from the host: small requests share one.
const blockWords = 1 << 14

func (c *Context) nextBlock(n int) {
	next := c.current + 1
	if next == len(c.blocks) || len(c.blocks[next]) < n {
		c.freeFrom(next)
		// Growing with the depth keeps the list short when a call takes many small pieces.
		c.blocks = append(c.blocks, c.Allocate(max(n, blockWords<<min(next/4, 10))))
	}
	c.Release(Mark{next, 0})
}

func (c *Context) freeFrom(first int) {
	if first < len(c.blocks) {
		c.Free(c.blocks[first:]...)
		clear(c.blocks[first:])
		c.blocks = c.blocks[:first]
	}
}
