// Package study holds textbook division algorithms, for study and for checking hardware designs. They are written to
// be read, and the library's own division uses none of them.
package study

import (
	"limbic/core/integer"
	"limbic/core/nat"
	"limbic/core/round"
	"limbic/core/work"
)

// A Method has the values of lmb_method.
type Method int32

// Each finds the floor of n / d and the remainder, for n >= d > 0.
var methods = [...]func(a arithmetic, n, d number) (q, r number){
	subtraction, restoring, nonRestoring, srt4, newton, newtonCubic, goldschmidt,
}

// DivMod is integer.DivMod by the given method.
func DivMod(c *work.Context, x, y integer.Int, mode round.Mode, method Method) (q, r integer.Int) {
	if method < 0 || int(method) >= len(methods) {
		work.Fail(work.Argument, "%d is not a method of division", method)
	}
	if y.Sign() == 0 {
		work.Fail(work.DivideByZero, "division by zero")
	}
	if r = x; nat.Cmp(c, x.Abs, y.Abs) >= 0 {
		q, r = methods[method](arithmetic{c}, x.Magnitude(), y.Magnitude())
	}
	return integer.RoundQuotient(c, x, y, q.Abs, r.Abs, mode)
}

type number = integer.Int

// arithmetic is shorthand for package integer.
type arithmetic struct{ c *work.Context }

func (a arithmetic) of(v int) number        { return integer.FromInt64(a.c, int64(v)) }
func (a arithmetic) add(x, y number) number { return integer.Add(a.c, x, y) }
func (a arithmetic) sub(x, y number) number { return integer.Sub(a.c, x, y) }
func (a arithmetic) mul(x, y number) number { return integer.Mul(a.c, x, y) }

// shift returns the floor of x * 2^bits.
func (a arithmetic) shift(x number, bits int) number {
	if bits < 0 {
		return integer.ShiftRight(a.c, x, uint64(-bits))
	}
	return integer.ShiftLeft(a.c, x, uint64(bits))
}

// repeat applies a step to two numbers so many times, in constant scratch.
func (a arithmetic) repeat(times int, x, y number, step func(x, y number) (number, number)) (number, number) {
	mark, steps := a.c.Mark(), a.c.Steps(times)
	for i := range times {
		steps.At(i, 1)
		x, y = step(x, y)
		x.Abs, y.Abs = a.c.Clone(x.Abs), a.c.Clone(y.Abs)
		a.c.Keep(mark, &x.Abs, &y.Abs)
		a.c.Spend(100)
	}
	steps.Done()
	return x, y
}

func length(x number) int { return nat.BitLen(x.Abs) }
