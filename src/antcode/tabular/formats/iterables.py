"""Rows from Python objects and from JSON values."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

from antcode.tabular.cells import Cell, to_cell
from antcode.tabular.located import one_a_line
from antcode.tabular.sheets import Sheet, batched
from antcode.tabular.size_limits import (
    MAX_COLUMNS,
    MAX_NESTING,
    Unusable,
    check_lengths,
    is_too_sparse,
)

_MANY_KEYS = 1_000
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")


class Columns:
    """Lays records out as rows. A key gets its column when first seen; nested keys are joined with stops."""

    def __init__(self) -> None:
        self.header: list[str] = []
        self._indexes: dict[str, int] = {}

    def rows(self, records: Iterable[Any], first: int = 1) -> Iterator[list[Cell]]:
        area = values = 0
        for number, record in enumerate(records, first):
            cells = self._named(record) if isinstance(record, Mapping) else _positional(record)
            area, values = area + len(cells), values + len(cells) - cells.count("")
            if (
                isinstance(record, Mapping)
                and len(self.header) > _MANY_KEYS
                and is_too_sparse(area, values)
            ):
                raise Unusable("sparse-records")
            check_lengths(number, [cell if isinstance(cell, str) else "" for cell in cells])
            yield cells

    def _named(self, record: Mapping[Any, Any]) -> list[Cell]:
        values: dict[int, list[Cell]] = {}
        for name, value in _leaves(record, "", 0):
            if name not in self._indexes:
                if len(self.header) == MAX_COLUMNS:
                    raise Unusable("too-wide", limit=MAX_COLUMNS)
                self._indexes[name] = len(self.header)
                self.header.append(_HALF_CHARACTER.sub("\ufffd", name))
            values.setdefault(self._indexes[name], []).append(value)
        return [
            one_a_line(values[index]) if index in values else ""
            for index in range(max(values, default=-1) + 1)
        ]


def _positional(record: Any) -> list[Cell]:
    if isinstance(record, bytes):
        raise TypeError("a row cannot be bytes: decode it, or pass the file itself")
    if isinstance(record, str):
        return [record.rstrip("\r\n") if record.endswith("\n") else _whole(record)]
    if not isinstance(record, Iterable):
        return [] if record is None else [to_cell(record)]
    return [one_a_line([leaf for _, leaf in _leaves(value, "", 1)]) for value in record]


def _leaves(value: Any, name: str, depth: int) -> Iterator[tuple[str, Cell]]:
    if isinstance(value, str):
        yield name, _whole(value)
    elif not isinstance(value, Mapping | list | tuple):
        yield name, to_cell(value)
    elif depth >= MAX_NESTING:
        raise Unusable("nesting", limit=MAX_NESTING)
    elif isinstance(value, Mapping):
        for key, item in value.items():
            key = "" if key is None else str(key)  # csv.DictReader keeps surplus cells under None
            if len(name) > 1000:
                raise Unusable("nesting", limit=MAX_NESTING)
            yield from _leaves(item, f"{name}.{key}" if name else key, depth + 1)
    else:
        for item in value:
            yield from _leaves(item, name, depth + 1)


def _whole(text: str) -> str:
    """JSON can spell half of a surrogate pair, which no report could write."""
    return _HALF_CHARACTER.sub("\ufffd", text) if _HALF_CHARACTER.search(text) else text


def iterable_sheet(rows: Iterable[Any]) -> Sheet:
    """Named records are numbered from 2, as under a header, so that they match the file that they were read from."""
    columns = Columns()
    if hasattr(rows, "itertuples") and hasattr(
        rows, "columns"
    ):  # iterating a DataFrame gives only its headings
        body = columns.rows(rows.itertuples(index=False, name=None), 2)
        return Sheet(None, batched(body, 2), [str(name) for name in rows.columns])
    records = iter(rows)
    first = [record for _, record in zip(range(1), records, strict=False)]
    if first and isinstance(first[0], Mapping) and list(columns.rows(first)) != [[]]:
        return Sheet(None, batched(columns.rows(chain(first, records), 2), 2), columns.header)
    return Sheet(None, batched(columns.rows(chain(first, records))))
