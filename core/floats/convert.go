package floats

import (
	"math"
	"math/bits"
	"unsafe"

	"limbic/asm/digits"
	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/round"
	"limbic/core/work"
)

// The fields of a double.
const (
	doublePrec   = 53
	fractionBits = doublePrec - 1
	exponentBias = 1022 // for a mantissa in [1/2, 1)
	maxBiased    = 2046 // of a finite double
)

// Convert has quick ways between precisions of one kind, and to and from doubles, for planar elements.
func (m *kind) Convert(c *work.Context, z, x element.Run) bool {
	doubles := element.Type{Kind: element.Raw, Prec: 1}
	switch {
	case max(z.Prec, x.Prec) > LanePrec:
		return false
	case z.Kind == x.Kind && z.Prec >= x.Prec:
		widen(z, x, m.Layout(z.Prec).Words)
	case z.Kind == x.Kind && hasLanes(x.Prec):
		m.narrow(c, z, x)
	case x.SameForm(doubles) && z.Prec >= doublePrec:
		m.fromDoubles(c, z, x)
	case z.SameForm(doubles) && x.Prec >= doublePrec:
		m.toDoubles(c, z, x)
	default:
		return false
	}
	c.Spend(z.Len * linear(Digits(max(z.Prec, x.Prec))))
	return true
}

// narrow rounds x to the precision of z.
func (m *kind) narrow(c *work.Context, z, x element.Run) {
	to, from, runs := m.newFrame(c, z.Type, z.Len, false), m.newFrame(c, x.Type, z.Len, false), [...]element.Run{x}
	dropped := from.Digits - to.Digits
	block := func(call *digits.Call) uint64 {
		kept, source := call.Digits, from.Planes[1]
		call.Digits, call.Planes[1] = dropped, source
		digits.DropDigits.Run(call)
		call.Digits, call.Planes[1].Data = kept, unsafe.Add(source.Data, 8*dropped*source.Stride)
		digits.KeepDigits.Run(call)
		if m.encloses {
			return finishBall(call, &digits.OwnSpread, &digits.RadiusOf1)
		}
		return finishFloat(call)
	}
	for done := 0; done < z.Len; done += to.count {
		to.show(c, nil, done, z.Len)
		from.show(c, runs[:], done, z.Len)
		for redo := to.write(c, &z, done, block); redo != 0; redo &= redo - 1 {
			m.scalar(c, element.Convert, z, runs[:], done+bits.TrailingZeros64(redo))
		}
	}
}

// fromDoubles is exact. A normal double fills the top digit, and one bit of the next.
func (m *kind) fromDoubles(c *work.Context, z, x element.Run) {
	n := Digits(z.Prec)
	zeroPlanes(z, 1, n-1)
	zeroPlanes(z, n+1, m.Layout(z.Prec).Words)
	for i := range z.Len {
		b := *x.Word(0, i)
		switch biased := b << 1 >> doublePrec; {
		case biased-1 < maxBiased:
			*z.Word(0, i) = (biased-exponentBias)<<1 | b>>63
			*z.Word(n-1, i), *z.Word(n, i) = b&1<<(DigitBits-1), (b&(1<<fractionBits-1)|1<<fractionBits)>>1
		case b == 0:
			*z.Word(0, i), *z.Word(n-1, i), *z.Word(n, i) = 0, 0, markZero
		default:
			m.setDouble(c, z, i, math.Float64frombits(b))
		}
	}
}

func (m *kind) setDouble(c *work.Context, z element.Run, i int, v float64) {
	mark := c.Mark()
	value := ball.New(c, doublePrec)
	value.Mid.SetFloat64(c, v, round.Nearest)
	m.Set(c, z, i, &value)
	c.Release(mark)
}

// toDoubles rounds to nearest. The leading bit of a mantissa adds one to the exponent field, and a carry one more.
func (m *kind) toDoubles(c *work.Context, z, x element.Run) {
	n := Digits(x.Prec)
	for i := range z.Len {
		head, top, next := *x.Word(0, i), *x.Word(n, i), *x.Word(n-1, i)
		field := uint64(int64(head)>>1 + exponentBias - 1)
		if top <= markNaN || field >= maxBiased {
			*z.Word(0, i) = math.Float64bits(m.double(c, x, i))
			continue
		}
		mantissa, half, rest := top<<1|next>>(DigitBits-1), next>>(DigitBits-2)&1, next&(1<<(DigitBits-2)-1)
		for k := n - 2; rest == 0 && k > 0; k-- {
			rest = *x.Word(k, i)
		}
		*z.Word(0, i) = head<<63 | (field<<fractionBits + mantissa + half&(mantissa|min(rest, 1)))
	}
}

func (m *kind) double(c *work.Context, x element.Run, i int) float64 {
	mark := c.Mark()
	value := m.Get(c, x, i)
	if !value.IsFinite() {
		value.Mid.SetNaN()
	}
	v, _ := value.Mid.Float64(c, round.Nearest)
	c.Release(mark)
	return v
}
