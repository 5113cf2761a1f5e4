"""Brings operands to one kind of array without changing their values, and compares them as they are."""

import ctypes
import math
import sys
from collections.abc import Sequence
from typing import Any

from . import _abi
from ._ball import Ball
from ._elements import write
from ._errors import Undecided
from ._handles import ArrayHandle
from ._kinds import KINDS, allocate, converted, own_kind
from ._library import lib
from ._machine import Machine
from ._qd import QD, is_double
from ._rational import GUARD_BITS, Rational
from ._rns import exact_prec
from ._shapes import Shape, broadcast


def as_array(x: Any) -> ArrayHandle:
    """An array, or any scalar but a Rational as an array of no dimensions, exactly."""
    if isinstance(x, ArrayHandle):
        return x
    z = allocate(own_kind(x) or "dd", getattr(x, "prec", 0), ())
    write(z, 0, x)
    return z


def _from_double(x: object, kind: str, prec: int) -> ArrayHandle | None:
    """The short way for the commonest scalars: a double, in a kind that holds it."""
    if not is_double(x) or (KINDS[kind].bits or prec) < sys.float_info.mant_dig:
        return None
    z = allocate(kind, prec, ())
    lib.array_set_doubles(z, 0, ctypes.byref(ctypes.c_double(x)), 1)
    return z


def truths(x: ArrayHandle, relation: int, y: Any) -> bytes:
    """An lmb_truth for each pair of elements. y may be any scalar."""
    if isinstance(y, Rational):
        # Equality is not monotonic in y, but it is settled once both orders are.
        relations = (relation, _abi.LT, _abi.GT)
        return y._settle(lambda point: [truths(x, each, point) for each in relations])[0]
    answers = ctypes.create_string_buffer(math.prod(broadcast((x, y))))
    # Like kinds compare fastest, but an infinity or NaN as a ball would contain everything.
    alike = _from_double(y, x.kind, x.prec) if is_double(y) and math.isfinite(y) else None
    lib.array_test(answers, len(answers), x, relation, as_array(y) if alike is None else alike)
    return answers.raw


def decided(answers: bytes, question: str) -> bytes:
    if (index := answers.find(_abi.UNKNOWN)) >= 0:
        raise Undecided(f"the balls of element {index} are too wide to decide {question}; see certainly()")
    return answers


def repeated(x: Any, shape: Shape) -> Any:
    """An array broadcast to a shape, or a scalar as it is."""
    if not isinstance(x, ArrayHandle) or x.shape == shape:
        return x
    z = allocate(x.kind, x.prec, shape)
    lib.array_set(z, x)
    return z


def _equal(x: ArrayHandle, y: ArrayHandle) -> bool:
    return not any(_abi.YES in truths(x, relation, y) for relation in (_abi.LT, _abi.GT))


def _exact_floats(x: ArrayHandle, prec: int) -> ArrayHandle:
    """Points as floats. The kernels are fastest if these have the result's precision, so that is tried first."""
    if x.kind == "float":
        return converted(x, "float", prec) if x.prec < prec else x
    if isinstance(x, Machine) and x.kind == "dd":
        return converted(x, "float", max(prec, sys.float_info.mant_dig))
    while not _equal(z := converted(x, "float", prec), x):
        prec = 2 * prec + GUARD_BITS
    return z


def widened(x: ArrayHandle, kind: str, prec: int) -> ArrayHandle:
    """A kind made of doubles as floats, exactly, or as balls. They have at least `prec` bits."""
    return _exact_floats(x, prec) if kind == "float" else converted(x, kind, prec)


def _in_kind(x: Any, kind: str, prec: int) -> ArrayHandle | None:
    if (z := _from_double(x, kind, prec)) is not None:
        return z
    if isinstance(x, Rational):  # for a kind of ball
        x = Ball(x, prec=(KINDS[kind].bits or prec) + x.numerator.bit_length() + GUARD_BITS)
    if kind == "rns" and isinstance(x, int):
        prec = max(prec, exact_prec(x))
        return converted(as_array(x), kind, prec) if prec <= _abi.RNS_MAX_PREC else None
    source = as_array(x)
    if source.kind == kind and (kind == "rns" or source.shape or source.prec >= prec or not source.prec):
        return source
    if kind == "float":
        return _exact_floats(source, prec)
    if kind == "ball" and source.kind == "qd_ball":
        return converted(source, kind, max(prec, QD._bits + GUARD_BITS))
    if kind == "ball":
        source = source if source.kind == kind else _exact_floats(source, prec)
        return converted(source, kind, max(prec, source.prec))
    z = converted(source, kind, prec)
    return z if kind == "qd_ball" or source.kind in ("dd", "qd") or _equal(z, source) else None


def in_kind(operands: Sequence[Any], kind: str, prec: int) -> list[ArrayHandle] | None:
    """The operands as arrays of a kind that they promote to, or None if one does not fit a "dd", a "qd" or an "rns".

    A ball contains its source. Only a kind of ball takes a Rational.
    """
    arrays = []
    for x in operands:
        if (z := _in_kind(x, kind, prec)) is None:
            return None
        arrays.append(z)
    return arrays
