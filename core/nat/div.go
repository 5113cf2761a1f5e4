package nat

import (
	"math/bits"

	"limbic/core/work"
)

// DivMod returns the floor of x / y and the remainder. It fails if y is zero.
func DivMod(c *work.Context, x, y []uint64) (q, r []uint64) {
	x, y = Trim(x), trimDivisor(y)
	if len(x) < len(y) {
		return nil, ShiftRight(c, x, 0)
	}
	q, r = c.Words(len(x)-len(y)+1), c.Words(len(y))
	if len(y) == 1 {
		r[0] = divLimb(c, q, 0, x, y[0])
		return Trim(q), TrimAny(c, r)
	}
	m := c.Mark()
	s := normalShift(y)
	if s != 0 {
		ShiftLeftTo(c, r, y, s)
		y = r
	}
	q, u := dividend(c, q, x, y, s)
	DivInPlace(c, q, u, y)
	ShiftRightTo(c, r, u, s)
	c.Release(m)
	return Trim(q), TrimAny(c, r)
}

func trimDivisor(y []uint64) []uint64 {
	if y = Trim(y); len(y) == 0 {
		work.Fail(work.DivideByZero, "division by zero")
	}
	return y
}

// normalShift returns the shift that sets the top bit of y, which is trimmed and not zero.
func normalShift(y []uint64) uint { return uint(bits.LeadingZeros64(y[len(y)-1])) }

// dividend returns the q and u of DivInPlace for x << s. room has len(x)-len(d)+1 limbs, and q is all of it unless
// the top one is plainly zero.
func dividend(c *work.Context, room, x, d []uint64, s uint) (q, u []uint64) {
	n := len(x)
	u = c.Words(n + 1)
	if u[n] = ShiftLeftTo(c, u[:n], x, s); u[n] == 0 && u[n-1] < d[len(d)-1] {
		return room[:len(room)-1], u[:n]
	}
	return room, u
}

// DivInPlace sets q to the floor of u / d, and leaves the remainder in u[:len(d)] and anything above it.
// The top bit of d is set, len(u) is len(q)+len(d), the top len(d) limbs of u are less than d, and none overlap.
// Every division without a reciprocal at hand comes here for the choice of its method.
func DivInPlace(c *work.Context, q, u, d []uint64) {
	switch m, n := len(q), len(d); {
	case n == 1:
		u[0] = divLimb(c, q, u[m], u, d[0])
	case 2*m >= n && reciprocalPays(m, n):
		divNewton(c, q, u, offStack(d))
	case m+1 < n && reciprocalPays(m, m):
		divByTop(c, nil, q, u, d)
	default:
		mark := c.Mark()
		h := newHead(c, d[n-reach(n):], m)
		h.divide(c, q, u, d)
		c.Release(mark)
	}
}
