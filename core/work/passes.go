package work

// Passes over memory whose length follows the input. A long one polls, since it may also be the first touch of its
// pages, which costs far more than the pass. A short one never fails.

// Piece is how many items a pass takes between two polls.
const Piece = 1 << 16

// Copy is copy. z may overlap x only from below.
func Copy[T any](c *Context, z, x []T) int {
	n := min(len(z), len(x))
	for z, x = z[:n], x[:n]; len(z) > Piece; z, x = z[Piece:], x[Piece:] {
		copy(z[:Piece], x)
		c.Spend(Piece)
	}
	copy(z, x)
	return n
}

// Append is append, to a z that has room.
func Append[T any](c *Context, z, x []T) []T { return z[:len(z)+Copy(c, z[len(z):len(z)+len(x)], x)] }

// Clear is clear.
func Clear[T any](c *Context, z []T) {
	for ; len(z) > Piece; z = z[Piece:] {
		clear(z[:Piece])
		c.Spend(Piece)
	}
	clear(z)
}

// Tick polls at every Piece-th step of a loop whose steps are too cheap to account for. Before the first, c may be nil.
func (c *Context) Tick(step int) {
	if uint(step)%Piece == Piece-1 {
		c.poll()
	}
}

// Foresee fails now if a result of at least this many bits is past the limit or the memory, so that no work is wasted.
func (c *Context) Foresee(bits uint64) {
	if CheckBits(bits); bits >= foreseenBits {
		c.Host.Free(c.Host.Allocate(int(bits / 64)))
	}
}

// foreseenBits is a size that takes some tens of milliseconds to compute.
const foreseenBits = 1 << 26
