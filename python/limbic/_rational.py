"""Exact rationals."""

from __future__ import annotations

import math
import numbers
import sys
from collections.abc import Callable
from typing import Any, final

from . import _abi
from ._float import Float
from ._format import format_real
from ._handles import FloatHandle, IntHandle, RatHandle, exponent_word
from ._int import Int, as_integer
from ._library import encode, lib, query, read_text
from ._number import Operand, Point, Real, T, adopt, as_float

# Enough extra bits that the first bracket nearly always settles a question.
GUARD_BITS = 64


def _as_ratio(x: Operand | str) -> RatHandle:
    """The exact value of a point, or a ball's midpoint. The caller must not write to it."""
    if isinstance(x, Rational):
        return x._handle
    z = RatHandle()
    if isinstance(x, str):
        lib.rat_set_str(z, encode(x))
    elif isinstance(x, (Int, int)):
        lib.rat_set_int(z, as_integer(x))
    else:
        point = as_float(x)
        point.require_finite()
        lib.rat_set_float(z, point)
    return z


@final
class Rational(Point):
    """An exact ratio of integers, in lowest terms: the value of one argument, or the quotient of two.

    >>> Rational(6, -4), Rational("0.125") + Rational("1/3"), Rational(0.1).denominator == 2**55
    (Rational(-3, 2), Rational(11, 24), True)
    """

    __slots__ = ("_handle",)
    _handle: RatHandle
    _inexact = Float
    _binary = False

    def __new__(cls, value: Real | str = 0, divisor: Real | str | None = None, /) -> Rational:
        z = cls._wrap(_as_ratio(adopt(value)))
        return z if divisor is None else cls._wrap(cls._apply("div", z, cls(divisor))._handle)

    @classmethod
    def _wrap(cls, handle: RatHandle) -> Rational:
        self = object.__new__(cls)
        self._handle = handle
        return self

    @classmethod
    def _apply(cls, name: str, *operands: Operand) -> Any:
        if name in ("floordiv", "mod"):
            return cls._divmod(*operands)[name == "mod"]
        z = RatHandle()
        getattr(lib, "rat_" + name)(z, *map(_as_ratio, operands))
        return cls._wrap(z)

    @classmethod
    def _divmod(cls, x: Operand, y: Operand) -> tuple[Any, Any]:
        q = Int._wrap(cls(x, y)._to_integer(_abi.ROUND_FLOOR))
        return q, cls(x) - q * cls(y)

    @classmethod
    def _power(cls, x: Any, y: Any) -> Any:
        if y.denominator != 1:
            return Float._apply("pow", x, y)
        z = RatHandle()
        lib.rat_pow(z, _as_ratio(x), exponent_word(int(y)))
        return cls._wrap(z)

    def _to_places(self, places: int) -> Rational:
        if not self or -places > self._parts()[0].bit_length():
            return Rational()
        if self._handle.ends_within(places):
            return self
        scale = Rational(10) ** places
        return Rational(Int._wrap((self * scale)._to_integer(_abi.ROUND_NEAREST)), scale)

    def _parts(self) -> tuple[Int, Int]:
        numerator, denominator = IntHandle(), IntHandle()
        lib.rat_get_ratio(numerator, denominator, self._handle)
        return Int._wrap(numerator), Int._wrap(denominator)

    @classmethod
    def _orders(cls, x: Operand, y: Operand) -> list[int | None]:
        return [query(lib.rat_cmp, _as_ratio(x), _as_ratio(y))]

    def _to_integer(self, mode: int) -> IntHandle:
        return self._handle.to_integer(mode)

    def _bracket(self, prec: int) -> tuple[FloatHandle, FloatHandle]:
        """Floats on either side, closer together than 2**-prec / denominator by the guard bits."""
        prec += self.numerator.bit_length() + GUARD_BITS
        return self._handle.to_float(prec, _abi.ROUND_FLOOR), self._handle.to_float(prec, _abi.ROUND_CEILING)

    def _settle(self, question: Callable[[Any], T]) -> T:
        # The first bracket is a point if the value is a float. If it is not, it lies on no step of the answer, so a
        # narrow enough bracket has one answer at both ends.
        prec = 0
        while True:
            lower, upper = (question(Float._wrap(end)) for end in self._bracket(prec))
            if lower == upper:
                return lower
            prec = 2 * prec + GUARD_BITS

    # These two are built-in integers, since Decimal takes no others in a comparison and Fraction stores them.
    @property
    def numerator(self) -> int:
        """The numerator, which has the sign."""
        z = IntHandle()
        lib.rat_get_ratio(z, 0, self._handle)
        return z.to_int()

    @property
    def denominator(self) -> int:
        """The denominator, which is positive."""
        z = IntHandle()
        lib.rat_get_ratio(0, z, self._handle)
        return z.to_int()

    def as_integer_ratio(self) -> tuple[int, int]:
        """The numerator and the denominator."""
        return self.numerator, self.denominator

    def is_integer(self) -> bool:
        """Whether the denominator is 1."""
        return self.denominator == 1

    def to_gmpy2(self) -> Any:
        """The value as a gmpy2.mpq."""
        import gmpy2  # noqa: PLC0415

        return gmpy2.mpq(*self.as_integer_ratio())

    __mpq__ = to_gmpy2

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        from mpmath import libmp, mp  # noqa: PLC0415

        return mp.make_mpf(libmp.from_rational(*self.as_integer_ratio(), prec, rounding))

    def __hash__(self) -> int:
        # Python's rule: the residue modulo a prime, or the hash of infinity where there is none.
        numerator, denominator = self.as_integer_ratio()
        if denominator % sys.hash_info.modulus == 0:
            return hash(math.inf if numerator > 0 else -math.inf)
        return hash(numerator * pow(denominator, -1, sys.hash_info.modulus))

    def __float__(self) -> float:
        value = self._handle.to_double()
        if math.isinf(value):
            raise OverflowError("Rational too large to convert to float")
        return value

    def __str__(self) -> str:
        return read_text(
            lib.rat_get_str, (self.numerator.bit_length() + self.denominator.bit_length()) // 3, self._handle
        )

    def __repr__(self) -> str:
        return f"Rational({', '.join(part._literal() for part in self._parts())})"

    def __format__(self, spec: str) -> str:
        return format_real(self._handle, spec, self.__str__)


numbers.Rational.register(Rational)
