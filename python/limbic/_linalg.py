"""Linear systems, inverses, determinants and factors. For balls every answer is proved."""

import ctypes
from collections.abc import Sequence
from typing import Any, TypeAlias

from . import _abi
from ._array import Array
from ._elements import build, flatten, handle_of, to_lists
from ._handles import ArrayHandle
from ._int import Int
from ._kinds import allocate, common_kind, common_prec
from ._library import lib
from ._machine import is_block
from ._number import Number, adopt_to_round, as_float
from ._operands import widened
from ._operations import run
from ._rational import Rational
from ._shapes import Shape

Matrix: TypeAlias = "Array | Sequence[Any]"

_WORD_BITS = 64  # which hold any double or machine integer


def _is_exact(x: Matrix) -> bool:
    return isinstance(x, Array) or is_block(x)


def _bits(item: object) -> int:
    """A precision that holds an item of a sequence, if it is a binary number."""
    if isinstance(item, ArrayHandle):
        return item.prec or widened(item, "float", _WORD_BITS).prec
    x = adopt_to_round(item)
    if isinstance(x, (int, Int, Rational)):
        return x.numerator.bit_length()
    return as_float(x).prec if isinstance(x, Number) else 0


def _reread(source: Matrix, kind: str, prec: int) -> ArrayHandle:
    """A sequence in the result's kind, so that a proof covers any rounding, and with room for its binary numbers."""
    items = flatten(source)[1]
    bits = max(prec, _WORD_BITS, *(_bits(x) for x in items if not isinstance(x, (float, str))))
    return build(source, kind, min(bits, _abi.RNS_MAX_PREC) if kind == "rns" else bits, "nearest")


def _operands(*sources: Matrix) -> tuple[str, int, list[ArrayHandle]]:
    """The kind and precision that the sources promote to, and each as an array."""
    arrays = list(map(handle_of, sources))
    rns = any(x.kind == "rns" for x in arrays)
    # Beside RNS floats, a sequence of points asks for nothing.
    asking = [x for v, x in zip(sources, arrays, strict=True) if not rns or _is_exact(v) or x.kind in ("rns", "ball")]
    kind, prec = common_kind(asking), common_prec(asking)
    for k, (source, x) in enumerate(zip(sources, arrays, strict=True)):
        if not _is_exact(source) and x.kind != "int":
            arrays[k] = _reread(source, kind, prec)
    return kind, prec, arrays


def _real(kind: str, prec: int, shape: Shape) -> ArrayHandle:
    """Room for a result that integers cannot hold."""
    return allocate("float" if kind == "int" else kind, prec, shape)


def _solution(name: str, a: Matrix, b: Matrix) -> Array:
    kind, prec, (x, y) = _operands(a, b)
    return Array._wrap(run(getattr(lib, name), _real(kind, prec, x.shape[1:2] + y.shape[1:]), (x, y)))


def solve(a: Matrix, b: Matrix, /) -> Array:
    """The x with a @ x = b, for a square matrix a. A vector b gives a vector.

    >>> print(lb.solve([[2, 1], [1, 3]], [4, 7]))
    [1, 2]
    """
    return _solution("array_solve", a, b)


def lstsq(a: Matrix, b: Matrix, /) -> Array:
    """The x that makes the norm of each column of a @ x - b least. The columns of a must be independent.

    >>> print(lb.lstsq([[1, 0], [1, 1], [1, 2]], [1, 3, 5]))
    [1, 2]
    """
    return _solution("array_lstsq", a, b)


def inv(a: Matrix, /) -> Array:
    """The inverse of a square matrix."""
    kind, prec, (x,) = _operands(a)
    return Array._wrap(run(lib.array_inv, _real(kind, prec, x.shape), (x,)))


def det(a: Matrix, /) -> Any:
    """The determinant of a square matrix, as a number. That of integers is exact.

    >>> print(lb.det([[2, 1], [1, 3]]))
    5
    """
    kind, prec, (x,) = _operands(a)
    return to_lists(run(lib.array_det, allocate(kind, prec, ()), (x,)))


def cholesky(a: Matrix, /) -> Array:
    """The lower triangular x with x @ x.T = a, for a positive definite a. Only the lower triangle of a is read."""
    kind, prec, (x,) = _operands(a)
    return Array._wrap(run(lib.array_cholesky, _real(kind, prec, x.shape), (x,)))


def lu(a: Matrix, /) -> tuple[list[int], Array, Array]:
    """(rows, lower, upper), where row i of lower @ upper is a[rows[i]], and lower has 1 on its diagonal."""
    kind, prec, (x,) = _operands(a)
    rows, upper = (ctypes.c_size_t * min(x.shape, default=0))(), _real(kind, prec, x.shape)
    lower = run(lambda z, source: lib.array_lu(z, upper, rows, len(rows), source), _real(kind, prec, x.shape), (x,))
    return list(rows), Array._wrap(lower), Array._wrap(upper)
