package elementary

import (
	"limbic/core/float"
	"limbic/core/work"
)

// Zero, where the hull of overEven looks, is the crest of sech and the pole of csch and coth.
var (
	Sec  = reciprocalOf(even(nan), encloseCos, overQuotient(Cos, Sin))
	Csc  = reciprocalOf(odd(nan), encloseSin, overQuotient(Sin, Cos))
	Cot  = reciprocalOf(odd(nan), encloseTan, overQuotient(Sin, nil))
	Sech = reciprocalOf(even(inf), encloseCosh, overEven)
	Csch = reciprocalOf(odd(inf), encloseSinh, overEven)
	Coth = reciprocalOf(odd(1), encloseTanh, overEven)
)

// reciprocalOf returns 1/f, given the special values and the enclosure of f.
func reciprocalOf(special specials, enclose encloser, over ranger) *Function {
	return &Function{
		func(c *work.Context, x *float.Float) (float64, bool) {
			value, ok := special(c, x)
			return 1 / value, ok
		},
		func(k calc, x *float.Float) enclosure { return k.reciprocal(enclose(k, x)) },
		over,
	}
}

// reciprocal encloses 1/e. Only a power of two has a float for its reciprocal, and then the value leans the other way.
func (k calc) reciprocal(e enclosure) enclosure {
	z := enclosure{Ball: *k.div(k.of(1), &e.Ball), scale: -e.scale}
	if e.lean != 0 && isPowerOfTwo(k.c, &e.Mid) {
		z.lean = -e.lean
	}
	return z
}
