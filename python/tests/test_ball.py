import itertools
import math
import operator
from fractions import Fraction

from limbic import QD, Ball, Float, Int, Rational, Undecided, array, context, sqrt
from support import ARITHMETIC, COMPARISONS, SeededCase, exact


def ends(x):
    return (exact(x.mid) - exact(x.rad), exact(x.mid) + exact(x.rad)) if isinstance(x, Ball) else (exact(x),) * 2


class BallTest(SeededCase):
    def test_results_contain_the_exact_ones_tightly(self):
        for op, _ in itertools.product(ARITHMETIC, range(30)):
            x = Ball(self.ratio(), prec=self.prec() + 8)
            for y in (Ball(self.ratio(), prec=self.prec() + 8), QD(self.ratio()), self.integer(), self.double()):
                for a, b in ((x, y), (y, x)):
                    z = op(a, b)
                    corners = [op(p, q) for p in ends(a) for q in ends(b)]
                    lower, upper = ends(z)
                    self.assertTrue(exact(z.lower()) <= lower <= min(corners), (a, b, op))
                    self.assertTrue(max(corners) <= upper <= exact(z.upper()), (a, b, op))
                    ulp = max(map(abs, corners)) / 2 ** (z.prec - 1)
                    self.assertLessEqual(upper - lower, 4 * (max(corners) - min(corners) + ulp))

    def test_remainders_are_tight(self):
        self.assertEqual(Ball(2**1000) % 7, 2)
        self.assertLessEqual((Ball("1e100") % 3).rad, 3)
        for _, op in itertools.product(range(30), (operator.floordiv, operator.mod)):
            x, y = Ball(self.ratio(), prec=self.prec()) * self.integer(), Ball(self.double(), prec=self.prec())
            self.assertEqual(repr(op(x, y)), repr(op(array([x]), y)[0]))

    def test_sqrt(self):
        lower, upper = ends(sqrt(Ball(2)))
        self.assertTrue(lower**2 < 2 < upper**2 and upper - lower < Fraction(1, 2**250))

    def test_from_bounds(self):
        for x in (0, 0.1, 10**200 + 1, Int(3**500), QD(1) + 1e-300, Float("1/3", prec=1000)):
            self.assertEqual(ends(Ball.from_bounds(x, x)), (exact(x),) * 2)
        lower, upper = ends(Ball.from_bounds("0.1", "0.3", prec=10))
        self.assertTrue(Fraction("0.099") < lower <= Fraction("0.1") and Fraction("0.3") <= upper < Fraction("0.301"))
        self.assertRaises(ValueError, Ball.from_bounds, 2, 1)
        self.assertRaises(TypeError, Ball.from_bounds, Ball(1), 2)

    def test_comparisons_answer_just_when_certain(self):
        intervals = list(itertools.combinations_with_replacement(range(4), 2))
        for (a, b), (c, d), op in itertools.product(intervals, intervals, COMPARISONS):
            answers = {op(p, q) for p in range(2 * a, 2 * b + 1) for q in range(2 * c, 2 * d + 1)}
            x, y = Ball.from_bounds(a, b), c if c == d else Ball.from_bounds(c, d)
            symbol = ("<", "<=", "==", "!=", ">=", ">")[COMPARISONS.index(op)]
            self.assertIs(x.test(symbol, y), next(iter(answers)) if len(answers) == 1 else None)
            if len(answers) == 1:
                self.assertIs(op(x, y), answers.pop())
            else:
                self.assertRaises(Undecided, op, x, y)

    def test_set_operations(self):
        intervals = list(itertools.combinations_with_replacement(range(-1, 3), 2))
        for (a, b), (c, d) in itertools.product(intervals, repeat=2):
            x, y = Ball.from_bounds(a, b), c if c == d else Ball.from_bounds(c, d)
            self.assertEqual(ends(x.union(y)), (min(a, c), max(b, d)))
            self.assertIs(x.overlaps(y), max(a, c) <= min(b, d))
            if x.overlaps(y):
                self.assertEqual(ends(x.intersection(y)), (max(a, c), min(b, d)))
            else:
                self.assertRaises(ValueError, x.intersection, y)
        b, tiny = Ball("1 +/- 0.5"), Rational(1, 3**999)
        self.assertEqual([b.overlaps(Rational(3, 2) + e) for e in (-tiny, 0, tiny)], [True, True, False])
        self.assertRaises(ValueError, b.intersection, Rational(3, 2) + tiny)
        self.assertRaises(ValueError, b.test, "=", 1)
        self.assertRaises(TypeError, b.test, "==", "1")

    def test_widen(self):
        b = Ball(1, prec=20)
        for error in (0.25, -0.25, "1/4", Rational(1, 4), Float(0.25), Ball("-0.125 +/- 0.125")):
            self.assertEqual((ends(b.widen(error)), b.widen(error).prec), ((0.75, 1.25), 20))
        self.assertTrue(Fraction(1, 3) < exact(b.widen(Rational(1, 3)).rad) < Fraction(100001, 300000))
        self.assertEqual(b.widen(math.nan).rad, math.inf)

    def test_accuracy(self):
        balls = [Ball(text) for text in ("3", "1024 +/- 1", "1023 +/- 1", "1 +/- 4", "+/- 1", "nan")]
        self.assertEqual([b.accurate_bits() for b in balls], [math.inf, 10, 9, -2, -math.inf, -math.inf])
        self.assertEqual([b.is_exact() for b in balls], [True] + [False] * 5)

    def test_integers(self):
        for a, b in itertools.combinations_with_replacement(range(-6, 7), 2):
            x, inside = Ball.from_bounds(a / 4, b / 4), [n // 4 for n in range(a, b + 1) if n % 4 == 0]
            for z, convert in ((x.floor(), math.floor), (x.ceil(), math.ceil), (x.rint(), round)):
                self.assertEqual(ends(z), (convert(a / 4), convert(b / 4)))
            if len(inside) == 1:
                self.assertEqual(x.unique_int(), inside[0])
            else:
                self.assertRaises(Undecided if inside else ValueError, x.unique_int)

    def test_containment_is_exact(self):
        b = Ball.from_bounds(1, 2, prec=8)
        inside, outside = (1, 2.0, QD("1.5"), b), (Float(2) + 2.0**-200, Ball("2 +/- 0.1"), math.inf, math.nan)
        self.assertEqual([x in b for x in inside + outside], [True] * 4 + [False] * 4)

    def test_conversions(self):
        b = Ball("-2.5 +/- 0.25")
        self.assertEqual(
            [int(b), math.floor(b), math.ceil(b), float(b), Float(b), bool(b)], [-2, -3, -2, -2.5, -2.5, 1]
        )
        for convert in (int, math.floor, Int):
            self.assertRaises(Undecided, convert, Ball("3 +/- 1e-100"))
            self.assertRaises(Undecided, convert, Ball("1e1000000000000"))
        self.assertRaises(Undecided, bool, Ball("+/- 1"))
        self.assertRaises(TypeError, hash, b)
        with context(prec=2):
            self.assertEqual([b.mid, b.rad, b.lower(), b.upper()], [-2.5, 0.25, -3, -2])

    def test_the_ball_that_contains_everything(self):
        b = Ball(1) / 0
        self.assertEqual([str(b), b.rad, 10**999 in b, math.isnan(b)], ["[+/- inf]", math.inf, True, True])
        self.assertRaises(Undecided, int, b)
        self.assertRaises(Undecided, operator.lt, b, 1)
