package text

import (
	"math"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/work"
)

var plusMinus = []string{"+/-", "+-", "±", "+/−", "+−"}

// ReadBall makes z contain the ball or the number that text describes.
func ReadBall(c *work.Context, z *ball.Ball, text string) {
	defer c.Release(c.Mark())
	mid, rad := ballLiterals(c, text)
	upper := float.New(c, radius.Prec)
	rad.Round(c, &upper, round.Ceiling)
	z.SetNear(c, &mid, radius.Of(c, &upper))
}

// ReadMidRad reads the two parts of a ball, and reports whether both are exact.
func ReadMidRad(c *work.Context, m, r *float.Float, text string) bool {
	defer c.Release(c.Mark())
	mid, rad := ballLiterals(c, text)
	return mid.Round(c, m, round.Nearest) == round.Exact && rad.Round(c, r, round.Ceiling) == round.Exact
}

func ballLiterals(c *work.Context, text string) (mid, rad literal) {
	s := newScanner(c, text)
	bracketed := s.takeSpaced("[")
	hasRadius := s.takeSpaced(plusMinus...)
	if !hasRadius {
		mid = s.literal(c)
		hasRadius = s.takeSpaced(plusMinus...)
	}
	if hasRadius {
		if ahead := s; ahead.sign() {
			s.fail("a radius that is not negative")
		}
		rad = s.literal(c)
	}
	if s.skipSpace(); bracketed && !s.take("]") {
		s.fail("']'")
	}
	s.end()
	return mid, rad
}

// Ball writes a ball that contains x, with at most the given number of digits, or for none as many as the
// precision holds. Every point of x is within one unit of the last digit written.
func Ball(c *work.Context, x *ball.Ball, digits int64) []byte {
	checkDigits(digits)
	if !x.IsFinite() {
		return []byte("[+/- inf]")
	}
	var rad bound
	if !x.Rad.IsZero() {
		r := x.Rad.Float(c)
		rad = expand(c, &r, boundDigits).tail(c, 0, false)
	}
	if x.Mid.IsZero() {
		if rad.man == 0 {
			return []byte("0")
		}
		return bracket(c, nil, rad)
	}

	held := digitsFor(x.Mid.Prec) - 2
	n := int(digits)
	if n == 0 {
		n = held
	}
	// Digits of the midpoint far below the radius change nothing that is written.
	wanted := max(n, held)
	if rad.man != 0 {
		wanted = int(min(int64(wanted), max(lowerLog10(x.Mid.Exp-1)+2-rad.first(), 0)))
	} else {
		wanted = min(wanted, exactDigits(&x.Mid))
	}
	full := expand(c, &x.Mid, wanted+boundDigits)
	for n = min(n, wanted); n > 0; n-- {
		mid, up := full.rounded(c, n, round.Nearest)
		total := rad.plus(full.tail(c, n, up))
		if total.man == 0 {
			return mid.shortText(c)
		}
		if total.atMost(mid.exp - int64(n) + 1) {
			return bracket(c, mid.text(c, n), total)
		}
	}
	return bracket(c, nil, rad.plus(full.tail(c, 0, false)))
}

func bracket(c *work.Context, mid []byte, rad bound) []byte {
	out := append(work.Slice[byte](c, len(mid)+2*decoration)[:0], '[')
	if mid != nil {
		out = append(work.Append(c, out, mid), ' ')
	}
	const shown = 3
	digits := work.Slice[byte](c, boundDigits)
	for i := range digits {
		digits[i] = byte(rad.man / powerOfTen(boundDigits-1-i) % 10)
	}
	r, _ := numeral{digits: digits, exp: rad.first()}.rounded(c, shown, round.Ceiling)
	return append(r.trimmed(c).append(c, append(out, "+/- "...), shown), ']')
}

// A bound is man * 10^exp, where man is zero or has boundDigits digits. It is always rounded up.
type bound struct {
	man uint64
	exp int64
}

const boundDigits = 12

func powerOfTen(n int) uint64 { return uint64(math.Pow10(n)) } // exact below 10^22

// newBound returns a bound of man * 10^exp.
func newBound(man uint64, exp int64) bound {
	for man >= powerOfTen(boundDigits) {
		man, exp = (man+9)/10, exp+1
	}
	for man != 0 && man < powerOfTen(boundDigits-1) {
		man, exp = man*10, exp-1
	}
	return bound{man, exp}
}

// first is the exponent of the first digit.
func (b bound) first() int64 { return b.exp + boundDigits - 1 }

// atMost reports whether b <= 10^exp, for a b that is not zero.
func (b bound) atMost(exp int64) bool {
	return b.first() < exp || b.first() == exp && b.man == powerOfTen(boundDigits-1)
}

func (b bound) plus(other bound) bound {
	if b.man == 0 || other.man != 0 && other.exp > b.exp {
		b, other = other, b
	}
	if other.man == 0 {
		return b
	}
	return newBound(b.man+(other.man-1)/powerOfTen(int(min(b.exp-other.exp, boundDigits)))+1, b.exp)
}

// tail bounds the distance from the number that d begins to its first n digits or, if up, to one unit more.
func (d numeral) tail(c *work.Context, n int, up bool) bound {
	// The distance upwards is the tail with each digit taken from 9, plus at most one unit of any later place.
	distance := func(digit byte) byte {
		if up {
			return 9 - digit
		}
		return digit
	}
	var man uint64
	for ; n < len(d.digits) && man < powerOfTen(boundDigits); n++ {
		man = 10*man + uint64(distance(d.digits[n]))
	}
	if up || d.more || len(withoutFinalZeros(c, d.digits[n:])) > 0 {
		man++
	}
	return newBound(man, d.exp-int64(n)+1)
}
