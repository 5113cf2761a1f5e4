"""The kinds of array, and the kind and precision that mixed operands give."""

from collections.abc import Collection
from typing import Any, Literal, NamedTuple

from . import _abi
from ._ball import Ball
from ._context import Rounding, result_prec, rounding_mode
from ._float import Float
from ._handles import ArrayHandle
from ._int import Int
from ._library import lib
from ._machine import Machine, from_block, is_block, is_numpy
from ._number import Number, adopt, width
from ._qd import DD, QD
from ._rns import RNS
from ._spares import new_array

KindName = Literal["int", "dd", "qd", "qd_ball", "float", "ball", "rns"]


class Kind(NamedTuple):
    code: int
    scalar: Any  # the type of an element
    bits: int | None  # the precision that it asks of a result, or None if each array has its own


# In the order of promotion. The last mixes only with built-in numbers.
KINDS = {
    "int": Kind(_abi.KIND_INT, Int, 0),
    "dd": Kind(_abi.KIND_DD, DD, DD._bits),
    "qd": Kind(_abi.KIND_QD, QD, QD._bits),
    "qd_ball": Kind(_abi.KIND_QD_BALL, Ball, QD._bits),
    "float": Kind(_abi.KIND_FLOAT, Float, None),
    "ball": Kind(_abi.KIND_BALL, Ball, None),
    "rns": Kind(_abi.KIND_RNS, RNS, None),
}
_OF_TYPE = {int: "int", bool: "int", Int: "int", DD: "dd", QD: "qd", Float: "float", Ball: "ball", RNS: "rns"}


def kind_code(kind: str, prec: int) -> tuple[int, int]:
    """The lmb_kind of a name, and the precision, or 0 for a kind that has none to choose."""
    if kind not in KINDS:
        raise ValueError(f"kind must be one of {', '.join(map(repr, KINDS))}, not {kind!r}")
    code, _, bits = KINDS[kind]
    return code, prec if bits is None else 0


def allocate(kind: str, prec: int, shape: tuple[int, ...], rounding: Rounding | None = None) -> ArrayHandle:
    """An array of zeros, ready to be written."""
    return set_rounding(new_array(kind, *kind_code(kind, prec), shape, cleared=True), rounding)


def uninitialised(kind: str, prec: int, shape: tuple[int, ...]) -> ArrayHandle:
    """As `allocate`, for a caller that writes every element."""
    return set_rounding(new_array(kind, *kind_code(kind, prec), shape, cleared=False))


def set_rounding(z: ArrayHandle, rounding: Rounding | None = None) -> ArrayHandle:
    """Makes writes through z round in this mode or the context's. No other thread may have that handle."""
    mode = rounding_mode(rounding)
    if z.kind == "float":
        lib.array_set_rounding(z, mode)
    return z


def converted(x: ArrayHandle, kind: str, prec: int, rounding: Rounding | None = None) -> ArrayHandle:
    z = allocate(kind, prec, x.shape, rounding)
    lib.array_set(z, x)
    return z


def is_array(x: object) -> bool:
    return isinstance(getattr(x, "_handle", None), ArrayHandle)


def unwrap(x: Any) -> Any:
    """An operand of array operations as an ArrayHandle, a Number, an int or a float. Anything else gives None."""
    if is_array(x):
        return x._handle
    if isinstance(x, (Number, int, float)):
        return x
    if is_block(x):
        return from_block(x)
    if is_numpy(x, "bool_"):
        return bool(x)
    value = x if is_numpy(x) else adopt(x)
    return value if isinstance(value, (Number, int, float)) else None


def own_kind(x: object) -> str | None:
    """The kind that x asks of a result. A float, a Rational or text asks only that it be other than "int"."""
    if isinstance(x, Machine) and x.kind != "int":
        return None
    return x.kind if isinstance(x, ArrayHandle) else _OF_TYPE.get(type(x), "int" if isinstance(x, int) else None)


def _is_own(x: object) -> bool:
    return isinstance(x, (ArrayHandle, Number)) and not isinstance(x, Machine)


def common_kind(operands: Collection[object]) -> str:
    kinds = set(map(own_kind, operands))
    if "rns" in kinds and any(_is_own(x) and own_kind(x) != "rns" for x in operands):
        raise TypeError("RNS floats mix only with built-in numbers; convert with astype() or RNS()")
    if kinds >= {"qd_ball", "float"}:
        return "ball"
    widest = next((kind for kind in reversed(KINDS) if kind in kinds), "float")
    return "float" if widest == "int" and None in kinds else widest


def asked_prec(x: object) -> int:
    """The precision that x asks of a result, or 0."""
    if isinstance(x, ArrayHandle) and not isinstance(x, Machine):
        return x.prec or KINDS[x.kind].bits or 0
    return width(x)


def common_prec(operands: Collection[object]) -> int:
    return result_prec(max(map(asked_prec, operands), default=0))
