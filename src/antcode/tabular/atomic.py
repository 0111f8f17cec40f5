"""Writing a file whole or not at all, and never over an input."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO

from antcode.messages import message
from antcode.problems import InputError


def same_file(path: str | os.PathLike[str], other: object) -> bool:
    """Whether `other` (a path, "-" or a file object) is the file at `path`, under any name or link."""
    try:
        if other == "-":
            return os.path.samestat(os.stat(path), os.fstat(0))
        if isinstance(other, str | os.PathLike):
            is_same_name = os.path.normcase(os.path.realpath(path)) == os.path.normcase(
                os.path.realpath(other)
            )
            return is_same_name or os.path.samefile(path, other)
        return hasattr(other, "fileno") and os.path.samestat(
            os.stat(path), os.fstat(other.fileno())
        )
    except (OSError, ValueError):
        return False


@contextmanager
def atomic_write(
    path: str | os.PathLike[str], inputs: Iterable[object] = ()
) -> Iterator[IO[bytes]]:
    """A binary file that takes the place of `path` when the block ends well, and vanishes otherwise.

    Raises InputError, before the block runs, if `path` is one of `inputs` (paths, "-" or file objects).
    """
    shown = os.fspath(path)
    if any(
        same_file(path, source)
        for source in inputs
        if isinstance(source, str | os.PathLike) or _is_open(source)
    ):
        raise InputError(message("tabular.over-input", file=shown))
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError(message("tabular.not-a-file", file=shown))
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".antcode-{os.urandom(6).hex()}.tmp")
    try:
        with _write_errors(shown):
            if os.path.exists(target):
                open(
                    target, "r+b"
                ).close()  # read-only, or open in Excel: say so before the work is done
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


def _is_open(source: object) -> bool:
    return callable(getattr(source, "read", None))


@contextmanager
def _write_errors(shown: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        key = "no-folder" if isinstance(error, FileNotFoundError) else "cannot-write"
        raise InputError(message(f"tabular.{key}", file=shown, cause=error.strerror)) from None
