package ints

import (
	"limbic/core/element"
	"limbic/core/integer"
	"limbic/core/round"
	"limbic/core/work"
)

type operation = func(c *work.Context, x, y integer.Int) integer.Int

func same(_ *work.Context, x, _ integer.Int) integer.Int { return x }

// An operation of one operand receives it twice.
var operations = [element.Ops]operation{
	element.Neg: func(_ *work.Context, x, _ integer.Int) integer.Int { return x.Negated() },
	element.Abs: func(_ *work.Context, x, _ integer.Int) integer.Int { return x.Magnitude() },
	element.Add: integer.Add, element.Sub: integer.Sub, element.Mul: integer.Mul, element.Sqr: integer.Mul, element.FMA: integer.Mul,
	element.Div: integer.DivChecked, element.Pow: power,
	element.Minimum: extreme(-1), element.Maximum: extreme(1),
	element.Floor: same, element.Ceil: same, element.Trunc: same, element.Rint: same, element.Round: same,
	element.FloorDiv: division(round.Floor, false), element.Mod: division(round.Floor, true), element.Fmod: division(round.ToZero, true),
}

func extreme(direction int) operation {
	return func(c *work.Context, x, y integer.Int) integer.Int {
		if integer.Cmp(c, y, x) == direction {
			return y
		}
		return x
	}
}

func division(mode round.Mode, rest bool) operation {
	return func(c *work.Context, x, y integer.Int) integer.Int {
		q, r := integer.DivMod(c, x, y, mode)
		if rest {
			return r
		}
		return q
	}
}

func power(c *work.Context, x, y integer.Int) integer.Int {
	if y.Neg {
		work.Fail(work.Domain, "an integer has no negative power: convert the array to another kind")
	}
	n, fits := y.Uint64()
	if !fits {
		n = 1<<63 | y.Abs[0]&1 // past the limit for all but 0, 1 and -1, whose powers follow the parity
	}
	return integer.Pow(c, x, n)
}

func (*kind) Apply(c *work.Context, op element.Op, z element.Run, x []element.Run) {
	f := operations[op]
	if f == nil {
		work.Fail(work.Unsupported, "an array of integers has no %v: convert it to another kind", op)
	}
	steps := c.Steps(z.Len)
	Fill(c, z, func(i int) integer.Int {
		steps.At(i, 1)
		value := f(c, At(x[0], i).Value(), At(x[min(1, len(x)-1)], i).Value())
		if op == element.FMA {
			return integer.Add(c, value, At(x[2], i).Value())
		}
		return value
	})
	steps.Done()
}

func (*kind) Cost(element.Op, int64) (int, bool) { return 128, false }
