// Package work holds what every engine call carries: scratch memory under a budget, cancellation and progress.
package work

// A Host lends memory to a call and watches over it. Its methods may run on several goroutines at once.
type Host interface {
	// Allocate returns 64-byte aligned words that the Go heap does not pay for, or fails with Memory.
	Allocate(words int) []uint64
	// Free takes back the whole of what Allocate returned, even after the call has ended.
	Free(block []uint64)
	// Poll reports the share of the call that is done, and fails with Cancelled if the call should stop.
	Poll(progress float64)
}

// A Context serves one call on one goroutine.
type Context struct {
	Host Host
	// Monitored says that the call may be cancelled. What is then too long to overwrite between two polls is replaced whole.
	Monitored bool
	arena
	credit       int     // work that may still be done before the next poll
	start, width float64 // the share of the call that the current step stands for
	reached      float64 // the most progress reported, since a step may hold several loops
	passes       passes
}

// Begin readies c for a call. scratch is the first block of the arena; it stays the caller's, and may be empty.
func (c *Context) Begin(host Host, scratch []uint64) {
	c.Host, c.credit, c.start, c.width, c.reached, c.passes = host, pollInterval, 0, 1, 0, passes{}
	c.blocks = append(c.blocks[:0], scratch)
	c.current, c.used, c.block = 0, 0, scratch
}

// End returns all that the call allocated, whether it failed or not.
func (c *Context) End() { c.freeFrom(1) }

// pollInterval is about a tenth of a millisecond of work.
const pollInterval = 1 << 17

// Spend accounts for work, in units of about one limb product, and now and then lets the host cancel the call.
// No loop does more than a few milliseconds of work between two calls of it.
func (c *Context) Spend(units int) {
	if c.credit -= units; c.credit < 0 {
		c.poll()
	}
}

func (c *Context) poll() {
	c.credit, c.reached = pollInterval, max(c.reached, c.start)
	c.Host.Poll(max(c.reached, c.passes.share()))
}
