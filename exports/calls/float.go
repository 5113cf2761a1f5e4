package calls

import (
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/qd"
	"limbic/core/round"
	"limbic/core/text"
	"limbic/core/work"
)

func floatSet(c *work.Context, z, x *float.Float, mode round.Mode) round.Side {
	return z.Set(c, x, mode)
}

func floatSetI64(c *work.Context, z *float.Float, value int64, mode round.Mode) round.Side {
	return z.SetInt(c, integer.FromInt64(c, value), 0, mode)
}

func floatSetU64(c *work.Context, z *float.Float, value uint64, mode round.Mode) round.Side {
	return z.SetInt(c, integer.FromUint64(c, value), 0, mode)
}

func floatSetDouble(c *work.Context, z *float.Float, value float64, mode round.Mode) round.Side {
	return z.SetFloat64(c, value, mode)
}

func floatGetDouble(c *work.Context, value *float64, x *float.Float, mode round.Mode) (side round.Side) {
	*value, side = x.Float64(c, mode)
	return side
}

func floatSetInt(c *work.Context, z *float.Float, x *Int, mode round.Mode) round.Side {
	return z.SetInt(c, x.value(), 0, mode)
}

func floatSetInt2exp(c *work.Context, z *float.Float, mantissa *Int, exponent int64, mode round.Mode) round.Side {
	return z.SetInt(c, mantissa.value(), exponent, mode)
}

func needFinite(x *float.Float) {
	if x.IsNaN() {
		work.Fail(work.Domain, "NaN has no integer value")
	}
	if x.IsInf() {
		work.Fail(work.Domain, "an infinity has no integer value")
	}
}

func floatGetInt(c *work.Context, z *Int, x *float.Float, mode round.Mode) round.Side {
	needFinite(x)
	value, side := x.Int(c, mode)
	z.store(c, value)
	return side
}

func floatGetInt2exp(c *work.Context, mantissa *Int, exponent *int64, x *float.Float) {
	needFinite(x)
	m, exp := x.Exact(c)
	if m.Sign() != 0 {
		zeros := nat.TrailingZeros(c, m.Abs)
		m, exp = integer.ShiftRight(c, m, uint64(zeros)), exp+int64(zeros)
	}
	mantissa.store(c, m)
	*exponent = exp
}

func floatSetQd(c *work.Context, z *float.Float, x *qd.QD, mode round.Mode) round.Side {
	value := x.Float(c)
	return z.Set(c, &value, mode)
}

func floatSetStr(c *work.Context, z *float.Float, source string, mode round.Mode) round.Side {
	return text.ReadFloat(c, z, source, mode)
}

func floatGetStr(c *work.Context, buf *byte, size uint64, length *uint64, x *float.Float, digits int64, mode round.Mode) {
	if r := (room{buf, size, length}); r.binds() {
		r.need(text.LeastFloat(x, digits))
	}
	putText(c, buf, size, length, text.Float(c, x, digits, mode))
}

func failUnordered() { work.Fail(work.Domain, "NaN is not ordered") }

func floatCmp(c *work.Context, order *int32, x, y *float.Float) {
	if x.IsNaN() || y.IsNaN() {
		failUnordered()
	}
	*order = int32(float.Cmp(c, x, y))
}

func floatNeg(c *work.Context, z, x *float.Float, mode round.Mode) round.Side {
	return z.Negate(c, x, mode)
}

func floatAbs(c *work.Context, z, x *float.Float, mode round.Mode) round.Side {
	return z.Abs(c, x, mode)
}

func floatAdd(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Add(c, x, y, mode)
}

func floatSub(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Sub(c, x, y, mode)
}

func floatMul(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Mul(c, x, y, mode)
}

func floatDiv(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Div(c, x, y, mode)
}

func floatSqrt(c *work.Context, z, x *float.Float, mode round.Mode) round.Side {
	return z.Sqrt(c, x, mode)
}

func floatSqr(c *work.Context, z, x *float.Float, mode round.Mode) round.Side {
	return z.Mul(c, x, x, mode)
}

func floatFma(c *work.Context, z, x, y, w *float.Float, mode round.Mode) round.Side {
	return z.FMA(c, x, y, w, mode)
}

func floatRsqrt(c *work.Context, z, x *float.Float, mode round.Mode) round.Side {
	return z.Rsqrt(c, x, mode)
}

func floatHypot(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Hypot(c, x, y, mode)
}

func floatFmod(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Remainder(c, x, y, round.ToZero, mode)
}

func floatRemainder(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Remainder(c, x, y, round.Nearest, mode)
}

func floatRint(c *work.Context, z, x *float.Float, mode round.Mode) round.Side {
	return z.Rint(c, x, mode)
}

func floatFloor(c *work.Context, z, x *float.Float) round.Side { return z.Rint(c, x, round.Floor) }
func floatCeil(c *work.Context, z, x *float.Float) round.Side  { return z.Rint(c, x, round.Ceiling) }
func floatTrunc(c *work.Context, z, x *float.Float) round.Side { return z.Rint(c, x, round.ToZero) }

func floatRound(c *work.Context, z, x *float.Float) round.Side {
	return z.RintAway(c, x)
}

func floatFrexp(c *work.Context, z *float.Float, exponent *int64, x *float.Float, mode round.Mode) (side round.Side) {
	*exponent, side = z.Frexp(c, x, mode)
	return side
}

func floatLdexp(c *work.Context, z, x *float.Float, exponent int64, mode round.Mode) round.Side {
	return z.Ldexp(c, x, exponent, mode)
}

func floatNextUp(c *work.Context, z, x *float.Float) {
	z.NextUp(c, x)
}

func floatNextDown(c *work.Context, z, x *float.Float) {
	z.NextDown(c, x)
}

func floatMin(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Extreme(c, x, y, -1, mode)
}

func floatMax(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	return z.Extreme(c, x, y, 1, mode)
}

func floatCopysign(c *work.Context, z, x, y *float.Float, mode round.Mode) round.Side {
	signed := x.WithSign(y.Neg())
	return z.Set(c, &signed, mode)
}

func floatSum(c *work.Context, z *float.Float, x *Handle, count uint64, mode round.Mode) round.Side {
	return sumOfFloats(c, z, lookUp[float.Float](c, FloatHandle, "x", x, count), mode)
}

func sumOfFloats(c *work.Context, z *float.Float, terms []*float.Float, mode round.Mode) round.Side {
	sum := float.NewSum(c, len(terms))
	for _, term := range terms {
		sum.Add(term)
	}
	return sum.Round(z, mode)
}

func floatDot(c *work.Context, z *float.Float, x, y *Handle, count uint64, mode round.Mode) round.Side {
	return dotOfFloats(c, z, lookUp[float.Float](c, FloatHandle, "x", x, count), lookUp[float.Float](c, FloatHandle, "y", y, count), mode)
}

func dotOfFloats(c *work.Context, z *float.Float, xs, ys []*float.Float, mode round.Mode) round.Side {
	sum := float.NewSum(c, len(xs))
	for i := range xs {
		sum.AddProduct(xs[i], ys[i])
	}
	return sum.Round(z, mode)
}

func floatFormat(c *work.Context, buf *byte, size uint64, length *uint64, x *float.Float, style text.Style, digits int64, mode round.Mode) {
	if r := (room{buf, size, length}); r.binds() {
		r.need(text.LeastFormat(x, style, digits))
	}
	putText(c, buf, size, length, text.Format(c, x, style, digits, mode))
}
