"""The precision and rounding mode in force, and the rule that picks a result's precision."""

from __future__ import annotations

import _thread
import operator
from collections.abc import Callable
from contextvars import ContextVar, copy_context
from functools import wraps
from typing import Any, Literal, TypeVar, cast

from . import _abi

Rounding = Literal["nearest", "floor", "ceiling", "to_zero", "from_zero"]
T = TypeVar("T")
C = TypeVar("C", bound=Callable[..., Any])

DEFAULT_PREC = 256

_MODES: dict[str, int] = {
    "nearest": _abi.ROUND_NEAREST,
    "floor": _abi.ROUND_FLOOR,
    "ceiling": _abi.ROUND_CEILING,
    "to_zero": _abi.ROUND_TO_ZERO,
    "from_zero": _abi.ROUND_FROM_ZERO,
}

# The precision, which is 0 where none is set, and the mode.
_settings: ContextVar[tuple[int, int]] = ContextVar("limbic.context", default=(0, _abi.ROUND_NEAREST))
current_settings = _settings.get


def _checked(prec: int) -> int:
    # ctypes would wrap a huge value round to a valid one.
    prec = operator.index(prec)
    if prec < _abi.MIN_PREC:
        raise ValueError(f"prec must be at least {_abi.MIN_PREC} bits")
    if prec > _abi.MAX_BITS:
        raise OverflowError(f"prec must be at most {_abi.MAX_BITS} bits")
    return prec


def result_prec(widest: int, prec: int | None = None) -> int:
    """The first that is set of: `prec`, the context's precision, the `widest` operand's, the default."""
    if prec is not None:
        return _checked(prec)
    return _settings.get()[0] or widest or DEFAULT_PREC


def rounding_mode(rounding: Rounding | None = None) -> int:
    """The lmb_round of this name, or else the context's."""
    if rounding is None:
        return _settings.get()[1]
    if rounding not in _MODES:
        raise ValueError(f"rounding must be one of {', '.join(map(repr, _MODES))}, not {rounding!r}")
    return _MODES[rounding]


def _changed(prec: int | None, rounding: Rounding | None) -> tuple[int, int]:
    return _settings.get()[0] if prec is None else _checked(prec), rounding_mode(rounding)


def within(compute: Callable[[], T], *, prec: int | None = None, rounding: Rounding | None = None) -> T:
    """What compute() gives under other settings. The package itself changes them only so.

    Ctrl-C can land just as a `with` block starts or ends, and leave its settings in force. Here only a copy has them.
    """
    copy = copy_context()
    copy.run(_settings.set, _changed(prec, rounding))
    return copy.run(compute)


class _Context:
    """What `context` returns."""

    __slots__ = ("_idle", "_prec", "_rounding", "_token")

    def __init__(self, prec: int | None, rounding: Rounding | None) -> None:
        self._prec, self._rounding, self._idle = prec, rounding, _thread.allocate_lock()

    def __enter__(self) -> None:
        settings = _changed(self._prec, self._rounding)
        if not self._idle.acquire(blocking=False):
            raise RuntimeError("this context is in use by another block: call context() for each")
        self._token = _settings.set(settings)

    def __exit__(self, *_: object) -> None:
        _settings.reset(self._token)
        self._idle.release()

    def __call__(self, function: C) -> C:
        import inspect  # noqa: PLC0415 - it is slow to load

        if inspect.isgeneratorfunction(function) or inspect.isasyncgenfunction(function):
            raise TypeError("a generator runs in the context of its caller, so a context cannot decorate one")

        def plain(*args: Any, **kwargs: Any) -> Any:
            with _Context(self._prec, self._rounding):
                return function(*args, **kwargs)

        async def coroutine(*args: Any, **kwargs: Any) -> Any:
            with _Context(self._prec, self._rounding):
                return await function(*args, **kwargs)

        return cast("C", wraps(function)(coroutine if inspect.iscoroutinefunction(function) else plain))


def context(*, prec: int | None = None, rounding: Rounding | None = None) -> _Context:
    """Sets the precision of results, in bits, and the rounding of floats, for a `with` block or a decorated function.

    An argument that is left out keeps the value of the enclosing block. Each thread and asyncio task has its own.

    >>> with context(prec=4, rounding="ceiling"):
    ...     print((Float(1) / 3).as_integer_ratio())
    (11, 32)
    """
    return _Context(prec, rounding)
