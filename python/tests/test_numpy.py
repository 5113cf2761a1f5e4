"""Arrays to and from NumPy, and NumPy's functions on them."""

import itertools
import operator
import subprocess
import sys
from fractions import Fraction

import numpy as np

import limbic as lb
from limbic._numpy import _FUNCTIONS, _UFUNCS
from support import KINDS, SeededCase, exact

SQUARE = np.array([[4.0, 1, -2], [1, 3, 0.5], [-2, 0.5, 5]])
ROW = SQUARE[2]
# The arguments of the functions that take more than one square matrix.
ARGUMENTS = {
    "reshape": (SQUARE, -1),
    "expand_dims": (SQUARE, -1),
    "swapaxes": (SQUARE[:2], 0, -1),
    "broadcast_to": (ROW, (2, 3)),
    "roll": (SQUARE, 1, 1),
    "take": (SQUARE, [2, -3], 1),
    "where": ([True, False, True], SQUARE, 7),
    "clip": (SQUARE, 0, 3),
    "full_like": (SQUARE, 2.5),
    "diag": (ROW, -1),
    "polyval": (ROW, ROW),
    "convolve": (np.array([1, 2]), np.array([3, 4])),
    "linalg.lstsq": (SQUARE[:, :2], ROW + 1, None),
    "linalg.matrix_power": (SQUARE, -3),
    **dict.fromkeys(("concatenate", "stack", "hstack", "vstack", "column_stack"), ([ROW, -ROW],)),
    **dict.fromkeys(("append", "dot", "outer", "isclose", "allclose", "linalg.solve"), (SQUARE, ROW)),
    **dict.fromkeys(("vdot", "array_equal"), (SQUARE, SQUARE)),
}


def own(x):
    return lb.array(x) if isinstance(x, np.ndarray) else list(map(own, x)) if isinstance(x, list) else x


class ConversionTest(SeededCase):
    def test_every_dtype_comes_in_exactly(self):
        for dtype in ("?", "i1", "u2", ">i4", "i8", "u8", "f2", "f4", ">f8", np.longdouble):
            kind = np.dtype(dtype).kind
            ends = np.finfo(dtype) if kind == "f" else np.iinfo(dtype) if kind != "b" else None
            x = np.array([[ends.min, ends.max], [1, 0]] if ends else [[1, 0], [1, 1]], dtype).T
            x = x / x.dtype.type(3) if kind == "f" else x
            values = [exact(v) if kind == "f" else int(v) for v in x.flat]
            for a in (lb.array(x), lb.array([x])[0], lb.array([list(row) for row in x])):
                self.assertEqual((a.kind, list(map(exact, a.ravel()))), ("float" if kind == "f" else "int", values))
            if dtype is not np.longdouble:
                back = np.asarray(a, dtype=dtype)
                self.assertEqual((back.dtype, back.tolist()), (np.dtype(dtype), x.tolist()))

    def test_objects_and_text_lose_nothing(self):
        for kind, shape in itertools.product(KINDS, ((), (2, 0, 3), (2, 3))):
            a = lb.full(shape, 7 if kind == "int" else "1/3", kind=kind)
            self.assertEqual((np.asarray(a).dtype, np.asarray(a).shape), (object, shape))
            if kind != "qd_ball":
                self.assertEqual(lb.dumps(lb.array(np.asarray(a), kind=kind)), lb.dumps(a))
        a = lb.array(np.array(["0.1", "2"]))
        self.assertEqual((a[0], np.asarray(a, dtype=str).tolist()), (lb.Float("0.1"), ["0.1", "2"]))

    def test_doubles_promote_as_a_float_does(self):
        x = np.array([0.1, 3])
        for kind, wanted, prec in (
            ("int", "float", 256),
            ("qd", "qd", None),
            ("float", "float", 60),
            ("ball", "ball", 60),
            ("rns", "rns", 60),
        ):
            a = lb.ones(2, kind=kind, prec=60)
            for z in (a * x, x * a, a * [0.1, 3], np.outer(a, x)[0], lb.concatenate([x, a])[:2]):
                self.assertEqual((z.kind, z.prec, z.tolist()), (wanted, prec, [0.1, 3]))

    def test_doubles_count_exactly_beside_fewer_bits(self):
        self.assertEqual((lb.ones(1, prec=2) - np.array([1 + 2.0**-52])).tolist(), [-(2.0**-52)])

    def test_what_would_lose_something_raises(self):
        a, x = lb.array(["0.1", "300"]), np.ones(2)
        for misuse in (
            lambda: lb.array(np.array([1j])),
            lambda: lb.array(np.ma.array([1, 2], mask=[0, 1])),
            lambda: lb.array(np.array([1], "m8[s]")),
            lambda: np.asarray(a, dtype=np.longdouble),
            lambda: a + np.array([Fraction(1, 3)]),
            lambda: a + [Fraction(1, 3)],  # noqa: RUF005
            lambda: operator.iadd(x, a),
            lambda: np.exp(a, out=x),
            lambda: np.exp(a, dtype=float),
            lambda: np.exp(a, where=[True, False]),
            lambda: np.sum(a, dtype=float),
            lambda: np.sum(a, initial=1),
            lambda: np.add.at(a, [0], 1),
            lambda: np.spacing(a),
            lambda: np.fft.fft(a),
            lambda: np.linalg.eigvals(lb.eye(2)),
            lambda: np.linalg.norm(lb.eye(2), 2),
        ):
            self.assertRaises(TypeError, misuse)
        self.assertRaises(ValueError, np.asarray, a, int)
        for dtype, value in (("i1", 300), ("u8", -1), ("u8", 2**64), ("i8", 2**63)):
            self.assertRaises(OverflowError, np.asarray, lb.array([value]), dtype)

    def test_the_package_does_not_import_numpy(self):
        code = "import sys, limbic as lb; a = lb.arange(5); print(a[a > 2][[1]], 'numpy' in sys.modules)"
        self.assertEqual(subprocess.check_output([sys.executable, "-c", code], text=True), "[4] False\n")


class FunctionTest(SeededCase):
    def close(self, got, expected, name):
        if isinstance(expected, tuple) and name != "shape":
            for part, wanted in list(zip(got, expected, strict=True))[:3]:
                self.close(part, wanted, name)
            return
        self.assertNotIsInstance(got, (np.ndarray, float, np.generic), name)
        self.assertEqual(np.shape(got), np.shape(expected), name)
        np.testing.assert_allclose(np.asarray(got, dtype=float), expected, 1e-12, err_msg=name)

    def test_every_ufunc_means_what_numpys_does(self):
        for name in filter(vars(np).__contains__, _UFUNCS):
            function = getattr(np, name)
            inputs = (SQUARE / 3, 2 if name == "ldexp" else SQUARE[::-1])[: function.nin]
            with np.errstate(all="ignore"):
                expected = function(*inputs)
            self.close(function(*map(own, inputs)), expected, name)
            if function.nin == 2 and name != "ldexp":
                self.close(function(inputs[0], own(inputs[1])), expected, name)

    def test_every_function_means_what_numpys_does(self):
        for name in _FUNCTIONS:
            function, arguments = operator.attrgetter(name)(np), ARGUMENTS.get(name, (SQUARE,))
            expected = 0 * SQUARE if name == "empty_like" else function(*arguments)
            self.close(function(*map(own, arguments)), expected, name)
        for ord, axis in ((1, None), (np.inf, None), ("fro", None), (1, 0), (2, 1), (-np.inf, 1)):
            self.close(np.linalg.norm(own(SQUARE), ord, axis), np.linalg.norm(SQUARE, ord, axis), "norm")
        for function in (np.add.reduce, np.maximum.reduce, np.multiply.accumulate, lambda x: np.subtract.outer(x, ROW)):
            self.close(function(own(SQUARE)), function(SQUARE), function.__name__)

    def test_the_precision_stays(self):
        for kind in ("qd", "float", "ball", "rns"):
            a = lb.array(SQUARE, kind=kind, prec=300) / 7
            out = lb.zeros((3, 3), kind=kind, prec=300)
            self.assertIs(np.exp(a, out=out), out)
            for got, expected in (
                (np.exp(a), lb.exp(a)),
                (out, lb.exp(a)),
                (np.sum(a), a.sum()),
                (np.float32(3) * a, 3 * a),
                (np.linalg.solve(a, ROW), lb.solve(a, lb.array(ROW, kind=kind, prec=300))),
            ):
                self.assertEqual(lb.dumps(got), lb.dumps(expected))

    def test_no_operand_is_rounded_on_the_way(self):
        third, big, one = Fraction(1, 3), 2**300 + 1, lb.ones(1, kind="ball", prec=999)
        for value, ball in (
            (big, np.float_power(big, one)[0]),
            (third, np.float_power(third, one)[0]),
            (third, np.clip(third, 0 * one, one)[0]),
            (third, lb.zeros(1).clip(third, lb.Ball(1))[0]),
            (third, np.outer(third, one)[0, 0]),
            (third, np.vdot(one, third)),
            (third, np.polyval([third, lb.Ball(0)], lb.ones(1))[0]),
        ):
            self.assertIn(value, ball)
        self.assertEqual(lb.zeros(1, prec=2).clip(0.1, lb.Float(1))[0], 0.1)
        self.assertTrue(np.allclose(one / 3, third, 0, 1e-200) and np.allclose(third, one / 3, 0, 1e-200))
        self.assertFalse(np.array_equal(lb.array(third), third))
        nines = lb.array([9, 9, 9], kind="float")
        with lb.context(prec=3):
            self.assertEqual(np.linalg.norm(nines, 1), 28)
            self.assertEqual(np.float_power(lb.array([9]), 3)[0], 768)

    def test_out_is_rounded_once_or_encloses(self):
        two = lb.array([2.0], prec=10)
        for prec in (4, 100):
            self.assertEqual(np.sqrt(two, out=lb.zeros(1, prec=prec))[0], lb.Float(lb.sqrt(2), prec=prec))
        self.assertEqual(np.add(lb.array([9.0], prec=10), 2.0**-30, out=lb.zeros(1, prec=3))[0], 10)
        self.assertEqual(np.sum(lb.array([1, 2]), out=lb.zeros((), kind="ball")).item(), 3)
        self.assertEqual(np.add(1, 0.5, out=lb.zeros(1))[0], 1.5)
        for kind in ("ball", "qd_ball"):
            self.assertRaises(TypeError, np.sqrt, two, out=lb.zeros(1, kind=kind))
            self.assertRaises(TypeError, np.mean, two, out=lb.zeros((), kind=kind))
        self.assertRaises(TypeError, np.subtract, 2**70 + 1, 2**70, out=lb.zeros(1, prec=53))

    def test_corners_that_numpy_has(self):
        matrix = [[np.inf, 0], [0, 1]]
        self.assertEqual(np.linalg.matrix_power(lb.array(matrix), 1).tolist(), matrix)
        self.assertEqual((np.longdouble(1) < lb.array([1, 2])).tolist(), [False, True])
        with lb.context(rounding="floor"):
            self.assertEqual(np.round(lb.array([0.5, 1.5, 2.75])).tolist(), [0, 2, 3])
        self.assertRaises(TypeError, np.round, lb.array([0.25]), 1)

    def test_a_bounded_ball_is_not_close_to_infinity(self):
        for kind in ("ball", "qd_ball"):
            a = lb.array([1, "0 +/- 1"], kind=kind)
            for far in (np.inf, -np.inf, np.nan, lb.Float("inf")):
                self.assertEqual([*np.isclose(a, far), *np.isclose(far, a, atol=0)], [False] * 4)
            self.assertEqual(np.isclose(a, [1, np.inf]).tolist(), [True, False])
            self.assertRaises(lb.Undecided, np.isclose, a, [np.inf, 0])
            self.assertRaises(lb.Undecided, np.isclose, 1 / a, np.inf)
        self.assertEqual(np.isclose(lb.array([1, np.inf]), lb.Ball(1)).tolist(), [True, False])

    def test_masks_alone_are_numpys_bools(self):
        mask = own(SQUARE) > 1
        for function in (np.sum, np.any, np.argwhere, np.logical_not, SQUARE.__getitem__, lambda m: np.where(m, 1, 2)):
            np.testing.assert_array_equal(function(mask), function(SQUARE > 1))
