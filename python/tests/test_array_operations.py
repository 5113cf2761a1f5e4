"""Operators, functions and reductions of arrays, and the scalars that mix with them."""

import decimal
import itertools
import math
import operator
from fractions import Fraction

import limbic as lb
from limbic import DD, QD, Ball, Float, Int, Rational, array, context
from support import ARITHMETIC, KINDS, MODES, SeededCase, exact, rounded

ERRORS = {"dd": Fraction(1, 2**101), "qd": Fraction(1, 2**204)}
UNARY = ("sqrt", "rsqrt", "cbrt", "exp", "exp2", "exp10", "expm1", "log", "log2", "log10", "log1p", "rint")
UNARY += ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh")


class OperationsTest(SeededCase):
    def sample(self, kind, count=5):
        """An array of exact elements, and their values."""
        if kind == "int":
            a = array([self.integer() for _ in range(count)])
        else:
            source = {"ball": "float", "qd_ball": "dd"}.get(kind, kind)
            a = array([self.ratio() for _ in range(count)], kind=source, prec=self.prec())
        return a.astype(kind), list(map(exact, a))

    def check(self, z, values, mode="nearest"):
        """Each element is as close to its exact value as its kind promises."""
        for x, value in zip(z, values, strict=True):
            if isinstance(x, Ball):
                self.assertIn(Rational(*value.as_integer_ratio()), x)
                self.assertTrue(x.prec < 53 or exact(x.rad) <= abs(value) / 2**40)
            elif isinstance(x, Float):
                self.assertEqual(exact(x), rounded(value, x.prec, mode))
            else:
                self.assertLessEqual(abs(exact(x) - value), abs(value) * ERRORS.get(z.kind, 0))

    def test_every_pair_of_kinds(self):
        for pair, op in itertools.product(itertools.product(KINDS, repeat=2), ARITHMETIC):
            (a, xs), (b, ys) = map(self.sample, pair)
            kind = "ball" if set(pair) == {"float", "qd_ball"} else max(pair, key=KINDS.index)
            with context(rounding=(mode := self.random.choice(MODES))):
                z = op(a, b)
            self.assertEqual(z.kind, "float" if kind == "int" and op is operator.truediv else kind)
            self.check(z, map(op, xs, ys), mode)

    def test_scalars_count_exactly_on_either_side(self):
        for kind, op in itertools.product(KINDS, ARITHMETIC):
            a, xs = self.sample(kind)
            ratios = [make(self.ratio()) for make in (Fraction, Rational, DD, QD, Float)]
            for y in (self.integer(), self.double(), Int(self.integer()), Fraction(3, 8), *ratios):
                with context(rounding=(mode := self.random.choice(MODES))):
                    self.check(op(a, y), [op(x, exact(y)) for x in xs], mode)
                    self.check(op(y, a), [op(exact(y), x) for x in xs], mode)

    def test_cancellation_shows_no_early_rounding(self):
        for kind in ("dd", "qd", "float"):
            a, odd = array([3**20 * 2**400], kind=kind, prec=53), 3**200 % 2**300
            self.check(a - (3**20 * 2**400 + odd), [Fraction(-odd)])
            self.check(array([1], kind=kind, prec=53) - (1 + Fraction(1, 3**200)), [Fraction(-1, 3**200)])
        self.assertEqual((array([1], kind="float", prec=2) - (QD(1) + 2.0**-1000))[0], -(2.0**-1000))

    def test_exact_results_of_fractions(self):
        for mode in MODES:
            with context(rounding=mode):
                z = array([3, -6, 0, math.inf, math.nan], prec=8) * Fraction(1, 3)
                self.assertEqual(str(z), "[1, -2, 0, inf, nan]")
                self.assertEqual((array([8.0, 27]) ** Fraction(1, 3)).tolist(), [2, 3])
                self.check(lb.minimum(array([0.0, 1]), Fraction(1, 3)), [Fraction(0), Fraction(1, 3)], mode)

    def test_floor_division_and_powers(self):
        xs = [-7, 7, 0, 12]
        for kind, y in itertools.product(KINDS, (2, 4)):
            a = array(xs, kind=kind)
            self.assertEqual([z.tolist() for z in divmod(a, -y)], [[x // -y for x in xs], [x % -y for x in xs]])
            self.assertEqual(
                [z.tolist() for z in (a**y, -a, abs(a))], [[x**y for x in xs], [7, -7, 0, -12], [7, 7, 0, 12]]
            )
        self.assertRaises(TypeError, operator.mod, array([1.0]), Fraction(1, 3))
        self.assertRaises(ZeroDivisionError, operator.floordiv, array([1]), 0)

    def test_in_place(self):
        inplace = (operator.iadd, operator.isub, operator.imul, operator.itruediv)
        for kind, (op, update) in itertools.product(KINDS[1:], zip(ARITHMETIC, inplace, strict=True)):
            a, xs = self.sample(kind, 4)
            b, y = a.copy(), Fraction(self.ratio())
            with context(prec=7, rounding=(mode := self.random.choice(MODES))):
                self.assertIs(update(a, a[::-1]), a)
                update(b[:], y)
            self.check(a, map(op, xs, xs[::-1]), mode)
            self.check(b, [op(x, y) for x in xs], mode)
        for kind, y in (("int", 0.5), ("dd", QD(1)), ("float", Ball(1))):
            self.assertRaises(TypeError, operator.iadd, array([1], kind=kind), y)
        self.assertRaises(ValueError, operator.iadd, array([1]), array([1, 2]))

    def test_functions_give_the_scalar_bits(self):
        calls = [getattr(lb, name) for name in UNARY]
        calls += [lambda x, f=f: f(x, 0.75) for f in (lb.pow, lb.hypot, lb.atan2, lb.fmin, lb.fmax, lb.log, lb.minimum)]
        calls += [lambda x: lb.root(x, 5), lambda x: lb.ldexp(x, -3), lambda x: lb.fma(x, x, 3), lambda x: x**2]
        for kind, call in itertools.product(("dd", "qd", "float", "ball"), calls):
            a = array(["0.3", "1.7", "2.5", "-0.6"], kind=kind, prec=90)
            with context(rounding=self.random.choice(MODES)):
                self.assertEqual(list(map(repr, call(a))), [repr(call(x)) for x in a])

    def test_composed_functions_give_the_scalar_bits(self):
        values = ["nan", "-inf", "-0", "0", "1/3", "-1/3", "-1e-400", "2.5", "-3.5"]
        calls = (lb.fmin, lb.fmax, lb.copysign, lambda x, y: lb.ldexp(x + y, 2**60), lambda x, y: lb.rint(x + y))
        for kind, call, mode in itertools.product(("dd", "qd", "float"), calls, MODES):
            a = array(values, kind=kind, prec=90)
            with context(prec=self.random.choice((2, 90)), rounding=mode):
                got, expected = call(a[:, None], a).ravel(), [call(x, y) for x in a for y in a]
            self.assertEqual(list(map(repr, got)), list(map(repr, expected)), (kind, call, mode))

    def test_functions_against_decimal(self):
        oracle = decimal.Context(prec=100)
        for kind, (name, method) in itertools.product(KINDS, (("exp", "exp"), ("log", "ln"), ("sqrt", "sqrt"))):
            z = getattr(lb, name)(array([2, 3, 70], kind=kind))
            values = [Fraction(getattr(oracle, method)(n)) for n in (2, 3, 70)]
            if kind in ERRORS:
                bound = ERRORS[kind] * {"dd": 8, "qd": 16}[kind]
                self.assertLessEqual(max(abs(exact(x) / v - 1) for x, v in zip(z, values, strict=True)), bound)
            else:
                self.check(z, values)

    def test_whole_numbers_keep_the_kind(self):
        for kind, name in itertools.product(KINDS[1:], ("floor", "ceil", "trunc")):
            z = getattr(lb, name)(array([-1.5, 2.25], kind=kind))
            self.assertEqual((z.kind, z.tolist()), (kind, list(map(getattr(math, name), (-1.5, 2.25)))))

    def test_reductions(self):
        for kind in KINDS:
            a, xs = self.sample(kind, 6)
            a, columns = a.reshape(2, 3), list(zip(xs[:3], xs[3:], strict=True))
            with context(rounding=(mode := self.random.choice(MODES))):
                for name, function in (("sum", sum), ("min", min), ("max", max)):
                    self.check(getattr(a, name)(axis=0), map(function, columns), mode)
                    self.check(array([getattr(a, name)()]), [function(xs)], mode)
                self.check(lb.vecdot(a.T, array([3, 2**70])), [3 * x + 2**70 * y for x, y in columns], mode)
            b = array([[3, 4], [5, 12]], kind=kind)
            self.assertEqual((b.norm(-1).tolist(), lb.fsum(b[0]), lb.sumprod(b[0], b[1])), ([5, 13], 7, 63))
            self.assertRaises(ValueError, a[:0].min)
            self.assertRaises(ValueError, a.sum, 2)

    def test_floor_quotients_follow_pythons_rule(self):
        values = [8.0, -0.375, 3.0, 2.0**70, -1e-300, 1e300]
        for prec, mode in itertools.product((2, 5, 64), MODES):
            a = array(values)
            with context(prec=prec, rounding=mode):
                got = (a[:, None] // a).ravel()
            want = [rounded(Fraction(exact(x) // exact(y)), prec, mode) for x in values for y in values]
            self.assertEqual(list(map(exact, got)), want)
        values = [1.0, -2.5, math.inf, -math.inf]
        for kind in ("float", "dd", "qd", "rns"):
            a = array(values, kind=kind)
            got = (a[:, None] // a).ravel()
            self.assertEqual([repr(float(z)) for z in got], [repr(x // y) for x in values for y in values])
        x, y = lb.ldexp(-1, 2**62 - 5), lb.ldexp(1, -100)
        with context(rounding="to_zero"):
            self.assertEqual([x // y, (array([x]) // y)[0]], [x / y] * 2)


class MultiDoubleTest(SeededCase):
    def test_error_bounds_hold_for_mixed_operands(self):
        for (kind, other), op in itertools.product(((DD, DD), (QD, DD), (DD, Rational), (QD, Rational)), ARITHMETIC):
            for _ in range(10):
                x, y = kind(self.ratio()), other(self.ratio())
                for a, b in ((x, y), (y, x)):
                    z, value = op(a, b), op(exact(a), exact(b))
                    self.assertIs(type(z), kind)
                    self.assertLessEqual(abs(exact(z) - value), abs(value) * ERRORS[kind.__name__.lower()])

    def test_a_long_integer_counts_exactly(self):
        self.assertEqual(DD(3**60 * 2**200) - (3**60 * 2**200 + 5), -5)

    def test_functions_without_a_kernel(self):
        x = DD("0.1")
        self.assertEqual((lb.frexp(x), lb.ldexp(x, 3), lb.copysign(x, -1)), ((x * 8, -3), x * 8, -x))
        self.assertEqual(f"{lb.const_pi(kind='dd'):.30f}", "3.141592653589793238462643383280")
