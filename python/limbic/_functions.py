"""Functions of real numbers, named as in the math module where it has them.

Each is a row that names a function of the library. The type that the arguments promote to runs it, in `_apply`.
"""

from __future__ import annotations

import ctypes
import math
import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, Protocol, SupportsIndex, TypeAlias, TypeGuard, overload

from . import _abi
from ._ball import Ball
from ._context import result_prec, rounding_mode, within
from ._errors import Undecided
from ._float import Float
from ._handles import ArrayHandle, BallHandle, FloatHandle
from ._int import Int
from ._library import lib, query
from ._number import N, Number, Operand, Real, adopt, adopt_to_round, adopt_to_truncate, as_float, is_ratio, width
from ._qd import DD, QD, M, MultiDouble
from ._rational import Rational
from ._rns import RNS

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction

    from typing_extensions import TypeIs

    from ._array import Array, ArrayOperand
    from ._mask import Mask

Exact: TypeAlias = "Int | Rational | float | Fraction | Decimal"
Argument: TypeAlias = "Real | Array"


class _Unary(Protocol):
    @overload
    def __call__(self, x: Exact, /) -> Float: ...
    @overload
    def __call__(self, x: N, /) -> N: ...
    @overload
    def __call__(self, x: Array, /) -> Array: ...


class _Binary(Protocol):
    @overload
    def __call__(self, x: Exact | Float, y: Exact | Float, /) -> Float: ...
    @overload
    def __call__(self, x: Ball, y: Array, /) -> Any: ...
    @overload
    def __call__(self, x: Ball, y: Real, /) -> Ball: ...
    @overload
    def __call__(self, x: ArrayOperand, y: ArrayOperand, /) -> Any: ...


class _Constant(Protocol):
    @overload
    def __call__(self, *, kind: Literal["float"] = "float", prec: int | None = None) -> Float: ...
    @overload
    def __call__(self, *, kind: Literal["ball"], prec: int | None = None) -> Ball: ...
    @overload
    def __call__(self, *, kind: Literal["qd"], prec: int | None = None) -> QD: ...
    @overload
    def __call__(self, *, kind: Literal["dd"], prec: int | None = None) -> DD: ...
    @overload
    def __call__(self, *, kind: Literal["rns"], prec: int | None = None) -> RNS: ...


def _is_array(x: object) -> TypeIs[Array]:
    """Unlike isinstance, this leaves the modules of arrays unloaded in a program that has none."""
    return isinstance(getattr(x, "_handle", None), ArrayHandle)


def _kind(*operands: object) -> Any:
    """The type that the operands promote to, where exact and built-in numbers give a Float."""
    kinds = {type(x) for x in operands if isinstance(x, Number) and not x._inexact}
    if RNS in kinds:
        if others := [x for x in operands if isinstance(x, Number) and not isinstance(x, RNS)]:
            raise TypeError(f"an RNS mixes only with built-in numbers, not with {type(others[0]).__name__}")
        return RNS
    return max(kinds, key=lambda kind: kind._rank or 0, default=Float)


def _apply(name: str, *operands: Any, tail: tuple[int, ...] = ()) -> Any:
    if any(map(_is_array, operands)):
        from ._array import Array, operand  # noqa: PLC0415
        from ._operations import mapped  # noqa: PLC0415

        return Array._wrap(mapped(name, list(map(operand, map(adopt, operands))), tail))
    values = list(map(adopt, operands))
    types = set(map(type, values))
    # An RNS takes a point of another package, though not the type that it is adopted as.
    kind = _kind(*(operands if RNS in types and Ball not in types else values))
    return kind._apply(name, *values, tail=tail)


def _named(function: Any, name: str, doc: str) -> Any:
    function.__name__, function.__qualname__, function.__doc__ = name, name, doc
    return function


def _unary(name: str, doc: str) -> _Unary:
    function: _Unary = _named(lambda x, /: _apply(name, x), name, doc)
    return function


def _binary(name: str, doc: str, in_library: str = "") -> _Binary:
    function: _Binary = _named(lambda x, y, /: _apply(in_library or name, x, y), name, doc)
    return function


def _constant(name: str, doc: str) -> _Constant:
    kinds: dict[str, type[Number]] = {"float": Float, "ball": Ball, "dd": DD, "qd": QD, "rns": RNS}

    def constant(*, kind: str = "float", prec: int | None = None) -> Number:
        if kind not in kinds:
            raise ValueError(f"kind must be one of {', '.join(map(repr, kinds))}, not {kind!r}")
        return within(lambda: kinds[kind]._apply(name), prec=prec)

    function: _Constant = _named(
        constant, name, f'{doc}, as a "float", "ball", "rns", "dd" or "qd". The first three use `prec`.'
    )
    return function


sqrt = _unary("sqrt", "The square root. Below zero it is NaN, or the ball that contains everything.")
rsqrt = _unary("rsqrt", "1 / sqrt(x).")
cbrt = _unary("cbrt", "The cube root, which has the sign of x.")
exp = _unary("exp", "e**x.")
exp2 = _unary("exp2", "2**x.")
exp10 = _unary("exp10", "10**x.")
expm1 = _unary("expm1", "e**x - 1, accurate near zero.")
log2 = _unary("log2", "The logarithm to base 2.")
log10 = _unary("log10", "The logarithm to base 10.")
log1p = _unary("log1p", "log(1 + x), accurate near zero.")
sin = _unary("sin", "The sine of x radians.")
cos = _unary("cos", "The cosine of x radians.")
tan = _unary("tan", "The tangent of x radians.")
asin = _unary("asin", "The arc sine, from -pi/2 to pi/2.")
acos = _unary("acos", "The arc cosine, from 0 to pi.")
atan = _unary("atan", "The arc tangent, from -pi/2 to pi/2.")
sinh = _unary("sinh", "The hyperbolic sine.")
cosh = _unary("cosh", "The hyperbolic cosine.")
tanh = _unary("tanh", "The hyperbolic tangent.")
asinh = _unary("asinh", "The inverse hyperbolic sine.")
acosh = _unary("acosh", "The inverse hyperbolic cosine, which is not negative.")
atanh = _unary("atanh", "The inverse hyperbolic tangent.")
rint = _unary("rint", "x rounded to a whole number: a Float in the context's mode, and other types to nearest.")

pow = _binary("pow", "x**y. Unlike the operator, it gives a Float for exact arguments.")
hypot = _binary("hypot", "sqrt(x**2 + y**2).")
atan2 = _binary("atan2", "The angle, from -pi to pi, of the point whose ordinate and abscissa these are.")
fmod = _binary("fmod", "x - n * y, where n is x / y rounded towards zero. It takes no Ball.")
remainder = _binary("remainder", "x - n * y, where n is x / y rounded to nearest, ties to even. It takes no Ball.")
copysign = _binary("copysign", "abs(x) with the sign of y. It takes no Ball.")
fmin = _binary("fmin", "The lesser of x and y. Among points, -0 is below +0, and NaN gives way to a number.", "min")
fmax = _binary("fmax", "The greater of x and y. Among points, +0 is above -0, and NaN gives way to a number.", "max")

const_pi = _constant("const_pi", "Pi")
const_e = _constant("const_e", "The base of natural logarithms")
const_log2 = _constant("const_log2", "The natural logarithm of 2")
const_euler = _constant("const_euler", "Euler's constant, 0.577...")
const_catalan = _constant("const_catalan", "Catalan's constant, 0.915...")


@overload
def log(x: Exact, base: Exact | None = None, /) -> Float: ...
@overload
def log(x: N, base: Exact | None = None, /) -> N: ...
@overload
def log(x: Argument, base: ArrayOperand | None = None, /) -> Any: ...
def log(x: Argument, base: Any = None, /) -> Any:
    """The logarithm, which is natural unless there is a `base`. A Float result is rounded once either way.

    >>> log(243, 3) == 5
    True
    """
    if base is None:
        return _apply("log", x)
    if isinstance(base, int) and base in (2, 10):
        return _apply(f"log{base:d}", x)
    return _apply("log_base", x, base)


def fma(x: ArrayOperand, y: ArrayOperand, z: ArrayOperand, /) -> Any:
    """x * y + z. A Float result is rounded once."""
    return _apply("fma", x, y, z)


def _is_vector(x: object) -> TypeGuard[Array]:
    return _is_array(x) and x.ndim == 1


def _inexact(total: Number) -> Number:
    return Float(total) if isinstance(total, Int) else total


def _scalars(terms: Iterable[Real]) -> list[Real]:
    values = list(terms)
    if any(map(_is_array, values)):
        raise TypeError("the terms must be numbers; arrays have sum() and vecdot()")
    return values


def fsum(terms: Iterable[Real], /) -> Any:
    """The sum. A Float result is rounded once.

    >>> print(fsum([1e100, 1, -1e100]))
    1
    """
    return _inexact(terms.sum()) if _is_vector(terms) else _apply("sum", *_scalars(terms))


def sumprod(p: Iterable[Real], q: Iterable[Real], /) -> Any:
    """The sum of p[i] * q[i], for equally many of each. A Float result is rounded once."""
    if _is_vector(p) and _is_vector(q) and p.shape == q.shape:
        from ._array_functions import vecdot  # noqa: PLC0415

        return _inexact(vecdot(p, q))
    return _apply("dot", *(x for pair in zip(_scalars(p), _scalars(q), strict=True) for x in pair))


@overload
def root(x: Exact, n: SupportsIndex, /) -> Float: ...
@overload
def root(x: N, n: SupportsIndex, /) -> N: ...
@overload
def root(x: Array, n: SupportsIndex, /) -> Array: ...
def root(x: Argument, n: SupportsIndex, /) -> Any:
    """The n-th root, for a positive n. An odd root has the sign of x."""
    n = operator.index(n)
    if n < 1:
        raise ValueError("n must be positive")
    if n >= 2**64:
        raise OverflowError("n must be below 2**64")
    return _apply("root", x, tail=(n,))


@overload
def ldexp(x: Exact, n: SupportsIndex, /) -> Float: ...
@overload
def ldexp(x: N, n: SupportsIndex, /) -> N: ...
@overload
def ldexp(x: Array, n: SupportsIndex, /) -> Array: ...
def ldexp(x: Argument, n: SupportsIndex, /) -> Any:
    """x * 2**n."""
    # The ends of an int64_t already take every float out of range.
    return _apply("ldexp", x, tail=(max(-(2**63), min(operator.index(n), 2**63 - 1)),))


@overload
def frexp(x: Exact | Float, /) -> tuple[Float, int]: ...
@overload
def frexp(x: M, /) -> tuple[M, int]: ...
@overload
def frexp(x: RNS, /) -> tuple[RNS, int]: ...
def frexp(x: Any, /) -> tuple[Any, int]:
    """(m, e) such that m * 2**e is x, rounded, with 1/2 <= abs(m) < 1. For zero, infinity and NaN it is (x, 0).

    >>> frexp(Float(12))
    (Float('0.75', prec=256), 4)
    """
    x = adopt(x)
    kind = _kind(x)
    if kind is Ball:
        raise TypeError("frexp does not take a Ball")
    point = as_float(Float(x) if is_ratio(x) else x)
    z, exponent = FloatHandle(result_prec(width(x)) if kind is Float else point.prec), ctypes.c_int64()
    lib.float_frexp(z, ctypes.byref(exponent), point, rounding_mode())
    if kind is RNS:
        return RNS(Float._wrap(z), prec=result_prec(width(x))), exponent.value
    return Float._wrap(z) if kind is Float else kind(Float._wrap(z)), exponent.value


@overload
def sin_cos(x: Exact, /) -> tuple[Float, Float]: ...
@overload
def sin_cos(x: N, /) -> tuple[N, N]: ...
@overload
def sin_cos(x: Array, /) -> tuple[Array, Array]: ...
def sin_cos(x: Any, /) -> tuple[Any, Any]:
    """(sin(x), cos(x)), sooner than one after the other."""
    x = adopt(x)
    prec = result_prec(width(x))
    if isinstance(x, Ball):
        balls = BallHandle(prec), BallHandle(prec)
        lib.ball_sin_cos(*balls, x._handle)
        return Ball._wrap(balls[0]), Ball._wrap(balls[1])
    if isinstance(x, (Rational, MultiDouble, RNS)) or _is_array(x):
        return sin(x), cos(x)
    floats = FloatHandle(prec), FloatHandle(prec)
    lib.float_sin_cos(*floats, None, None, as_float(x), rounding_mode())
    return Float._wrap(floats[0]), Float._wrap(floats[1])


def nextafter(x: Exact | Float, y: Exact | Float | MultiDouble, /) -> Float:
    """The next Float after x on the way to y. The precision of y plays no part in that of the step."""
    start, end = adopt(x), adopt(y)
    if _kind(start) is not Float or _is_array(start) or isinstance(end, Ball) or _is_array(end):
        raise TypeError("nextafter steps from a Float or an exact number towards a point")

    def step() -> Float:
        if isnan(start) or isnan(end):
            return Float("nan")
        return Float(end) if start == end else Float._apply("next_up" if start < end else "next_down", start)

    return within(step, prec=result_prec(width(start)))


def _integer(name: str, x: Argument, mode: int) -> Any:
    if _is_array(x):
        return _apply(name, x)
    value = adopt_to_truncate(x)
    return Int._wrap((value if isinstance(value, Number) else Float._wrap(as_float(value)))._to_integer(mode))


@overload
def floor(x: Array, /) -> Array: ...  # type: ignore[overload-overlap]
@overload
def floor(x: Real, /) -> Int: ...
def floor(x: Argument, /) -> Any:
    """The greatest integer that is not above x. For a Ball, all its points must agree."""
    return _integer("floor", x, _abi.ROUND_FLOOR)


@overload
def ceil(x: Array, /) -> Array: ...  # type: ignore[overload-overlap]
@overload
def ceil(x: Real, /) -> Int: ...
def ceil(x: Argument, /) -> Any:
    """The least integer that is not below x. For a Ball, all its points must agree."""
    return _integer("ceil", x, _abi.ROUND_CEILING)


@overload
def trunc(x: Array, /) -> Array: ...  # type: ignore[overload-overlap]
@overload
def trunc(x: Real, /) -> Int: ...
def trunc(x: Argument, /) -> Any:
    """x rounded towards zero. For a Ball, all its points must agree."""
    return _integer("trunc", x, _abi.ROUND_TO_ZERO)


def _to_classify(x: object) -> Any:
    """As `adopt`, but a Decimal is rounded, so that its exponent costs nothing."""
    value = adopt_to_round(x)
    return Float(value, rounding="to_zero") if isinstance(value, str) and value is not x else value


@overload
def isfinite(x: Array, /) -> Mask: ...  # type: ignore[overload-overlap]
@overload
def isfinite(x: Real, /) -> bool: ...
def isfinite(x: Argument, /) -> Any:
    """Whether x is neither infinite nor NaN, nor the ball that contains everything."""
    if _is_array(x):
        return x.certainly(">", -math.inf) & x.certainly("<", math.inf)
    value = _to_classify(x)
    if isinstance(value, Ball):
        return bool(query(lib.ball_is_finite, value._handle))
    return isinstance(value, (int, Int, Rational)) or as_float(value).is_finite()


def _special(x: Operand) -> int | None:
    if isfinite(x):
        return None
    if isinstance(x, Ball):
        raise Undecided("the ball that contains everything may stand for a number, an infinity or NaN")
    return as_float(x).classify()


@overload
def isinf(x: Array, /) -> Mask: ...  # type: ignore[overload-overlap]
@overload
def isinf(x: Real, /) -> bool: ...
def isinf(x: Argument, /) -> Any:
    """Whether x is infinite."""
    if _is_array(x):
        return (x == math.inf) | (x == -math.inf)
    return _special(_to_classify(x)) == _abi.CLASS_INFINITE


@overload
def isnan(x: Array, /) -> Mask: ...  # type: ignore[overload-overlap]
@overload
def isnan(x: Real, /) -> bool: ...
def isnan(x: Argument, /) -> Any:
    """Whether x is NaN."""
    if _is_array(x):
        return ~(isfinite(x) | isinf(x))
    return _special(_to_classify(x)) == _abi.CLASS_NAN
