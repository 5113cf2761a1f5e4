package nat

import (
	"math/bits"

	"limbic/core/work"
)

// MaxBase is the greatest base of digits.
const MaxBase = 62

// A radix groups digits into chunks: the most that fit in a limb.
type radix struct {
	base   uint64
	digits int    // in a chunk
	chunk  uint64 // base^digits

	divisor limbDivisor // of chunk
}

var radixes = func() (table [MaxBase + 1]radix) {
	for base := uint64(2); base < uint64(len(table)); base++ {
		r := radix{base: base, digits: 1, chunk: base}
		for r.chunk <= ^uint64(0)/base {
			r.digits, r.chunk = r.digits+1, r.chunk*base
		}
		r.divisor = newLimbDivisor(r.chunk)
		table[base] = r
	}
	return table
}()

// A split cuts a number at a power of the base, which is limbs * B^zeros. An even base has many such zero limbs,
// and they need take no part in a product or a division.
type split struct {
	digits int
	limbs  []uint64
	zeros  int

	divider Divider // of limbs, for Digits
	factor  factor  // of limbs, for FromDigits
}

// splits returns the powers, least first and each the square of the last, that halve a number of so many chunks
// until no part has more than leaf of them. It calls ready on each, with a bound on the limbs of either half and
// the number of parts that it will cut.
func (r *radix) splits(c *work.Context, chunks, leaf int, ready func(s *split, half, uses int)) []split {
	depth := bits.Len(uint((chunks - 1) / leaf))
	if depth == 0 {
		return nil
	}
	leaf = (chunks-1)>>depth + 1
	table := work.Slice[split](c, depth)
	s := split{digits: leaf * r.digits, limbs: Pow(c, FromUint64(c, r.chunk), uint64(leaf))}
	for i := range table {
		if i > 0 {
			s = split{digits: 2 * s.digits, limbs: Mul(c, s.limbs, s.limbs), zeros: 2 * s.zeros}
		}
		zeros := TrailingZeros(c, s.limbs) / 64
		s.limbs, s.zeros = s.limbs[zeros:], s.zeros+zeros
		table[i] = s
		ready(&table[i], s.zeros+len(s.limbs), 1<<(depth-1-i))
	}
	return table
}

// fitting drops the splits that would leave nothing above them in a number of so many digits.
func fitting(table []split, digits int) []split {
	for len(table) > 0 && table[len(table)-1].digits >= digits {
		table = table[:len(table)-1]
	}
	return table
}
