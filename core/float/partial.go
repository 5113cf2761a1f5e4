package float

import (
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// Pack returns the exact sum as words in scratch, and uses it up. Terms that lie close together become one, so the
// words are few unless the exponents are far apart.
//
// The first word holds the number of terms, and below that a byte of flags. Each term is then its place, twice its
// length plus its sign, and its limbs. The binary form of a total holds these words, so their layout is frozen.
func (s *Sum) Pack() []uint64 {
	if len(s.terms) > 0 {
		s.zeroed = [2]bool{true, true}
	}
	merged, size := s.terms[:0], 1 // it grows no faster than the terms are taken
	for t := s.first(); t.Sign() != 0; t = s.next() {
		zeros := nat.TrailingZeros(s.c, t.Abs) >> 6
		t.Abs, t.low = t.Abs[zeros:], t.low+int64(zeros)
		merged, size = append(merged, t), size+2+len(t.Abs)
	}
	head := uint64(len(merged)) << 8
	for k, flag := range s.flags() {
		head |= bit(*flag) << k
	}
	words := append(s.c.Words(size)[:0], head)
	for _, t := range merged {
		words = work.Append(s.c, append(words, uint64(t.low), uint64(len(t.Abs))<<1|bit(t.Neg)), t.Abs)
		s.c.Spend(8 + len(t.Abs))
	}
	return words
}

// The flags of a packed sum say which special terms it had. Any regular term sets both of those for zeros.
const (
	HadNaN = 1 << iota
	HadPlusInf
	HadMinusInf
	HadPlusZero
	HadMinusZero
)

// AddFlags adds the special terms that flags stand for.
func (s *Sum) AddFlags(flags uint64) {
	for k, flag := range s.flags() {
		*flag = *flag || flags>>k&1 != 0
	}
}

func (s *Sum) flags() [5]*bool {
	return [...]*bool{&s.nan, &s.infinite[0], &s.infinite[1], &s.zeroed[0], &s.zeroed[1]}
}

// AddPacked adds a sum that Pack wrote at the start of words, which it keeps. It returns the words that follow.
func (s *Sum) AddPacked(words []uint64) (rest []uint64) {
	s.AddFlags(words[0])
	rest = words[1:]
	for range words[0] >> 8 {
		end := 2 + rest[1]>>1
		s.AddLimbs(integer.Int{Neg: rest[1]&1 != 0, Abs: rest[2:end]}, int64(rest[0]))
		rest = rest[end:]
		s.c.Spend(8)
	}
	return rest
}

// Int returns a sum of terms that AddLimbs took with no negative place, and uses it up.
func (s *Sum) Int() integer.Int {
	if len(s.terms) == 1 && s.terms[0].low == 0 {
		return s.terms[0].Int
	}
	return s.addAll(s.terms, 0, s.top()).Int
}

// top is the greatest top of a term, or 0 if there is none.
func (s *Sum) top() (top int64) {
	for k, t := range s.terms {
		if k == 0 || t.top() > top {
			top = t.top()
		}
	}
	return top
}

// RoundScaled sets z to the sum over B^(2 half), rounded, and uses the sum up. Unless terms cancel, that is within a few
// limbs of 1, though the sum itself may lie outside the range of exponents.
func (s *Sum) RoundScaled(z *Float, mode round.Mode) (half int64, side round.Side) {
	half = s.top() >> 1
	for k := range s.terms {
		s.terms[k].low -= 2 * half
	}
	return half, s.Round(z, mode)
}
