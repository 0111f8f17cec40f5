"""Write records as JSON or CSV, in UTF-8 with line feeds whatever the console's code page."""

import codecs
import csv
import json
from collections.abc import Iterable, Sequence
from typing import IO

_encode = json.JSONEncoder(ensure_ascii=False).encode


def json_bytes(value: object) -> bytes:
    return _encode(value).encode(errors="backslashreplace")


class JsonWriter:
    """A stream of serialized records: one JSON array, or with `lines` a record on each line."""

    def __init__(self, file: IO[bytes], lines: bool) -> None:
        self._file = file
        self._lines = lines
        self._is_empty = True

    def add(self, records: Sequence[bytes]) -> None:
        if not records:
            return
        if self._lines:
            self._file.write(b"\n".join(records) + b"\n")
        else:
            opening = b"[\n" if self._is_empty else b",\n"
            self._file.write(opening + b",\n".join(records))
        self._is_empty = False

    def close(self) -> None:
        """End the array. The file stays open."""
        if not self._lines:
            self._file.write(b"[]\n" if self._is_empty else b"\n]\n")


def write_records(file: IO[bytes], rows: Iterable[Sequence[object]]) -> None:
    """Write rows as CSV, escaping any text that a spreadsheet would take for a formula."""
    from antcode.tabular.formula_escaping import escape_formula

    writer = csv.writer(codecs.getwriter("utf-8")(file, "backslashreplace"), lineterminator="\n")
    writer.writerows(
        [escape_formula(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
