// Package split sums hypergeometric series by binary splitting (Haible and Papanikolaou, "Fast multiprecision
// evaluation of series of rational numbers", 1998).
//
// Leaves are exact integers. Above them all is ball arithmetic, which stays exact until a number outgrows the working
// precision. So a sum needs no proof here, and its tail is the caller's concern.
package split

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// A Term holds the factors of p(k) and of q(k), in which 0 stands for 1; and a(k) = A[0]*A[1] + A[2], which is positive.
type Term struct {
	P, Q [5]uint64
	A    [3]uint64
}

// A Series has the terms a(k) r(1) r(2) ... r(k), from k = 1, where r(k) = ±X p(k) / (q(k) 2^Shift).
type Series struct {
	Term        func(k uint64) Term
	X           []uint64 // trimmed; empty for 1
	Shift       int64    // not negative
	Alternating bool     // the sign in r(k) is minus

	// Slope, if it is set, makes q(k) stand for q(k) + Slope(k) ε, where ε^2 = 0. Such a series does not alternate.
	Slope func(k uint64) uint64
}

// A Fraction is (T + DT ε) / (Q + DQ ε). DT and DQ are set only for a series with a slope.
type Fraction struct {
	T, Q, DT, DQ ball.Ball
}

// A node stands for a run of terms, as if the series began with it: their sum, and the product P of their p(k).
// Q includes the powers of two.
type node struct {
	Fraction
	P ball.Ball
}

// A tree is one summation. At depth d, a left child has terms>>d terms, and its sibling takes the rest.
type tree struct {
	*Series
	c      *work.Context
	terms  int
	prec   int64
	depth  int         // that of the leaves
	powers []ball.Ball // X^(terms>>d)
}

// leafBits is about the greatest length of a leaf, whose cost is quadratic.
const leafBits = 3000

// Sum returns the sum of the first terms >= 1 terms, in scratch. No number is kept to more than prec bits.
func (s *Series) Sum(c *work.Context, terms int, prec int64) Fraction {
	t := tree{Series: s, c: c, terms: terms, prec: prec}
	for size := s.termBits(terms); terms>>t.depth > 1 && terms>>t.depth*size > leafBits; {
		t.depth++
	}
	mark := c.Mark()
	if len(s.X) > 0 && t.depth > 0 {
		t.raise()
	}
	root := t.sum(0, terms, 0, false)
	root.keep(c, mark)
	return root.Fraction
}

// termBits bounds what term k adds to the length of a leaf, but for a(k).
func (s *Series) termBits(k int) int {
	term, p, q := s.Term(uint64(k)), nat.BitLen(s.X), int(s.Shift)
	for i := range term.P {
		p, q = p+bits.Len64(term.P[i]), q+bits.Len64(term.Q[i])
	}
	return max(p, q, 1)
}

// raise computes the powers of X.
func (t *tree) raise() {
	t.powers = work.Slice[ball.Ball](t.c, t.depth+1)
	x := exact(t.c, false, t.X, 0)
	t.powers[t.depth] = exact(t.c, false, nat.Pow(t.c, t.X, uint64(t.terms>>t.depth)), 0)
	for d := t.depth - 1; d > 0; d-- {
		power := t.mul(&t.powers[d+1], &t.powers[d+1])
		if t.terms>>d&1 != 0 {
			power = t.mul(&power, &x)
		}
		t.powers[d] = power
	}
}

// sum returns the node of the n terms after the first from. Its P is set only if wantP is.
//
// For the halves 1 and 2 the sum is T1/Q1 + (R1/Q1) (T2/Q2), where R1 is P1 times the power of ±X.
func (t *tree) sum(from, n, depth int, wantP bool) (z node) {
	if depth == t.depth {
		return t.leaf(from, n, wantP)
	}
	c, half := t.c, t.terms>>(depth+1)
	mark, steps := c.Mark(), c.Steps(8)
	steps.At(0, 3)
	left := t.sum(from, half, depth+1, true)
	steps.At(3, 3)
	right := t.sum(from+half, n-half, depth+1, wantP)
	steps.At(6, 1)
	ratio := left.P
	if t.powers != nil {
		ratio = t.mul(&t.powers[depth+1], &ratio)
	}
	ratio.Mid = ratio.Mid.WithSign(t.Alternating && half&1 != 0)
	z.T = t.add(t.mul(&left.T, &right.Q), t.mul(&ratio, &right.T))
	steps.At(7, 1)
	z.Q = t.mul(&left.Q, &right.Q)
	if t.Slope != nil {
		z.DT = t.add(t.add(t.mul(&left.DT, &right.Q), t.mul(&left.T, &right.DQ)), t.mul(&ratio, &right.DT))
		z.DQ = t.add(t.mul(&left.DQ, &right.Q), t.mul(&left.Q, &right.DQ))
	}
	if wantP {
		z.P = t.mul(&left.P, &right.P)
	}
	steps.Done()
	z.keep(c, mark)
	return z
}

// keep releases all scratch taken since mark but for the numbers of z, which were taken in the order of its fields.
func (z *node) keep(c *work.Context, mark work.Mark) {
	for _, x := range [...]*ball.Ball{&z.T, &z.Q, &z.DT, &z.DQ, &z.P} {
		if x.Mid.D != nil {
			limbs := x.Mid.Limbs()
			c.Keep(mark, &limbs)
			x.Mid.D, mark = &limbs[0], c.Mark()
		}
	}
}

// mul returns x * y, which is exact if the precision allows.
func (t *tree) mul(x, y *ball.Ball) ball.Ball {
	z := ball.New(t.c, min(x.Mid.Prec+y.Mid.Prec, t.prec))
	z.Mul(t.c, x, y)
	return z
}

// add returns x + y, which is exact if the precision allows.
func (t *tree) add(x, y ball.Ball) ball.Ball {
	prec := max(x.Mid.Prec, y.Mid.Prec)
	if a, b := &x.Mid, &y.Mid; a.IsRegular() && b.IsRegular() {
		prec = max(a.Exp, b.Exp) + 1 - min(a.Exp-a.Prec, b.Exp-b.Prec)
	}
	z := ball.New(t.c, min(prec, t.prec))
	z.Add(t.c, &x, &y)
	return z
}

// exact returns ±x * 2^exp at the least precision that its length allows.
func exact(c *work.Context, neg bool, x []uint64, exp int64) ball.Ball {
	z := float.New(c, int64(max(nat.BitLen(x), 2)))
	z.Round(c, neg, x, exp+64*int64(len(x)), false, round.Nearest)
	return ball.Ball{Mid: z}
}
