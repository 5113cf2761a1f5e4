"""Arrays: many numbers of one kind, worked on in one call."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias, final

from . import _abi
from ._array_text import array_repr, array_str
from ._context import Rounding
from ._elements import build, from_rows, read, to_lists
from ._handles import ArrayHandle
from ._indexing import get, put
from ._kinds import KindName, common_kind, unwrap
from ._machine import is_numpy
from ._mask import Mask
from ._number import Number, exact_base, pickled, settle_decimal
from ._operands import decided, truths
from ._operations import clipped, copy, elementwise, reshaped, update
from ._reductions import Axes, along, running
from ._shapes import Shape, broadcast, checked_axes, checked_axis, diagonal_key, integers, length, resolved

if TYPE_CHECKING:
    from fractions import Fraction

ArrayOperand: TypeAlias = "Array | Number | Fraction | int | float"

_RELATIONS = {"<": _abi.LT, "<=": _abi.LE, "==": _abi.EQ, "!=": _abi.NE, ">=": _abi.GE, ">": _abi.GT}


def _taken(x: object) -> Any:
    if isinstance(x, (list, tuple)):
        return from_rows(x)
    if (value := unwrap(x)) is None and is_numpy(x):
        raise TypeError("a NumPy array of objects, text or long doubles is no operand: convert it with array()")
    return value


def operand(x: object) -> Any:
    """x as the array operations take it."""
    if (value := _taken(x)) is None:
        raise TypeError(f"expected an array or a real number, not {type(x).__name__}")
    return value


def array_or_scalar(z: ArrayHandle) -> Any:
    return Array._wrap(z) if z.shape else to_lists(z)


def clip(x: object, lower: object, upper: object) -> "Array":
    return Array._wrap(clipped(operand(x), *(None if bound is None else operand(bound) for bound in (lower, upper))))


def _operators(name: str) -> tuple[Callable[["Array", ArrayOperand], "Array"], ...]:
    """An operator, its reflection, and its form that works in place."""

    def forward(self: "Array", other: object) -> Any:
        y = _taken(other)
        return NotImplemented if y is None else Array._wrap(elementwise(name, self._handle, y))

    def reflected(self: "Array", other: object) -> Any:
        x = _taken(exact_base(other) if name == "pow" else other)
        return NotImplemented if x is None else Array._wrap(elementwise(name, x, self._handle))

    def in_place(self: "Array", other: object) -> "Array":
        update(name, self._handle, operand(other))
        return self

    return forward, reflected, in_place


def _comparison(symbol: str) -> Callable[["Array", ArrayOperand], Mask]:
    def method(self: "Array", other: object) -> Any:
        if other is None:
            return NotImplemented
        answers, shape = self._test(symbol, other)
        return Mask._wrap(decided(answers, symbol), shape)

    return method


@final
class Array:
    """The type of what `array` returns. It indexes, assigns and broadcasts as NumPy's arrays do.

    >>> a = lb.arange(6, kind="qd").reshape(2, 3)
    >>> a[a > 3] = "0.25"
    >>> print(a[:, [2, 0]] * 2)
    [[4, 0], [0.5, 6]]
    """

    __slots__ = ("_handle",)
    _handle: ArrayHandle

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("create an Array with limbic.array()")

    @classmethod
    def _wrap(cls, handle: ArrayHandle) -> "Array":
        self = object.__new__(cls)
        self._handle = handle
        return self

    @property
    def kind(self) -> str:
        """The kind of the elements."""
        return self._handle.kind

    @property
    def prec(self) -> int | None:
        """The precision in bits, or None for a kind that has none to choose."""
        return self._handle.prec or None

    @property
    def shape(self) -> Shape:
        """The extent of each dimension."""
        return self._handle.shape

    @property
    def ndim(self) -> int:
        """The number of dimensions."""
        return len(self.shape)

    @property
    def size(self) -> int:
        """The number of elements."""
        return self._handle.size

    @property
    def T(self) -> "Array":
        """A view with the axes reversed."""
        return self.transpose()

    def transpose(self, *axes: SupportsIndex | Sequence[SupportsIndex]) -> "Array":
        """A view whose axis k is axes[k] of this array. With no axes they are reversed."""
        order = [checked_axis(axis, self.shape) for axis in integers(axes)] if axes else range(self.ndim)[::-1]
        if sorted(order) != list(range(self.ndim)):
            raise ValueError(f"the axes must name each of the {self.ndim} dimensions once")
        return self._wrap(self._handle.transpose(order))

    def reshape(self, *shape: SupportsIndex | Sequence[SupportsIndex]) -> "Array":
        """The same elements in another shape, where one extent may be -1: a view if their spacing allows, or a copy."""
        return self._wrap(reshaped(self._handle, resolved(integers(shape), self.shape)))

    def ravel(self) -> "Array":
        """The elements in one dimension: a view if their spacing allows, or a copy."""
        return self.reshape(self.size)

    def flatten(self) -> "Array":
        """A copy in one dimension."""
        return self.copy().ravel()

    def squeeze(self, axis: Axes = None) -> "Array":
        """A view without the axes of length 1, or without those of them that are named."""
        axes = checked_axes(axis, self.shape)
        if axis is not None and any(self.shape[k] != 1 for k in axes):
            raise ValueError(f"only an axis of length 1 can go, and the shape is {self.shape}")
        return self.reshape([n for k, n in enumerate(self.shape) if n != 1 or k not in axes])

    def diagonal(self, offset: SupportsIndex = 0) -> "Array":
        """A copy of the diagonal of the first two axes that is `offset` places above the main one, as the last axis."""
        if self.ndim < 2:
            raise ValueError(f"an array of shape {self.shape} has no diagonal")
        matrices = self._handle.transpose([*range(2, self.ndim), 0, 1])
        return self._wrap(get(matrices, (..., *diagonal_key(self.shape, offset))))

    def copy(self) -> "Array":
        """An array with elements of its own, of the same kind and precision whatever the context."""
        return self._wrap(copy(self._handle))

    def astype(self, kind: KindName, *, prec: int | None = None, rounding: Rounding | None = None) -> "Array":
        """A copy, converted as `array` converts."""
        return self._wrap(build(self, kind, prec, rounding))

    def tolist(self) -> Any:
        """The elements in nested lists, or the only element if there are no dimensions."""
        return to_lists(self._handle)

    def item(self) -> Any:
        """The only element."""
        if self.size != 1:
            raise ValueError(f"an array of {self.size} elements has no only element")
        return read(self._handle, 0, 1)[0]

    def __len__(self) -> int:
        return length(self.shape)

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self)))

    def __getitem__(self, key: object) -> Any:
        z = get(self._handle, key)
        return self._wrap(z) if isinstance(z, ArrayHandle) else z

    def __setitem__(self, key: object, value: object) -> None:
        put(self._handle, key, value)

    def sum(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """The sum of all the elements, or along an axis or several. A float is rounded once.

        As from every reduction, a result with no dimensions is a number. `keepdims` keeps the axes, with length 1.

        >>> a = lb.arange(6).reshape(2, 3)
        >>> print(a.sum(), a.sum(0), a.sum(1, keepdims=True))
        15 [3, 5, 7] [[3], [12]]
        """
        return array_or_scalar(along("sum", self._handle, axis, keepdims))

    def prod(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """The product of all the elements, or along axes."""
        return array_or_scalar(along("prod", self._handle, axis, keepdims))

    def min(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """The least of all the elements, or along axes. A NaN makes it NaN."""
        return array_or_scalar(along("min", self._handle, axis, keepdims))

    def max(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """The greatest of all the elements, or along axes. A NaN makes it NaN."""
        return array_or_scalar(along("max", self._handle, axis, keepdims))

    def norm(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """The square root of the sum of squares, of all the elements or along axes. A float is rounded once."""
        return array_or_scalar(along("norm", self._handle, axis, keepdims))

    def mean(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """The mean of all the elements, or along axes. Integers give a float."""
        return array_or_scalar(along("mean", self._handle, axis, keepdims))

    def var(self, axis: Axes = None, *, ddof: int = 0, keepdims: bool = False) -> Any:
        """The sum of squared distances from the mean, divided by their number less `ddof`."""
        return array_or_scalar(along("var", self._handle, axis, keepdims, ddof))

    def std(self, axis: Axes = None, *, ddof: int = 0, keepdims: bool = False) -> Any:
        """The square root of `var`."""
        return array_or_scalar(along("std", self._handle, axis, keepdims, ddof))

    def argmin(self, axis: SupportsIndex | None = None, *, keepdims: bool = False) -> Any:
        """The first position of the least element or of a NaN, in row-major order or along an axis."""
        z = along("argmin", self._handle, axis, keepdims)
        return self._wrap(z) if z.shape else int(to_lists(z))

    def argmax(self, axis: SupportsIndex | None = None, *, keepdims: bool = False) -> Any:
        """The first position of the greatest element or of a NaN, in row-major order or along an axis."""
        z = along("argmax", self._handle, axis, keepdims)
        return self._wrap(z) if z.shape else int(to_lists(z))

    def any(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """Whether some element is not zero: a bool, or a mask of the axes that are left."""
        return Mask._of(self).any(axis, keepdims=keepdims)

    def all(self, axis: Axes = None, *, keepdims: bool = False) -> Any:
        """Whether no element is zero: a bool, or a mask of the axes that are left."""
        return Mask._of(self).all(axis, keepdims=keepdims)

    def cumsum(self, axis: SupportsIndex | None = None) -> "Array":
        """The running sums along an axis, or of all the elements in row-major order.

        >>> print(lb.arange(5).cumsum())
        [0, 1, 3, 6, 10]
        """
        return self._wrap(running("add", self._handle, axis))

    def cumprod(self, axis: SupportsIndex | None = None) -> "Array":
        """The running products along an axis, or of all the elements in row-major order."""
        return self._wrap(running("mul", self._handle, axis))

    def clip(self, min: "ArrayOperand | None" = None, max: "ArrayOperand | None" = None) -> "Array":
        """A copy with each element brought within the bounds, where None is no bound."""
        return clip(self, min, max)

    __add__, __radd__, __iadd__ = _operators("add")
    __sub__, __rsub__, __isub__ = _operators("sub")
    __mul__, __rmul__, __imul__ = _operators("mul")
    __truediv__, __rtruediv__, __itruediv__ = _operators("div")
    __floordiv__, __rfloordiv__, __ifloordiv__ = _operators("floor_div")
    __mod__, __rmod__, __imod__ = _operators("mod")
    __pow__, __rpow__, __ipow__ = _operators("pow")

    def __matmul__(self, other: "Array") -> Any:
        y = _taken(other)
        return array_or_scalar(elementwise("matmul", self._handle, y)) if isinstance(y, ArrayHandle) else NotImplemented

    def __rmatmul__(self, other: "Array") -> Any:
        x = _taken(other)
        return array_or_scalar(elementwise("matmul", x, self._handle)) if isinstance(x, ArrayHandle) else NotImplemented

    def __imatmul__(self, other: "Array") -> "Array":
        update("matmul", self._handle, operand(other))
        return self

    def __divmod__(self, other: ArrayOperand) -> "tuple[Array, Array]":
        return self // other, self % other

    def __rdivmod__(self, other: ArrayOperand) -> "tuple[Array, Array]":
        return other // self, other % self

    def __pos__(self) -> "Array":
        return self._wrap(elementwise("set", self._handle))

    def __neg__(self) -> "Array":
        return self._wrap(elementwise("neg", self._handle))

    def __abs__(self) -> "Array":
        return self._wrap(elementwise("abs", self._handle))

    def _test(self, relation: str, other: object) -> tuple[bytes, Shape]:
        if relation not in _RELATIONS:
            raise ValueError(f"relation must be one of {', '.join(map(repr, _RELATIONS))}, not {relation!r}")
        # Equality is not monotonic, but it is settled once both orders are.
        relations = (_RELATIONS[relation], _abi.LT, _abi.GT)
        if self.kind != "rns" and (
            answers := settle_decimal(lambda end: [truths(self._handle, each, end) for each in relations], other)
        ):
            return answers[0], self.shape
        y = operand(other)  # NotImplemented would make == answer from identity
        if relation not in ("==", "!="):
            common_kind((self._handle, y))  # which refuses what does not mix
        return truths(self._handle, _RELATIONS[relation], y), broadcast((self._handle, y))

    def certainly(self, relation: Literal["<", "<=", "==", "!=", ">=", ">"], other: ArrayOperand, /) -> Mask:
        """Where the relation holds for every choice of points. Unlike the operators, it never raises Undecided."""
        return Mask._wrap(*self._test(relation, other))

    __lt__, __le__, __gt__, __ge__ = map(_comparison, ("<", "<=", ">", ">="))
    __eq__, __ne__ = map(_comparison, ("==", "!="))  # type: ignore[assignment]
    __hash__ = None  # type: ignore[assignment]

    def __contains__(self, other: ArrayOperand) -> bool:
        return other is not None and bool(self.certainly("==", other).any() or _comparison("==")(self, other).any())

    def __bool__(self) -> bool:
        if self.size != 1:
            raise ValueError(f"the truth of {self.size} elements is ambiguous: compare, and use any() or all()")
        return bool(self != 0)

    def _scalar(self) -> Any:
        if self.shape:
            raise TypeError(f"only an array with no dimensions converts to a number, and the shape is {self.shape}")
        return self.item()

    def __float__(self) -> float:
        return float(self._scalar())

    def __int__(self) -> int:
        return int(self._scalar())

    # Without these two, the math module would round to a double first.
    def __floor__(self) -> int:
        return int(self._scalar().__floor__())

    def __ceil__(self) -> int:
        return int(self._scalar().__ceil__())

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> "Array":
        return self.copy()

    __reduce__ = pickled

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        from ._to_numpy import to_numpy  # noqa: PLC0415 - it needs NumPy

        return to_numpy(self._handle, dtype, copy)

    def __array_ufunc__(self, function: Any, method: str, *inputs: Any, **kwargs: Any) -> Any:
        from ._numpy import ufunc  # noqa: PLC0415 - it needs NumPy

        return ufunc(function, method, inputs, kwargs)

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        from ._numpy import array_function  # noqa: PLC0415 - it needs NumPy

        return array_function(function, types, args, kwargs)

    def __format__(self, spec: str) -> str:
        return array_str(self._handle, spec)

    def __str__(self) -> str:
        return array_str(self._handle)

    def __repr__(self) -> str:
        return array_repr(self._handle)
