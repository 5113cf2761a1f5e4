package float

import (
	"cmp"
	"slices"

	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// A Sum is an exact sum of floats and products of floats. Its cost depends on their precisions, and not on their
// exponents.
type Sum struct {
	c                *work.Context
	terms            []term
	nan              bool
	infinite, zeroed [2]bool // by sign: whether there was such a term
}

// A term is an integer times B^low, where B = 2^64. Counting in limbs keeps the exponent of any product in range.
type term struct {
	integer.Int
	low int64
}

func (t term) top() int64 { return t.low + int64(len(t.Abs)) }

// NewSum returns an empty sum with room for count terms. It lies in scratch, and takes more with each term.
func NewSum(c *work.Context, count int) Sum { return Sum{c: c, terms: work.Slice[term](c, count)[:0]} }

func index(neg bool) int {
	if neg {
		return 1
	}
	return 0
}

// Add adds x.
func (s *Sum) Add(x *Float) {
	if s.regular(x.Neg(), x.IsNaN(), x.IsInf(), x.IsZero()) {
		limbs := x.significant(s.c)
		shifted := s.c.Words(len(limbs) + 1)
		work.Copy(s.c, shifted, limbs)
		s.push(x.Neg(), shifted, x.Exp>>6, x.Exp&63)
	}
}

// AddProduct adds x * y.
func (s *Sum) AddProduct(x, y *Float) {
	neg := x.Sign != y.Sign
	if s.regular(neg, x.IsNaN() || y.IsNaN(), x.IsInf() || y.IsInf(), x.IsZero() || y.IsZero()) {
		xs, ys := x.significant(s.c), y.significant(s.c)
		product := s.c.Words(len(xs) + len(ys) + 1)
		nat.MulTo(s.c, product[:len(product)-1], xs, ys)
		s.push(neg, product, x.Exp>>6+y.Exp>>6, x.Exp&63+y.Exp&63)
	}
}

// regular notes a special term, and reports whether this is none.
func (s *Sum) regular(neg, nan, infinite, zero bool) bool {
	switch s.c.Spend(32); {
	case nan || infinite && zero:
		s.nan = true
	case infinite:
		s.infinite[index(neg)] = true
	case zero:
		s.zeroed[index(neg)] = true
	}
	return !nan && !infinite && !zero
}

// push adds 0.limbs * B^whole * 2^bits, where limbs is followed by one spare word.
func (s *Sum) push(neg bool, limbs []uint64, whole, bits int64) {
	n := len(limbs) - 1
	limbs[n] = nat.ShiftLeftTo(s.c, limbs[:n], limbs[:n], uint(bits&63))
	s.AddLimbs(integer.New(neg, limbs), whole+bits>>6-int64(n))
}

// AddLimbs adds x * B^low, and keeps the limbs of x. A zero stands for terms that have cancelled.
func (s *Sum) AddLimbs(x integer.Int, low int64) {
	n := len(s.terms)
	if x.Sign() == 0 {
		s.zeroed = [2]bool{true, true}
		return
	}
	if n == cap(s.terms) {
		s.terms = work.Append(s.c, work.Slice[term](s.c, 2*n+4)[:0], s.terms)
	}
	s.terms = append(s.terms, term{x, low})
}

// Negate changes the sign of every term.
func (s *Sum) Negate() {
	slices.Reverse(s.infinite[:])
	slices.Reverse(s.zeroed[:])
	for k := range s.terms {
		s.terms[k].Neg = !s.terms[k].Neg
	}
}

// closeLimbs is a spread of terms that is cheaper to add across than to sort.
const closeLimbs = 64

// next takes the leading terms that do not cancel, and returns their sum, or zero at the end. All the terms left add up
// to less than its last unit: they start a whole limb lower, and there are fewer than B of them.
func (s *Sum) next() (sum term) {
	for len(s.terms) > 0 && sum.Sign() == 0 {
		n, low, top := 1, s.terms[0].low, s.terms[0].top()
		for ; n < len(s.terms) && s.terms[n].top() >= low; n++ {
			low = min(low, s.terms[n].low)
		}
		sum, s.terms = s.addAll(s.terms[:n], low, top), s.terms[n:]
	}
	return sum
}

func (s *Sum) addAll(terms []term, low, top int64) term {
	bySign := [2][]uint64{s.c.Zeros(int(top-low) + 1), s.c.Zeros(int(top-low) + 1)}
	for _, t := range terms {
		part := bySign[index(t.Neg)][t.low-low:]
		if n := len(t.Abs); nat.AddTo(s.c, part[:n], part[:n], t.Abs) != 0 {
			nat.Increment(s.c, part[n:])
		}
	}
	return term{integer.Sub(s.c, integer.Int{Abs: nat.TrimAny(s.c, bySign[0])}, integer.Int{Abs: nat.TrimAny(s.c, bySign[1])}), low}
}

// first is the first call of next.
func (s *Sum) first() term {
	if len(s.terms) == 0 {
		return term{}
	}
	low, top, longest := s.terms[0].low, s.terms[0].top(), 0
	for _, t := range s.terms {
		low, top, longest = min(low, t.low), max(top, t.top()), max(longest, len(t.Abs))
	}
	if all := s.terms; top-low <= int64(2*longest+closeLimbs) {
		s.terms = nil
		return s.addAll(all, low, top)
	}
	slices.SortFunc(s.terms, func(x, y term) int { s.c.Spend(8); return cmp.Compare(y.top(), x.top()) })
	return s.next()
}

// Sign returns the sign of a sum of finite terms, and uses it up.
func (s *Sum) Sign() int { return s.first().Sign() }

// Round sets z to the sum, rounded, and uses it up.
func (s *Sum) Round(z *Float, mode round.Mode) round.Side {
	switch {
	case s.nan || s.infinite[0] && s.infinite[1]:
		z.SetNaN()
		return round.Exact
	case s.infinite[0] || s.infinite[1]:
		z.SetInf(s.infinite[1])
		return round.Exact
	}
	cancels := len(s.terms) > 0 || s.zeroed[0] && s.zeroed[1]
	sum, sticky := s.first(), false
	if sum.Sign() == 0 {
		z.SetZero(cancels && mode == round.Floor || !cancels && s.zeroed[1])
		return round.Exact
	}
	var room []term
	if len(s.terms) > 0 {
		room = work.Slice[term](s.c, len(s.terms)+1)
	}
	for t := s.next(); t.Sign() != 0 && !sticky; {
		// Below this limb, a term only moves the sum off its own value, by less than one unit there. Those above it
		// are added together, so that the sum is not copied for each.
		low, near := min(sum.low, sum.top()-int64(Words(z.Prec))-2), append(room[:0], sum)
		for ; t.Sign() != 0 && t.top() > low; t = s.next() {
			near = append(near, t)
		}
		if sticky = len(near) == 1; sticky {
			near = append(near, term{integer.Int{Neg: t.Neg}, low})
			if t.Neg != sum.Neg {
				near[1].Abs = nat.FromUint64(s.c, 1)
			}
		}
		sum = s.addAll(near, near[len(near)-1].low, sum.top())
	}
	return z.Round(s.c, sum.Neg, sum.Abs, 64*min(max(sum.top(), -farExp/64), farExp/64), sticky, mode)
}

// FMA sets z to x * y + w, rounded once.
func (z *Float) FMA(c *work.Context, x, y, w *Float, mode round.Mode) round.Side {
	defer c.Release(c.Mark())
	s := NewSum(c, 2)
	s.AddProduct(x, y)
	s.Add(w)
	return s.Round(z, mode)
}

// SignOfSum is the sign of the exact sum of finite terms.
func SignOfSum(c *work.Context, terms ...Float) int {
	defer c.Release(c.Mark())
	s := NewSum(c, len(terms))
	for i := range terms {
		s.Add(&terms[i])
	}
	return s.Sign()
}
