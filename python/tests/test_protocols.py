"""Numbers behave as Python's do: Fraction, Decimal and float are the oracles."""

import copy
import decimal
import itertools
import locale
import math
import numbers
import operator
import pickle
import statistics
from decimal import Decimal
from fractions import Fraction
from unittest import mock

import gmpy2
import mpmath
import numpy as np

import limbic as lb
from limbic import DD, QD, RNS, Ball, Float, Int, Rational, Undecided, context
from support import ARITHMETIC, COMPARISONS, MODES, SeededCase, exact, rounded, run_script

OPERATORS = (*ARITHMETIC, operator.floordiv, operator.mod)
POINTS = (Int, Rational, DD, QD, Float, RNS)
SPECIALS = (0.0, -0.0, 1.0, -1.0, 2.5, -7.0, math.inf, -math.inf, math.nan)


def value(x):
    return Fraction(int(x)) if isinstance(x, np.integer) else exact(x)


def is_long(operands):
    return any(isinstance(x, np.longdouble) and x != float(x) for x in operands)


class Operands(SeededCase):
    def decimal(self):
        return Decimal(f"{self.random.randrange(-(10**30) - 1, 10**30, 2)}e{self.random.randint(-40, 5)}")

    def exact_others(self):
        small = self.random.choice((-3, 1, 2, 7, 2**53, 2**53 + 1, -(2**63)))
        return [small, np.int64(small), self.integer(), Fraction(self.ratio()), Fraction(small, 8), self.decimal()]

    def others(self):
        x = self.double()
        return [*self.exact_others(), x, np.float64(x), np.float32(x), np.longdouble(x) / 3]

    def both_ways(self, x, others, operators):
        for y, op in itertools.product(others, operators):
            yield op(x, y), op(exact(x.mid if isinstance(x, Ball) else x), value(y)), (op, x, y)
            yield op(y, x), op(value(y), exact(x.mid if isinstance(x, Ball) else x)), (op, y, x)


class ArithmeticTest(Operands):
    def test_exact_types(self):
        for _ in range(15):
            for x in (Int(self.integer()), Rational(self.ratio())):
                for got, want, case in self.both_ways(x, self.exact_others(), OPERATORS):
                    self.assertIn(type(got), (Int, Rational), case)
                    self.assertEqual(exact(got), want, case)

    def test_floats_round_once(self):
        for mode in MODES * 6:
            x = Float(self.random.choice((self.ratio(), self.double(), self.integer())), prec=self.prec())
            others = [*self.others(), Float(self.ratio(), prec=self.prec()), x]
            with context(rounding=mode, prec=self.random.choice((None, self.prec()))):
                for got, want, case in self.both_ways(x, others, OPERATORS):
                    self.assertEqual(exact(got), rounded(Fraction(want), got.prec, mode), (mode, case))

    def test_exact_types_with_a_float_give_a_float(self):
        for _ in range(10):
            for x in (Int(self.integer()), Rational(self.ratio())):
                for got, want, case in self.both_ways(x, [self.double()], OPERATORS):
                    self.assertEqual((type(got), exact(got)), (Float, rounded(Fraction(want), 256)), case)

    def test_bounded_types(self):
        for (kind, bits), _ in itertools.product(((DD, 101), (QD, 204), (RNS, 254)), range(4)):
            for got, want, case in self.both_ways(kind(self.ratio()), self.others(), OPERATORS):
                self.assertIs(type(got), Float if kind is not RNS and is_long(case) else kind, case)
                self.assertLessEqual(abs(exact(got) - want) * 2**bits, abs(want), case)

    def test_balls_contain_the_result(self):
        for _ in range(10):
            x = Ball(Float(self.ratio(), prec=self.prec()))
            for got, want, case in self.both_ways(x, self.others(), OPERATORS):
                self.assertLessEqual(abs(exact(got.mid) - want), exact(got.rad), case)
        self.assertEqual(divmod(Ball(-7), 2), (-4, 1))

    def test_the_short_way_gives_what_the_general_one_does(self):
        for kind, _ in itertools.product((Float, Ball), range(40)):
            x = kind(self.ratio(), prec=self.random.choice((self.prec(), 4096, 4097)))
            y = self.random.choice((kind(self.ratio(), prec=self.prec()), self.double(), 2**53, -3, 0, *SPECIALS))
            with context(prec=self.random.choice((None, 5000, self.prec())), rounding=self.random.choice(MODES)):
                for op, name in zip(ARITHMETIC, ("add", "sub", "mul", "div"), strict=True):
                    self.assertEqual(repr(op(x, y)), repr(kind._apply(name, x, y)))
                    self.assertEqual(repr(op(y, x)), repr(kind._apply(name, y, x)))

    def test_divmod_of_special_values(self):
        for kind, x, y in itertools.product((Float, QD, RNS), SPECIALS, SPECIALS):
            want = divmod(x, y) if y else (float(kind(x) / y), math.nan)
            self.assertEqual(repr(tuple(map(float, divmod(kind(x), y)))), repr(want), (kind, x, y))
        self.assertEqual(repr(float(Float(1) % Fraction(-1, 3))), "-0.0")
        for x, y in itertools.product((Int(1), Rational(1, 2)), (0, Fraction(0), Decimal(0))):
            self.assertRaises(ZeroDivisionError, divmod, x, y)

    def test_huge_exponents_cost_nothing(self):
        huge = lb.ldexp(1, 10**15)
        self.assertEqual(divmod(huge, 7), (huge / 7, pow(2, 10**15, 7)))
        self.assertEqual([round(huge, -5), round(1 / huge, 5), round(Float(0.1), 10**18)], [huge, 0, 0.1])
        self.assertEqual([round(kind(5), -(10**18)) for kind in POINTS], [0] * len(POINTS))
        for kind in (*POINTS, Ball):
            self.assertTrue(Decimal("1e-999999999999") < kind(1) < Decimal("1e999999999999"))
        self.assertEqual(Float(Decimal("1e999999999999")), Float("1e999999999999"))
        self.assertEqual(Int(10) ** 2000, Decimal("1e2000"))

    def test_questions_about_a_vast_decimal(self):
        huge, tiny = Decimal("1e999999999999"), Decimal("-1e-999999999999")
        for x in (huge, tiny):
            self.assertTrue(Float(x, rounding="floor") < x < Float(x, prec=3000, rounding="ceiling"))
            self.assertEqual([x in Ball(x), x in Ball(1), Ball(x).overlaps(x)], [True, False, True])
            self.assertEqual([Ball(x).test("<", x), Ball(0).test("<", x)], [None, x > 0])
        self.assertEqual([Int(tiny), lb.floor(tiny), lb.ceil(tiny), lb.trunc(tiny)], [0, -1, 0, 0])
        for kind in ("int", "qd", "float", "ball"):
            a = lb.array([-1, 0], kind=kind)
            self.assertEqual([(a < tiny).tolist(), (a == huge).tolist()], [[True, False], [False, False]])

    def test_powers(self):
        self.assertEqual(repr(Int(2) ** Fraction(-3)), "Rational(1, 8)")
        self.assertEqual(repr(Rational(9, 4) ** Fraction(1, 2)), "Float('1.5', prec=256)")
        self.assertEqual([Decimal("1.5") ** Int(2), Float(8) ** Fraction(1, 3), Int(4) ** 0.5], [2.25, 2, 2])
        self.assertEqual(repr(pow(Int(3), np.int8(-1), np.uint64(7))), "Int(5)")
        self.assertEqual([Int(6) & np.int8(3), Int(1) << np.uint8(70), Int(1) + np.True_], [2, 2**70, 2])

    def test_functions_take_any_real(self):
        tenth = Rational(1, 10)
        for x in (Fraction(1, 10), Decimal("0.1"), gmpy2.mpq(1, 10)):
            for f in (lb.exp, lb.sin_cos, lb.frexp, lb.ceil, lb.isnan, lb.isfinite, lb.sinpi, lb.log10p1):
                self.assertEqual(f(x), f(tenth))
            self.assertEqual([lb.fsum([x] * 10), lb.nextafter(x, x)], [1, Float(tenth)])
            self.assertTrue(x in Ball(x) and Ball(x).overlaps(x) and x in Ball.from_bounds(x, x).union(x))


class ComparisonTest(Operands):
    def test_order_and_hash(self):
        for kind, _ in itertools.product(POINTS, range(6)):
            x = kind(self.random.choice((self.double() * 2**40, Fraction(self.ratio()) * 1000)))
            same = exact(x)
            with decimal.localcontext() as settings:
                settings.prec = 400
                digits = Decimal(same.numerator) / same.denominator
                near = [same, same + Fraction(1, 10**400), digits, digits.next_plus(), float(same), int(same)]
            others = [*near, *self.others(), kind(x), kind(self.double())]
            for got, want, case in self.both_ways(x, others, COMPARISONS):
                self.assertEqual(got, want, case)
            self.assertEqual({hash(y) for y in near if y == same}, {hash(x)})

    def test_special_values(self):
        for kind, x, y, op in itertools.product((Float, DD, RNS), SPECIALS, SPECIALS, COMPARISONS):
            self.assertEqual([op(kind(x), other(y)) for other in (Decimal, np.float32, kind)], [op(x, y)] * 3)
        self.assertEqual([lb.copysign(1, Decimal("-0")), lb.isinf(Decimal("1e999999999999"))], [-1, False])
        self.assertEqual(repr(Int(1) + Decimal("-0")), "Int(1)")
        self.assertEqual([repr(float(Float(Decimal(x)))) for x in SPECIALS], list(map(repr, SPECIALS)))

    def test_complex_numbers_are_only_equal_or_not(self):
        for kind in (*POINTS, Ball):
            self.assertEqual([kind(2) == 2 + 0j, kind(2) != 2 + 1j, complex(kind(2))], [True, True, 2 + 0j])


class ProtocolTest(Operands):
    def test_classes(self):
        classes = (numbers.Real, numbers.Rational, numbers.Integral)
        for kind, depth in zip((*POINTS, Ball), (3, 2, 1, 1, 1, 1, 1), strict=True):
            x = kind(3)
            self.assertEqual(sum(isinstance(x, each) for each in classes), depth)
            self.assertEqual([x.real, x.imag, x.conjugate()], [3, 0, 3])
            for name in classes[depth - 1].__abstractmethods__:
                self.assertTrue(hasattr(x, name), (kind, name))
        self.assertEqual(repr(Fraction(Rational(1, 3)) + Fraction(Int(1), Int(2))), "Fraction(5, 6)")
        self.assertEqual(repr(statistics.mean([Rational(1, 3), Rational(1)])), "Rational(2, 3)")

    def test_round(self):
        for _ in range(60):
            x = self.random.choice((self.double(), self.random.randrange(-9999, 9999) / 8))
            n = self.random.randint(-14, 30) if self.random.random() < 0.5 else self.random.randint(-2, 2)
            with context(prec=7, rounding=self.random.choice(MODES)):
                self.assertEqual(repr(float(round(Float(x, prec=53), n))), repr(round(x, n)), (x, n))
            for kind in POINTS:
                y = kind(self.random.choice((x, Fraction(self.ratio()))))
                want = round(exact(y), n)
                self.assertEqual((type(round(y, n)), round(y, n)), (kind, kind(want)), (y, n))
                for f in (round, math.floor, math.ceil, math.trunc):
                    self.assertEqual(repr(f(y)), repr(f(exact(y))))
                self.assertEqual(y.is_integer(), exact(y).denominator == 1)
            self.assertIn(round(Fraction(x), n), round(Ball(x), n))
        self.assertRaises(Undecided, round, Ball("0.5 +/- 0.1"))
        self.assertRaises(OverflowError, round, Float("inf"))
        self.assertRaises(ValueError, round, Float("nan"))
        self.assertRaises(TypeError, round, Float(1), 1.0)

    def test_round_to_vastly_many_places(self):
        n = 10**12
        for x in (Rational(5), Rational(-1, 80), Ball(1.5), Ball("0 +/- inf")):
            self.assertEqual([repr(round(x, places)) for places in (n, 10**30)], [repr(x)] * 2)
        self.assertEqual(repr(round(Ball("7 +/- 1"), -(10**30))), repr(Ball()))
        self.assertLess(round(Ball("0.1"), 10**30).rad, 2.0**-255)
        for kind, exponent in itertools.product((Float, RNS), (n, -n)):
            for given, want in (("123.456", "123"), ("-0.51", "-1"), ("0.49", "0"), ("9.7", "10"), ("0.09", "0")):
                self.assertEqual(round(kind(f"{given}e{exponent}"), -exponent), kind(f"{want}e{exponent}"))
        for kind, x, places in itertools.product((Float, QD, Ball), (0.5, -0.5, 0.5 + 2**-50, 50, -51, 95), (0, -2)):
            self.assertEqual(round(kind(x), places), round(x, places))
        self.assertRaises(OverflowError, round, DD(1.7e308), -308)
        self.assertEqual(round(RNS(10**29 + 7, prec=64), -29), 10**29)

    def test_repr_and_pickle_under_any_context(self):
        for kind, mode in itertools.product((*POINTS, Ball), MODES):
            x = kind(Fraction(self.ratio()) * self.integer())
            with context(prec=max(self.prec(), 53), rounding=mode):
                for y in (eval(repr(x), vars(lb).copy()), pickle.loads(pickle.dumps(x)), copy.deepcopy(x)):
                    self.assertEqual(lb.dumps(y), lb.dumps(x))


class FormatTest(Operands):
    def spec(self, *ends):
        parts = (
            ("", "", "*<", "0=", "^", "0>"),
            ("", "+", " "),
            ("", "#"),
            ("", "0"),
            ("", "1", "8", "12", "13", "30"),
        )
        return "".join(map(self.random.choice, (*parts, ("", ",", "_"), *ends)))

    def check(self, x, oracle, spec):
        try:
            want = format(oracle, spec)
        except (ValueError, OverflowError) as error:
            self.assertRaises(type(error), format, x, spec)
        else:
            self.assertEqual(format(x, spec), want, (x, spec))

    def test_as_float(self):
        for _ in range(2500):
            spec = self.spec(("", ".0", ".1", ".3", ".20"), "eEfFgGn%") if _ % 4 else self.spec((".0", ".2", ".9"))
            # A float's own product by 100 must be exact.
            x = self.random.choice((*SPECIALS, 999.5, 1234567.875, -(2.0**-20), float(np.float32(self.double()))))
            kinds = (Float, QD, RNS, Rational) if math.isfinite(x) and x else (Float, DD)
            kinds += (Ball,) * (Rational in kinds and not spec[-1].isdigit())
            self.check(self.random.choice(kinds)(x), x, spec)

    def test_as_decimal(self):
        for _ in range(200):
            x, spec = (
                self.decimal(),
                self.random.choice(("", "+", "060", ">60")) + self.random.choice((",.35f", ".28%")),
            )
            self.check(Rational(x), x, spec)

    def test_as_int(self):
        for _ in range(500):
            n = self.random.choice((0, 65, -1234, 123456789))
            self.check(Int(n), n, self.spec(("", "", "", ".2"), ("", *"bcdnoxXefs")))
        self.assertEqual(f"{Int(10) ** 6000:,d}", "1" + ",000" * 2000)

    def test_what_older_pythons_lack(self):
        self.assertEqual(f"{Float(-0.001):z.1f} {Float(-0.0):+z} {Float(-0.001):z.1%}", "0.0 +0 -0.1%")
        self.assertEqual(
            f"{Rational(10**4, 3):,.7_f} {Rational(1001, 2000):,} {Rational(2):#}", "3,333.333_333_3 1,001/2,000 2/1"
        )

    def test_locale(self):
        marks = {"decimal_point": ",", "thousands_sep": ".", "grouping": [3, 2, 0]}
        with mock.patch.object(locale, "localeconv", return_value=marks):
            self.assertEqual(f"{Float(12345678.5):.10n} {Int(-1234567):n}", "1.23.45.678,5 -12.34.567")


class OtherPackagesTest(Operands):
    def test_functions_promote_as_operators_do(self):
        self.assertIs(type(lb.hypot(DD(1), mpmath.mpf(2))), Float)
        self.assertIs(type(lb.hypot(RNS(1), mpmath.mpf(2))), RNS)
        self.assertRaises(TypeError, lb.hypot, RNS(1), mpmath.iv.mpf([1, 2]))

    def test_a_fraction_is_an_exact_base(self):
        arrays = [lb.array([1], kind=kind) for kind in ("int", "dd", "qd_ball", "float", "ball")]
        for base in (Fraction(2**70 + 1), Fraction(-1, 3), Fraction(1, 10**400)):
            self.assertIn(base, base ** Ball(1))
            self.assertIn(base, (base ** np.array([Ball(1)]))[0])
            for one in (DD(1), QD(1), Float(1), RNS(1), *arrays):
                self.assertEqual(lb.dumps(base**one), lb.dumps(lb.pow(base, one)))
        self.assertEqual(0.1 ** Ball(1), 0.1)

    def test_mpmath(self):
        for kind in (Int, DD, QD, Float, RNS):
            x = kind(Fraction(self.ratio()) * 10**20)
            y = x.to_mpmath()
            self.assertEqual(abs(exact(x)), abs(int(y.man)) * Fraction(2) ** int(y.exp))
            self.assertEqual([kind(y), y - x, mpmath.mpf(x)], [x, 0, +y])
        with mpmath.workprec(300):
            third = mpmath.mpf(-1) / 3
            self.assertEqual(Rational(-1, 3).to_mpmath(), third)
            self.assertEqual(repr(Float(third)), repr(Float("-1/3", prec=300)))
        for x in SPECIALS[2:]:
            self.assertEqual(repr(float(Float(Float(x).to_mpmath()))), repr(x))
        self.assertRaises(OverflowError, Float, mpmath.ldexp(1, 2**62 + 5))
        ball = Ball(1) / 3
        self.assertIn(ball, Ball(ball.to_mpmath()))
        self.assertGreater(Ball(ball.to_mpmath()).accurate_bits(), 250)

    def test_gmpy2(self):
        for kind, theirs in zip(POINTS, (gmpy2.mpz, gmpy2.mpq, *[gmpy2.mpfr] * 4), strict=True):
            x = kind(Fraction(self.ratio()) * 10**20)
            y = x.to_gmpy2()
            self.assertIs(type(y), type(theirs(0)))
            self.assertEqual([gmpy2.mpq(y), kind(y), theirs(x)], [exact(x), x, y])
        for x in SPECIALS:
            self.assertEqual(repr(Float(Float(x, prec=99).to_gmpy2())), repr(Float(x, prec=99)))
        self.assertRaises(OverflowError, lb.ldexp(1, 2**61).to_gmpy2)

    def test_none_is_imported_unasked(self):
        script = """
import sys, fractions, limbic as lb
x = lb.Float(1) / fractions.Fraction(3)
print(x == None, {"numpy", "mpmath", "gmpy2"} & set(sys.modules))
"""
        self.assertEqual(run_script(script), "False set()\n")
