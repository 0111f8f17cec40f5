"""Find the input files that a command's arguments name. No other argument is ever expanded."""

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
# What is left of a code ("????-5.1", "???(?)-6") or of two words ("??? ???") in ASCII.
_LOST_TEXT = rb"\?[?)][-.]\d|\?{3}[ ;,\t\"]+\?{3}"


def input_files(arguments: Sequence[str], outputs: Iterable[str | None] = ()) -> list[str]:
    """Return the files that the arguments name, with wildcards expanded.

    A name that exists is that file. In any other, `*` and `?` are wildcards, since Windows shells
    expand none. `outputs` are the files that the command will write: no pattern may match them.
    """
    written = [output for output in outputs if output]
    files: list[str] = []
    for argument in arguments:
        if argument == "-":
            check_standard_input()
            files.append(argument)
        elif re.search(r"[*?]", argument) and not os.path.lexists(argument):
            named = {_normal_path(file) for file in (*files, *arguments)}
            matches = _expand(argument, written)
            files += [file for file in matches if _normal_path(file) not in named]
        elif _is_lock_file_of_any(argument, arguments):
            say(text("cli.lock-file", file=printable(argument)))
        else:
            files.append(argument)
    return files


def _is_lock_file_of_any(path: str, files: Sequence[str]) -> bool:
    """Return True if the path is Excel's lock on one of the files. A shell's `*` brings both."""
    folder, name = os.path.split(path)
    if not name.startswith(_LOCK):
        return False
    workbook = os.path.join(folder, name.removeprefix(_LOCK))
    return _normal_path(workbook) in map(_normal_path, files)


def _normal_path(path: str) -> str:
    return os.path.normcase(os.path.abspath(path))


def _expand(pattern: str, outputs: list[str]) -> list[str]:
    """Return the files that match, and list them. Raise `InputError` for none, or for an output."""
    from glob import glob

    from antcode.tabular.atomic import same_file

    files = [
        path
        for path in sorted(set(glob(_escape_brackets(pattern), recursive=True)))
        if not os.path.isdir(path) and not os.path.basename(path).startswith(_LOCK)
    ]
    shown = printable(pattern)
    if not files:
        raise InputError(message("cli.no-match", pattern=shown))

    for output in outputs:
        if any(same_file(output, file) for file in files):
            raise InputError(message("cli.output-matches", file=printable(output), pattern=shown))
        if _will_match(output, pattern):
            say(text("cli.output-will-match", file=printable(output), pattern=shown))

    listed = ", ".join(files[:_MOST_LISTED])
    if len(files) > _MOST_LISTED:
        listed += ", ..."
    say(text("cli.matched", pattern=shown, count=len(files), files=printable(listed)))
    return files


def _escape_brackets(pattern: str) -> str:
    drive, rest = os.path.splitdrive(pattern)
    return drive + rest.replace("[", "[[]")


def _will_match(path: str, pattern: str) -> bool:
    """Return True if the pattern would match a file at this path, once it exists."""
    path = _normal_path(path)
    pattern = _escape_brackets(_normal_path(pattern))
    if "**" in pattern:
        return fnmatch(path, pattern.replace("**" + os.sep, "*"))
    return PurePath(path).match(pattern)


def is_stdin_a_terminal() -> bool:
    """Return True if a person can type into standard input."""
    return sys.stdin is not None and sys.stdin.isatty()


def check_standard_input() -> None:
    """Raise `InputError` if there is no standard input, or if a pipe has destroyed its text.

    Windows PowerShell pipes each Russian letter as "?", and the file would seem to have no codes.
    """
    if sys.stdin is None:
        raise InputError(message("erp.no-file"))
    head = _peek(sys.stdin.buffer)
    if head.removeprefix(codecs.BOM_UTF8).isascii() and re.search(_LOST_TEXT, head):
        raise InputError(message("cli.lost-text"))


def _peek(stream: object) -> bytes:
    """Return the start of a stream without consuming it, or nothing if that cannot be done."""
    if isinstance(stream, io.BytesIO):
        return stream.getvalue()
    if isinstance(stream, io.BufferedReader) and not stream.isatty():
        return stream.peek()
    return b""
