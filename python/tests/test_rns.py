"""RNS floats, and arrays of them."""

import math
import operator
import pickle
from fractions import Fraction

import limbic as lb
from limbic import RNS, Float, array, context
from support import ARITHMETIC, COMPARISONS, SeededCase, exact

PRECISIONS = (53, 64, 239, 1000, 4096)


class RnsTest(SeededCase):
    def value(self, prec):
        """A fresh number or a product, which has more bits than its precision."""
        x, y = (RNS(f"{self.random.randrange(-(2**80), 2**80) | 1}/{3**49}", prec=prec) for _ in range(2))
        return x * y if self.random.randrange(2) else x

    def assert_close(self, got, want, prec):
        self.assertEqual((type(got), got.prec), (RNS, prec))
        self.assertLessEqual(abs(exact(got) - want), abs(want) / 2 ** (prec - 2))

    def test_constructors(self):
        for source in ("0.375", "3/8", 0.375, lb.Rational(3, 8), lb.QD(0.375), Float(0.375), lb.Ball(0.375)):
            self.assertEqual(RNS(source, prec=239).as_integer_ratio(), (3, 8))
        self.assert_close(RNS("0.1"), Fraction(1, 10), 256)
        self.assert_close(RNS(7**3000, prec=53), Fraction(7**3000), 53)
        x = self.value(239) * self.value(239)
        for kind in (RNS, lb.Rational, lambda x: Float(x, prec=2000)):
            self.assertEqual(exact(kind(x)), exact(x))
        self.assertRaises(ValueError, RNS, 1, prec=52)
        self.assertRaises(OverflowError, RNS, 1, prec=4097)
        self.assertRaises(ValueError, RNS, "one")
        self.assertRaises(TypeError, RNS, None)

    def test_arithmetic_and_order(self):
        for prec in PRECISIONS:
            x = self.value(prec)
            for y in (self.value(prec), self.value(53), x, 3, -0.1, 3**200, 7**3000):
                for a, b in ((x, y), (y, x)):
                    for op in ARITHMETIC:
                        self.assert_close(op(a, b), op(exact(a), exact(b)), prec)
                    for op in COMPARISONS:
                        self.assertEqual(op(a, b), op(exact(a), exact(b)))
            self.assertEqual((hash(x), int(x), float(x)), (hash(exact(x)), int(exact(x)), float(exact(x))))
            self.assertEqual((exact(-x), exact(abs(x))), (-exact(x), abs(exact(x))))

    def test_a_long_integer_counts_exactly(self):
        for bits in (200, 5000):
            x = RNS(2**bits, prec=53)
            self.assertEqual(x - (2**bits + 1), -1)
            self.assertEqual((array([x]) - (2**bits + 1)).tolist(), [-1])

    def test_the_context_sets_only_the_precision(self):
        x = self.value(239)
        with context(prec=100):
            nearest = x / 3
        with context(prec=100, rounding="floor"):
            self.assertEqual(x / 3, nearest)
            self.assertEqual([v.prec for v in (RNS(1), lb.exp(x), array([x]) + 1)], [100] * 3)
        self.assert_close(nearest, exact(x) / 3, 100)

    def test_special_values(self):
        zero = RNS(0)
        self.assertEqual([str(v) for v in (1 / zero, -1 / zero, zero / zero, -zero)], ["inf", "-inf", "nan", "-0"])
        nan = lb.sqrt(RNS(-1))
        self.assertEqual([nan == nan, nan != zero, nan < 1, lb.isnan(nan)], [False, True, False, True])
        self.assertRaises(ValueError, nan.as_integer_ratio)
        self.assertEqual(1 / zero, math.inf)

    def test_functions(self):
        x = lb.tanh(abs(self.value(239))) * RNS("0.9", prec=239)
        wide = Float(x, prec=2000)
        functions = [lb.sqrt, lb.cbrt, lb.exp, lb.log, lb.sin, lb.atanh, lambda v: lb.atan2(v, 2), lambda v: v**2.5]
        functions += [lambda v: lb.root(v, 5), lambda v: lb.log(v, 3), lambda v: lb.fma(v, v, 1), lambda v: v**2]
        functions += [lambda v: lb.sin_cos(v)[1], lambda v: lb.frexp(v)[0], lambda v: lb.fsum([v, 1, v])]
        for function in functions:
            self.assert_close(function(x), exact(function(wide)), 239)
        self.assert_close(lb.const_pi(kind="rns", prec=239), exact(lb.const_pi(prec=999)), 239)

    def test_it_mixes_only_with_built_in_numbers(self):
        others = [kind(1) for kind in (lb.Int, lb.Rational, lb.DD, lb.QD, Float, lb.Ball)]
        for x in (RNS(1), array([1], kind="rns")):
            for y in (*others, array([1]), array([1.0])):
                for op in (operator.add, operator.truediv, operator.lt, lb.hypot):
                    self.assertRaises(TypeError, op, x, y)
                    self.assertRaises(TypeError, op, y, x)

    def test_equality_is_exact_with_every_type(self):
        value = (2**50 + 1) ** 2
        square = RNS(2**50 + 1, prec=53) ** 2
        kinds = (lb.Int, lb.Rational, lb.DD, lb.QD, Float, lb.Ball)
        self.assertEqual(len({square, *(kind(value) for kind in kinds)}), 1)
        for x in (square, array([square])):
            for n in (value, value + 1):
                for y in (*(kind(n) for kind in kinds), *(array([kind(n)]) for kind in kinds)):
                    answers = [x == y, y == x, not x != y, not y != x]  # noqa: SIM202
                    self.assertEqual(list(map(bool, answers)), [n == value] * 4)
        self.assertNotEqual(RNS("1/3"), lb.Rational(1, 3))
        self.assertNotEqual(RNS("nan"), Float("nan"))
        self.assertRaises(lb.Undecided, operator.eq, RNS(1), lb.Ball("1 +/- 1"))
        self.assertIsNone(lb.Ball("1 +/- 1").test("==", RNS(1)))

    def test_text_and_pickles_keep_the_value(self):
        for prec in PRECISIONS:
            values = [self.value(prec) * self.value(prec) for _ in range(3)] + [RNS("0.1", prec=prec)]
            with context(prec=60, rounding="floor"):
                for x in values:
                    for copy in (pickle.loads(pickle.dumps(x)), eval(repr(x))):
                        self.assertEqual((type(copy), copy.prec, exact(copy)), (RNS, prec, exact(x)))
                a = array(values, prec=prec)
                for copy in (pickle.loads(pickle.dumps(a)), eval(repr(a))):
                    self.assertEqual((copy.kind, copy.prec, copy.tolist()), ("rns", prec, values))
        self.assertEqual(repr(RNS("0.1", prec=239)), "RNS('0.1', prec=239)")

    def test_arrays_agree_with_scalars(self):
        xs, ys = ([self.value(239) for _ in range(19)] for _ in range(2))
        a, b = array(xs), array(ys)
        self.assertEqual((a.kind, a.prec, a.tolist()), ("rns", 239, xs))
        for op in (*ARITHMETIC, *COMPARISONS):
            self.assertEqual(op(a, b).tolist(), list(map(op, xs, ys)))
            for y in (ys[0], 3, 0.1):
                self.assertEqual(op(a, y).tolist(), [op(x, y) for x in xs])
        self.assertEqual(lb.atan(a).tolist(), list(map(lb.atan, xs)))
        self.assert_close(a.sum(), sum(map(exact, xs)), 239)
        self.assertEqual((a.max(), lb.evaluate("a*b", a=a, b=b)[3]), (max(xs), xs[3] * ys[3]))
        a[0] = "0.25"
        a *= 2
        self.assertEqual(a.astype("qd")[0], 0.5)
