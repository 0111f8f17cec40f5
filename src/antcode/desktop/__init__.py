"""Run antcode as the program that is built for Windows; `python -m antcode.desktop` does the same.

With arguments it is the command line. With none, as at a double click, it starts a server that
only this user can enter, and opens the browser.

Start reading at `main`, and then at `window`. `instance` lets a second click find the server.
"""

import io
import os
import sys

from antcode import cli


def main() -> None:
    """Run the command that the arguments name, or else the server."""
    if getattr(sys, "frozen", False):
        _apply_chosen_encoding()
    if sys.argv[1:]:
        cli.main(prog_name="antcode")
    else:
        from antcode.desktop.window import run_window

        run_window()


def _apply_chosen_encoding() -> None:
    """Follow PYTHONIOENCODING and PYTHONUTF8, which the Python of a built program ignores."""
    encoding = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    if not encoding and os.environ.get("PYTHONUTF8") == "1":
        encoding = "utf-8"
    for stream in (sys.stdout, sys.stderr):
        if encoding and isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding=encoding, errors="replace")
