package form

import (
	"math"
	"math/bits"

	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/gcd"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/qd"
	"limbic/core/radius"
	"limbic/core/rational"
	"limbic/core/work"
)

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

func (w *Writer) Int(x integer.Int) {
	w.word(uint64(len(x.Abs))<<1 | bit(x.Neg))
	for _, limb := range x.Abs {
		w.word(limb)
	}
}

func (r *Reader) Int() integer.Int {
	head := r.word()
	r.need(head >> 1)
	work.CheckBits(head >> 1 * 64)
	limbs := r.c.Words(int(head >> 1))
	for i := range limbs {
		limbs[i] = r.word()
	}
	x := integer.New(head&1 != 0, nat.TrimAny(r.c, limbs))
	if len(x.Abs) != len(limbs) || bit(x.Neg) != head&1 {
		damaged("an integer has a zero top limb, or is -0")
	}
	return x
}

func (w *Writer) Rat(x rational.Rat) {
	w.Int(x.Num)
	w.Int(x.Den)
}

func (r *Reader) Rat() rational.Rat {
	x := rational.Rat{Num: r.Int(), Den: r.Int()}
	if x.Den.Sign() <= 0 || !gcd.Of(r.c, x.Num, x.Den).IsOne() {
		damaged("a rational is not in lowest terms with a positive denominator")
	}
	return x
}

// The values of lmb_class.
const (
	classZero = iota
	classRegular
	classInfinite
	classNaN
)

func (w *Writer) Float(x *float.Float) {
	w.word(uint64(x.Prec))
	class := bit(x.IsRegular())*classRegular + bit(x.IsInf())*classInfinite + bit(x.IsNaN())*classNaN
	if w.word(class<<1 | bit(x.Neg())); x.IsRegular() {
		mantissa, _ := x.Exact(w.c)
		w.word(uint64(x.Exp))
		w.Int(mantissa.Magnitude())
	}
}

// Prec reads the precision with which a float, a ball or an RNS float begins.
func (r *Reader) Prec() int64 {
	prec := r.word()
	if prec < 2 || prec > work.MaxBits {
		damaged("%d is not a precision", prec)
	}
	return int64(prec)
}

// Float returns the value, at a precision that is only as high as it needs.
func (r *Reader) Float() float.Float {
	prec, head, x := r.Prec(), r.word(), float.New(r.c, 2)
	switch neg := head&1 != 0; {
	case head>>1 == classZero:
		x.SetZero(neg)
	case head>>1 == classInfinite:
		x.SetInf(neg)
	case head == classNaN<<1:
		x.SetNaN()
	case head>>1 == classRegular:
		exp, m := int64(r.word()), r.Int()
		n := len(m.Abs)
		if exp < -float.MaxExp || exp > float.MaxExp || m.Sign() <= 0 || m.Abs[n-1]>>63 == 0 || m.Abs[0] == 0 ||
			n > float.Words(prec) || n == float.Words(prec) && m.Abs[0]&(1<<(uint(-prec)%64)-1) != 0 {
			damaged("a float's exponent is out of range, or its mantissa is not normalised to its precision")
		}
		x = float.Float{Prec: min(prec, 64*int64(n)), Exp: exp, D: &m.Abs[0]}
		return x.WithSign(neg)
	default:
		damaged("%d is not a class and a sign", head)
	}
	return x
}

func (w *Writer) Ball(x *ball.Ball) {
	rad := x.Rad.Float(w.c)
	w.Float(&x.Mid)
	w.Float(&rad)
}

func (r *Reader) Ball() ball.Ball {
	mid, rad := r.Float(), r.Float()
	if !mid.IsFinite() || mid.IsZero() && mid.Neg() || rad.IsNaN() || rad.Neg() || rad.IsInf() && !mid.IsZero() {
		damaged("a ball's midpoint or radius is not valid")
	}
	return ball.Ball{Mid: mid, Rad: radius.Of(r.c, &rad)}
}

// RNS writes an RNS float of a precision, given its exact value. That goes at the least precision that holds it, so
// the form says nothing of the moduli.
func (w *Writer) RNS(prec int64, value *float.Float) {
	least := *value
	if least.Prec = 2; value.IsRegular() {
		mantissa, _ := value.Exact(w.c)
		least.Prec, least.D = leastPrec(mantissa.Abs), &mantissa.Abs[0]
	}
	w.word(uint64(prec))
	w.Float(&least)
}

// leastPrec is the least precision that holds a mantissa whose top bit is set and whose first limb is not zero.
func leastPrec(limbs []uint64) int64 {
	return max(2, int64(64*len(limbs)-bits.TrailingZeros64(limbs[0])))
}

// RNS returns the exact value.
func (r *Reader) RNS() float.Float {
	r.Prec()
	ahead := *r
	x, least := r.Float(), int64(2)
	if x.IsRegular() {
		least = leastPrec(x.Limbs())
	}
	if ahead.Prec() != least {
		damaged("the value of an RNS float is not at its least precision")
	}
	return x
}

func (w *Writer) Double(x float64) { w.word(math.Float64bits(x)) }
func (r *Reader) Double() float64  { return math.Float64frombits(r.word()) }

func (w *Writer) DD(x qd.DD) {
	w.Double(x[0])
	w.Double(x[1])
}

func (r *Reader) DD() qd.DD { return qd.DD{r.Double(), r.Double()} }

func (w *Writer) QD(x qd.QD) {
	for _, component := range x {
		w.Double(component)
	}
}

func (r *Reader) QD() qd.QD { return qd.QD{r.Double(), r.Double(), r.Double(), r.Double()} }

// A Layout is what comes before the elements of an array.
type Layout struct {
	Kind  int32
	Prec  int64
	Shape []int
}

func (w *Writer) Layout(l Layout) {
	w.word(uint64(l.Kind))
	w.word(uint64(l.Prec))
	w.word(uint64(len(l.Shape)))
	for _, extent := range l.Shape {
		w.word(uint64(extent))
	}
}

// Layout also checks that there is room for the elements, each of which takes a word at least.
func (r *Reader) Layout() Layout {
	const mostDimensions, mostElements = 32, 1 << 48
	kind, prec, ndim := r.word(), r.word(), r.word()
	if kind == 0 || kind > math.MaxInt32 || prec > work.MaxBits || ndim > mostDimensions {
		damaged("an array's kind, precision or number of dimensions is not valid")
	}
	l, count, present := Layout{int32(kind), int64(prec), work.Slice[int](r.c, int(ndim))}, uint64(1), uint64(1)
	for i := range l.Shape {
		extent := r.word()
		if extent > mostElements/count {
			damaged("an array has too many elements")
		}
		l.Shape[i], count, present = int(extent), count*max(extent, 1), min(present, extent)
	}
	r.need(count * present)
	return l
}
