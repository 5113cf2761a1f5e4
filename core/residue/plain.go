package residue

import (
	"limbic/core/nat"
	"limbic/core/work"
)

// A plainRing holds least residues, and divides each product by the modulus.
type plainRing struct {
	divider nat.Divider
	product []uint64
}

func newPlainRing(c *work.Context, m []uint64, products int) *plainRing {
	return &plainRing{nat.NewDivider(c, m, len(m), products), c.Words(2 * len(m))}
}

func (r *plainRing) enter(c *work.Context, x []uint64) []uint64 {
	return padded(c, x, len(r.product)/2)
}

func (r *plainRing) mul(c *work.Context, z, x, y []uint64) {
	// The first powers of a small base are short.
	if x, y = nat.TrimAny(c, x), nat.TrimAny(c, y); len(x) == 0 || len(y) == 0 {
		work.Clear(c, z)
		c.Spend(len(z))
		return
	}
	mark, product := c.Mark(), r.product[:len(x)+len(y)]
	nat.MulTo(c, product, x, y)
	r.divider.DivModTo(c, z, product)
	c.Release(mark)
}

func (r *plainRing) leave(c *work.Context, x []uint64) []uint64 { return nat.TrimAny(c, x) }
