"""`//` and `%` of Floats: the exact results of Python's rule, rounded once."""

import math

from . import _abi
from ._float import Float
from ._handles import FloatHandle
from ._library import lib
from ._number import Operand, as_float, is_ratio
from ._rational import Rational


def _quotient(prec: int, x: FloatHandle, y: FloatHandle) -> Float:
    if x.classify() == _abi.CLASS_REGULAR and y.classify() == _abi.CLASS_INFINITE:
        return Float(0 if x.is_negative() == y.is_negative() else -1, prec=prec)
    if x.classify() == _abi.CLASS_INFINITE and y.classify() != _abi.CLASS_ZERO:
        return Float(math.nan, prec=prec)
    # Below 2**q.prec every integer is a value of q, so rounding down to q keeps the floor. Above it, take any b of
    # prec + 1 bits, where rounding steps. x - b * y is zero or a multiple of the last place of x or of b * y, so
    # x / y is b or more than 1 away from it, and rounds as its floor does.
    q = FloatHandle(prec + x.prec + y.prec + 8)
    lib.float_div(q, x, y, _abi.ROUND_FLOOR)
    if q.exponent() > q.prec or not q.is_finite():
        return Float._round("div", prec, x, y)
    lib.float_rint(q, q, _abi.ROUND_FLOOR)
    return Float._round("set", prec, q)


def _remainder(prec: int, x: FloatHandle, y: FloatHandle) -> Float:
    r = FloatHandle(max(x.prec, y.prec))  # which holds it exactly
    lib.float_fmod(r, x, y, _abi.ROUND_NEAREST)
    if r.classify() == _abi.CLASS_ZERO:
        return Float._round("copysign", prec, r, y)
    return Float._round("set", prec, r) if r.is_negative() == y.is_negative() else Float._round("add", prec, r, y)


def divide(name: str, prec: int, x: Operand, y: Operand) -> Float:
    """What Float._apply gives for "floordiv" and "mod"."""
    # Rounding a Rational first changes no result that comes from an infinity, a NaN or a zero.
    a, b = (as_float(Float(v, prec=prec) if is_ratio(v) else v) for v in (x, y))
    if (is_ratio(x) or is_ratio(y)) and a.classify() == b.classify() == _abi.CLASS_REGULAR:
        value = Rational._apply(name, x, y)
        return Float(value or (-0.0 if name == "mod" and b.is_negative() else 0.0), prec=prec)
    return _quotient(prec, a, b) if name == "floordiv" else _remainder(prec, a, b)
