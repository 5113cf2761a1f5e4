"""Indexing, assignment, broadcasting, reductions and new arrays, against NumPy's."""

import itertools
import math
import operator
from fractions import Fraction
from unittest import mock

import numpy as np

import limbic as lb
from support import COMPARISONS, KINDS, MODES, SeededCase, exact, rounded

ALL_KINDS = (*KINDS, "rns")


class NumpyCase(SeededCase):
    def shape(self, least=0):
        return tuple(self.random.choice((0, 1, 1, 2, 2, 3, 3, 4, 5)) for _ in range(self.random.randint(least, 4)))

    def data(self, shape, low=-9, high=9):
        return np.array([self.random.randint(low, high) for _ in range(math.prod(shape))], int).reshape(shape)

    def part_of(self, shape):
        """A shape that broadcasts to this one."""
        return tuple(self.random.choice((n, n, 1)) for n in shape[self.random.randint(0, len(shape)) :])

    def same(self, got, expected, note=None):
        self.assertEqual(getattr(got, "shape", ()), np.shape(expected), note)
        self.assertEqual(got.tolist() if hasattr(got, "tolist") else got, np.asarray(expected).tolist(), note)


class IndexTest(NumpyCase):
    def key(self, shape):
        """A key for NumPy, and the same in one of the ways that Limbic takes. A few are wrong."""
        choice, key, axis, common = self.random.choice, [], 0, self.shape()[:2]
        while axis < len(shape) and self.random.random() < 0.85:
            extent, form, width = shape[axis], choice("iissaaammne?"), 1
            if form == "i":
                index = self.random.randint(-extent, extent - (self.random.random() < 0.9 and extent > 0))
            elif form == "s":
                index = slice(*(choice((None, None, *range(-4, 5))) for _ in "ab"), choice((None, -1, 2, -2)))
            elif form == "a" and extent:
                index = self.data(self.part_of(common) or (choice((1, 2)),), -extent, extent - 1)
            elif form == "m":
                width = self.random.randint(1, len(shape) - axis)
                index = np.asarray(self.data(shape[axis : axis + width]) > choice((-5, 0, 7)))
            elif form == "e":
                index, width = ..., self.random.randint(0, len(shape) - axis)
            else:
                index, width = choice((None, None, None, True, False)), 0
            key.append(index)
            axis += width
        return tuple(key), tuple(map(self.spelled, key))

    def spelled(self, index):
        if not isinstance(index, np.ndarray):
            return np.int16(index) if type(index) is int and self.random.random() < 0.2 else index
        own = lb.array(index) != 0 if index.dtype == bool else lb.array(index)
        return self.random.choice((index, own, index.tolist() if index.size else own))

    def cases(self, count):
        for kind in itertools.islice(itertools.cycle(ALL_KINDS), count):
            shape = self.shape(1)
            x = np.arange(math.prod(shape)).reshape(shape)
            a = lb.array(x, kind=kind)
            if self.random.random() < 0.3:
                x, a = x.T[::-1], a.T[::-1]
            key, own = self.key(x.shape)
            try:
                expected = x[key]
            except IndexError:
                self.assertRaises(IndexError, operator.getitem, a, own)
            else:
                # NumPy overlooks an index out of range when there is nothing to pick.
                if np.size(expected) or all(type(index) is not int for index in key):
                    yield x, a, key, own, expected

    def test_reading_and_sharing(self):
        for x, a, key, own, expected in self.cases(1500):
            part = a[own]
            self.same(part, expected, (x.shape, key))
            self.assertEqual(isinstance(part, lb.Array), isinstance(expected, np.ndarray), key)
            self.same((a > 3)[own], (x > 3)[key], key)
            if isinstance(part, lb.Array):
                part[...] = expected[...] = -1
                self.same(a, x, key)

    def test_assignment(self):
        for x, a, key, own, expected in self.cases(1500):
            value = self.data(self.part_of(np.shape(expected)))
            x[key] = value
            a[own] = self.random.choice((value, lb.array(value, kind="qd"), value.tolist() if value.size else value))
            self.same(a, x, (key, value))
            x[key] *= 2
            a[own] *= 2
            self.same(a, x, key)

    def test_a_source_may_overlap_and_is_rounded_in_the_context(self):
        a = lb.arange(4, kind="float", prec=4)
        a[[3, 2, 1, 0]] = a
        self.same(a, [3, 2, 1, 0])
        for mode in MODES:
            with lb.context(prec=99, rounding=mode):
                a[[1]], a[a == 3] = "1/3", lb.array([[3]])
            self.assertEqual(exact(a[1]), rounded(Fraction(1, 3), 4, mode))

    def test_a_failure_changes_nothing(self):
        a = lb.arange(3)
        self.assertRaises(IndexError, operator.setitem, a, [0, 3], 7)
        for value in ([7, 0.5], [7, 7, 7], lb.array([7, 0.5]), [[7, 7], [7, 7]]):
            for key in ([0, 1], slice(2), a < 2):
                self.assertRaises(ValueError, operator.setitem, a, key, value)
        self.same(a, [0, 1, 2])


class BroadcastTest(NumpyCase):
    def test_operators(self):
        arithmetic = (operator.add, operator.sub, operator.mul)
        for kind, op, _ in itertools.product(ALL_KINDS, arithmetic + COMPARISONS, range(10)):
            shape = self.shape()
            x, y = self.data(self.part_of(shape)), self.data(self.random.choice((self.part_of(shape), self.shape())))
            a, b = lb.array(x, kind=kind), lb.array(y, kind=kind)
            try:
                np.broadcast(x, y)
            except ValueError:
                self.assertRaises(ValueError, op, a, b)
                continue
            for pair in ((a, b), (a, y), (x, b), (x * 1.0, b), (a, y.tolist() if y.size else y)):
                self.same(op(*pair), op(x, y), (kind, op))

    def test_where_and_masks(self):
        for kind, _ in itertools.product(ALL_KINDS, range(20)):
            shape = self.shape()
            c, x, y = (self.data(self.part_of(shape)) for _ in range(3))
            p, a, b = lb.array(c) > 0, lb.array(x, kind=kind), lb.array(y, kind=kind)
            self.same(lb.where(p, a, b), np.where(c > 0, x, y))
            self.same(lb.where(c, a, 5), np.where(c, x, 5))
            self.same(p ^ (a < 0), (c > 0) ^ (x < 0))
            self.same(p.T, np.transpose(c > 0))
            self.same(a * p, x * (c > 0))
            for got, expected in zip(lb.where(p), np.where(c > 0), strict=True) if c.ndim else ():
                self.same(got, expected)

    def test_joining(self):
        for kind, _ in itertools.product(ALL_KINDS, range(10)):
            shape = self.shape(1)
            axis = self.random.randrange(-len(shape), len(shape))
            x, y = self.data(shape), self.data(shape).repeat(self.random.randrange(3), axis)
            a = lb.array(x, kind=kind)
            for along in (axis, None):
                self.same(lb.concatenate([a, y, a], along), np.concatenate([x, y, x], along))
            self.same(lb.stack([a, -x], axis), np.stack([x, -x], axis))
        self.assertIn(lb.Rational(1, 3), lb.concatenate([lb.ones(1, kind="ball", prec=999), ["1/3"]])[1])
        for join, parts in itertools.product((lb.concatenate, lb.stack), ([], [[[1]], [1]], [[[1]], [[1, 2]]])):
            self.assertRaises(ValueError, join, parts)


class VastTest(SeededCase):
    def test_lists_that_cannot_fit_are_refused(self):
        vast, a = range(10**17), lb.ones(3)
        for data in (vast, [[[[0.0] * 10**4] * 10**4] * 10**4] * 10**5):
            for call in (lb.array, a.__getitem__, lambda x: a + [x], lambda x: a.__setitem__(..., x)):  # noqa: RUF005
                self.assertRaisesRegex(MemoryError, "no room", call, data)
        empty = lb.zeros((2**48, 0))
        for call in (empty.tolist, (empty > 0).tolist):
            self.assertRaisesRegex(MemoryError, "no room", call)

    def test_short_results_of_vast_arguments(self):
        self.assertEqual(np.diff(lb.ones((2, 3)), 10**15).shape, (2, 0))
        self.assertEqual(lb.arange(-1e308, 1e308, 1e308).tolist(), [-1e308, 0])
        self.assertEqual(lb.arange(0.0, 10**400, 10**399).shape, (10,))

    def test_diag_takes_no_stack(self):
        self.assertRaises(ValueError, np.diag, lb.ones((2, 2, 2)))


class ReductionTest(NumpyCase):
    def test_axes(self):
        names = ("sum", "prod", "min", "max", "any", "all", "argmin", "argmax", "cumsum", "cumprod")
        for kind, name, _ in itertools.product(ALL_KINDS, names, range(8)):
            x = self.data(self.shape(1), -1, 1 if "prod" in name else 3)
            axes = [None, self.random.randrange(-x.ndim, x.ndim)]
            axes += [tuple(self.random.sample(range(x.ndim), self.random.randint(0, x.ndim)))] * (len(name) < 5)
            options = {"axis": self.random.choice(axes)}
            options |= {} if "cum" in name else {"keepdims": self.random.random() < 0.5}
            method = getattr(lb.array(x, kind=kind), name)
            try:
                expected = getattr(x, name)(**options)
            except ValueError:
                self.assertRaises(ValueError, method, **options)
            else:
                self.same(method(**options), expected, (kind, name, x, options))

    def test_statistics_keep_the_precision(self):
        a = lb.array([self.ratio() for _ in range(37)], prec=200)
        values = list(map(exact, a))
        mean = sum(values) / 37
        variance = sum((x - mean) ** 2 for x in values) / 36
        results = {"mean": mean, "prod": math.prod(values)}
        for name, value in results.items():
            self.assertEqual(exact(getattr(a, name)()), rounded(value, 200))
            self.assertIn(lb.Rational(*value.as_integer_ratio()), getattr(a.astype("ball"), name)())
        self.assertEqual(exact(a.var(ddof=1)), rounded(variance, 200))
        self.assertLess(abs(exact(a.std(ddof=1)) ** 2 / variance - 1), Fraction(1, 2**198))
        self.assertEqual(list(map(exact, a.cumsum())), [rounded(x, 200) for x in itertools.accumulate(values)])
        self.assertEqual(exact(lb.array([1, 1, 2]).mean()), rounded(Fraction(4, 3), 256))
        for misuse in (a[:0].mean, lambda: a.var(ddof=37), lambda: a.sum((0, -1))):
            self.assertRaises(ValueError, misuse)

    def test_a_small_spread_of_large_numbers(self):
        for kind, offset in (("int", 10**100), ("float", 2**255), ("ball", 2**255), ("rns", 2**255), ("dd", 2**105)):
            a = lb.array([offset, offset, offset + 1], kind=kind)
            for prec in (None, 53):
                with lb.context(prec=prec):
                    variance = a.var()
                error = exact(getattr(variance, "mid", variance)) - Fraction(2, 9)
                self.assertLess(abs(error), 2.0 ** (4 - (prec or lb.array(variance).prec or 104)), (kind, prec))
        wide = lb.array(["1 +/- 0.01", "2 +/- 0.01"], kind="ball").var()
        self.assertTrue(Fraction(49, 100) ** 2 in wide and Fraction(51, 100) ** 2 in wide and wide.rad < 0.03)

    def test_no_step_leaves_the_range_of_a_double(self):
        huge, tiny = 1e200, 1e-160
        cases = (
            ("mean", [1e308, 1e308]),
            ("std", [huge, -huge]),
            ("std", [1e-200, 3e-200]),
            ("prod", [huge, 1 / huge, huge, 1 / huge]),
            ("prod", [tiny, 1e150, tiny, 1e150]),
            ("cumprod", [huge, 1, tiny, tiny]),
            ("cumsum", [-1e308, 0, 1e308, 1e308]),
        )
        for kind, (name, values) in itertools.product(("dd", "qd", "qd_ball"), cases):
            got = lb.array(getattr(lb.array(values, kind=kind), name)(), kind="float")
            want = getattr(lb.array(values, kind="float"), name)()
            self.assertTrue(np.allclose(got, want, rtol=2.0**-100, atol=0), (kind, name, values))

    def test_a_deviation_outlasts_the_range_of_its_square(self):
        for kind, exponent in itertools.product(("float", "ball", "rns"), (2**61 + 9, -(2**61) - 9)):
            size = lb.ldexp(1, exponent)
            rows = lb.array([[size * 2, 0], [size, size], [0, 6]], kind=kind)
            far, none, near = rows.std(1)
            self.assertLess(abs(lb.ldexp(far, -exponent) - 1), 2.0**-250, (kind, exponent))
            self.assertEqual((none, near), (0, 3))

    def test_running_sums_take_the_elements_whole(self):
        a = lb.array([2**200 + 1, -(2**200)], kind="float")
        with lb.context(prec=53):
            self.assertEqual(a.cumsum()[1], 1)

    def test_sums_of_integer_arrays_make_no_scalars(self):
        a = lb.arange(100)
        with mock.patch.object(lb.Array, "__iter__", side_effect=AssertionError), lb.context(prec=2, rounding="floor"):
            self.assertEqual(repr((lb.fsum(a), lb.sumprod(a, a))), repr((lb.Float(4950), lb.Float(328350))))

    def test_positions_of_nans_and_balls(self):
        self.assertEqual([lb.array([1, math.nan, 0, math.nan]).argmin(), lb.array([0.0, -0.0]).argmin()], [1, 0])
        for kind in ("ball", "qd_ball"):
            a = lb.array(["3 +/- 1", "0 +/- 1", "3.5 +/- 1"], kind=kind)
            self.assertEqual(a.argmin(), 1)
            self.assertRaises(lb.Undecided, a.argmax)
        with lb.context(prec=2):
            self.assertEqual(lb.array([1001, 1000, 1002], kind="float", prec=20).argmin(), 1)


class NewArrayTest(NumpyCase):
    def test_constants(self):
        for kind, _ in itertools.product(ALL_KINDS, range(4)):
            shape, (n, m, k) = self.shape(), (self.random.randrange(4) for _ in range(3))
            self.same(lb.zeros(shape, kind=kind), np.zeros(shape))
            self.same(lb.ones(shape, kind=kind), np.ones(shape))
            self.same(lb.eye(n, m, k - 2, kind=kind), np.eye(n, m, k - 2))
        self.assertEqual(
            (lb.zeros(1).kind, lb.full(1, 1).kind, lb.full(1, lb.Ball(1, prec=9)).prec), ("float", "int", 9)
        )
        self.assertRaises(ValueError, lb.zeros, -1)
        self.assertRaises(OverflowError, lb.zeros, 2**64 + 1)

    def test_ranges(self):
        for start, stop, step in itertools.product((-3, 0, 10**30), (-7, 0, 4), (-2, 1, 3)):
            self.same(lb.arange(start, start + stop, step), list(range(start, start + stop, step)))
        for arguments in ((0, 0.9, 0.3), (1, 1.3, 0.1), (0.5,), (1, 0, 0.5)):
            self.assertEqual(len(lb.arange(*arguments)), len(np.arange(*arguments)))
        for mode in MODES:
            with lb.context(prec=30, rounding=mode):
                for a in (lb.arange("0.1", 1, "0.1"), lb.linspace("0.1", Fraction(9, 10), 9)):
                    self.assertEqual(list(map(exact, a)), [rounded(Fraction(n, 10), 30, mode) for n in range(1, 10)])
        self.same(lb.linspace(2, 3, 1), [2])
        self.same(lb.linspace(2, 3, 0), [])
        self.assertIn(lb.const_pi(prec=999) / 3, lb.linspace(0, lb.const_pi(kind="ball"), 4)[1])
        self.assertRaises(ZeroDivisionError, lb.arange, 0, 1, 0)
        self.assertRaises(TypeError, lb.arange, lb.Ball(1))

    def test_a_ball_as_an_end_costs_no_accuracy(self):
        start = lb.Ball(-1, prec=53)
        for kind in ("int", "dd", "qd", "float", "rns"):
            self.assertEqual(lb.linspace(start, 2, 4, kind=kind).tolist(), [-1, 0, 1, 2])
        third = lb.linspace(start, 0, 4, kind="qd_ball")[2]
        self.assertTrue(Fraction(-1, 3) in third and third.rad < 2.0**-200)

    def test_large_arrays_are_summarised(self):
        for shape in ((1001,), (40, 50), (3, 400), (7, 2, 100)):
            x = np.arange(math.prod(shape)).reshape(shape)
            self.assertEqual(
                str(lb.array(x)).replace(" ", "").replace("\n", ""), "".join(np.array2string(x, separator=",").split())
            )
        self.assertEqual(repr(lb.arange(2000)), "array([0, 1, 2, ..., 1997, 1998, 1999], shape=(2000,), kind='int')")
        self.assertEqual(repr(lb.arange(2000) > 1), "<Mask [False, False, True, ..., True, True, True]>")
        self.same(eval(repr(lb.arange(1000).reshape(10, 10, 10)), vars(lb)), np.arange(1000).reshape(10, 10, 10))
        self.assertEqual(f"{lb.array(['1/3', 2]):.2f}", "[0.33, 2.00]")
