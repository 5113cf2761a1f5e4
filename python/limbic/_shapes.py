"""Shapes: nesting, broadcasting, axes, and the views that an index picks."""

import itertools
import math
import operator
from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex, TypeAlias

from . import _abi
from ._handles import ArrayHandle

Shape: TypeAlias = tuple[int, ...]


def require_room(count: int) -> None:
    """Refuses a list that the system has no room for. Grown item by item, it would get the process killed."""
    if count > 2**20:
        try:
            bytes(8 * count)  # whose pages are never touched
        except (MemoryError, OverflowError):
            raise MemoryError(f"the system has no room for a list of {count} items") from None


def nest(items: list[Any], shape: Shape) -> Any:
    """Items in row-major order, as nested lists."""
    require_room(math.prod(itertools.takewhile(bool, shape)))
    for axis in reversed(range(len(shape))):
        extent = shape[axis]
        items = [items[i * extent : (i + 1) * extent] for i in range(math.prod(shape[:axis]))]
    return items[0]


def length(shape: Shape) -> int:
    if not shape:
        raise TypeError("an array with no dimensions has no length")
    return shape[0]


def broadcast(operands: Iterable[object]) -> Shape:
    """The shape to which all the operands repeat."""
    return common_shape([x.shape for x in operands if isinstance(x, ArrayHandle)])


def common_shape(shapes: Sequence[Shape]) -> Shape:
    if len(set(shapes)) == 1:
        return shapes[0]
    extents = [set(axis) - {1} for axis in itertools.zip_longest(*map(reversed, shapes), fillvalue=1)]
    if any(len(axis) > 1 for axis in extents):
        raise ValueError(f"the shapes {' and '.join(map(str, shapes))} do not broadcast together")
    return tuple(max(axis, default=1) for axis in reversed(extents))


def product_shape(x: Shape, y: Shape) -> Shape:
    """The shape of a matrix product, as in NumPy."""
    if not x or not y or x[-1] != y[-2:][0]:
        raise ValueError(f"arrays of shapes {x} and {y} have no matrix product")
    return common_shape((x[:-2], y[:-2])) + x[-2:-1] + y[1:][-1:]


def checked_axis(axis: SupportsIndex, shape: Shape) -> int:
    axis = operator.index(axis)
    if not -len(shape) <= axis < len(shape):
        raise ValueError(f"axis {axis} is out of range for an array of shape {shape}")
    return axis % len(shape)


def checked_axes(axis: Any, shape: Shape) -> list[int]:
    """One axis or several, or all for None, in order."""
    axes = list(range(len(shape))) if axis is None else sorted(checked_axis(k, shape) for k in integers((axis,)))
    if len(set(axes)) < len(axes):
        raise ValueError(f"the axes {axis} name one twice")
    return axes


def checked_shape(shape: Any) -> Shape:
    """The shape that one extent or several ask for. ctypes would wrap one that is out of range."""
    extents = tuple(integers((shape,)))
    if any(n < 0 for n in extents):
        raise ValueError(f"the shape {extents} has a negative extent")
    if any(n >= 2**63 for n in extents):
        raise OverflowError("an extent must be below 2**63")
    return extents


def integers(arguments: Sequence[Any]) -> list[int]:
    """The integers of f(2, 3) or f((2, 3))."""
    packed = len(arguments) == 1 and isinstance(arguments[0], Iterable)
    return list(map(operator.index, arguments[0] if packed else arguments))


def resolved(wanted: list[int], shape: Shape) -> Shape:
    """A new shape for as many elements, where one extent may be given as -1."""
    size, known = math.prod(shape), math.prod(n for n in wanted if n != -1)
    extents = tuple(size // known if n == -1 and known else n for n in wanted)
    if wanted.count(-1) > 1 or not all(0 <= n < 2**63 for n in extents) or math.prod(extents) != size:
        raise ValueError(f"cannot reshape an array of shape {shape} into {tuple(wanted)}")
    return extents


def diagonal_key(shape: Shape, k: SupportsIndex) -> tuple[range, range]:
    row, column = max(-operator.index(k), 0), max(operator.index(k), 0)
    count = min(shape[0] - row, shape[1] - column)
    return range(row, row + count), range(column, column + count)


def position(index: Any, extent: int) -> int:
    place = operator.index(index)
    if not -extent <= place < extent:
        raise IndexError(f"index {place} is out of range for an axis of length {extent}")
    return place % extent


def element_index(key: object, shape: Shape) -> int | None:
    """The row-major index that a key names, if it has an integer for each axis."""
    indices = key if isinstance(key, tuple) else (key,)
    if len(indices) != len(shape) or any(i is None or i is ... or isinstance(i, slice) for i in indices):
        return None
    offset = 0
    for index, extent in zip(indices, shape, strict=True):
        offset = offset * extent + position(index, extent)
    return offset


def view(x: ArrayHandle, key: object) -> ArrayHandle:
    """A new handle to the elements that a key picks."""
    indices = key if isinstance(key, tuple) else (key,)
    skipped = len(x.shape) - sum(index is not None and index is not ... for index in indices)
    if skipped < 0:
        raise IndexError(f"too many indices for an array of shape {x.shape}")
    if sum(index is ... for index in indices) > 1:
        raise IndexError("an index has at most one ellipsis")
    z, axis = x, 0
    for index in indices:
        if index is ...:
            axis += skipped
        elif index is None:
            if len(z.shape) == _abi.MAX_NDIM:
                raise OverflowError(f"an array has at most {_abi.MAX_NDIM} dimensions")
            z, axis = z.reshape((*z.shape[:axis], 1, *z.shape[axis:])), axis + 1
        elif isinstance(index, slice):
            z, axis = z.slice(axis, range(z.shape[axis])[index]), axis + 1
        else:
            z = z.select(axis, position(index, z.shape[axis]))
    return x.transpose(range(len(x.shape))) if z is x else z
