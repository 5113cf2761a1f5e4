package integer

import (
	"unsafe"

	"limbic/core/work"
)

// A Stored is an integer as the front and the leaves keep it.
type Stored struct {
	Limbs            *uint64
	Length, Capacity int
	Negative         uint64 // 0 or 1
}

// Value returns a view of x.
func (x *Stored) Value() Int { return Int{Neg: x.Negative != 0, Abs: unsafe.Slice(x.Limbs, x.Length)} }

// A Growth is the front's struct growth.
type Growth struct {
	To    *Stored
	Limbs int
	_     uintptr
}

// A Keeper is a host that owns the limbs of stored integers. Its Free takes them back.
type Keeper interface {
	// Grow gives all of the integers their room and keeps their values, or changes none and fails with Memory.
	Grow(growths []Growth)
}

// Grow gives z room for more limbs than it has.
func (z *Stored) Grow(c *work.Context, limbs int) {
	growths := work.Slice[Growth](c, 1)
	growths[0] = Growth{To: z, Limbs: limbs}
	c.Caller().(Keeper).Grow(growths)
}

// Store sets z to x. If x shares the limbs of z, they have room for it and do not move.
func (z *Stored) Store(c *work.Context, x Int) {
	if z.needsBlock(c, x) {
		z.moveTo(c, lodge(c, x.Abs), x)
		return
	}
	if len(x.Abs) > z.Capacity {
		z.Grow(c, len(x.Abs))
	}
	if z.Limbs != unsafe.SliceData(x.Abs) {
		copy(unsafe.Slice(z.Limbs, len(x.Abs)), x.Abs)
	}
	z.describe(x)
}

func (z *Stored) describe(x Int) {
	if z.Length, z.Negative = len(x.Abs), 0; x.Neg {
		z.Negative = 1
	}
}

// LongLimbs is the length from which a copy takes too long to go without a poll.
const LongLimbs = 1 << 20

// needsBlock reports whether x is first copied to a block of its own, which then takes the place of that of z.
func (z *Stored) needsBlock(c *work.Context, x Int) bool {
	return len(x.Abs) >= LongLimbs && (len(x.Abs) > z.Capacity || c.Monitored && &x.Abs[0] != z.Limbs)
}

// lodge copies limbs to a new block, which has some room to grow.
func lodge(c *work.Context, limbs []uint64) []uint64 {
	return c.Block(len(limbs)+len(limbs)/16, func(block []uint64) { work.Copy(c, block, limbs) })
}

// moveTo gives z the block in which x is lodged. The limbs that follow z in its slot are no block.
func (z *Stored) moveTo(c *work.Context, block []uint64, x Int) {
	if z.Capacity != 0 && uintptr(unsafe.Pointer(z.Limbs)) != uintptr(unsafe.Pointer(z))+unsafe.Sizeof(*z) {
		c.Free(unsafe.Slice(z.Limbs, z.Capacity))
	}
	z.Limbs, z.Capacity = &block[0], len(block)
	z.describe(x)
}

// A Result is a value and its destination, which is nil if no one wants it.
type Result struct {
	To    *Stored
	Value Int
}

// Commit stores all results or none. No value lies in the limbs of another's destination.
func Commit(c *work.Context, results []Result) {
	var growths []Growth
	for i, r := range results {
		switch {
		case r.To == nil:
		case r.To.needsBlock(c, r.Value):
			commitLong(c, results, i)
			return
		case len(r.Value.Abs) > r.To.Capacity:
			if growths == nil {
				growths = work.Slice[Growth](c, len(results)-i)[:0]
			}
			growths = append(growths, Growth{To: r.To, Limbs: len(r.Value.Abs)})
		}
	}
	if growths != nil {
		c.Caller().(Keeper).Grow(growths)
	}
	for _, r := range results {
		if r.To != nil {
			r.To.Store(c, r.Value)
		}
	}
}

// commitLong lodges one result, commits the others, and then moves that one in.
func commitLong(c *work.Context, results []Result, i int) {
	long := results[i]
	block := lodge(c, long.Value.Abs)
	results[i].To = nil
	failure := work.Try(func() { Commit(c, results) })
	if results[i] = long; failure != nil {
		c.Free(block)
		panic(failure)
	}
	long.To.moveTo(c, block, long.Value)
}
