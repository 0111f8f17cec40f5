"""Make rows of Python objects and of JSON values."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any, NamedTuple

from antcode.tabular.cells import Cell, to_cell
from antcode.tabular.located import one_a_line
from antcode.tabular.named_rows import labelled_heading
from antcode.tabular.sheets import Hints, Sheet, batched
from antcode.tabular.size_limits import (
    MAX_COLUMNS,
    MAX_NESTING,
    Unusable,
    check_lengths,
    is_too_sparse,
)
from antcode.tabular.xml_fields import LABELS, UNITS, VALUES, one_line

_MANY_KEYS = 1_000  # records with fewer keys among them are never refused as too sparse
_MAX_KEY_PREFIX = 1_000  # characters in the joined keys around a nested one
_ROW_UNDER_HEADER = 2
_RECORDS_READ_AHEAD = 1_000  # of a stream, for the keys of its header
_VALUE_KEYS = (*VALUES, "values", "option", "options")
_LONGEST_LABEL = 200
_SURROGATE = re.compile("[\ud800-\udfff]")


class Columns:
    """The columns in which records are laid out as rows.

    A key gets its place in `header` when it is first seen. Nested keys are joined with dots.
    With `hints`, each attribute in an array, such as ``{"name": "КУ", "value": 9}``, has a column
    under its own name.
    """

    def __init__(self, hints: Hints | None = None) -> None:
        self.header: list[str] = []
        self._hints = hints
        self._indexes: dict[str, int] = {}

    def rows(self, records: Iterable[Any], first: int = 1) -> Iterator[list[Cell]]:
        """Yield each record's cells. `first` is the first record's number, for error messages."""
        cell_count = 0
        value_count = 0
        for number, record in enumerate(records, first):
            has_keys = isinstance(record, Mapping)
            cells = self._cells_by_key(record) if has_keys else _cells_by_position(record)

            cell_count += len(cells)
            value_count += len(cells) - cells.count("")
            has_many_keys = has_keys and len(self.header) > _MANY_KEYS
            if has_many_keys and is_too_sparse(cell_count, value_count):
                raise Unusable("sparse-records")
            check_lengths(number, [cell if isinstance(cell, str) else "" for cell in cells])
            yield cells

    def collect_keys(self, records: Iterable[Any], first: int = 1) -> None:
        """Complete the header before any row is used, since a key may first appear in the last."""
        for _ in self.rows(records, first):
            pass

    def _cells_by_key(self, record: Mapping[Any, Any]) -> list[Cell]:
        by_column: dict[int, list[Cell]] = {}
        for key, value in _flatten(record, "", 0, self._hints):
            if key not in self._indexes:
                self._add_column(key)
            by_column.setdefault(self._indexes[key], []).append(value)

        cells: list[Cell] = [""] * (max(by_column, default=-1) + 1)
        for index, values in by_column.items():
            cells[index] = one_a_line(values)
        return cells

    def _add_column(self, key: str) -> None:
        if len(self.header) == MAX_COLUMNS:
            raise Unusable("too-wide", limit=MAX_COLUMNS)
        self._indexes[key] = len(self.header)
        self.header.append(_without_surrogates(key))


def iterable_sheet(rows: Iterable[Any], hints: Hints) -> Sheet:
    """Make a sheet of mappings, sequences or strings, or of a DataFrame.

    Records with named fields are numbered from 2, as under a header, so that the numbers match
    those in the file that they were read from.
    """
    columns = Columns(hints)
    is_data_frame = hasattr(rows, "itertuples") and hasattr(rows, "columns")
    if is_data_frame:
        frame: Any = rows  # iterating over it would give only its headings
        body = columns.rows(frame.itertuples(index=False, name=None), _ROW_UNDER_HEADER)
        return Sheet(None, batched(body, _ROW_UNDER_HEADER), [str(name) for name in frame.columns])

    rest = iter(rows)
    head = list(islice(rest, 1))
    if head and isinstance(head[0], Mapping):
        head += rest if isinstance(rows, Collection) else islice(rest, _RECORDS_READ_AHEAD - 1)
        columns.collect_keys(head, _ROW_UNDER_HEADER)

    records = chain(head, rest)
    if columns.header:
        body = columns.rows(records, _ROW_UNDER_HEADER)
        return Sheet(None, batched(body, _ROW_UNDER_HEADER), columns.header)
    return Sheet(None, batched(columns.rows(records)))


def _cells_by_position(record: Any) -> list[Cell]:
    """Return the cells of a sequence, or the one cell of a line of text or of a single value."""
    if record is None:
        return []
    if isinstance(record, bytes):
        raise TypeError("a row cannot be bytes: decode it, or pass the file itself")
    if isinstance(record, str):
        return [record.rstrip("\r\n") if record.endswith("\n") else _without_surrogates(record)]
    if not isinstance(record, Iterable):
        return [to_cell(record)]
    return [one_a_line([cell for _, cell in _flatten(value, "", depth=1)]) for value in record]


def _flatten(
    value: Any, key: str, depth: int, hints: Hints | None = None
) -> Iterator[tuple[str, Cell]]:
    """Yield each plain value inside a nested one, with the keys that lead to it joined by dots."""
    if isinstance(value, str):
        yield key, _without_surrogates(value)
    elif not isinstance(value, Mapping | list | tuple):
        yield key, to_cell(value)
    elif depth >= MAX_NESTING:
        raise Unusable("nesting", limit=MAX_NESTING)
    elif isinstance(value, Mapping):
        if value and len(key) > _MAX_KEY_PREFIX:
            raise Unusable("nesting", limit=MAX_NESTING)
        for inner_key, item in value.items():
            # csv.DictReader keeps surplus cells under None.
            name = "" if inner_key is None else str(inner_key)
            yield from _flatten(item, f"{key}.{name}" if key else name, depth + 1, hints)
    else:
        for item in value:
            if hints and (attribute := _as_attribute(item, hints)):
                yield from _flatten(attribute.value, attribute.heading, depth + 2, hints)
                yield from _flatten(attribute.rest, key, depth + 1, hints)
            else:
                yield from _flatten(item, key, depth + 1, hints)


class _Attribute(NamedTuple):
    """A named value, and the other keys of its object."""

    heading: str
    value: Any
    rest: dict[str, Any]


def _as_attribute(item: Any, hints: Hints) -> _Attribute | None:
    """Take apart an object that has a name and a value, or return None.

    A name that holds a code is no heading, since a heading is not searched.
    """
    if not isinstance(item, Mapping):
        return None
    value_key = next((key for key in _VALUE_KEYS if key in item), None)
    label_key = _key_of_text(item, LABELS)
    if value_key is None or label_key is None:
        return None

    rest = dict(item)
    value = rest.pop(value_key)
    unit_key = _key_of_text(item, UNITS)
    unit = rest.pop(unit_key) if unit_key else ""
    heading = labelled_heading(one_line([rest.pop(label_key)]), one_line([unit]))
    if len(heading) > _LONGEST_LABEL or hints.values(heading):
        return None

    # A value from a list is an object with a name.
    if isinstance(value, Mapping) and (name_key := _key_of_text(value, LABELS)):
        rest[value_key] = {key: part for key, part in value.items() if key != name_key}
        value = value[name_key]
    return _Attribute(heading, value, rest)


def _key_of_text(item: Mapping[str, Any], keys: Iterable[str]) -> str | None:
    """Return the first of the keys under which the object has a text that is not blank."""
    return next((key for key in keys if isinstance(item.get(key), str) and item[key].strip()), None)


def _without_surrogates(text: str) -> str:
    """Replace each half of a surrogate pair, which JSON can spell but no report could write."""
    # Any other text is returned as it is, since it may be `Located`.
    return _SURROGATE.sub("\ufffd", text) if _SURROGATE.search(text) else text
