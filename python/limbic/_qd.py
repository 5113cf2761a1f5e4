"""Double-doubles and quad-doubles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from ctypes import byref
from typing import Any, ClassVar, TypeGuard, TypeVar, final

from . import _abi
from ._context import within
from ._float import Float
from ._handles import FloatHandle
from ._library import encode, lib, read_text
from ._number import Inexact, Operand, Real, adopt_to_round, as_float
from ._rational import Rational

M = TypeVar("M", bound="MultiDouble")

# Any sum of four doubles is a multiple of 2**-1074 below 2**1026.
EXACT_PREC = 1074 + 1026
# An operation with an operand that does not fit runs on Floats. This precision is well inside either error bound.
DETOUR_PREC = 256


def is_double(x: object) -> TypeGuard[float]:
    return isinstance(x, float) or (isinstance(x, int) and abs(x) <= 2**53)


class MultiDouble(Inexact):
    """An exact sum of a few doubles."""

    __slots__ = ("_value",)
    _value: Any

    _prefix: ClassVar[str]  # of the library's functions
    _struct: ClassVar[Any]
    _bits: ClassVar[int]

    def __new__(cls: type[M], value: Real | str = 0, /) -> M:
        if type(value) is cls:
            return value
        value = adopt_to_round(value)
        z = cls._struct()
        if isinstance(value, str):
            cls._function("set_str")(byref(z), encode(value))
        elif is_double(value) and not math.isnan(value):
            z.x[0] = value
        elif isinstance(value, Rational):
            cls._function("set_rat")(byref(z), value._handle)
        else:
            cls._function("set_float")(byref(z), as_float(value))
        if math.isinf(z.x[0]) and hasattr(value, "denominator"):
            raise OverflowError(f"{type(value).__name__} too large to convert to {cls.__name__}")
        return cls._wrap(z)

    @classmethod
    def _wrap(cls: type[M], value: Any) -> M:
        self = object.__new__(cls)
        self._value = value
        return self

    @classmethod
    def _function(cls, name: str) -> Any:
        return getattr(lib, f"{cls._prefix}_{name}")

    @classmethod
    def _exactly(cls: type[M], operands: Sequence[Operand]) -> list[M] | None:
        """The operands in this type, if it holds them all."""
        try:
            values = list(map(cls, operands))
        except OverflowError:
            return None
        pairs = zip(operands, values, strict=True)
        return values if all(isinstance(x, MultiDouble) or is_double(x) or x == value for x, value in pairs) else None

    @classmethod
    def _apply(cls: type[M], name: str, *operands: Operand, tail: tuple[int, ...] = ()) -> M:
        native = f"lmb_{cls._prefix}_{name}" in _abi.SIGNATURES
        if native and (values := cls._exactly(operands)):
            z = cls._struct()
            cls._function(name)(byref(z), *[byref(x._value) for x in values])
            return cls._wrap(z)
        prec = DETOUR_PREC if native else EXACT_PREC
        return within(lambda: cls(Float._apply(name, *operands, tail=tail)), prec=prec, rounding="nearest")

    def _as_float(self) -> FloatHandle:
        z = FloatHandle(EXACT_PREC)
        getattr(lib, "float_set_" + self._prefix)(z, byref(self._value), _abi.ROUND_NEAREST)
        return z

    def _width(self) -> int:
        return self._bits

    def _like(self: M, value: Operand | str) -> M:
        return type(self)(value)

    def __pos__(self: M) -> M:
        return self

    def __str__(self) -> str:
        return read_text(self._function("get_str"), self._bits // 3, byref(self._value), 0, _abi.ROUND_NEAREST)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"


@final
class DD(MultiDouble):
    """A double-double: about 106 bits, with the exponent range of a double. The context does not affect its value.

    >>> f"{DD(1) / 3:.30f}"
    '0.333333333333333333333333333333'
    """

    __slots__ = ()
    _prefix, _struct, _bits = "dd", _abi.Dd, 2 * 53


@final
class QD(MultiDouble):
    """A quad-double: about 212 bits, with the exponent range of a double. The context does not affect its value.

    >>> QD(1) + 2.0**-200 > 1
    True
    """

    __slots__ = ()
    _prefix, _struct, _bits = "qd", _abi.Qd, 4 * 53
