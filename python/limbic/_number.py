"""What all scalars share: promotion, operators, comparison, hashing and conversion to built-in numbers."""

from __future__ import annotations

import numbers
import operator
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, SupportsFloat, SupportsIndex, TypeAlias, TypeGuard, TypeVar, overload

from . import _abi
from ._errors import Undecided
from ._format import format_real
from ._handles import FloatHandle, IntHandle
from ._library import lib, query

if TYPE_CHECKING:
    from ._rational import Rational

Operand: TypeAlias = "Number | int | float"
# What a caller may pass for a real number: also a Fraction, a Decimal, or a scalar of NumPy, mpmath or gmpy2.
Real: TypeAlias = SupportsFloat
N = TypeVar("N", bound="Number")
F = TypeVar("F", bound="Inexact")
T = TypeVar("T")

# Mixed operands promote to the later of their types. A type that is not listed mixes only with built-in numbers.
_PROMOTION = ("Int", "Rational", "DD", "QD", "Float", "Ball")


def promote(x: Number, y: object) -> type[Number] | None:
    """The type that works on x and y together, or None if they do not mix."""
    kind = type(x)
    if type(y) is kind or isinstance(y, int):
        return kind
    if isinstance(y, float):
        return kind._inexact or kind
    if isinstance(y, Number) and x._rank is not None and y._rank is not None:
        return kind if x._rank >= y._rank else type(y)
    return None


def adopt(x: object) -> Any:
    """A real number of another package as an Operand with exactly its value. Anything else stays as it is."""
    if isinstance(x, (Number, int, float, str)):
        return x
    from ._foreign import convert  # noqa: PLC0415 - that module builds on this one

    return convert(x)


def adopt_to_round(x: object) -> Any:
    """As `adopt`, but a Decimal becomes text, which keeps the sign of zero and is short whatever the exponent."""
    if isinstance(x, (Number, int, float, str)):
        return x
    from ._foreign import convert, decimal_text, is_decimal  # noqa: PLC0415

    return decimal_text(x) if is_decimal(x) else convert(x)


def adopt_to_truncate(x: object) -> Any:
    """As `adopt`, for a caller that only rounds x to an integer."""
    if isinstance(x, (Number, int, float, str)):
        return x
    from ._foreign import without_tiny_exponent  # noqa: PLC0415

    return adopt(without_tiny_exponent(x))


def settle_decimal(question: Callable[[Any], T], x: object) -> T | None:
    """The answer to a question that is monotonic in x, if x is a Decimal too long to adopt and floats can give it."""
    if isinstance(x, (Number, int, float)):
        return None
    from ._foreign import settle_far  # noqa: PLC0415

    return settle_far(question, x)


def pair(x: Number, y: object) -> tuple[type[Number] | None, Any]:
    """`promote`, for a y of any package, and y as an operand."""
    kind = promote(x, y)
    if kind is not None or isinstance(y, Number):
        return kind, y
    value = adopt(y)
    if x._inexact and isinstance(value, float) and not value and not isinstance(y, numbers.Real):
        value = 0  # Decimal("-0") keeps an exact type exact, as other finite Decimals do
    # A point of another package mixes with every type, as a built-in number does.
    return promote(x, value) or (type(x) if isinstance(value, Point) else None), value


def width(x: object) -> int:
    """The precision that an operand asks of a result. Exact and built-in numbers ask for none, which is 0."""
    return x._width() if isinstance(x, Number) else 0


def as_float(x: object) -> FloatHandle:
    """The value of a point, with no rounding, or a ball's midpoint. The caller must not write to it."""
    if isinstance(x, Number):
        return x._as_float()
    if isinstance(x, int):
        return IntHandle(x).to_float()
    if isinstance(x, float):
        z = FloatHandle(sys.float_info.mant_dig)
        lib.float_set_double(z, x, _abi.ROUND_NEAREST)
        return z
    raise TypeError(f"expected a real number, not {type(x).__name__}")


def is_ratio(x: object) -> TypeGuard[Rational]:
    """Whether x is of the type that `as_float` does not take."""
    return isinstance(x, Number) and not x._binary


def settle(question: Callable[[Any, Any], T], x: Any, y: Any) -> T:
    """The answer to a question that takes no Rational, though x or y may be one.

    The answer must be monotonic in that operand, and change only at binary floats.
    """
    answer: T
    if is_ratio(x):
        answer = x._settle(lambda point: question(point, y))
    else:
        answer = y._settle(lambda point: question(x, point)) if is_ratio(y) else question(x, y)
    return answer


def pickled(x: Any) -> tuple[Callable[[bytes], Any], tuple[bytes]]:
    """The __reduce__ of numbers and arrays."""
    from . import dumps, loads  # noqa: PLC0415 - their module builds on this one

    return loads, (dumps(x),)


def exact_base(base: T) -> T:
    """The base of a power, for the __rpow__ that calls this.

    On older Pythons, Fraction.__pow__ hands an unknown exponent `float(self)`. Only its frame still has the fraction.
    """
    if type(base) is float and (caller := sys._getframe(1).f_back):
        code = caller.f_code
        if code.co_name == "__pow__" and caller.f_globals.get("__name__") == "fractions":
            base = caller.f_locals[code.co_varnames[0]]
    return base


def _arithmetic(name: str, *, reflected: bool = False) -> Callable[[Number, Real], Any]:
    def method(self: Number, other: Real) -> Any:
        kind, y = pair(self, exact_base(other) if reflected and name == "pow" else other)
        if kind is None:
            return NotImplemented
        operands = (y, self) if reflected else (self, y)
        if name == "divmod":
            return kind._divmod(*operands)
        return kind._power(*operands) if name == "pow" else kind._apply(name, *operands)

    method.__name__ = method.__qualname__ = f"__{'r' * reflected}{'truediv' if name == 'div' else name}__"
    return method


def _possible_orders(x: Number, y: Any, *, equality: bool) -> list[int | None] | None:
    """Each sign that x - y may have, or None if they do not mix. For `equality`, all of Limbic's types do."""
    if (orders := settle_decimal(x._orders_with, y)) is not None:
        return orders
    kind, y = pair(x, y)
    if kind is None and equality and isinstance(y, Number):
        return settle(next((type(v) for v in (x, y) if not isinstance(v, Point)), Number)._orders, x, y)
    if kind is None:
        return None
    return settle(kind._orders, x, y) if kind._binary else kind._orders(x, y)


def _comparison(symbol: str, *wanted: int | None) -> Callable[[Number, object], bool]:
    equality = symbol in ("==", "!=")

    def method(self: Number, other: Any) -> Any:
        orders = _possible_orders(self, other, equality=equality)
        if orders is None:
            if isinstance(other, Number):
                raise TypeError(f"cannot compare {type(self).__name__} with {type(other).__name__}")
            if isinstance(other, numbers.Complex) and not isinstance(other, numbers.Real) and equality:
                return method(self, other.real) if other.imag == 0 else symbol == "!="
            return NotImplemented
        answers = {order in wanted for order in orders}
        if len(answers) > 1:
            raise Undecided(f"the balls are too wide to decide {symbol}")
        return answers.pop()

    return method


class Number:
    """An immutable scalar. A type supplies `_apply`, `_as_float` and its text; the rest follows from them."""

    __slots__ = ()

    _rank: ClassVar[int | None] = None
    # For an exact type, the type that takes over when a result cannot stay exact.
    _inexact: ClassVar[type[Number] | None] = None
    # Whether every value is a binary float. A type that says no supplies `_settle` in place of `_as_float`.
    _binary: ClassVar[bool] = True

    def __init_subclass__(cls) -> None:
        if cls.__name__ in _PROMOTION and cls._rank is None:
            cls._rank = _PROMOTION.index(cls.__name__)

    @classmethod
    def _apply(cls: type[N], name: str, *operands: Operand) -> N:
        """Runs this type's library function `name`. The operands promote to this type, and come unconverted."""
        raise NotImplementedError

    def _as_float(self) -> FloatHandle:
        raise NotImplementedError

    def _width(self) -> int:
        return 0

    @classmethod
    def _orders(cls, x: Operand, y: Operand) -> list[int | None]:
        """Each sign that x - y may have, with None for unordered."""
        a, b = as_float(x), as_float(y)
        if _abi.CLASS_NAN in (a.classify(), b.classify()):
            return [None]
        return [query(lib.float_cmp, a, b)]

    def _orders_with(self, y: Number) -> list[int | None]:
        """The signs of self - y, for a Float y, even if this type does not mix with one."""
        return settle((promote(self, y) or type(y))._orders, self, y)

    @classmethod
    def _divmod(cls, x: Operand, y: Operand) -> tuple[Any, Any]:
        return cls._apply("floordiv", x, y), cls._apply("mod", x, y)

    @classmethod
    def _power(cls, x: Any, y: Any) -> Any:
        return cls._apply("sqr", x) if type(y) is int and y == 2 else cls._apply("pow", x, y)

    def _to_places(self: N, places: int) -> N:
        """round(self, places)."""
        raise NotImplementedError

    def _to_integer(self, mode: int) -> IntHandle:
        return self._as_float().to_integer(mode)

    __add__, __radd__ = _arithmetic("add"), _arithmetic("add", reflected=True)
    __sub__, __rsub__ = _arithmetic("sub"), _arithmetic("sub", reflected=True)
    __mul__, __rmul__ = _arithmetic("mul"), _arithmetic("mul", reflected=True)
    __truediv__, __rtruediv__ = _arithmetic("div"), _arithmetic("div", reflected=True)
    __floordiv__, __rfloordiv__ = _arithmetic("floordiv"), _arithmetic("floordiv", reflected=True)
    __mod__, __rmod__ = _arithmetic("mod"), _arithmetic("mod", reflected=True)
    __divmod__, __rdivmod__ = _arithmetic("divmod"), _arithmetic("divmod", reflected=True)
    __pow__, __rpow__ = _arithmetic("pow"), _arithmetic("pow", reflected=True)

    __lt__, __le__ = _comparison("<", -1), _comparison("<=", -1, 0)
    __gt__, __ge__ = _comparison(">", 1), _comparison(">=", 1, 0)
    __eq__, __ne__ = _comparison("==", 0), _comparison("!=", -1, 1, None)

    def __pos__(self: N) -> N:
        return self._apply("set", self)

    def __neg__(self: N) -> N:
        return self._apply("neg", self)

    def __abs__(self: N) -> N:
        return self._apply("abs", self)

    def __hash__(self) -> int:
        x = self._as_float()
        if x.classify() == _abi.CLASS_NAN:
            return object.__hash__(self)
        if x.classify() == _abi.CLASS_INFINITE:
            return hash(x.to_double())
        # Python hashes a rational by its residue modulo a prime, so 2**exponent need never be formed.
        mantissa, exponent = x.split()
        return hash(mantissa * pow(2, exponent, sys.hash_info.modulus))

    def __bool__(self) -> bool:
        return self != 0

    def __float__(self) -> float:
        return self._as_float().to_double()

    def __complex__(self) -> complex:
        return complex(float(self))

    def __int__(self) -> int:
        return self._to_integer(_abi.ROUND_TO_ZERO).to_int()

    __trunc__ = __int__

    # Without these two, the math module would round to a double first.
    def __floor__(self) -> int:
        return self._to_integer(_abi.ROUND_FLOOR).to_int()

    def __ceil__(self) -> int:
        return self._to_integer(_abi.ROUND_CEILING).to_int()

    @overload
    def __round__(self, ndigits: None = None) -> int: ...
    @overload
    def __round__(self: N, ndigits: SupportsIndex) -> N: ...
    def __round__(self, ndigits: SupportsIndex | None = None) -> Any:
        if ndigits is None:
            return self._to_integer(_abi.ROUND_NEAREST).to_int()
        return self._to_places(operator.index(ndigits))

    @property
    def real(self: N) -> N:
        """The number itself."""
        return self

    @property
    def imag(self) -> int:
        """0."""
        return 0

    def conjugate(self: N) -> N:
        """The number itself."""
        return self

    def __copy__(self: N) -> N:
        return self

    def __deepcopy__(self: N, memo: object) -> N:
        return self

    __reduce__ = pickled


class Point(Number):
    """A number with one definite value, unlike a ball."""

    __slots__ = ()

    def as_integer_ratio(self) -> tuple[int, int]:
        """The exact value in lowest terms, with a positive denominator.

        >>> Float("0.1", prec=10).as_integer_ratio()
        (819, 8192)
        """
        mantissa, exponent = self._as_float().split()
        if abs(exponent) > _abi.MAX_BITS:
            raise OverflowError(f"the ratio needs {abs(exponent)} bits, and the limit is {_abi.MAX_BITS}")
        return (mantissa << exponent, 1) if exponent >= 0 else (mantissa, 1 << -exponent)

    def is_integer(self) -> bool:
        """Whether the value is a whole number.

        >>> Float("1e30").is_integer(), Rational(1, 2).is_integer()
        (True, False)
        """
        x = self._as_float()
        return x.is_finite() and x.split()[1] >= 0

    def to_mpmath(self) -> Any:
        """An mpmath.mpf with exactly this value, whatever mpmath's precision. Only a Rational is rounded to that.

        >>> Float("0.375").to_mpmath()
        mpf('0.375')
        """
        from mpmath import mp  # noqa: PLC0415

        return self._mpmath_(mp.prec, "n")

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        from mpmath import mp  # noqa: PLC0415

        from ._foreign import mpf_fields  # noqa: PLC0415

        return mp.make_mpf(mpf_fields(self._as_float()))

    def __format__(self, spec: str) -> str:
        return format_real(self._as_float(), spec, self.__str__)


def _is_over_half(x: FloatHandle, leading: str) -> bool:
    """Whether x is over half the power of ten above it, given its first digit in the scientific style."""
    digit = leading.lstrip("-")[0]
    return digit > "5" or (digit == "5" and x.format(_abi.STYLE_SCIENTIFIC, 0, _abi.ROUND_FROM_ZERO) != leading)


class Inexact(Point):
    """A point of limited precision."""

    __slots__ = ()

    def _like(self: N, value: Operand | str) -> N:
        """The nearest number of this type and precision."""
        raise NotImplementedError

    def _to_places(self: F, places: int) -> F:
        """Goes through decimal text, whose cost does not grow with the exponent."""
        x = self._as_float()
        if x.classify() != _abi.CLASS_REGULAR:
            return self
        leading = x.format(_abi.STYLE_SCIENTIFIC, 0, _abi.ROUND_TO_ZERO)
        digits = int(leading.partition("e")[2]) + places  # those that stay, after the first
        if digits > x.prec // 3 + 1:
            return self  # it would move by under a quarter of its last bit
        sign = "-" * x.is_negative()
        if digits >= 0:
            text = x.format(_abi.STYLE_SCIENTIFIC, digits)
        elif digits == -1 and _is_over_half(x, leading):
            text = f"{sign}1e{-places}"
        else:
            text = sign + "0"
        z = self._like(text)
        if not z._as_float().is_finite():
            raise OverflowError(f"the rounded value is too large for a {type(self).__name__}")
        return z

    def to_gmpy2(self) -> Any:
        """A gmpy2.mpfr with exactly this value, and at least this precision.

        >>> Float("0.375", prec=100).to_gmpy2()
        mpfr('0.375',100)
        """
        from ._foreign import to_mpfr  # noqa: PLC0415

        return to_mpfr(self._as_float(), self._width())

    __mpfr__ = to_gmpy2


numbers.Real.register(Number)
