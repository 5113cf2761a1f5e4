package integer

import (
	"limbic/core/round"
	"limbic/core/work"
)

// WordDivisor returns the least shift, and the least M, with floor(n M / 2^(bits+shift)) = floor(n / d) for every
// n below 2^bits. M is multiplier + overflow * 2^bits.
//
// With p = bits + shift, n = d needs M >= 2^p / d, so M is the ceiling, and e = M d - 2^p is its excess. The estimate
// exceeds n / d by n e / (d 2^p), and is first wrong at the greatest n that is one less than a multiple of d, when
// n e >= 2^p (Granlund and Montgomery, "Division by Invariant Integers using Multiplication", 1994). The search ends
// by 2^shift >= d, where M is still below 2^(bits+1).
func WordDivisor(c *work.Context, d uint64, bits int) (multiplier uint64, overflow bool, shift int) {
	if bits < 1 || bits > 64 {
		work.Fail(work.Argument, "a word of %d bits is not from 1 to 64", bits)
	}
	if d == 0 {
		work.Fail(work.DivideByZero, "division by zero")
	}
	most := ^uint64(0) >> (64 - bits)
	if d > most {
		work.Fail(work.Argument, "the divisor %d does not fit in %d bits", d, bits)
	}
	worst := FromUint64(c, most-(most%d+1)%d)
	for ; ; shift++ {
		power := ShiftLeft(c, FromInt64(c, 1), uint64(bits+shift))
		m, lack := DivMod(c, power, FromUint64(c, d), round.Ceiling)
		if Cmp(c, Mul(c, worst, lack.Negated()), power) < 0 {
			return m.Abs[0] & most, m.Bit(c, uint64(bits)), shift
		}
	}
}
