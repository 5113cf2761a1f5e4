package calls

import (
	"fmt"

	"limbic/core/ball"
	"limbic/core/formula"
	"limbic/core/integer"
	"limbic/core/text"
	"limbic/core/work"
)

// A Formula is packed into the limbs of an integer. It has none until it is set.
type Formula struct{ stored Int }

func (f *Formula) value() formula.Formula { return formula.Open(f.stored.value().Abs) }

func formulaSetStr(c *work.Context, f *Formula, source, names string) {
	f.stored.store(c, integer.Int{Abs: formula.Compile(c, source, names)})
}

func formulaGetNames(c *work.Context, buf *byte, size uint64, length *uint64, f *Formula) {
	compiled := f.value()
	putText(c, buf, size, length, compiled.Names())
}

func arrayEvaluate(c *work.Context, z *Array, f *Formula, operands *Handle, count uint64) {
	compiled := f.value()
	compiled.Evaluate(c, z, lookUp[Array](c, ArrayHandle, "operands", operands, count))
}

func digits(c *work.Context, buf *byte, size uint64, length *uint64, enclosure *ball.Ball, source string, count int64) {
	if r := (room{buf, size, length}); r.lacks(count) && formula.HasDigits(c, source, count) {
		r.need(count)
	}
	proved, value := formula.Digits(c, source, count)
	var known []byte
	if proved != nil {
		putText(c, buf, size, length, proved)
	} else {
		known = text.Ball(c, &value, min(count, 20))
	}
	if enclosure != nil {
		enclosure.Set(c, &value)
	}
	if proved == nil {
		const why = "%d bits do not decide the digits: the value is in %s, and may be 0, a tie, undefined or out of range"
		panic(&work.Failure{Code: work.Undecided, Message: fmt.Sprintf(why, formula.HighestPrec(count), known), Written: true})
	}
}
