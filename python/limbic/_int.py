"""Exact integers."""

from __future__ import annotations

import ctypes
import numbers
import operator
import sys
from collections.abc import Callable, Iterable
from typing import Any, Literal, SupportsBytes, SupportsIndex, final

from . import _abi
from ._float import Float
from ._format import Spec
from ._handles import FloatHandle, IntHandle, exponent_word
from ._library import encode, lib, query
from ._number import Number, Operand, Point, Real, adopt, adopt_to_truncate, as_float

ByteOrder = Literal["little", "big"]

# The least that sys.set_int_max_str_digits() can allow in a literal.
_LITERAL_DIGITS = 640


def integer_literal(text: str) -> str:
    return text if len(text) <= _LITERAL_DIGITS else repr(text)


def as_integer(x: Operand) -> IntHandle:
    """x, rounded towards zero. The caller must not write to it."""
    if isinstance(x, int):
        return IntHandle(x)
    if isinstance(x, Number):
        return x._to_integer(_abi.ROUND_TO_ZERO)
    return as_float(x).to_integer(_abi.ROUND_TO_ZERO)


def index_handle(x: SupportsIndex) -> IntHandle:
    """x, which must be of an integer type. The caller must not write to it."""
    return x._handle if isinstance(x, Int) else IntHandle(operator.index(x))


def is_integer(x: object) -> bool:
    return isinstance(x, (Int, int, numbers.Integral))


def compute(name: str, count: int, *arguments: object) -> list[Int]:
    """The `count` results that lmb_int_`name` writes before its other arguments."""
    results = [IntHandle() for _ in range(count)]
    getattr(lib, "int_" + name)(*results, *arguments)
    return list(map(Int._wrap, results))


def _integer_operators(function: Callable[[Any, Any], Int]) -> tuple[Callable[[Any, SupportsIndex], Int], ...]:
    """An operator that takes only integers, and its reflection."""

    def forward(self: object, other: object) -> Any:
        return function(self, adopt(other)) if is_integer(other) else NotImplemented

    def reflected(self: object, other: object) -> Any:
        return function(adopt(other), self) if is_integer(other) else NotImplemented

    return forward, reflected


def _rational(x: Operand) -> Any:
    from ._rational import Rational  # noqa: PLC0415 - that module builds on this one

    return Rational(x)


def _shift(name: str, x: Int | int, count: Int | int) -> Int:
    bits = operator.index(count)
    if bits < 0:
        raise ValueError("negative shift count")
    return compute(name, 1, as_integer(x), exponent_word(bits))[0]


def _checked_base(base: SupportsIndex) -> int:
    base = operator.index(base)
    if not 2 <= base <= 36:
        raise ValueError("base must be from 2 to 36")
    return base


@final
class Int(Point):
    """An exact integer. Numbers are rounded towards zero.

    Text is in a `base` from 2 to 36. Without one, or with 0, it is decimal or has a prefix 0x, 0o or 0b.

    >>> Int(2) ** 100, Int("ff", 16), Int(6) / 4
    (Int(1267650600228229401496703205376), Int(255), Rational(3, 2))
    """

    __slots__ = ("_handle",)
    _handle: IntHandle
    _inexact = Float

    def __new__(cls, value: Real | str = 0, /, base: SupportsIndex | None = None) -> Int:
        if isinstance(value, str):
            return compute("set_str", 1, encode(value), 0 if base is None or base == 0 else _checked_base(base))[0]
        if base is not None:
            raise TypeError("only text has a base")
        return cls._wrap(as_integer(adopt_to_truncate(value)))

    @classmethod
    def from_bytes(
        cls, data: Iterable[SupportsIndex] | SupportsBytes, /, byteorder: ByteOrder = "big", *, signed: bool = False
    ) -> Int:
        """As int.from_bytes."""
        return cls(int.from_bytes(data, byteorder, signed=signed))

    @classmethod
    def _wrap(cls, handle: IntHandle) -> Int:
        self = object.__new__(cls)
        self._handle = handle
        return self

    @classmethod
    def _apply(cls, name: str, *operands: Operand) -> Any:
        if name == "div":
            return _rational(operands[0]) / operands[1]
        if name in ("floordiv", "mod"):
            return cls._divmod(*operands)[name == "mod"]
        return compute(name, 1, *map(as_integer, operands))[0]

    @classmethod
    def _divmod(cls, x: Operand, y: Operand) -> tuple[Any, Any]:
        q, r = compute("divmod", 2, as_integer(x), as_integer(y), _abi.ROUND_FLOOR)
        return q, r

    @classmethod
    def _power(cls, x: Any, y: Any) -> Any:
        return _rational(x) ** y if y < 0 else compute("pow", 1, as_integer(x), exponent_word(int(y)))[0]

    def _to_places(self, places: int) -> Int:
        if places >= 0:
            return self
        return Int(0) if -places > self.bit_length() else Int(_rational(self)._to_places(places))

    @classmethod
    def _orders(cls, x: Operand, y: Operand) -> list[int | None]:
        return [query(lib.int_cmp, as_integer(x), as_integer(y))]

    def _as_float(self) -> FloatHandle:
        return self._handle.to_float()

    def _to_integer(self, mode: int) -> IntHandle:
        return self._handle

    def _signed_as(self, modulus: Int | int) -> Int:
        """The library's residues are never negative, and Python's have the sign of the modulus."""
        return compute("add", 1, self._handle, as_integer(modulus))[0] if modulus < 0 and self else self

    def _literal(self) -> str:
        return integer_literal(str(self))

    __lshift__, __rlshift__ = _integer_operators(lambda x, y: _shift("shift_left", x, y))
    __rshift__, __rrshift__ = _integer_operators(lambda x, y: _shift("shift_right", x, y))
    __and__, __rand__ = _integer_operators(lambda x, y: Int._apply("and", x, y))
    __or__, __ror__ = _integer_operators(lambda x, y: Int._apply("or", x, y))
    __xor__, __rxor__ = _integer_operators(lambda x, y: Int._apply("xor", x, y))

    def __invert__(self) -> Int:
        return compute("not", 1, self._handle)[0]

    def __pow__(self, exponent: Real, modulus: SupportsIndex | None = None) -> Any:
        if modulus is None:
            return super().__pow__(exponent)
        if not (is_integer(exponent) and is_integer(modulus)):
            return NotImplemented
        return self._apply("pow_mod", self, adopt(exponent), adopt(modulus))._signed_as(adopt(modulus))

    def __rpow__(self, base: Real, modulus: SupportsIndex | None = None) -> Any:
        if modulus is None:
            return super().__rpow__(base)
        return Int(base).__pow__(self, modulus) if is_integer(base) else NotImplemented

    @property
    def numerator(self) -> int:
        """The value, as a built-in integer."""
        return self._handle.to_int()

    @property
    def denominator(self) -> int:
        """1."""
        return 1

    def is_integer(self) -> bool:
        """True."""
        return True

    def to_gmpy2(self) -> Any:
        """The value as a gmpy2.mpz."""
        import gmpy2  # noqa: PLC0415

        return gmpy2.mpz(int(self))

    __mpz__ = to_gmpy2

    # Without this, mpmath's operators would round it first, as they do any numbers.Rational.
    @property
    def _mpf_(self) -> Any:
        if (mpmath := sys.modules.get("mpmath")) is None:
            raise AttributeError("_mpf_")
        return mpmath.libmp.from_int(int(self))

    def bit_length(self) -> int:
        """The number of bits in the absolute value."""
        return self._handle.bit_length()

    def bit_count(self) -> int:
        """The number of ones in the absolute value."""
        count = ctypes.c_uint64()
        lib.int_bit_count(ctypes.byref(count), self._handle)
        return count.value

    def to_bytes(self, length: SupportsIndex = 1, byteorder: ByteOrder = "big", *, signed: bool = False) -> bytes:
        """As int.to_bytes."""
        return int(self).to_bytes(length, byteorder, signed=signed)

    def to_str(self, base: SupportsIndex = 10) -> str:
        """The digits in a base from 2 to 36, in lower case and with no prefix.

        >>> Int(-255).to_str(16)
        '-ff'
        """
        return self._handle.text(_checked_base(base))

    def __index__(self) -> int:
        return self._handle.to_int()

    def __float__(self) -> float:
        return float(int(self))

    def __str__(self) -> str:
        return self._handle.text()

    def __repr__(self) -> str:
        return f"Int({self._literal()})"

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        if spec[-1] in "eEfFgG%":
            return super().__format__(spec)
        if spec[-1] in "bcoxX":
            return format(int(self), spec)
        format(0, spec)  # which refuses what int does; int itself would refuse a long number too
        return Spec(spec.removesuffix("d")).pad(str(self))


numbers.Integral.register(Int)
