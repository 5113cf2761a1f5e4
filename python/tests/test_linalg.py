"""Linear algebra gives the right kinds, shapes and exceptions."""

import unittest
from fractions import Fraction

import limbic as lb

KINDS = ("dd", "qd", "qd_ball", "float", "ball", "rns")


class LinalgTest(unittest.TestCase):
    def check(self, got, want):
        if isinstance(want, list):
            for x, y in zip(got, want, strict=True):
                self.check(x, y)
        elif isinstance(got, lb.Ball):
            self.assertIn(lb.Rational(want.numerator, want.denominator), got)
            self.assertLess(got.rad, 1e-55)
        else:
            self.assertLess(abs(Fraction(*got.as_integer_ratio()) - want), 1e-30)

    def test_each_kind(self):
        for kind in KINDS:
            with self.subTest(kind):
                a, b = lb.array([[4, 6], [6, 10]], kind=kind), lb.array([1, 2], kind=kind)
                self.assertEqual((lb.solve(a, b).kind, lb.solve(a, b).shape), (kind, (2,)))
                self.check(lb.solve(a, b), [Fraction(-1, 2), Fraction(1, 2)])
                self.check(lb.solve(a, a), [[1, 0], [0, 1]])
                self.check(lb.inv(a) * 2, [[5, -3], [-3, 2]])
                self.check(lb.det(a), 4)
                self.check(lb.cholesky(a), [[2, 0], [3, 1]])
                tall = lb.array([[1, 0], [1, 1], [1, 2]], kind=kind)
                self.check(lb.lstsq(tall, [0, 1, 1]), [Fraction(1, 6), Fraction(1, 2)])
                rows, lower, upper = lb.lu(a)
                self.assertEqual(rows, [1, 0])
                self.check(lower, [[1, 0], [Fraction(2, 3), 1]])
                self.check(upper, [[6, 10], [0, Fraction(-2, 3)]])

    def test_integers(self):
        big = 10**100
        det = lb.det([[big, big + 1], [big - 1, big]])
        self.assertEqual((type(det), det), (lb.Int, 1))
        x = lb.inv([[2, 0], [1, 1]])
        self.assertEqual((x.kind, x.tolist()), ("float", [[0.5, 0], [-0.5, 1]]))
        with lb.context(prec=500):
            self.assertEqual(lb.solve([[3]], [1])[0], lb.Float(1) / 3)

    def test_text_beside_balls_is_enclosed(self):
        self.check(lb.solve(lb.array([[1]], kind="ball"), ["0.1"]), [Fraction(1, 10)])
        self.check(lb.solve([["0.1"]], [lb.Ball(1)]), [10])
        self.assertIn(3, lb.solve(lb.array([[1.0]]), [lb.Ball("2 +/- 1")])[0])

    def test_a_list_of_quad_doubles_or_double_doubles(self):
        for scalar, kind in ((lb.DD, "dd"), (lb.QD, "qd")):
            for function in (lb.solve, lb.lstsq):
                x = function(lb.array([[4]], kind=kind), [scalar(1)])
                self.assertEqual((x.kind, x.tolist()), (kind, [0.25]))

    def test_binary_numbers_in_a_list_count_exactly(self):
        big = 2**300
        for corner in (big + 1, Fraction(big + 1), lb.Float(big + 1, prec=301)):
            with lb.context(prec=100):
                a = [[corner, big], [1.0, 1]]
                self.assertEqual((lb.det(a), lb.det(a).prec, lb.inv(a)[0, 0]), (1, 100, 1))
                self.assertEqual(lb.solve([[1, 1], [1, 2]], [float(big), corner])[1], 1)
        self.assertEqual(lb.det([lb.array([big + 1, big]), lb.ones(2)]), 1)
        with lb.context(prec=24):
            a = [[1.0, 1.0], [1.0, 1 + 2.0**-40]]
            self.assertEqual((lb.cholesky(a)[1, 1], lb.lu(a)[2][1, 1]), (2.0**-20, 2.0**-40))
        self.assertEqual(lb.solve(lb.array([[1, 1], [1, 2]], kind="rns", prec=53), [big, big + 1])[1], 1)

    def test_rns_floats_take_no_balls(self):
        self.assertRaises(TypeError, lb.solve, lb.eye(1, kind="rns"), [lb.Ball("1 +/- 1")])

    def test_failures(self):
        with self.assertRaisesRegex(ZeroDivisionError, "singular"):
            lb.solve([[1, 2], [2, 4]], [1, 1])
        with self.assertRaisesRegex(lb.Undecided, "cannot be proved regular"):
            lb.inv(lb.array([["0.1", "0.2"], ["0.3", "0.6"]], kind="ball"))
        with self.assertRaisesRegex(ValueError, "not positive definite"):
            lb.cholesky([[1, 2], [2, 1]])
        with self.assertRaisesRegex(ValueError, r"\[1 1\].*\[2\]"):
            lb.solve([[1]], [1, 2])
        for function in (lb.inv, lb.det, lb.lu, lb.cholesky):
            for bad in ([1, 2], [[1, 2]], [[float("nan")]]):
                self.assertRaises(ValueError, function, bad)
