"""The input files that a command's arguments name. No other argument is ever expanded."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterable, Sequence
from fnmatch import fnmatch
from pathlib import PurePath

from antcode.cli.output import say
from antcode.messages import message, text
from antcode.problems import InputError, printable

_LOCK = "~$"  # Excel keeps such a file beside each open workbook
_MOST_LISTED = 20
# What is left of a code, or of two Russian words, in ASCII.
_LOST_TEXT = rb"\?[?)][-.]\d|\?{3}[ ;,\t\"]+\?{3}"


def input_files(arguments: Sequence[str], outputs: Iterable[str | None] = ()) -> list[str]:
    """A name that exists is that file. In any other, `*` and `?` are wildcards, since Windows shells expand none.

    `outputs` are the files that the command will write.
    """
    written = [output for output in outputs if output]
    files: list[str] = []
    for argument in arguments:
        folder, name = os.path.split(argument)
        if argument == "-":
            check_standard_input()
            files.append(argument)
        elif re.search(r"[*?]", argument) and not os.path.lexists(argument):
            named = {_identity(file) for file in (*files, *arguments)}
            files += [file for file in _matches(argument, written) if _identity(file) not in named]
        elif name.startswith(_LOCK) and _identity(os.path.join(folder, name[2:])) in map(
            _identity, arguments
        ):
            say(
                text("cli.lock-file", file=printable(argument))
            )  # a Unix shell's wildcard has brought both
        else:
            files.append(argument)
    return files


def _identity(path: str) -> str:
    return os.path.normcase(os.path.abspath(path))


def _matches(pattern: str, outputs: list[str]) -> list[str]:
    from glob import glob

    from antcode.tabular.atomic import same_file

    found = sorted(set(glob(_plain_brackets(pattern), recursive=True)))
    files = [
        file
        for file in found
        if not os.path.isdir(file) and not os.path.basename(file).startswith(_LOCK)
    ]
    shown = printable(pattern)
    if not files:
        raise InputError(message("cli.no-match", pattern=shown))
    for output in outputs:
        if any(same_file(output, file) for file in files):
            raise InputError(message("cli.output-matches", file=printable(output), pattern=shown))
        if _will_match(output, pattern):
            say(text("cli.output-will-match", file=printable(output), pattern=shown))
    listed = ", ".join(files[:_MOST_LISTED]) + ", ..." * (len(files) > _MOST_LISTED)
    say(text("cli.matched", pattern=shown, count=len(files), files=printable(listed)))
    return files


def _plain_brackets(pattern: str) -> str:
    drive, rest = os.path.splitdrive(pattern)
    return drive + rest.replace("[", "[[]")


def _will_match(path: str, pattern: str) -> bool:
    path, pattern = _identity(path), _plain_brackets(_identity(pattern))
    return (
        fnmatch(path, pattern.replace("**" + os.sep, "*"))
        if "**" in pattern
        else PurePath(path).match(pattern)
    )


def is_stdin_a_terminal() -> bool:
    """Return True if a person can type into standard input."""
    return sys.stdin is not None and sys.stdin.isatty()


def check_standard_input() -> None:
    """Windows PowerShell pipes each Russian letter as "?", and such a file would pass for one that has no codes."""
    if sys.stdin is None:
        raise InputError(message("erp.no-file"))
    stream = sys.stdin.buffer
    if isinstance(stream, io.BytesIO):
        head = stream.getvalue()
    else:
        head = (
            stream.peek() if isinstance(stream, io.BufferedReader) and not stream.isatty() else b""
        )
    if head.removeprefix(codecs.BOM_UTF8).isascii() and re.search(_LOST_TEXT, head):
        raise InputError(message("cli.lost-text"))
