"""Write a file whole or not at all, and never over an input."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO

from antcode.messages import message
from antcode.problems import InputError


def same_file(path: str | os.PathLike[str], other: object) -> bool:
    """Return True if `other` is the file at `path`, under any name or link.

    `other` is a path, a file object, or "-" for standard input.
    """
    try:
        if other == "-":
            return os.path.samestat(os.stat(path), os.fstat(0))
        if isinstance(other, str | os.PathLike):
            return _real_name(path) == _real_name(other) or os.path.samefile(path, other)
        if hasattr(other, "fileno"):
            return os.path.samestat(os.stat(path), os.fstat(other.fileno()))
        return False
    except (OSError, ValueError):
        return False


def _real_name(path: str | os.PathLike[str]) -> str:
    return os.path.normcase(os.path.realpath(path))


@contextmanager
def atomic_write(
    path: str | os.PathLike[str], inputs: Iterable[object] = ()
) -> Iterator[IO[bytes]]:
    """Open a temporary binary file, which replaces `path` only if the block ends without an error.

    Raises InputError if the file cannot be written, or if `path` is one of `inputs` (paths, "-"
    or file objects). The inputs are checked before the block runs.
    """
    shown = os.fspath(path)
    if any(_is_path_or_file(source) and same_file(path, source) for source in inputs):
        raise InputError(message("tabular.over-input", file=shown))
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError(message("tabular.not-a-file", file=shown))

    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".antcode-{os.urandom(6).hex()}.tmp")
    try:
        with _write_errors(shown):
            if os.path.exists(target):
                # If it is read-only, or open in Excel, say so before the work is done.
                open(target, "r+b").close()
            file = open(temporary, "xb")  # noqa: SIM115

        with file:
            yield file
            with _write_errors(shown):
                file.flush()
                os.fsync(file.fileno())

        with _write_errors(shown):
            if os.path.exists(target):
                os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
            os.replace(temporary, target)
    finally:
        with suppress(OSError):
            os.unlink(temporary)


def _is_path_or_file(source: object) -> bool:
    return isinstance(source, str | os.PathLike) or callable(getattr(source, "read", None))


@contextmanager
def _write_errors(shown: str) -> Iterator[None]:
    """Turn an OSError inside the block into an InputError about the file named `shown`."""
    try:
        yield
    except OSError as error:
        key = "no-folder" if isinstance(error, FileNotFoundError) else "cannot-write"
        raise InputError(message(f"tabular.{key}", file=shown, cause=error.strerror)) from None
