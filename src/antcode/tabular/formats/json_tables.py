"""Read JSON and JSON Lines."""

import io
import json
import json.scanner
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

import attrs

from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.formats.delimited import line_blocks
from antcode.tabular.formats.iterables import Columns
from antcode.tabular.located import located
from antcode.tabular.sheets import Hints, Sheet, batched
from antcode.tabular.size_limits import MAX_JSON_BYTES, MAX_NESTING, MAX_SHEETS, Unusable

_MAX_TABLE_DEPTH = 3  # how many objects below the document an array of records is looked for

_RecordsBySheet = dict[str | None, list[Any]]


class _Decoder:
    """A JSON decoder. With `locate`, each string value is `Located`, counting in characters."""

    def __init__(self, locate: bool) -> None:
        self._offset = 0
        decoder: Any = json.JSONDecoder(object_pairs_hook=_keep_repeated_keys, strict=False)
        if locate:
            self._parse_string = decoder.parse_string
            decoder.parse_string = self._parse_located_string
            # The scanner in C would not call it.
            decoder.scan_once = json.scanner.py_make_scanner(decoder)  # type: ignore[attr-defined]
        self._decode = decoder.decode

    def decode(self, document: str, offset: int = 0, line: int = 1) -> Any:
        """Decode a document that starts at the given offset and line of its file."""
        self._offset = offset
        try:
            return self._decode(document)
        except RecursionError:
            raise Unusable("nesting", limit=MAX_NESTING) from None
        except ValueError as error:  # also for a number of thousands of digits, with no position
            position = min(getattr(error, "pos", 0), len(document) - 1)
            raise Unusable("bad-json", line=line + document.count("\n", 0, position)) from None

    def _parse_located_string(self, document: str, start: int, strict: bool) -> tuple[str, int]:
        value, end = self._parse_string(document, start, strict)
        closing_quote = end - 1
        return located(value, self._offset + start, self._offset + closing_quote), end


def _keep_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Make an object in which a repeated key has a list of all its values."""
    record = dict(pairs)
    if len(record) == len(pairs):
        return record

    by_key: dict[str, list[Any]] = {}
    for key, value in pairs:
        by_key.setdefault(key, []).append(value)
    return {key: values if len(values) > 1 else values[0] for key, values in by_key.items()}


def read(opening: Opening) -> Opened:
    """Open JSON Lines as one streamed sheet, or load a JSON document whole."""
    decoder = _Decoder(opening.locate)
    if _is_json_lines(opening, decoder):
        sheet = _sheet(None, lambda: _line_records(opening, decoder), opening.hints)
        return Opened(attrs.evolve(opening.detected, format="jsonl"), iter([sheet]))

    if opening.file.seek(0, io.SEEK_END) > MAX_JSON_BYTES:
        raise Unusable("big-json", limit=MAX_JSON_BYTES // 10**6)
    document = decoder.decode("".join(opening.text()))
    tables = _split_into_tables(document, opening.hints)
    if len(tables) > MAX_SHEETS:
        raise Unusable("many-sheets", limit=MAX_SHEETS)
    sheets = (_sheet(name, records.__iter__, opening.hints) for name, records in tables.items())
    return Opened(opening.detected, sheets)


def _lines(opening: Opening) -> Iterator[str]:
    return chain.from_iterable(line_blocks(opening.text()))


def _is_json_lines(opening: Opening, decoder: _Decoder) -> bool:
    """Return True if the first line that is not blank is a whole document, and another follows."""
    try:
        first, _second = islice(filter(str.strip, _lines(opening)), 2)
        decoder.decode(first)
    except (Unusable, ValueError):
        return False
    return True


def _line_records(opening: Opening, decoder: _Decoder) -> Iterator[Any]:
    """Yield the record on each line, or None for a blank one."""
    offset = 0
    for number, line in enumerate(_lines(opening), 1):
        yield decoder.decode(line, offset, number) if line.strip() else None
        offset += len(line)


def _split_into_tables(document: list[Any] | dict[str, Any], hints: Hints) -> _RecordsBySheet:
    """Return the records of each sheet.

    In an object, each array of records is a sheet, and all the rest is one row of a last sheet.
    """
    if isinstance(document, list):
        return {None: document}
    if _has_record_under_each_key(document, hints):
        return {None: [{"key": key, "value": value} for key, value in document.items()]}
    if _is_one_record(document, hints):
        return {None: [document]}

    tables: _RecordsBySheet = {}
    _move_tables(document, tables, prefix="", depth=0)
    if document:
        tables[None] = [document]
    return tables


def _move_tables(parent: dict[str, Any], tables: _RecordsBySheet, prefix: str, depth: int) -> None:
    """Move each array of records from an object into `tables`, and drop the objects left empty."""
    for key, value in list(parent.items()):
        name = (prefix + key).encode(errors="replace").decode()  # without lone surrogates
        is_sole_array = isinstance(value, list) and len(parent) == 1
        if name not in tables and (is_sole_array or _is_table(value)):
            tables[name] = parent.pop(key)
        elif isinstance(value, dict) and depth < _MAX_TABLE_DEPTH:
            _move_tables(value, tables, f"{name}.", depth + 1)
            if not value:
                del parent[key]


def _has_record_under_each_key(document: dict[str, Any], hints: Hints) -> bool:
    """Return True if a key is a value that the caller looks for, or all the values are records."""
    if any(hints.values(key) for key in document):
        return True
    return len(document) > 1 and all(map(_is_record_without_tables, document.values()))


def _is_one_record(document: dict[str, Any], hints: Hints) -> bool:
    """Return True if the object has a value that the caller looks for, and its tables have none."""
    texts = (value for value in document.values() if isinstance(value, str))
    table_texts = (str(value) for value in document.values() if _is_table(value))
    return any(map(hints.values, texts)) and not any(map(hints.values, table_texts))


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict | list) for item in value)


def _is_record_without_tables(value: Any) -> bool:
    return isinstance(value, dict) and not any(map(_is_table, value.values()))


def _sheet(name: str | None, records: Callable[[], Iterable[Any]], hints: Hints) -> Sheet:
    """Make a sheet in two passes over the records."""
    columns = Columns(hints)
    columns.collect_keys(records())
    return Sheet(name, batched(columns.rows(records())), columns.header)
