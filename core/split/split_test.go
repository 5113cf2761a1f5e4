package split

import (
	"math/big"
	"testing"

	"limbic/core/ball"
	"limbic/core/edge"
	"limbic/core/float"
	"limbic/core/work/worktest"
)

func rational(x *float.Float) *big.Rat {
	if x.IsZero() {
		return new(big.Rat)
	}
	mantissa, exp := x.Exact(nil)
	n, d := edge.Big(mantissa.Abs), big.NewInt(int64(x.Sign))
	return new(big.Rat).SetFrac(n.Lsh(n, uint(max(exp, 0))), d.Lsh(d, uint(max(-exp, 0))))
}

func product(factors ...uint64) *big.Int {
	z := big.NewInt(1)
	for _, f := range factors {
		z.Mul(z, new(big.Int).SetUint64(max(f, 1)))
	}
	return z
}

// direct returns T, Q, DT and DQ term by term, from the first.
func direct(s *Series, terms int) [4]*big.Int {
	mul := func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
	t, q, dt, dq, p := new(big.Int), big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	for k := uint64(1); k <= uint64(terms); k++ {
		term, slope := s.Term(k), new(big.Int)
		if p.Mul(p, product(term.P[:]...)); len(s.X) > 0 {
			p.Mul(p, edge.Big(s.X))
		}
		if s.Alternating {
			p.Neg(p)
		}
		if s.Slope != nil {
			slope.Lsh(product(s.Slope(k)), uint(s.Shift))
		}
		a, factor := product(term.A[:2]...), product(term.Q[:]...)
		a.Add(a, product(term.A[2]))
		factor.Lsh(factor, uint(s.Shift))
		dt.Add(mul(dt, factor), mul(t, slope))
		dq.Add(mul(dq, factor), mul(q, slope))
		t.Add(mul(t, factor), mul(a, p))
		q.Mul(q, factor)
	}
	return [4]*big.Int{t, q, dt, dq}
}

func TestSum(t *testing.T) {
	c, r := worktest.Context(), edge.New(1)
	for round := range 600 {
		var base Term
		for _, factors := range [][]uint64{base.P[:r.IntN(6)], base.Q[:r.IntN(6)], base.A[:]} {
			for i := range factors {
				factors[i] = max(1, r.Limb()>>r.IntN(64))
			}
		}
		s := Series{Shift: edge.Pick(r, 0, 1, 64, r.Int64N(700)), Term: func(k uint64) Term {
			term := base
			term.P[4], term.Q[4] = k, k+1
			return term
		}}
		if r.IntN(2) == 0 {
			s.X = r.Nat(1 + r.IntN(edge.Pick(r, 1, 8, 60)))
		}
		if s.Alternating = r.IntN(2) == 0; !s.Alternating && r.IntN(2) == 0 {
			s.Slope = func(k uint64) uint64 { return -k }
		}
		mark, terms, whole := c.Mark(), 1+r.IntN(edge.Pick(r, 4, 70)), r.IntN(2) == 0
		prec := int64(1 << 30)
		if !whole {
			prec = 64 + r.Int64N(5000)
		}
		f, want := s.Sum(c, terms, prec), direct(&s, terms)
		got := []ball.Ball{f.T, f.Q, f.DT, f.DQ}
		if s.Slope == nil {
			got = got[:2]
		}
		for i, x := range got {
			rad, miss := x.Rad.Float(c), new(big.Rat).SetInt(want[i])
			if miss.Abs(miss.Sub(miss, rational(&x.Mid))).Cmp(rational(&rad)) > 0 || whole && !x.Rad.IsZero() {
				t.Fatalf("round %d: part %d of %d terms, radius %v", round, i, terms, x.Rad)
			}
		}
		c.Release(mark)
	}
}
