package calls

import (
	"math/bits"

	"limbic/core/ball"
	"limbic/core/element"
	"limbic/core/float"
	"limbic/core/hull"
	"limbic/core/integer"
	"limbic/core/radius"
	"limbic/core/round"
	"limbic/core/text"
	"limbic/core/work"
)

func ballSet(c *work.Context, z, x *ball.Ball)              { z.Set(c, x) }
func ballSetI64(c *work.Context, z *ball.Ball, value int64) { z.SetInt(c, integer.FromInt64(c, value)) }
func ballSetU64(c *work.Context, z *ball.Ball, value uint64) {
	z.SetInt(c, integer.FromUint64(c, value))
}
func ballSetDouble(c *work.Context, z *ball.Ball, v float64)  { z.SetFloat64(c, v) }
func ballSetInt(c *work.Context, z *ball.Ball, x *Int)        { z.SetInt(c, x.value()) }
func ballSetStr(c *work.Context, z *ball.Ball, source string) { text.ReadBall(c, z, source) }

func ballSetFloat(c *work.Context, z *ball.Ball, x *float.Float) {
	z.SetMidRad(c, x, radius.Radius{})
}

func ballSetMidRad(c *work.Context, z *ball.Ball, mid, rad *float.Float) {
	if rad.Signum() < 0 {
		work.Fail(work.Domain, "the radius is negative")
	}
	z.SetMidRad(c, mid, radius.Of(c, rad))
}

func ballSetBounds(c *work.Context, z *ball.Ball, lower, upper *float.Float) {
	z.SetBounds(c, lower, upper)
}

func ballGetMid(c *work.Context, z *float.Float, x *ball.Ball, mode round.Mode) round.Side {
	return z.Set(c, &x.Mid, mode)
}

func ballGetRad(c *work.Context, z *float.Float, x *ball.Ball) {
	rad := x.Rad.Float(c)
	z.Set(c, &rad, round.Ceiling)
}

func ballGetLower(c *work.Context, z *float.Float, x *ball.Ball) { x.Lower(c, z) }
func ballGetUpper(c *work.Context, z *float.Float, x *ball.Ball) { x.Upper(c, z) }

func ballGetStr(c *work.Context, buf *byte, size uint64, length *uint64, x *ball.Ball, digits int64) {
	if r := (room{buf, size, length}); r.binds() {
		r.need(text.LeastBall(x, digits))
	}
	putText(c, buf, size, length, text.Ball(c, x, digits))
}

func ballCmp(c *work.Context, order *int32, x, y *ball.Ball) {
	orders := uint32(ball.Compare(c, x, y))
	if bits.OnesCount32(orders) > 1 {
		work.Fail(work.Undecided, "the balls overlap, so their order is not known")
	}
	*order = int32(bits.TrailingZeros32(orders)) - 1
}

func checkRelation(relation ball.Orders) {
	if relation < ball.Less || relation > ball.Equal|ball.Greater {
		work.Fail(work.Argument, "%d is not a relation", relation)
	}
}

// answer is the lmb_truth of a relation, given the possible orders. With none, only "not equal" holds.
func answer(orders, relation ball.Orders) int32 {
	const unknown = 2
	if orders&relation != 0 && orders&^relation != 0 {
		return unknown
	}
	return truth(orders&relation != 0 || orders == 0 && relation == ball.Less|ball.Greater)
}

func ballTest(c *work.Context, result *int32, x *ball.Ball, relation ball.Orders, y *ball.Ball) {
	checkRelation(relation)
	*result = answer(ball.Compare(c, x, y), relation)
}

func ballOverlaps(c *work.Context, answer *int32, x, y *ball.Ball) {
	*answer = truth(ball.Compare(c, x, y)&ball.Equal != 0)
}

func ballContainsRat(c *work.Context, answer *int32, x *ball.Ball, y *Rat) {
	*answer = truth(x.ContainsRatio(c, y.num.value(), y.den.value()))
}

func ballGetHex(c *work.Context, buf *byte, size uint64, length *uint64, x *ball.Ball) {
	putText(c, buf, size, length, text.HexBall(c, x))
}

func ballWiden(c *work.Context, z, x *ball.Ball, by *float.Float) {
	z.SetMidRad(c, &x.Mid, radius.Add(x.Rad, radius.Of(c, by)))
}

func ballIsFinite(_ *work.Context, answer *int32, x *ball.Ball)   { *answer = truth(x.IsFinite()) }
func ballIsExact(_ *work.Context, answer *int32, x *ball.Ball)    { *answer = truth(x.Rad.IsZero()) }
func ballAccurateBits(_ *work.Context, bits *int64, x *ball.Ball) { *bits = x.AccurateBits() }
func ballGetUniqueInt(c *work.Context, z *Int, x *ball.Ball)      { z.store(c, x.UniqueInt(c)) }
func ballUnion(c *work.Context, z, x, y *ball.Ball)               { hull.Union(c, z, x, y) }
func ballIntersection(c *work.Context, z, x, y *ball.Ball)        { hull.Intersection(c, z, x, y) }

func ballContains(c *work.Context, answer *int32, x, y *ball.Ball) { *answer = truth(x.Contains(c, y)) }

func ballNeg(c *work.Context, z, x *ball.Ball)    { z.Neg(c, x) }
func ballAbs(c *work.Context, z, x *ball.Ball)    { z.Abs(c, x) }
func ballAdd(c *work.Context, z, x, y *ball.Ball) { z.Add(c, x, y) }
func ballSub(c *work.Context, z, x, y *ball.Ball) { z.Sub(c, x, y) }
func ballMul(c *work.Context, z, x, y *ball.Ball) { z.Mul(c, x, y) }
func ballDiv(c *work.Context, z, x, y *ball.Ball) { z.Div(c, x, y) }
func ballSqrt(c *work.Context, z, x *ball.Ball)   { z.Sqrt(c, x) }

func ballSqr(c *work.Context, z, x *ball.Ball)              { hull.Sqr(c, z, x) }
func ballFma(c *work.Context, z, x, y, w *ball.Ball)        { z.FMA(c, x, y, w) }
func ballRsqrt(c *work.Context, z, x *ball.Ball)            { hull.Rsqrt(c, z, x) }
func ballHypot(c *work.Context, z, x, y *ball.Ball)         { hull.Hypot(c, z, x, y) }
func ballLdexp(c *work.Context, z, x *ball.Ball, exp int64) { z.Ldexp(c, x, exp) }
func ballMin(c *work.Context, z, x, y *ball.Ball)           { hull.Extreme(c, z, x, y, -1) }
func ballMax(c *work.Context, z, x, y *ball.Ball)           { hull.Extreme(c, z, x, y, 1) }
func ballFloor(c *work.Context, z, x *ball.Ball)            { hull.Integer(c, z, x, round.Floor) }
func ballCeil(c *work.Context, z, x *ball.Ball)             { hull.Integer(c, z, x, round.Ceiling) }
func ballRint(c *work.Context, z, x *ball.Ball)             { hull.Integer(c, z, x, round.Nearest) }
func ballTrunc(c *work.Context, z, x *ball.Ball)            { hull.Integer(c, z, x, round.ToZero) }
func ballRound(c *work.Context, z, x *ball.Ball)            { asElement(c, element.Round, z, x) }
func ballFmod(c *work.Context, z, x, y *ball.Ball)          { asElement(c, element.Fmod, z, x, y) }

// asElement does what an array of balls would.
func asElement(c *work.Context, op element.Op, z *ball.Ball, operands ...*ball.Ball) {
	values, result := &work.Slice[element.Operands](c, 1)[0], &work.Slice[ball.Ball](c, 1)[0]
	for i, x := range operands {
		values[i] = *x
	}
	*result = ball.New(c, z.Mid.Prec)
	op.Ball(c, result, values)
	z.Set(c, result)
}
