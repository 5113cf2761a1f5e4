package work

import "time"

// VastWords is the memory that takes the system up to some ten milliseconds to take back.
const VastWords = 1 << 24

// patience is how long a call that has been cancelled still waits for each Discard.
const patience = 10 * time.Millisecond

// Allocate returns memory from the host that is not scratch. The caller frees it, or gives it to a number.
func (c *Context) Allocate(words int) []uint64 {
	c.passes.widest = max(c.passes.widest, words)
	return c.Host.Allocate(words)
}

// Block is Allocate, and then has fill write the memory. If that fails, the memory goes back.
func (c *Context) Block(words int, fill func(block []uint64)) []uint64 {
	block := c.Allocate(words)
	if failure := Try(func() { fill(block) }); failure != nil {
		c.Free(block)
		panic(failure)
	}
	return block
}

// Free gives blocks back to the host. It never fails.
func (c *Context) Free(blocks ...[]uint64) {
	words := 0
	for _, block := range blocks {
		words += len(block)
	}
	if words < VastWords {
		freeAll(c.Host, blocks)
		return
	}
	held := append([][]uint64(nil), blocks...)
	c.Discard(func(h Host) { freeAll(h, held) })
}

func freeAll(h Host, blocks [][]uint64) {
	for _, block := range blocks {
		h.Free(block)
	}
}

// Discard runs free, which takes long to give memory back and does nothing else. A call that is cancelled leaves it
// running, so it must use neither scratch nor an operand. Discard never fails.
func (c *Context) Discard(free func(Host)) {
	host := c.Caller()
	if !c.Monitored {
		free(host)
		return
	}
	done := make(chan struct{})
	go func() {
		free(host)
		close(done)
	}()
	for cancelled := false; !cancelled; {
		select {
		case <-done:
			return
		case <-time.After(patience):
			cancelled = Try(c.poll) != nil
		}
	}
	if heir, ok := host.(Heir); ok {
		heir.Inherit(done)
	}
}

// An Heir is a host that must know of each Discard that outlasts its call.
type Heir interface {
	// Inherit returns at once. done is closed when the memory is back.
	Inherit(done <-chan struct{})
}
