package nat

import (
	"slices"

	"limbic/asm/limb"
	"limbic/core/work"
)

// A head is what long division wants to know of a divisor of two limbs or more. It serves each top part of that
// divisor too, so a recursive division makes only one.
type head struct {
	v uint64 // for limb.Div
	// For limb.DivBlock, where that pays: a reciprocal of at least nine limbs, and the complement of the divisor.
	reciprocal, complement []uint64
}

const divBlock = limb.DivBlockLimbs

// newHead prepares d, in scratch, for quotients of m limbs in all.
func newHead(c *work.Context, d []uint64, m int) head {
	n := len(d)
	h := head{v: limb.Reciprocal(d[n-1], d[n-2])}
	if at := tuned(); n >= at.blockDiv && m >= at.blockQuotient {
		h.reciprocal, h.complement = c.Words(divBlock+1), c.Words(n)
		reciprocalByRows(c, h.reciprocal, d[n-divBlock-1:], h.v)
		complementTo(c, h.complement, d)
	}
	return h
}

// divLong is DivInPlace by long division, for len(q) and len(d) within the bounds of a kernel call: Knuth's for the
// top limbs of the quotient, and by blocks for the rest.
func (h *head) divLong(c *work.Context, q, u, d []uint64) {
	n, blocks := len(d), 0
	if h.complement != nil && n >= tuned().blockDiv {
		blocks = len(q) &^ (divBlock - 1)
	}
	c.Spend(len(q) * (n + 8))
	if blocks < len(q) {
		limb.Div(q[blocks:], u[blocks:], d, h.v)
	}
	if blocks == 0 {
		return
	}
	v, complement := (*[divBlock + 1]uint64)(h.reciprocal[len(h.reciprocal)-divBlock-1:]), h.complement[len(h.complement)-n:]
	for i := blocks - divBlock; i >= 0; i -= divBlock {
		part, r := q[i:i+divBlock], u[i:i+n]
		if limb.DivBlock((*[divBlock]uint64)(part), u[i:i+n+divBlock], complement, v) != 0 || Cmp(c, r, d) >= 0 {
			limb.Sub(r, r, d, 0)
			limb.Add1(part, part, 1)
		}
	}
}

// ones is a run of limbs with every bit set.
var ones = slices.Repeat([]uint64{^uint64(0)}, 128)

// complementTo sets z = B^len(x) - 1 - x.
func complementTo(c *work.Context, z, x []uint64) {
	for i := 0; i < len(x); i += len(ones) {
		part := z[i:min(i+len(ones), len(x))]
		limb.Sub(part, ones, x[i:], 0)
		c.Spend(len(part))
	}
}
