// Package sequence sums and convolves sequences of integers exactly.
package sequence

import (
	"math/bits"

	"limbic/asm/columns"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/work"
)

const (
	// group is how many terms go through the columns together, and piece how many columns.
	group, piece = 64, 32 * columns.Block
	// mostTerms keeps the sum of each half of a column within a signed limb.
	mostTerms = 1 << 30
)

// Sum returns the sum of count terms, which lie step apart in x. It adds whole columns, and then makes one pass of
// carries (Chen, Liao, Sun and Xue, "Optimizations of the Ball Arithmetic").
func Sum(c *work.Context, x []integer.Stored, count, step int) integer.Int {
	if count > mostTerms {
		return integer.Add(c, Sum(c, x, mostTerms, step), Sum(c, x[mostTerms*step:], count-mostTerms, step))
	}
	var terms [group]*columns.Term
	plus, length := sortBySign(&terms, x, min(count, group), step)
	longest := length
	for i := group; i < count; i++ {
		longest = max(longest, x[i*step].Length)
	}
	z := c.Words(longest + 1)
	mark, width := c.Mark(), wholeBlocks(longest)
	sums := c.Zeros(2 * width)
	for first := 0; first < count; first += group {
		n := min(count-first, group)
		if first > 0 {
			plus, length = sortBySign(&terms, x[first*step:], n, step)
		}
		for from := 0; from < length; from += piece {
			to := min(from+piece, wholeBlocks(length))
			columns.Add(sums[:width], sums[width:], terms[:plus], terms[plus:n], from, to)
			c.Spend((to - from) * group / 4)
		}
		c.Spend(4 * group)
	}
	neg := carry(z, sums[:longest], sums[width:])
	if neg {
		nat.SubTo(c, z, c.Zeros(len(z)), z)
	}
	c.Release(mark)
	return integer.New(neg, nat.TrimAny(c, z))
}

// sortBySign lists count terms with the positive ones first, and returns their number and the greatest length.
// Each term is written to both ends of the gap, so that no branch depends on a sign.
//
//go:noinline
func sortBySign(terms *[group]*columns.Term, x []integer.Stored, count, step int) (plus uint, length int) {
	var minus uint
	for k := range uint(count) {
		term := (*columns.Term)(&x[int(k)*step])
		terms[(k-minus)%group], terms[(uint(count-1)-minus)%group] = term, term
		minus, length = minus+uint(term.Negative), max(length, term.Length)
	}
	return uint(count) - minus, length
}

func wholeBlocks(n int) int { return (n + columns.Block - 1) &^ (columns.Block - 1) }

// carry sets z to the sum of the columns in two's complement, and reports whether that is negative.
//
// A column's sum is H 2^32 + L, where H and L are the signed sums of its top and bottom halves. highs holds H, and
// lows holds the whole modulo 2^64, which gives L and then the signed top limb. Only two additions wait for the
// carry from below.
//
//go:noinline
func carry(z, lows, highs []uint64) (neg bool) {
	var above int64
	z, highs = z[:len(lows)+1], highs[:len(lows)]
	for i, low := range lows {
		high := highs[i]
		top := (int64(high) + int64(low-high<<32)>>32) >> 32
		sum, over := bits.Add64(low, uint64(above), 0)
		next, _ := bits.Add64(uint64(top), uint64(above>>63), over)
		z[i], above = sum, int64(next)
	}
	z[len(lows)] = uint64(above)
	return above < 0
}
