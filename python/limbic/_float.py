"""Correctly rounded binary floats."""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Sequence
from typing import SupportsIndex, final

from . import _abi
from ._context import Rounding, result_prec, rounding_mode
from ._format import check_digits
from ._handles import FloatHandle
from ._library import encode, lib
from ._number import Inexact, Operand, Real, adopt_to_round, as_float, is_ratio, width
from ._quick import speed_up


def _row(handles: Sequence[FloatHandle]) -> object:
    return (ctypes.c_uint64 * len(handles))(*handles)


@final
class Float(Inexact):
    """A binary float of `prec` bits. Its value, and each operation on it, is rounded once.

    It reads text or any real number. A built-in float counts at its binary value, so write decimals as text.

    >>> print(Float("0.1", prec=100) * 3, Float(0.1, prec=100) * 3)
    0.3 0.3000000000000000166533453693773
    >>> Float(7.5) // 2, Float(-7.5) % 2
    (Float('3', prec=256), Float('0.5', prec=256))
    """

    __slots__ = ("_handle",)
    _handle: FloatHandle

    def __new__(cls, value: Real | str = 0, /, *, prec: int | None = None, rounding: Rounding | None = None) -> Float:
        value = adopt_to_round(value)
        z = FloatHandle(result_prec(getattr(value, "prec", 0), prec))
        if isinstance(value, str):
            lib.float_set_str(z, encode(value), rounding_mode(rounding))
        elif is_ratio(value):
            lib.float_set_rat(z, value._handle, rounding_mode(rounding))
        else:
            lib.float_set(z, as_float(value), rounding_mode(rounding))
        return cls._wrap(z)

    @classmethod
    def _wrap(cls, handle: FloatHandle) -> Float:
        self = object.__new__(cls)
        self._handle = handle
        return self

    @classmethod
    def _apply(cls, name: str, *operands: Operand, tail: tuple[int, ...] = ()) -> Float:
        prec = result_prec(max(map(width, operands), default=0))
        if name in ("floordiv", "mod"):
            from ._modulo import divide  # noqa: PLC0415 - that module builds on this one

            return divide(name, prec, *operands)
        if name == "log_base" or any(map(is_ratio, operands)):
            from ._rounding import round_once  # noqa: PLC0415 - that module builds on this one

            return round_once(name, prec, operands, tail)
        return cls._round(name, prec, *map(as_float, operands), tail=tail)

    @classmethod
    def _round(cls, name: str, prec: int, *operands: FloatHandle, tail: tuple[int, ...] = ()) -> Float:
        """One call. `tail` holds its machine integers, and the operands of "dot" come in pairs."""
        z = FloatHandle(prec)
        if name == "sum":
            lib.float_sum(z, _row(operands), len(operands), rounding_mode())
        elif name == "dot":
            lib.float_dot(z, _row(operands[::2]), _row(operands[1::2]), len(operands) // 2, rounding_mode())
        elif name in ("next_up", "next_down"):
            getattr(lib, "float_" + name)(z, *operands)
        else:
            getattr(lib, "float_" + name)(z, *operands, *tail, rounding_mode())
        return cls._wrap(z)

    def _as_float(self) -> FloatHandle:
        return self._handle

    def _width(self) -> int:
        return self._handle.prec

    def _like(self, value: Operand | str) -> Float:
        return Float(value, prec=self.prec, rounding="nearest")

    @property
    def prec(self) -> int:
        """The precision, in bits."""
        return self._handle.prec

    def hex(self, digits: SupportsIndex | None = None) -> str:
        """Text such as 0x1.8p+3: exact, or rounded in the context's mode to so many `digits` after the point.

        >>> Float(12).hex(), (Float(1) / 3).hex(4)
        ('0x1.8p+3', '0x1.5555p-2')
        """
        if digits is None:
            return self._handle.format(_abi.STYLE_HEX)
        if (count := operator.index(digits)) < 0:
            raise ValueError("digits must not be negative")
        return self._handle.format(_abi.STYLE_HEX, check_digits(count), rounding_mode())

    def __str__(self) -> str:
        return self._handle.text()

    def __repr__(self) -> str:
        # The shortest text reads back only to nearest, which the reader's context may not be.
        text = str(self)
        rounding = "" if self._handle.equals_text(text) else ", rounding='nearest'"
        return f"Float({text!r}, prec={self.prec}{rounding})"


speed_up(Float, FloatHandle, "float")
