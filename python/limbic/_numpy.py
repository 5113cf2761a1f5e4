"""NumPy's functions on arrays, at full precision. Only a call from NumPy loads this module.

A function or an argument that has no row here raises TypeError, and so never falls back on doubles.
"""

import functools
import inspect
import operator
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from . import _functions, _linalg
from ._array import Array, clip, operand
from ._array_functions import concatenate, convolve, maximum, minimum, stack, vecdot, where
from ._ball import Ball
from ._context import within
from ._creation import array, eye, full
from ._handles import ArrayHandle
from ._kinds import KINDS, allocate, common_kind, common_prec
from ._library import lib
from ._mask import Mask
from ._number import Number
from ._operands import repeated
from ._operations import copy, run
from ._shapes import broadcast, checked_axes, checked_axis, checked_shape, diagonal_key

np: Any = sys.modules["numpy"]
Function = Callable[..., Any]


def _array(x: Any) -> Array:
    """An operand as an array. Doubles stay doubles in promotion."""
    value = _number([x] if isinstance(x, float) else x)
    return value.reshape(np.shape(x)) if isinstance(value, Array) else array(x)


def _sign(x: Array) -> Array:
    return where(x > 0, 1, where(x < 0, -1, abs(x)))


def _rint(x: Array) -> Array:
    return x.copy() if x.kind == "int" else within(lambda: _functions.rint(x), rounding="nearest")


def _round(a: Array, decimals: int = 0) -> Array:
    if decimals < 0 or (decimals and a.kind != "int"):
        raise _unsupported("numpy.round to decimals")
    return _rint(a)


def _float_power(x: Any, y: Any) -> Any:
    operands = operand(x), operand(y)
    if common_kind(operands) != "int":
        return _functions.pow(x, y)
    return Array._wrap(run(lib.array_pow, allocate("float", common_prec(operands), broadcast(operands)), operands))


def _logical(function: Function) -> Function:
    return lambda *operands: function(*map(Mask._of, operands))


_SAME_NAME = "sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan sinh cosh tanh hypot fmod copysign fmin fmax"
_SAME_NAME += " floor ceil trunc isnan isinf isfinite ldexp"
_UFUNCS: dict[str, Function] = {
    **{name: getattr(_functions, name) for name in _SAME_NAME.split()},
    **{"arc" + name: getattr(_functions, "a" + name) for name in ("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")},
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "true_divide": operator.truediv,
    "floor_divide": operator.floordiv,
    "remainder": operator.mod,
    "divmod": divmod,
    "power": operator.pow,
    "float_power": _float_power,
    "matmul": operator.matmul,
    "vecdot": vecdot,
    "negative": operator.neg,
    "positive": operator.pos,
    "conjugate": operator.pos,
    "absolute": abs,
    "fabs": abs,
    "square": lambda x: x**2,
    "reciprocal": lambda x: 1 / x,
    "sign": _sign,
    "rint": _rint,
    "minimum": minimum,
    "maximum": maximum,
    "less": operator.lt,
    "less_equal": operator.le,
    "equal": operator.eq,
    "not_equal": operator.ne,
    "greater_equal": operator.ge,
    "greater": operator.gt,
    "logical_and": _logical(operator.and_),
    "logical_or": _logical(operator.or_),
    "logical_xor": _logical(operator.xor),
    "logical_not": _logical(operator.invert),
}
_UFUNC_METHODS = {
    ("add", "reduce"): "sum",
    ("multiply", "reduce"): "prod",
    ("minimum", "reduce"): "min",
    ("maximum", "reduce"): "max",
    ("add", "accumulate"): "cumsum",
    ("multiply", "accumulate"): "cumprod",
}


def _unsupported(what: str) -> TypeError:
    return TypeError(
        f"Limbic's arrays do not support {what}; to work in doubles, pass numpy.asarray(a, dtype=float), and to work "
        "on Limbic's numbers one by one, numpy.asarray(a)"
    )


def _is_ball(x: object) -> bool:
    return isinstance(x, Ball) or (isinstance(x, Array) and KINDS[x.kind].scalar is Ball)


def _stored(compute: Callable[[], Any], out: Any) -> Any:
    """The result, or `out` holding it. It is computed at the precision of `out`, so that it is rounded once."""
    if out is None:
        return compute()
    result = within(compute, prec=out.prec if isinstance(out, Array) else None)
    if not isinstance(out, (Array, np.ndarray) if isinstance(result, Mask) else Array):
        raise _unsupported(
            "`out` or an in-place operator with a NumPy array, which would round the result to its dtype"
        )
    if (
        _is_ball(out)
        and not _is_ball(result)
        and not isinstance(result, Mask)
        and common_kind([operand(result)]) != "int"
    ):
        raise TypeError("a ball in `out` would not cover the rounding of points: convert an operand with astype()")
    out[...] = result
    return out


def _call(name: str, function: Function, args: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    try:
        inspect.signature(function).bind(*args, **kwargs)
    except TypeError as error:
        raise _unsupported(f"this call of numpy.{name} ({error})") from None
    return function(*args, **kwargs)


def _as_kind_of(out: Array, x: Any) -> Array:
    """A number as an array of the kind of `out`, which must hold or enclose it."""
    z = array(x, kind=out.kind, prec=out.prec)  # type: ignore[arg-type]
    if not _is_ball(z) and (z.item() < x or z.item() > x):
        raise TypeError("the first number does not fit the kind and precision of `out`: convert it with array()")
    return z


def ufunc(function: Any, method: str, inputs: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    name = function.__name__
    outs = kwargs.pop("out", (None,))
    kwargs = {key: value for key, value in kwargs.items() if (key, value is None) != ("dtype", True)}
    operands = list(map(_number, inputs))
    if len(outs) == 1 and (name, method) in _UFUNC_METHODS:
        reduction = getattr(Array, _UFUNC_METHODS[name, method])
        return _stored(lambda: _call(f"{name}.{method}", reduction, operands, {"axis": 0, **kwargs}), outs[0])
    if name not in _UFUNCS or method not in ("__call__", "outer") or len(outs) > 1:
        raise _unsupported(f"numpy.{name}" + ("" if method == "__call__" else f".{method}"))
    if kwargs and (name, list(kwargs)) != ("vecdot", ["axis"]):
        raise _unsupported(f"the argument {next(iter(kwargs))!r} of numpy.{name}")
    if method == "outer" and all(isinstance(x, Array) for x in operands):
        operands[0] = operands[0][(..., *[None] * operands[1].ndim)]
    if not any(isinstance(x, Array) for x in operands):  # only `out` is one
        operands[0] = _as_kind_of(outs[0], operands[0])
    return _stored(lambda: _UFUNCS[name](*operands, **kwargs), outs[0])


def _number(x: Any) -> Any:
    """An operand as an array, or as a number, which then counts at its exact value."""
    if isinstance(x, np.ndarray) and not x.ndim and x.dtype == np.longdouble:  # how NumPy 2 compares its scalar
        x = x[()]
    value = float(x) if isinstance(x, float) else operand(x)  # a numpy.float64 would hand the call back to NumPy
    return Array._wrap(value) if isinstance(value, ArrayHandle) else value


def _reduction(name: str) -> Function:
    def function(a: Any, axis: Any = None, *, out: Any = None, dtype: None = None, **kwargs: Any) -> Any:
        if dtype is not None:
            raise _unsupported(f"the argument 'dtype' of numpy.{name}")
        return _stored(lambda: _call(name, getattr(Array, name), (_array(a), axis), kwargs), out)

    return function


def _dot(a: Any, b: Any) -> Any:
    if not np.ndim(a) or not np.ndim(b):
        return np.multiply(a, b)
    x, y = _array(a), _array(b)
    if y.ndim > 2:
        raise _unsupported("numpy.dot with a second operand of over two dimensions")
    return x @ y


def _norm(x: Array, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    count = len(checked_axes(axis, x.shape))
    if ord is None or (ord, count) in ((2, 1), ("fro", 2)):
        return x.norm(axis, keepdims=keepdims)
    sizes = within(lambda: abs(x), prec=x.prec)
    if count == 1 and ord in (1, np.inf, -np.inf):
        return getattr(sizes, {1: "sum", np.inf: "max", -np.inf: "min"}[ord])(axis, keepdims=keepdims)
    if x.ndim == 2 and axis is None and ord in (1, np.inf):
        return sizes.sum(0 if ord == 1 else 1, keepdims=True).max(keepdims=keepdims)
    raise _unsupported(f"numpy.linalg.norm with ord={ord!r} over {count} axes")


def _lstsq(a: Any, b: Any, rcond: None = None) -> tuple[Array, Array, int, None]:
    """No singular values are computed, so None stands for them."""
    if rcond is not None:
        raise _unsupported("the argument 'rcond' of numpy.linalg.lstsq")
    x = _linalg.lstsq(a, b)
    rows, columns = np.shape(a)
    residuals = _array(a) @ x - _array(b)
    squares = (residuals**2).reshape(rows, -1).sum(0)
    return x, squares if rows > columns else squares[:0], columns, None


def _matrix_power(a: Array, n: int) -> Array:
    if a.ndim != 2 or a.shape[0] != a.shape[1]:
        raise ValueError(f"a power needs a square matrix, not the shape {a.shape}")
    base: Any = _linalg.inv(a) if n < 0 else a
    z = +base if n else eye(len(a), kind=base.kind, prec=base.prec)
    for bit in f"{abs(operator.index(n)):b}"[1:]:
        z = z @ z @ base if bit == "1" else z @ z
    return z


def _diag(v: Array, k: int = 0) -> Any:
    if v.ndim > 2:
        raise ValueError(f"numpy.diag takes a vector or a matrix, not the shape {v.shape}")
    if v.ndim != 1:
        return v.diagonal(k)
    z = _filled(v, 0, (len(v) + abs(k),) * 2)
    z[diagonal_key(z.shape, k)] = v
    return z


def _filled(a: Any, fill_value: Any, shape: Any = None) -> Array:
    return full(a.shape if shape is None else shape, fill_value, kind=a.kind, prec=a.prec)


def _diff(a: Any, n: int = 1, axis: int = -1) -> Any:
    if n < 0:
        raise ValueError("the order of a difference must not be negative")
    whole = (slice(None),) * checked_axis(axis, a.shape)
    for _ in range(min(n, a.shape[axis])):
        a = a[(*whole, slice(1, None))] - a[(*whole, slice(-1))]
    return a


def _flip(m: Array, axis: Any = None) -> Any:
    axes = checked_axes(axis, m.shape)
    return m[(*(slice(None, None, -1 if k in axes else 1) for k in range(m.ndim)), ...)]


def _take(a: Any, indices: Any, axis: Any = None) -> Any:
    x = _array(a)
    return x.ravel()[(indices,)] if axis is None else x[(*[slice(None)] * checked_axis(axis, x.shape), indices)]


def _roll(a: Array, shift: int, axis: Any = None) -> Any:
    count = a.size if axis is None else a.shape[checked_axis(axis, a.shape)]
    return _take(a, np.roll(np.arange(count), operator.index(shift)), axis).reshape(a.shape)


def _swapaxes(a: Array, axis1: int, axis2: int) -> Array:
    i, j = checked_axis(axis1, a.shape), checked_axis(axis2, a.shape)
    return a.transpose([{i: j, j: i}.get(k, k) for k in range(a.ndim)])


def _at_least(ndim: int, x: Any) -> Any:
    """Other operands are left for `concatenate` to convert."""
    missing = (None,) * max(ndim - np.ndim(x), 0)
    return x[(*missing, ...)] if isinstance(x, Array) else functools.reduce(lambda rows, _: [rows], missing, x)


def _hstack(tup: Iterable[Any]) -> Array:
    parts = [_at_least(1, x) for x in tup]
    return concatenate(parts, int(np.ndim(parts[0]) > 1))


def _isclose(a: Any, b: Any, rtol: Any = 1e-5, atol: Any = 1e-8, equal_nan: bool = False) -> Any:
    x: Any
    y: Any
    x, y = (v if isinstance(v, Number) else _array(v) for v in map(_number, (a, b)))
    if not isinstance(x, Array) and not isinstance(y, Array):  # only a tolerance is one
        x = _array(x)
    finite: Any = _functions.isfinite(x) & _functions.isfinite(y)
    same = x.certainly("==", y) if isinstance(x, Array) else y.certainly("==", x)
    distance = abs(x - y)
    if _is_ball(x) != _is_ball(y):
        # A bounded ball is certainly far from an infinity, though the ball of their distance contains everything.
        distance = where(_functions.isfinite(x if _is_ball(x) else y) ^ finite, -1, distance)
    close = (finite & (distance <= abs(y) * rtol + atol)) | (~finite & same)
    return close | (_functions.isnan(x) & _functions.isnan(y)) if equal_nan else close


def _polyval(p: Any, x: Any) -> Any:
    point = _number(x)
    zero = point * 0
    if not isinstance(p, Array):  # the first steps must already work in the kind that a later coefficient asks for
        operands = [operand(point), *map(operand, p)]
        zero = Array._wrap(allocate(common_kind(operands), common_prec(operands), point.shape))
    return functools.reduce(lambda total, c: total * point + c, p, zero)


_REDUCTIONS = "sum prod min max mean var std argmin argmax any all cumsum cumprod"
_FUNCTIONS: dict[str, Function] = {
    **{name: _reduction(name) for name in _REDUCTIONS.split()},
    "amin": _reduction("min"),
    "amax": _reduction("max"),
    "count_nonzero": lambda a, axis=None, *, keepdims=False: Mask._of(a).sum(axis, keepdims=keepdims),
    "nonzero": lambda a: Mask._of(a).nonzero(),
    "shape": lambda a: a.shape,
    "ndim": lambda a: a.ndim,
    "size": lambda a, axis=None: a.size if axis is None else a.shape[axis],
    "copy": lambda a: a.copy(),
    "real": lambda val: val,
    "imag": lambda val: _filled(val, 0),
    "reshape": lambda a, shape: a.reshape(shape),
    "ravel": lambda a: a.ravel(),
    "squeeze": lambda a, axis=None: a.squeeze(axis),
    "expand_dims": lambda a, axis: a[(*[slice(None)] * checked_axis(axis, (*a.shape, 1)), None)],
    "transpose": lambda a, axes=None: a.T if axes is None else a.transpose(axes),
    "swapaxes": _swapaxes,
    "broadcast_to": lambda array, shape: Array._wrap(copy(repeated(array._handle, checked_shape(shape)))),
    "flip": _flip,
    "roll": _roll,
    "take": _take,
    "concatenate": concatenate,
    "stack": stack,
    "hstack": _hstack,
    "vstack": lambda tup: concatenate([_at_least(2, x) for x in tup]),
    "column_stack": lambda tup: concatenate([x if np.ndim(x) > 1 else _column(x) for x in tup], 1),
    "append": lambda arr, values, axis=None: concatenate((arr, values), axis),
    "where": where,
    "clip": lambda a, a_min=None, a_max=None, *, min=None, max=None: clip(
        a, min if a_min is None else a_min, max if a_max is None else a_max
    ),
    "zeros_like": lambda a, *, shape=None: _filled(a, 0, shape),
    "empty_like": lambda a, *, shape=None: _filled(a, 0, shape),
    "ones_like": lambda a, *, shape=None: _filled(a, 1, shape),
    "full_like": lambda a, fill_value, *, shape=None: _filled(a, fill_value, shape),
    "diag": _diag,
    "diagonal": lambda a, offset=0: a.diagonal(offset),
    "trace": lambda a, offset=0: a.diagonal(offset).sum(-1),
    "tril": lambda m, k=0: _kept(np.tri(*m.shape[-2:], k=k, dtype=bool), m),
    "triu": lambda m, k=0: _kept(~np.tri(*m.shape[-2:], k=k - 1, dtype=bool), m),
    "round": _round,
    "around": _round,
    "diff": _diff,
    "dot": _dot,
    "vdot": lambda a, b: _flat(a) @ _flat(b) if np.ndim(a) and np.ndim(b) else np.multiply(a, b).item(),
    "outer": lambda a, b: _flat(a, (-1, 1)) * _flat(b, (1, -1)),
    "convolve": convolve,
    "polyval": _polyval,
    "isclose": _isclose,
    "allclose": lambda a, b, rtol=1e-5, atol=1e-8, equal_nan=False: _isclose(a, b, rtol, atol, equal_nan).all(),
    "array_equal": lambda a1, a2: np.shape(a1) == np.shape(a2) and (_number(a1) == _number(a2)).all(),
    "linalg.solve": _linalg.solve,
    "linalg.inv": _linalg.inv,
    "linalg.det": _linalg.det,
    "linalg.cholesky": _linalg.cholesky,
    "linalg.lstsq": _lstsq,
    "linalg.norm": _norm,
    "linalg.matrix_power": _matrix_power,
}
_BY_OBJECT = {operator.attrgetter(name)(np): (name, function) for name, function in _FUNCTIONS.items()}


def _column(x: Any) -> Any:
    return x.reshape(-1, 1) if isinstance(x, Array) else np.reshape(np.asarray(x, object), (-1, 1))


def _flat(x: Any, shape: tuple[int, ...] = (-1,)) -> Any:
    """An array in a line, or a number as it is."""
    value = _number(x)
    return value.reshape([value.size if n < 0 else n for n in shape]) if isinstance(value, Array) else value


def _kept(condition: Any, a: Array) -> Array:
    return where(condition, a, _filled(a, 0, ()))


def array_function(function: Any, types: Iterable[type], args: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    if not all(issubclass(each, (Array, Mask, np.ndarray)) for each in types):
        return NotImplemented
    if function not in _BY_OBJECT:
        raise _unsupported(f"{function.__module__}.{function.__name__}")
    return _call(*_BY_OBJECT[function], args, kwargs)


def on_masks(function: Any, types: Iterable[type], args: Sequence[Any], kwargs: dict[str, Any]) -> Any:
    """Beside no array of Limbic's, a mask is NumPy's array of bools."""
    if Array in types:
        return NotImplemented

    def plain(x: Any) -> Any:
        if type(x) in (list, tuple):
            return type(x)(map(plain, x))
        return np.asarray(x) if isinstance(x, Mask) else x

    return function(*plain(tuple(args)), **{key: plain(value) for key, value in kwargs.items()})
