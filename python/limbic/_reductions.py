"""Reductions and running totals along any axes. Each takes a few calls of the library, or one for each halving."""

import contextlib
import math
import sys
from array import array
from collections.abc import Callable, Sequence
from typing import SupportsIndex, TypeAlias

from . import _abi
from ._ball import Ball
from ._context import within
from ._errors import Undecided
from ._float import Float
from ._handles import ArrayHandle
from ._kinds import KINDS, allocate, common_prec, converted
from ._library import lib
from ._machine import write_words
from ._operands import as_array, truths, widened
from ._operations import elementwise, reduce, reshaped, selected, update
from ._rational import GUARD_BITS
from ._shapes import checked_axes, checked_axis, view

Axes: TypeAlias = SupportsIndex | Sequence[SupportsIndex] | None

# The kinds made of doubles, and those with a wide exponent that take over when a step leaves the range of a double.
_WIDER = {"dd": "float", "qd": "float", "qd_ball": "ball"}
# Above this, a quad-double keeps all its bits.
_LEAST_FULL = 2.0**-800


def _require_size(x: ArrayHandle, relation: int, bound: float) -> None:
    if x.kind in _WIDER and truths(elementwise("abs", x), relation, bound).count(_abi.YES) < x.size:
        raise FloatingPointError


def _guarded(x: ArrayHandle, steps: Callable[[ArrayHandle], ArrayHandle]) -> ArrayHandle:
    """What steps(x) gives, where floats and balls carry guard bits until one last rounding.

    A kind made of doubles starts again in a wider one if a step overflows, or reports a loss by `_require_size`.
    """
    if x.kind in _WIDER:
        with contextlib.suppress(FloatingPointError):
            z = steps(x)
            _require_size(z, _abi.LT, sys.float_info.max)
            return z
        prec = (KINDS[x.kind].bits or 0) + GUARD_BITS
        z = within(lambda: steps(widened(x, _WIDER[x.kind], prec)), prec=prec, rounding="nearest")
        return converted(z, x.kind, 0)
    prec = common_prec((x,))
    z = within(lambda: steps(x), prec=max(prec, x.prec) + (0 if x.kind == "rns" else GUARD_BITS), rounding="nearest")
    return converted(z, z.kind, prec) if z.prec else z


def _step(name: str, z: ArrayHandle, y: ArrayHandle) -> None:
    update(name, z, y)
    if name == "mul":  # later factors would magnify what an underflow has lost
        _require_size(z, _abi.GT, _LEAST_FULL)


def _product(x: ArrayHandle) -> ArrayHandle:
    z = allocate(x.kind, common_prec((x,)), (*x.shape[:-1], max(x.shape[-1], 1)))
    if not x.shape[-1]:
        update("add", z, 1)
    else:
        lib.array_set(z, x)
    while (count := z.shape[-1]) > 1:
        half = count // 2
        _step("mul", view(z, (..., slice(half))), view(z, (..., slice(count - half, count))))
        z = view(z, (..., slice(count - half)))
    return converted(view(z, (..., 0)), z.kind, z.prec)


def _mean(x: ArrayHandle) -> ArrayHandle:
    if not x.shape[-1]:
        raise ValueError("the mean of no elements is undefined")
    return elementwise("div", reduce("sum", -1, x), x.shape[-1])


def _deviations(x: ArrayHandle, ddof: int) -> ArrayHandle:
    if x.shape[-1] <= ddof:
        raise ValueError(f"a variance with ddof={ddof} needs more than {x.shape[-1]} elements")
    # The rounding of the mean must be small beside the spread, not just beside the elements. So they first move by one
    # of their number, which leaves each within 2 * sqrt(count) standard deviations of zero.
    origin = view(x, (..., slice(1)))
    midpoints = {"ball": "float", "qd_ball": "qd"}.get(x.kind)
    x = elementwise("sub", x, converted(origin, midpoints, x.prec) if midpoints else origin)
    return elementwise("sub", x, view(_mean(x), (..., None)))


def _mean_square(deviations: ArrayHandle, ddof: int) -> ArrayHandle:
    z = elementwise("div", reduce("sum", -1, elementwise("sqr", deviations)), deviations.shape[-1] - ddof)
    _require_size(z, _abi.GT, _LEAST_FULL)
    return z


def _root_mean_square(deviations: ArrayHandle, ddof: int) -> ArrayHandle:
    z = elementwise("sqrt", _mean_square(deviations, ddof))
    if z.kind in _WIDER:  # `_guarded` watches their range
        return z
    # Where the squares may have left the range of exponents, the norm serves. It rounds more often, so only there.
    least, most = (Float._apply("ldexp", 1, tail=(exponent,)) for exponent in (-(2**60), 2**60))
    low, high = truths(z, _abi.GT, least), truths(z, _abi.LT, most)
    if (low + high).count(_abi.YES) == 2 * z.size:
        return z
    root = elementwise("sqrt", converted(as_array(deviations.shape[-1] - ddof), z.kind, z.prec))
    by_norm = elementwise("div", reduce("norm", -1, deviations), root)
    for flags in (low, high):
        z = selected(flags.replace(bytes([_abi.UNKNOWN]), b"\0"), z, by_norm, z)
    return z


def _first_extreme(name: str, x: ArrayHandle) -> ArrayHandle:
    extreme = view(within(lambda: reduce(name, -1, x), prec=x.prec or None), (..., None))
    count = x.shape[-1]
    # Double-doubles hold positions exactly, and unlike integers they have vector kernels.
    positions = write_words(allocate("dd", 0, (count,)), array("q", range(count)))

    def choose(flags: bytes, reduction: str, chosen: ArrayHandle, other: int) -> ArrayHandle:
        z = allocate("dd", 0, x.shape)
        if flags:
            lib.array_where(z, flags, len(flags), chosen, as_array(float(other)))
        return reduce(reduction, -1, z)

    equal = truths(x, _abi.EQ, extreme)
    first = choose(equal, "min", positions, count)
    if KINDS[x.kind].scalar is not Ball:
        # A NaN makes the extreme NaN, which nothing equals.
        if _abi.YES in truths(extreme, _abi.NE, extreme):
            first = elementwise("minimum", first, choose(truths(x, _abi.NE, x), "min", positions, count))
    else:
        # The extreme is among the balls that meet its enclosure. Several may do so only if they all equal it.
        one = as_array(1.0)
        doubtful = choose(equal.replace(bytes([_abi.YES]), b"\0"), "max", one, 0)
        if _abi.YES in truths(elementwise("mul", doubtful, choose(equal, "sum", one, 0)), _abi.GT, 1):
            raise Undecided(f"the balls are too wide to decide arg{name}")
    return converted(first, "int", 0)


def _of_rows(name: str, x: ArrayHandle, ddof: int) -> ArrayHandle:
    if name in ("argmin", "argmax"):
        return _first_extreme(name[3:], x)
    composed: dict[str, Callable[[ArrayHandle], ArrayHandle]] = {
        "prod": _product,
        "mean": _mean,
        "var": lambda x: _mean_square(_deviations(x, ddof), ddof),
        "std": lambda x: _root_mean_square(_deviations(x, ddof), ddof),
    }
    return _guarded(x, composed[name])


def along(name: str, x: ArrayHandle, axis: Axes, keepdims: bool = False, ddof: int = 0) -> ArrayHandle:
    """The reduction that is the Array method `name`."""
    axes = checked_axes(axis, x.shape)
    if name.endswith(("min", "max")) and any(not x.shape[k] for k in axes):
        raise ValueError(f"the {name} of no elements is undefined")
    in_library = "lmb_array_" + name in _abi.SIGNATURES
    if in_library and (axis is None or len(axes) == 1):
        z = reduce(name, None if axis is None else axes[0], x)
    else:
        rest = [k for k in range(len(x.shape)) if k not in axes]
        shape = (*(x.shape[k] for k in rest), math.prod(x.shape[k] for k in axes))
        rows = reshaped(x.transpose(rest + axes), shape)
        z = reduce(name, -1, rows) if in_library else _of_rows(name, rows, ddof)
    return z.reshape(tuple(1 if k in axes else n for k, n in enumerate(x.shape))) if keepdims else z


def running(name: str, x: ArrayHandle, axis: SupportsIndex | None) -> ArrayHandle:
    """The running sums or products, by the scan of Brent and Kung (1982): under two operations for each element."""
    if axis is None:
        x = reshaped(x, (x.size,))
    index = checked_axis(0 if axis is None else axis, x.shape)

    def scan(z: ArrayHandle) -> ArrayHandle:
        count = z.shape[index]
        if count > 1:
            _step(name, z.slice(index, range(1, count, 2)), z.slice(index, range(0, count - 1, 2)))
            scan(z.slice(index, range(1, count, 2)))
            _step(name, z.slice(index, range(2, count, 2)), z.slice(index, range(1, count - 1, 2)))
        return z

    return _guarded(x, lambda x: scan(elementwise("set", x)))
