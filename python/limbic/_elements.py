"""Moves elements between Python objects and arrays, in one call wherever the library has one."""

import contextlib
import itertools
import math
from array import array
from collections.abc import Iterable, Sequence
from typing import Any

from . import _abi
from ._ball import Ball
from ._context import Rounding, result_prec
from ._float import Float
from ._handles import ArrayHandle, BallHandle, FloatHandle, IntHandle, RnsHandle
from ._int import Int, index_handle
from ._kinds import KINDS, allocate, asked_prec, common_kind, is_array, unwrap
from ._library import encode, lib, read_text
from ._machine import Flags, Machine, from_block, is_block, is_numpy, is_whole, write_block, write_words
from ._number import Number, adopt_to_round, as_float
from ._qd import MultiDouble
from ._rational import Rational
from ._rns import RNS
from ._shapes import Shape, nest, require_room


def _read_one(x: ArrayHandle, index: int) -> Any:
    if x.kind == "int":
        integer = IntHandle()
        lib.array_get_int(integer, x, index)
        return Int._wrap(integer)
    if x.kind == "float":
        point = FloatHandle(x.prec)
        lib.array_get_float(point, x, index, _abi.ROUND_NEAREST)
        return Float._wrap(point)
    if x.kind == "rns":
        residues = RnsHandle(x.prec)
        lib.array_get_rns(residues, x, index)
        return RNS._wrap(residues)
    ball = BallHandle(KINDS[x.kind].bits or x.prec)
    lib.array_get_ball(ball, x, index)
    return Ball._wrap(ball)


def read(x: ArrayHandle, start: int, count: int) -> list[Any]:
    """Elements as scalars."""
    scalar = KINDS[x.kind].scalar
    if not issubclass(scalar, MultiDouble):
        return [_read_one(x, index) for index in range(start, start + count)]
    buffer = (scalar._struct * count)()
    getattr(lib, f"array_get_{x.kind}s")(buffer, count, x, start)
    # Each takes a copy, or one element would keep the whole buffer alive.
    return [scalar._wrap(scalar._struct.from_buffer_copy(value)) for value in buffer]


def to_lists(x: ArrayHandle) -> Any:
    return nest(read(x, 0, x.size), x.shape)


def texts(x: ArrayHandle) -> list[str]:
    """What str gives for each element."""
    bits = x.prec or KINDS[x.kind].bits or 64
    return read_text(lib.array_get_text, x.size * (bits // 3 + 32), x, 0).splitlines()


def write(z: ArrayHandle, index: int, item: object) -> None:
    """Converts a number or text into one element."""
    x = adopt_to_round(item)
    x = x if isinstance(x, str) else unwrap(x)
    scalar = KINDS[z.kind].scalar
    if issubclass(scalar, MultiDouble) and isinstance(x, (int, Int, Rational)):
        x = scalar(x)  # which refuses one that would overflow
    if x is None:
        raise TypeError(f"an element must be a real number or text, not {type(item).__name__}")
    if isinstance(x, (str, Rational)):
        lib.array_set_str(z, index, encode(str(x)))
    elif isinstance(x, (int, Int)):
        lib.array_set_int(z, index, index_handle(x))
    elif isinstance(x, Ball):
        lib.array_set_ball(z, index, x._handle)
    elif isinstance(x, RNS):
        lib.array_set_rns(z, index, x._handle)
    else:
        lib.array_set_float(z, index, as_float(x))


def _write_in_bulk(z: ArrayHandle, items: list[Any]) -> bool:
    """Writes all the elements, if they are alike enough for one call."""
    types = set(map(type, items))
    scalar = KINDS[z.kind].scalar
    if types == {int} and min(items) >= -(2**63) and max(items) < 2**63:
        write_words(z, array("q", items))
    elif types == {float} or (types <= {int, float} and all(abs(x) <= 2**53 for x in items if type(x) is int)):
        doubles = array("d", items)
        lib.array_set_doubles(z, 0, *doubles.buffer_info())
    elif types == {scalar} and issubclass(scalar, MultiDouble):
        getattr(lib, f"array_set_{z.kind}s")(z, 0, b"".join(x._value for x in items), len(items))
    elif types == {int} and not issubclass(scalar, MultiDouble):
        lib.array_set_text(z, "\n".join(map(hex, items)).encode())
    elif types == {str} and (text := "\n".join(items)).count("\n") == len(items) - 1:
        lib.array_set_text(z, encode(text))
    else:
        return False
    return True


def fill(z: ArrayHandle, items: list[Any]) -> ArrayHandle:
    """Converts numbers or texts into all the elements."""
    with contextlib.suppress(ValueError):  # the loop finds the element at fault
        if _write_in_bulk(z, items):
            return z
    for index, item in enumerate(items):
        try:
            write(z, index, item)
        except ValueError as error:
            raise ValueError(f"element {index}: {error}") from None
    return z


def _is_row(kind: type) -> bool:
    return issubclass(kind, Sequence) and not issubclass(kind, (str, bytes, bytearray))


def _as_block(x: Any) -> ArrayHandle | None:
    if isinstance(x, ArrayHandle):
        return x
    return x._handle if is_array(x) else from_block(x) if is_block(x) else None


def _count(data: Any) -> int:
    """How many items nested sequences hold, going by the first of each. A range or a repeated row can promise many."""
    count = 1
    for _ in range(_abi.MAX_NDIM):
        if not (_is_row(type(data)) and len(data)):
            break
        count, data = count * len(data), next(iter(data))
    return count


def flatten(data: object) -> tuple[Shape, list[Any]]:
    """The shape of nested sequences, and their items in row-major order: all scalars, or all handles of one shape."""
    require_room(_count(data))
    shape: list[int] = []
    items: list[Any] = [data]
    while True:
        samples = _samples(items)
        if any(isinstance(x, (ArrayHandle, Flags)) or is_array(x) or is_numpy(x) for x in samples):
            blocks = list(map(_as_block, items))
            if len({None if x is None else x.shape for x in blocks}) == 1 and blocks[0] is not None:
                return tuple(shape), blocks
            items = [x.tolist() if isinstance(x, Flags) or is_array(x) or is_numpy(x) else x for x in items]
            continue
        rows = {_is_row(type(sample)) for sample in samples}
        if True not in rows:
            return tuple(shape), items
        if False in rows or len(set(map(len, items))) > 1:
            raise ValueError(f"the rows of an array must have equal lengths, but those of axis {len(shape)} differ")
        if len(shape) == _abi.MAX_NDIM:
            raise OverflowError(f"an array has at most {_abi.MAX_NDIM} dimensions")
        shape.append(len(items[0]))
        items = list(itertools.chain.from_iterable(items))


def _samples(items: list[Any]) -> list[Any]:
    """One item of each type."""
    return list(dict(zip(map(type, items), items, strict=True)).values())


def _promoted(items: list[Any], kind: str | None, prec: int | None) -> tuple[str, int]:
    samples = _samples(items)
    if not all(isinstance(x, (ArrayHandle, Number, int, float, str)) for x in samples):
        items = list(map(adopt_to_round, items))
        samples = _samples(items)
    typical = items if any(isinstance(x, ArrayHandle) for x in samples) else samples
    if kind is None:
        kind = common_kind([x if isinstance(x, ArrayHandle) else unwrap(x) for x in typical])
    sized = any(hasattr(sample, "prec") for sample in samples)
    widest = max(getattr(item, "prec", 0) for item in items) if sized else 0
    if widest:  # the kinds made of doubles have no `prec`, but must not be cut to a shorter one
        widest = max(widest, *map(asked_prec, typical))
    return kind, result_prec(widest, prec)


def promoted(sources: Iterable[object], prec: int | None = None) -> tuple[str, int]:
    """The kind and the precision that `build` would give to all the sources together."""
    return _promoted([item for source in sources for item in flatten(source)[1]], None, prec)


def build(data: Any, kind: str | None, prec: int | None, rounding: Rounding | None) -> ArrayHandle:
    """A new array from a scalar, an array, or nested sequences of them."""
    if hasattr(data, "__array__") and not (is_array(data) or isinstance(data, (Flags, Number)) or is_numpy(data)):
        data = data.__array__()  # a table or a column of another package
    if is_block(data):
        kind, prec = _promoted([0 if is_whole(data) else 0.0], kind, prec)
        return write_block(allocate(kind, prec, data.shape, rounding), data)
    shape, items = flatten(data)
    kind, prec = _promoted(items, kind, prec)
    if not (items and isinstance(items[0], ArrayHandle)):
        return fill(allocate(kind, prec, data.shape if is_numpy(data) and not items else shape, rounding), items)
    z = allocate(kind, prec, shape + items[0].shape, rounding)
    rows = z.reshape((math.prod(shape), *items[0].shape)) if shape else None
    for index, item in enumerate(items):
        lib.array_set(z if rows is None else rows.select(0, index), item)
    return z


def handle_of(data: object) -> ArrayHandle:
    """An array as it is, or whatever `build` takes. The caller must not write to it."""
    block = _as_block(data)
    return build(data, None, None, None) if block is None else block


def from_rows(rows: Sequence[Any]) -> ArrayHandle:
    """Nested sequences as an operand. That takes only what needs no rounding: all integers, or all doubles."""
    shape, items = flatten(rows)
    whole = all(isinstance(x, (int, Int)) for x in _samples(items))
    if not (whole or all(isinstance(x, float) or (isinstance(x, int) and abs(x) <= 2**53) for x in items)):
        raise TypeError("a list as an operand holds only ints and floats: convert any other with array()")
    return fill(Machine.zeros(shape, whole=whole), items)
