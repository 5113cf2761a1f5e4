package floats

import (
	"unsafe"

	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/radius"
	"limbic/core/work"
)

// An element is a head word, then the mantissa from its least significant word up, and then, for a ball, the Man and
// the Exp of its radius.
//
// The head is 2 Exp + 1 for a negative number, and 2 Exp otherwise. Up to LanePrec bits the storage is planar, and
// the mantissa is in digits of 52 bits; above, it is packed, and in limbs. Either way its top bit is set and the bits
// below the precision are clear. A special value has the exponent 0 and no mantissa but a mark in the top word.
const (
	LanePrec  = 1024
	DigitBits = 52

	markZero, markInf, markNaN = 0, 1, 2
)

// Digits is the number of words in a mantissa.
func Digits(prec int64) int {
	if prec > LanePrec {
		return float.Words(prec)
	}
	return int(prec+DigitBits-1) / DigitBits
}

func (m *kind) Layout(prec int64) element.Layout {
	l := element.Layout{Words: 1 + Digits(prec), Planar: prec <= LanePrec}
	if m.encloses {
		l.Words += 2
	}
	return l
}

func (m *kind) Get(c *work.Context, x element.Run, i int) (z ball.Ball) {
	n, head := Digits(x.Prec), int64(*x.Word(0, i))
	z.Mid = float.Float{Prec: x.Prec, Sign: 1 - 2*int32(head&1), Exp: head >> 1, D: x.Word(1, i)}
	if m.encloses {
		z.Rad = radius.Radius{Man: *x.Word(n+1, i), Exp: int64(*x.Word(n+2, i))}
	}
	if top := *x.Word(n, i); top <= markNaN {
		z.Mid.Exp = [...]int64{markZero: float.ExpZero, markInf: float.ExpInf, markNaN: float.ExpNaN}[top]
	}
	if x.Prec <= LanePrec {
		limbs := c.Zeros(float.Words(x.Prec))
		for k, at := 1, 64*len(limbs)-DigitBits*n; k <= n; k, at = k+1, at+DigitBits {
			digit, limb, shift := *x.Word(k, i), at>>6, uint(at&63)
			if limb >= 0 {
				limbs[limb] |= digit << shift
			}
			if shift > 64-DigitBits {
				limbs[limb+1] |= digit >> (64 - shift)
			}
		}
		z.Mid.D = &limbs[0]
	}
	return z
}

// store writes a value that has the precision of z.
func (m *kind) store(z element.Run, i int, x *ball.Ball) {
	n, limbs, head := Digits(z.Prec), x.Mid.Limbs(), uint64(x.Mid.Sign)>>63
	if m.encloses {
		*z.Word(n+1, i), *z.Word(n+2, i) = x.Rad.Man, uint64(x.Rad.Exp)
	}
	switch {
	case !x.Mid.IsRegular():
		for k := 1; k <= n; k++ {
			*z.Word(k, i) = 0
		}
		if x.Mid.IsInf() {
			*z.Word(n, i) = markInf
		} else if x.Mid.IsNaN() {
			*z.Word(n, i) = markNaN
		}
		*z.Word(0, i) = head
		return
	case z.Prec > LanePrec:
		copy(unsafe.Slice(z.Word(1, i), n), limbs)
	default:
		for k, at := 1, 64*len(limbs)-DigitBits*n; k <= n; k, at = k+1, at+DigitBits {
			digit, limb, shift := uint64(0), at>>6, uint(at&63)
			if limb >= 0 {
				digit = limbs[limb] >> shift
			}
			if shift > 64-DigitBits {
				digit |= limbs[limb+1] << (64 - shift)
			}
			*z.Word(k, i) = digit & (1<<DigitBits - 1)
		}
	}
	*z.Word(0, i) = uint64(x.Mid.Exp)<<1 | head
}

// widen copies planar elements to z, whose elements have so many words, and no fewer digits.
func widen(z, x element.Run, words int) {
	extra := Digits(z.Prec) - Digits(x.Prec)
	element.Layout{Words: 1, Planar: true}.Copy(z, x)
	zeroPlanes(z, 1, 1+extra)
	z.Data, x.Data = unsafe.Pointer(z.Word(1+extra, 0)), unsafe.Pointer(x.Word(1, 0))
	element.Layout{Words: words - 1 - extra, Planar: true}.Copy(z, x)
}

func zeroPlanes(z element.Run, from, to int) {
	for k := from; k < to && z.Len > 0; k++ {
		if z.Step == 1 {
			clear(unsafe.Slice(z.Word(k, 0), z.Len))
			continue
		}
		for i := range z.Len {
			*z.Word(k, i) = 0
		}
	}
}
