package text

import (
	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
)

// MaxDigits is LMB_MAX_DIGITS.
const MaxDigits = 1 << 34

func checkDigits(digits int64) {
	if digits < 0 {
		work.Fail(work.Argument, "the number of digits is %d, and must not be negative", digits)
	}
	if digits > MaxDigits {
		work.Fail(work.Limit, "the number of digits is %d, and the limit is %d", digits, int64(MaxDigits))
	}
}

// Float writes x with the given number of significant digits or, for none, as the shortest text that reads back.
func Float(c *work.Context, x *float.Float, digits int64, mode round.Mode) []byte {
	checkDigits(digits)
	switch {
	case !x.IsRegular():
		return special(x)
	case digits == 0:
		return shortestFloat(c, x).shortText(c)
	}
	d, _ := expand(c, x, int(digits)).rounded(c, int(digits), mode)
	return d.text(c, int(digits))
}

func special(x *float.Float) []byte {
	text := "-0"
	if x.IsNaN() {
		text = "-nan"
	} else if x.IsInf() {
		text = "-inf"
	}
	if !x.Neg() {
		text = text[1:]
	}
	return []byte(text)
}

func shortestFloat(c *work.Context, x *float.Float) numeral {
	back, n := float.New(c, x.Prec), digitsFor(x.Prec)
	if m, _ := x.Exact(c); x.Exp == -float.MaxExp && len(m.Abs) == 1 && m.Abs[0] == 1<<63 {
		n = 2 // all above half the least float reads back as it, and its digits 8.509... round down
	}
	return shortest(c, x, n, func(written literal) bool {
		written.Round(c, &back, round.Nearest)
		return float.Cmp(c, &back, x) == 0
	})
}

// shortest finds the shortest decimal that reads back as x, and of those the nearest. x rounded to n digits must.
//
// The numbers that read back form an interval around x. So if any of a length does, one of the two neighbours of x
// at that length does, and so does one at every greater length: the search may stop at the first length that fails.
// Once the interval holds just one candidate, dropping its final zeros reaches the end, so the search is short.
func shortest(c *work.Context, x *float.Float, n int, readsBack func(literal) bool) numeral {
	steps := c.Steps(4) // most often the digits, and then two readings
	defer steps.Done()
	steps.At(0, 2)
	full := expand(c, x, n)
	steps.At(2, 1)
	best, _ := full.rounded(c, n, round.Nearest)
	for n = len(best.trimmed(c).digits) - 1; n > 0; n = len(best.trimmed(c).digits) - 1 {
		candidate, up := full.rounded(c, n, round.Nearest)
		if !readsBack(candidate.literal(c)) {
			steps.At(3, 1)
			other := round.FromZero
			if up {
				other = round.ToZero
			}
			if candidate, _ = full.rounded(c, n, other); !readsBack(candidate.literal(c)) {
				break
			}
		}
		best = candidate
	}
	// Dropping zeros may have passed over a nearer decimal of the final length.
	if nearest, _ := full.rounded(c, n+1, round.Nearest); n == 0 && readsBack(nearest.literal(c)) {
		best = nearest
	}
	return best.trimmed(c)
}
