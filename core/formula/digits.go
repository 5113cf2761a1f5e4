package formula

import (
	"bytes"

	"limbic/core/ball"
	"limbic/core/rational"
	"limbic/core/text"
	"limbic/core/work"
)

// MaxExtraBits is LMB_MAX_EXTRA_BITS: the working precision stops at this, plus 4 bits for each digit.
const MaxExtraBits = 1 << 18

// HighestPrec is the working precision at which Digits stops.
func HighestPrec(count int64) int64 { return min(4*count+MaxExtraBits, work.MaxBits) }

func checkCount(count int64) {
	if count < 1 {
		work.Fail(work.Argument, "the number of digits is %d, and must be at least 1", count)
	} else if count > text.MaxDigits {
		work.Fail(work.Limit, "the number of digits is %d, and the limit is %d", count, int64(text.MaxDigits))
	}
}

// HasDigits reports whether a low precision proves that a constant formula is finite and not zero, so that Digits can
// write no fewer than count digits. A zero is written as 0.
func HasDigits(c *work.Context, source string, count int64) bool {
	checkCount(count)
	defer c.Release(c.Mark())
	f := parse(c, source, "", false)
	progress, mark := c.Steps(1024), c.Mark()
	defer progress.Done()
	for prec := int64(64); prec <= min(max(count, 64), MaxExtraBits); prec *= 8 {
		progress.At(0, 1)
		value := f.enclose(c, prec).enclosure(c, prec)
		if value.Mid.IsRegular() && value.AccurateBits() > 0 {
			return true
		}
		c.Release(mark)
	}
	return false
}

// Digits returns a constant formula rounded to nearest, or nil if the highest working precision does not decide that;
// and a ball that contains it.
func Digits(c *work.Context, source string, count int64) ([]byte, ball.Ball) {
	checkCount(count)
	f := parse(c, source, "", false)
	needed, highest := text.BitsFor(count), HighestPrec(count)
	// The first pass is most often the last. Each takes three quarters of the progress that is left.
	const whole = 1 << 20
	progress, mark := c.Steps(4*whole), c.Mark()
	for extra, left := int64(64), 4*whole; ; extra, left = max(4*extra, needed/4), left/4 {
		prec := needed + extra
		if extra > (highest-needed)/2 {
			prec = highest
		}
		progress.At(4*whole-left, left/2)
		v := f.enclose(c, prec)
		progress.At(4*whole-left/2, left/4)
		enclosure := v.enclosure(c, prec)
		digits, other := text.RoundedEnds(c, &enclosure, count)
		if other != nil {
			digits = v.choose(c, digits, other)
		}
		if digits != nil || prec == highest {
			progress.Done()
			return digits, enclosure
		}
		c.Release(mark)
	}
}

// choose returns the nearer to v of two neighbouring decimals, if v is exact. A tie goes to the even one.
func (v *value) choose(c *work.Context, lower, upper []byte) []byte {
	if !v.exact {
		return nil
	}
	sum := rational.Add(c, text.ReadRat(c, stringOf(lower)), text.ReadRat(c, stringOf(upper)))
	order := rational.Cmp(c, rational.Mul(c, v.rat, ratOf(c, 2)), sum)
	if v.rat.Num.Neg {
		lower, upper, order = upper, lower, -order
	}
	// Only the one nearer to zero shows its parity: at one digit, 9 is followed by 1e+1.
	if mantissa, _, _ := bytes.Cut(lower, []byte("e")); order > 0 || order == 0 && mantissa[len(mantissa)-1]&1 != 0 {
		return upper
	}
	return lower
}
