"""Owners of the library's objects, and their exact conversions to and from built-in numbers."""

from __future__ import annotations

import ctypes
import math
from array import array
from collections.abc import Callable, Sequence
from ctypes import byref
from functools import partial
from types import MethodType
from typing import Any, ClassVar, NoReturn

from . import _abi
from ._library import bare, lib, query, read_text


def exponent_word(n: int) -> int:
    """n, cut down so that ctypes does not wrap it. Past 2**62, the outcome depends only on sign and parity."""
    return max(-(2**62) - n % 2, min(n, 2**62 + n % 2))


class Handle(ctypes.c_uint64):
    """A handle that frees its object when it goes. It is itself the argument of a call, so it outlives the call."""

    __slots__ = ()

    _free: ClassVar[Callable[..., int]]

    def __init_subclass__(cls) -> None:
        # The finalizer runs no Python code, which is quicker, and gives Ctrl-C no place to be raised and ignored.
        cls.__del__ = property(partial(MethodType, cls._free))  # type: ignore[attr-defined]

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Limbic handle has one owner, and cannot be copied or pickled")


class IntHandle(Handle):
    """Limbs are little-endian on every supported CPU, so an int's bytes are its limbs."""

    __slots__ = ()
    _free = bare("int_free")

    def __init__(self, value: int = 0) -> None:
        lib.int_new(byref(self))
        if value:
            limbs = array("Q", abs(value).to_bytes((value.bit_length() + 63) // 64 * 8, "little"))
            lib.int_set_limbs(self, *limbs.buffer_info(), value < 0)

    def bit_length(self) -> int:
        bits = ctypes.c_uint64()
        lib.int_bit_length(byref(bits), self)
        return bits.value

    def to_int(self) -> int:
        limbs = array("Q", [0]) * ((self.bit_length() + 63) // 64)
        if not limbs:
            return 0
        lib.int_get_limbs(*limbs.buffer_info(), None, self)
        return query(lib.int_sign, self) * int.from_bytes(limbs, "little")

    def to_float(self) -> FloatHandle:
        z = FloatHandle(max(self.bit_length(), _abi.MIN_PREC))
        lib.float_set_int(z, self, _abi.ROUND_NEAREST)
        return z

    def text(self, base: int = 10) -> str:
        return read_text(lib.int_get_str, int(self.bit_length() / math.log2(base)), self, base)


class DivisorHandle(Handle):
    __slots__ = ()
    _free = bare("divisor_free")

    def __init__(self, value: IntHandle) -> None:
        lib.divisor_new(byref(self))
        lib.divisor_set(self, value)


class RatHandle(Handle):
    __slots__ = ()
    _free = bare("rat_free")

    def __init__(self) -> None:
        lib.rat_new(byref(self))

    def to_integer(self, mode: int) -> IntHandle:
        z = IntHandle()
        lib.rat_get_int(z, self, mode)
        return z

    def to_double(self) -> float:
        value = ctypes.c_double()
        lib.rat_get_double(byref(value), self, _abi.ROUND_NEAREST)
        return value.value

    def to_float(self, prec: int, mode: int) -> FloatHandle:
        z = FloatHandle(prec)
        lib.float_set_rat(z, self, mode)
        return z

    def ends_within(self, count: int) -> int | None:
        """A number below `count` that neither the decimal places nor the digits exceed, if one is easily found."""
        numerator, denominator, rest = IntHandle(), IntHandle(), IntHandle()
        lib.rat_get_ratio(numerator, denominator, self)
        places = denominator.bit_length()
        if (bound := numerator.bit_length() + places) >= count:
            return None
        lib.int_pow_mod(rest, IntHandle(10), IntHandle(places), denominator)
        return None if rest.bit_length() else bound

    def format(self, style: int, digits: int, mode: int) -> str:
        """As for a float. The value is rounded to its last decimal place exactly, and a float then carries it."""
        numerator, denominator, scale, z = IntHandle(), IntHandle(), RatHandle(), RatHandle()
        lib.rat_get_ratio(numerator, denominator, self)
        places = digits
        if style == _abi.STYLE_SCIENTIFIC:
            # No power of ten but the value itself is as close to it as this float.
            near = self.to_float(numerator.bit_length() + denominator.bit_length() + 8, _abi.ROUND_FROM_ZERO)
            places -= int(near.format(style, 0, _abi.ROUND_TO_ZERO).partition("e")[2])
        lib.rat_set_str(scale, b"1e%d" % places)
        lib.rat_mul(z, self, scale)
        units = z.to_integer(mode)
        lib.rat_set_int(z, units)
        lib.rat_div(z, z, scale)
        text = z.to_float(units.bit_length() + 8, _abi.ROUND_NEAREST).format(style, digits, _abi.ROUND_NEAREST)
        return "-" * (query(lib.int_sign, numerator) < 0) + text.lstrip("-")


class FloatHandle(Handle):
    __slots__ = ("prec",)
    _free = bare("float_free")

    def __init__(self, prec: int) -> None:
        lib.float_new(byref(self), prec)
        self.prec = prec

    def classify(self) -> int:
        return query(lib.float_get_class, self)

    def is_finite(self) -> bool:
        return self.classify() in (_abi.CLASS_ZERO, _abi.CLASS_REGULAR)

    def is_negative(self) -> bool:
        return bool(query(lib.float_signbit, self))

    def exponent(self) -> int:
        """e such that 2**(e - 1) <= abs(value) < 2**e, or 0 for zero, an infinity or NaN."""
        exponent = ctypes.c_int64()
        lib.float_frexp(FloatHandle(_abi.MIN_PREC), byref(exponent), self, _abi.ROUND_TO_ZERO)
        return exponent.value

    def require_finite(self) -> None:
        if self.classify() == _abi.CLASS_INFINITE:
            raise OverflowError("cannot convert infinity to an integer or a ratio")
        if self.classify() == _abi.CLASS_NAN:
            raise ValueError("cannot convert NaN to an integer or a ratio")

    def to_integer(self, mode: int) -> IntHandle:
        self.require_finite()
        z = IntHandle()
        lib.float_get_int(z, self, mode)
        return z

    def to_double(self) -> float:
        value = ctypes.c_double()
        lib.float_get_double(byref(value), self, _abi.ROUND_NEAREST)
        return value.value

    def split(self) -> tuple[int, int]:
        """(m, e) such that the value is m * 2**e, with m odd or both zero."""
        self.require_finite()
        mantissa, exponent = IntHandle(), ctypes.c_int64()
        lib.float_get_int_2exp(mantissa, byref(exponent), self)
        return mantissa.to_int(), exponent.value

    def text(self, digits: int = 0, mode: int = _abi.ROUND_NEAREST) -> str:
        return read_text(lib.float_get_str, digits or self.prec // 3, self, digits, mode)

    def format(self, style: int, digits: int = _abi.SHORTEST, mode: int = _abi.ROUND_NEAREST) -> str:
        guess = self.prec // 3 if digits == _abi.SHORTEST else digits
        return read_text(lib.float_format, guess, self, style, digits, mode)

    def ends_within(self, count: int) -> int | None:
        """As for a ratio."""
        mantissa, exponent = self.split() if self.is_finite() else (0, 0)
        bound = mantissa.bit_length() + abs(exponent) + 1
        return bound if bound < count else None

    def equals_text(self, text: str) -> bool:
        """Whether `text`, which rounds to this value, needs no rounding to do so."""
        return bool(lib.float_set_str(FloatHandle(self.prec), text.encode(), _abi.ROUND_NEAREST) == _abi.OK)


class BallHandle(Handle):
    __slots__ = ("prec",)
    _free = bare("ball_free")

    def __init__(self, prec: int) -> None:
        lib.ball_new(byref(self), prec)
        self.prec = prec


class RnsHandle(Handle):
    __slots__ = ("prec",)
    _free = bare("rns_free")

    def __init__(self, prec: int) -> None:
        lib.rns_new(byref(self), prec)
        self.prec = prec

    def to_float(self) -> FloatHandle:
        prec = ctypes.c_int64()
        lib.rns_get_exact_prec(byref(prec), self)
        z = FloatHandle(prec.value)
        lib.float_set_rns(z, self, _abi.ROUND_NEAREST)
        return z


class FormulaHandle(Handle):
    __slots__ = ()
    _free = bare("formula_free")

    def __init__(self, text: bytes, names: bytes) -> None:
        lib.formula_new(byref(self))
        lib.formula_set_str(self, text, names)


def _counted(item: Any, values: Sequence[int]) -> tuple[int, object]:
    return len(values), (item * len(values))(*values)


class ArrayHandle(Handle):
    """An array or a view. `prec` is 0 for a kind that has none. Callers check axes, positions and extents."""

    __slots__ = ("kind", "prec", "shape")
    _free = bare("array_free")

    def __init__(self, kind: str, prec: int, shape: tuple[int, ...]) -> None:
        self.kind, self.prec, self.shape = kind, prec, shape

    @classmethod
    def new(cls, kind: str, code: int, prec: int, shape: tuple[int, ...]) -> ArrayHandle:
        z = cls(kind, prec, shape)
        lib.array_new(byref(z), code, prec, *_counted(ctypes.c_size_t, shape))
        return z

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def _view(self, function: Callable[..., int], shape: tuple[int, ...], *arguments: object) -> ArrayHandle:
        z = ArrayHandle(self.kind, self.prec, shape)
        function(byref(z), self, *arguments)
        return z

    def slice(self, axis: int, positions: range) -> ArrayHandle:
        count = len(positions)
        # With too few positions to use them, the start may be out of range and the step too large for a word.
        start, step = positions.start if count else 0, positions.step if count > 1 else 1
        shape = (*self.shape[:axis], count, *self.shape[axis + 1 :])
        return self._view(lib.array_slice, shape, axis, start, count, step)

    def select(self, axis: int, position: int) -> ArrayHandle:
        return self._view(lib.array_select, self.shape[:axis] + self.shape[axis + 1 :], axis, position)

    def transpose(self, axes: Sequence[int]) -> ArrayHandle:
        return self._view(lib.array_transpose, tuple(self.shape[axis] for axis in axes), *_counted(ctypes.c_int, axes))

    def reshape(self, shape: tuple[int, ...]) -> ArrayHandle:
        return self._view(lib.array_reshape, shape, *_counted(ctypes.c_size_t, shape))
