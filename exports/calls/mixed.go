package calls

import (
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/round"
	"limbic/core/work"
)

// Mixed operations make an exact float of the other operand.

func ofInt(c *work.Context, x integer.Int) *float.Float {
	z := float.Alloc(c, 64*int64(max(len(x.Abs), 1)))
	z.SetInt(c, x, 0, round.Nearest)
	return z
}

func ofI64(c *work.Context, x int64) *float.Float { return ofInt(c, integer.FromInt64(c, x)) }

func ofU64(c *work.Context, x uint64) *float.Float { return ofInt(c, integer.FromUint64(c, x)) }

func ofDouble(c *work.Context, x float64) *float.Float {
	z := float.Alloc(c, 53)
	z.SetFloat64(c, x, round.Nearest)
	return z
}

// addInteger sets z to x + n, or -x + n. An integer zero has no sign, so it leaves that of a float zero alone.
func addInteger(c *work.Context, z, x *float.Float, negate bool, n integer.Int, mode round.Mode) round.Side {
	signed := x.WithSign(x.Neg() != negate)
	if n.Sign() == 0 {
		return z.Set(c, &signed, mode)
	}
	return z.Add(c, &signed, ofInt(c, n), mode)
}

func floatAddInt(c *work.Context, z, x *float.Float, y *Int, mode round.Mode) round.Side {
	return addInteger(c, z, x, false, y.value(), mode)
}

func floatSubInt(c *work.Context, z, x *float.Float, y *Int, mode round.Mode) round.Side {
	return addInteger(c, z, x, false, y.value().Negated(), mode)
}

func floatIntSub(c *work.Context, z *float.Float, x *Int, y *float.Float, mode round.Mode) round.Side {
	return addInteger(c, z, y, true, x.value(), mode)
}

func floatMulInt(c *work.Context, z, x *float.Float, y *Int, mode round.Mode) round.Side {
	return z.Mul(c, x, ofInt(c, y.value()), mode)
}

func floatDivInt(c *work.Context, z, x *float.Float, y *Int, mode round.Mode) round.Side {
	return z.Div(c, x, ofInt(c, y.value()), mode)
}

func floatIntDiv(c *work.Context, z *float.Float, x *Int, y *float.Float, mode round.Mode) round.Side {
	return z.Div(c, ofInt(c, x.value()), y, mode)
}

func floatCmpInt(c *work.Context, order *int32, x *float.Float, y *Int) {
	floatCmp(c, order, x, ofInt(c, y.value()))
}

func floatAddI64(c *work.Context, z, x *float.Float, y int64, mode round.Mode) round.Side {
	return addInteger(c, z, x, false, integer.FromInt64(c, y), mode)
}

func floatSubI64(c *work.Context, z, x *float.Float, y int64, mode round.Mode) round.Side {
	return addInteger(c, z, x, false, integer.FromInt64(c, y).Negated(), mode)
}

func floatI64Sub(c *work.Context, z *float.Float, x int64, y *float.Float, mode round.Mode) round.Side {
	return addInteger(c, z, y, true, integer.FromInt64(c, x), mode)
}

func floatMulI64(c *work.Context, z, x *float.Float, y int64, mode round.Mode) round.Side {
	return z.Mul(c, x, ofI64(c, y), mode)
}

func floatDivI64(c *work.Context, z, x *float.Float, y int64, mode round.Mode) round.Side {
	return z.Div(c, x, ofI64(c, y), mode)
}

func floatI64Div(c *work.Context, z *float.Float, x int64, y *float.Float, mode round.Mode) round.Side {
	return z.Div(c, ofI64(c, x), y, mode)
}

func floatCmpI64(c *work.Context, order *int32, x *float.Float, y int64) {
	floatCmp(c, order, x, ofI64(c, y))
}

func floatAddDouble(c *work.Context, z, x *float.Float, y float64, mode round.Mode) round.Side {
	return z.Add(c, x, ofDouble(c, y), mode)
}

func floatSubDouble(c *work.Context, z, x *float.Float, y float64, mode round.Mode) round.Side {
	return z.Sub(c, x, ofDouble(c, y), mode)
}

func floatDoubleSub(c *work.Context, z *float.Float, x float64, y *float.Float, mode round.Mode) round.Side {
	return z.Sub(c, ofDouble(c, x), y, mode)
}

func floatMulDouble(c *work.Context, z, x *float.Float, y float64, mode round.Mode) round.Side {
	return z.Mul(c, x, ofDouble(c, y), mode)
}

func floatDivDouble(c *work.Context, z, x *float.Float, y float64, mode round.Mode) round.Side {
	return z.Div(c, x, ofDouble(c, y), mode)
}

func floatDoubleDiv(c *work.Context, z *float.Float, x float64, y *float.Float, mode round.Mode) round.Side {
	return z.Div(c, ofDouble(c, x), y, mode)
}

func floatCmpDouble(c *work.Context, order *int32, x *float.Float, y float64) {
	floatCmp(c, order, x, ofDouble(c, y))
}
