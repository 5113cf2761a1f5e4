package elementary

import (
	"limbic/core/ball"
	"limbic/core/float"
	"limbic/core/round"
	"limbic/core/work"
)

// For |x| <= 1/2, each odd function here is x (1 + d) with |d| < x^2, and cosh x - 1 < x^2.
var (
	Sinh  = &Function{odd(inf), encloseSinh, bySlope(sinhSlope, overMonotone)}
	Cosh  = &Function{even(inf), encloseCosh, bySlope(coshSlope, overEven)}
	Tanh  = &Function{odd(1), encloseTanh, bySlope(tanhSlope, overMonotone)}
	Asinh = &Function{odd(inf), encloseAsinh, bySlope(asinhSlope, overMonotone)}
	Acosh = &Function{acoshSpecial, encloseAcosh, bySlope(legSlope, overMonotone)}
	Atanh = &Function{atanhSpecial, encloseAtanh, bySlope(atanhSlope, overMonotone)}
)

// sinhCosh encloses (e^x -/+ e^-x) / 2. For a small x the first loses -x.Exp bits.
func (k calc) sinhCosh(x *float.Float) [2]enclosure {
	e := k.exp(k.magnitude(x))
	if e.isBeyond() {
		return [2]enclosure{e.signed(x.Neg()), e}
	}
	inverse := k.ldexp(k.div(k.of(1), &e.Ball), float.AddExp(-e.scale, -e.scale))
	sinh := enclosure{Ball: *k.sub(&e.Ball, inverse), scale: e.scale - 1}
	return [2]enclosure{sinh.signed(x.Neg()), {Ball: *k.add(&e.Ball, inverse), scale: e.scale - 1}}
}

// SinhCosh sets s to sinh x and t to cosh x, rounded, or on failure neither.
func SinhCosh(c *work.Context, s, t, x *float.Float, mode round.Mode) [2]round.Side {
	return roundPair(c, s, t, x, mode, [2]*Function{Sinh, Cosh}, func(k calc, x *float.Float) [2]enclosure {
		return k.more(2 - x.Exp).sinhCosh(x)
	})
}

// SinhCoshBall makes s contain sinh x and t contain cosh x, or on failure changes neither.
func SinhCoshBall(c *work.Context, s, t, x *ball.Ball) {
	defer c.Release(c.Mark())
	sinh, cosh := calc{c, s.Mid.Prec}.fresh(), calc{c, t.Mid.Prec}.fresh()
	Sinh.Ball(c, sinh, x)
	Cosh.Ball(c, cosh, x)
	s.Set(c, sinh)
	t.Set(c, cosh)
}

func encloseSinh(k calc, x *float.Float) enclosure {
	if k.tiny(x, 2) {
		return k.near(x, 1)
	}
	return k.more(2 - x.Exp).sinhCosh(x)[0]
}

func encloseCosh(k calc, x *float.Float) enclosure {
	if k.tiny(x, 2) {
		return k.nearOne(false, 1)
	}
	return k.sinhCosh(x)[1]
}

func encloseTanh(k calc, x *float.Float) enclosure {
	switch {
	case k.tiny(x, 2):
		return k.near(x, -1)
	case k.past(x, 2):
		return k.nearOne(x.Neg(), -1) // 1 - tanh|x| < 2 e^-2|x|
	}
	k = k.more(2 - x.Exp)
	twice := k.magnitude(x)
	twice.Mid.Exp++
	e := k.exp(twice)
	one := k.ldexp(k.of(1), -e.scale)
	return plain(k.div(k.sub(&e.Ball, one), k.add(&e.Ball, one))).signed(x.Neg())
}

// encloseAsinh uses log(1 + x + x^2 / (1 + sqrt(1 + x^2))), in which nothing cancels. For huge x, asinh x and
// acosh x are within 1/x of log 2x.
func encloseAsinh(k calc, x *float.Float) enclosure {
	if k.tiny(x, 2) {
		return k.near(x, -1)
	}
	a, one := k.magnitude(x), k.of(1)
	if x.Exp > k.prec {
		return plain(k.add(k.logOfHuge(&a.Mid), k.ln2())).signed(x.Neg())
	}
	square := k.mul(a, a)
	return plain(k.log1p(k.add(a, k.div(square, k.add(one, k.sqrt(k.add(one, square))))))).signed(x.Neg())
}

func acoshSpecial(c *work.Context, x *float.Float) (float64, bool) {
	if x.Neg() || cmpOne(c, x) < 0 {
		return nan, true
	}
	return logSpecial(c, x)
}

// encloseAcosh uses log(1 + d + sqrt(d (d + 2))), with d = x - 1.
func encloseAcosh(k calc, x *float.Float) enclosure {
	if x.Exp > k.prec {
		return plain(k.add(k.logOfHuge(x), k.ln2()))
	}
	d := k.sub(k.point(x), k.of(1))
	return plain(k.log1p(k.add(d, k.sqrt(k.mul(d, k.add(d, k.of(2)))))))
}

func atanhSpecial(c *work.Context, x *float.Float) (float64, bool) {
	if order := cmpOne(c, x); order >= 0 {
		return [...]float64{withSign(inf, x), nan}[order], true
	}
	return odd(nan)(c, x)
}

// encloseAtanh uses log(1 + 2x / (1 - x)) / 2.
func encloseAtanh(k calc, x *float.Float) enclosure {
	if k.tiny(x, 2) {
		return k.near(x, 1)
	}
	a := k.magnitude(x)
	return enclosure{Ball: *k.log1p(k.ldexp(k.div(a, k.sub(k.of(1), a)), 1)), scale: -1}.signed(x.Neg())
}
