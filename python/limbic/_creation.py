"""Functions that make arrays."""

import contextlib
import math
import operator
from collections.abc import Sequence
from typing import Any, SupportsIndex

from ._array import Array
from ._ball import Ball
from ._context import Rounding, within
from ._elements import build, promoted
from ._float import Float
from ._handles import ArrayHandle
from ._indexing import put
from ._kinds import KINDS, KindName, allocate, asked_prec, unwrap
from ._library import lib
from ._rational import GUARD_BITS, Rational
from ._shapes import Shape, checked_shape, diagonal_key


def array(
    data: object, /, *, kind: KindName | None = None, prec: int | None = None, rounding: Rounding | None = None
) -> Array:
    """A new array of the numbers, texts of numbers or arrays in nested sequences, or of a NumPy array.

    Without a `kind`, it is the one that they promote to. Only "float", "ball" and "rns" use `prec`.

    >>> lb.array([["0.5", 2], [3, 4.25]], kind="qd")
    array([['0.5', '2'], ['3', '4.25']], kind='qd')
    """
    return Array._wrap(build(data, kind, prec, rounding))


def _room(shape: Shape, kind: str | None, prec: int | None, *sources: object) -> ArrayHandle:
    own_kind, prec = promoted(sources, prec)
    return allocate(own_kind if kind is None else kind, prec, shape)


def zeros(
    shape: SupportsIndex | Sequence[SupportsIndex], *, kind: KindName = "float", prec: int | None = None
) -> Array:
    """A new array of zeros.

    >>> lb.zeros((2, 3), kind="int")
    array([[0, 0, 0], [0, 0, 0]], kind='int')
    """
    return Array._wrap(_room(checked_shape(shape), kind, prec))


def ones(shape: SupportsIndex | Sequence[SupportsIndex], *, kind: KindName = "float", prec: int | None = None) -> Array:
    """A new array of ones."""
    return full(shape, 1, kind=kind, prec=prec)


def full(
    shape: SupportsIndex | Sequence[SupportsIndex],
    fill_value: object,
    *,
    kind: KindName | None = None,
    prec: int | None = None,
) -> Array:
    """A new array with a value broadcast over it. The value converts as in `array`.

    >>> print(lb.full(2, "1/3", prec=20))
    [0.3333335, 0.3333335]
    """
    z = _room(checked_shape(shape), kind, prec, fill_value)
    put(z, ..., fill_value)
    return Array._wrap(z)


def eye(
    n: SupportsIndex,
    m: SupportsIndex | None = None,
    k: SupportsIndex = 0,
    *,
    kind: KindName = "float",
    prec: int | None = None,
) -> Array:
    """A matrix of n rows and m columns, or n, with ones on the diagonal that is k places above the main one.

    >>> print(lb.eye(2, 3, k=1))
    [[0, 1, 0], [0, 0, 1]]
    """
    z = zeros((n, n if m is None else m), kind=kind, prec=prec)
    z[diagonal_key(z.shape, k)] = 1
    return z


def _exact(x: object) -> Rational:
    value = x if isinstance(x, str) else unwrap(x)
    if value is None or isinstance(value, (Ball, ArrayHandle)):
        raise TypeError(f"a range takes exact numbers or their text, not {type(x).__name__}")
    return Rational(value)


def _ramp(z: ArrayHandle, start: Rational, step: Rational) -> Array:
    lib.array_set_range(z, start._handle, step._handle)
    return Array._wrap(z)


def arange(
    start: Any, stop: Any = None, step: Any = 1, *, kind: KindName | None = None, prec: int | None = None
) -> Array:
    """start, start + step and so on, up to but without stop. With one argument it starts at 0.

    Each element is worked out exactly and rounded once. Integers give an "int" array. A `float` such as 0.1 is not
    one tenth: write "0.1".

    >>> print(lb.arange(3), lb.arange(0, "0.4", "0.1"))
    [0, 1, 2] [0, 0.1, 0.2, 0.3]
    """
    given = (0, start, step) if stop is None else (start, stop, step)
    first, last, stride = map(_exact, given)
    if not stride:
        raise ZeroDivisionError("the step of a range must not be zero")
    count = math.ceil((last - first) / stride)
    with contextlib.suppress(OverflowError):
        if any(isinstance(x, float) for x in given) and all(float(x) == x for x in (first, last, stride)):
            # NumPy's count. The exact one would give arange(0, 0.9, 0.3) a fourth element, just below 0.9.
            count = math.ceil((float(last) - float(first)) / float(stride)) or count
    return _ramp(_room(checked_shape(max(count, 0)), kind, prec, *given), first, stride)


def linspace(
    start: Any,
    stop: Any,
    num: SupportsIndex = 50,
    *,
    endpoint: bool = True,
    kind: KindName | None = None,
    prec: int | None = None,
) -> Array:
    """`num` evenly spaced numbers from start to stop, each worked out exactly and rounded once.

    Without `endpoint`, stop would be the next. An end may be a Ball, whose midpoint serves a kind of point.

    >>> print(lb.linspace(0, 1, 6), lb.linspace(0, 1, 4, endpoint=False))
    [0, 0.2, 0.4, 0.6, 0.8, 1] [0, 0.25, 0.5, 0.75]
    """
    shape = checked_shape(operator.index(num))
    z, steps = _room(shape, kind, prec, start, stop, 0.0), max(shape[0] - bool(endpoint), 1)
    if KINDS[z.kind].scalar is not Ball or not (isinstance(start, Ball) or isinstance(stop, Ball)):
        first, last = (_exact(Float(x, prec=x.prec) if isinstance(x, Ball) else x) for x in (start, stop))
        return _ramp(z, first, (last - first) / steps)

    def points() -> Array:
        weights = linspace(0, 1, num, endpoint=endpoint, kind="ball")
        return (1 - weights) * array(start, kind="ball") + weights * array(stop, kind="ball")

    lib.array_set(z, within(points, prec=asked_prec(z) + GUARD_BITS)._handle)
    return Array._wrap(z)
