"""RNS floats."""

from __future__ import annotations

import sys
from typing import final

from . import _abi
from ._context import result_prec, within
from ._float import Float
from ._handles import FloatHandle, RnsHandle
from ._library import encode, lib, query, read_text
from ._number import Inexact, Operand, Real, adopt_to_round, as_float, width
from ._rational import Rational


def exact_prec(x: float) -> int:
    """A precision at which an RNS float holds a built-in number, though it may be past the limit."""
    return max(x.bit_length() if isinstance(x, int) else 0, sys.float_info.mant_dig)


def _exactly(x: Operand, prec: int) -> RnsHandle | None:
    """An operand with no rounding, and at `prec` if it can be, which is fastest. None if no RNS holds it."""
    if isinstance(x, RNS):
        return x._handle
    if not isinstance(x, (int, float)):
        return None
    prec = max(prec, exact_prec(x))
    return RNS(x, prec=prec)._handle if prec <= _abi.RNS_MAX_PREC else None


@final
class RNS(Inexact):
    """A float whose mantissa is held as residues. Each result has a relative error of at most 2**(2 - prec).

    It mixes with none of Limbic's other types, and the context's rounding does not affect its value.

    >>> RNS(2**60 + 1, prec=128) ** 2 == (2**60 + 1) ** 2
    True
    """

    __slots__ = ("_handle",)
    _handle: RnsHandle

    def __new__(cls, value: Real | str = 0, /, *, prec: int | None = None) -> RNS:
        value = adopt_to_round(value)
        z = RnsHandle(result_prec(getattr(value, "prec", 0), prec))
        if isinstance(value, str):
            lib.rns_set_str(z, encode(value))
        elif isinstance(value, RNS):
            lib.rns_set(z, value._handle)
        elif isinstance(value, Rational):
            lib.rns_set_rat(z, value._handle)
        else:
            lib.rns_set_float(z, as_float(value))
        return cls._wrap(z)

    @classmethod
    def _wrap(cls, handle: RnsHandle) -> RNS:
        self = object.__new__(cls)
        self._handle = handle
        return self

    @classmethod
    def _apply(cls, name: str, *operands: Operand, tail: tuple[int, ...] = ()) -> RNS:
        z = RnsHandle(result_prec(max(map(width, operands), default=0)))
        handles = [_exactly(x, z.prec) for x in operands]
        if "lmb_rns_" + name in _abi.SIGNATURES and all(x is not None for x in handles):
            getattr(lib, "rns_" + name)(z, *handles)
        else:
            point = within(lambda: Float._apply(name, *operands, tail=tail), prec=z.prec, rounding="nearest")
            lib.rns_set_float(z, point._handle)
        return cls._wrap(z)

    def _as_float(self) -> FloatHandle:
        return self._handle.to_float()

    def _width(self) -> int:
        return self._handle.prec

    def _like(self, value: Operand | str) -> RNS:
        # Text alone would be rounded to `prec` bits, though an RNS holds up to 2 * prec + 12.
        wide = Float(value, prec=2 * self.prec + 12, rounding="nearest")
        return RNS(wide if isinstance(value, str) and wide._handle.equals_text(value) else value, prec=self.prec)

    @classmethod
    def _orders(cls, x: Operand, y: Operand) -> list[int | None]:
        if not (isinstance(x, RNS) and isinstance(y, RNS)):
            return super()._orders(x, y)
        if _abi.CLASS_NAN in (query(lib.rns_get_class, v._handle) for v in (x, y)):
            return [None]
        return [query(lib.rns_cmp, x._handle, y._handle)]

    @property
    def prec(self) -> int:
        """The precision, in bits. The stored value may have more."""
        return self._handle.prec

    def __str__(self) -> str:
        return read_text(lib.rns_get_str, self.prec, self._handle, 0, _abi.ROUND_NEAREST)

    def _literal(self) -> str:
        """Text that reads back exactly, which is hexadecimal if the value has more than `prec` bits."""
        fits = lib.float_set_rns(FloatHandle(self.prec), self._handle, _abi.ROUND_NEAREST) == _abi.OK
        return str(self) if fits else self._as_float().format(_abi.STYLE_HEX)

    def __repr__(self) -> str:
        return f"RNS({self._literal()!r}, prec={self.prec})"
