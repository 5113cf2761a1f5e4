package nat

import (
	"limbic/asm/limb"
	"limbic/core/work"
)

// A Divisor is a number prepared for many divisions. It is plain words, which may be copied anywhere: a reciprocal
// for long division, then the n limbs of the number, those n shifted until the top bit is set, their complement, and
// their reciprocal of n+1 limbs.
type Divisor []uint64

// NewDivisor prepares y, in scratch. It fails if y is zero.
func NewDivisor(c *work.Context, y []uint64) Divisor {
	y = trimDivisor(y)
	n := len(y)
	p := Divisor(c.Words(4*n + 2))
	value, d, complement, v := p.parts()
	assign(c, value, y)
	ShiftLeftTo(c, d, y, normalShift(y))
	if n == 1 {
		p[0] = newLimbDivisor(y[0]).v
	} else {
		p[0] = limb.Reciprocal(d[n-1], d[n-2])
	}
	complementTo(c, complement, d)
	reciprocalTo(c, v, d)
	return p
}

func (p Divisor) parts() (value, d, complement, v []uint64) {
	n := len(p) / 4
	return p[1 : 1+n : 1+n], p[1+n : 1+2*n], p[1+2*n : 1+3*n], p[1+3*n:]
}

// Value returns the number, as a view of p.
func (p Divisor) Value() []uint64 {
	value, _, _, _ := p.parts()
	return value
}

// DivMod returns the floor of x / p.Value() and the remainder.
func (p Divisor) DivMod(c *work.Context, x []uint64) (q, r []uint64) {
	y, d, complement, v := p.parts()
	n := len(y)
	if x = Trim(x); len(x) < n {
		return nil, ShiftRight(c, x, 0)
	}
	q, r = c.Words(len(x)-n+1), c.Words(n)
	s := normalShift(y)
	if n == 1 {
		if len(q) < tuned().reciprocal {
			r[0] = divLimb(c, q, 0, x, y[0])
		} else {
			r[0] = limbDivisor{d[0], p[0], s}.divide(c, q, 0, x)
		}
		return Trim(q), TrimAny(c, r)
	}
	m := c.Mark()
	q, u := dividend(c, q, x, d, s)
	if h := (head{p[0], v, complement}); min(n, len(q)) < tuned().barrett {
		h.divide(c, q, u, d)
	} else {
		b := withReciprocal(c, h, d, v, len(q)/n)
		b.divide(c, q, u)
	}
	ShiftRightTo(c, r, u, s)
	c.Release(m)
	return Trim(q), TrimAny(c, r)
}

// A Divider serves many divisions by one number within a call. Unlike a Divisor, it prepares only as much as they
// repay, and it keeps transforms.
type Divider struct {
	barrett
	shift uint
}

// NewDivider prepares y, in scratch, for so many divisions with quotients of about m >= 1 limbs. It fails if y is zero.
func NewDivider(c *work.Context, y []uint64, m, uses int) Divider {
	y = trimDivisor(y)
	d, s := c.Words(len(y)), normalShift(y)
	ShiftLeftTo(c, d, y, s)
	return Divider{newBarrett(c, d, m, uses), s}
}

// DivModTo returns the floor of x / y, and sets r to the remainder. r is as long as y, and may be the start of x.
func (p *Divider) DivModTo(c *work.Context, r, x []uint64) (q []uint64) {
	d := p.d.limbs
	if x = Trim(x); len(x) < len(d) {
		assign(c, r, x)
		return nil
	}
	q = c.Words(len(x) - len(d) + 1)
	m := c.Mark()
	q, u := dividend(c, q, x, d, p.shift)
	p.divide(c, q, u)
	ShiftRightTo(c, r, u, p.shift)
	c.Release(m)
	return Trim(q)
}
