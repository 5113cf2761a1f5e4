"""Tables of numbers as text. The library reads and writes them; this spells its options as NumPy does."""

import operator
import os
from collections.abc import Callable, Sequence
from ctypes import byref, c_size_t
from typing import Any, Literal, SupportsIndex

from . import _abi
from ._array import Array
from ._ball import Ball
from ._context import Rounding, result_prec, rounding_mode
from ._elements import handle_of
from ._format import check_digits
from ._handles import ArrayHandle
from ._kinds import KINDS, KindName, kind_code
from ._library import encode, lib, read_bytes
from ._number import adopt_to_round, as_float, is_ratio
from ._shapes import integers
from ._storage import File, is_path, label, read_file, write_file

_MARKS = {",": "comma", ";": "semicolon", "\t": "tab", " ": "space", "|": "bar", ".": "point", "\n": "none"}
_ARGUMENTS = {
    "skip": "skiprows",
    "rows": "max_rows",
    "columns": "usecols",
    "comment": "comments",
    "header": "header_rows",
}


def _spelled(message: str) -> str:
    """A message of the library, with the arguments that stand for its options. Quoted text stays as it is."""
    import re  # noqa: PLC0415 - it takes long to import, and only a failure needs it

    marks = {name: repr(mark) for mark, name in _MARKS.items()}

    def argument(match: re.Match[str]) -> str:
        if match["mark"]:
            return f"{match['name']}={marks[match['mark']]}"
        return _ARGUMENTS.get(match[0], match[0])

    names, options = "|".join(marks), "|".join(_ARGUMENTS)
    pattern = (
        rf'"(?:\\.|[^"\\])*"|\b(?P<name>delimiter|decimal)=(?P<mark>{names})\b|\b(?:{options})(?==)|(?<=option )\w+'
    )
    return re.sub(pattern, argument, re.sub(r"^lmb_\w+: ", "", message)).replace("(missing=nan ", "(missing='nan' ")


def _options(**given: object) -> bytes:
    words = []
    for name, value in given.items():
        if value is not None:
            text = str(value)
            if text.split() != [text]:
                raise ValueError(f"{_ARGUMENTS.get(name, name)} must be one word with no white space, not {text!r}")
            words.append(f"{name}={text}")
    return encode(" ".join(words), "an option")


def _mark(mark: str | None) -> str | None:
    return None if mark is None else _MARKS.get(mark.strip(" ") or mark, mark)


def _count(n: SupportsIndex | None) -> int | None:
    return None if n is None else operator.index(n)


def _exact_text(number: object) -> str:
    """One word with exactly the value of a number. What `str` gives reads back only at the number's own precision."""
    x = adopt_to_round(number)
    if isinstance(x, (str, Ball)):
        return (x if isinstance(x, str) else x.hex()).replace(" +/- ", "+/-")
    return str(x) if is_ratio(x) else as_float(x).format(_abi.STYLE_HEX)


def _named(file: File, call: Callable[[], Any]) -> Any:
    try:
        return call()
    except (ValueError, OverflowError, ZeroDivisionError) as error:
        raise type(error)(label(file) + _spelled(str(error))) from None


def _contents(file: File, encoding: str | None) -> tuple[bytes, str | None]:
    """The bytes of a table, and their encoding if it is known."""
    data = read_file(file)
    if isinstance(data, bytes) and data.startswith(b"\x1f\x8b"):
        import gzip  # noqa: PLC0415 - few files need it
        import zlib  # noqa: PLC0415

        try:
            data = gzip.decompress(data)
        except (OSError, EOFError, zlib.error) as error:
            raise ValueError(f"{label(file)}the gzip file is damaged: {error}") from None
    if isinstance(data, bytes) and data.startswith(b"LMB\x01"):
        raise ValueError(f"{label(file)}this is the binary form, which load() reads")
    if isinstance(data, bytes) and encoding is not None:
        data = data.decode(encoding)
    return (data, None) if isinstance(data, bytes) else (data.removeprefix("\ufeff").encode(errors="replace"), "utf-8")


def loadtxt(
    file: File,
    /,
    *,
    kind: KindName = "float",
    prec: int | None = None,
    rounding: Rounding | None = None,
    delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None,
    comments: str | None = "#",
    encoding: str | None = None,
    skiprows: SupportsIndex = 0,
    header_rows: SupportsIndex | None = None,
    max_rows: SupportsIndex | None = None,
    usecols: SupportsIndex | Sequence[SupportsIndex] | None = None,
    missing: object = None,
    ndmin: Literal[0, 1, 2] = 0,
    unpack: bool = False,
) -> Array:
    r"""The table of numbers in a text file, as people and spreadsheets save one. Each cell is rounded once.

    `file` is a path or a file object. The text settles `delimiter`, `decimal`, `encoding` and `header_rows`, the
    number of rows of titles and names after the first `skiprows` lines, unless they are given. Text that leaves a
    doubt raises ValueError, as does a bad cell, with its line and column. `missing` is the number for an empty cell.
    As in NumPy, axes of length 1 go, down to `ndmin` dimensions, and `unpack` transposes the result.

    >>> import io
    >>> print(lb.loadtxt(io.StringIO("time;mass\n0,1;2\n0,25;3\n")))
    [[0.1, 2], [0.25, 3]]
    """
    if ndmin not in (0, 1, 2):
        raise ValueError(f"ndmin must be 0, 1 or 2, not {ndmin!r}")
    if not isinstance(comments, str | None):
        raise TypeError(f"comments must be one string or None, not {type(comments).__name__}")
    code, bits = kind_code(kind, result_prec(0, prec))
    data, known_encoding = _contents(file, encoding)
    options = _options(
        encoding=known_encoding,
        delimiter=_mark(delimiter),
        decimal=_mark(decimal),
        comment=(comments or "").strip() or "none",
        skip=_count(skiprows),
        header=_count(header_rows),
        rows=_count(max_rows),
        columns=None if usecols is None else ",".join(map(str, integers((usecols,)))),
        missing=None if missing is None else _exact_text(missing),
    )
    z, mode, shape = ArrayHandle(kind, bits, ()), rounding_mode(rounding), (c_size_t * 2)()
    _named(file, lambda: lib.array_read_table(byref(z), code, bits, mode, data, len(data), options))
    lib.array_get_shape(shape, len(shape), None, z)
    z.shape = tuple(shape)
    table = Array._wrap(z)
    if not table.size and max_rows != 0:
        import warnings  # noqa: PLC0415

        warnings.warn(f"{label(file)}the file holds no numbers", stacklevel=2)
    if ndmin < 2:
        table = table.squeeze() if table.size > 1 or (table.size and not ndmin) else table.ravel()
    return table.T if unpack else table


def savetxt(
    file: File,
    x: object,
    /,
    *,
    delimiter: str = ",",
    digits: SupportsIndex | None = None,
    header: str = "",
    comments: str = "# ",
) -> None:
    """Writes a matrix as a table of UTF-8 text, or a vector as one column.

    Without `digits`, a number of significant digits, `loadtxt` reads the same values back into the same kind and
    precision, when it rounds to nearest. Each line of `header` comes first, after `comments`. `file` is a path or a
    file object. If the call fails, a path keeps what it held.

    >>> import sys
    >>> lb.savetxt(sys.stdout, lb.array([["0.1", 2], [3, 4]]), header="x,y")
    # x,y
    0.1,2
    3,4
    """
    if digits is not None and operator.index(digits) < 1:
        raise ValueError("digits must be positive")
    z = handle_of(x)
    count = None if digits is None else check_digits(operator.index(digits))
    options = _options(delimiter=_mark(delimiter), digits=count)
    guess = z.size * ((count or (z.prec or KINDS[z.kind].bits or 0) // 3) + 48)
    rows = _named(file, lambda: read_bytes(lib.array_write_table, guess, z, options))
    data = "".join(comments + line + "\n" for line in header.splitlines()).encode() + rows
    if is_path(file) and os.fsdecode(file).endswith(".gz"):  # type: ignore[arg-type]
        import gzip  # noqa: PLC0415 - few files need it

        data = gzip.compress(data, mtime=0)
    write_file(file, data)
