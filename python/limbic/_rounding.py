"""Correctly rounded Floats that take more than one call: functions of Rationals, and logarithms to any base."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from . import _abi
from ._ball import Ball
from ._context import rounding_mode, within
from ._errors import Undecided
from ._float import Float
from ._handles import FloatHandle
from ._int import Int
from ._integer_functions import iroot
from ._library import lib, query
from ._number import Operand, as_float, is_ratio
from ._rational import GUARD_BITS, Rational

Call = tuple[str, Sequence[Operand]]


def _precisions(prec: int, operands: Sequence[Operand]) -> Iterator[int]:
    """Rising precisions, up to a limit that is far past what a hard case of this size needs."""
    parts = [part for x in operands for part in ((x.numerator, x.denominator) if isinstance(x, Rational) else (x,))]
    limit = 64 * (prec + sum(as_float(part).prec for part in parts)) + 2**16
    while prec <= limit:
        yield prec
        prec *= 2


def _undecided(name: str) -> Undecided:
    return Undecided(f"the value of {name} is too close to a rounding boundary to decide; pass a Ball")


def _exact_product(x: FloatHandle, y: FloatHandle) -> FloatHandle | None:
    z = FloatHandle(x.prec + y.prec)
    return z if lib.float_mul(z, x, y, _abi.ROUND_NEAREST) == _abi.OK else None


def _as_quotient(name: str, x: Any, y: Any) -> tuple[FloatHandle, FloatHandle]:
    """Two floats whose quotient is the exact result of "mul" or "div", where x or y is a Rational."""
    (a, b), (c, d) = (map(as_float, (v.numerator, v.denominator) if is_ratio(v) else (v, 1)) for v in (x, y))
    if name == "div":
        c, d = d, c
    while (top := _exact_product(a, c)) is None or (bottom := _exact_product(b, d)) is None:
        # Three of the factors are integers. So this is an overflow, and one scaling, which is exact, ends it.
        a, b = (Float._round("ldexp", v.prec, v, tail=(-_abi.MAX_BITS,))._handle for v in (a, b))
    return top, bottom


def binary_if_possible(x: Operand) -> Operand:
    if isinstance(x, Rational) and x.denominator.bit_count() == 1:
        return Float(x, prec=x.numerator.bit_length() + _abi.MIN_PREC)
    return x


def _exact_root(x: Operand, n: int) -> Rational | Float | None:
    """The n-th root of an x that is positive unless n is 1, if it is rational. That of a binary number is a Float."""
    if not isinstance(x, Rational):
        point = as_float(x)
        z = FloatHandle(point.prec)
        # Only 1 has an exact root of a degree past the range of exponents.
        exact = lib.float_root(z, point, min(n, 2**63), _abi.ROUND_NEAREST) == _abi.OK
        return Float._wrap(z) if exact else None
    parts = x.numerator, x.denominator
    roots = [iroot(part, n) for part in parts]
    return Rational(*roots) if all(root**n == part for root, part in zip(roots, parts, strict=True)) else None


def _plain_power(x: Operand, y: Operand) -> Call:
    ratio = Rational(y)
    root = _exact_root(x, ratio.denominator)
    if isinstance(root, Rational) and ratio < 0:
        return "pow", (root**-1, -ratio.numerator)
    return "pow", (x, y) if root is None else (root, ratio.numerator)


def _plain_log10(x: Rational) -> Call:
    n = 1 - len(str(Int(x.denominator)))
    return ("set", (n,)) if x == Rational(10) ** n else ("log10", (x,))


# Of the functions that `_bracket` takes, only these can give a binary number whose value depends on an operand that is
# not one, as hypot(3/5, 4/5) does. Each becomes an equal call that cannot.
_REWRITES: dict[str, Callable[..., Call]] = {
    "rsqrt": lambda x: ("sqrt", (1 / x,)),
    "hypot": lambda x, y: ("sqrt", (Rational(x) ** 2 + Rational(y) ** 2,)),
    "pow": _plain_power,
    "powr": _plain_power,
    "log10": _plain_log10,
}


def _bracket(name: str, prec: int, operands: Sequence[Operand], tail: tuple[int, ...]) -> Float:
    """Puts each Rational between two floats, ever closer, until all their combinations give one result.

    That result is right where the function is monotonic in each operand. A bracket is narrower than 2**-(prec + 60)
    and holds no integer, so it holds no edge of a domain, and the ends of one around a pole of tan differ in sign.
    Around an extreme of sin or cos, every value is too close to 1 or -1 to round differently, and none is equal to it.
    Rounding steps only at binary numbers, so the loop ends once `_REWRITES` has dealt with those.
    """
    rewrite = _REWRITES.get(name)
    for bits in _precisions(prec, operands):
        operands = list(map(binary_if_possible, operands))
        ends = [x._bracket(bits) if isinstance(x, Rational) else (as_float(x),) for x in operands]
        results = [Float._round(name, prec, *corner, tail=tail) for corner in itertools.product(*ends)]
        if len({z.hex() for z in results}) == 1:  # unlike ==, this tells the zeros apart and takes NaN
            return results[0]
        if rewrite:
            (name, operands), rewrite = rewrite(*operands), None
    raise _undecided(name)


def _exact_dot(*factors: Rational) -> Rational:
    return sum((x * y for x, y in zip(factors[::2], factors[1::2], strict=True)), Rational())


# The functions whose value is rational wherever their operands are.
_FORMULAS: dict[str, Callable[..., Rational]] = {
    "fma": lambda x, y, z: x * y + z,
    "sum": lambda *terms: sum(terms, Rational()),
    "dot": _exact_dot,
    "fmod": lambda x, y: x - y * Int._wrap((x / y)._to_integer(_abi.ROUND_TO_ZERO)),
    "remainder": lambda x, y: x - y * Int._wrap((x / y)._to_integer(_abi.ROUND_NEAREST)),
}


def _by_formula(name: str, prec: int, operands: Sequence[Operand]) -> Float:
    # Rounding the Rationals first changes no result that comes from an infinity, a NaN or zeros alone.
    points = [as_float(Float(x, prec=prec) if is_ratio(x) else x) for x in operands]
    estimate = Float._round(name, prec, *points)
    if estimate != estimate or not all(x.is_finite() for x in points):
        return estimate
    if value := _FORMULAS[name](*map(Rational, operands)):
        return Float(value, prec=prec)
    if not estimate:
        return estimate
    negative = points[0].is_negative() if name in ("fmod", "remainder") else rounding_mode() == _abi.ROUND_FLOOR
    return Float(-0.0 if negative else 0.0, prec=prec)


def _is_power(x: Operand, base: Operand, exponent: Float) -> bool:
    """Whether x == base**exponent exactly, for a positive x and base."""
    if not is_ratio(x) and not is_ratio(base):
        point = as_float(x)
        z = FloatHandle(point.prec)
        exact = lib.float_pow(z, as_float(base), exponent._handle, _abi.ROUND_NEAREST) == _abi.OK
        return exact and query(lib.float_cmp, z, point) == 0
    ratio = Rational(exponent)
    # Taking roots of both forms nothing larger than they are.
    a, b = _exact_root(x, abs(ratio.numerator)), _exact_root(base, ratio.denominator)
    if a is None or b is None:
        return False
    if ratio < 0:
        a, b = (a**-1, b) if isinstance(a, Rational) else (a, b**-1)
    return a == b


def _log_base(prec: int, x: Operand, base: Operand) -> Float:
    logs = within(lambda: [Float._apply("log", v)._handle for v in (x, base)], prec=GUARD_BITS)
    if any(v.classify() != _abi.CLASS_REGULAR for v in logs):
        return Float._round("div", prec, *logs)

    def enclosure() -> tuple[Ball, Float, Float]:
        ball = Ball._apply("log_base", x, base)
        return ball, Float(ball.lower(), prec=prec), Float(ball.upper(), prec=prec)

    for bits in _precisions(prec + GUARD_BITS, (x, base)):
        ball, lower, upper = within(enclosure, prec=bits)
        if lower == upper:
            return lower
        # No ball settles a value at which rounding steps, and each of those has at most one bit more.
        step = Float(ball.mid, prec=prec + 1, rounding="nearest")
        if step and _is_power(x, base, step):
            return Float(step, prec=prec)
    raise _undecided("log")


def round_once(name: str, prec: int, operands: Sequence[Operand], tail: tuple[int, ...]) -> Float:
    """What Float._apply gives for "log_base", or where an operand is a Rational."""
    operands = list(map(binary_if_possible, operands))
    if name == "log_base":
        return _log_base(prec, *operands)
    if not any(map(is_ratio, operands)):
        return Float._round(name, prec, *map(as_float, operands), tail=tail)
    if name in ("mul", "div"):
        return Float._round("div", prec, *_as_quotient(name, *operands))
    if name in ("atan2", "atan2u"):  # scaling both coordinates by the denominators keeps the angle
        return Float._round(name, prec, *_as_quotient("div", *operands), tail=tail)
    if name in _FORMULAS:
        return _by_formula(name, prec, operands)
    return _bracket(name, prec, operands, tail)
