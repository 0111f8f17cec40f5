"""Printing views: the answer on standard output, and words about it on standard error."""

import sys
from collections.abc import Iterable, Mapping
from typing import IO

from antcode.cli.console import show
from antcode.render.streams import JsonWriter, json_bytes, write_records
from antcode.render.terminal import section_text
from antcode.views.view import View


def say(*lines: str) -> None:
    if lines:
        show("\n".join(lines), err=True)


def raw_stdout() -> IO[bytes]:
    sys.stdout.flush()
    return sys.stdout.buffer


def print_view(view: View, format_: str, *, fit: bool = False, spaced: bool = False) -> None:
    """Sections have an empty line between them; if `spaced`, also after the last."""
    if format_ == "csv":
        write_records(raw_stdout(), view.flat_rows())
    elif format_ != "table":
        print_json(view.records(), format_)
    else:
        for index, section in enumerate(view.sections()):
            show("\n" * (index > 0 and not spaced) + section_text(section, fit) + "\n" * spaced)
    sys.stdout.flush()


def print_beside_answer(view: View, format_: str) -> None:
    """Print a view for a reader. With a machine format, it goes to standard error."""
    for section in view.sections():
        show(section_text(section) + "\n", err=format_ != "table")


def print_json(records: Iterable[Mapping[str, object]], format_: str) -> None:
    writer = JsonWriter(raw_stdout(), lines=format_ == "jsonl")
    for record in records:
        writer.add([json_bytes(record)])
    writer.close()
