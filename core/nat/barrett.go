package nat

import "limbic/core/work"

// A barrett divides by products with a reciprocal, a block of the quotient at a time (Barrett, "Implementing the
// Rivest Shamir and Adleman Public Key Encryption Algorithm on a Standard Digital Signal Processor", 1986).
type barrett struct {
	d    factor // the divisor, with its top bit set
	v    factor // from reciprocalTo, one limb longer than a block; or empty, where none pays
	head head   // for quotients too short for v, unless d has one limb
}

// newBarrett readies d for so many divisions with quotients of about m limbs.
func newBarrett(c *work.Context, d []uint64, m, uses int) barrett {
	n := len(d)
	uses = min(uses, 1<<24) // more would change no choice
	if !reciprocalPays(m*uses, n) {
		b := barrett{d: factor{limbs: d}}
		if n > 1 {
			b.head = newHead(c, d[n-reach(n):], m*uses)
		}
		return b
	}
	// A block is no longer than d. For a single short division, half the reciprocal saves more than a second block costs.
	blocks := (m + n - 1) / n
	if uses == 1 {
		blocks = max(blocks, 2)
	}
	v := c.Words((m+blocks-1)/blocks + 1)
	reciprocalTo(c, v, d)
	return withReciprocal(c, newHead(c, d[n-reach(n):], 0), d, v, uses*blocks)
}

// withReciprocal readies d and its reciprocal v for so many blocks.
func withReciprocal(c *work.Context, h head, d, v []uint64, blocks int) barrett {
	return barrett{newWrappedFactor(c, d, len(d), blocks), newFactor(c, v, len(v), blocks), h}
}

// divide is DivInPlace.
func (b *barrett) divide(c *work.Context, q, u []uint64) {
	d, block := b.d.limbs, len(b.v.limbs)-1
	if len(d) == 1 {
		DivInPlace(c, q, u, d)
		return
	} else if block < 1 {
		b.head.divide(c, q, u, d)
		return
	}
	steps := c.Steps(len(q))
	for end := len(q); end > 0; {
		start := max(end-block, 0)
		steps.At(len(q)-end, end-start)
		if part, window := q[start:end], u[start:end+len(d)]; len(part) < min(block, tuned().barrett) {
			b.head.divide(c, part, window, d)
		} else {
			b.divideBlock(c, part, window)
		}
		end = start
	}
	steps.Done()
}

// estimate sets q to the floor of u / d or one less, for a quotient of k limbs, no more than a block.
//
// It estimates u*B/d, which is less than B^(k+1), as the top k+1 limbs of u times the reciprocal. Each cut lowers the
// estimate: that of u by less than 2, the reciprocal's error by less than reciprocalError, its cut to k+1 limbs by
// less than 1, and the high product by less than 1 + MulHighError. That is far below B. So without its last limb the
// estimate is the quotient or, seldom, one less.
func (b *barrett) estimate(c *work.Context, q, u []uint64) {
	top, m := u[len(b.d.limbs)-1:], c.Mark()
	estimate := c.Words(len(q) + 1)
	b.v.mulHighTo(c, estimate, top)
	AddTo(c, q, estimate[1:], top[1:])
	if estimate[0]+top[0] < top[0] {
		ripple(c, q, q, 1, false)
	}
	c.Release(m)
}

// divideBlock is DivInPlace for a quotient no longer than a block.
func (b *barrett) divideBlock(c *work.Context, q, u []uint64) {
	d, steps := b.d.limbs, c.Steps(2)
	n := len(d)
	steps.At(0, 1)
	b.estimate(c, q, u)
	steps.At(1, 1)
	b.d.subProduct(c, u, q, n)
	if r := u[:n]; u[n] != 0 || Cmp(c, r, d) >= 0 {
		SubTo(c, r, r, d)
		ripple(c, q, q, 1, false)
	}
	steps.Done()
}
