"""Printing records and tables on standard output."""

import csv
import io
import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TextIO

from antcode.problems import printable


@contextmanager
def utf8_stdout() -> Iterator[TextIO]:
    """Standard output as UTF-8 with plain line feeds, whatever the console's code page."""
    sys.stdout.flush()
    stream = io.TextIOWrapper(sys.stdout.buffer, encoding="utf-8", errors="backslashreplace", newline="")
    try:
        yield stream
    finally:
        stream.detach()


def print_json(records: Iterable[Mapping[str, Any]], format_: str) -> None:
    """Stream `records` as one array ("json") or one a line ("jsonl")."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    with utf8_stdout() as out:
        if format_ == "jsonl":
            out.writelines(f"{encode(record)}\n" for record in records)
            return
        opening = "[\n"
        for record in records:
            out.write(opening + encode(record))
            opening = ",\n"
        out.write("[]\n" if opening == "[\n" else "\n]\n")


def print_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Stream comma-separated UTF-8. The header holds JSON keys, so it is the same in both languages."""
    from antcode.tabular.inert import inert

    with utf8_stdout() as out:
        writer = csv.writer(out, lineterminator="\n")
        writer.writerow(map(inert, header))
        writer.writerows([inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A text table that shows cells as given: tabulate alone would print ``12.10`` as ``12.1``."""
    from tabulate import tabulate

    cells = [[_shown(cell) for cell in row] for row in rows]
    return tabulate(cells, headers=[_shown(name) for name in header], disable_numparse=True)


def _shown(cell: object) -> str:
    return "" if cell is None else "\n".join(map(printable, str(cell).split("\n")))
