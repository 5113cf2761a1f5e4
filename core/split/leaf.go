package split

import (
	"math/bits"

	"limbic/asm/limb"
	"limbic/core/nat"
	"limbic/core/work"
)

// leaf is sum by Horner's rule, from the last term. Putting term k before a sum T / (Q 2^e) makes it
//
//	±X p(k) (a(k) Q 2^e + T) / (q(k) Q 2^(e+Shift)).
//
// Its numbers are trimmed, and have room to grow in place.
func (t *tree) leaf(from, n int, wantP bool) (z node) {
	c := t.c
	// No factor shrinks as k grows. Beyond them, a(k) takes 2 limbs, the sum 1, the slope 2 and a carry 1.
	room := n*t.termBits(from+n)/64 + 8
	mark, block := c.Mark(), c.Words(6*room)
	number := func(i int) []uint64 { return block[i*room : i*room : (i+1)*room] }
	sum, q, p, dSum, dQ, spare := signed{abs: number(0)}, append(number(1), 1), append(number(2), 1), signed{abs: number(3)}, number(4), number(5)
	var e int64
	for k := uint64(from + n); k > uint64(from); k-- {
		term := t.Term(k)
		ps, qs := packed(&term.P), packed(&term.Q)
		spare = t.prepend(&sum, q, e, &term.A, ps, spare)
		if t.Slope != nil {
			spare = t.prepend(&dSum, dQ, e, &term.A, ps, spare)
			dQ = addTo(c, scale(dQ, qs), scale(append(spare[:0], q...), []uint64{t.Slope(k)}))
		}
		if q, e = scale(q, qs), e+t.Shift; wantP {
			p = scale(p, ps)
		}
		c.Spend(4*len(sum.abs) + 64)
	}
	z.T, z.Q = exact(c, sum.neg, sum.abs, 0), exact(c, false, q, e)
	if t.Slope != nil {
		z.DT, z.DQ = exact(c, false, dSum.abs, 0), exact(c, false, dQ, e)
	}
	if wantP {
		z.P = exact(c, false, p, 0)
	}
	z.keep(c, mark)
	return z
}

type signed struct {
	neg bool
	abs []uint64
}

// prepend sets sum to ±X p (a q 2^e + sum). It may trade rooms with spare, and returns the one that is left.
func (t *tree) prepend(sum *signed, q []uint64, e int64, a *[3]uint64, p, spare []uint64) []uint64 {
	c := t.c
	if len(q) > 0 {
		hi, lo := bits.Mul64(a[0], a[1])
		lo, carry := bits.Add64(lo, a[2], 0)
		hi += carry
		skip, s := int(e/64), uint(e%64)
		factor := [3]uint64{lo << s, hi<<s | lo>>(64-s), hi >> (64 - s)}
		spare = spare[:skip+len(q)+1]
		clear(spare[:skip])
		spare[skip+len(q)] = limb.Mul1(spare[skip:skip+len(q)], q, factor[0], 0)
		for i, w := range nat.Trim(factor[1:]) {
			spare = append(spare, limb.AddMul1(spare[skip+i+1:], q, w))
		}
		switch spare = nat.Trim(spare); {
		case !sum.neg:
			sum.abs, spare = addTo(c, spare, sum.abs), sum.abs
		case nat.Cmp(c, spare, sum.abs) >= 0:
			nat.SubTo(c, spare, spare, sum.abs)
			sum.neg, sum.abs, spare = false, nat.Trim(spare), sum.abs
		default:
			nat.SubTo(c, sum.abs, sum.abs, spare)
			sum.abs = nat.Trim(sum.abs)
		}
	}
	if len(t.X) > 0 && len(sum.abs) > 0 {
		spare = spare[:len(sum.abs)+len(t.X)]
		nat.MulTo(c, spare, sum.abs, t.X)
		sum.abs, spare = nat.Trim(spare), sum.abs
	}
	sum.neg, sum.abs = sum.neg != t.Alternating, scale(sum.abs, p)
	return spare
}

// packed multiplies the factors together as far as limbs hold them, and returns those products that are not 1.
func packed(factors *[5]uint64) []uint64 {
	n, product := 0, uint64(1)
	for _, f := range factors {
		if hi, lo := bits.Mul64(product, max(f, 1)); hi == 0 {
			product = lo
		} else {
			factors[n], product = product, f
			n++
		}
	}
	if product > 1 {
		factors[n] = product
		n++
	}
	return factors[:n]
}

// scale multiplies x by the factors, in place.
func scale(x, factors []uint64) []uint64 {
	for _, f := range factors {
		if top := limb.Mul1(x, x, f, 0); top != 0 {
			x = x[:len(x)+1]
			x[len(x)-1] = top
		}
	}
	return x
}

// addTo adds y to x, in place.
func addTo(c *work.Context, x, y []uint64) []uint64 {
	n := max(len(x), len(y))
	clear(x[len(x) : n+1])
	x = x[:n+1]
	x[n] = nat.AddTo(c, x[:n], x[:n], y)
	return nat.Trim(x)
}
