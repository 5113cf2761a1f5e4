"""Runs operations and reductions on arrays and scalars of any kinds, with each operand at its exact value."""

import itertools
import math
import operator
import sys
from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import Any, SupportsIndex

from . import _abi
from ._ball import Ball
from ._context import Rounding, rounding_mode, within
from ._elements import read, write
from ._float import Float
from ._handles import ArrayHandle
from ._int import Int
from ._kinds import KINDS, allocate, common_kind, common_prec, converted, set_rounding, uninitialised
from ._library import lib
from ._number import is_ratio
from ._operands import as_array, in_kind, repeated, truths, widened
from ._qd import DETOUR_PREC
from ._rounding import binary_if_possible
from ._shapes import Shape, broadcast, checked_axis, product_shape, view

# What integer arrays do exactly. For anything else they give floats.
_CLOSED_ON_INTEGERS = frozenset(
    ("set", "neg", "abs", "add", "sub", "mul", "sqr", "pow", "floor_div", "mod", "floor", "ceil", "trunc")
) | {"minimum", "maximum", "sum", "dot", "matmul", "min", "max"}
_DIRECTED_RINT = {_abi.ROUND_FLOOR: "floor", _abi.ROUND_CEILING: "ceil", _abi.ROUND_TO_ZERO: "trunc"}


def run(call: Callable[..., object], z: ArrayHandle, operands: Sequence[Any]) -> ArrayHandle:
    """Makes call(z, *arrays) in the kind of z. Only a kind of ball takes a Rational."""
    arrays = in_kind(operands, z.kind, z.prec)
    if arrays is None:
        lib.array_set(z, run(call, allocate("float", z.prec or DETOUR_PREC, z.shape, "nearest"), operands))
    else:
        call(z, *arrays)
    return z


def _result_kind(name: str, operands: Sequence[Any]) -> str:
    kind = common_kind(operands)
    return "float" if kind == "int" and name not in _CLOSED_ON_INTEGERS else kind


def _result_shape(name: str, operands: Sequence[Any]) -> Shape:
    return product_shape(*(getattr(x, "shape", ()) for x in operands)) if name == "matmul" else broadcast(operands)


def _result(name: str, operands: Sequence[Any], shape: Shape) -> ArrayHandle:
    return uninitialised(_result_kind(name, operands), common_prec(operands), shape)


def _by_scalars(
    name: str, z: ArrayHandle, operands: Sequence[Any], indices: Iterable[int], tail: tuple[int, ...] = ()
) -> ArrayHandle:
    """Writes some elements of z, which no operand overlaps, with the function of its scalar type."""
    operands = [repeated(x, z.shape) for x in operands]

    def loop() -> None:
        for index in indices:
            scalars = [read(x, index, 1)[0] if isinstance(x, ArrayHandle) else x for x in operands]
            write(z, index, KINDS[z.kind].scalar._apply(name, *scalars, tail=tail))

    within(loop, prec=z.prec or KINDS[z.kind].bits)
    return z


def _with_ratios(name: str, prec: int, shape: Shape, operands: Sequence[Any]) -> ArrayHandle:
    """Correctly rounded floats, where an operand is a Rational that no float equals.

    The operation is monotonic between the floats on either side of it. So an element on which they agree is right,
    and the scalar code redoes the few others.
    """
    if name in ("floor_div", "mod", "fmod"):
        raise TypeError("a floor quotient or a remainder of arrays takes no fraction: convert it to a Float first")
    function = getattr(lib, "array_" + name)
    if name in ("minimum", "maximum"):  # these commute with rounding
        points = [Float(x, prec=prec) if is_ratio(x) else x for x in operands]
        return run(function, allocate("float", prec, shape), points)
    ends = [map(Float._wrap, x._bracket(prec)) if is_ratio(x) else (x,) for x in operands]
    z, *others = (run(function, allocate("float", prec, shape), corner) for corner in itertools.product(*ends))
    for differences in [truths(z, _abi.NE, other) for other in others]:
        if _abi.YES in differences:
            _by_scalars(name, z, operands, itertools.compress(itertools.count(), differences))
    return z


def _sizes(x: ArrayHandle, relation: int, bound: float) -> bytes:
    return truths(run(lib.array_abs, uninitialised(x.kind, x.prec, x.shape), (x,)), relation, bound)


def _floor_quotients(z: ArrayHandle, x: Any, y: Any) -> ArrayHandle:
    """x // y as for scalar points, in an array like z. The library rounds down, and has its own rule for infinity."""
    q = run(lib.array_floor_div, uninitialised(z.kind, z.prec, z.shape), (x, y))
    if z.kind == "float" and _abi.YES in _sizes(q, _abi.GE, 2.0 ** min(z.prec, 1000)):
        # As `_modulo` derives, the floor is exact at this precision, or else rounds as the quotient does.
        a, b = (widened(as_array(v), "float", z.prec) for v in (x, y))
        floors = run(lib.array_floor_div, allocate("float", z.prec + a.prec + b.prec + 8, z.shape), (a, b))
        q = selected(_sizes(floors, _abi.GE, 2**floors.prec), run(lib.array_div, q, (a, b)), floors, q)
    for v in map(as_array, (x, y)):
        # A finite bound is faster, and only floats and RNS floats go far past it.
        if v.kind != "int" and _abi.YES in _sizes(v, _abi.GT, sys.float_info.max):
            infinite = _sizes(repeated(v, z.shape), _abi.EQ, math.inf)
            _by_scalars("floordiv", q, (x, y), itertools.compress(itertools.count(), infinite))
    return q


def _compute(name: str, z: ArrayHandle, operands: Sequence[Any]) -> ArrayHandle:
    if name == "pow" and type(operands[1]) is int and operands[1] == 2:
        name, operands = "sqr", operands[:1]
    operands = list(map(binary_if_possible, operands))
    if KINDS[z.kind].scalar is Ball or not any(map(is_ratio, operands)):
        if name != "floor_div" or KINDS[z.kind].scalar in (Int, Ball):
            return run(getattr(lib, "array_" + name), z, operands)
        lib.array_set(z, _floor_quotients(z, *operands))
        return z
    mode: Rounding | None = None if z.kind == "float" else "nearest"
    lib.array_set(z, within(lambda: _with_ratios(name, z.prec or DETOUR_PREC, z.shape, operands), rounding=mode))
    return z


def elementwise(name: str, *operands: Any) -> ArrayHandle:
    """lmb_array_`name`, into a new array."""
    return _compute(name, _result(name, operands, _result_shape(name, operands)), operands)


def clipped(x: Any, lower: Any, upper: Any) -> ArrayHandle:
    """x within the bounds that are not None. Both steps work in the result's kind, so a ball encloses the first."""
    operands = [each for each in (x, lower, upper) if each is not None]
    z = _result("minimum", operands, broadcast(operands))
    if lower is None:
        return _compute("set" if upper is None else "minimum", z, operands)
    _compute("maximum", z, (x, lower))
    return z if upper is None else _compute("minimum", z, (z, upper))


def selected(flags: bytes, x: Any, y: Any, model: ArrayHandle) -> ArrayHandle:
    """x where a flag is set and y elsewhere, in an array like the model."""
    z = allocate(model.kind, model.prec, model.shape)
    if flags:
        lib.array_where(z, flags, len(flags), as_array(x), as_array(y))
    return z


def _skipping_nans(name: str, x: Any, y: Any) -> ArrayHandle:
    """fmin or fmax of points."""
    z = elementwise(name, x, y)
    for source in (x, y):
        if _abi.YES in (nans := truths(z, _abi.NE, z)):
            z = selected(nans, source, z, z)
    return z


def _sign_bits(x: ArrayHandle) -> bytes:
    doubles = array("d", [0]) * x.size
    if doubles:
        lib.array_get_doubles(*doubles.buffer_info(), x, 0)
    return doubles.tobytes()[7::8].translate(bytes(128) + b"\1" * 128)


def _copysign(x: Any, y: Any) -> ArrayHandle:
    shape = broadcast((x, y))
    flips = map(operator.xor, *(_sign_bits(repeated(as_array(v), shape)) for v in (x, y)))
    kind, prec = _result_kind("copysign", (x, y)), common_prec((x, y))
    # Each is rounded with its own sign, which matters in a directed mode.
    negated, same = (_compute(name, allocate(kind, prec, shape), (x,)) for name in ("neg", "set"))
    return selected(bytes(flips), negated, same, same)


def _composed(name: str, operands: Sequence[Any], tail: tuple[int, ...]) -> ArrayHandle | None:
    """A function that the library lacks for arrays, from a few that it has, if they give the same bits."""
    kind = _result_kind(name, operands)
    if kind not in ("dd", "qd", "float") or any(map(is_ratio, operands)):
        return None
    if name in ("min", "max") and common_kind(operands) == kind:
        return _skipping_nans(name + "imum", *operands)
    if name == "copysign":
        return _copysign(*operands)
    if name == "rint" and rounding_mode() in _DIRECTED_RINT:
        return elementwise(_DIRECTED_RINT[rounding_mode()], *operands)
    if name == "ldexp" and kind == "float" and abs(tail[0]) < 2**61:
        scale = within(lambda: Float._apply("ldexp", 1, tail=tail), prec=_abi.MIN_PREC)
        return _compute("mul", _result(name, operands, operands[0].shape), (operands[0], scale))
    return None


def mapped(name: str, operands: Sequence[Any], tail: tuple[int, ...]) -> ArrayHandle:
    """The scalar function `name` of each element: in one call if the library has one, and otherwise in a loop."""
    # The min and max of arrays are reductions, and their rint ignores the mode that a Float's follows.
    directed = name == "rint" and rounding_mode() != _abi.ROUND_NEAREST and common_kind(operands) == "float"
    if "lmb_array_" + name in _abi.SIGNATURES and name not in ("min", "max") and not directed:
        return elementwise(name, *operands)
    if (z := _composed(name, operands, tail)) is not None:
        return z
    kind = common_kind(operands)
    z = allocate("float" if kind == "int" else kind, common_prec(operands), broadcast(operands))
    return _by_scalars(name, z, operands, range(z.size), tail)


def update(name: str, x: ArrayHandle, y: Any) -> None:
    """x = x `name` y, in the kind and precision of x."""
    kind = _result_kind(name, (x, y))
    if (shape := _result_shape(name, (x, y))) != x.shape:
        raise ValueError(f"an array of shape {x.shape} cannot hold a result of shape {shape}")
    if kind == x.kind:
        _compute(name, set_rounding(view(x, ...)), (x, y))
    elif (x.kind, kind) == ("qd_ball", "ball"):  # its own elements are Balls
        lib.array_set(x, elementwise(name, x, y))
    else:
        raise TypeError(f"an array of kind {x.kind!r} cannot hold a result of kind {kind!r}; convert with astype()")


def reduce(name: str, axis: SupportsIndex | None, *operands: ArrayHandle) -> ArrayHandle:
    """lmb_array_`name` along an axis, or over all."""
    shape = broadcast(operands)
    along = _abi.ALL_AXES if axis is None else checked_axis(axis, shape)
    z = _result(name, operands, () if axis is None else shape[:along] + shape[along + 1 :])
    return run(lambda *arrays: getattr(lib, "array_" + name)(*arrays, along), z, operands)


def reshaped(x: ArrayHandle, shape: Shape) -> ArrayHandle:
    """A view if the spacing of the elements allows, and otherwise a copy."""
    try:
        return x.reshape(shape)
    except NotImplementedError:
        return copy(x).reshape(shape)


def copy(x: ArrayHandle) -> ArrayHandle:
    return converted(x, x.kind, x.prec)
