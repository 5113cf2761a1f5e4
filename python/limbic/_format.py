"""The format mini-language. The library writes the number; this module picks its style and pads it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from . import _abi
from ._context import rounding_mode
from ._handles import FloatHandle, RatHandle

Value = FloatHandle | RatHandle

_ALIGNMENTS = "<>=^"
_DIGITS = "0123456789"
_NO_MORE_GROUPS = 127  # locale.CHAR_MAX
_SHORT = 1000  # So many digits cost less to write than to avoid.
_SYNTAX = "[[fill]align][sign][z][#][0][width][,_][.precision][,_][eEfFgGn%]"


def _grouped(digits: str, separator: str, sizes: Sequence[int], width: int) -> str:
    """Digits in groups, after enough zeros to fill `width`. `sizes` run from the right, as in locale.localeconv."""
    groups: list[str] = []
    end, size, remaining = len(digits), 0, iter(sizes)
    while end > 0 or width > 0:
        size = (given := next(remaining, 0)) or size
        if end <= 0 and not given and 0 < size < _NO_MORE_GROUPS and (count := width // (size + len(separator))) > 1:
            # Whole groups of zeros come in one piece, so a vast width fails at once.
            groups.append(("0" * size + separator) * (count - 2) + "0" * size)
            width -= (count - 1) * (size + len(separator))
        if groups:
            width -= len(separator)
        wanted = max(end, width, 1)
        length = min(size, wanted) if 0 < size < _NO_MORE_GROUPS else wanted
        groups.append(digits[max(end - length, 0) : max(end, 0)].rjust(length, "0"))
        end, width = end - length, width - length
    return separator.join(reversed(groups))


class Spec:
    """A parsed format. A regular expression would take longer to compile than the rest of a first result."""

    __slots__ = ("_rest", "align", "fill", "flags", "fraction_group", "group", "precision", "sign", "style", "width")

    def __init__(self, spec: str) -> None:
        fill = spec[0] if spec[1:2] in tuple(_ALIGNMENTS) else ""
        self._rest = spec[len(fill) :]
        align = self._take(_ALIGNMENTS)
        self.sign = self._take("+- ").strip("-")
        self.flags = self._take("z") + self._take("#")
        zero = self._take("0")
        self.fill, self.align = fill or zero or " ", align or ("=" if zero else ">")
        self.width = int(self._take_digits() or 0)
        self.group = self._take(",_")
        point = self._take(".")
        precision, self.fraction_group = (self._take_digits(), self._take(",_")) if point else ("", "")
        self.style = self._take("eEfFgGn%")
        if self._rest or (point and not precision and not self.fraction_group):
            raise ValueError(f"format {spec!r} is not of the form {_SYNTAX}")
        if self.style == "n" and (self.group or self.fraction_group):
            raise ValueError(f"format {spec!r} has a separator, but the style n takes that from the locale")
        self.precision = check_digits(int(precision)) if precision else None

    def _take(self, choices: str) -> str:
        """The next character, if it is one of these."""
        taken = self._rest[:1] if self._rest[:1] in choices else ""
        self._rest = self._rest[len(taken) :]
        return taken

    def _take_digits(self) -> str:
        text, self._rest = self._rest, self._rest.lstrip(_DIGITS)
        return text[: len(text) - len(self._rest)]

    def _marks(self) -> tuple[str, str, Sequence[int]]:
        """The point, the separator of groups, and their sizes."""
        if self.style != "n":
            return ".", self.group, (3,) if self.group else ()
        import locale  # noqa: PLC0415

        marks: Any = locale.localeconv()
        return marks["decimal_point"], marks["thousands_sep"], marks["grouping"]

    def _punctuated(self, body: str, width: int) -> str:
        rest = body.lstrip(_DIGITS)
        if rest == body:
            return body
        whole = body[: len(body) - len(rest)]
        point, separator, sizes = self._marks()
        if rest.startswith("/"):
            rest = "/" + _grouped(rest[1:], separator, sizes, 0)
        elif rest.startswith("."):
            tail = rest[1:].lstrip(_DIGITS)
            places = rest[1 : len(rest) - len(tail)]
            if self.fraction_group:
                places = self.fraction_group.join(places[i : i + 3] for i in range(0, len(places), 3))
            rest = point + places + tail
        return _grouped(whole, separator, sizes, width - len(rest)) + rest

    def pad(self, text: str) -> str:
        """Gives `text` its sign, separators and width."""
        body = text.removeprefix("-")
        negative = body != text and not ("z" in self.flags and not body.lower().partition("e")[0].strip("0.%"))
        sign = "-" if negative else self.sign
        body = self._punctuated(body, self.width - len(sign) if (self.fill, self.align) == ("0", "=") else 0)
        if self.align == "=":
            return sign + body.rjust(self.width - len(sign), self.fill)
        return format(sign + body, f"{self.fill}{self.align}{self.width or ''}")


def check_digits(count: int) -> int:
    if count > _abi.MAX_DIGITS:
        raise OverflowError(f"the text needs {count} digits, and the limit is {_abi.MAX_DIGITS}")
    return count


def _percent(x: Value, precision: int, mode: int) -> str:
    """Moving the point multiplies by 100 exactly."""
    text = x.format(_abi.STYLE_FIXED, precision + 2, mode)
    whole, finite, places = text.removeprefix("-").partition(".")
    if not finite:
        return text + "%"
    whole = "-" * text.startswith("-") + ((whole + places[:2]).lstrip("0") or "0")
    return f"{whole}.{places[2:]}%" if precision else whole + "%"


def _styled(x: Value, style: str, precision: int, mode: int, trim: Callable[[str], str]) -> str:
    if style == "f":
        return x.format(_abi.STYLE_FIXED, precision, mode)
    if style == "%":
        return _percent(x, precision, mode)
    places = precision if style == "e" else max(precision - 1, 0)
    mantissa, finite, power = x.format(_abi.STYLE_SCIENTIFIC, places, mode).partition("e")
    if not finite:
        return mantissa
    exponent = int(power)
    if style == "e":
        return f"{mantissa}e{exponent:+03}"
    # No style is "g", but with at least one digit after the point.
    if not -4 <= exponent <= places - (not style):
        return f"{trim(mantissa)}e{exponent:+03}"
    text = trim(x.format(_abi.STYLE_FIXED, places - exponent, mode))
    return text if style or "." in text else text + ".0"


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def _with_point(text: str) -> str:
    rest = text.lstrip("-" + _DIGITS)
    whole = text[: len(text) - len(rest)]
    return text if rest.startswith(".") or not whole.strip("-") else f"{whole}.{rest}"


def rounded_text(x: Value, spec: Spec) -> str:
    """x as Python would write a float in this style and precision, but with the context's rounding."""
    precision = 6 if spec.precision is None else spec.precision
    if "#" in spec.flags:
        text = _with_point(_styled(x, spec.style.lower(), precision, rounding_mode(), str))
    else:
        if precision > _SHORT and spec.style in "gGn" and (bound := x.ends_within(precision)):
            precision = bound + 1  # more digits would be zeros, and be trimmed
        text = _styled(x, spec.style.lower(), precision, rounding_mode(), _trimmed)
    return text.upper() if spec.style.isupper() else text


def format_real(x: Value, spec: str, shortest: Callable[[], str]) -> str:
    parsed = Spec(spec)
    if parsed.style or parsed.precision is not None:
        return parsed.pad(rounded_text(x, parsed))
    text = shortest()
    if "#" in parsed.flags and "/" not in text:
        text = text + "/1" if isinstance(x, RatHandle) else _with_point(text)
    return parsed.pad(text)
