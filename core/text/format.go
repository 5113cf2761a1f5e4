package text

import (
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// A Style has the values of lmb_style.
type Style int32

const (
	Fixed Style = iota
	Scientific
	Hex
)

// Shortest is LMB_SHORTEST.
const Shortest = -1

func checkFormat(style Style, digits int64) {
	if style < Fixed || style > Hex {
		work.Fail(work.Argument, "%d is not a style", style)
	}
	if digits != Shortest {
		checkDigits(digits)
	}
}

// Format writes x in a style, with so many digits after the point.
func Format(c *work.Context, x *float.Float, style Style, digits int64, mode round.Mode) []byte {
	if checkFormat(style, digits); !x.IsFinite() {
		return special(x)
	}
	var d numeral
	switch {
	case x.IsZero():
		d = numeral{neg: x.Neg(), digits: padded(c, nil, int(max(digits, 0))+1)}
	case style == Hex:
		d = hexDigits(c, x, digits, mode)
	case digits == Shortest:
		d = shortestFloat(c, x)
	case style == Scientific:
		d, _ = expand(c, x, int(digits)+1).rounded(c, int(digits)+1, mode)
	default:
		d, _ = toPlace(c, x, digits, mode)
	}
	room := int64(len(d.digits)) + decoration
	if style == Fixed {
		checkDigits(max(d.exp, -d.exp))
		return d.positional(c, work.Slice[byte](c, int(room+max(d.exp, -d.exp)))[:0])
	}
	out := work.Slice[byte](c, int(room))[:0]
	if style == Scientific {
		return d.scientific(c, out)
	}
	if d.neg {
		out = append(out, '-')
	}
	return appendExponent(numeral{digits: d.digits}.positional(c, append(out, "0x"...)), 'p', d.exp)
}

// padded returns the digits with zeros after them, n in all.
func padded(c *work.Context, digits []byte, n int) []byte {
	z := work.Slice[byte](c, n)
	work.Clear(c, z[work.Copy(c, z, digits):])
	return z
}

// toPlace returns a regular x rounded to a multiple of 10^-decimals, with its digits down to that place.
func toPlace(c *work.Context, x *float.Float, decimals int64, mode round.Mode) (numeral, round.Side) {
	first := lowerLog10(x.Exp-1) + 1 // the place of the first digit, or the one before
	checkDigits(max(first, 0))
	d := expand(c, x, int(max(first+1+decimals, 1)))
	if d.exp < -decimals {
		// A zero stands in that place. Of what comes more than one place later, it only matters that it is there.
		lead := padded(c, nil, 2+len(d.digits))
		work.Copy(c, lead[min(-decimals-d.exp, 2):], d.digits)
		d.digits, d.exp = lead, -decimals
	}
	d, side := d.roundedIn(c, 10, int(d.exp+1+decimals), mode)
	d.digits = padded(c, d.digits, int(d.exp+1+decimals)) // rounding may have carried
	return d, side
}

// hexDigits returns a regular x as the digit 1, hexadecimal digits after it, and a binary exponent.
func hexDigits(c *work.Context, x *float.Float, digits int64, mode round.Mode) numeral {
	all := digits == Shortest
	if all {
		digits = (x.Prec + 2) / 4
	}
	z := float.New(c, 1+4*digits)
	exp, _ := z.Frexp(c, x, mode)
	limbs := z.Limbs()
	d := numeral{neg: x.Neg(), digits: nat.Digits(c, nat.ShiftRight(c, limbs, 64*len(limbs)-int(z.Prec)), 16), exp: exp - 1}
	if all {
		return d.trimmed(c)
	}
	return d
}

// HexBall writes x exactly.
func HexBall(c *work.Context, x *ball.Ball) []byte {
	r := x.Rad.Float(c)
	return HexMidRad(c, &x.Mid, &r)
}

// ExactBall is HexBall, but writes an exact ball in decimal if its precision holds all the digits.
func ExactBall(c *work.Context, x *ball.Ball) []byte {
	if x.Rad.IsZero() {
		if plain := Ball(c, x, 0); plain[0] != '[' {
			return plain
		}
	}
	return HexBall(c, x)
}

// HexMidRad writes a midpoint and a radius of any precision exactly.
func HexMidRad(c *work.Context, m, r *float.Float) []byte {
	mid, rad := Format(c, m, Hex, Shortest, round.Nearest), Format(c, r, Hex, Shortest, round.Nearest)
	out := append(work.Slice[byte](c, len(mid)+len(rad)+decoration)[:0], '[')
	return append(work.Append(c, append(work.Append(c, out, mid), " +/- "...), rad), ']')
}
