package calls

import (
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/qd"
	"limbic/core/quads"
	"limbic/core/round"
	"limbic/core/text"
	"limbic/core/work"
)

// A parts is a double-double or a quad-double.
type parts interface{ qd.DD | qd.QD }

func unaryOf[T parts](op element.Op) func(c *work.Context, z, x *T) {
	return func(c *work.Context, z, x *T) { quads.One(c, op, z, x) }
}

func binaryOf[T parts](op element.Op) func(c *work.Context, z, x, y *T) {
	return func(c *work.Context, z, x, y *T) { quads.One(c, op, z, x, y) }
}

func ddFma(c *work.Context, z, x, y, w *qd.DD) { quads.One(c, element.FMA, z, x, y, w) }
func qdFma(c *work.Context, z, x, y, w *qd.QD) { quads.One(c, element.FMA, z, x, y, w) }

var (
	ddNeg, qdNeg     = unaryOf[qd.DD](element.Neg), unaryOf[qd.QD](element.Neg)
	ddAbs, qdAbs     = unaryOf[qd.DD](element.Abs), unaryOf[qd.QD](element.Abs)
	ddAdd, qdAdd     = binaryOf[qd.DD](element.Add), binaryOf[qd.QD](element.Add)
	ddSub, qdSub     = binaryOf[qd.DD](element.Sub), binaryOf[qd.QD](element.Sub)
	ddMul, qdMul     = binaryOf[qd.DD](element.Mul), binaryOf[qd.QD](element.Mul)
	ddDiv, qdDiv     = binaryOf[qd.DD](element.Div), binaryOf[qd.QD](element.Div)
	ddSqr, qdSqr     = unaryOf[qd.DD](element.Sqr), unaryOf[qd.QD](element.Sqr)
	ddSqrt, qdSqrt   = unaryOf[qd.DD](element.Sqrt), unaryOf[qd.QD](element.Sqrt)
	ddRsqrt, qdRsqrt = unaryOf[qd.DD](element.Rsqrt), unaryOf[qd.QD](element.Rsqrt)
	ddCbrt, qdCbrt   = unaryOf[qd.DD](element.Cbrt), unaryOf[qd.QD](element.Cbrt)
	ddFloor, qdFloor = unaryOf[qd.DD](element.Floor), unaryOf[qd.QD](element.Floor)
	ddCeil, qdCeil   = unaryOf[qd.DD](element.Ceil), unaryOf[qd.QD](element.Ceil)
	ddTrunc, qdTrunc = unaryOf[qd.DD](element.Trunc), unaryOf[qd.QD](element.Trunc)
	ddRint, qdRint   = unaryOf[qd.DD](element.Rint), unaryOf[qd.QD](element.Rint)
	ddRound, qdRound = unaryOf[qd.DD](element.Round), unaryOf[qd.QD](element.Round)
	ddHypot, qdHypot = binaryOf[qd.DD](element.Hypot), binaryOf[qd.QD](element.Hypot)
	ddFmod, qdFmod   = binaryOf[qd.DD](element.Fmod), binaryOf[qd.QD](element.Fmod)
	ddPow, qdPow     = binaryOf[qd.DD](element.Pow), binaryOf[qd.QD](element.Pow)
	ddAtan2, qdAtan2 = binaryOf[qd.DD](element.Atan2), binaryOf[qd.QD](element.Atan2)
	ddExp, qdExp     = unaryOf[qd.DD](element.Exp), unaryOf[qd.QD](element.Exp)
	ddExp2, qdExp2   = unaryOf[qd.DD](element.Exp2), unaryOf[qd.QD](element.Exp2)
	ddExp10, qdExp10 = unaryOf[qd.DD](element.Exp10), unaryOf[qd.QD](element.Exp10)
	ddExpm1, qdExpm1 = unaryOf[qd.DD](element.Expm1), unaryOf[qd.QD](element.Expm1)
	ddLog, qdLog     = unaryOf[qd.DD](element.Log), unaryOf[qd.QD](element.Log)
	ddLog2, qdLog2   = unaryOf[qd.DD](element.Log2), unaryOf[qd.QD](element.Log2)
	ddLog10, qdLog10 = unaryOf[qd.DD](element.Log10), unaryOf[qd.QD](element.Log10)
	ddLog1p, qdLog1p = unaryOf[qd.DD](element.Log1p), unaryOf[qd.QD](element.Log1p)
	ddSin, qdSin     = unaryOf[qd.DD](element.Sin), unaryOf[qd.QD](element.Sin)
	ddCos, qdCos     = unaryOf[qd.DD](element.Cos), unaryOf[qd.QD](element.Cos)
	ddTan, qdTan     = unaryOf[qd.DD](element.Tan), unaryOf[qd.QD](element.Tan)
	ddAsin, qdAsin   = unaryOf[qd.DD](element.Asin), unaryOf[qd.QD](element.Asin)
	ddAcos, qdAcos   = unaryOf[qd.DD](element.Acos), unaryOf[qd.QD](element.Acos)
	ddAtan, qdAtan   = unaryOf[qd.DD](element.Atan), unaryOf[qd.QD](element.Atan)
	ddSinh, qdSinh   = unaryOf[qd.DD](element.Sinh), unaryOf[qd.QD](element.Sinh)
	ddCosh, qdCosh   = unaryOf[qd.DD](element.Cosh), unaryOf[qd.QD](element.Cosh)
	ddTanh, qdTanh   = unaryOf[qd.DD](element.Tanh), unaryOf[qd.QD](element.Tanh)
	ddAsinh, qdAsinh = unaryOf[qd.DD](element.Asinh), unaryOf[qd.QD](element.Asinh)
	ddAcosh, qdAcosh = unaryOf[qd.DD](element.Acosh), unaryOf[qd.QD](element.Acosh)
	ddAtanh, qdAtanh = unaryOf[qd.DD](element.Atanh), unaryOf[qd.QD](element.Atanh)
)

func qdSetDd(_ *work.Context, z *qd.QD, x *qd.DD)          { *z = qd.Normal(x.Wide()) }
func qdSetFloat(c *work.Context, z *qd.QD, x *float.Float) { *z = qd.FromFloat(c, x) }
func qdSetStr(c *work.Context, z *qd.QD, source string)    { *z = text.ReadQD(c, source) }

func ddSetQd(_ *work.Context, z *qd.DD, x *qd.QD) {
	value := qd.Normal(*x)
	value.Shorten(len(z))
	*z = value.Narrow()
}

func ddSetFloat(c *work.Context, z *qd.DD, x *float.Float) { *z = qd.Leading(c, x, len(z)).Narrow() }
func ddSetStr(c *work.Context, z *qd.DD, source string)    { *z = text.ReadQD(c, source).Narrow() }

func ddSetRat(c *work.Context, z *qd.DD, x *Rat) {
	var wide qd.QD
	qdSetRat(c, &wide, x)
	*z = wide.Narrow()
}

func floatSetDd(c *work.Context, z *float.Float, x *qd.DD, mode round.Mode) round.Side {
	wide := x.Wide()
	return floatSetQd(c, z, &wide, mode)
}

func qdGetStr(c *work.Context, buf *byte, size uint64, length *uint64, x *qd.QD, digits int64, mode round.Mode) {
	if r := (room{buf, size, length}); r.lacks(digits) {
		value := x.Float(c)
		r.need(text.LeastFloat(&value, digits))
	}
	putText(c, buf, size, length, text.QD(c, *x, digits, mode))
}

func ddGetStr(c *work.Context, buf *byte, size uint64, length *uint64, x *qd.DD, digits int64, mode round.Mode) {
	if r := (room{buf, size, length}); r.lacks(digits) {
		value := x.Wide().Float(c)
		r.need(text.LeastFloat(&value, digits))
	}
	putText(c, buf, size, length, text.DD(c, *x, digits, mode))
}

func qdCmp(_ *work.Context, order *int32, x, y *qd.QD) {
	answer, ordered := qd.Cmp(*x, *y)
	if !ordered {
		failUnordered()
	}
	*order = int32(answer)
}

func ddCmp(c *work.Context, order *int32, x, y *qd.DD) {
	a, b := x.Wide(), y.Wide()
	qdCmp(c, order, &a, &b)
}
