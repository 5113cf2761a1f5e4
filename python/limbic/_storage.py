"""Whole files, by path or through a file object. A path holds either all of the new bytes or what it held before."""

import contextlib
import errno
import io
import os
import stat
from typing import IO, Any, TypeAlias

File: TypeAlias = "str | bytes | os.PathLike[str] | os.PathLike[bytes] | IO[Any]"


def is_path(file: object) -> bool:
    return isinstance(file, (str, bytes, os.PathLike))


def _method(file: object, name: str) -> Any:
    if not hasattr(file, name):
        raise TypeError(f"expected a path or a file object, not {type(file).__name__}")
    return getattr(file, name)


def label(file: Any) -> str:
    """What a message about the file starts with."""
    name = file if is_path(file) else getattr(file, "name", None)
    return f"{os.fsdecode(name)}: " if is_path(name) else ""  # type: ignore[arg-type]


def read_file(file: Any) -> bytes | str:
    """All that is left of a file, as text if it is open as text."""
    if is_path(file):
        with open(file, "rb") as stream:
            return stream.read()
    data = _method(file, "read")()
    return data if isinstance(data, str) else bytes(data)


def is_text(file: object) -> bool:
    return isinstance(file, io.TextIOBase) or hasattr(file, "encoding")


def _write_all(stream: Any, data: bytes) -> None:
    write = _method(stream, "write")
    if not hasattr(stream, "readall"):  # the mark of an unbuffered file, which shows through a wrapper of one
        write(data.decode() if is_text(stream) else data)
        return
    rest = memoryview(data)
    while rest:  # it may take only a part
        if not (count := write(rest)):
            raise BlockingIOError(errno.EAGAIN, "the file takes no more bytes now")
        rest = rest[count:]


def _replace(path: str, data: bytes, old: os.stat_result | None) -> None:
    if old and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = os.path.join(os.path.dirname(path), f".limbic-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb", buffering=0) as stream:
            if old:
                with contextlib.suppress(OSError):  # only some users may, and only some file systems can
                    os.fchown(stream.fileno(), old.st_uid, old.st_gid)
                with contextlib.suppress(OSError):
                    os.fchmod(stream.fileno(), stat.S_IMODE(old.st_mode))
            _write_all(stream, data)
            os.fsync(stream.fileno())
        os.replace(draft, path)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(draft)
        raise


def write_file(file: Any, data: bytes) -> None:
    if not is_path(file):
        _write_all(file, data)
        return
    path = os.fsdecode(file)
    try:
        old = os.stat(path) if os.path.exists(path) else None
        # A pipe or a device cannot be replaced, nor can a name for an open file, such as /dev/stdout.
        folder = os.path.realpath(os.path.dirname(path))
        if path.endswith(os.sep) or (
            old and (not stat.S_ISREG(old.st_mode) or folder == "/dev" or folder.startswith("/proc/"))
        ):
            with open(path, "ab", buffering=0) as stream:
                _write_all(stream, data)
        else:
            _replace(os.path.realpath(path), data, old)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
