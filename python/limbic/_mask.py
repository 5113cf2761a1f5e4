"""What comparing arrays gives."""

import operator
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, final

from . import _abi
from ._array_text import layout, visible
from ._elements import to_lists
from ._handles import ArrayHandle
from ._indexing import flags_of, get, true_positions
from ._kinds import allocate
from ._machine import Flags, from_block, write_block, write_words
from ._operands import repeated, truths
from ._operations import elementwise
from ._reductions import Axes, along
from ._shapes import Shape, common_shape, integers, length, nest, position, resolved

if TYPE_CHECKING:
    from ._array import Array

_NEGATION = bytes.maketrans(b"\0\1", b"\1\0")
_CERTAINTY = bytes.maketrans(bytes([_abi.UNKNOWN]), b"\0")


def _logical(function: Callable[[int, int], int]) -> Callable[["Mask", "Mask | bool"], "Mask"]:
    def method(self: "Mask", other: object) -> Any:
        if isinstance(other, bool):
            other = Mask._wrap(bytes([other]) * self.size, self._shape)
        if not isinstance(other, Mask):
            return NotImplemented
        shape = common_shape((self._shape, other._shape))
        x, y = self._spread(shape), other._spread(shape)
        bits = function(int.from_bytes(x, "little"), int.from_bytes(y, "little"))
        return Mask._wrap(bits.to_bytes(len(x), "little"), shape)

    return method


def _integers(z: ArrayHandle) -> "Array":
    from ._array import Array  # noqa: PLC0415 - that module builds on this one

    return Array._wrap(z)


@final
class Mask(Flags):
    """A truth value for each element of an array. It cannot be changed.

    Masks combine with &, |, ^, ~, == and !=, index as arrays do, and count as 0 and 1 beside an array.

    >>> a = lb.arange(6)
    >>> print(a[(a > 1) & (a != 4)], a * (a > 3))
    [2, 3, 5] [0, 0, 0, 0, 4, 5]
    """

    __slots__ = ()

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("a Mask comes from comparing arrays")

    @classmethod
    def _wrap(cls, truths: bytes, shape: Shape) -> "Mask":
        self = object.__new__(cls)
        self._flags, self._shape = truths.translate(_CERTAINTY), shape
        return self

    @classmethod
    def _of(cls, condition: object) -> "Mask":
        return cls._wrap(*flags_of(condition))

    def _numbers(self) -> ArrayHandle:
        """Zeros and ones, for the work that arrays already do."""
        return write_block(allocate("dd", 0, self._shape), self)

    def _spread(self, shape: Shape) -> bytes:
        return self._flags if shape == self._shape else truths(repeated(self._numbers(), shape), _abi.NE, 0)

    @property
    def shape(self) -> Shape:
        """The extent of each dimension."""
        return self._shape

    @property
    def ndim(self) -> int:
        """The number of dimensions."""
        return len(self._shape)

    @property
    def size(self) -> int:
        """The number of elements."""
        return len(self._flags)

    @property
    def T(self) -> "Mask":
        """The mask with its axes reversed."""
        return self._of(self._numbers().transpose(range(self.ndim)[::-1]))

    def reshape(self, *shape: SupportsIndex | Sequence[SupportsIndex]) -> "Mask":
        """The same elements in another shape, where one extent may be -1."""
        return self._wrap(self._flags, resolved(integers(shape), self._shape))

    def any(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """Whether some element is true: a bool, or a mask of the axes that are left."""
        if axis is None and not keepdims:
            return 1 in self._flags
        return self.sum(axis, keepdims=keepdims) > 0

    def all(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """Whether every element is true: a bool, or a mask of the axes that are left."""
        if axis is None and not keepdims:
            return 0 not in self._flags
        return (~self).sum(axis, keepdims=keepdims) == 0

    def sum(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """The number of true elements: an int, or an "int" array of the axes that are left."""
        if axis is None and not keepdims:
            return self._flags.count(1)
        z = along("sum", from_block(self), axis, keepdims)
        return _integers(z) if z.shape else int(to_lists(z))

    def nonzero(self) -> "tuple[Array, ...]":
        """For each axis, the positions of the true elements.

        >>> print(*(lb.array([[0, 7], [8, 9]]) > 7).nonzero())
        [1, 1] [0, 1]
        """
        if not self._shape:
            raise ValueError("a mask with no dimensions has no positions")
        positions = true_positions(self._flags)
        rest, axes = write_words(allocate("int", 0, (len(positions),)), positions), []
        for extent in self._shape[:0:-1]:
            axes.append(elementwise("mod", rest, extent or 1))
            rest = elementwise("floor_div", rest, extent or 1)
        return tuple(map(_integers, (rest, *reversed(axes))))

    def tolist(self) -> Any:
        """The elements in nested lists, or the only element if there are no dimensions."""
        return nest(list(map(bool, self._flags)), self._shape)

    def __len__(self) -> int:
        return length(self._shape)

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self)))

    def __getitem__(self, key: Any) -> Any:
        # Leading integers pick a run of the bytes, so a loop over a mask converts nothing.
        indices, part = key if isinstance(key, tuple) else (key,), self
        if len(indices) > self.ndim or any(type(index) is not int for index in indices):
            z = get(self._numbers(), key)
            return self._of(z) if isinstance(z, ArrayHandle) else bool(z)
        for index in indices:
            row, size = position(index, len(part)), part.size // len(part)
            part = self._wrap(part._flags[row * size : (row + 1) * size], part._shape[1:])
        return part if part._shape else bool(part)

    def __bool__(self) -> bool:
        if self.size != 1:
            raise ValueError(f"the truth of {self.size} elements is ambiguous: use any() or all()")
        return 1 in self._flags

    def __invert__(self) -> "Mask":
        return self._wrap(self._flags.translate(_NEGATION), self._shape)

    __and__ = __rand__ = _logical(operator.and_)
    __or__ = __ror__ = _logical(operator.or_)
    __xor__ = __rxor__ = _logical(operator.xor)

    def __ne__(self, other: "Mask | bool") -> "Mask":  # type: ignore[override]
        return NotImplemented if other is None else self ^ other

    def __eq__(self, other: "Mask | bool") -> "Mask":  # type: ignore[override]
        return NotImplemented if other is None else ~(self ^ other)

    __hash__ = None  # type: ignore[assignment]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        from ._to_numpy import to_numpy  # noqa: PLC0415 - it needs NumPy

        return to_numpy(self, dtype, copy)

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        from ._numpy import on_masks  # noqa: PLC0415 - it needs NumPy

        return on_masks(function, types, args, kwargs)

    def __getstate__(self) -> tuple[bytes, Shape]:
        return self._flags, self._shape

    def __setstate__(self, state: tuple[bytes, Shape]) -> None:
        self._flags, self._shape = state

    def __repr__(self) -> str:
        shown = self._of(visible(self._numbers()))
        return layout("<Mask ", [str(bool(flag)) for flag in shown._flags], shown._shape, self._shape) + ">"
