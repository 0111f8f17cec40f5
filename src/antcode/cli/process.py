"""Set up a process that the `antcode` command owns. Nothing here runs in another program."""

import atexit
import errno
import gc
import io
import os
import stat
import sys
from typing import Any, TextIO


def prepare_process() -> None:
    """Tune the garbage collector, and make the standard streams safe to write to."""
    # Rows form no cycles, and looking for some every 700 objects takes a fifth of a long run.
    gc.set_threshold(500_000)
    # At the end, searching all objects for cycles would only add up to a tenth to a short run.
    atexit.register(gc.freeze)
    sys.stdout = _prepared(sys.stdout)
    sys.stderr = _prepared(sys.stderr)


class _FailOnceFile(io.FileIO):
    """A pipe or file that fails once, then takes anything, so that the last flush cannot fail."""

    _has_failed = False

    def write(self, data: Any, /) -> int:
        if self._has_failed:
            return len(data)
        try:
            return super().write(data)
        except OSError as error:
            self._has_failed = True
            # Windows says EINVAL for a pipe that its reader has closed.
            if error.errno == errno.EINVAL and not stat.S_ISREG(os.fstat(self.fileno()).st_mode):
                raise BrokenPipeError from None
            raise


def _prepared(stream: TextIO | None) -> TextIO:
    """Reopen a redirected stream in the encoding that its reader expects."""
    if stream is None:  # started without it, as by pythonw
        return open(os.devnull, "w", encoding="utf-8")
    is_original = stream is sys.__stdout__ or stream is sys.__stderr__
    if stream.isatty() or not is_original:
        return stream

    stream.flush()
    encoding = stream.encoding
    if not _is_encoding_chosen():
        encoding = _console_encoding() or encoding
    file = io.BufferedWriter(_FailOnceFile(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(file, encoding, "replace", line_buffering=True)


def _is_encoding_chosen() -> bool:
    """Return True if the user has told Python which encoding to use."""
    is_named = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    return bool(
        is_named
        or os.environ.get("PYTHONUTF8") == "1"
        or (sys.flags.utf8_mode and "utf8" in sys._xoptions)
    )


def _console_encoding() -> str | None:
    """Return the encoding of the Windows console, if there is one and Python knows it.

    Python redirects in the ANSI code page (1251), but `more`, `type` and PowerShell read in the
    console's (866).
    """
    encoding = f"cp{_console_code_page()}"
    try:
        "".encode(encoding)
    except LookupError:
        return None
    return encoding


def _console_code_page() -> int:
    """Return the number of the console's code page, or 0 on a system that has none."""
    page = 0
    if sys.platform == "win32":
        from ctypes import windll

        page = windll.kernel32.GetConsoleOutputCP() or windll.kernel32.GetOEMCP()
    return page
