"""Balls: a midpoint and a radius that together contain the true value."""

from __future__ import annotations

import ctypes
import math
import operator
from collections.abc import Callable
from typing import Any, Literal, final

from . import _abi
from ._context import DEFAULT_PREC, Rounding, result_prec, within
from ._errors import Undecided
from ._float import Float
from ._format import Spec, rounded_text
from ._handles import ArrayHandle, BallHandle, FloatHandle, IntHandle
from ._int import Int
from ._library import encode, lib, query, read_text
from ._number import Number, Operand, Real, adopt, adopt_to_round, as_float, settle_decimal, width
from ._quick import speed_up
from ._rational import Rational

# Extra bits for the bounds that settle a question. Bounds round outwards, so too few can only leave it undecided.
_GUARD_BITS = 2 * _abi.RADIUS_PREC + 4
# Ten to this power is within the range of exponents.
_MAX_PLACES = 2**60

_RELATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


def _as_ball(x: Operand, prec: int = DEFAULT_PREC) -> BallHandle:
    """A ball that is no wider than x, or holds a Rational to well past `prec` bits. The caller must not write to it."""
    if isinstance(x, Rational):
        z = BallHandle(prec + x.numerator.bit_length() + _GUARD_BITS)
        lib.ball_set_rat(z, x._handle)
        return z
    if isinstance(x, Ball):
        return x._handle
    point = as_float(x)
    z = BallHandle(point.prec)
    lib.ball_set_float(z, point)
    return z


def _bounds(x: Operand, prec: int) -> tuple[FloatHandle, FloatHandle]:
    """The ends of a ball, rounded outwards to `prec` bits, or a point twice."""
    if not isinstance(x, Ball):
        return (as_float(x),) * 2
    lower, upper = FloatHandle(prec), FloatHandle(prec)
    lib.ball_get_lower(lower, x._handle)
    lib.ball_get_upper(upper, x._handle)
    return lower, upper


def _given_bound(x: Operand | str, prec: int, rounding: Rounding) -> FloatHandle:
    if isinstance(x, Ball):
        raise TypeError("a bound must be a point: pass the ball's lower() or upper()")
    return as_float(Float(x, prec=prec, rounding=rounding) if isinstance(x, (str, Rational)) else x)


def _exact_text(x: FloatHandle) -> str:
    text = x.text()
    return text if x.equals_text(text) else x.format(_abi.STYLE_HEX)


def _dot(*factors: Operand) -> Ball:
    z = Ball()
    for x, y in zip(factors[::2], factors[1::2], strict=True):
        z = Ball._apply("fma", x, y, z)
    return z


def _as_elements(name: str, z: BallHandle, *operands: BallHandle) -> None:
    """Runs a function that the library has only for arrays."""
    result, *arrays = (ArrayHandle.new("ball", _abi.KIND_BALL, x.prec, ()) for x in (z, *operands))
    for array, x in zip(arrays, operands, strict=True):
        lib.array_set_ball(array, 0, x)
    getattr(lib, "array_" + name)(result, *arrays)
    lib.array_get_ball(z, result, 0)


_OF_ARRAYS = {"floordiv": "floor_div", "mod": "mod"}

# The functions that take several calls, which run with guard bits.
_COMPOSED: dict[str, Callable[..., Ball]] = {
    "sum": lambda *terms: sum(terms, Ball()),
    "dot": _dot,
    "log_base": lambda x, base: Ball._apply("log", x) / Ball._apply("log", base),
}


@final
class Ball(Number):
    """A midpoint of `prec` bits and a radius. A result contains the exact result for all points of its operands.

    A comparison answers if it is certain, and otherwise raises Undecided.

    >>> x = Ball("2 +/- 0.25")
    >>> x * x > 2, 2.125 in x, x.test("<", 2) is None
    (True, True, True)
    """

    __slots__ = ("_handle",)
    _handle: BallHandle

    def __new__(cls, value: Real | str = 0, /, *, prec: int | None = None) -> Ball:
        value = adopt_to_round(value)
        z = BallHandle(result_prec(getattr(value, "prec", 0), prec))
        if isinstance(value, str):
            lib.ball_set_str(z, encode(value))
        elif isinstance(value, Rational):
            lib.ball_set_rat(z, value._handle)
        else:
            lib.ball_set(z, _as_ball(adopt(value)))
        return cls._wrap(z)

    @classmethod
    def from_bounds(cls, lower: Real | str, upper: Real | str, *, prec: int | None = None) -> Ball:
        """A ball that contains every number from `lower` to `upper`.

        Unless `prec` or the context sets the precision, it is enough to hold either bound exactly.

        >>> Ball.from_bounds(1, 2, prec=53)
        Ball('1.5 +/- 0.5', prec=53)
        """
        low, high = adopt_to_round(lower), adopt_to_round(upper)
        prec = result_prec(max(cls._prec_to_hold(low), cls._prec_to_hold(high)), prec)
        z = BallHandle(prec)
        lib.ball_set_bounds(z, _given_bound(low, prec, "floor"), _given_bound(high, prec, "ceiling"))
        return cls._wrap(z)

    @staticmethod
    def _prec_to_hold(x: Operand | str) -> int:
        if isinstance(x, Float):
            return x.prec
        if isinstance(x, Rational):
            return max(DEFAULT_PREC, x.numerator.bit_length())
        if isinstance(x, str) or not (point := as_float(x)).is_finite():
            return DEFAULT_PREC
        return max(DEFAULT_PREC, point.split()[0].bit_length())

    @classmethod
    def _wrap(cls, handle: BallHandle) -> Ball:
        self = object.__new__(cls)
        self._handle = handle
        return self

    @classmethod
    def _apply(cls, name: str, *operands: Operand, tail: tuple[int, ...] = ()) -> Ball:
        widest = max(map(width, operands), default=0)
        prec = result_prec(widest)
        if name in _COMPOSED:
            return cls(within(lambda: _COMPOSED[name](*operands), prec=max(prec, widest) + _GUARD_BITS), prec=prec)
        z, balls = BallHandle(prec), [_as_ball(x, prec) for x in operands]
        if name in _OF_ARRAYS:
            _as_elements(_OF_ARRAYS[name], z, *balls)
        elif "lmb_ball_" + name in _abi.SIGNATURES:
            getattr(lib, "ball_" + name)(z, *balls, *tail)
        else:
            raise TypeError(f"{name} does not take a Ball")
        return cls._wrap(z)

    @classmethod
    def _orders(cls, x: Operand, y: Operand) -> list[int | None]:
        a, b = _as_ball(x), _as_ball(y)
        if query(lib.ball_is_finite, a) and query(lib.ball_is_finite, b):
            relations = {-1: _abi.LT, 0: _abi.EQ, 1: _abi.GT}
            return [order for order, r in relations.items() if query(lib.ball_test, a, r, b) != _abi.NO]
        # An infinity or NaN as a ball contains everything, but some comparisons with it are certain.
        (x_lower, x_upper), (y_lower, y_upper) = _bounds(x, _GUARD_BITS), _bounds(y, _GUARD_BITS)
        if _abi.CLASS_NAN in (x_lower.classify(), y_lower.classify()):
            return [None]
        return list(range(query(lib.float_cmp, x_lower, y_upper), query(lib.float_cmp, x_upper, y_lower) + 1))

    def _as_float(self) -> FloatHandle:
        # The midpoint of the ball that contains everything is 0, which must not pass for an estimate.
        return self.mid._handle if self.rad._handle.is_finite() else as_float(math.nan)

    def _width(self) -> int:
        return self._handle.prec

    def _to_integer(self, mode: int) -> IntHandle:
        if self.rad < 1:  # which spares forming two huge integers only to see them differ
            lower, upper = _bounds(self, self.prec + _GUARD_BITS)
            z = lower.to_integer(mode)
            if query(lib.int_cmp, z, upper.to_integer(mode)) == 0:
                return z
        raise Undecided("the points of the ball do not all round to one integer")

    def _to_places(self, places: int) -> Ball:
        if not self.rad._handle.is_finite() or (self.is_exact() and places >= max(-self.mid._handle.split()[1], 0)):
            return self
        if places < 0 and max(self.mid._handle.exponent(), self.rad._handle.exponent()) + 1 + 3 * places < 0:
            return Ball(prec=self.prec)  # every point is under half a unit, since a decimal place is over 3 bits
        if abs(places) > _MAX_PLACES:
            return within(lambda: self.widen(f"1e{-min(places, _MAX_PLACES)}"), prec=self.prec)

        def scaled() -> Any:
            scale = Ball(10) ** abs(places)
            return (self * scale).rint() / scale if places >= 0 else (self / scale).rint() * scale

        return Ball(within(scaled, prec=self.prec + _GUARD_BITS), prec=self.prec)

    def to_mpmath(self) -> Any:
        """An interval of mpmath.iv that contains the ball.

        >>> Ball("1.5 +/- 0.5").to_mpmath()
        mpi('1.0', '2.0')
        """
        from mpmath import iv  # noqa: PLC0415

        from ._foreign import mpf_fields  # noqa: PLC0415

        return iv.make_mpf(tuple(map(mpf_fields, _bounds(self, self.prec + _GUARD_BITS))))

    @property
    def prec(self) -> int:
        """The precision of the midpoint, in bits."""
        return self._handle.prec

    @property
    def mid(self) -> Float:
        """The midpoint, exactly."""
        z = FloatHandle(self.prec)
        lib.ball_get_mid(z, self._handle, _abi.ROUND_NEAREST)
        return Float._wrap(z)

    @property
    def rad(self) -> Float:
        """The radius, exactly."""
        z = FloatHandle(_abi.RADIUS_PREC)
        lib.ball_get_rad(z, self._handle)
        return Float._wrap(z)

    def lower(self) -> Float:
        """The least point, rounded down."""
        return Float._wrap(_bounds(self, result_prec(self.prec))[0])

    def upper(self) -> Float:
        """The greatest point, rounded up."""
        return Float._wrap(_bounds(self, result_prec(self.prec))[1])

    def is_exact(self) -> bool:
        """Whether the radius is zero."""
        return bool(query(lib.ball_is_exact, self._handle))

    def accurate_bits(self) -> int | float:
        """floor(log2(abs(mid) / rad)). It is math.inf for an exact ball, and else -math.inf if the midpoint is zero."""
        bits = ctypes.c_int64()
        lib.ball_accurate_bits(ctypes.byref(bits), self._handle)
        return {2**63 - 1: math.inf, -(2**63): -math.inf}.get(bits.value, bits.value)

    def unique_int(self) -> Int:
        """The one integer in the ball. With none it raises ValueError, and with several Undecided.

        >>> Ball("6.9 +/- 0.2").unique_int()
        Int(7)
        """
        z = IntHandle()
        lib.ball_get_unique_int(z, self._handle)
        return Int._wrap(z)

    def floor(self) -> Ball:
        """A ball that contains the floor of each point."""
        return self._apply("floor", self)

    def ceil(self) -> Ball:
        """A ball that contains the ceiling of each point."""
        return self._apply("ceil", self)

    def rint(self) -> Ball:
        """A ball that contains the nearest integer to each point, with ties to even."""
        return self._apply("rint", self)

    def union(self, other: Real, /) -> Ball:
        """A ball that contains both."""
        return self._apply("union", self, adopt(other))

    def intersection(self, other: Real, /) -> Ball:
        """A ball that contains what both have in common. If that is nothing, it raises ValueError."""
        if not self.overlaps(other):  # a ball around a Rational might
            raise ValueError("the balls have no point in common")
        return self._apply("intersection", self, adopt(other))

    def widen(self, error: Real | str, /) -> Ball:
        """A ball that contains every number within abs(error) of this one."""
        z = BallHandle(result_prec(self.prec))
        lib.ball_widen(z, self._handle, within(lambda: abs(Ball(error)).upper(), prec=_GUARD_BITS)._handle)
        return self._wrap(z)

    def overlaps(self, other: Real, /) -> bool:
        """Whether they have a point in common."""
        ball = adopt_to_round(other)
        if not isinstance(ball, Ball):
            return other in self
        return bool(query(lib.ball_overlaps, self._handle, ball._handle))

    def test(self, relation: Literal["<", "<=", "==", "!=", ">=", ">"], other: Real, /) -> bool | None:
        """True if the relation holds for every choice of points, False if for none, and otherwise None."""
        if relation not in _RELATIONS:
            raise ValueError(f"relation must be one of {', '.join(map(repr, _RELATIONS))}, not {relation!r}")
        if settle_decimal(self._orders_with, other) is None and not isinstance(adopt(other), (Number, int, float)):
            raise TypeError(f"cannot compare Ball with {type(other).__name__}")
        try:
            return bool(_RELATIONS[relation](self, other))
        except Undecided:
            return None

    def hex(self) -> str:
        """Exact text such as [0x1.8p+1 +/- 0x1p-60], which reads back as the same ball at the same precision."""
        return read_text(lib.ball_get_hex, self.prec // 4, self._handle)

    def __contains__(self, other: Real) -> bool:
        if (orders := settle_decimal(self._orders_with, other)) is not None:
            return 0 in orders
        x = adopt(other)
        if isinstance(x, Rational):
            return bool(query(lib.ball_contains_rat, self._handle, x._handle))
        return bool(query(lib.ball_contains, self._handle, _as_ball(x)))

    def __hash__(self) -> int:
        if self.rad:
            raise TypeError("a Ball with a radius is unhashable, since its equality is undecided")
        return super().__hash__()

    def _text(self, digits: int) -> str:
        return read_text(lib.ball_get_str, self.prec // 3, self._handle, digits)

    def __str__(self) -> str:
        return self._text(0)

    def _literal(self) -> str:
        radius = f" +/- {_exact_text(self.rad._handle)}" if self.rad else ""
        return _exact_text(self.mid._handle) + radius

    def __repr__(self) -> str:
        return f"Ball({self._literal()!r}, prec={self.prec})"

    def __format__(self, spec: str) -> str:
        parsed = Spec(spec)
        if not parsed.style:
            if parsed.sign or parsed.align == "=" or parsed.flags or parsed.group or parsed.fraction_group:
                raise ValueError("with no style such as e, f or g, the format of a Ball takes only width and precision")
            return parsed.pad(self._text(0 if parsed.precision is None else max(parsed.precision, 1)))
        if not self._spans_units(parsed):
            # Rounding is monotonic, so every point between the bounds has the text that both have.
            lower, upper = (rounded_text(x, parsed) for x in _bounds(self, self.prec + _GUARD_BITS))
            if lower == upper or (lower == "-" + upper and not upper.lower().partition("e")[0].strip("0.%")):
                return parsed.pad(upper)
        raise Undecided(f"the ball {self:.20} is too wide for the format {spec!r}")

    def _spans_units(self, spec: Spec) -> bool:
        """Whether the radius is plainly a unit of the last digit or more, which spares writing two long texts."""
        if self.is_exact():
            return False
        digits = 6 if spec.precision is None else spec.precision
        if spec.style in "fF%":
            return self.rad._handle.exponent() + 3 * digits > 0
        return 3 * (digits - 1) > max(self.accurate_bits(), 0) + 2


speed_up(Ball, BallHandle, "ball")
