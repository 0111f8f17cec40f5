"""Records as JSON or comma-separated text: UTF-8 with plain line feeds, whatever the console's code page."""

import codecs
import csv
import json
from collections.abc import Iterable, Sequence
from typing import IO

_encode = json.JSONEncoder(ensure_ascii=False).encode


def json_bytes(value: object) -> bytes:
    return _encode(value).encode(errors="backslashreplace")


class JsonWriter:
    """Streams serialized records as one array, or with `lines` one a line."""

    def __init__(self, file: IO[bytes], lines: bool) -> None:
        self._file, self._lines, self._is_empty = file, lines, True

    def add(self, records: Sequence[bytes]) -> None:
        if records and self._lines:
            self._file.write(b"\n".join([*records, b""]))
        elif records:
            self._file.write((b"[\n" if self._is_empty else b",\n") + b",\n".join(records))
            self._is_empty = False

    def close(self) -> None:
        if not self._lines:
            self._file.write(b"[]\n" if self._is_empty else b"\n]\n")


def write_records(file: IO[bytes], rows: Iterable[Sequence[object]]) -> None:
    from antcode.tabular.formula_escaping import escape_formula

    writer = csv.writer(codecs.getwriter("utf-8")(file, "backslashreplace"), lineterminator="\n")
    writer.writerows(
        [escape_formula(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
