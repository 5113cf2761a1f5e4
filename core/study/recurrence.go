package study

import (
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/work"
)

// The slow methods find one digit of the quotient at a time.

// MaxSubtractionBits is LMB_MAX_SUBTRACTION_BITS.
const MaxSubtractionBits = 20

func subtraction(a arithmetic, n, d number) (q, r number) {
	if integer.Cmp(a.c, a.shift(n, -MaxSubtractionBits), d) >= 0 {
		work.Fail(work.Limit, "repeated subtraction takes only quotients below 2^%d", MaxSubtractionBits)
	}
	count, rest := 0, a.c.Clone(n.Abs)
	for ; nat.Cmp(a.c, rest, d.Abs) >= 0; count++ {
		nat.SubTo(a.c, rest, rest, d.Abs)
		rest = nat.TrimAny(a.c, rest)
	}
	return a.of(count), integer.New(false, rest)
}

// recurrence runs w <- radix w - digit D and q <- radix q + digit, for a radix of 2^bits, from w = n. D is d shifted
// to above twice n. Each method's choice of digit keeps |w| <= D, so that at the end the remainder is off by d at most.
func recurrence(a arithmetic, n, d number, bits int, step func(w, D number) (next number, digit int)) (q, r number) {
	digits := (length(n)-length(d))/bits + 4
	D := a.shift(d, bits*digits)
	q, r = a.repeat(digits, q, n, func(q, w number) (number, number) {
		w, digit := step(a.shift(w, bits), D)
		return a.add(a.shift(q, bits), a.of(digit)), w
	})
	if r = a.shift(r, -bits*digits); r.Neg {
		return a.sub(q, a.of(1)), a.add(r, d)
	}
	return q, r
}

// restoring subtracts, and adds back if that went below zero. Its digits are 0 and 1.
func restoring(a arithmetic, n, d number) (q, r number) {
	return recurrence(a, n, d, 1, func(w, D number) (number, int) {
		if w = a.sub(w, D); w.Neg {
			return a.add(w, D), 0
		}
		return w, 1
	})
}

// nonRestoring lets the remainder go negative, and adds at the next step. Its digits are -1 and 1.
func nonRestoring(a arithmetic, n, d number) (q, r number) {
	return recurrence(a, n, d, 1, func(w, D number) (number, int) {
		if w.Neg {
			return a.add(w, D), -1
		}
		return a.sub(w, D), 1
	})
}

// srt4 picks a digit from -2 to 2 by the top four bits of D and seven of the remainder, and keeps |w| <= 2/3 D.
func srt4(a arithmetic, n, d number) (q, r number) {
	return recurrence(a, n, d, 2, func(w, D number) (number, int) {
		top, _ := a.shift(D, 4-length(D)).Int64()
		estimate, _ := a.shift(w, 4-length(D)).Int64()
		digit := srtDigit(int(estimate), int(top))
		return a.sub(w, a.mul(a.of(digit), D)), digit
	})
}

// srtDigit is the selection table. In its units D lies in [top, top+1), with top from 8 to 15. The digit k is
// allowed from (k - 2/3) D to (k + 2/3) D. It takes the greatest k whose lower end the estimate is sure to have
// reached; the ranges overlap by D/3, which covers what both truncations hide.
func srtDigit(estimate, top int) int {
	k := 2
	for k > -2 && 3*estimate < max((3*k-2)*top, (3*k-2)*(top+1)) {
		k--
	}
	return k
}
