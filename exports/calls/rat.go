package calls

import (
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/qd"
	"limbic/core/radius"
	"limbic/core/rational"
	"limbic/core/round"
	"limbic/core/text"
	"limbic/core/work"
)

// A Rat is the front's struct rational.
type Rat struct {
	num Int
	_   [3]uint64
	den Int
	_   [3]uint64
}

func (x *Rat) value() rational.Rat { return rational.Rat{Num: x.num.value(), Den: x.den.value()} }

func (z *Rat) store(c *work.Context, x rational.Rat) {
	storeAll(c, result{&z.num, x.Num}, result{&z.den, x.Den})
}

func (z *Rat) storeInt(c *work.Context, x integer.Int) { z.store(c, rational.FromInt(c, x)) }

func ratSet(c *work.Context, z, x *Rat)                   { z.store(c, x.value()) }
func ratSetI64(c *work.Context, z *Rat, value int64)      { z.storeInt(c, integer.FromInt64(c, value)) }
func ratSetU64(c *work.Context, z *Rat, value uint64)     { z.storeInt(c, integer.FromUint64(c, value)) }
func ratSetInt(c *work.Context, z *Rat, x *Int)           { z.storeInt(c, x.value()) }
func ratSetFloat(c *work.Context, z *Rat, x *float.Float) { z.store(c, rational.FromFloat(c, x)) }
func ratSetStr(c *work.Context, z *Rat, source string)    { z.store(c, text.ReadRat(c, source)) }

func ratSetRatio(c *work.Context, z *Rat, num, den *Int) {
	z.store(c, rational.New(c, num.value(), den.value()))
}

func ratGetRatio(c *work.Context, num, den *Int, x *Rat) {
	storeAll(c, result{num, x.num.value()}, result{den, x.den.value()})
}

func ratGetInt(c *work.Context, z *Int, x *Rat, mode round.Mode) {
	intDivmod(c, z, nil, &x.num, &x.den, mode)
}

func ratSetDouble(c *work.Context, z *Rat, value float64) {
	ratSetFloat(c, z, ofDouble(c, value))
}

func ratGetDouble(c *work.Context, value *float64, x *Rat, mode round.Mode) round.Side {
	odd := float.ToOdd(c, x.value(), 1)
	return floatGetDouble(c, value, &odd, mode)
}

func ratGetStr(c *work.Context, buf *byte, size uint64, length *uint64, x *Rat) {
	if r := (room{buf, size, length}); r.binds() {
		r.need(text.LeastInt(nat.BitLen(x.num.value().Abs)+nat.BitLen(x.den.value().Abs)-1, 10))
	}
	putText(c, buf, size, length, text.Rat(c, x.value()))
}

func ratCmp(c *work.Context, order *int32, x, y *Rat) {
	*order = int32(rational.Cmp(c, x.value(), y.value()))
}

func ratAbs(c *work.Context, z, x *Rat) {
	z.store(c, rational.Rat{Num: x.num.value().Magnitude(), Den: x.den.value()})
}

func ratNeg(c *work.Context, z, x *Rat)          { z.store(c, x.value().Negated()) }
func ratAdd(c *work.Context, z, x, y *Rat)       { z.store(c, rational.Add(c, x.value(), y.value())) }
func ratSub(c *work.Context, z, x, y *Rat)       { z.store(c, rational.Sub(c, x.value(), y.value())) }
func ratMul(c *work.Context, z, x, y *Rat)       { z.store(c, rational.Mul(c, x.value(), y.value())) }
func ratDiv(c *work.Context, z, x, y *Rat)       { z.store(c, rational.Div(c, x.value(), y.value())) }
func ratPow(c *work.Context, z, x *Rat, n int64) { z.store(c, rational.Pow(c, x.value(), n)) }

func floatSetRat(c *work.Context, z *float.Float, x *Rat, mode round.Mode) round.Side {
	return x.value().Round(c, z, mode)
}

func ballSetRat(c *work.Context, z *ball.Ball, x *Rat) { z.SetNear(c, x.value(), radius.Radius{}) }
func qdSetRat(c *work.Context, z *qd.QD, x *Rat)       { *z = qd.From(c, x.value()) }
