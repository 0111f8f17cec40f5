"""Reading JSON and JSON Lines."""

import io
import json
import json.scanner
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

import attrs

from antcode.tabular.dispatch import Opened, Opening
from antcode.tabular.encoding import text_blocks
from antcode.tabular.formats.delimited import line_blocks
from antcode.tabular.formats.iterables import Columns
from antcode.tabular.located import located
from antcode.tabular.sheets import Hints, Sheet, batched
from antcode.tabular.size_limits import MAX_JSON_BYTES, MAX_NESTING, MAX_SHEETS, Unusable


class _Decoder:
    """With `locate`, each string value knows its place in the file, counted in characters."""

    def __init__(self, locate: bool) -> None:
        self._offset = 0
        decoder: Any = json.JSONDecoder(object_pairs_hook=_every_pair, strict=False)
        if locate:
            self._scan_string, decoder.parse_string = decoder.parse_string, self._located_string
            decoder.scan_once = json.scanner.py_make_scanner(decoder)  # type: ignore[attr-defined]
        self._decode = decoder.decode

    def _located_string(self, document: str, start: int, strict: bool) -> tuple[str, int]:
        value, end = self._scan_string(document, start, strict)
        return located(value, self._offset + start, self._offset + end - 1), end

    def decode(self, document: str, offset: int = 0, line: int = 1) -> Any:
        self._offset = offset
        try:
            return self._decode(document)
        except RecursionError:
            raise Unusable("nesting", limit=MAX_NESTING) from None
        except ValueError as error:  # also a number of thousands of digits
            inner = document.count("\n", 0, min(getattr(error, "pos", 0), len(document) - 1))
            raise Unusable("bad-json", line=line + inner) from None


def _every_pair(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Keep both values of a repeated key."""
    record = dict(pairs)
    if len(record) == len(pairs):
        return record
    repeated: dict[str, list[Any]] = {}
    for key, value in pairs:
        repeated.setdefault(key, []).append(value)
    return {key: values if len(values) > 1 else values[0] for key, values in repeated.items()}


def read(opening: Opening) -> Opened:
    file, detected, hints = opening.file, opening.detected, opening.hints
    decoder = _Decoder(opening.locate)

    def lines() -> Iterator[str]:
        return chain.from_iterable(line_blocks(text_blocks(file, detected)))

    def line_records() -> Iterator[Any]:
        offset = 0
        for number, line in enumerate(lines(), 1):
            yield decoder.decode(line, offset, number) if line.strip() else None
            offset += len(line)

    if _is_json_lines(lines(), decoder):
        return Opened(attrs.evolve(detected, format="jsonl"), iter([_sheet(None, line_records)]))
    if file.seek(0, io.SEEK_END) > MAX_JSON_BYTES:
        raise Unusable("big-json", limit=MAX_JSON_BYTES // 10**6)
    document = decoder.decode("".join(text_blocks(file, detected)))
    tables = {None: document} if isinstance(document, list) else _tables(document, hints)
    if len(tables) > MAX_SHEETS:
        raise Unusable("many-sheets", limit=MAX_SHEETS)
    return Opened(detected, (_sheet(name, records.__iter__) for name, records in tables.items()))


def _is_json_lines(lines: Iterator[str], decoder: _Decoder) -> bool:
    try:
        first, _second = islice(filter(str.strip, lines), 2)
        decoder.decode(first)
    except (Unusable, ValueError):
        return False
    return True


def _tables(document: dict[str, Any], hints: Hints) -> dict[str | None, list[Any]]:
    """Each array of records in an object is a sheet; whatever else it holds is one row of a last sheet."""
    if any(hints.values(key) for key in document) or (
        len(document) > 1
        and all(isinstance(value, dict) and not _holds_table(value) for value in document.values())
    ):
        return {None: [{"key": key, "value": value} for key, value in document.items()]}
    if _is_one_record(document, hints):
        return {None: [document]}
    tables: dict[str | None, list[Any]] = {}

    def take(record: dict[str, Any], prefix: str, depth: int) -> None:
        for key, value in list(record.items()):
            name = (prefix + key).encode(errors="replace").decode()
            if name not in tables and (
                _is_table(value) or (isinstance(value, list) and len(record) == 1)
            ):
                tables[name] = record.pop(key)
            elif isinstance(value, dict) and depth < 3:
                take(value, f"{name}.", depth + 1)
                if not value:
                    del record[key]

    take(document, "", 0)
    return {**tables, None: [document]} if document else tables


def _is_one_record(document: dict[str, Any], hints: Hints) -> bool:
    """Whether the object has a value of the caller's itself, so that its arrays, which have none, only describe it."""
    own = any(hints.values(value) for value in document.values() if isinstance(value, str))
    return own and not any(
        hints.values(str(value)) for value in document.values() if _is_table(value)
    )


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict | list) for item in value)


def _holds_table(record: dict[str, Any]) -> bool:
    return any(map(_is_table, record.values()))


def _sheet(name: str | None, records: Callable[[], Iterable[Any]]) -> Sheet:
    columns = Columns()
    for _ in columns.rows(records()):  # a key may first appear in the last record
        pass
    return Sheet(name, batched(columns.rows(records())), columns.header)
