"""Print views: the answer on standard output, and words about it on standard error."""

import sys
from collections.abc import Iterable, Mapping
from typing import IO

from antcode.cli.console import show
from antcode.render.streams import JsonWriter, json_bytes, write_records
from antcode.render.terminal import BRIEF_WIDTH, WIDTH, section_text
from antcode.views.view import View


def say(*lines: str) -> None:
    """Print lines on standard error."""
    if lines:
        show("\n".join(lines), err=True)


def raw_stdout() -> IO[bytes]:
    """Return standard output as bytes, after any text that waits in it."""
    sys.stdout.flush()
    return sys.stdout.buffer


def is_stdout_a_terminal() -> bool:
    """Return True if a person reads standard output as it is printed."""
    return sys.stdout is not None and sys.stdout.isatty()


def wants_brief(brief: bool | None) -> bool:
    """Return what `--brief` or `--full` asked for. With neither, a terminal gets the brief form."""
    return is_stdout_a_terminal() if brief is None else brief


def print_view(
    view: View, format_: str, *, fit: bool = False, spaced: bool = False, brief: bool = False
) -> None:
    """Print a view in one of the formats of `--format`.

    In a table, sections have an empty line between them, and with `spaced` also after the last.
    `fit` is as for `section_text`, and `brief` fits the text to a screen of 80 columns.
    """
    if format_ == "csv":
        write_records(raw_stdout(), view.flat_rows())
    elif format_ != "table":
        print_json(view.records(), format_)
    else:
        width = BRIEF_WIDTH if brief else WIDTH
        for index, section in enumerate(view.sections()):
            before = "\n" if index and not spaced else ""
            after = "\n" if spaced else ""
            show(before + section_text(section, fit, width) + after)
    sys.stdout.flush()


def print_beside_answer(view: View, format_: str) -> None:
    """Print a view for a reader. With a machine format, it goes to standard error."""
    for section in view.sections():
        show(section_text(section) + "\n", err=format_ != "table")


def print_json(records: Iterable[Mapping[str, object]], format_: str) -> None:
    """Print records as a JSON array, or one to a line for "jsonl"."""
    writer = JsonWriter(raw_stdout(), lines=format_ == "jsonl")
    for record in records:
        writer.add([json_bytes(record)])
    writer.close()
