import copy
import itertools
import math
import operator
import pickle
from fractions import Fraction

import limbic as lb
from limbic import Divisor, Int
from support import MODES, SeededCase, to_integer

METHODS = ("subtraction", "restoring", "non_restoring", "srt4", "newton", "newton_cubic", "goldschmidt")


class FunctionTest(SeededCase):
    def test_functions_match_math(self):
        for _ in range(100):
            factor, n = self.integer(), self.random.randrange(200)
            several = [self.integer() * factor * self.random.randrange(9) for _ in range(self.random.randrange(4))]
            cases = [("gcd", several), ("lcm", several), ("isqrt", [abs(factor)]), ("factorial", [n])]
            cases += [("comb", [n, self.random.randrange(200)]), ("comb", [abs(factor), n % 9])]
            for (name, arguments), kind in itertools.product(cases, (int, Int)):
                z = getattr(lb, name)(*map(kind, arguments))
                self.assertEqual((type(z), z), (Int, getattr(math, name)(*arguments)), (name, arguments))

    def test_extended_gcd_and_roots(self):
        for _ in range(100):
            x, y, n = self.integer(), self.integer(), self.random.randrange(1, 9)
            g, s, t = lb.gcd_ext(x, y)
            self.assertEqual([g, s * x + t * y], [math.gcd(x, y)] * 2)
            self.assertLessEqual(abs(2 * g * s), abs(y))
            root = int(lb.iroot(abs(x), n))
            self.assertTrue(root**n <= abs(x) < (root + 1) ** n)
            self.assertEqual(lb.iroot(x**3, 3), x)

    def test_huge_counts_do_not_wrap(self):
        self.assertEqual([lb.comb(2**70, 2**70 - 1), lb.comb(5, 2**64), lb.iroot(-9, 2**64 + 1)], [2**70, 0, -1])
        self.assertRaises(OverflowError, lb.factorial, 2**64 + 3)
        self.assertRaises(OverflowError, lb.comb, 2**70, 2**64 + 1)

    def test_errors(self):
        cases = ((lb.isqrt, -1), (lb.factorial, -1), (lb.comb, -1, 1), (lb.comb, 1, -1), (lb.iroot, -8, 2))
        for function, *arguments in (*cases, (lb.iroot, 8, 0), (lb.iroot, 8, -3), (lb.div_exact, 7, 2)):
            self.assertRaises(ValueError, function, *arguments)
            self.assertRaises(TypeError, function, *map(float, arguments))


class DivisionTest(SeededCase):
    def test_each_mode_and_method(self):
        for mode, method, _ in itertools.product(MODES, (None, *METHODS), range(6)):
            y = self.integer()
            x = self.random.randint(-99, 99) * y + y // 2 if method == "subtraction" else self.integer()
            q = to_integer(Fraction(x, y), mode)
            for divisor in (y, Divisor(y)):
                self.assertEqual(lb.div_rem(x, divisor, rounding=mode, method=method), (q, x - q * y))
        with lb.context(rounding="ceiling"):
            self.assertEqual(lb.div_rem(7, 2), (3, 1))

    def test_a_divisor_stands_for_its_value(self):
        for _ in range(100):
            a, b, m = self.integer(), self.integer(), self.integer()
            d = eval(repr(copy.deepcopy(Divisor(m))))
            for op, x in itertools.product((divmod, operator.floordiv, operator.mod), (a, Int(a))):
                self.assertEqual(op(x, d), op(a, m))
            self.assertEqual([lb.mul_mod(a, b, d), lb.mul_mod(a, b, m), lb.div_exact(a * m, m)], [a * b % m] * 2 + [a])

    def test_a_divisor_pickles(self):
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            data = pickle.dumps(Divisor(-(7**90)), protocol)
            self.assertNotIn(b"limbic._", data)
            self.assertEqual(3**200 % pickle.loads(data), 3**200 % -(7**90))

    def test_word_divisor(self):
        for d in range(1, 256):
            multiplier, shift = lb.word_divisor(d, bits=8)
            self.assertEqual([n * multiplier >> shift for n in range(256)], [n // d for n in range(256)])
        self.assertEqual(lb.word_divisor(7), (2**67 // 7 + 1, 67))

    def test_errors(self):
        for function, *arguments in (
            (Divisor,),
            (lb.word_divisor,),
            (lb.div_rem, 1),
            (lb.div_exact, 1),
            (lb.mul_mod, 1, 1),
        ):
            self.assertRaises(ZeroDivisionError, function, *arguments, 0)
        self.assertRaises(OverflowError, lb.div_rem, 2**100, 3, method="subtraction")
        self.assertRaisesRegex(ValueError, "'srt4'", lb.div_rem, 1, 1, method="srt")
        self.assertRaises(TypeError, operator.mod, 1.5, Divisor(2))
        for d, bits in ((2**64 + 3, 64), (-3, 64), (256, 8), (3, 2**32 + 8), (1, 0)):
            self.assertRaises(ValueError, lb.word_divisor, d, bits=bits)
