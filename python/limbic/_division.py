"""Integer division beyond the operators: other roundings, other methods, and prepared divisors."""

from __future__ import annotations

import ctypes
import operator
from ctypes import byref
from typing import Literal, SupportsIndex, final

from . import _abi
from ._context import Rounding, rounding_mode
from ._handles import DivisorHandle
from ._int import Int, compute, index_handle, is_integer
from ._library import lib

Method = Literal["subtraction", "restoring", "non_restoring", "srt4", "newton", "newton_cubic", "goldschmidt"]

_METHODS: dict[str, int] = {
    "subtraction": _abi.METHOD_SUBTRACTION,
    "restoring": _abi.METHOD_RESTORING,
    "non_restoring": _abi.METHOD_NON_RESTORING,
    "srt4": _abi.METHOD_SRT4,
    "newton": _abi.METHOD_NEWTON,
    "newton_cubic": _abi.METHOD_NEWTON_CUBIC,
    "goldschmidt": _abi.METHOD_GOLDSCHMIDT,
}

_WORD_BITS = 64


@final
class Divisor:
    """An integer that is prepared for many divisions: `x // d`, `x % d`, `divmod`, `div_rem` and `mul_mod`.

    >>> divmod(10**20, Divisor(7))
    (Int(14285714285714285714), Int(2))
    """

    __slots__ = ("_handle", "_value")
    _handle: DivisorHandle
    _value: Int

    def __new__(cls, value: SupportsIndex, /) -> Divisor:
        self = object.__new__(cls)
        self._value = Int._wrap(index_handle(value))
        self._handle = DivisorHandle(self._value._handle)
        return self

    def __rdivmod__(self, x: SupportsIndex) -> tuple[Int, Int]:
        return div_rem(x, self) if is_integer(x) else NotImplemented

    def __rfloordiv__(self, x: SupportsIndex) -> Int:
        return div_rem(x, self)[0] if is_integer(x) else NotImplemented

    def __rmod__(self, x: SupportsIndex) -> Int:
        return div_rem(x, self)[1] if is_integer(x) else NotImplemented

    def __copy__(self) -> Divisor:
        return self

    def __deepcopy__(self, memo: object) -> Divisor:
        return self

    def __reduce__(self) -> tuple[type, tuple[Int]]:
        return Divisor, (self._value,)

    def __repr__(self) -> str:
        return f"Divisor({self._value!r})"


def div_rem(
    x: SupportsIndex, y: SupportsIndex | Divisor, /, *, rounding: Rounding = "floor", method: Method | None = None
) -> tuple[Int, Int]:
    """(q, x - q * y), where q is x / y rounded to an integer. The context plays no part.

    A `method` names a textbook algorithm. All give the same result, and all are slower than the default.

    >>> div_rem(8, 3, rounding="nearest")
    (Int(3), Int(-1))
    """
    mode = rounding_mode(rounding or "floor")
    if method is not None:
        if method not in _METHODS:
            raise ValueError(f"method must be one of {', '.join(map(repr, _METHODS))}, not {method!r}")
        divisor = index_handle(y._value if isinstance(y, Divisor) else y)
        q, r = compute("divmod_by", 2, index_handle(x), divisor, mode, _METHODS[method])
    elif isinstance(y, Divisor):
        q, r = compute("divmod_prepared", 2, index_handle(x), y._handle, mode)
    else:
        q, r = compute("divmod", 2, index_handle(x), index_handle(y), mode)
    return q, r


def div_exact(x: SupportsIndex, y: SupportsIndex, /) -> Int:
    """x / y, or ValueError if y does not divide x."""
    return compute("div_exact", 1, index_handle(x), index_handle(y))[0]


def mul_mod(x: SupportsIndex, y: SupportsIndex, modulus: SupportsIndex | Divisor, /) -> Int:
    """x * y % modulus. It is not constant-time: do not use it on secrets."""
    if isinstance(modulus, Divisor):
        return compute("mul_mod_prepared", 1, index_handle(x), index_handle(y), modulus._handle)[0]._signed_as(
            modulus._value
        )
    m = Int._wrap(index_handle(modulus))
    return compute("mul_mod", 1, index_handle(x), index_handle(y), m._handle)[0]._signed_as(m)


def word_divisor(divisor: SupportsIndex, /, *, bits: int = _WORD_BITS) -> tuple[int, int]:
    """(multiplier, shift) such that n // divisor == n * multiplier >> shift for every n in range(2**bits).

    The shift is the least from `bits` up that works. The multiplier may be one bit longer than a word.

    >>> word_divisor(10, bits=32)
    (3435973837, 35)
    """
    divisor, bits = operator.index(divisor), operator.index(bits)
    # ctypes would wrap a huge value round to a valid one.
    if not (1 <= bits <= _WORD_BITS and 0 <= divisor < 2**bits):
        raise ValueError(f"bits must be from 1 to {_WORD_BITS}, and the divisor must fit in an unsigned word of them")
    multiplier, overflow, shift = ctypes.c_uint64(), ctypes.c_int(), ctypes.c_int()
    lib.word_divisor(byref(multiplier), byref(overflow), byref(shift), divisor, bits)
    return multiplier.value | overflow.value << bits, bits + shift.value
