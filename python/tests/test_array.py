"""Making arrays, and their views, text and masks."""

import copy
import itertools
import math
import operator
import pickle
from decimal import Decimal
from fractions import Fraction

import gmpy2
import mpmath

import limbic as lb
from limbic import DD, QD, Array, Ball, Float, Int, Mask, Rational, Undecided, array, context, convolve
from support import COMPARISONS, KINDS, MODES, SeededCase, exact, rounded

CUBE = [[[12 * i + 4 * j + k for k in range(4)] for j in range(3)] for i in range(2)]


def pick(data, key):
    """What NumPy gives for a key without an ellipsis."""
    if not key:
        return data
    if key[0] is None:
        return [pick(data, key[1:])]
    return [pick(row, key[1:]) for row in data[key[0]]] if isinstance(key[0], slice) else pick(data[key[0]], key[1:])


def flat(data):
    return [x for row in data for x in flat(row)] if isinstance(data, list) else [data]


class CreationTest(SeededCase):
    def test_no_dimensions_convert_as_a_number(self):
        for kind in (*KINDS, "rns"):
            a = array(-(2**70) - 1, kind=kind)
            self.assertEqual((float(a), int(a), bool(a)), (-(2.0**70), -(2**70) - 1, True))
            self.assertEqual((math.floor(a), math.ceil(a)), (int(a), int(a)))
            for convert in (float, int):
                self.assertRaises(TypeError, convert, a[None])
        self.assertRaises(Undecided, int, array("1 +/- 0.5", kind="ball"))

    def test_shapes_survive(self):
        cases = ((5, ()), ([], (0,)), ([[], []], (2, 0)), (CUBE, (2, 3, 4)))
        for (data, shape), kind in itertools.product(cases, KINDS):
            a = array(data, kind=kind)
            for b in (a, eval(repr(a)), copy.copy(a), copy.deepcopy(a), array(a), array([a, a])[1, ...]):
                self.assertEqual((b.kind, b.shape, b.size, b.tolist()), (kind, shape, math.prod(shape), data))
        self.assertEqual(eval(repr(array(CUBE)[:0])).shape, (0, 3, 4))

    def test_every_source_is_rounded_once(self):
        for mode, prec in itertools.product(MODES, (2, 53, 100)):
            makers = (self.ratio, self.integer, self.double, lambda: Fraction(self.ratio()), lambda: -3)
            makers += tuple(lambda kind=kind: kind(self.ratio()) for kind in (Rational, DD, QD, Float))
            rows = [[make() for _ in range(3)] for make in makers]
            for row in (*rows, flat(rows)):
                values = [Fraction(x) if isinstance(x, str) else exact(x) for x in row]
                a = array(row, kind="float", prec=prec, rounding=mode)
                self.assertEqual(list(map(exact, a)), [rounded(x, prec, mode) for x in values])
                for kind in ("ball", "qd_ball"):
                    for x, ball in zip(values, array(row, kind=kind, prec=prec), strict=True):
                        self.assertIn(Rational(*x.as_integer_ratio()), ball)
                for kind, scalar in (("dd", DD), ("qd", QD)):
                    self.assertEqual(array(row, kind=kind).tolist(), [scalar(str(x)) for x in values])

    def test_kind_and_precision_follow_the_items(self):
        for data, kind, prec in (
            ([1, Int(2)], "int", None),
            ([1, 0.5], "float", 256),
            (["1"], "float", 256),
            ([], "float", 256),
            ([DD(1), Fraction(1, 3), QD(1)], "qd", None),
            ([Float(1, prec=300), Ball(1, prec=60), Ball(1, prec=50)], "ball", 300),
            ([array([1], kind="dd"), array([1], kind="float", prec=70)], "float", 106),
            ([QD(1), Float(1, prec=10), 2], "float", 212),
            ([array([1], kind="dd"), [2]], "dd", None),
        ):
            self.assertEqual((array(data).kind, array(data).prec), (kind, prec))
        a = array(["0.1"], prec=100)
        with context(prec=10):
            self.assertEqual([b.prec for b in (a.copy(), a[:], a.astype("ball"), +a)], [100, 100, 10, 10])

    def test_numbers_of_other_packages_are_exact(self):
        with mpmath.workprec(400):
            wide = [mpmath.mpf(1) / 3, gmpy2.mpfr(1, 2) / 3, gmpy2.mpz(3) ** 99]
        a = array(wide)
        self.assertEqual((a.prec, a.tolist()), (400, [Float(x, prec=400) for x in wide]))
        self.assertEqual(
            array([Decimal("0.1"), Decimal("1e-999999999")]).tolist(), [Float("0.1"), Float("1e-999999999")]
        )
        self.assertEqual((array([10]) * Decimal("0.1")).tolist(), [1])

    def test_repr_is_exact_under_any_context(self):
        for kind in ("dd", "qd", "float", "ball"):
            a = array([self.ratio(), "-0", "inf", "nan", "0.1"], kind=kind, prec=self.prec())
            with context(prec=2, rounding="floor"):
                self.assertEqual(lb.dumps(eval(repr(a))), lb.dumps(a))

    def test_errors(self):
        for data in ([[1], [2, 3]], [[1], 2], [1, [2]], [["1", "2"], "34"], [array([1]), array([1, 2])]):
            self.assertRaisesRegex(ValueError, "equal lengths", array, data, kind="qd")
        endless = []
        endless.append(endless)
        self.assertRaises(OverflowError, array, endless, kind="qd")
        self.assertRaises(OverflowError, array, [10**400], kind="qd")
        for kind, bad in itertools.product(KINDS, ("x", "", "2\n3", "2\0")):
            self.assertRaisesRegex(ValueError, "element 1", array, ["1", bad], kind=kind)
        self.assertRaises(ValueError, array, [1], kind="quad")
        for data in (b"12", [None], [1j]):
            self.assertRaises(TypeError, array, data, kind="qd")
        a = array([1, 2], kind="qd")
        for misuse in (lambda: a + "1", lambda: a == ["1", 2], lambda: hash(a), lambda: len(a[0, ...]), Array, Mask):
            self.assertRaises(TypeError, misuse)
        self.assertRaises(TypeError, lb.nextafter, a, 1)
        for misuse in (lambda: a + array([1, 2, 3]), lambda: bool(a), lambda: bool(a == a)):
            self.assertRaises(ValueError, misuse)


class ViewTest(SeededCase):
    def key(self):
        def end():
            return self.random.choice((None, None, 2**70, *range(-5, 6)))

        def index(extent):
            part = slice(end(), end(), self.random.choice((None, -1, 2, -2, 3, -(2**70))))
            return self.random.choice((part, part, self.random.randrange(-extent, extent)))

        key = [index(extent) for extent in (2, 3, 4)[: self.random.randint(0, 3)]]
        for _ in range(self.random.choice((0, 0, 1, 2))):
            key.insert(self.random.randint(0, len(key)), None)
        return tuple(key)

    def test_keys_read_and_write_what_they_do_in_lists(self):
        for kind, _ in itertools.product(KINDS, range(40)):
            a, key = array(CUBE, kind=kind), self.key()
            part, expected = a[key], pick(CUBE, key)
            self.assertEqual(part.tolist() if isinstance(part, Array) else part, expected)
            a[key] = -1
            self.assertEqual(a.reshape(-1).tolist(), [-1 if x in flat(expected) else x for x in range(24)])

    def test_ellipsis(self):
        a, whole = array(CUBE), slice(None)
        self.assertEqual(a[..., 1].tolist(), pick(CUBE, (whole, whole, 1)))
        self.assertEqual(a[1, ..., None, ::-1].tolist(), pick(CUBE, (1, whole, None, slice(None, None, -1))))
        self.assertEqual((a[1, 2, ..., 3].shape, a[...].shape), ((), (2, 3, 4)))

    def test_views_share_and_outlive(self):
        a = array([[1, 2, 3], [4, 5, 6]], kind="float")
        transposed, shaped, copied = a.T, a.reshape((3, -1)), a.T.reshape(6)
        a[0] = ["7", Fraction(8), 9.0]
        a[1, 1:] = a[1, :-1]
        del a
        self.assertEqual(transposed.tolist(), [[7, 4], [8, 4], [9, 5]])
        self.assertEqual((shaped.tolist(), copied.tolist()), ([[7, 8], [9, 4], [4, 5]], [1, 4, 2, 5, 3, 6]))
        self.assertEqual(array(CUBE).transpose(-1, 0, 1)[3].tolist(), [[3, 7, 11], [15, 19, 23]])

    def test_assignment_rounds_in_the_context(self):
        a = array([0, 0], kind="float", prec=4)
        for mode in MODES:
            with context(prec=99, rounding=mode):
                a[0], a[1:] = "1/3", array(["-1/3"])
            self.assertEqual(list(map(exact, a)), [rounded(Fraction(n, 3), 4, mode) for n in (1, -1)])

    def test_errors(self):
        a = array(CUBE)
        for key in ((0, 3), -3, (0, 0, 0, 0), (2**64, 0, 0), (..., ...)):
            self.assertRaises(IndexError, operator.getitem, a, key)
        for key in (1.0, [0.0], "0", a * 1.0, [2], [2**64], [True], ([0, 1], [0, 1, 2])):
            self.assertRaises(IndexError, operator.getitem, a, key)
        for shape in ((5,), (-1, -1), (-2, -12), (0, -1), (2**64, 0)):
            self.assertRaises(ValueError, a.reshape, shape)
        for axes in ((0, 1), (0, 0, 1), (0, 1, 2**32 + 2)):
            self.assertRaises(ValueError, a.transpose, axes)
        for value in ([1, 2], 0.5):
            self.assertRaises(ValueError, operator.setitem, a, 0, value)
        self.assertEqual(a.tolist(), CUBE)


class ComparisonTest(SeededCase):
    def test_none_equals_no_array(self):
        a = array([1, 2])
        for x in (a, a > 1):
            self.assertEqual((operator.eq(x, None), operator.ne(None, x)), (False, True))
            self.assertRaises(TypeError, operator.lt, x, None)
        self.assertNotIn(None, a)
        self.assertRaises(TypeError, operator.eq, a, "1")

    def test_comparisons_are_exact(self):
        values = [-1, 0, 2**53, 2**53 + 1]
        others = (2.0**53, 2**53 + 1, 2**53 + Fraction(1, 3**200), Fraction(-1), Float(0), DD(-1), math.nan)
        for kind, op in itertools.product(KINDS, COMPARISONS):
            a = array(values, kind=kind)
            for y in others:
                self.assertEqual(op(a, y).tolist(), [op(x, y) for x in values])
                self.assertEqual(op(y, a).tolist(), [op(y, x) for x in values])
            self.assertEqual(op(a[:, None], array(values)).tolist(), [[op(x, y) for y in values] for x in values])

    def test_wide_balls(self):
        a = array(["1 +/- 1", "5"], kind="ball")
        self.assertRaisesRegex(Undecided, "element 0", operator.gt, a, 1)
        self.assertEqual((a.certainly(">", 1).tolist(), 5 in a, 9 in a), ([False, True], True, False))
        self.assertRaises(Undecided, operator.eq, array(["1/3"], kind="ball", prec=999), Fraction(1, 3))
        self.assertRaises(Undecided, lb.isnan, a / 0)
        self.assertEqual((lb.isfinite(a).all(), lb.isfinite(a / 0).any(), lb.isnan(a).any()), (True, False, False))

    def test_special_values(self):
        values = [1.0, math.inf, -math.inf, math.nan]
        for kind, name in itertools.product(("dd", "qd", "float"), ("isnan", "isinf", "isfinite")):
            expected = list(map(getattr(math, name), values))
            self.assertEqual(getattr(lb, name)(array(values, kind=kind)).tolist(), expected)

    def test_masks(self):
        a = array(CUBE)
        p, q = a > 5, a % 2 == 0
        for op in (operator.and_, operator.or_, operator.xor, operator.eq, operator.ne):
            self.assertEqual(flat(op(p, q).tolist()), [op(x > 5, x % 2 == 0) for x in range(24)])
            self.assertEqual(flat(op(True, ~p).tolist()), [op(True, x <= 5) for x in range(24)])
        self.assertEqual((p.any(), p.all(), p.sum(), p[1].all(), p[0, 1, -1], len(p)), (True, False, 18, True, True, 2))
        self.assertEqual(pickle.loads(pickle.dumps(p, 0)).tolist(), [row.tolist() for row in p])
        self.assertRaises(ValueError, operator.and_, p, p[0].T)


class IntArrayTest(SeededCase):
    def integers(self, count):
        return [self.integer() for _ in range(count)]

    def test_elements_match_int(self):
        for count, op in itertools.product((0, 1, 20), (operator.add, operator.sub, operator.mul)):
            x, y = self.integers(count), self.integers(count)
            self.assertEqual(op(array(x, kind="int"), array(y, kind="int")).tolist(), list(map(op, x, y)))

    def test_values_survive(self):
        a = array([["-0x10", Int(2)], [True, 10**5000]], kind="int")
        for b in (a, eval(repr(a)), copy.copy(a), array(a, kind="int")):
            self.assertTrue((b.kind, b.tolist(), type(b[1, 0])) == ("int", [[-16, 2], [1, 10**5000]], Int))

    def test_sums(self):
        rows = [self.integers(5) for _ in range(3)]
        a = array(rows, kind="int")
        self.assertEqual([a.sum(), a.sum(0).sum(0), array([], kind="int").sum()], [sum(map(sum, rows))] * 2 + [0])
        self.assertEqual([a.sum(axis).tolist() for axis in (1, -1)], [list(map(sum, rows))] * 2)
        self.assertEqual(a.sum(axis=0).tolist(), list(map(sum, zip(*rows, strict=True))))

    def test_convolve(self):
        for m, n in itertools.product((0, 1, 2, 30), repeat=2):
            x, y = self.integers(m), self.integers(n)
            expected = [0] * (m + n - 1 if m and n else 0)
            for i, j in itertools.product(range(m), range(n)):
                expected[i + j] += x[i] * y[j]
            self.assertEqual(convolve(array(x, kind="int"), y).tolist(), expected)

    def test_errors(self):
        a, reals = array([1, 2], kind="int"), array([1, 2], kind="qd")
        for misuse in (lambda: a.sum(1), lambda: a.sum(2**32), lambda: convolve([[1]], a)):
            self.assertRaises(ValueError, misuse)
        self.assertRaisesRegex(ValueError, "element 1", array, [1, "1.5"], kind="int")
        self.assertRaises(ValueError, convolve, [1.5], a)
        self.assertRaises(NotImplementedError, convolve, reals, reals)
