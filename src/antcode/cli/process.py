"""Setting up a process that the `antcode` command owns. Nothing here runs inside another program."""

import atexit
import errno
import gc
import io
import os
import stat
import sys
from typing import Any, TextIO


def take_over() -> None:
    # Rows form no cycles, and looking for some every 700 objects takes a fifth of a long run.
    gc.set_threshold(500_000)
    # At the end, searching all objects for cycles would only add up to a tenth to a short run.
    atexit.register(gc.freeze)
    sys.stdout, sys.stderr = _prepared(sys.stdout), _prepared(sys.stderr)


class _Redirected(io.FileIO):
    """A pipe or file that fails once, and then takes anything: the interpreter's last flush must not fail again."""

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
    if stream is None:  # started without it, as by pythonw
        return open(os.devnull, "w", encoding="utf-8")
    if stream.isatty() or not any(stream is own for own in (sys.__stdout__, sys.__stderr__)):
        return stream
    stream.flush()
    file = io.BufferedWriter(_Redirected(stream.fileno(), "w", closefd=False))
    encoding = (None if _is_encoding_chosen() else _console_encoding()) or stream.encoding
    return io.TextIOWrapper(file, encoding, "replace", line_buffering=True)


def _is_encoding_chosen() -> bool:
    is_named = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    return bool(
        is_named
        or os.environ.get("PYTHONUTF8") == "1"
        or (sys.flags.utf8_mode and "utf8" in sys._xoptions)
    )


def _console_encoding() -> str | None:
    """Python redirects in the ANSI code page (1251), but `more`, `type` and PowerShell read in the console's (866)."""
    encoding = f"cp{_console_code_page()}"
    try:
        "".encode(encoding)
    except LookupError:
        return None
    return encoding


def _console_code_page() -> int:
    """0 on a system that has none."""
    page = 0
    if sys.platform == "win32":
        from ctypes import windll

        page = windll.kernel32.GetConsoleOutputCP() or windll.kernel32.GetOEMCP()
    return page
