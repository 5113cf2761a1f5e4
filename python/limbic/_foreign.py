"""Exact conversions from and to the numbers of other packages, none of which is imported until it is asked for."""

import numbers
import operator
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeGuard

from . import _abi
from ._ball import Ball
from ._context import DEFAULT_PREC
from ._float import Float
from ._handles import FloatHandle, IntHandle
from ._library import lib
from ._number import T
from ._rational import GUARD_BITS, Rational

if TYPE_CHECKING:
    from decimal import Decimal

# Past this power of ten, a Decimal is cheaper to bracket than to write as a ratio.
_FAR_EXPONENT = 1000
# Brackets end here, since none closes in on a Decimal below the range of a Float.
_MAX_BRACKET_PREC = 2**22


def _is_instance(x: object, module: str, name: str) -> bool:
    return isinstance(x, getattr(sys.modules.get(module), name, ()))


def is_decimal(x: object) -> TypeGuard["Decimal"]:
    return _is_instance(x, "decimal", "Decimal")


def decimal_text(x: "Decimal") -> str:
    return "nan" if x.is_nan() else str(x)


def _is_far(x: object) -> TypeGuard["Decimal"]:
    return is_decimal(x) and abs(x.adjusted()) > _FAR_EXPONENT


def settle_far(question: Callable[[Float], T], x: object) -> T | None:
    """For a Decimal with a huge exponent, the answer to a monotonic question that floats on either side of it share."""
    prec = GUARD_BITS
    while _is_far(x) and prec < min(abs(x.adjusted()), _MAX_BRACKET_PREC):
        lower = question(Float(x, prec=prec, rounding="floor"))
        if lower == question(Float(x, prec=prec, rounding="ceiling")):
            return lower
        prec *= 4
    return None


def without_tiny_exponent(x: object) -> object:
    """A tiny Decimal as a Float that rounds to the same integers. Anything else stays as it is."""
    return Float(x, prec=GUARD_BITS, rounding="from_zero") if _is_far(x) and x.adjusted() < 0 else x


def _binary(mantissa: int, exponent: int, prec: int) -> Float:
    """mantissa * 2**exponent, with `prec` bits or as many more as it needs."""
    z = FloatHandle(max(prec, mantissa.bit_length(), _abi.MIN_PREC))
    if abs(exponent) >= 2**63 or lib.float_set_int_2exp(z, IntHandle(mantissa), exponent, _abi.ROUND_NEAREST):
        raise OverflowError("the exponent is outside the range of a Float")
    return Float._wrap(z)


def _from_mpf(fields: Any, prec: int) -> Float:
    negative, mantissa, exponent, _ = fields
    if exponent and not mantissa:
        from mpmath import libmp  # noqa: PLC0415

        return Float(libmp.to_float(fields), prec=max(prec, _abi.MIN_PREC))
    return _binary(int(-mantissa if negative else mantissa), int(exponent), prec)


def _from_mpfr(x: Any) -> Float:
    if not (x and x.is_finite()):
        return Float(float(x), prec=max(x.precision, _abi.MIN_PREC))
    mantissa, exponent = map(int, x.as_mantissa_exp())
    return _binary(mantissa, exponent, x.precision)


def _from_real(x: Any) -> float | Float | Rational:
    """NumPy's floats, of which only the long double may not fit a float."""
    try:
        numerator, denominator = map(int, x.as_integer_ratio())
    except (OverflowError, ValueError):  # an infinity or NaN
        return float(x)
    if denominator.bit_count() > 1:
        return Rational(numerator, denominator)
    z = _binary(numerator, 1 - denominator.bit_length(), 0)
    if z == float(z):
        return float(x)
    return _binary(*z._handle.split(), DEFAULT_PREC)


def convert(x: Any) -> Any:
    """The int, float or Limbic number that equals x, or x itself if it is no real number."""
    if isinstance(x, numbers.Integral):
        return operator.index(x)
    if isinstance(x, numbers.Rational):
        return Rational(int(x.numerator), int(x.denominator))
    if is_decimal(x):
        if not x.is_finite() or (not x and x.is_signed()):
            return float(decimal_text(x))
        return Rational(str(x) if x else 0)
    if _is_instance(x, "numpy", "bool_"):
        return int(x)
    if hasattr(x, "as_mantissa_exp"):
        return _from_mpfr(x)
    prec = getattr(getattr(x, "context", None) or getattr(x, "ctx", None), "prec", 0)
    if hasattr(x, "_mpf_"):
        return _from_mpf(x._mpf_, prec)
    if hasattr(x, "_mpi_"):
        lower, upper = (_from_mpf(end, prec) for end in x._mpi_)
        return Ball.from_bounds(lower, upper, prec=max(lower.prec, upper.prec))
    return _from_real(x) if isinstance(x, numbers.Real) and hasattr(x, "as_integer_ratio") else x


def mpf_fields(x: FloatHandle) -> Any:
    """What mpmath stores for this value. It has no negative zero."""
    from mpmath import libmp  # noqa: PLC0415

    return libmp.from_man_exp(*x.split()) if x.is_finite() else libmp.from_float(x.to_double())


def to_mpfr(x: FloatHandle, prec: int) -> Any:
    """An mpfr of `prec` bits, or as many more as the value needs."""
    import gmpy2  # noqa: PLC0415

    if x.classify() != _abi.CLASS_REGULAR:
        return gmpy2.mpfr(x.to_double(), prec)
    z = gmpy2.mpfr(x.format(_abi.STYLE_HEX), max(prec, x.split()[0].bit_length()), 16)
    if _from_mpfr(z) != Float._wrap(x):
        raise OverflowError("the exponent is outside the range of gmpy2's context")
    return z
