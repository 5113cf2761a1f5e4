package gcd

import (
	"limbic/core/nat"
	"limbic/core/work"
)

// The method is Möller's ("On Schönhage's algorithm and subquadratic integer gcd computation", 2008).
//
// A step subtracts a multiple of one number of a pair (a, b) from the other. Steps compose to a matrix M with
// entries >= 0 and determinant 1, such that the first pair is M times the present one. To reduce to s bits is to take
// steps while both numbers stay at least 2^s; it ends when they differ by less than that. So s = 0 ends at the gcd.
//
// Steps can be found from the top alone. Let a = A 2^p + a0 and b = B 2^p + b0, with A and B below 2^k, and let M
// reduce (A, B) to t > k/2 bits. Each row of M sums to less than 2^(k-t) <= 2^(t-1). So the inverse of M takes (a, b) to
// 2^p times numbers >= 2^t, plus something less in size than 2^(p+t-1): both results exceed 2^(p+t-1).

// splitLimbs is the length of a top above which it is reduced by recursion, and not two limbs at a time.
var splitLimbs = 70

// A pair is two trimmed numbers, each with room to grow within its capacity.
type pair [2][]uint64

type reduction struct {
	pair  pair
	rows  [2]pair // M
	first int     // the first row that is kept
	spare []uint64
}

// newReduction starts from a and b, and keeps the last so many rows of M.
func newReduction(c *work.Context, a, b []uint64, rows int) reduction {
	room := max(len(a), len(b)) + 2
	take := func(x ...uint64) []uint64 { return work.Append(c, c.Words(room)[:0], x) }
	r := reduction{pair: pair{take(a...), take(b...)}, first: 2 - rows, spare: take()}
	for i := r.first; i < 2; i++ {
		r.rows[i][i], r.rows[i][1-i] = take(1), take()
	}
	return r
}

func (r *reduction) bitLen() int { return max(nat.BitLen(r.pair[0]), nat.BitLen(r.pair[1])) }

// reduce reduces the pair to s bits, and reports whether it took any step.
func (r *reduction) reduce(c *work.Context, s int) (moved bool) {
	if min(nat.BitLen(r.pair[0]), nat.BitLen(r.pair[1])) <= s {
		return false
	}
	start := r.bitLen()
	steps := c.Steps(start - s)
	defer steps.Done()
	for ; ; moved = true {
		// The top may have up to 2(n - s) bits, since then p + t - 1 >= s.
		n, mark := r.bitLen(), c.Mark()
		if n <= 64 && r.first == len(r.rows) {
			r.pair[0][0] = ofWords(r.pair[0][0], r.pair[1][0]) // with no matrix to keep, only the gcd is wanted
			return true
		}
		k := min(2*(n-s), start/2, 2*n/3)
		steps.At(start-n, k/2)
		var stepped bool
		if k > 64*splitLimbs {
			stepped = r.stepByTop(c, (n-k+63)/64)
		} else {
			stepped = r.stepByTwoLimbs(c, n, s)
		}
		stepped = stepped || r.stepByDivision(c, s)
		if c.Release(mark); !stepped {
			return moved
		}
	}
}

// stepByDivision takes one step, with the greatest multiple that s allows, unless that is 0.
func (r *reduction) stepByDivision(c *work.Context, s int) bool {
	large := 0
	if nat.Cmp(c, r.pair[0], r.pair[1]) < 0 {
		large = 1
	}
	least := nat.ShiftLeft(c, nat.FromUint64(c, 1), s)
	q, rest := nat.DivMod(c, nat.Sub(c, r.pair[large], least), r.pair[1-large])
	if len(q) == 0 {
		return false
	}
	r.pair.set(c, large, nat.Add(c, rest, least))
	for i := r.first; i < 2; i++ {
		row := &r.rows[i]
		row.set(c, 1-large, nat.Add(c, row[1-large], nat.Mul(c, q, row[large])))
	}
	return true
}

func (p *pair) set(c *work.Context, i int, x []uint64) { p[i] = work.Append(c, p[i][:0], x) }

// stepByTop takes the steps that halve the pair less its low limbs.
func (r *reduction) stepByTop(c *work.Context, low int) bool {
	if min(len(r.pair[0]), len(r.pair[1])) <= low {
		return false
	}
	top := newReduction(c, r.pair[0][low:], r.pair[1][low:], 2)
	if !top.reduce(c, top.bitLen()/2+1) {
		return false
	}
	m := &top.rows
	rests := pair{c.Clone(r.pair[0][:low]), c.Clone(r.pair[1][:low])}
	for i := range 2 {
		mark := c.Mark()
		plus := nat.Add(c, nat.ShiftLeft(c, top.pair[i], 64*low), nat.Mul(c, m[1-i][1-i], rests[i]))
		r.pair.set(c, i, nat.Sub(c, plus, nat.Mul(c, m[i][1-i], rests[1-i])))
		if row := &r.rows[i]; i >= r.first {
			column := func(j int) []uint64 { return nat.Add(c, nat.Mul(c, row[0], m[0][j]), nat.Mul(c, row[1], m[1][j])) }
			left, right := column(0), column(1)
			row.set(c, 0, left)
			row.set(c, 1, right)
		}
		c.Release(mark)
	}
	return true
}
