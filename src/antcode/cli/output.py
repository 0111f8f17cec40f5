"""Print views: the answer on standard output, and words about it on standard error."""

import sys
from collections.abc import Iterable, Mapping
from typing import IO

from antcode.cli.console import show
from antcode.render.streams import JsonWriter, json_bytes, write_records
from antcode.render.terminal import section_text
from antcode.views.view import View


def say(*lines: str) -> None:
    """Print lines on standard error."""
    if lines:
        show("\n".join(lines), err=True)


def raw_stdout() -> IO[bytes]:
    """Return standard output as bytes, after any text that waits in it."""
    sys.stdout.flush()
    return sys.stdout.buffer


def print_view(view: View, format_: str, *, fit: bool = False, spaced: bool = False) -> None:
    """Print a view in one of the formats of `--format`.

    In a table, sections have an empty line between them, and with `spaced` also after the last.
    `fit` is as for `section_text`.
    """
    if format_ == "csv":
        write_records(raw_stdout(), view.flat_rows())
    elif format_ != "table":
        print_json(view.records(), format_)
    else:
        for index, section in enumerate(view.sections()):
            before = "\n" if index and not spaced else ""
            after = "\n" if spaced else ""
            show(before + section_text(section, fit) + after)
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
