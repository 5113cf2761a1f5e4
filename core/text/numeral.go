package text

import (
	"strconv"

	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// A numeral is the leading digits d.ddd * base^exp of a number that is not zero. The base is 10 unless one is given.
type numeral struct {
	neg    bool
	digits []byte // values; the first is not zero
	exp    int64
	more   bool // some later digit is not zero
	toHalf int  // compares all that comes later with half a unit of the last digit, if the base is odd
}

func expand(c *work.Context, x *float.Float, n int) numeral { return radixOf(10).expand(c, x, n) }

// expand returns the first n + 1 or n + 2 digits of a regular x.
func (r *radix) expand(c *work.Context, x *float.Float, n int) numeral {
	if all := exactDigits(x); r.twos != 0 && n > all+1 {
		digits := work.Slice[byte](c, n+1)
		d := r.expand(c, x, all)
		work.Clear(c, digits[work.Copy(c, digits, d.digits):])
		d.digits = digits
		return d
	}
	// The logarithm of |x| exceeds that of 2^(Exp-1) by less than 1, so its floor is this estimate or one more.
	last := r.lowerLog(x.Exp-1) - int64(n)
	mantissa := x.WithSign(false)
	mantissa.Exp = 0
	steps := c.Steps(4)
	steps.At(0, 1)
	scaled, exp, inexact := r.timesOddPower(c, &mantissa, -last, r.bitsFor(int64(n+2))+1)
	scaled.Exp += exp + x.Exp - r.twos*last
	whole, side := scaled.Int(c, round.Floor)
	steps.At(1, 3)
	digits := nat.Digits(c, whole.Abs, int(r.base))
	steps.Done()
	d := numeral{x.Neg(), digits, last + int64(len(digits)) - 1, inexact || side != round.Exact, -1}
	if half := int(scaled.Prec - scaled.Exp - 1); r.twos == 0 && nat.Bit(scaled.Limbs(), half) {
		if d.toHalf = 0; inexact || nat.TrailingZeros(c, scaled.Limbs()) < half {
			d.toHalf = 1
		}
	}
	return d
}

// exactDigits bounds the digits that a regular x has in an even base: each binary place takes one at most.
func exactDigits(x *float.Float) int { return int(x.Prec + max(x.Exp, -x.Exp)) }

func withoutFinalZeros(c *work.Context, digits []byte) []byte {
	n := len(digits)
	for ; n > 0 && digits[n-1] == 0; n-- {
		c.Tick(n)
	}
	return digits[:n]
}

// cut describes d cut down to n digits, as round.Mode.Decide takes it.
func (d numeral) cut(c *work.Context, base byte, n int) (odd, half, sticky bool) {
	if base%2 == 0 {
		next := d.digits[n]
		return d.digits[n-1]&1 != 0, next >= base/2, next%(base/2) != 0 || d.more || len(withoutFinalZeros(c, d.digits[n+1:])) > 0
	}
	// In an odd base a number is as odd as the sum of its digits, and a half is the middle digit for ever.
	for i, digit := range d.digits[:n] {
		c.Tick(i)
		odd = odd != (digit&1 != 0)
	}
	order := d.toHalf
	for i, digit := range d.digits[n:] {
		if c.Tick(i); digit != base/2 {
			order = int(digit) - int(base/2)
			break
		}
	}
	return odd, order >= 0, order != 0 && (d.more || len(withoutFinalZeros(c, d.digits[n:])) > 0)
}

// rounded returns a decimal rounded to n digits, fewer than it has, and whether its magnitude went up.
func (d numeral) rounded(c *work.Context, n int, mode round.Mode) (r numeral, up bool) {
	r, side := d.roundedIn(c, 10, n, mode)
	return r, side == round.Inexact(d.neg, true)
}

// roundedIn returns d rounded to n digits, fewer than it has.
func (d numeral) roundedIn(c *work.Context, base byte, n int, mode round.Mode) (numeral, round.Side) {
	odd, half, sticky := d.cut(c, base, n)
	r := numeral{neg: d.neg, digits: d.digits[:n], exp: d.exp}
	up, side := mode.Decide(d.neg, odd, half, sticky)
	if !up {
		return r, side
	}
	r.digits = work.Append(c, work.Slice[byte](c, n)[:0], r.digits)
	for i := n - 1; i >= 0; i-- {
		if r.digits[i] = (r.digits[i] + 1) % base; r.digits[i] != 0 {
			return r, side
		}
		c.Tick(i)
	}
	r.digits[0] = 1
	r.exp++
	return r, side
}

// trimmed returns d without final zeros.
func (d numeral) trimmed(c *work.Context) numeral {
	d.digits = withoutFinalZeros(c, d.digits)
	return d
}

func (d numeral) literal(c *work.Context) literal {
	last := d.exp - int64(len(d.digits)) + 1
	return literal{neg: d.neg, num: nat.FromDigits(c, d.digits, 10), exp2: last, exp5: last}
}

const (
	// plainDigits is how long a whole number may get by padding, where zeros do not claim to be significant.
	plainDigits = 16
	// decoration is room for all of a number's text but its digits.
	decoration = 32
)

// append writes d in positional form if its exponent is from -4 to below wholeDigits, and else in scientific form.
func (d numeral) append(c *work.Context, out []byte, wholeDigits int) []byte {
	if d.exp < -4 || d.exp >= int64(wholeDigits) {
		return d.scientific(c, out)
	}
	return d.positional(c, out)
}

func (d numeral) positional(c *work.Context, out []byte) []byte {
	if d.neg {
		out = append(out, '-')
	}
	if d.exp < 0 {
		return appendDigits(c, appendZeros(c, append(out, "0."...), -d.exp-1), d.digits)
	}
	whole := min(d.exp+1, int64(len(d.digits)))
	if out = appendDigits(c, out, d.digits[:whole]); whole == int64(len(d.digits)) {
		return appendZeros(c, out, d.exp+1-whole)
	}
	return appendDigits(c, append(out, '.'), d.digits[whole:])
}

func appendZeros(c *work.Context, out []byte, n int64) []byte {
	for i := range int(n) {
		out = append(out, '0')
		c.Tick(i)
	}
	return out
}

func (d numeral) scientific(c *work.Context, out []byte) []byte {
	return appendExponent(numeral{neg: d.neg, digits: d.digits}.positional(c, out), 'e', d.exp)
}

func appendExponent(out []byte, mark byte, exp int64) []byte {
	if out = append(out, mark); exp >= 0 {
		out = append(out, '+')
	}
	return strconv.AppendInt(out, exp, 10)
}

func (d numeral) text(c *work.Context, wholeDigits int) []byte {
	return d.append(c, work.Slice[byte](c, len(d.digits)+decoration)[:0], wholeDigits)
}

// shortText writes a decimal whose final zeros say nothing.
func (d numeral) shortText(c *work.Context) []byte {
	d = d.trimmed(c)
	return d.text(c, max(len(d.digits), plainDigits))
}
