import itertools
import math
from fractions import Fraction

from limbic import QD, Ball, Float, Int, Rational, Undecided, array, context
from support import MODES, SeededCase, exact, rounded, to_integer


class TextTest(SeededCase):
    def test_str_reads_back(self):
        for _ in range(100):
            x, q, b = Float(self.ratio(), prec=self.prec()), QD(self.ratio()), Ball(self.ratio(), prec=self.prec())
            self.assertEqual([Float(str(x), prec=x.prec), QD(str(q))], [x, q])
            self.assertIn(b, Ball(str(b), prec=1000))

    def test_repr_is_exact_under_any_context(self):
        def state(x):
            return (x.prec, x.mid, x.rad) if isinstance(x, Ball) else (getattr(x, "prec", 0), str(x), x != x or x)

        numbers = [Ball(1) / 0, Ball("+/- 3.65e+4197"), Ball(0), Float("1e10000000"), Int(-5)]
        numbers += [kind(v) for kind in (Float, QD) for v in (-0.0, math.inf, math.nan, 5e-324)]
        for _ in range(30):
            text, prec = self.ratio(), self.prec()
            numbers += [Float(text, prec=prec), QD(text), Ball(text, prec=prec), Ball(f"{text} +/- 1e-9", prec=prec)]
        for x, mode in itertools.product(numbers, MODES):
            with context(prec=7, rounding=mode):
                y = eval(repr(x))
            self.assertEqual((type(y), state(y)), (type(x), state(x)))

    def test_hex(self):
        for _ in range(30):
            value, prec = self.double(), self.prec()
            self.assertEqual([float.fromhex(Float(value).hex()), Float(value).hex(13)], [value, value.hex()])
            x, b = Float(self.ratio(), prec=prec), Ball(self.ratio(), prec=prec)
            self.assertEqual([Float(x.hex(), prec=prec), repr(Ball(b.hex(), prec=prec))], [x, repr(b)])
            for mode in MODES:
                with context(rounding=mode):
                    self.assertEqual(exact(Float(x.hex(2))), rounded(exact(x), 9, mode))
        self.assertRaises(ValueError, Float(1).hex, -1)
        self.assertRaises(OverflowError, Float(1).hex, 2**64)

    def test_bad_text(self):
        for read in (Int, Float, QD, Ball, lambda text: array([text], kind="qd")):
            self.assertRaisesRegex(ValueError, "NUL", read, "1\x005")
            self.assertRaisesRegex(ValueError, "comma", read, "1,5")
            for text in ("", "1e400e2", "1\ud800"):
                self.assertRaises(ValueError, read, text)
        self.assertEqual(Float(" \N{MINUS SIGN}1_0.5D1\n"), -105)


class FormatTest(SeededCase):
    def test_layout_matches_float(self):
        values = [0.0, -0.0, 0.5, 1.5, 2.5, -0.04, 0.05, 9.995, 99.5, 999999.5, 1e-5, 1e-4, 1e22, 5e-324, 1e300]
        values += [math.inf, -math.inf, math.nan] + [self.double() for _ in range(30)]
        layouts = ("", "+", " ", "-20", "<20", "*^+21", "020", "+020", "<020", "_=20", "\n>9")
        for value, style, precision in itertools.product(values, ("", *"eEfFgG"), ("", ".0", ".1", ".2", ".3", ".25")):
            spec = self.random.choice(layouts) + precision + style
            if style or precision:
                for kind in (Float, QD, Rational) if math.isfinite(value) and str(value) != "-0.0" else (Float, QD):
                    self.assertEqual(format(kind(value), spec), format(value, spec), spec)
        self.assertEqual([f"{Float('0.1')}", f"{Float('0.1'):+6}"], ["0.1", "  +0.1"])

    def test_digits_follow_the_context(self):
        values = [Float(v) for v in (0.5, -0.5, 0.25, 0.0625, -1e-9, 9.96875, 0.50001, 0.59, 0.6)]
        values += [Float(self.ratio()) * self.double() for _ in range(30)]
        values += [Rational(text) for text in ("0.1", "-0.001", "0.9995", "-1/3000", "1e30", self.ratio())]
        for x, mode, n in itertools.product(values, MODES, (0, 1, 3, 40)):
            with context(rounding=mode):
                self.assertEqual(Fraction(f"{x:.{n}f}") * 10**n, to_integer(exact(x) * 10**n, mode), (x, mode, n))
                self.assertEqual(Fraction(f"{x:.{n}e}"), rounded(exact(x), n + 1, mode, 10))
                self.assertEqual(Fraction(f"{x:.{n + 1}g}"), rounded(exact(x), n + 1, mode, 10))

    def test_int(self):
        for spec in ("d", "+08d", "#x", ",", ">9", ".2f"):
            self.assertEqual(format(Int(-123456), spec), format(-123456, spec))
        self.assertEqual(f"{Int(10**400 + 1):.400e}", f"1.{1:0400}e+400")

    def test_ball_shows_only_proved_digits(self):
        b = Ball("1.23456 +/- 1e-4")
        self.assertEqual([f"{b:+7.2f}", f"{b:.1e}", f"{b:>40}"], ["  +1.23", "1.2e+00", str(b).rjust(40)])
        self.assertEqual(f"{Ball('+/- 1e-9'):.3f}", "0.000")
        for x, spec in ((b, ".3f"), (Ball("+/- 1"), ".3f"), (Ball("+/- 1e-9"), ".3e"), (Ball(1) / 0, "f")):
            self.assertRaises(Undecided, format, x, spec)

    def test_a_vast_precision_with_a_short_answer(self):
        for kind, x, style in itertools.product((Float, QD, Rational), (0.1, -1e300, 5e-324, 1.0, 0.0), ("g", "G", "")):
            self.assertEqual(format(kind(x), f".{2**34}{style}"), format(x, f".5000{style}"))
        self.assertEqual(format(Rational(1, 3), ".2000g"), "0." + "3" * 2000)
        for text, spec in (("1e9999999999", "f"), ("0.1", f".{2**34}f"), ("0.1", f".{2**33}e"), ("0.1", f".{2**33}%")):
            self.assertRaises(Undecided, format, Ball(text), spec)

    def test_wide_groups_of_zeros(self):
        for x, width in itertools.product((0, -12, 1234567), range(1, 40)):
            self.assertEqual(format(Int(x), f"0{width},"), format(x, f"0{width},"))
        self.assertRaises(MemoryError, format, Float(1), f"0{2**60},")

    def test_extremes(self):
        self.assertEqual(f"{Float('1e10000000'):.3e} {Float('-1e-10000000'):.3f}", "1.000e+10000000 -0.000")
        self.assertRaises(OverflowError, format, Float("1e100000000000000"), "f")
        self.assertRaises(OverflowError, format, Float(1), f".{2**64 + 1}e")
        for spec in ("d", "s", ".f", "5.2ff"):
            self.assertRaises(ValueError, format, Float(1), spec)
